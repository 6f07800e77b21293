/* The font of everything that is printed or exported. */

#pragma once

#include <pango/pangocairo.h>

/* A context whose text is @size units high. It is unhinted, so that text measures the same on every
 * kind of surface. */
PangoContext *kp_paper_font_new_context (double size);
