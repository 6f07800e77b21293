/* The graph on sheets, and the plot of scores. */

#include "fixture.h"

#include <math.h>

#include "draw/graph/figure.h"
#include "draw/graph/paint.h"
#include "draw/graph/plot.h"

#define WIDTH 770 /* A4 on its side, within margins */
#define HEIGHT 500

/* Of the pixels, how many the sheet's drawing covers. */
static int
count_ink (KpFigure *figure, guint sheet)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  const guint32 *pixels = (gpointer) cairo_image_surface_get_data (surface);
  cairo_t *cr = cairo_create (surface);
  int ink = 0;

  kp_figure_draw (figure, sheet, cr);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_surface_flush (surface);
  /* Between the title and the legend. */
  for (int i = WIDTH * HEIGHT / 10; i < WIDTH * HEIGHT * 9 / 10; i++)
    ink += pixels[i] != 0;
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return ink;
}

static void
test_sheets (void)
{
  g_autoptr (KpPlan) example = load_sample ("paper-example");
  g_autoptr (KpPlan) many_rooms =
      kp_test_plan_random (1, &(KpTestSize){ .patients = 10, .rooms = 150, .days = 1 });
  KpFigureOptions options = { 0, KP_LAST_DAY, NULL, WIDTH, HEIGHT };
  g_autoptr (KpFigure) small = kp_figure_new (example, &options, NULL);
  g_autoptr (KpFigure) large = NULL;

  g_assert_cmpuint (kp_figure_count_sheets (small), ==, 1);
  g_assert_cmpint (count_ink (small, 0), >, 1000);

  options.first_day = 1;
  large = kp_figure_new (many_rooms, &options, NULL);
  g_assert_cmpuint (kp_figure_count_sheets (large), >, 1);
  for (guint sheet = 0; sheet < kp_figure_count_sheets (large); sheet++)
    g_assert_cmpint (count_ink (large, sheet), >, 1000);
}

/* Every key is there, in the same letters, however narrow the legend is. */
static void
test_legend_wraps (void)
{
  g_autoptr (KpPainter) painter = kp_painter_new (NULL, KP_LOOK_PAPER);
  static const int widths[] = { 2 * WIDTH, WIDTH * 3 / 5 };
  int ink[G_N_ELEMENTS (widths)] = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (widths); i++)
    {
      cairo_surface_t *surface =
          cairo_image_surface_create (CAIRO_FORMAT_ARGB32, widths[i], KP_LEGEND_HEIGHT);
      const guint32 *pixels = (gpointer) cairo_image_surface_get_data (surface);
      cairo_t *cr = cairo_create (surface);

      kp_painter_begin (painter, cr);
      kp_diagram_paint_legend (painter, (KpBox){ 0, 0, widths[i], KP_LEGEND_HEIGHT });
      cairo_surface_flush (surface);
      for (int at = 0; at < widths[i] * KP_LEGEND_HEIGHT; at++)
        ink[i] += (int) (pixels[at] >> 24);
      cairo_destroy (cr);
      cairo_surface_destroy (surface);
    }
  g_assert_cmpint (ink[0], >, 0);
  g_assert_cmpfloat_with_epsilon ((double) ink[1] / ink[0], 1, 0.02);
}

static void
test_axes_hold_every_point (void)
{
  static const KpPlotPoint runs[][2] = {
    { { 0, 0 }, { 0, 0 } },
    { { 0.00002, 3 }, { 0.0004, 3 } },
    { { 0.03, 1830 }, { 5.01, 2131 } },
    { { 0.5, 0 }, { 600, 100000000 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (runs); i++)
    {
      g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (KpPlotPoint));
      KpPlotSeries series = { g_array_append_vals (points, runs[i], 2), runs[i][1].score + 7 };
      KpPlotAxes axes = kp_plot_choose_axes (&series, 1);

      g_assert_cmpint (axes.low, <=, runs[i][0].score);
      g_assert_cmpint (axes.high, >=, series.bound);
      g_assert_cmpint (axes.low, <, axes.high);
      g_assert_cmpint (axes.first_decade, <, axes.last_decade);
      g_assert_cmpfloat (pow (10, axes.last_decade), >=, runs[i][1].seconds);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/graph/figure/sheets", test_sheets);
  g_test_add_func ("/graph/figure/legend-wraps", test_legend_wraps);
  g_test_add_func ("/graph/plot/axes-hold-every-point", test_axes_hold_every_point);
  return g_test_run ();
}
