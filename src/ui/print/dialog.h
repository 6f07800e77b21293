#pragma once

#include "ui/document.h"

/* Chooses a document, whom and which days, and prints or exports it. */
void kp_print_dialog_present (GtkWindow *parent, KpDocument *document);

/* Goes straight to the printer's dialog with the cards of the selected patients, in the style that
 * was used last. */
void kp_print_selected_cards (GtkWindow *parent, KpDocument *document);

/* Likewise for those of @patients whose cards have changed, with the changes marked. */
void kp_print_changed_cards (GtkWindow *parent, KpDocument *document, GPtrArray *patients);
