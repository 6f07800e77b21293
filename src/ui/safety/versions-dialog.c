#include "config.h"

#include "ui/safety/versions-dialog.h"

#include <glib/gi18n.h>

#include "files/safety/versions.h"
#include "model/clock.h"
#include "ui/safety/opening.h"
#include "ui/safety/question.h"
#include "ui/safety/saving.h"

#define LIST_HEIGHT 300

static void
on_restore (GtkWidget *button, GFile *version)
{
  GtkWindow *dialog = GTK_WINDOW (gtk_widget_get_root (button));
  KpMainWindow *window = KP_MAIN_WINDOW (gtk_window_get_transient_for (dialog));
  g_autoptr (GFile) file = g_object_ref (version);

  gtk_window_close (dialog);
  kp_saving_settle (window, (KpProceedFunc) kp_opening_restore, file);
}

static GtkWidget *
row_new (const KpVersion *version)
{
  g_autofree char *time = kp_format_moment (kp_clock_read (version->saved));
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", time, NULL);
  GtkWidget *button = gtk_button_new_with_label (_ ("Restore"));

  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  time, -1);
  g_signal_connect_data (button, "clicked", G_CALLBACK (on_restore), g_object_ref (version->file),
                         (GClosureNotify) (GCallback) g_object_unref, 0);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  return row;
}

static GtkWidget *
list_new (const GPtrArray *versions)
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  GtkWidget *scroller =
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy", GTK_POLICY_NEVER,
                    "propagate-natural-height", TRUE, "max-content-height", LIST_HEIGHT, NULL);

  for (guint i = 0; i < versions->len; i++)
    gtk_list_box_append (GTK_LIST_BOX (list), row_new (versions->pdata[i]));
  gtk_accessible_update_property (GTK_ACCESSIBLE (list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Earlier Versions"), -1);
  gtk_widget_add_css_class (list, "boxed-list");
  gtk_widget_add_css_class (scroller, "versions");
  return scroller;
}

static void
on_listed (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (KpMainWindow) window = data;
  g_autoptr (GPtrArray) versions = g_task_propagate_pointer (G_TASK (result), NULL);

  if (kp_main_window_is_closed (window))
    return;
  if (versions->len == 0)
    {
      kp_tell (window, _ ("No Earlier Versions"),
               _ ("Each time you save on this computer, what the file held before is kept here."),
               NULL);
      return;
    }

  kp_tell (
      window, _ ("Earlier Versions"),
      _ ("The version you restore opens in this window. The file stays as it is until you save."),
      list_new (versions));
}

static void
list_in_thread (GTask *task, gpointer file, gpointer data, GCancellable *cancellable)
{
  g_task_return_pointer (task, kp_versions_list (file), (GDestroyNotify) g_ptr_array_unref);
}

void
kp_versions_dialog_present (KpMainWindow *window)
{
  GFile *file = kp_store_get_file (kp_main_window_get_store (window));
  g_autoptr (GTask) task = g_task_new (file, NULL, on_listed, g_object_ref (window));

  g_task_run_in_thread (task, list_in_thread);
}
