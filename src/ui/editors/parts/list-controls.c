#include "config.h"

#include "ui/editors/parts/list-controls.h"

#include <glib/gi18n.h>

static void
on_order_chosen (KpListing *listing, GVariant *state, GSimpleAction *action)
{
  const char *key = g_variant_get_string (state, NULL);
  g_simple_action_set_state (action, state);
  kp_listing_set_order (listing, *key != '\0' ? key : NULL);
}

void
kp_list_orders_offer (GtkMenuButton *button, KpListing *listing, KpKind kind,
                      const char *const *keys)
{
  g_autoptr (GMenu) orders = g_menu_new ();
  for (; *keys != NULL; keys++)
    {
      g_autofree char *action = g_strdup_printf ("listing.order::%s", *keys);
      g_menu_append (orders, kp_field_get_label (kp_kind_find_field (kind, *keys)), action);
    }
  g_menu_append (orders, _ ("As Entered"), "listing.order('')");
  g_autoptr (GMenu) menu = g_menu_new ();
  g_menu_append_section (menu, _ ("Sort By"), G_MENU_MODEL (orders));
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));

  g_autoptr (GSimpleActionGroup) group = g_simple_action_group_new ();
  g_autoptr (GSimpleAction) order =
      g_simple_action_new_stateful ("order", G_VARIANT_TYPE_STRING, g_variant_new_string ("name"));
  g_signal_connect_swapped (order, "change-state", G_CALLBACK (on_order_chosen), listing);
  g_action_map_add_action (G_ACTION_MAP (group), G_ACTION (order));
  gtk_widget_insert_action_group (GTK_WIDGET (button), "listing", G_ACTION_GROUP (group));
}

static void
on_filter_toggled (KpListing *listing, GtkToggleButton *button)
{
  const KpListFilter *filter = g_object_get_data (G_OBJECT (button), "kp-filter");
  if (gtk_toggle_button_get_active (button))
    kp_listing_set_filter (listing, filter->matches);
}

void
kp_list_filters_offer (GtkBox *box, KpListing *listing, const KpListFilter *filters)
{
  for (const KpListFilter *filter = filters; filter != NULL && filter->label != NULL; filter++)
    {
      GtkWidget *first = gtk_widget_get_first_child (GTK_WIDGET (box));
      GtkWidget *button =
          g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ (filter->label), "group", first,
                        "active", first == NULL, "hexpand", TRUE, "has-frame", FALSE, NULL);
      g_object_set_data (G_OBJECT (button), "kp-filter", (gpointer) filter);
      g_signal_connect_swapped (button, "toggled", G_CALLBACK (on_filter_toggled), listing);
      gtk_box_append (box, button);
      gtk_widget_show (GTK_WIDGET (box));
    }
}
