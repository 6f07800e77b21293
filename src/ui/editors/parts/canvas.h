/* Drawing that the list rows, the week grid and the matrix of rules share. */

#pragma once

#include <adwaita.h>

/* A named colour of the theme, such as "accent_bg_color"; for NULL, the colour of text. */
GdkRGBA kp_canvas_color (GtkWidget *widget, const char *name, float opacity);

/* The colour of text, weakened as the style allows: less so in high contrast. */
typedef enum
{
  KP_INK_WASH,  /* behind cells and strips */
  KP_INK_SHADE, /* the same, marked */
  KP_INK_LINE,
  KP_INK_MINOR_TEXT,
} KpInk;

GdkRGBA kp_canvas_ink (GtkWidget *widget, KpInk ink);

/* A @length that holds text of the usual size, for the size that text has now. */
int kp_canvas_fit_text (GtkWidget *widget, int length);

void kp_canvas_fill (GtkSnapshot *snapshot, graphene_rect_t box, float radius, GdkRGBA color);

/* One line, centred in the height of @box and cut short to its width. @scale is Pango's. */
void kp_canvas_write (GtkWidget *widget, GtkSnapshot *snapshot, const char *text, double scale,
                      PangoAlignment alignment, graphene_rect_t box, GdkRGBA color);

int kp_canvas_measure (GtkWidget *widget, const char *text, double scale);
