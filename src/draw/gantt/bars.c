#include "draw/gantt/bars.h"

#include <math.h>

#include "draw/gantt/labels.h"

/* While the chart is zoomed far out, a bar without room for a word is a plain block, or a pixel
 * more or less would give like bars different looks. */
#define FAR_OUT_SCALE 0.5
#define FAR_OUT_DETAILED_WIDTH 30
#define HATCH_SPACING 5
#define FADED_STRENGTH 0.45
#define FADED_TEXT 0.62
#define PLAIN_STRENGTH 0.72
#define OUTLINE_INK 0.45
#define HATCH_UNDER_WORDS 0.4 /* in high contrast, where a full line would cut the letters */

/* A procedure's colour may be too pale for a thin line. */
static KpColor
get_line_color (const KpPainter *painter, KpColor color)
{
  return painter->high_contrast ? kp_color_mix (color, painter->palette.text, OUTLINE_INK) : color;
}

void
kp_paint_whisker (KpPainter *painter, double from, double to, double y, KpColor color)
{
  if (to - from < 2)
    return;
  kp_painter_fill (painter, (KpBox){ from, round (y), to - from - 1, 1 }, 0, color);
  kp_painter_fill (painter, (KpBox){ to - 1, round (y) - 3, 1, 7 }, 0, color);
}

/* Closes the path and fills it, with a rim of the background that sets it off from any bar. */
static void
fill_with_halo (KpPainter *painter, KpColor color)
{
  cairo_t *cr = painter->cr;

  cairo_close_path (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cr, 2);
  kp_color_set_source (cr, painter->palette.background);
  cairo_stroke_preserve (cr);
  kp_color_set_source (cr, color);
  cairo_fill (cr);
}

void
kp_paint_warning (KpPainter *painter, double x, double y, KpColor color)
{
  cairo_t *cr = painter->cr;

  x = round (x);
  y = round (y);
  cairo_move_to (cr, x, y - 6.5);
  cairo_line_to (cr, x + 7, y + 5.5);
  cairo_line_to (cr, x - 7, y + 5.5);
  fill_with_halo (painter, color);
  kp_painter_fill (painter, (KpBox){ x - 0.75, y - 2, 1.5, 4 }, 0, painter->palette.background);
  kp_painter_fill (painter, (KpBox){ x - 0.75, y + 3, 1.5, 1.5 }, 0, painter->palette.background);
}

/* A drawing pin that is stuck into the point. */
static void
paint_pin (KpPainter *painter, double x, double y, KpColor color)
{
  static const double outline[][2] = { { 0, 0 },       { 0.6, -4 },  { 3.6, -4 },   { 1.8, -6.5 },
                                       { 1.8, -9.5 },  { 2.8, -11 }, { -2.8, -11 }, { -1.8, -9.5 },
                                       { -1.8, -6.5 }, { -3.6, -4 }, { -0.6, -4 } };
  cairo_t *cr = painter->cr;

  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_rotate (cr, G_PI / 5);
  for (guint i = 0; i < G_N_ELEMENTS (outline); i++)
    cairo_line_to (cr, outline[i][0], outline[i][1]);
  fill_with_halo (painter, color);
  cairo_restore (cr);
}

/* Its right corners are eased by a pixel: whole pixels fill many times faster than curves. */
static void
fill_block (KpPainter *painter, KpBox box, KpColor color)
{
  cairo_rectangle (painter->cr, box.x, box.y, box.width - 1, box.height);
  cairo_rectangle (painter->cr, box.x + box.width - 1, box.y + 1, 1, MAX (0, box.height - 2));
  kp_color_set_source (painter->cr, color);
  cairo_fill (painter->cr);
}

static void
paint_tick (KpPainter *painter, double x, double y, KpColor color)
{
  cairo_move_to (painter->cr, x - 4, y);
  cairo_rel_line_to (painter->cr, 3, 3);
  cairo_rel_line_to (painter->cr, 5, -6);
  cairo_set_line_width (painter->cr, 1.8);
  kp_color_set_source (painter->cr, color);
  cairo_stroke (painter->cr);
}

