#include "files/safety/store.h"

#include "files/plan-file.h"
#include "files/safety/presence.h"
#include "files/safety/versions.h"
#include "model/conflicts.h"

/* No file has this etag, so a guarded save finds every existing file changed. */
#define NEVER_READ "never read"

struct _KpStore
{
  GObject parent_instance;
  KpPlan *plan;
  KpAutosave *autosave;
  GFile *file;
  char *etag;
  GFile *marker;
  char *other_user;
  guint renewal;
  GQueue saves; /* GTask; the first is running */
  gboolean closed;
};

G_DEFINE_FINAL_TYPE (KpStore, kp_store, G_TYPE_OBJECT)

static guint save_ended_signal;

/* What a worker thread is given, and what it finds. It never touches the store. */
typedef struct
{
  GFile *file;
  char *etag;
  KpPlan *plan;
  GFile *marker;
  char *other_user;

  GFile *source; /* reading: where the content is, if not in @file */
  KpDraft *draft;

  KpSaveMode mode; /* saving */
  GBytes *content;
  guint64 state;
  GError *version_error;
} Transfer;

static void
transfer_free (gpointer data)
{
  Transfer *transfer = data;

  g_clear_object (&transfer->file);
  g_clear_object (&transfer->plan);
  g_clear_object (&transfer->marker);
  g_clear_object (&transfer->source);
  g_clear_pointer (&transfer->draft, kp_draft_unref);
  g_clear_pointer (&transfer->content, g_bytes_unref);
  g_clear_error (&transfer->version_error);
  g_free (transfer->etag);
  g_free (transfer->other_user);
  g_free (transfer);
}

static Transfer *
transfer_new (GFile *file, const char *etag)
{
  Transfer *transfer = g_new0 (Transfer, 1);

  g_set_object (&transfer->file, file);
  transfer->etag = g_strdup (etag);
  return transfer;
}

/* Announcing comes before looking, so that of two who open at once, one sees the other. */
static void
transfer_announce (Transfer *transfer)
{
  if (transfer->marker == NULL)
    transfer->marker = kp_presence_new_marker (transfer->file);
  kp_presence_announce (transfer->marker);
  transfer->other_user = kp_presence_find_other (transfer->file);
}

/* The marker */

static void
announce_in_thread (GTask *task, gpointer marker, gpointer data, GCancellable *cancellable)
{
  kp_presence_announce (marker);
  g_task_return_boolean (task, TRUE);
}

static gboolean
renew_marker (gpointer data)
{
  KpStore *self = data;
  g_autoptr (GTask) task = g_task_new (self->marker, NULL, NULL, NULL);

  g_task_run_in_thread (task, announce_in_thread);
  return G_SOURCE_CONTINUE;
}

static void
on_marker_deleted (GObject *marker, GAsyncResult *result, gpointer application)
{
  if (application != NULL)
    g_application_release (application);
}

static void
drop_marker (KpStore *self)
{
  g_autoptr (GFile) marker = g_steal_pointer (&self->marker);
  GApplication *application = g_application_get_default ();

  g_clear_handle_id (&self->renewal, g_source_remove);
  if (marker == NULL)
    return;
  if (application != NULL)
    g_application_hold (application);
  g_file_delete_async (marker, G_PRIORITY_DEFAULT, NULL, on_marker_deleted, application);
}

static void
take_file (KpStore *self, Transfer *transfer)
{
  if (transfer->marker != self->marker)
    {
      drop_marker (self);
      self->marker = g_steal_pointer (&transfer->marker);
      self->renewal = g_timeout_add_seconds (KP_PRESENCE_RENEWAL_SECONDS, renew_marker, self);
    }
  if (self->closed)
    drop_marker (self);

  g_set_object (&self->file, transfer->file);
  g_free (self->etag);
  self->etag = g_steal_pointer (&transfer->etag);
  g_free (self->other_user);
  self->other_user = g_steal_pointer (&transfer->other_user);
}

/* Reading */

static KpStore *
store_new (KpPlan *plan, KpDraft *draft)
{
  KpStore *self = g_object_new (KP_TYPE_STORE, NULL);

  self->plan = g_object_ref (plan);
  self->autosave = kp_autosave_new (plan, draft);
  return self;
}

KpStore *
kp_store_new (KpPlan *plan)
{
  return store_new (plan, NULL);
}

static void
read_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Transfer *transfer = data;
  GError *error = NULL;

  if (transfer->source != NULL)
    transfer->plan = kp_plan_load (transfer->source, NULL, NULL, &error);
  else
    transfer->plan = kp_plan_load (transfer->file, &transfer->etag, NULL, &error);
  if (transfer->plan == NULL)
    {
      g_task_return_error (task, error);
      return;
    }

  if (transfer->source != NULL)
    kp_plan_mark_modified (transfer->plan);
  if (transfer->file != NULL)
    transfer_announce (transfer);
  /* The first check is of the whole plan: too slow for the main loop. */
  kp_plan_get_conflicts (transfer->plan);
  g_task_return_boolean (task, TRUE);
}

static void
start_reading (Transfer *transfer, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, callback, user_data);

  g_task_set_task_data (task, transfer, transfer_free);
  g_task_run_in_thread (task, read_in_thread);
}

void
kp_store_open_async (GFile *file, GAsyncReadyCallback callback, gpointer user_data)
{
  start_reading (transfer_new (file, NULL), callback, user_data);
}

void
kp_store_recover_async (KpDraft *draft, GAsyncReadyCallback callback, gpointer user_data)
{
  Transfer *transfer = transfer_new (draft->origin, draft->etag != NULL ? draft->etag : NEVER_READ);

  transfer->source = kp_draft_dup_file (draft);
  transfer->draft = kp_draft_ref (draft);
  start_reading (transfer, callback, user_data);
}

