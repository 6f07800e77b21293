/* The lines and dots that a diagram and its legend share. */

#pragma once

#include "draw/graph/marks.h"

typedef struct
{
  KpColor color;
  double width;
  gboolean dashed;
} KpStroke;

KpColor kp_mark_get_color (const KpPainter *painter, KpMark mark);
gboolean kp_mark_is_loss (KpMark mark);

/* Of a link without a mark. The more links there are, the fainter each. */
KpStroke kp_stroke_for_link (const KpPainter *painter, gboolean matched, gboolean lost,
                             int n_links);
void kp_stroke_draw_curve (cairo_t *cr, KpStroke stroke, double x1, double y1, double x2,
                           double y2);

KpBox kp_box_around (double x, double y, double radius);
/* A session is round and a slot square. Filled, it is placed or full. */
void kp_paint_dot (KpPainter *painter, KpBox box, gboolean is_slot, gboolean filled, KpColor color);
