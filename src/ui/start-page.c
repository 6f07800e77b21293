#include "ui/start-page.h"

#include "ui/plan-name.h"
#include "ui/recent.h"
#include "ui/settings.h"

struct _KpStartPage
{
  AdwBin parent_instance;
  GSettings *settings;
  GtkWidget *recent_group;
  GtkListBox *recent_list;
};

G_DEFINE_FINAL_TYPE (KpStartPage, kp_start_page, ADW_TYPE_BIN)

static GtkWidget *
recent_row_new (const char *uri)
{
  g_autoptr (GFile) file = g_file_new_for_uri (uri);
  g_autofree char *name = kp_dup_plan_name (file, NULL);
  g_autofree char *folder = kp_dup_folder_name (file);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE,
                                 "title-lines", 1, "subtitle-lines", 1, NULL);

  g_object_set (row, "title", name, "subtitle", folder, NULL);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "s", uri);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "app.open-uri");
  return row;
}

static void
show_recent (KpStartPage *self)
{
  g_auto (GStrv) uris = g_settings_get_strv (self->settings, KP_RECENT_KEY);

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->recent_list, 0)) != NULL;)
    gtk_list_box_remove (self->recent_list, GTK_WIDGET (row));
  for (char **uri = uris; *uri != NULL; uri++)
    gtk_list_box_append (self->recent_list, recent_row_new (*uri));
  gtk_widget_set_visible (self->recent_group, uris[0] != NULL);
}

static void
kp_start_page_dispose (GObject *object)
{
  g_clear_object (&KP_START_PAGE (object)->settings);
  G_OBJECT_CLASS (kp_start_page_parent_class)->dispose (object);
}

static void
kp_start_page_class_init (KpStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = kp_start_page_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/kurplan/Kurplan/start-page.ui");
  gtk_widget_class_bind_template_child (widget_class, KpStartPage, recent_group);
  gtk_widget_class_bind_template_child (widget_class, KpStartPage, recent_list);
}

static void
kp_start_page_init (KpStartPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->settings = kp_settings_new ();
  g_signal_connect_object (self->settings, "changed::" KP_RECENT_KEY, G_CALLBACK (show_recent),
                           self, G_CONNECT_SWAPPED);
  show_recent (self);
}
