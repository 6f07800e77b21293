#include "ui/import/window.h"

#include "ui/import/dialog.h"
#include "ui/import/files.h"
#include "ui/plan-name.h"

static KpImportDialog *
present (KpMainWindow *window)
{
  return kp_import_dialog_present (GTK_WINDOW (window), kp_main_window_get_document (window));
}

void
kp_import_begin (KpMainWindow *window)
{
  present (window);
}

static gboolean
can_import (KpMainWindow *window)
{
  return g_action_group_get_action_enabled (G_ACTION_GROUP (window), "import");
}

static void
take_file (gpointer window, GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);

  if (name != NULL && g_str_has_suffix (name, KP_PLAN_SUFFIX))
    {
      g_application_open (G_APPLICATION (gtk_window_get_application (window)), &file, 1, "");
      return;
    }
  if (kp_main_window_get_document (window) == NULL && kp_main_window_is_at_rest (window))
    {
      g_autoptr (KpPlan) plan = kp_plan_new ();

      kp_main_window_set_untitled (window, plan);
    }
  if (can_import (window))
    kp_import_dialog_read_file (present (window), file);
}

static gboolean
paste (GtkWidget *widget, GVariant *arguments, gpointer user_data)
{
  KpMainWindow *window = KP_MAIN_WINDOW (widget);

  if (can_import (window))
    kp_import_dialog_paste (present (window));
  return TRUE;
}

void
kp_import_attach (KpMainWindow *window)
{
  /* Unlike an accelerator, this lets an entry that has the focus paste first. */
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_v, GDK_CONTROL_MASK),
                        gtk_callback_action_new (paste, NULL, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (window), keys);
  kp_import_accept_drops (GTK_WIDGET (window), take_file);
}
