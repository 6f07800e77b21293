#include <glib/gstdio.h>

#include "files/export/export.h"
#include "support/plans.h"

static void
cancel_halfway (guint done, guint total, gpointer cancellable)
{
  if (2 * done >= total)
    g_cancellable_cancel (cancellable);
}

static void
test_cancel (gconstpointer data)
{
  KpFormat format = GPOINTER_TO_INT (data);
  g_autoptr (KpPlan) plan =
      kp_test_plan_random (1, &(KpTestSize){ .patients = 8, .appointments = 40 });
  g_autoptr (KpScope) scope =
      kp_scope_new (plan, kp_format_suits (format, KP_BY_PATIENT) ? KP_BY_PATIENT : KP_BY_CHART);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autofree char *folder = g_dir_make_tmp ("kurplan-XXXXXX", NULL);
  g_autoptr (GFile) file = g_file_new_build_filename (folder, "out", NULL);
  KpExport export = { scope, format, .progress = cancel_halfway, .user_data = cancellable };
  g_autoptr (GError) error = NULL;

  g_assert_false (kp_export_run (&export, file, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  /* Only an empty folder can be removed. */
  g_assert_no_errno (g_rmdir (folder));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (KpFormat format = 0; format < KP_N_FORMATS; format++)
    {
      g_autofree char *name = g_strconcat ("/export/cancel/", kp_format_get_ending (format), NULL);

      g_test_add_data_func (name, GINT_TO_POINTER (format), test_cancel);
    }
  return g_test_run ();
}
