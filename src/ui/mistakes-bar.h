/* A banner that points at mistakes in the set-up. */

#pragma once

#include "ui/document.h"

#define KP_TYPE_MISTAKES_BAR (kp_mistakes_bar_get_type ())
G_DECLARE_FINAL_TYPE (KpMistakesBar, kp_mistakes_bar, KP, MISTAKES_BAR, AdwBin)

/* It hides itself when there are none, or when it is closed, and then costs edits nothing. */
GtkWidget *kp_mistakes_bar_new (KpDocument *document);
