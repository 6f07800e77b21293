/* The base of a widget that draws only the part of itself that is scrolled into sight. It keeps the
 * two adjustments, and redraws when one moves; the subclass gives them their ranges. */

#pragma once

#include <gtk/gtk.h>

#define KP_TYPE_SCROLL_AREA (kp_scroll_area_get_type ())
G_DECLARE_DERIVABLE_TYPE (KpScrollArea, kp_scroll_area, KP, SCROLL_AREA, GtkWidget)

struct _KpScrollAreaClass
{
  GtkWidgetClass parent_class;

  /* May be NULL. */
  void (*scrolled) (KpScrollArea *self, GtkOrientation axis, double value);
};

/* Never NULL. */
GtkAdjustment *kp_scroll_area_get_adjustment (gpointer self, GtkOrientation axis);
