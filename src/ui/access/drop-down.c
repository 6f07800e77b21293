#include "config.h"

#include "ui/access/drop-down.h"

#include <glib/gi18n.h>

#define BUTTON_LETTERS 28
#define LIST_LETTERS 48

static gpointer
find_inside (gpointer widget, GType type)
{
  gpointer found = G_TYPE_CHECK_INSTANCE_TYPE (widget, type) ? widget : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_inside (child, type);
  return found;
}

static char *
dup_text (GtkDropDown *drop_down, gpointer item)
{
  GtkExpression *expression = gtk_drop_down_get_expression (drop_down);
  g_auto (GValue) value = G_VALUE_INIT;

  if (GTK_IS_STRING_OBJECT (item))
    return g_strdup (gtk_string_object_get_string (item));
  if (item != NULL && expression != NULL && gtk_expression_evaluate (expression, item, &value))
    return g_value_dup_string (&value);
  return g_strdup ("");
}

static void
describe_choice (GtkDropDown *drop_down, GParamSpec *property, GtkAccessible *button)
{
  g_autofree char *text = dup_text (drop_down, gtk_drop_down_get_selected_item (drop_down));

  gtk_accessible_update_property (button, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

static void
set_up_item (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL));
}

static void
bind_button (GtkListItemFactory *factory, GtkListItem *item, GtkDropDown *drop_down)
{
  g_autofree char *text = dup_text (drop_down, gtk_list_item_get_item (item));

  g_object_set (gtk_list_item_get_child (item), "label", text, "max-width-chars", BUTTON_LETTERS,
                "ellipsize", PANGO_ELLIPSIZE_END, NULL);
}

/* The list is as narrow as its rows allow, so only a long one may give way. */
static void
bind_row (GtkListItemFactory *factory, GtkListItem *item, GtkDropDown *drop_down)
{
  g_autofree char *text = dup_text (drop_down, gtk_list_item_get_item (item));
  int letters = g_utf8_strlen (text, -1) > LIST_LETTERS ? LIST_LETTERS : -1;

  g_object_set (gtk_list_item_get_child (item), "label", text, "width-chars", letters,
                "max-width-chars", letters, "ellipsize",
                letters > 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
}

static void
set_factory (GtkDropDown *drop_down, const char *property, GCallback bind)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_item), NULL);
  g_signal_connect_object (factory, "bind", bind, drop_down, G_CONNECT_DEFAULT);
  g_object_set (drop_down, property, factory, NULL);
}

/* The list hands letters on to the search, but would keep a space for itself. */
static void
keep_typing (GtkWidget *search)
{
  if (gtk_widget_get_mapped (search) && *gtk_editable_get_text (GTK_EDITABLE (search)) != '\0')
    gtk_widget_grab_focus (search);
}

static void
choose_first_found (GtkWidget *search, GtkDropDown *drop_down)
{
  GtkWidget *list = find_inside (drop_down, GTK_TYPE_LIST_VIEW);
  gpointer found = list != NULL ? gtk_list_view_get_model (GTK_LIST_VIEW (list)) : NULL;

  /* The list follows the typing only after a pause. */
  g_signal_emit_by_name (search, "search-changed");
  if (found == NULL || g_list_model_get_n_items (found) == 0
      || *gtk_editable_get_text (GTK_EDITABLE (search)) == '\0')
    return;
  gtk_selection_model_select_item (found, 0, TRUE);
  gtk_widget_activate_action (list, "list.activate-item", "u", 0);
}

void
kp_drop_down_adapt (GtkDropDown *drop_down)
{
  GtkAccessible *button = find_inside (drop_down, GTK_TYPE_TOGGLE_BUTTON);
  GtkAccessible *search = find_inside (drop_down, GTK_TYPE_SEARCH_ENTRY);

  set_factory (drop_down, "list-factory", G_CALLBACK (bind_row));
  set_factory (drop_down, "factory", G_CALLBACK (bind_button));
  if (search != NULL)
    {
      gtk_accessible_update_property (search, GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Search"), -1);
      g_signal_connect (search, "changed", G_CALLBACK (keep_typing), NULL);
      g_signal_connect (search, "activate", G_CALLBACK (choose_first_found), drop_down);
    }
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

  if (gtk_drop_down_get_enable_search (drop_down) && entry != NULL && GTK_IS_STRING_FILTER (filter))
    {
      gtk_string_filter_set_match_mode (filter, GTK_STRING_FILTER_MATCH_MODE_SUBSTRING);
      gtk_search_entry_set_key_capture_widget (entry, GTK_WIDGET (list));
    }
}
