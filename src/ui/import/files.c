#include "config.h"

#include "ui/import/files.h"

#include <glib/gi18n.h>

static GtkFileChooser *
make_chooser (GtkWindow *parent, const char *title, GtkFileChooserAction action,
              const char *const *endings)
{
  GtkFileChooser *chooser =
      GTK_FILE_CHOOSER (gtk_file_chooser_native_new (title, parent, action, NULL, NULL));
  g_autoptr (GtkFileFilter) tables = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

  gtk_file_filter_set_name (tables, _ ("Tables"));
  for (; *endings != NULL; endings++)
    gtk_file_filter_add_suffix (tables, *endings);
  gtk_file_chooser_add_filter (chooser, tables);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, all);
  return chooser;
}

void
kp_import_choose_table (GtkWindow *parent, GFile *near, KpChosenFunc chosen)
{
  /* An old .xls is shown so that choosing it can say what to do. */
  const char *const endings[] = { "csv", "tsv", "txt", "xlsx", "xlsm", "ods", "xls", NULL };
  GtkFileChooser *chooser =
      make_chooser (parent, _ ("Choose a Table"), GTK_FILE_CHOOSER_ACTION_OPEN, endings);
  g_autoptr (GFile) folder = near != NULL ? g_file_get_parent (near) : NULL;

  if (folder != NULL)
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
  kp_ask_with_chooser (parent, chooser, chosen, parent);
}

static void
write_template (GTask *task, gpointer toasts, gpointer file, GCancellable *cancellable)
{
  KpLists lists = GPOINTER_TO_INT (g_object_get_data (file, "lists"));
  GError *error = NULL;

  if (kp_import_write_template (lists, file, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_template_written (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (AdwToastOverlay) toasts = user_data;
  g_autoptr (GError) error = NULL;
  GtkRoot *window = gtk_widget_get_root (GTK_WIDGET (toasts));

  if (window == NULL)
    return;
  if (g_task_propagate_boolean (G_TASK (result), &error))
    adw_toast_overlay_add_toast (toasts, adw_toast_new (_ ("The template is saved")));
  else
    kp_tell (window, _ ("The Template Could Not Be Saved"), error->message, NULL);
}

static void
on_template_file_chosen (gpointer toasts, GFile *file)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_template_written, g_object_ref (toasts));

  g_object_set_data (G_OBJECT (file), "lists", g_object_get_data (toasts, "lists"));
  g_task_set_task_data (task, g_object_ref (file), g_object_unref);
  g_task_run_in_thread (task, write_template);
}

void
kp_import_save_template (GtkWindow *parent, AdwToastOverlay *toasts, KpLists lists)
{
  GtkFileChooser *chooser =
      make_chooser (parent, _ ("Save the Template"), GTK_FILE_CHOOSER_ACTION_SAVE,
                    (const char *[]){ "xlsx", "csv", NULL });
  g_autofree char *name = g_strconcat (kp_lists_get_label (lists), ".xlsx", NULL);

  gtk_file_chooser_set_current_name (chooser, name);
  g_object_set_data (G_OBJECT (toasts), "lists", GINT_TO_POINTER (lists));
  kp_ask_with_chooser (parent, chooser, on_template_file_chosen, toasts);
}

static gboolean
on_drop (GtkDropTarget *target, const GValue *value, double x, double y, gpointer take)
{
  ((KpChosenFunc) take) (gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (target)),
                         g_value_get_object (value));
  return TRUE;
}

void
kp_import_accept_drops (GtkWidget *widget, KpChosenFunc take)
{
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);

  g_signal_connect (target, "drop", G_CALLBACK (on_drop), take);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (target));
}
