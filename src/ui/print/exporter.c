/* A job that writes a file. */

#include "config.h"

#include <glib/gi18n.h>

#include "ui/print/job.h"

typedef struct
{
  KpExport export;
  GFile *file;
} Exporting;

static void
exporting_free (gpointer data)
{
  Exporting *exporting = data;

  g_object_unref (exporting->file);
  g_free (exporting);
}

static void
write_file (GTask *task, gpointer job, gpointer data, GCancellable *cancellable)
{
  Exporting *exporting = data;
  GError *error = NULL;

  if (kp_export_run (&exporting->export, exporting->file, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
open_file (AdwToast *toast, gpointer uri)
{
  gtk_show_uri (NULL, uri, GDK_CURRENT_TIME);
}

static void
free_uri (gpointer uri, GClosure *closure)
{
  g_free (uri);
}

static void
announce (KpPrintJob *job, GFile *file, guint n_recorded)
{
  g_autofree char *basename = g_file_get_basename (file);
  g_autofree char *name = g_filename_display_name (basename);
  g_autofree char *text =
      n_recorded == 0
          ? g_strdup_printf (_ ("Exported “%s”"), name)
          : g_strdup_printf (ngettext ("Exported “%s”, and recorded %u card as handed out",
                                       "Exported “%s”, and recorded %u cards as handed out",
                                       n_recorded),
                             name, n_recorded);
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = g_object_new (ADW_TYPE_TOAST, "title", markup, "button-label", _ ("_Open"),
                                  "priority", ADW_TOAST_PRIORITY_HIGH, NULL);

  g_signal_connect_data (toast, "button-clicked", G_CALLBACK (open_file), g_file_get_uri (file),
                         free_uri, G_CONNECT_DEFAULT);
  kp_document_show_toast (job->document, toast);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer user_data)
{
  KpPrintJob *job = KP_PRINT_JOB (source);
  Exporting *exporting = g_task_get_task_data (G_TASK (result));
  g_autoptr (GPtrArray) subjects = NULL;

  if (!kp_print_job_finish (job, result, _ ("Could Not Export")))
    return;

  subjects = kp_scope_list_subjects (job->scope);
  announce (job, exporting->file,
            exporting->export.format == KP_FORMAT_PDF ? kp_print_job_record (job, subjects) : 0);
}

void
kp_print_job_export (KpPrintJob *self, KpFormat format, GFile *file)
{
  Exporting *exporting = g_new0 (Exporting, 1);

  exporting->file = g_object_ref (file);
  exporting->export = (KpExport){ self->scope, format, self->style, kp_print_job_report, self };
  kp_print_job_start (self, write_file, exporting, exporting_free, on_written);
}
