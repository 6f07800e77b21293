/* A job that prints. The pages are counted in a thread; GTK then asks for them one at a time. */

#include "config.h"

#include <glib/gi18n.h>
#include <math.h>

#include "ui/print/job.h"
#include "ui/safety/question.h"

typedef struct
{
  guint part, page;
  gboolean printed;
} Leaf;

typedef struct
{
  KpPrintJob *job;
  KpPages *pages;
  GArray *leaves;
  gboolean only_previewed;
} Printing;

/* The printer and its options stay chosen while the program runs. */
#define LAST_SETTINGS "kp-print-settings"

static void
printing_free (gpointer data)
{
  Printing *printing = data;

  kp_pages_free (printing->pages);
  g_array_unref (printing->leaves);
  g_object_unref (printing->job);
  g_free (printing);
}

static void
count_pages (GTask *task, gpointer source, gpointer leaves, GCancellable *cancellable)
{
  KpPrintJob *job = source;
  g_autoptr (KpPages) pages = kp_pages_new (job->scope, &job->style);
  guint n_parts = kp_pages_get_n_parts (pages);

  for (guint part = 0; part < n_parts && !g_cancellable_is_cancelled (cancellable); part++)
    {
      for (Leaf leaf = { part }; leaf.page < kp_pages_count (pages, part); leaf.page++)
        g_array_append_val (leaves, leaf);
      kp_print_job_report (part, n_parts, job);
    }
  if (!g_task_return_error_if_cancelled (task))
    g_task_return_boolean (task, TRUE);
}

static void
draw_page (GtkPrintOperation *operation, GtkPrintContext *context, int number, Printing *printing)
{
  Leaf *leaf = &g_array_index (printing->leaves, Leaf, number);
  cairo_t *cr = gtk_print_context_get_cairo_context (context);
  double width, height, scale;

  /* The printer may have been given other paper than the pages were laid out for. */
  kp_pages_get_size (printing->pages, &width, &height);
  scale = fmin (gtk_print_context_get_width (context) / width,
                gtk_print_context_get_height (context) / height);
  cairo_scale (cr, scale, scale);
  kp_pages_draw (printing->pages, leaf->part, leaf->page, cr);
  leaf->printed = !printing->only_previewed;
}

static gboolean
on_preview (GtkPrintOperation *operation, GtkPrintOperationPreview *preview,
            GtkPrintContext *context, GtkWindow *parent, Printing *printing)
{
  printing->only_previewed = TRUE;
  return FALSE;
}

/* A range of pages may have been chosen: only a card that was printed whole counts. */
static GPtrArray *
list_printed (const Printing *printing)
{
  GPtrArray *subjects = g_ptr_array_new ();
  gboolean whole = FALSE;

  for (guint i = 0; i < printing->leaves->len; i++)
    {
      const Leaf *leaf = &g_array_index (printing->leaves, Leaf, i);
      KpRecord *subject = kp_pages_get_part (printing->pages, leaf->part).subject;

      whole = leaf->printed && (whole || leaf->page == 0);
      if (whole && subject != NULL && (i + 1 == printing->leaves->len || leaf[1].page == 0))
        g_ptr_array_add (subjects, subject);
    }
  return subjects;
}

static void
on_done (GtkPrintOperation *operation, GtkPrintOperationResult result, Printing *printing)
{
  if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
    {
      g_autoptr (GtkWindow) window = kp_print_job_dup_window (printing->job);
      g_autoptr (GError) error = NULL;

      gtk_print_operation_get_error (operation, &error);
      if (error != NULL)
        kp_tell (window, _ ("Could Not Print"), error->message, NULL);
    }
  else if (result == GTK_PRINT_OPERATION_RESULT_APPLY)
    {
      g_autoptr (GPtrArray) printed = list_printed (printing);
      guint n = kp_print_job_record (printing->job, printed);
      g_autofree char *text = g_strdup_printf (
          ngettext ("Recorded %u card as handed out", "Recorded %u cards as handed out", n), n);

      g_object_set_data_full (
          G_OBJECT (g_application_get_default ()), LAST_SETTINGS,
          gtk_print_settings_copy (gtk_print_operation_get_print_settings (operation)),
          g_object_unref);
      if (n > 0)
        kp_document_toast_undo (printing->job->document, text);
    }
}

static void
set_up_paper (GtkPrintOperation *operation, const Printing *printing)
{
  static const char *const names[] = {
    [KP_PAPER_A4] = GTK_PAPER_NAME_A4,
    [KP_PAPER_A5] = GTK_PAPER_NAME_A5,
    [KP_PAPER_LETTER] = GTK_PAPER_NAME_LETTER,
  };
  GtkPrintSettings *last =
      g_object_get_data (G_OBJECT (g_application_get_default ()), LAST_SETTINGS);
  g_autoptr (GtkPrintSettings) settings =
      last != NULL ? gtk_print_settings_copy (last) : gtk_print_settings_new ();
  g_autoptr (GtkPageSetup) setup = gtk_page_setup_new ();
  g_autoptr (GtkPaperSize) paper = gtk_paper_size_new (names[printing->job->style.paper]);
  GtkPageOrientation orientation;
  double width, height;

  kp_pages_get_size (printing->pages, &width, &height);
  orientation = width > height ? GTK_PAGE_ORIENTATION_LANDSCAPE : GTK_PAGE_ORIENTATION_PORTRAIT;
  gtk_page_setup_set_paper_size (setup, paper);
  gtk_page_setup_set_orientation (setup, orientation);
  gtk_print_settings_set_paper_size (settings, paper);
  gtk_print_settings_set_orientation (settings, orientation);
  gtk_print_settings_set_print_pages (settings, GTK_PRINT_PAGES_ALL);
  gtk_print_settings_set_n_copies (settings, 1);
  gtk_print_operation_set_default_page_setup (operation, setup);
  gtk_print_operation_set_print_settings (operation, settings);
}

static void
on_counted (GObject *source, GAsyncResult *result, gpointer user_data)
{
  KpPrintJob *job = KP_PRINT_JOB (source);
  g_autoptr (GtkWindow) window = kp_print_job_dup_window (job);
  g_autoptr (GtkPrintOperation) operation = NULL;
  Printing *printing;

  if (!kp_print_job_finish (job, result, _ ("Could Not Print")) || window == NULL)
    return;

  printing = g_new0 (Printing, 1);
  printing->job = g_object_ref (job);
  printing->pages = kp_pages_new (job->scope, &job->style);
  printing->leaves = g_array_ref (g_task_get_task_data (G_TASK (result)));

  /* The job's name shows in the printer's queue and logs, so it names no patient. */
  operation = g_object_new (GTK_TYPE_PRINT_OPERATION, "job-name", _ ("Timetables"), "n-pages",
                            printing->leaves->len, "unit", GTK_UNIT_POINTS, "use-full-page", TRUE,
                            "allow-async", TRUE, "show-progress", TRUE, NULL);
  g_object_set_data_full (G_OBJECT (operation), "kp-printing", printing, printing_free);
  set_up_paper (operation, printing);
  g_signal_connect (operation, "draw-page", G_CALLBACK (draw_page), printing);
  g_signal_connect (operation, "preview", G_CALLBACK (on_preview), printing);
  g_signal_connect (operation, "done", G_CALLBACK (on_done), printing);
  gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, window, NULL);
}

void
kp_print_job_print (KpPrintJob *self)
{
  kp_print_job_start (self, count_pages, g_array_new (FALSE, FALSE, sizeof (Leaf)),
                      (GDestroyNotify) g_array_unref, on_counted);
}
