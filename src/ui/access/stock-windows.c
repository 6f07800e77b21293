#include "config.h"

#include "ui/access/stock-windows.h"

#include <glib/gi18n.h>

/* Every button in @widget that has the style class @style. */
static void
name_buttons (GtkWidget *widget, const char *style, const char *name)
{
  if (GTK_IS_BUTTON (widget) && gtk_widget_has_css_class (widget, style))
    {
      gtk_accessible_reset_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
      gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                      -1);
    }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    name_buttons (child, style, name);
}

void
kp_about_window_adapt (AdwAboutWindow *about)
{
  name_buttons (GTK_WIDGET (about), "app-version", adw_about_window_get_version (about));
}

void
kp_shortcuts_window_adapt (GtkApplication *application, GtkWindow *owner)
{
  gpointer shortcuts =
      GTK_IS_APPLICATION_WINDOW (owner)
          ? gtk_application_window_get_help_overlay (GTK_APPLICATION_WINDOW (owner))
          : NULL;

  if (shortcuts != NULL)
    name_buttons (gtk_window_get_titlebar (shortcuts), "toggle", _ ("Search"));
}
