/* Printing or exporting in the background, on a copy of the plan. A toast shows the progress and
 * offers Cancel, and the plan can be edited meanwhile. */

#pragma once

#include "files/export/export.h"
#include "ui/document.h"

#define KP_TYPE_PRINT_JOB (kp_print_job_get_type ())
G_DECLARE_FINAL_TYPE (KpPrintJob, kp_print_job, KP, PRINT_JOB, GObject)

struct _KpPrintJob
{
  GObject parent_instance;
  KpDocument *document;
  KpScope *scope; /* over the copy */
  KpPageStyle style;

  /*< private >*/
  GWeakRef window;
  gboolean record_handed;
  GCancellable *cancellable;
  AdwToast *toast;
  guint timer;
  int percent; /* atomic */
};

/* The style is the one in the preferences. */
KpPageStyle kp_print_get_style (GSettings *settings);
KpPrintJob *kp_print_job_new (GtkWindow *window, KpDocument *document, const KpScope *scope);

void kp_print_job_export (KpPrintJob *self, KpFormat format, GFile *file);
void kp_print_job_print (KpPrintJob *self);

/* For those two: */

/* Runs @work in a thread, with the job as its source object. @data stays the task's. */
void kp_print_job_start (KpPrintJob *self, GTaskThreadFunc work, gpointer data,
                         GDestroyNotify free_data, GAsyncReadyCallback done);
/* From that thread. */
void kp_print_job_report (guint done, guint total, gpointer self);
/* Returns whether the work succeeded. A failure is shown under @heading. */
gboolean kp_print_job_finish (KpPrintJob *self, GAsyncResult *result, const char *heading);

/* NULL if it has been closed. */
GtkWindow *kp_print_job_dup_window (KpPrintJob *self);

/* Records the cards of @patients as handed out, if the user wants that. Returns how many. */
guint kp_print_job_record (KpPrintJob *self, const GPtrArray *patients);