void
kp_paint_states (KpPainter *painter, const KpBar *bar, KpBox whole, KpEmphasis emphasis)
{
  const KpPalette *palette = &painter->palette;
  double right = whole.x + whole.width;

  if (emphasis == KP_EMPHASIS_SELECTED)
    kp_painter_outline (painter, kp_box_grow (whole, 1, 1), KP_BAR_RADIUS + 1,
                        painter->high_contrast ? 3.5 : 2, palette->text);
  else if (bar->conflict)
    kp_painter_outline (painter, whole, KP_BAR_RADIUS, 1.5, palette->error);
  else if (emphasis == KP_EMPHASIS_RELATED)
    kp_painter_outline (painter, whole, KP_BAR_RADIUS, painter->high_contrast ? 2 : 1,
                        palette->text);
  if (bar->conflict)
    kp_paint_warning (painter, right - MIN (6, whole.width / 2), whole.y + whole.height - 6,
                      palette->error);
  if (bar->attended)
    paint_tick (painter, right - MIN (7, whole.width / 2), whole.y + 8, palette->text);
  else if (bar->pinned)
    paint_pin (painter, right - MIN (9, whole.width / 2), whole.y + 8, palette->text);
}

void
kp_paint_block (KpPainter *painter, KpBox whole, double body_width, KpColor color)
{
  const KpPalette *palette = &painter->palette;
  gboolean grey = painter->look == KP_LOOK_GREY_PAPER;
  KpColor fill = kp_color_mix (palette->background, color, palette->tint);
  KpColor hatch = painter->high_contrast ? kp_color_with_alpha (palette->line, HATCH_UNDER_WORDS)
                  : grey                 ? palette->line
                                         : fill;
  KpBox body = { whole.x, whole.y, MIN (body_width, whole.width), whole.height };
  KpBox tail = { body.x + body.width, body.y + 1, whole.width - body.width - 1, body.height - 2 };

  if (whole.width > body.width)
    fill_block (painter, whole, kp_color_mix (palette->background, fill, 0.36));
  kp_painter_hatch (painter, tail, HATCH_SPACING, hatch);
  fill_block (painter, body, fill);
  kp_painter_fill (painter, (KpBox){ body.x, body.y, KP_BAR_EDGE, body.height }, 0, color);
  if (painter->high_contrast)
    kp_painter_outline (painter, whole, 0, 1, get_line_color (painter, color));
  else if (grey)
    kp_painter_outline (painter, whole, 0, 0.6, color);
}

/* One that is to bear a letter is as pale as any bar with words, and has its stripe below. */
static void
paint_plain_block (KpPainter *painter, KpBox box, KpColor color, gboolean lettered)
{
  const KpPalette *palette = &painter->palette;
  double stripe = MIN (KP_BAR_EDGE, box.height);

  kp_painter_fill (
      painter, box, 0,
      kp_color_mix (palette->background, color, lettered ? palette->tint : PLAIN_STRENGTH));
  if (lettered)
    kp_painter_fill (painter, (KpBox){ box.x, box.y + box.height - stripe, box.width, stripe }, 0,
                     color);
  if (painter->high_contrast)
    kp_painter_outline (painter, box, 0, 1, get_line_color (painter, color));
}

void
kp_bar_paint (const KpChart *chart, KpPainter *painter, const KpRow *row, const KpBar *bar,
              const KpPrescription *prescription, const KpRoom *room, KpEmphasis emphasis)
{
  const KpProcedure *procedure = prescription->procedure;
  const KpPalette *palette = &painter->palette;
  gboolean faded = emphasis == KP_EMPHASIS_FADED || emphasis == KP_EMPHASIS_GREYED;
  KpColor own = emphasis == KP_EMPHASIS_GREYED
                    ? palette->faint_text
                    : kp_color_for_procedure (procedure->color, procedure->record.index);
  KpColor color = kp_color_mix (palette->background, kp_painter_adapt (painter, own),
                                faded ? FADED_STRENGTH : 1);
  KpColor text = faded && !painter->high_contrast
                     ? kp_color_mix (palette->background, palette->text, FADED_TEXT)
                     : palette->text;
  KpBox body = kp_chart_get_bar_box (chart, row, bar), whole = body;
  double tail_end = kp_chart_get_x (chart, bar->tail_end);
  gboolean far_out = chart->axis.scale < FAR_OUT_SCALE, plain;

  if (body.y > chart->height || body.y + body.height < chart->ruler_height)
    return;
  if (row->owner->kind == KP_KIND_ROOM)
    whole.width = tail_end - body.x;
  else
    kp_paint_whisker (painter, body.x + body.width, tail_end, body.y + body.height * 0.85,
                      get_line_color (painter, color));
  whole.width = MAX (whole.width - 1, 1); /* leaves a seam between neighbours */

  plain = whole.width < (far_out ? FAR_OUT_DETAILED_WIDTH * painter->unit : KP_BAR_DETAILED_WIDTH);
  if (plain)
    paint_plain_block (painter, whole, color, !far_out);
  else
    kp_paint_block (painter, whole, body.width, color);
  if (!plain || !far_out)
    kp_label_write (&(KpLabel){ row, bar, prescription, room, text }, chart, painter, whole);
  kp_paint_states (painter, bar, whole, emphasis);
}
