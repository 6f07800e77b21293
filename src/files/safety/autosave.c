#include "files/safety/autosave.h"

#include "files/plan-file.h"

/* Taking down a very large plan would be felt between two keys, so a draft waits for a pause.
 * Steady typing cannot put it off for long. */
#define PAUSE_MS 1500
#define LONGEST_WAIT_MS 8000

struct _KpAutosave
{
  GObject parent_instance;
  KpPlan *plan;
  KpDraft *draft;
  GFile *origin;
  char *etag;
  char *failure;
  guint timer;
  gint64 deadline;  /* of the timer, in monotonic milliseconds */
  gboolean on_disk; /* or on its way there */
  gboolean busy;    /* a job is running, and owns the draft */
  gboolean behind;  /* the draft is not what the plan asks for */
  gboolean stopped;
  gboolean keep;
};

G_DEFINE_FINAL_TYPE (KpAutosave, kp_autosave, G_TYPE_OBJECT)

static GParamSpec *failure_property;

typedef struct
{
  GBytes *content; /* NULL: discard the draft */
  char *title;
  GFile *origin;
  char *etag;
} Job;

static void start_job (KpAutosave *self);

static void
job_free (gpointer data)
{
  Job *job = data;

  g_clear_pointer (&job->content, g_bytes_unref);
  g_clear_object (&job->origin);
  g_free (job->title);
  g_free (job->etag);
  g_free (job);
}

static void
run_job (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  KpAutosave *self = source;
  Job *job = data;
  GError *error = NULL;

  if (job->content != NULL)
    kp_draft_write (self->draft, job->content, job->title, job->origin, job->etag, &error);
  else
    kp_draft_discard (self->draft);

  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static gboolean
wants_draft (KpAutosave *self)
{
  return kp_plan_is_modified (self->plan) && (!self->stopped || self->keep);
}

static gboolean
on_timer (gpointer data)
{
  KpAutosave *self = data;

  self->timer = 0;
  start_job (self);
  return G_SOURCE_REMOVE;
}

static void
catch_up (KpAutosave *self, guint delay)
{
  if (self->busy || !self->behind)
    return;

  if (self->stopped || !wants_draft (self))
    {
      start_job (self);
      return;
    }

  gint64 now = g_get_monotonic_time () / G_TIME_SPAN_MILLISECOND;
  if (self->timer == 0)
    self->deadline = now + LONGEST_WAIT_MS;
  g_clear_handle_id (&self->timer, g_source_remove);
  self->timer = g_timeout_add (CLAMP (self->deadline - now, 0, delay), on_timer, self);
}

static void
on_job_done (GObject *source, GAsyncResult *result, gpointer application)
{
  KpAutosave *self = KP_AUTOSAVE (source);
  g_autoptr (GError) error = NULL;
  const char *failure = g_task_propagate_boolean (G_TASK (result), &error) ? NULL : error->message;

  self->busy = FALSE;
  self->behind |= failure != NULL && !self->stopped;
  if (g_strcmp0 (failure, self->failure) != 0)
    {
      g_free (self->failure);
      self->failure = g_strdup (failure);
      g_object_notify_by_pspec (source, failure_property);
    }
  catch_up (self, failure != NULL ? LONGEST_WAIT_MS : PAUSE_MS);

  if (application != NULL)
    g_application_release (application);
}

static void
start_job (KpAutosave *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  self->behind = FALSE;
  if (!wants_draft (self) && !self->on_disk)
    return;

  Job *job = g_new0 (Job, 1);
  self->busy = TRUE;
  self->on_disk = wants_draft (self);
  job->content = self->on_disk ? kp_plan_to_bytes (self->plan) : NULL;
  job->title = g_strdup (self->plan->title);
  job->etag = g_strdup (self->etag);
  g_set_object (&job->origin, self->origin);

  /* The program must not end under the job. */
  GApplication *application = g_application_get_default ();
  if (application != NULL)
    g_application_hold (application);

  g_autoptr (GTask) task = g_task_new (self, NULL, on_job_done, application);
  g_task_set_task_data (task, job, job_free);
  g_task_run_in_thread (task, run_job);
}

static void
fall_behind (KpAutosave *self)
{
  self->behind = TRUE;
  catch_up (self, PAUSE_MS);
}

KpAutosave *
kp_autosave_new (KpPlan *plan, KpDraft *draft)
{
  KpAutosave *self = g_object_new (KP_TYPE_AUTOSAVE, NULL);

  self->plan = g_object_ref (plan);
  self->draft = draft != NULL ? kp_draft_ref (draft) : kp_draft_new ();
  self->on_disk = draft != NULL;
  g_signal_connect_object (plan, "history-changed", G_CALLBACK (fall_behind), self,
                           G_CONNECT_SWAPPED);
  fall_behind (self);
  return self;
}

void
kp_autosave_set_origin (KpAutosave *self, GFile *origin, const char *etag)
{
  g_set_object (&self->origin, origin);
  g_free (self->etag);
  self->etag = g_strdup (etag);
  fall_behind (self);
}

const char *
kp_autosave_get_failure (KpAutosave *self)
{
  return self->failure;
}

void
kp_autosave_stop (KpAutosave *self, gboolean keep)
{
  g_signal_handlers_disconnect_by_data (self->plan, self);
  self->stopped = TRUE;
  self->keep = keep;
  self->behind |= !keep;
  catch_up (self, 0);
}

static void
kp_autosave_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_string (value, KP_AUTOSAVE (object)->failure);
}

static void
kp_autosave_finalize (GObject *object)
{
  KpAutosave *self = KP_AUTOSAVE (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_object_unref (self->plan);
  kp_draft_unref (self->draft);
  g_clear_object (&self->origin);
  g_free (self->etag);
  g_free (self->failure);
  G_OBJECT_CLASS (kp_autosave_parent_class)->finalize (object);
}

static void
kp_autosave_class_init (KpAutosaveClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = kp_autosave_get_property;
  object_class->finalize = kp_autosave_finalize;
  failure_property =
      g_param_spec_string ("failure", NULL, NULL, NULL, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, 1, failure_property);
}

static void
kp_autosave_init (KpAutosave *self)
{
}
