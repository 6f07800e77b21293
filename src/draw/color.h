/* Colours for cairo, and the colour of a procedure, which is the same in every view. */

#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct
{
  double red, green, blue, alpha;
} KpColor;

/* An opaque colour from 0xRRGGBB. */
KpColor kp_color_from_rgb (guint32 rgb);

/* @from with a @share (0 to 1) of @to in it. */
KpColor kp_color_mix (KpColor from, KpColor to, double share);

KpColor kp_color_with_alpha (KpColor color, double alpha);
void kp_color_set_source (cairo_t *cr, KpColor color);

/* The colour written as "#rrggbb" in @text, or else the automatic one for the procedure at
 * @position in the plan's list. */
KpColor kp_color_for_procedure (const char *text, guint position);
