#include "draw/graph/figure.h"

#include <math.h>

#include "draw/graph/paint.h"
#include "draw/graph/words.h"
#include "model/clock.h"

#define POINTS_PER_PIXEL 0.75
#define PICTURE_WIDTH 980
#define PICTURE_HEIGHT 440
#define LINE_HEIGHT 20
#define HEAD_HEIGHT (2 * LINE_HEIGHT + 4)
#define LEAST_SCALE 0.5 /* makes the names about 6.5 points */

struct _KpFigure
{
  KpExcerpt *excerpt;
  KpDiagram *diagram;
  KpPainter *painter;
  double width, height; /* of a sheet */
  double scale;         /* of the diagram */
  guint n_sheets;
};

static double
get_body_height (const KpFigure *figure)
{
  return figure->height - (HEAD_HEIGHT + KP_LEGEND_HEIGHT) * POINTS_PER_PIXEL;
}

static void
fit_to_sheets (KpFigure *figure)
{
  KpDiagram *diagram = figure->diagram;
  double body = MAX (get_body_height (figure), 1);

  kp_diagram_lay_out (diagram, figure->painter, figure->width / POINTS_PER_PIXEL,
                      body / POINTS_PER_PIXEL);
  figure->scale = MIN (figure->width / diagram->width, MAX (body / diagram->height, LEAST_SCALE));
  figure->n_sheets = (guint) MAX (ceil (diagram->height * figure->scale / body - 1e-6), 1);
}

KpFigure *
kp_figure_new (KpPlan *plan, const KpFigureOptions *options, GError **error)
{
  KpGraphPart part = { options->only, options->first_day, options->last_day };
  KpExcerpt *excerpt;
  KpFigure *figure;

  if (part.subject == NULL && kp_graph_part_has_every_day (&part))
    part = kp_graph_part_choose (plan, kp_clock_today ());
  excerpt = kp_excerpt_new (plan, &part, error);
  if (excerpt == NULL)
    return NULL;

  figure = g_new (KpFigure, 1);
  *figure = (KpFigure){
    .excerpt = excerpt,
    .diagram = kp_diagram_new (excerpt, &(KpFolding){ 0 }),
    .painter = kp_painter_new (NULL, KP_LOOK_PAPER),
    .width = options->width,
    .height = options->height,
    .scale = POINTS_PER_PIXEL,
    .n_sheets = 1,
  };
  if (options->width > 0 && options->height > 0)
    fit_to_sheets (figure);
  else
    {
      kp_diagram_lay_out (figure->diagram, figure->painter, PICTURE_WIDTH, PICTURE_HEIGHT);
      figure->width = figure->diagram->width * POINTS_PER_PIXEL;
      figure->height =
          (figure->diagram->height + HEAD_HEIGHT + KP_LEGEND_HEIGHT) * POINTS_PER_PIXEL;
    }
  return figure;
}

void
kp_figure_free (KpFigure *figure)
{
  kp_painter_free (figure->painter);
  kp_diagram_free (figure->diagram);
  kp_excerpt_free (figure->excerpt);
  g_free (figure);
}

guint
kp_figure_count_sheets (const KpFigure *figure)
{
  return figure->n_sheets;
}

void
kp_figure_get_size (const KpFigure *figure, double *width, double *height)
{
  *width = figure->width;
  *height = figure->height;
}

static void
draw_frame (KpFigure *figure, cairo_t *cr)
{
  g_autofree char *title = kp_graph_part_describe (&figure->excerpt->part);
  g_autofree char *counts = kp_graph_counts_describe (kp_excerpt_count (figure->excerpt));
  g_autofree char *hidden = kp_diagram_describe_hidden (figure->diagram);
  KpPainter *painter = figure->painter;
  double width = figure->width / POINTS_PER_PIXEL, height = figure->height / POINTS_PER_PIXEL;
  double counts_width;

  cairo_save (cr);
  cairo_scale (cr, POINTS_PER_PIXEL, POINTS_PER_PIXEL);
  kp_painter_begin (painter, cr);
  counts_width = kp_painter_measure (painter, KP_FONT_NAME, counts) + LINE_HEIGHT;
  kp_painter_write (painter, KP_FONT_HEADING, title,
                    (KpBox){ 0, 0, width - counts_width, LINE_HEIGHT }, 0, painter->palette.text);
  kp_painter_write (painter, KP_FONT_NAME, counts, (KpBox){ 0, 0, width, LINE_HEIGHT }, 1,
                    painter->palette.text);
  kp_painter_write (painter, KP_FONT_SMALL, hidden, (KpBox){ 0, LINE_HEIGHT, width, LINE_HEIGHT },
                    0, painter->palette.faint_text);
  kp_diagram_paint_legend (painter,
                           (KpBox){ 0, height - KP_LEGEND_HEIGHT, width, KP_LEGEND_HEIGHT });
  cairo_restore (cr);
}

void
kp_figure_draw (KpFigure *figure, guint index, cairo_t *cr)
{
  g_autoptr (KpMarks) marks = kp_marks_new (figure->diagram);
  double top = HEAD_HEIGHT * POINTS_PER_PIXEL, body = get_body_height (figure);

  draw_frame (figure, cr);
  cairo_save (cr);
  cairo_rectangle (cr, 0, top, figure->width, body);
  cairo_clip (cr);
  cairo_translate (cr, (figure->width - figure->diagram->width * figure->scale) / 2,
                   top - index * body);
  cairo_scale (cr, figure->scale, figure->scale);
  kp_painter_begin (figure->painter, cr);
  kp_diagram_paint (figure->diagram, marks, figure->painter);
  cairo_restore (cr);
}
