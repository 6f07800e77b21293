/* The ruler and the names of the rows. */

#include "config.h"

#include "draw/gantt/paint.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/gantt/load.h"

#define INSET 12
#define LINE_HEIGHT 17
#define METER_WIDTH 64
#define METER_HEIGHT 4
#define MEAL_STRIP 5
#define NOW_OVER_BARS 0.25

KpBox
kp_chart_get_meal_box (const KpChart *chart, const KpBand *band)
{
  KpBox box = kp_chart_get_span_box (chart, NULL, band->from, band->to);

  /* With several days, their names take the upper half, and a meal is a strip under the hours. */
  box.height = round (chart->ruler_height / 2) - 4;
  box.y = chart->axis.n_days > 1 ? chart->ruler_height - box.height - 3 : 4;
  return box;
}

static void
paint_meals (const KpChart *chart, KpPainter *painter)
{
  const KpPalette *palette = &painter->palette;

  for (guint i = 0; i < chart->bands->len; i++)
    {
      const KpBand *band = &g_array_index (chart->bands, KpBand, i);
      const KpWindow *window = band->record;
      KpBox box = kp_chart_get_meal_box (chart, band);
      KpColor plate = kp_color_mix (palette->meal, palette->warning, 0.1);
      const char *name;

      if (band->kind != KP_BAND_BREAK)
        continue;
      if (chart->axis.n_days > 1)
        {
          kp_painter_fill (
              painter,
              (KpBox){ box.x, chart->ruler_height - 1 - MEAL_STRIP, box.width, MEAL_STRIP }, 0,
              plate);
          continue;
        }
      name = window->name != NULL ? window->name : _ ("Break");
      kp_painter_fill (painter, box, 5, plate);
      box.width = MIN (box.x + box.width, chart->width) - MAX (box.x, chart->names_width);
      box.x = MAX (box.x, chart->names_width);
      kp_painter_write (painter,
                        kp_painter_measure (painter, KP_FONT_SMALL, name) < box.width - 2
                            ? KP_FONT_SMALL
                            : KP_FONT_TIGHT,
                        name, box, 0.5, kp_color_mix (palette->warning, palette->text, 0.4));
    }
}

static void
paint_hours (const KpChart *chart, KpPainter *painter, KpDay day)
{
  const KpAxis *axis = &chart->axis;
  int tick = kp_chart_get_tick (chart);
  KpBox whole = kp_chart_get_span_box (chart, NULL, kp_moment (day, 0), kp_moment (day + 1, 0));
  double half = chart->ruler_height / 2;

  for (int time = (axis->opens + tick - 1) / tick * tick; time < axis->closes; time += tick)
    {
      double x = kp_chart_get_x (chart, kp_moment (day, time));
      KpFont font = time % KP_HOUR == 0 && tick < KP_HOUR ? KP_FONT_SMALL_BOLD : KP_FONT_SMALL;
      g_autofree char *text = NULL;
      double width;

      if (x < 0 || x > chart->width)
        continue;
      text = kp_format_time (time);
      width = kp_painter_measure (painter, font, text);
      kp_painter_fill (painter, (KpBox){ x, chart->ruler_height - 4, 1, 4 }, 0,
                       painter->palette.line);
      if (x - width / 2 > MAX (whole.x, chart->names_width)
          && x + width / 2 < MIN (whole.x + whole.width, chart->width))
        kp_painter_write (painter, font, text, (KpBox){ x - width / 2, half, width, half - 3 }, 0,
                          painter->palette.faint_text);
    }
}

static void
paint_day (const KpChart *chart, KpPainter *painter, KpDay day, gboolean is_today)
{
  KpBox box = kp_chart_get_span_box (chart, NULL, kp_moment (day, 0), kp_moment (day + 1, 0));
  KpColor color = is_today ? painter->palette.accent : painter->palette.text;
  double half = chart->ruler_height / 2;
  double left = MAX (box.x, chart->names_width), right = MIN (box.x + box.width, chart->width);

  if (chart->overview)
    {
      g_autofree char *weekday = kp_format_weekday (kp_day_weekday (day), TRUE);
      g_autofree char *number = NULL;
      int year, month, day_of_month;

      kp_day_to_ymd (day, &year, &month, &day_of_month);
      number = g_strdup_printf ("%d", day_of_month);
      kp_painter_write (painter, KP_FONT_SMALL, weekday, (KpBox){ box.x, 4, box.width, half - 4 },
                        0.5, painter->palette.faint_text);
      kp_painter_write (painter, KP_FONT_HEADING, number,
                        (KpBox){ box.x, half - 2, box.width, half - 2 }, 0.5, color);
    }
  else
    {
      g_autofree char *date = kp_format_day (day, KP_DATE_SHORT);

      kp_painter_write (painter, KP_FONT_HEADING, date, (KpBox){ left, 2, right - left, half }, 0.5,
                        color);
    }
  if (day > chart->axis.first_day && (!chart->overview || kp_day_weekday (day) == 0))
    kp_painter_fill (painter, (KpBox){ box.x, 0, 1, chart->ruler_height }, 0,
                     painter->palette.line);
}

static gboolean
shows_now (const KpChart *chart, KpMoment now)
{
  return !chart->overview && now != KP_NO_START
         && kp_axis_has_day (&chart->axis, kp_moment_day (now))
         && kp_moment_time (now) >= chart->axis.opens && kp_moment_time (now) <= chart->axis.closes;
}

