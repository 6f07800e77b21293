#include "config.h"

#include "draw/graph/paint.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/graph/metrics.h"
#include "draw/graph/shapes.h"

#define CARD_RADIUS 8
#define FADED 0.4  /* the strength of a vertex that has no mark, */
#define FAINT 0.28 /* and of such a link */
#define FADED_IN_CONTRAST 0.7
#define MOST_PIPS 6
#define MOST_FIGURES 1000 /* from so many places on, a share is all that fits */
#define FEW_LINKS 30

static KpColor
color_of_session (const KpDiagram *diagram, const KpPainter *painter, const KpVertex *vertex)
{
  const KpProcedure *procedure = diagram->excerpt->courses[vertex->first].prescription->procedure;

  return kp_painter_adapt (painter,
                           kp_color_for_procedure (procedure->color, procedure->record.index));
}

static KpStroke
choose_stroke (const KpDiagram *diagram, const KpMarks *marks, const KpPainter *painter, int index)
{
  const KpLink *link = &diagram->links[index];
  KpMark mark = marks->links[index];
  gboolean matched = link->n_matched > 0, lost = link->n_lost == link->n_edges;
  KpStroke stroke = kp_stroke_for_link (painter, matched, lost, diagram->n_links);

  if (mark == KP_MARK_NONE && marks->dims)
    stroke.color.alpha *= matched ? FAINT : FADED;
  else if (mark == KP_MARK_RIVAL && matched)
    stroke.color = painter->palette.faint_text;
  else if (mark > KP_MARK_RIVAL)
    {
      /* A link alone in the focus is bolder than the many of a vertex. */
      gboolean alone = marks->focus >= 0;

      stroke.color = kp_mark_get_color (painter, mark);
      stroke.width = matched || (alone && mark == KP_MARK_FOCUS) ? 3.5 : 1.75;
      if (mark == KP_MARK_FREE && alone && diagram->n_links > FEW_LINKS)
        stroke = (KpStroke){ kp_color_with_alpha (stroke.color, FADED), 1.25 };
      stroke.dashed = kp_mark_is_loss (mark) || (lost && mark == KP_MARK_FOCUS && !alone);
    }
  return stroke;
}

static void
paint_links (const KpDiagram *diagram, const KpMarks *marks, KpPainter *painter, double top,
             double bottom)
{
  gboolean crowded = diagram->n_links > KP_MOST_LINKS;

  for (int layer = 0; layer < 2 * KP_N_MARKS; layer++)
    for (int l = 0, drawn = 0; l < diagram->n_links && drawn < KP_MOST_LINKS; l++)
      {
        const KpLink *link = &diagram->links[l];
        const KpVertex *from = &diagram->vertices[link->session];
        const KpVertex *to = &diagram->vertices[link->slot];
        gboolean matched = link->n_matched > 0;

        if (2 * (int) marks->links[l] + matched != layer
            || (crowded && !matched && marks->links[l] <= KP_MARK_RIVAL)
            || MAX (from->y, to->y) < top - 2 || MIN (from->y, to->y) > bottom + 2)
          continue;
        kp_stroke_draw_curve (painter->cr, choose_stroke (diagram, marks, painter, l), from->x,
                              from->y, to->x, to->y);
        drawn += !matched;
      }
}

/* White suits the middle tones better, but black stands out more on them. */
static KpColor
ink_on (const KpPainter *painter, KpColor fill)
{
  double luma = 0.3 * fill.red + 0.59 * fill.green + 0.11 * fill.blue;

  return kp_color_from_rgb (luma > (painter->high_contrast ? 0.45 : 0.6) ? 0x1d1d20 : 0xffffff);
}

