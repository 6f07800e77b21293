/* A banner that points at mistakes in the set-up. */

#pragma once

#include "ui/document.h"

#define KP_TYPE_MISTAKES_BAR (kp_mistakes_bar_get_type ())
G_DECLARE_FINAL_TYPE (KpMistakesBar, kp_mistakes_bar, KP, MISTAKES_BAR, AdwBin)

/* It starts hidden, and while it is hidden it costs edits nothing. */
GtkWidget *kp_mistakes_bar_new (KpDocument *document);

/* Shows it if there are mistakes, unless it would say again what the user has put away. */
void kp_mistakes_bar_check (KpMistakesBar *self);
