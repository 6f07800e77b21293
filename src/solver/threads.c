#include "solver/threads.h"

/* Not GThread, whose locks ThreadSanitizer cannot see. */
#include <pthread.h>

typedef struct
{
  KpThreadFunc func;
  gpointer data;
  int index;
  pthread_t thread;
  gboolean started;
} Call;

static void *
make_call (void *data)
{
  Call *call = data;

  call->func (call->index, call->data);
  return NULL;
}

void
kp_threads_run (int count, KpThreadFunc func, gpointer data)
{
  g_autofree Call *calls = g_new0 (Call, count);

  for (int i = 0; i < count; i++)
    {
      calls[i] = (Call){ func, data, i };
      calls[i].started =
          i > 0 && pthread_create (&calls[i].thread, NULL, make_call, &calls[i]) == 0;
    }
  /* Where the system has no thread to give, the result is the same, only later. */
  for (int i = 0; i < count; i++)
    if (calls[i].started)
      pthread_join (calls[i].thread, NULL);
    else
      make_call (&calls[i]);
}