static void
paint_gauge (KpPainter *painter, const KpVertex *vertex, KpBox box, KpColor color)
{
  g_autofree char *figures =
      vertex->count < MOST_FIGURES
          ? g_strdup_printf ("%d/%d", vertex->used, vertex->count)
          : g_strdup_printf ("%d%%", (int) (100.0 * vertex->used / vertex->count));
  double length = box.width * 0.36, left = box.x + box.width - length;
  KpBox bar = { left, vertex->y - 2.5, length, 5 };
  KpColor empty = kp_color_with_alpha (color, 0.22);

  if (vertex->used > vertex->count)
    color = painter->palette.error;
  kp_painter_write (painter, KP_FONT_SMALL, figures,
                    (KpBox){ box.x, box.y, left - box.x - 5, box.height }, 1, color);
  if (vertex->count > MOST_PIPS)
    {
      kp_painter_fill (painter, bar, 2.5, empty);
      bar.width = length * MIN (vertex->used, vertex->count) / vertex->count;
      if (vertex->used > 0)
        kp_painter_fill (painter, bar, MIN (2.5, bar.width / 2), color);
      return;
    }
  bar.width = (length + 1.5) / vertex->count - 1.5;
  for (int i = 0; i < vertex->count; i++)
    {
      bar.x = left + i * (bar.width + 1.5);
      kp_painter_fill (painter, bar, 1.5, i < vertex->used ? color : empty);
    }
}

static void
paint_badge (KpPainter *painter, const KpVertex *vertex, double radius, int number)
{
  g_autofree char *text = g_strdup_printf ("%d", number);
  KpColor color = number > 0 ? painter->palette.valid : painter->palette.error;
  double height = 17 * painter->unit;
  double width = MAX (height, kp_painter_measure (painter, KP_FONT_SMALL_BOLD, text) + 10);
  KpBox box = { vertex->x + radius + 6, vertex->y - height / 2, width, height };

  kp_painter_fill (painter, box, height / 2, color);
  kp_painter_write (painter, KP_FONT_SMALL_BOLD, text, box, 0.5, ink_on (painter, color));
}

static gboolean
is_unplaced (const KpVertex *vertex)
{
  return !vertex->is_slot && vertex->used < vertex->count;
}

/* The label hugs the dot, and the heading takes what is left at the far side. */
static void
paint_words (const KpDiagram *diagram, KpPainter *painter, const KpVertex *vertex, double strength)
{
  const KpPalette *palette = &painter->palette;
  double padding = KP_ROW_PADDING * painter->unit, gauge = KP_GAUGE_WIDTH * painter->unit;
  double width = vertex->label_width, near = diagram->radius + padding;
  KpBox label = vertex->box, heading = vertex->box;

  label.x += vertex->is_slot ? near : label.width - near - width;
  label.width = width + 2;
  heading.width -= near + width + 2 * padding + (vertex->is_slot ? gauge : 0);
  heading.x += vertex->is_slot ? vertex->box.width - padding - heading.width : padding;
  kp_painter_write (
      painter, KP_FONT_NAME, vertex->label, label, !vertex->is_slot,
      kp_color_with_alpha (is_unplaced (vertex) ? palette->warning : palette->text, strength));
  if (vertex->opens_group)
    kp_painter_write (
        painter, KP_FONT_HEADING, vertex->heading, heading, vertex->is_slot,
        kp_color_with_alpha (palette->text, vertex->is_slot ? 1 : MAX (strength, 0.6)));
  if (vertex->is_slot)
    paint_gauge (painter, vertex, (KpBox){ label.x + width, label.y, gauge, label.height },
                 kp_color_with_alpha (palette->faint_text, strength));
}

static void
paint_vertex (const KpDiagram *diagram, const KpMarks *marks, KpPainter *painter, int index)
{
  const KpPalette *palette = &painter->palette;
  const KpVertex *vertex = &diagram->vertices[index];
  KpMark mark = marks->vertices[index];
  double faded = painter->high_contrast ? FADED_IN_CONTRAST : FADED;
  double strength = marks->dims && mark == KP_MARK_NONE ? faded : 1;
  gboolean filled = vertex->used >= vertex->count;
  KpBox dot = kp_box_around (vertex->x, vertex->y, diagram->radius);
  KpColor color = vertex->is_slot        ? palette->faint_text
                  : is_unplaced (vertex) ? palette->warning
                                         : color_of_session (diagram, painter, vertex);

  color = kp_color_mix (palette->background, color, strength);
  paint_words (diagram, painter, vertex, strength);
  if (mark >= KP_MARK_FREE)
    kp_painter_fill (painter, kp_box_grow (dot, 4, 4),
                     (dot.width + 8) / (vertex->is_slot ? 3.5 : 2),
                     kp_color_with_alpha (kp_mark_get_color (painter, mark), 0.45));
  if (vertex->n_members > 1 || (!vertex->is_slot && vertex->count > 1))
    kp_paint_dot (painter, kp_box_around (vertex->x + 2.5, vertex->y - 2.5, diagram->radius),
                  vertex->is_slot, TRUE, kp_color_mix (palette->background, color, 0.45));
  kp_paint_dot (painter, dot, vertex->is_slot, filled, color);
  if (diagram->numbered)
    kp_painter_write (painter, KP_FONT_SMALL_BOLD, vertex->name, kp_box_grow (dot, 4, 0), 0.5,
                      filled ? ink_on (painter, color)
                             : kp_color_with_alpha (palette->text, strength));
  if (marks->badges[index] >= 0)
    paint_badge (painter, vertex, diagram->radius, marks->badges[index]);
}

