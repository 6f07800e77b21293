/* The chart as one picture, in SVG or PNG. */

#include "config.h"

#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>

#include "draw/gantt/sheets.h"
#include "files/export/writers.h"
#include "model/clock.h"

#define MARGIN 12.0

/* Pixels to the point: as many as the limits allow, and never too few to read. */
#define BEST_SCALE 2.0
#define LEAST_SCALE 1.0
#define MOST_PIXELS_A_SIDE 32000.0
#define MOST_PIXELS 64e6

/* NULL after a failure. */
static KpSheets *
lay_out (KpSink *sink, double *width, double *height)
{
  const KpExport *export = sink->export;
  const KpScope *scope = export->scope;
  KpSheetsOptions options = {
    .only = scope->only->len > 0 ? scope->only->pdata[0] : NULL,
    .grey = export->style.grey,
  };
  KpSheets *sheets;

  if (!kp_scope_get_days (scope, &options.first_day, &options.last_day))
    options.first_day = options.last_day =
        CLAMP (kp_clock_today (), scope->first, MAX (scope->first, scope->last));
  if (options.last_day - options.first_day >= KP_MAX_STAY_DAYS)
    {
      kp_sink_fail (sink, _ ("One picture holds a year at most. Choose fewer days, or PDF."));
      return NULL;
    }

  sheets = kp_sheets_new (scope->plan, &options);
  kp_sheets_get_size (sheets, width, height);
  *width += 2 * MARGIN;
  *height += 2 * MARGIN;
  return sheets;
}

static cairo_t *
draw (KpSheets *sheets, cairo_surface_t *surface, double scale)
{
  cairo_t *cr = cairo_create (surface);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, MARGIN, MARGIN);
  kp_sheets_draw (sheets, 0, cr);
  return cr;
}

void
kp_write_svg (KpSink *sink)
{
  double width, height;
  g_autoptr (KpSheets) sheets = lay_out (sink, &width, &height);
  cairo_surface_t *surface;
  cairo_t *cr;

  if (sheets == NULL)
    return;

  surface = cairo_svg_surface_create_for_stream (kp_sink_write_for_cairo, sink, width, height);
  cr = draw (sheets, surface, 1);
  kp_sink_report (sink, 1, 2);
  kp_sink_finish_drawing (sink, cr);
  sink->export->n_written = 1;
}

void
kp_write_png (KpSink *sink)
{
  double width, height;
  g_autoptr (KpSheets) sheets = lay_out (sink, &width, &height);
  double scale;
  cairo_surface_t *surface;
  cairo_status_t status;
  cairo_t *cr;

  if (sheets == NULL)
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
  cr = draw (sheets, surface, scale);
  if (kp_sink_report (sink, 1, 2))
    {
      status = cairo_surface_write_to_png_stream (surface, kp_sink_write_for_cairo, sink);
      if (status != CAIRO_STATUS_SUCCESS)
        kp_sink_fail (sink, cairo_status_to_string (status));
    }
  kp_sink_finish_drawing (sink, cr);
  sink->export->n_written = 1;
}
