/* What GTK 4.8's drop-down lacks for the keyboard and for screen readers. These reach into its
 * widgets; if those are not as expected, it stays as it is. */

#pragma once

#include <gtk/gtk.h>

/* The focus goes to a button inside the drop-down, which has no name. This gives it the drop-down's
 * accessible label, and the chosen item as its description. It also cuts long items short, which
 * would push the window off the screen. Call it once for each, after setting any expression. */
void kp_drop_down_adapt (GtkDropDown *drop_down);

/* Lets any part of a name be typed as soon as the list is open; GTK matches only its start. Call it
 * after each new model. */
void kp_drop_down_search_anywhere (GtkDropDown *drop_down);
