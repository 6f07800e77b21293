/* The chart or the graph as one picture, in SVG or PNG. */

#include "config.h"

#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>

#include "draw/gantt/sheets.h"
#include "draw/graph/figure.h"
#include "files/export/writers.h"
#include "model/clock.h"

#define MARGIN 12.0

/* Pixels to the point: as many as the limits allow, and never too few to read. */
#define BEST_SCALE 2.0
#define LEAST_SCALE 1.0
#define MOST_PIXELS_A_SIDE 32000.0
#define MOST_PIXELS 64e6

typedef struct
{
  KpSheets *chart;
  KpFigure *graph;
} Picture;

static void
picture_clear (Picture *picture)
{
  g_clear_pointer (&picture->chart, kp_sheets_free);
  g_clear_pointer (&picture->graph, kp_figure_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Picture, picture_clear)

/* NULL after a failure. */
static KpSheets *
lay_out_chart (KpSink *sink)
{
  const KpExport *export = sink->export;
  const KpScope *scope = export->scope;
  KpSheetsOptions options = {
    .only = scope->only->len > 0 ? scope->only->pdata[0] : NULL,
    .grey = export->style.grey,
  };

  if (!kp_scope_get_days (scope, &options.first_day, &options.last_day))
    options.first_day = options.last_day =
        CLAMP (kp_clock_today (), scope->first, MAX (scope->first, scope->last));
  if (options.last_day - options.first_day >= KP_MAX_STAY_DAYS)
    {
      kp_sink_fail (sink, _ ("One picture holds a year at most. Choose fewer days, or PDF."));
      return NULL;
    }

  return kp_sheets_new (scope->plan, &options);
}

static gboolean
lay_out (KpSink *sink, Picture *picture, double *width, double *height)
{
  const KpScope *scope = sink->export->scope;
  KpFigureOptions options = { scope->first, scope->last,
                              scope->only->len > 0 ? scope->only->pdata[0] : NULL };

  if (scope->by == KP_BY_GRAPH)
    picture->graph = kp_figure_new (scope->plan, &options, &sink->error);
  else
    picture->chart = lay_out_chart (sink);

  if (picture->graph != NULL)
    kp_figure_get_size (picture->graph, width, height);
  else if (picture->chart != NULL)
    kp_sheets_get_size (picture->chart, width, height);
  else
    return FALSE;
  *width += 2 * MARGIN;
  *height += 2 * MARGIN;
  return TRUE;
}

static cairo_t *
draw (const Picture *picture, cairo_surface_t *surface, double scale)
{
  cairo_t *cr = cairo_create (surface);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, MARGIN, MARGIN);
  if (picture->graph != NULL)
    kp_figure_draw (picture->graph, 0, cr);
  else
    kp_sheets_draw (picture->chart, 0, cr);
  return cr;
}

void
kp_write_svg (KpSink *sink)
{
  double width, height;
  g_auto (Picture) picture = { 0 };
  cairo_surface_t *surface;
  cairo_t *cr;

  if (!lay_out (sink, &picture, &width, &height))
    return;

  surface = cairo_svg_surface_create_for_stream (kp_sink_write_for_cairo, sink, width, height);
  cr = draw (&picture, surface, 1);
  kp_sink_report (sink, 1, 2);
  kp_sink_finish_drawing (sink, cr);
  sink->export->n_written = 1;
}

void
kp_write_png (KpSink *sink)
{
  double width, height;
  g_auto (Picture) picture = { 0 };
  double scale;
  cairo_surface_t *surface;
  cairo_status_t status;
  cairo_t *cr;

  if (!lay_out (sink, &picture, &width, &height))
    return;

  scale = fmin (BEST_SCALE, fmin (MOST_PIXELS_A_SIDE / fmax (width, height),
                                  sqrt (MOST_PIXELS / (width * height))));
  if (scale < LEAST_SCALE)
    {
      kp_sink_fail (sink, _ ("The chart is too large for one PNG picture. Choose fewer days, or "
                             "PDF or SVG."));
      return;
    }

  surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) ceil (width * scale),
                                        (int) ceil (height * scale));
  cr = draw (&picture, surface, scale);
  if (kp_sink_report (sink, 1, 2))
    {
      status = cairo_surface_write_to_png_stream (surface, kp_sink_write_for_cairo, sink);
      if (status != CAIRO_STATUS_SUCCESS)
        kp_sink_fail (sink, cairo_status_to_string (status));
    }
  kp_sink_finish_drawing (sink, cr);
  sink->export->n_written = 1;
}
