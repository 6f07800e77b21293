#include "config.h"

#include "ui/print/job.h"

#include <glib/gi18n.h>

#include "draw/pages/handed.h"
#include "ui/safety/question.h"
#include "ui/settings.h"

/* Work that ends before the first tick shows no progress at all. */
#define TICK_MS 250

G_DEFINE_FINAL_TYPE (KpPrintJob, kp_print_job, G_TYPE_OBJECT)

static void
kp_print_job_finalize (GObject *object)
{
  KpPrintJob *self = KP_PRINT_JOB (object);

  kp_scope_free (self->scope);
  g_object_unref (self->document);
  g_object_unref (self->cancellable);
  g_weak_ref_clear (&self->window);
  G_OBJECT_CLASS (kp_print_job_parent_class)->finalize (object);
}

static void
kp_print_job_class_init (KpPrintJobClass *class)
{
  G_OBJECT_CLASS (class)->finalize = kp_print_job_finalize;
}

static void
kp_print_job_init (KpPrintJob *self)
{
  self->cancellable = g_cancellable_new ();
}

KpPageStyle
kp_print_get_style (GSettings *settings)
{
  g_autofree char *paper = g_settings_get_string (settings, "print-paper");
  KpPageStyle style = {
    .paper = kp_paper_get_default (),
    .grid = g_settings_get_boolean (settings, "print-grid"),
    .large_print = g_settings_get_boolean (settings, "print-large"),
    .initials = g_settings_get_boolean (settings, "print-initials"),
    .grey = g_settings_get_boolean (settings, "print-grey"),
  };

  kp_paper_parse (paper, &style.paper);
  return style;
}

KpPrintJob *
kp_print_job_new (GtkWindow *window, KpDocument *document, const KpScope *scope)
{
  KpPrintJob *self = g_object_new (KP_TYPE_PRINT_JOB, NULL);
  g_autoptr (GSettings) settings = kp_settings_new ();

  g_weak_ref_init (&self->window, window);
  self->document = g_object_ref (document);
  self->scope = kp_scope_detach (scope);
  self->style = kp_print_get_style (settings);
  self->record_handed =
      scope->by == KP_BY_PATIENT && g_settings_get_boolean (settings, "print-record-handed");
  return self;
}

GtkWindow *
kp_print_job_dup_window (KpPrintJob *self)
{
  return g_weak_ref_get (&self->window);
}

void
kp_print_job_report (guint done, guint total, gpointer self)
{
  g_atomic_int_set (&KP_PRINT_JOB (self)->percent, (int) (100.0 * done / total));
}

static gboolean
show_progress (gpointer data)
{
  KpPrintJob *self = data;
  /* Translators: while a document is being made for the printer or a file. */
  g_autofree char *title =
      g_strdup_printf (_ ("Preparing… %d%%"), g_atomic_int_get (&self->percent));

  if (self->toast != NULL)
    {
      adw_toast_set_title (self->toast, title);
      return G_SOURCE_CONTINUE;
    }

  self->toast = g_object_new (ADW_TYPE_TOAST, "title", title, "button-label", _ ("_Cancel"),
                              "timeout", 0, "priority", ADW_TOAST_PRIORITY_HIGH, NULL);
  g_signal_connect_object (self->toast, "button-clicked", G_CALLBACK (g_cancellable_cancel),
                           self->cancellable, G_CONNECT_SWAPPED);
  g_signal_emit_by_name (self->document, "toast", self->toast);
  return G_SOURCE_CONTINUE;
}

void
kp_print_job_start (KpPrintJob *self, GTaskThreadFunc work, gpointer data, GDestroyNotify free_data,
                    GAsyncReadyCallback done)
{
  g_autoptr (GTask) task = g_task_new (self, self->cancellable, done, NULL);

  /* Closing the window must not end the program with the file half written. */
  g_application_hold (g_application_get_default ());
  self->timer = g_timeout_add (TICK_MS, show_progress, self);

  /* A file that was finished counts as finished, however soon afterwards Cancel came. */
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, data, free_data);
  g_task_run_in_thread (task, work);
}

gboolean
kp_print_job_finish (KpPrintJob *self, GAsyncResult *result, const char *heading)
{
  g_autoptr (GtkWindow) window = kp_print_job_dup_window (self);
  g_autoptr (GError) error = NULL;
  gboolean succeeded = g_task_propagate_boolean (G_TASK (result), &error);

  g_clear_handle_id (&self->timer, g_source_remove);
  if (self->toast != NULL && window != NULL)
    adw_toast_dismiss (self->toast);
  g_clear_object (&self->toast);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    kp_document_toast (self->document, _ ("Cancelled. Nothing was written or printed."));
  else if (!succeeded)
    kp_tell (window, heading, error->message, NULL);
  g_application_release (g_application_get_default ());
  return succeeded;
}

guint
kp_print_job_record (KpPrintJob *self, const GPtrArray *patients)
{
  if (!self->record_handed)
    return 0;
  return kp_plan_record_handed (kp_document_get_plan (self->document), patients, self->scope->first,
                                self->scope->last);
}
