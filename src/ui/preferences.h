/* The window of preferences. What a dialog asks each time, such as the paper, stays there. */

#pragma once

#include <adwaita.h>

void kp_preferences_present (GtkWindow *parent);

/* Keeps @manager in the preferred style, light or dark, for as long as it lives. */
void kp_preferences_follow_style (AdwStyleManager *manager);
