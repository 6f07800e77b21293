#include "config.h"

#include "ui/editors/parts/suggestions.h"

#include <glib/gi18n.h>

#include "model/records.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/search.h"

#define MOST_HEIGHT 280
#define LEAST_WIDTH 200

struct _KpSuggestions
{
  GtkPopover parent_instance;
  GListStore *items;
  GtkSingleSelection *selection;
  GtkWidget *list;
};

G_DEFINE_FINAL_TYPE (KpSuggestions, kp_suggestions, GTK_TYPE_POPOVER)

static guint picked_signal;

static const char *
name_of (gpointer item)
{
  return KP_IS_RECORD (item) ? kp_record_get_name (item) : gtk_string_object_get_string (item);
}

static void
set_up_row (GtkListItemFactory *factory, GtkListItem *row)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, KP_SPACING));
  GtkWidget *name = kp_layout_label (NULL, NULL);
  gtk_widget_set_hexpand (name, TRUE);
  gtk_box_append (box, name);
  gtk_box_append (box, kp_layout_label (NULL, "dim-label"));
  gtk_list_item_set_child (row, GTK_WIDGET (box));
}

static void
bind_row (GtkListItemFactory *factory, GtkListItem *row)
{
  GtkWidget *box = gtk_list_item_get_child (row);
  gpointer item = gtk_list_item_get_item (row);
  g_autofree char *detail = NULL;
  if (KP_IS_PROGRAMME (item))
    detail = g_strdup (_ ("Programme"));
  else if (KP_IS_PROCEDURE (item))
    detail = kp_format_duration_short (KP_PROCEDURE (item)->minutes);

  kp_layout_set_text (gtk_widget_get_first_child (box), name_of (item));
  kp_layout_set_text (gtk_widget_get_last_child (box), detail);
}

static void
pick (KpSuggestions *self, guint position)
{
  gtk_single_selection_set_selected (self->selection, position);
  g_signal_emit (self, picked_signal, 0);
}

static void
kp_suggestions_class_init (KpSuggestionsClass *klass)
{
  picked_signal = g_signal_new ("picked", KP_TYPE_SUGGESTIONS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
kp_suggestions_init (KpSuggestions *self)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_row), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), NULL);

  self->items = g_list_store_new (G_TYPE_OBJECT);
  self->selection = gtk_single_selection_new (G_LIST_MODEL (self->items));
  self->list = gtk_list_view_new (GTK_SELECTION_MODEL (self->selection), factory);
  gtk_list_view_set_single_click_activate (GTK_LIST_VIEW (self->list), TRUE);
  kp_layout_set_name (self->list, _ ("Suggestions"));
  g_signal_connect_swapped (self->list, "activate", G_CALLBACK (pick), self);

  gtk_popover_set_child (GTK_POPOVER (self),
                         g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                       GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                                       "max-content-height", MOST_HEIGHT, "child", self->list,
                                       NULL));
  gtk_widget_add_css_class (GTK_WIDGET (self), "suggestions");
}

KpSuggestions *
kp_suggestions_new (void)
{
  return g_object_new (KP_TYPE_SUGGESTIONS, "autohide", FALSE, "has-arrow", FALSE, "can-focus",
                       FALSE, "halign", GTK_ALIGN_START, NULL);
}

void
kp_suggestions_offer (KpSuggestions *self, const GPtrArray *items, const char *query)
{
  GtkWidget *widget = GTK_WIDGET (self);
  g_autoptr (GPtrArray) ranked = kp_search_rank (items, name_of, query);
  g_list_store_splice (self->items, 0, g_list_model_get_n_items (G_LIST_MODEL (self->items)),
                       ranked->pdata, ranked->len);
  gtk_widget_set_size_request (
      widget, MAX (LEAST_WIDTH, gtk_widget_get_allocated_width (gtk_widget_get_parent (widget))),
      -1);
  gtk_widget_set_visible (widget, ranked->len > 0);
  kp_suggestions_move (self, -(int) ranked->len);
}

gpointer
kp_suggestions_get_highlighted (KpSuggestions *self)
{
  return gtk_widget_get_visible (GTK_WIDGET (self))
             ? gtk_single_selection_get_selected_item (self->selection)
             : NULL;
}

void
kp_suggestions_move (KpSuggestions *self, int rows)
{
  int count = (int) g_list_model_get_n_items (G_LIST_MODEL (self->items));
  if (count == 0)
    return;

  int wanted = (int) gtk_single_selection_get_selected (self->selection) + rows;
  guint position = CLAMP (wanted, 0, count - 1);
  gtk_single_selection_set_selected (self->selection, position);
  gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", position);
}
