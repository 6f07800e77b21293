/* The list that drops from an entry as a name is typed. The focus stays in the entry. */

#pragma once

#include <gtk/gtk.h>

#define KP_TYPE_SUGGESTIONS (kp_suggestions_get_type ())
G_DECLARE_FINAL_TYPE (KpSuggestions, kp_suggestions, KP, SUGGESTIONS, GtkPopover)

/* Signal: picked (), when an item is clicked; it is then the highlighted one. */

KpSuggestions *kp_suggestions_new (void);

/* Lists those of @items, records or GtkStringObjects, that match @query, and highlights the best.
 * Closes if there is none. */
void kp_suggestions_offer (KpSuggestions *self, const GPtrArray *items, const char *query);

/* NULL while it is closed. */
gpointer kp_suggestions_get_highlighted (KpSuggestions *self);
void kp_suggestions_move (KpSuggestions *self, int rows);
