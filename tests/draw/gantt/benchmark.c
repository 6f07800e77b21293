/* A frame of the chart and the start of a drag, in a small house and a large one, side by side.
 * A frame is a hit test, the whole picture drawn in software, and its copy to the screen.
 *
 *   benchmark SMALL.kurplan LARGE.kurplan */

#include <stdio.h>
#include <time.h>

#include "draw/gantt/scene.h"
#include "files/plan-file.h"

#define WIDTH 1096 /* of the chart in a window of 1366 by 768 */
#define HEIGHT 630
#define N_SAMPLES 24 /* places spread evenly down the chart */
#define N_REPEATS 3
#define MOST_MILLISECONDS 16
#define MOST_RATIO 2

typedef struct
{
  const char *name;
  KpKind rows;
  int n_days;
  gboolean dragging;
} Scenario;

static const Scenario scenarios[] = {
  { "a frame of a day by room", KP_KIND_ROOM, 1 },
  { "a frame of a week by room", KP_KIND_ROOM, KP_WEEK_DAYS },
  { "a frame of a day by patient", KP_KIND_PATIENT, 1 },
  { "a frame that lights up the valid places of a day", KP_KIND_ROOM, 1, TRUE },
  { "a frame that lights up the valid places of a week", KP_KIND_ROOM, KP_WEEK_DAYS, TRUE },
};

static double
get_milliseconds (void)
{
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
}

static void
paint (const KpScene *scene, KpChart *chart, KpPainter *painter, cairo_t *screen)
{
  cairo_surface_t *image = kp_scene_render (scene, chart, painter, 1);

  cairo_set_source_surface (screen, image, 0, 0);
  cairo_paint (screen);
  cairo_set_source_rgb (screen, 0, 0, 0);
  cairo_surface_destroy (image);
}

static const KpBar *
find_bar_in_view (KpChart *chart)
{
  int first, end;

  kp_chart_get_visible_rows (chart, &first, &end);
  for (int i = (first + end) / 2; i < end; i++)
    {
      const GArray *bars = kp_chart_get_row (chart, i)->bars;

      if (bars->len > 0)
        return &g_array_index (bars, KpBar, bars->len / 2);
    }
  return NULL;
}

/* The mean over the samples of the quickest of each one's repeats. */
static double
measure (KpPlan *plan, const Scenario *scenario, cairo_t *screen)
{
  g_autoptr (KpPainter) painter = kp_painter_new (NULL, KP_LOOK_LIGHT);
  g_autoptr (KpChart) chart = NULL;
  KpDay first, last;
  double sum = 0;

  kp_plan_get_days (plan, &first, &last);
  chart = kp_chart_new (
      plan, &(KpChartOptions){ scenario->rows, first + KP_WEEK_DAYS, scenario->n_days });
  chart->width = WIDTH;
  chart->height = HEIGHT;
  kp_axis_fit (&chart->axis, WIDTH - chart->names_width);
  for (int sample = 0; sample < N_SAMPLES; sample++)
    {
      double quickest = G_MAXDOUBLE;

      chart->scroll_y = MAX (0, chart->rows_height - HEIGHT) * sample / N_SAMPLES;
      for (int repeat = 0; repeat < N_REPEATS; repeat++)
        {
          double start = get_milliseconds (), taken;
          const KpBar *bar = scenario->dragging ? find_bar_in_view (chart) : NULL;
          g_autoptr (KpMove) move = bar != NULL ? kp_move_new_for_bar (chart, bar, 0) : NULL;
          KpScene scene = { KP_NO_START, kp_handle_at (chart, WIDTH / 3.0, HEIGHT / 2.0),
                            .move = move };

          paint (&scene, chart, painter, screen);
          taken = get_milliseconds () - start;
          quickest = MIN (quickest, taken);
        }
      sum += quickest;
    }
  return sum / N_SAMPLES;
}

static KpPlan *
load (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (path);
  g_autoptr (GError) error = NULL;
  KpPlan *plan = kp_plan_load (file, NULL, NULL, &error);

  if (plan == NULL)
    g_printerr ("%s\n", error->message);
  return plan;
}

int
main (int argc, char **argv)
{
  g_autoptr (KpPlan) small = argc == 3 ? load (argv[1]) : NULL;
  g_autoptr (KpPlan) large = argc == 3 ? load (argv[2]) : NULL;
  cairo_surface_t *surface;
  cairo_t *screen;

  if (small == NULL || large == NULL)
    return 2;
  surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  screen = cairo_create (surface);
  for (guint i = 0; i < G_N_ELEMENTS (scenarios); i++)
    {
      double few = measure (small, &scenarios[i], screen);
      double many = measure (large, &scenarios[i], screen);

      printf ("Chart: %s, 1,000 beds\t%.1f ms\t%d ms\t%s\n", scenarios[i].name, many,
              MOST_MILLISECONDS, many <= MOST_MILLISECONDS ? "met" : "missed");
      printf ("Chart: the same against 60 beds (%.1f ms)\t%.2f times\t%d times\t%s\n", few,
              many / few, MOST_RATIO, many <= few * MOST_RATIO ? "met" : "missed");
    }
  cairo_destroy (screen);
  cairo_surface_destroy (surface);
  return 0;
}
