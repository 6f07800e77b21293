/* What the chart and the graph are drawn with: a palette, cached text and a few shapes. */

#pragma once

#include <pango/pangocairo.h>

#include "draw/palette.h"

typedef struct
{
  double x, y, width, height;
} KpBox;

typedef enum
{
  KP_FONT_NAME,
  KP_FONT_HEADING,
  KP_FONT_SMALL,
  KP_FONT_SMALL_BOLD,
  KP_FONT_TIGHT,
  KP_N_FONTS,
} KpFont;

#define KP_MOST_HATCH_SPACING 16

typedef struct
{
  cairo_t *cr; /* between kp_painter_begin() and the end of that drawing */
  KpLook look;
  gboolean high_contrast; /* shapes that a tint would tell apart get an outline too */
  KpPalette palette;
  double unit; /* 1 at the usual size of text: lengths that hold text are multiplied by it */

  /*< private >*/
  PangoContext *context;
  PangoFontDescription *fonts[KP_N_FONTS];
  GHashTable *layouts[KP_N_FONTS];
  cairo_pattern_t *hatches[KP_MOST_HATCH_SPACING + 1];
  double hatch_scale;
} KpPainter;

/* Text is in the font of @context, or with NULL in one that suits paper. */
KpPainter *kp_painter_new (PangoContext *context, KpLook look);
void kp_painter_free (KpPainter *painter);
void kp_painter_set_high_contrast (KpPainter *painter, gboolean high_contrast);
void kp_painter_begin (KpPainter *painter, cairo_t *cr);

/* @color as it should appear in the painter's look. */
KpColor kp_painter_adapt (const KpPainter *painter, KpColor color);

void kp_painter_fill (KpPainter *painter, KpBox box, double radius, KpColor color);
/* The line lies inside @box. */
void kp_painter_outline (KpPainter *painter, KpBox box, double radius, double thickness,
                         KpColor color);
void kp_painter_hatch (KpPainter *painter, KpBox box, int spacing, KpColor color);
/* Saves the state of the context and clips it to @box; cairo_restore() ends that. */
void kp_painter_clip (KpPainter *painter, KpBox box);

double kp_painter_measure (KpPainter *painter, KpFont font, const char *text);

/* Writes one line in the middle of @box's height, cut short with an ellipsis if it is too long.
 * @align is 0 for the left and 1 for the right. */
void kp_painter_write (KpPainter *painter, KpFont font, const char *text, KpBox box, double align,
                       KpColor color);

/* As many lines as @box holds. */
void kp_painter_write_wrapped (KpPainter *painter, KpFont font, const char *text, KpBox box,
                               KpColor color);

/* Writes wrapped text on a plate, under @beside or else over it, and inside @within. */
void kp_painter_callout (KpPainter *painter, const char *heading, const char *text, KpBox beside,
                         KpBox within, KpColor color);

gboolean kp_box_contains (KpBox box, double x, double y);
KpBox kp_box_grow (KpBox box, double across, double down);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpPainter, kp_painter_free)