void
kp_chart_paint_now (const KpChart *chart, KpPainter *painter, KpMoment now, double alpha)
{
  if (shows_now (chart, now))
    kp_painter_fill (painter,
                     (KpBox){ kp_chart_get_x (chart, now) - 1, chart->ruler_height, 2,
                              MIN (chart->height, chart->rows_height) },
                     0, kp_color_with_alpha (painter->palette.error, alpha));
}

static void
paint_ruler (const KpChart *chart, KpPainter *painter, KpMoment now)
{
  KpDay last = kp_chart_get_day_at (chart, chart->width);

  kp_painter_fill (painter, (KpBox){ 0, chart->ruler_height - 1, chart->width, 1 }, 0,
                   painter->palette.line);
  kp_painter_clip (
      painter, (KpBox){ chart->names_width, 0, chart->width - chart->names_width, chart->height });
  paint_meals (chart, painter);
  for (KpDay day = kp_chart_get_day_at (chart, chart->names_width); day <= last; day++)
    {
      if (chart->axis.n_days > 1 || chart->overview)
        paint_day (chart, painter, day, now != KP_NO_START && day == kp_moment_day (now));
      if (!chart->overview)
        paint_hours (chart, painter, day);
    }
  kp_chart_paint_now (chart, painter, now, NOW_OVER_BARS);
  if (shows_now (chart, now))
    kp_painter_fill (painter,
                     (KpBox){ kp_chart_get_x (chart, now) - 4, chart->ruler_height - 5, 8, 8 }, 4,
                     painter->palette.error);
  cairo_restore (painter->cr);
}

static void
paint_load (KpChart *chart, KpPainter *painter, KpRow *row, KpBox line)
{
  const KpPalette *palette = &painter->palette;
  KpLoad load = kp_row_get_load (row, &chart->axis);
  double share = kp_load_get_share (load);
  KpBox meter = { line.x, round (line.y + (line.height - METER_HEIGHT) / 2),
                  METER_WIDTH * painter->unit, METER_HEIGHT };
  g_autofree char *text = NULL;

  if (row->owner->kind == KP_KIND_PATIENT)
    text = g_strdup_printf (ngettext ("%d appointment", "%d appointments", load.appointments),
                            load.appointments);
  else if (load.offered == 0)
    text = g_strdup (row->owner->kind == KP_KIND_ROOM ? _ ("Closed") : _ ("Off duty"));
  else
    {
      text = kp_load_format (load, row->owner);
      if (painter->high_contrast)
        kp_painter_outline (painter, kp_box_grow (meter, 1, 1), METER_HEIGHT, 1, palette->line);
      else
        kp_painter_fill (painter, meter, METER_HEIGHT / 2.0, palette->line);
      line.x += meter.width + 6;
      line.width -= meter.width + 6;
      meter.width *= share;
      kp_painter_fill (painter, meter, METER_HEIGHT / 2.0,
                       share >= KP_NEARLY_FULL ? palette->warning : palette->accent);
    }
  kp_painter_write (painter, KP_FONT_SMALL, text, line, 0, palette->faint_text);
}

static void
paint_name (KpChart *chart, KpPainter *painter, KpRow *row)
{
  KpBox cell = kp_chart_get_span_box (chart, row, 0, 0);
  double height = round (LINE_HEIGHT * painter->unit);
  double needed = chart->overview ? cell.height : 2 * height + 4;
  /* In a high row the name stays in sight for as long as the row does. */
  double top = MIN (MAX (cell.y, chart->ruler_height), cell.y + cell.height - needed);
  KpBox line = { INSET, top + 4, chart->names_width - INSET - 6, height };
  const char *name = kp_record_get_name (row->owner);
  gboolean selected =
      kp_chart_is_selected (chart, row->owner) || row->owner == (KpRecord *) chart->focus.patient;

  cell.x = 0;
  cell.width = chart->names_width;
  if (selected)
    kp_painter_fill (painter, cell, 0, kp_color_with_alpha (painter->palette.accent, 0.14));
  if (chart->overview)
    line.y = top + (needed - height) / 2;
  /* On paper no tooltip gives the rest of a long name, so it takes the place of the load. */
  if (chart->on_paper && kp_painter_measure (painter, KP_FONT_NAME, name) > line.width)
    kp_painter_write_wrapped (painter, KP_FONT_SMALL, name,
                              (KpBox){ line.x, line.y, line.width, cell.y + cell.height - line.y },
                              painter->palette.text);
  else
    {
      kp_painter_write (painter, selected ? KP_FONT_HEADING : KP_FONT_NAME, name, line, 0,
                        painter->palette.text);
      if (chart->overview)
        return;
      line.y += height - 2;
      paint_load (chart, painter, row, line);
    }
  kp_painter_fill (painter, (KpBox){ 0, cell.y + cell.height, cell.width, 1 }, 0,
                   painter->palette.line);
}

void
kp_chart_paint_frame (KpChart *chart, KpPainter *painter, KpMoment now)
{
  KpBox names = { 0, chart->ruler_height, chart->names_width, kp_chart_get_body (chart).height };
  int first, end;

  kp_chart_get_visible_rows (chart, &first, &end);
  kp_painter_clip (painter, names);
  for (int i = first; i < end; i++)
    paint_name (chart, painter, &chart->rows[i]);
  cairo_restore (painter->cr);
  kp_painter_fill (painter, (KpBox){ chart->names_width - 1, 0, 1, chart->height }, 0,
                   painter->palette.line);
  paint_ruler (chart, painter, now);
}