static void
paint_cards (const KpDiagram *diagram, const KpMarks *marks, KpPainter *painter, double top,
             double bottom)
{
  KpColor plate = kp_color_with_alpha (painter->palette.text, 0.055);
  KpColor focused = kp_color_with_alpha (painter->palette.accent, 0.14);
  KpColor unplaced = kp_color_with_alpha (kp_mark_get_color (painter, KP_MARK_LOST_PLACE),
                                          marks->dims ? 0.04 : 0.09);

  for (int first = 0, end = 1; first < diagram->n_vertices; first = end++)
    {
      KpBox box = diagram->vertices[first].box;
      double corner = MIN (CARD_RADIUS, box.height / 3);

      for (; end < diagram->n_vertices && !diagram->vertices[end].opens_group; end++)
        box.height += diagram->vertices[end].box.height;
      if (box.y > bottom || box.y + box.height < top)
        continue;
      kp_painter_fill (painter, box, corner, plate);
      if (painter->high_contrast)
        kp_painter_outline (painter, box, corner, 1, painter->palette.line);
      for (int v = first; v < end; v++)
        if (marks->vertices[v] == KP_MARK_FOCUS || is_unplaced (&diagram->vertices[v]))
          {
            kp_painter_clip (painter, diagram->vertices[v].box);
            kp_painter_fill (painter, box, corner,
                             marks->vertices[v] == KP_MARK_FOCUS ? focused : unplaced);
            cairo_restore (painter->cr);
          }
    }
}

static void
paint_caption (KpPainter *painter, const KpVertex *first, const char *text)
{
  double height = KP_CAPTION_HEIGHT * painter->unit, padding = KP_ROW_PADDING * painter->unit;
  KpBox box = { first->box.x + padding, first->box.y - height + 6, first->box.width - 2 * padding,
                height - 6 };

  kp_painter_write (painter, KP_FONT_SMALL_BOLD, text, box, first->is_slot,
                    painter->palette.faint_text);
}

void
kp_diagram_paint (const KpDiagram *diagram, const KpMarks *marks, KpPainter *painter)
{
  double left, top, right, bottom;

  if (diagram->n_vertices == 0)
    {
      kp_painter_write (painter, KP_FONT_HEADING, _ ("No session belongs to this part"),
                        (KpBox){ 0, 0, diagram->width, diagram->height }, 0.5,
                        painter->palette.faint_text);
      return;
    }
  cairo_clip_extents (painter->cr, &left, &top, &right, &bottom);
  paint_caption (painter, diagram->vertices, _ ("Y · Sessions, by patient"));
  if (diagram->n_vertices > diagram->n_sessions)
    paint_caption (painter, &diagram->vertices[diagram->n_sessions], _ ("X · Slots, by room"));
  paint_cards (diagram, marks, painter, top, bottom);
  paint_links (diagram, marks, painter, top, bottom);
  for (int v = 0; v < diagram->n_vertices; v++)
    {
      KpBox box = diagram->vertices[v].box;

      if (box.y <= bottom && box.y + box.height >= top)
        paint_vertex (diagram, marks, painter, v);
    }
}

void
kp_diagram_paint_drag (const KpDiagram *diagram, KpPainter *painter, int vertex, double x, double y,
                       KpMark mark)
{
  const KpVertex *from = &diagram->vertices[vertex];
  KpColor color = kp_mark_get_color (painter, mark);

  kp_stroke_draw_curve (painter->cr, (KpStroke){ color, 3.5 }, from->x + diagram->radius, from->y,
                        x, y);
  kp_paint_dot (painter, kp_box_around (x, y, 5), FALSE, TRUE, color);
}
