#include "config.h"

#include "ui/access/drop-down.h"

#include <glib/gi18n.h>

static gpointer
find_inside (gpointer widget, GType type)
{
  gpointer found = G_TYPE_CHECK_INSTANCE_TYPE (widget, type) ? widget : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_inside (child, type);
  return found;
}

static void
describe_choice (GtkDropDown *drop_down, GParamSpec *property, GtkAccessible *button)
{
  gpointer item = gtk_drop_down_get_selected_item (drop_down);
  GtkExpression *expression = gtk_drop_down_get_expression (drop_down);
  g_auto (GValue) value = G_VALUE_INIT;
  const char *text = "";

  if (GTK_IS_STRING_OBJECT (item))
    text = gtk_string_object_get_string (item);
  else if (item != NULL && expression != NULL && gtk_expression_evaluate (expression, item, &value))
    text = g_value_get_string (&value);
  gtk_accessible_update_property (button, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

void
kp_drop_down_announce (GtkDropDown *drop_down)
{
  GtkAccessible *button = find_inside (drop_down, GTK_TYPE_TOGGLE_BUTTON);
  GtkAccessible *search = find_inside (drop_down, GTK_TYPE_SEARCH_ENTRY);

  if (search != NULL)
    gtk_accessible_update_property (search, GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Search"), -1);
  if (button == NULL)
    return;
  gtk_accessible_update_relation (button, GTK_ACCESSIBLE_RELATION_LABELLED_BY, drop_down, NULL, -1);
  g_signal_connect_object (drop_down, "notify::selected-item", G_CALLBACK (describe_choice), button,
                           G_CONNECT_DEFAULT);
  describe_choice (drop_down, NULL, button);
}

void
kp_drop_down_search_anywhere (GtkDropDown *drop_down)
{
  GtkSearchEntry *entry = find_inside (drop_down, GTK_TYPE_SEARCH_ENTRY);
  GtkListView *list = find_inside (drop_down, GTK_TYPE_LIST_VIEW);
  gpointer selection = list != NULL ? gtk_list_view_get_model (list) : NULL;
  gpointer model =
      GTK_IS_SINGLE_SELECTION (selection) ? gtk_single_selection_get_model (selection) : NULL;
  gpointer filter =
      GTK_IS_FILTER_LIST_MODEL (model) ? gtk_filter_list_model_get_filter (model) : NULL;

  if (entry != NULL && GTK_IS_STRING_FILTER (filter))
    {
      gtk_string_filter_set_match_mode (filter, GTK_STRING_FILTER_MATCH_MODE_SUBSTRING);
      gtk_search_entry_set_key_capture_widget (entry, GTK_WIDGET (list));
    }
}
