/* Solving in the background, on a copy that is made while the main loop is idle. */

#include "config.h"

#include "solver/solution.h"

#include <glib/gi18n.h>

#include "model/copier.h"

/* Progress is passed on no more often than this, and only the latest. */
#define PROGRESS_MILLISECONDS 30

typedef struct
{
  KpPlan *copy;
  guint64 revision; /* of the plan that was asked for */
  KpSolveOptions options;
  GCancellable *stop;
  KpProgressFunc progress;
  gpointer progress_data;
  KpSolution *sequel; /* if the task is to polish */

  GMutex lock;
  KpSolveReport latest;
  gboolean unheard;
  GSource *timer;
} Request;

static void
free_request (gpointer data)
{
  Request *request = data;

  g_clear_object (&request->stop);
  g_clear_pointer (&request->sequel, kp_solution_free);
  g_clear_pointer (&request->timer, g_source_unref);
  g_mutex_clear (&request->lock);
  g_free (request);
}

static void
note_progress (const KpSolveReport *so_far, gpointer data)
{
  Request *request = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&request->lock);

  request->latest = *so_far;
  request->unheard = TRUE;
}

static gboolean
pass_on_progress (gpointer data)
{
  Request *request = data;
  KpSolveReport latest;
  gboolean unheard;

  g_mutex_lock (&request->lock);
  latest = request->latest;
  unheard = request->unheard;
  request->unheard = FALSE;
  g_mutex_unlock (&request->lock);
  if (unheard)
    request->progress (&latest, request->progress_data);
  return G_SOURCE_CONTINUE;
}

static void
solve_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Request *request = data;
  g_autoptr (KpPlan) copy = g_steal_pointer (&request->copy);
  GError *error = NULL;
  KpSolution *solution = g_steal_pointer (&request->sequel);

  if (solution == NULL)
    solution = kp_solve (copy, &request->options, request->stop,
                         request->timer != NULL ? note_progress : NULL, request, &error);
  else if (!kp_polish (copy, solution, &request->options, request->stop, &error))
    g_clear_pointer (&solution, kp_solution_free);

  if (solution != NULL)
    g_task_return_pointer (task, solution, (GDestroyNotify) kp_solution_free);
  else
    g_task_return_error (task, error);
}

/* Back in the caller's context, where the timer can be stopped before the caller hears. */
static void
on_solved (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) outer = data;
  Request *request = g_task_get_task_data (G_TASK (result));
  GError *error = NULL;
  KpSolution *solution = g_task_propagate_pointer (G_TASK (result), &error);

  if (request->timer != NULL)
    {
      pass_on_progress (request);
      g_source_destroy (request->timer);
    }
  if (solution != NULL)
    g_task_return_pointer (outer, solution, (GDestroyNotify) kp_solution_free);
  else
    g_task_return_error (outer, error);
}

static void
on_copied (KpPlan *copy, gpointer data)
{
  g_autoptr (GTask) task = data;
  Request *request = g_task_get_task_data (task);

  /* The options and the sequel name records by their place in the plan as it was. */
  if (kp_plan_get_revision (copy) != request->revision)
    {
      g_object_unref (copy);
      g_task_return_new_error (task, KP_SOLVE_ERROR, KP_SOLVE_ERROR_STALE, "%s",
                               _ ("The plan was edited while it was being planned."));
      return;
    }
  request->copy = copy;
  g_task_run_in_thread (task, solve_in_thread);
}

/* The worker's task has no source object, so that the plan is never let go of in its thread. */
static void
start (KpPlan *plan, Request wanted, GCancellable *stop, GAsyncReadyCallback callback,
       gpointer user_data)
{
  GTask *task = g_task_new (NULL, NULL, on_solved, g_task_new (plan, NULL, callback, user_data));
  Request *request = g_memdup2 (&wanted, sizeof wanted);

  request->revision = kp_plan_get_revision (plan);
  g_set_object (&request->stop, stop);
  g_mutex_init (&request->lock);
  if (request->progress != NULL)
    {
      request->timer = g_timeout_source_new (PROGRESS_MILLISECONDS);
      g_source_set_callback (request->timer, pass_on_progress, request, NULL);
      g_source_attach (request->timer, g_task_get_context (task));
    }
  g_task_set_task_data (task, request, free_request);
  kp_plan_copy_when_idle (plan, on_copied, task);
}

void
kp_solve_async (KpPlan *plan, const KpSolveOptions *options, GCancellable *stop,
                KpProgressFunc progress, gpointer progress_data, GAsyncReadyCallback callback,
                gpointer user_data)
{
  start (plan,
         (Request){ .options = *options, .progress = progress, .progress_data = progress_data },
         stop, callback, user_data);
}

void
kp_polish_async (KpPlan *plan, const KpSolution *solution, const KpSolveOptions *options,
                 GCancellable *stop, GAsyncReadyCallback callback, gpointer user_data)
{
  start (plan, (Request){ .options = *options, .sequel = kp_solution_new_sequel (solution, plan) },
         stop, callback, user_data);
}

KpSolution *
kp_solve_finish (KpPlan *plan, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, plan), NULL);

  return g_task_propagate_pointer (G_TASK (result), error);
}
