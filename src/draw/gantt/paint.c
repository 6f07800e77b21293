#include "config.h"

#include "draw/gantt/paint.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/gantt/bars.h"
#include "draw/gantt/load.h"

#define CLOSURE_HATCH 8
#define TIGHT_COLOR 0xff9a1f
#define LOOSE_COLOR 0x3584e4

/* Zoomed in, a band can be thousands of pixels wide, and a room of many places as high. */
static KpBox
crop (const KpChart *chart, KpBox box)
{
  KpBox body = kp_box_grow (kp_chart_get_body (chart), CLOSURE_HATCH, CLOSURE_HATCH);
  double left = MAX (box.x, body.x), top = MAX (box.y, body.y);

  return (KpBox){ left, top, MIN (box.x + box.width, body.x + body.width) - left,
                  MIN (box.y + box.height, body.y + body.height) - top };
}

void
kp_paint_closure (KpPainter *painter, KpBox box)
{
  const KpPalette *palette = &painter->palette;

  kp_painter_fill (painter, box, 0, palette->closed);
  kp_painter_hatch (painter, box, CLOSURE_HATCH, kp_color_with_alpha (palette->faint_text, 0.35));
  kp_painter_outline (painter, box, 0, 1, kp_color_with_alpha (palette->faint_text, 0.5));
}

void
kp_paint_place (KpPainter *painter, KpBox box)
{
  double radius = box.width > 4 * KP_BAR_RADIUS ? KP_BAR_RADIUS : 0;

  kp_painter_fill (painter, box, radius, kp_color_with_alpha (painter->palette.valid, 0.24));
  kp_painter_outline (painter, box, radius, 1, painter->palette.valid);
}

static void
paint_closure (const KpChart *chart, KpPainter *painter, KpBox box, const char *text)
{
  const KpPalette *palette = &painter->palette;
  double width = kp_painter_measure (painter, KP_FONT_SMALL_BOLD, text) + 12;
  double height = 16 * painter->unit;

  box = crop (chart, box);
  if (box.width <= 0 || box.height <= 0)
    return;
  kp_paint_closure (painter, box);
  if (width < box.width)
    {
      KpBox plate = { round (box.x + (box.width - width) / 2),
                      round (box.y + (box.height - height) / 2), width, height };

      kp_painter_fill (painter, plate, height / 2, palette->closed);
      kp_painter_write (painter, KP_FONT_SMALL_BOLD, text, plate, 0.5, palette->faint_text);
    }
}

static void
paint_open_times (KpChart *chart, KpPainter *painter, const KpRow *row)
{
  for (guint i = 0; i < row->bands->len; i++)
    {
      const KpBand *band = &g_array_index (row->bands, KpBand, i);

      if (band->kind != KP_BAND_PERIOD)
        kp_painter_fill (painter, kp_chart_get_span_box (chart, row, band->from, band->to), 0,
                         painter->palette.background);
    }
}

/* Just before the hours, where no bar covers it. */
static void
paint_sex (KpPainter *painter, const KpWindow *window, KpBox box)
{
  double width = 14 * painter->unit;

  if (window->sex != KP_SEX_ANY && box.width > 4 * width)
    kp_painter_write (painter, KP_FONT_NAME, window->sex == KP_SEX_FEMALE ? "♀" : "♂",
                      (KpBox){ box.x - width - 1, box.y, width, box.height }, 0.5,
                      painter->palette.faint_text);
}

static void
paint_row_marks (KpChart *chart, KpPainter *painter, const KpRow *row)
{
  for (guint i = 0; i < row->bands->len; i++)
    {
      const KpBand *band = &g_array_index (row->bands, KpBand, i);
      KpBox box = kp_chart_get_span_box (chart, row, band->from, band->to);

      if (band->kind == KP_BAND_HOURS)
        paint_sex (painter, band->record, box);
      else if (band->kind == KP_BAND_PERIOD)
        {
          paint_closure (chart, painter, box,
                         row->owner->kind == KP_KIND_ROOM ? _ ("Closed") : _ ("Away"));
          if (kp_chart_is_selected (chart, band->record))
            kp_painter_outline (painter, box, 0, 2, painter->palette.text);
        }
    }
}

