/* Opening the Graph page and pointing at an edge, beside reading the same plan from its file.
 *
 *   benchmark PLAN.kurplan */

#include <stdio.h>
#include <time.h>

#include "draw/graph/paint.h"
#include "draw/graph/words.h"
#include "files/plan-file.h"

#define WIDTH 1040 /* of the canvas in a window of 1366 by 768 */
#define HEIGHT 590
#define N_REPEATS 3
#define N_POINTED 20
#define STALL_MILLISECONDS 100

typedef struct
{
  double copying, slice, listing, showing, pointing;
} Times;

/* The milliseconds since the last call. */
static double
lap (void)
{
  static double last;
  double before = last;
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  last = (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
  return last - before;
}

static void
paint (const KpDiagram *diagram, KpPick pick, KpPainter *painter, cairo_t *screen)
{
  g_autoptr (KpMarks) marks = kp_marks_new_for_pick (diagram, pick);

  kp_color_set_source (screen, painter->palette.background);
  cairo_paint (screen);
  kp_painter_begin (painter, screen);
  kp_diagram_paint (diagram, marks, painter);
}

/* As the page does it: only listing is done in a thread. */
static Times
open_page (const KpPlan *plan, gboolean whole, cairo_t *screen)
{
  g_autoptr (KpPainter) painter = kp_painter_new (NULL, KP_LOOK_LIGHT);
  g_autoptr (KpPlan) copy = NULL;
  g_autoptr (KpExcerpt) excerpt = NULL;
  g_autoptr (KpDiagram) diagram = NULL;
  KpGraphPart part;
  Times times = { 0 };

  lap ();
  copy = kp_plan_begin_copy (plan);
  for (gboolean done = FALSE; !done;)
    {
      double slice;

      done = kp_plan_continue_copy (copy, plan);
      slice = lap ();
      times.copying += slice;
      times.slice = MAX (times.slice, slice);
    }

  part = whole ? KP_GRAPH_WHOLE : kp_graph_part_choose (copy, 0);
  excerpt = kp_excerpt_new (copy, &part, NULL);
  times.listing = lap ();

  diagram = kp_diagram_new (excerpt, &(KpFolding){ 0 });
  kp_diagram_lay_out (diagram, painter, WIDTH, HEIGHT);
  g_free (kp_diagram_describe_hidden (diagram));
  paint (diagram, (KpPick){ KP_PICK_NONE }, painter, screen);
  times.showing = lap ();

  for (int i = 0; i < N_POINTED; i++)
    paint (diagram, (KpPick){ KP_PICK_LINK, diagram->n_links * i / N_POINTED }, painter, screen);
  times.pointing = lap () / N_POINTED;
  return times;
}

static Times
measure (const KpPlan *plan, gboolean whole, cairo_t *screen)
{
  Times best = open_page (plan, whole, screen);

  for (int i = 1; i < N_REPEATS; i++)
    {
      Times times = open_page (plan, whole, screen);

      best = (Times){ MIN (best.copying, times.copying), MIN (best.slice, times.slice),
                      MIN (best.listing, times.listing), MIN (best.showing, times.showing),
                      MIN (best.pointing, times.pointing) };
    }
  return best;
}

static void
print_pause (const char *what, double milliseconds)
{
  printf ("Graph: %s\t%.0f ms\t%d ms\t%s\n", what, milliseconds, STALL_MILLISECONDS,
          milliseconds <= STALL_MILLISECONDS ? "met" : "missed");
}

int
main (int argc, char **argv)
{
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (argc == 2 ? argv[1] : "");
  g_autoptr (GError) error = NULL;
  g_autoptr (KpPlan) plan = kp_plan_load (file, NULL, NULL, &error);
  double reading = lap ();
  cairo_surface_t *surface;
  cairo_t *screen;
  Times first, whole;

  if (plan == NULL)
    {
      g_printerr ("%s\n", error->message);
      return 2;
    }
  surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  screen = cairo_create (surface);
  first = measure (plan, FALSE, screen);
  whole = measure (plan, TRUE, screen);

  printf (
      "Graph: opening the paper's largest plan, against reading it (%.0f ms)\t%.2f times\t-\t-\n",
      reading, (first.copying + first.listing + first.showing) / reading);
  print_pause ("the main loop's longest pause in that", MAX (first.slice, first.showing));
  print_pause ("a frame with an edge's consequences", first.pointing);
  print_pause ("the longest pause with Everything chosen", MAX (whole.showing, whole.pointing));
  cairo_destroy (screen);
  cairo_surface_destroy (surface);
  return 0;
}
