/* Sets its children in lines, as words are set. GtkFlowBox would put them in columns. */

#pragma once

#include <gtk/gtk.h>

#define KP_TYPE_WRAP_BOX (kp_wrap_box_get_type ())
G_DECLARE_FINAL_TYPE (KpWrapBox, kp_wrap_box, KP, WRAP_BOX, GtkWidget)

/* Add to it with gtk_widget_set_parent(). */
GtkWidget *kp_wrap_box_new (int spacing);
