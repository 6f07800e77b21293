#include "ui/import/job.h"

typedef struct
{
  GFile *file;
  GBytes *bytes;
  KpPlan *plan;
  KpAnswers *answers;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  g_clear_object (&job->file);
  g_clear_pointer (&job->bytes, g_bytes_unref);
  g_clear_object (&job->plan);
  kp_answers_free (job->answers);
  g_free (job);
}

static void
work (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  g_autoptr (KpPlan) plan = g_steal_pointer (&job->plan);
  GError *error = NULL;

  if (job->bytes == NULL)
    job->bytes = kp_table_load_bytes (job->file, cancellable, &error);

  KpImport *import = job->bytes != NULL
                         ? kp_import_new (job->bytes, plan, job->answers, cancellable, &error)
                         : NULL;

  if (import == NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  kp_import_apply (import, plan, cancellable);
  g_task_return_pointer (task, import, (GDestroyNotify) kp_import_free);
}

void
kp_import_try_async (GFile *file, GBytes *bytes, const KpPlan *plan, const KpAnswers *answers,
                     GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);
  Job *job = g_new0 (Job, 1);

  g_set_object (&job->file, file);
  job->bytes = bytes != NULL ? g_bytes_ref (bytes) : NULL;
  job->plan = kp_plan_copy (plan);
  job->answers = kp_answers_copy (answers);
  g_task_set_task_data (task, job, job_free);
  g_task_run_in_thread (task, work);
}

KpImport *
kp_import_try_finish (GAsyncResult *result, GBytes **bytes, GError **error)
{
  Job *job = g_task_get_task_data (G_TASK (result));

  *bytes = g_steal_pointer (&job->bytes);
  return g_task_propagate_pointer (G_TASK (result), error);
}
