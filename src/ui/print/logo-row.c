#include "config.h"

#include "ui/print/logo-row.h"

#include <glib/gi18n.h>

#include "ui/print/logo-file.h"
#include "ui/safety/question.h"

struct _KpLogoRow
{
  AdwActionRow parent_instance;
  GtkWidget *remove;
  KpPlan *plan;
};

G_DEFINE_FINAL_TYPE (KpLogoRow, kp_logo_row, ADW_TYPE_ACTION_ROW)

static void
set_logo (KpLogoRow *self, const char *base64)
{
  kp_plan_begin (self->plan, base64 != NULL ? _ ("Choose Logo") : _ ("Remove Logo"));
  kp_record_set (self->plan, "logo", KP_TEXT (base64), NULL);
  kp_plan_end (self->plan);
}

static void
remove_logo (KpLogoRow *self)
{
  set_logo (self, NULL);
}

static void
read_picture (GTask *task, gpointer source, gpointer file, GCancellable *cancellable)
{
  GError *error = NULL;
  char *base64 = kp_logo_file_read (file, &error);

  if (base64 != NULL)
    g_task_return_pointer (task, base64, g_free);
  else
    g_task_return_error (task, error);
}

static void
on_read (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *base64 = g_task_propagate_pointer (G_TASK (result), &error);

  if (base64 != NULL)
    set_logo (KP_LOGO_ROW (source), base64);
  else
    kp_tell (gtk_widget_get_root (GTK_WIDGET (source)), _ ("Could Not Read the Picture"),
             error->message, NULL);
}

static void
on_chosen (gpointer self, GFile *file)
{
  g_autoptr (GTask) task = g_task_new (self, NULL, on_read, NULL);

  g_task_set_task_data (task, g_object_ref (file), g_object_unref);
  g_task_run_in_thread (task, read_picture);
}

static void
choose_logo (KpLogoRow *self)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self)));
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (gtk_file_chooser_native_new (
      _ ("Choose Logo"), window, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL));
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, _ ("Pictures"));
  gtk_file_filter_add_pixbuf_formats (filter);
  gtk_file_chooser_add_filter (chooser, filter);
  kp_ask_with_chooser (window, chooser, on_chosen, self);
}

static void
update (KpLogoRow *self)
{
  gtk_widget_set_visible (self->remove, self->plan->logo != NULL);
}

void
kp_logo_row_set_plan (KpLogoRow *self, KpPlan *plan)
{
  self->plan = g_object_ref (plan);
  g_signal_connect_object (plan, "notify::logo", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
}

static void
kp_logo_row_finalize (GObject *object)
{
  g_clear_object (&KP_LOGO_ROW (object)->plan);
  G_OBJECT_CLASS (kp_logo_row_parent_class)->finalize (object);
}

static void
kp_logo_row_class_init (KpLogoRowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = kp_logo_row_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/print/logo-row.ui");
  gtk_widget_class_bind_template_child (widget_class, KpLogoRow, remove);
  gtk_widget_class_bind_template_callback (widget_class, choose_logo);
  gtk_widget_class_bind_template_callback (widget_class, remove_logo);
}

static void
kp_logo_row_init (KpLogoRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
