#include "config.h"

#include "draw/graph/plot.h"

#include <glib/gi18n.h>
#include <math.h>

#define FIRST_DECADE (-4)

/* Lengths, at the usual size of text. */
#define LEFT_MARGIN 64
#define RIGHT_MARGIN 36
#define TOP_MARGIN 40
#define BOTTOM_MARGIN 44
#define LABEL_HEIGHT 18

KpPlotAxes
kp_plot_choose_axes (const KpPlotSeries *series, int n_series)
{
  KpPlotAxes axes = { .first_decade = -1, .last_decade = FIRST_DECADE + 1, .low = G_MAXINT64 };

  for (int i = 0; i < n_series; i++)
    {
      for (guint k = 0; k < series[i].points->len; k++)
        {
          KpPlotPoint point = g_array_index (series[i].points, KpPlotPoint, k);
          double decade = log10 (MAX (point.seconds, pow (10, FIRST_DECADE)));

          axes.first_decade = MIN (axes.first_decade, (int) floor (decade));
          axes.last_decade = MAX (axes.last_decade, (int) ceil (decade));
          axes.low = MIN (axes.low, point.score);
          axes.high = MAX (axes.high, point.score);
        }
      if (series[i].bound > 0 && (axes.bound == 0 || series[i].bound < axes.bound))
        axes.bound = series[i].bound;
    }
  axes.last_decade = MAX (axes.last_decade, axes.first_decade + 1);
  axes.high = MAX (MAX (axes.high, axes.bound), 1);
  axes.low = MIN (axes.low, axes.high - 1);

  return axes;
}

KpColor
kp_plot_get_color (int index)
{
  return kp_color_for_procedure (NULL, index);
}

static double
get_x (const KpPlotAxes *axes, KpBox area, double seconds)
{
  double decade = log10 (MAX (seconds, pow (10, axes->first_decade)));

  return area.x
         + area.width * (decade - axes->first_decade) / (axes->last_decade - axes->first_decade);
}

static double
get_y (const KpPlotAxes *axes, KpBox area, gint64 score)
{
  return round (area.y
                + area.height * log1p ((double) (axes->high - score))
                      / log1p ((double) (axes->high - axes->low)));
}

/* A line of text to the left of @area, about the height @y. */
static KpBox
get_margin_box (const KpPainter *painter, KpBox area, double y)
{
  double width = LEFT_MARGIN * painter->unit, height = LABEL_HEIGHT * painter->unit;

  return (KpBox){ area.x - width, y - height / 2, width - 8, height };
}

static void
paint_level (const KpPlotAxes *axes, KpPainter *painter, KpBox area, gint64 score)
{
  g_autofree char *label = g_strdup_printf ("%'lld", (long long) score);
  double y = get_y (axes, area, score);

  kp_painter_fill (painter, (KpBox){ area.x, y, area.width, 1 }, 0, painter->palette.line);
  kp_painter_write (painter, KP_FONT_SMALL, label, get_margin_box (painter, area, y), 1,
                    painter->palette.faint_text);
}

static void
paint_axes (const KpPlotAxes *axes, KpPainter *painter, KpBox area)
{
  const KpPalette *palette = &painter->palette;
  double bottom = area.y + area.height, line = LABEL_HEIGHT * painter->unit;

  paint_level (axes, painter, area, axes->high);
  paint_level (axes, painter, area, axes->low);
  for (gint64 gap = 1; gap < axes->high - axes->low; gap *= 10)
    {
      double y = get_y (axes, area, axes->high - gap);

      if (MIN (y - area.y, bottom - y) >= line)
        paint_level (axes, painter, area, axes->high - gap);
    }
  for (int decade = axes->first_decade; decade <= axes->last_decade; decade++)
    {
      g_autofree char *label = g_strdup_printf ("%g", pow (10, decade));
      double x = round (get_x (axes, area, pow (10, decade)));

      kp_painter_fill (painter, (KpBox){ x, area.y, 1, area.height }, 0, palette->line);
      kp_painter_write (painter, KP_FONT_SMALL, label, (KpBox){ x - 40, bottom + 4, 80, line }, 0.5,
                        palette->faint_text);
    }
  kp_painter_write (painter, KP_FONT_SMALL_BOLD, _ ("Score"),
                    get_margin_box (painter, area, area.y - line - 5), 1, palette->faint_text);
  kp_painter_write (painter, KP_FONT_SMALL_BOLD, _ ("Seconds"),
                    (KpBox){ area.x, bottom + 4 + line, area.width, line }, 0.5,
                    palette->faint_text);
}

static void
paint_bound (const KpPlotAxes *axes, KpPainter *painter, KpBox area)
{
  static const double dashes[] = { 5, 4 };
  g_autofree char *label =
      /* Translators: a score. */
      g_strdup_printf (_ ("No schedule scores more than %'lld"), (long long) axes->bound);
  double y = get_y (axes, area, axes->bound) + 0.5, line = LABEL_HEIGHT * painter->unit;
  cairo_t *cr = painter->cr;

  kp_color_set_source (cr, painter->palette.faint_text);
  cairo_set_line_width (cr, 1);
  cairo_set_dash (cr, dashes, G_N_ELEMENTS (dashes), 0);
  cairo_move_to (cr, area.x, y);
  cairo_rel_line_to (cr, area.width, 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
  kp_painter_write (painter, KP_FONT_SMALL, label,
                    (KpBox){ area.x + 6, y - line - 6, area.width, line }, 0,
                    painter->palette.faint_text);
}

/* A score holds until the next is found. Later series are thinner, so that equal ones all show. */
static void
paint_series (const KpPlotAxes *axes, const GArray *points, KpColor color, double width,
              KpPainter *painter, KpBox area)
{
  cairo_t *cr = painter->cr;
  double x = 0, y = 0;

  kp_color_set_source (cr, color);
  cairo_set_line_width (cr, width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_new_path (cr);
  for (guint k = 0; k < points->len; k++)
    {
      x = get_x (axes, area, g_array_index (points, KpPlotPoint, k).seconds);
      if (k > 0)
        cairo_line_to (cr, x, y);
      y = get_y (axes, area, g_array_index (points, KpPlotPoint, k).score);
      cairo_line_to (cr, x, y);
    }
  cairo_stroke (cr);
  cairo_arc (cr, x, y, 1.5 * width + 1.5, 0, 2 * G_PI);
  cairo_fill (cr);
}

void
kp_plot_paint (const KpPlotSeries *series, int n_series, KpPainter *painter, KpBox box)
{
  KpPlotAxes axes = kp_plot_choose_axes (series, n_series);
  double unit = painter->unit;
  KpBox area = { box.x + LEFT_MARGIN * unit, box.y + TOP_MARGIN * unit,
                 box.width - (LEFT_MARGIN + RIGHT_MARGIN) * unit,
                 box.height - (TOP_MARGIN + BOTTOM_MARGIN) * unit };

  if (series[0].points->len == 0)
    {
      kp_painter_write (painter, KP_FONT_NAME, _ ("Run the methods to see their scores rise"), box,
                        0.5, painter->palette.faint_text);
      return;
    }
  paint_axes (&axes, painter, area);
  if (axes.bound > 0)
    paint_bound (&axes, painter, area);
  for (int i = 0; i < n_series; i++)
    if (series[i].points->len > 0)
      paint_series (&axes, series[i].points, kp_plot_get_color (i), 1.75 + 0.6 * (n_series - 1 - i),
                    painter, area);
}
