/* The house's logo, which the plan holds as a PNG image in base64. */

#pragma once

#include <cairo.h>
#include <glib.h>

/* The longest side of a logo, in pixels. */
#define KP_LOGO_MAX_PIXELS 2000

/* NULL if @base64 is NULL, is no PNG image, or is larger than that. */
cairo_surface_t *kp_logo_decode (const char *base64);

/* Draws it as large as fits, at the right of a box at the origin. */
void kp_logo_draw (cairo_surface_t *logo, cairo_t *cr, double width, double height);
