/* Makes the list inside it one stop for Tab, with the arrow keys for going from row to row. GTK 4.8
 * stops at every row, so Tab would never get past a thousand patients. */

#pragma once

#include <adwaita.h>

#define KP_TYPE_TAB_STOP (kp_tab_stop_get_type ())
G_DECLARE_FINAL_TYPE (KpTabStop, kp_tab_stop, KP, TAB_STOP, AdwBin)

/* @child is a GtkListView or a GtkListBox, or holds one. */
GtkWidget *kp_tab_stop_new (GtkWidget *child);