void
kp_store_restore_async (KpStore *self, GFile *version, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  Transfer *transfer = transfer_new (self->file, self->etag);

  transfer->source = g_object_ref (version);
  start_reading (transfer, callback, user_data);
}

KpStore *
kp_store_open_finish (GAsyncResult *result, GError **error)
{
  Transfer *transfer = g_task_get_task_data (G_TASK (result));
  if (!g_task_propagate_boolean (G_TASK (result), error))
    return NULL;

  /* The task may end in the worker's thread, where the plan no longer belongs. */
  g_autoptr (KpPlan) plan = g_steal_pointer (&transfer->plan);
  KpStore *self = store_new (plan, transfer->draft);
  if (transfer->file != NULL)
    {
      take_file (self, transfer);
      kp_autosave_set_origin (self->autosave, self->file, self->etag);
    }
  return self;
}

/* Saving */

static void
save_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Transfer *transfer = data;
  g_autoptr (GBytes) content = g_steal_pointer (&transfer->content);
  g_autofree char *expected = g_steal_pointer (&transfer->etag);
  GError *error = NULL;

  /* What others wrote is never replaced unless it could be kept. */
  kp_versions_keep (transfer->file,
                    transfer->mode == KP_SAVE_REPLACE ? &error : &transfer->version_error);
  if (error != NULL
      || !kp_plan_save_bytes (content, transfer->file, expected, &transfer->etag, NULL, &error))
    {
      g_task_return_error (task, error);
      return;
    }
  transfer_announce (transfer);
  g_task_return_boolean (task, TRUE);
}

static void start_saving (KpStore *self);

static void
on_saved (GObject *source, GAsyncResult *result, gpointer user_data)
{
  KpStore *self = user_data;
  g_autoptr (GTask) task = g_queue_pop_head (&self->saves);
  Transfer *transfer = g_task_get_task_data (task);
  GError *error = NULL;

  if (g_task_propagate_boolean (G_TASK (result), &error))
    {
      take_file (self, transfer);
      kp_plan_mark_saved (self->plan, transfer->state);
      /* Last: a closed store's draft no longer follows the plan, and only this looks again. */
      kp_autosave_set_origin (self->autosave, self->file, self->etag);
    }
  if (kp_store_is_saving (self))
    start_saving (self);

  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
  g_signal_emit (self, save_ended_signal, 0);
}

static void
start_saving (KpStore *self)
{
  Transfer *transfer = g_task_get_task_data (g_queue_peek_head (&self->saves));
  gboolean own_file = self->file != NULL && g_file_equal (self->file, transfer->file);

  if (transfer->mode == KP_SAVE_GUARDED)
    transfer->etag = g_strdup (own_file ? self->etag : NEVER_READ);
  if (own_file)
    g_set_object (&transfer->marker, self->marker);
  /* Typing that goes on must not join the step that is being saved. */
  kp_plan_stop_typing (self->plan);
  transfer->state = kp_plan_get_state (self->plan);
  /* Its text is the quickest and smallest snapshot of a plan. */
  transfer->content = kp_plan_to_bytes (self->plan);

  g_autoptr (GTask) worker = g_task_new (NULL, NULL, on_saved, self);
  g_task_set_task_data (worker, transfer, NULL);
  g_task_run_in_thread (worker, save_in_thread);
}

void
kp_store_save_async (KpStore *self, GFile *file, KpSaveMode mode, GAsyncReadyCallback callback,
                     gpointer user_data)
{
  GTask *task = g_task_new (self, NULL, callback, user_data);
  Transfer *transfer = transfer_new (file, NULL);

  transfer->mode = mode;
  g_task_set_task_data (task, transfer, transfer_free);
  g_queue_push_tail (&self->saves, task);
  if (self->saves.length == 1)
    start_saving (self);
}

gboolean
kp_store_save_finish (KpStore *self, GAsyncResult *result, GError **version_error, GError **error)
{
  Transfer *transfer = g_task_get_task_data (G_TASK (result));

  if (transfer->version_error != NULL)
    g_propagate_error (version_error, g_steal_pointer (&transfer->version_error));
  return g_task_propagate_boolean (G_TASK (result), error);
}

gboolean
kp_store_is_saving (KpStore *self)
{
  return self->saves.length > 0;
}

void
kp_store_close (KpStore *self, gboolean keep_draft)
{
  if (self->closed)
    return;
  self->closed = TRUE;
  kp_autosave_stop (self->autosave, keep_draft);
  drop_marker (self);
}

KpPlan *
kp_store_get_plan (KpStore *self)
{
  return self->plan;
}

GFile *
kp_store_get_file (KpStore *self)
{
  return self->file;
}

KpAutosave *
kp_store_get_autosave (KpStore *self)
{
  return self->autosave;
}

const char *
kp_store_get_other_user (KpStore *self)
{
  return self->other_user;
}

static void
kp_store_finalize (GObject *object)
{
  KpStore *self = KP_STORE (object);

  kp_store_close (self, TRUE);
  g_object_unref (self->autosave);
  g_object_unref (self->plan);
  g_clear_object (&self->file);
  g_free (self->etag);
  g_free (self->other_user);
  G_OBJECT_CLASS (kp_store_parent_class)->finalize (object);
}

static void
kp_store_class_init (KpStoreClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = kp_store_finalize;
  save_ended_signal = g_signal_new ("save-ended", KP_TYPE_STORE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
}

static void
kp_store_init (KpStore *self)
{
}