static void
paint_grid (const KpChart *chart, KpPainter *painter, double height)
{
  const KpAxis *axis = &chart->axis;
  int tick = kp_chart_get_tick (chart);
  /* The lines of high contrast would cut the names that stand beside bars. */
  double strength = painter->high_contrast ? 0.5 : 1;
  KpDay last = kp_chart_get_day_at (chart, chart->width);

  for (KpDay day = kp_chart_get_day_at (chart, chart->names_width); day <= last; day++)
    {
      KpBox line = { kp_chart_get_x (chart, kp_moment (day, 0)), chart->ruler_height, 1, height };

      if (day > axis->first_day)
        kp_painter_fill (painter, line, 0, kp_color_with_alpha (painter->palette.faint_text, 0.55));
      for (int time = (axis->opens / tick + 1) * tick; time < axis->closes; time += tick)
        {
          line.x = kp_chart_get_x (chart, kp_moment (day, time));
          kp_painter_fill (
              painter, line, 0,
              kp_color_with_alpha (painter->palette.line, strength * (time % KP_HOUR ? 0.4 : 0.9)));
        }
    }
}

static void
paint_house_bands (KpChart *chart, KpPainter *painter, KpBandKind kind, double height)
{
  for (guint i = 0; i < chart->bands->len; i++)
    {
      const KpBand *band = &g_array_index (chart->bands, KpBand, i);
      KpBox box = kp_chart_get_span_box (chart, NULL, band->from, band->to);

      box.height = height;
      if (band->kind == kind && kind == KP_BAND_BREAK)
        kp_painter_fill (painter, box, 0, painter->palette.meal);
      else if (band->kind == kind)
        paint_closure (chart, painter, box, _ ("House closed"));
    }
}

static void
paint_load_cell (KpChart *chart, KpPainter *painter, KpRow *row, KpDay day)
{
  const KpPalette *palette = &painter->palette;
  KpLoad load = kp_row_get_day_load (row, &chart->axis, day);
  double share = kp_load_get_share (load);
  gboolean tight = share >= KP_NEARLY_FULL;
  g_autofree char *text = kp_load_format (load, row->owner);
  KpBox cell = kp_box_grow (
      kp_chart_get_span_box (chart, row, kp_moment (day, 0), kp_moment (day + 1, 0)), -1, -1);

  if (text != NULL)
    {
      /* A tight spot deepens as its last free minutes go, so that the full ones stand out. */
      double depth = tight ? 0.38 + 0.24 * (share - KP_NEARLY_FULL) / (1 - KP_NEARLY_FULL)
                           : 0.05 + 0.45 * share * share;

      kp_painter_fill (painter, cell, KP_BAR_RADIUS,
                       kp_color_mix (palette->background,
                                     kp_color_from_rgb (tight ? TIGHT_COLOR : LOOSE_COLOR), depth));
      if (painter->high_contrast)
        kp_painter_outline (painter, cell, KP_BAR_RADIUS, tight ? 2 : 1, palette->line);
      kp_painter_write (painter, tight ? KP_FONT_SMALL_BOLD : KP_FONT_SMALL, text, cell, 0.5,
                        load.used > 0 ? palette->text : palette->faint_text);
    }
  if (load.conflict)
    kp_paint_warning (painter, cell.x + cell.width - 6, cell.y + 6, palette->error);
}

static void
paint_overview (KpChart *chart, KpPainter *painter, int first, int end)
{
  KpDay last = kp_chart_get_day_at (chart, chart->width);

  for (int i = first; i < end; i++)
    for (KpDay day = kp_chart_get_day_at (chart, chart->names_width); day <= last; day++)
      paint_load_cell (chart, painter, &chart->rows[i], day);
}

static void
paint_timeline (KpChart *chart, KpPainter *painter, int first, int end)
{
  KpBox rows = kp_chart_get_body (chart);

  rows.height = MIN (rows.height, chart->rows_height - round (chart->scroll_y));
  kp_painter_fill (painter, rows, 0, painter->palette.closed);
  for (int i = first; i < end; i++)
    paint_open_times (chart, painter, kp_chart_get_row (chart, i));
  paint_house_bands (chart, painter, KP_BAND_BREAK, rows.height);
  paint_grid (chart, painter, rows.height);
  for (int i = first; i < end; i++)
    {
      KpBox row = kp_chart_get_span_box (chart, &chart->rows[i], 0, KP_NO_END);

      kp_painter_fill (painter, (KpBox){ rows.x, row.y + row.height, rows.width, 1 }, 0,
                       painter->palette.line);
      paint_row_marks (chart, painter, &chart->rows[i]);
    }
  paint_house_bands (chart, painter, KP_BAND_HOLIDAY, rows.height);
}

void
kp_chart_paint_ground (KpChart *chart, KpPainter *painter)
{
  int first, end;

  kp_chart_get_visible_rows (chart, &first, &end);
  kp_painter_fill (painter, (KpBox){ 0, 0, chart->width, chart->height }, 0,
                   painter->palette.background);
  kp_painter_clip (painter, kp_chart_get_body (chart));
  if (chart->overview)
    paint_overview (chart, painter, first, end);
  else
    paint_timeline (chart, painter, first, end);
  cairo_restore (painter->cr);
}

static KpEmphasis
get_emphasis (const KpChart *chart, const KpRow *row, const KpBar *bar, gboolean faded)
{
  KpEmphasis emphasis =
      faded || !kp_chart_wants_bar (chart, row, bar) ? KP_EMPHASIS_FADED : KP_EMPHASIS_NONE;

  for (guint i = 0; i < bar->n_members && g_hash_table_size (chart->focus.records) > 0; i++)
    {
      if (kp_chart_is_selected (chart, bar->members[i]))
        return KP_EMPHASIS_SELECTED;
      if (bar->members[i]->prescription->patient == chart->focus.patient)
        emphasis = KP_EMPHASIS_RELATED;
    }
  return emphasis;
}

void
kp_chart_paint_bars (KpChart *chart, KpPainter *painter, gboolean moving)
{
  gboolean faded = moving;
  int first, end;

  if (chart->overview)
    return;
  /* A patient's appointments are scattered over other rows, and would be lost among the rest. */
  faded |= chart->focus.appointment != NULL && chart->focus.patient != NULL
           && chart->row_kind != KP_KIND_PATIENT
           && kp_chart_locate (chart, chart->focus.appointment, NULL) != NULL;

  kp_chart_get_visible_rows (chart, &first, &end);
  kp_painter_clip (painter, kp_chart_get_body (chart));
  for (int i = first; i < end; i++)
    {
      const KpRow *row = kp_chart_get_row (chart, i);
      guint next, end_bar;

      for (kp_chart_get_visible_bars (chart, row, &next, &end_bar); next < end_bar; next++)
        {
          const KpBar *bar = &g_array_index (row->bars, KpBar, next);
          KpEmphasis emphasis = get_emphasis (chart, row, bar, faded);

          if (moving && emphasis != KP_EMPHASIS_RELATED)
            emphasis = emphasis == KP_EMPHASIS_SELECTED ? KP_EMPHASIS_FADED : KP_EMPHASIS_GREYED;
          kp_bar_paint (chart, painter, row, bar, bar->members[0]->prescription,
                        bar->members[0]->room, emphasis);
        }
    }
  cairo_restore (painter->cr);
}

void
kp_chart_paint (KpChart *chart, KpPainter *painter)
{
  kp_chart_paint_ground (chart, painter);
  kp_chart_paint_bars (chart, painter, FALSE);
  kp_chart_paint_frame (chart, painter, KP_NO_START);
}
