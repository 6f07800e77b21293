#include "config.h"

#include "draw/graph/paint.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/graph/metrics.h"

#define CARD_RADIUS 8
#define FADED 0.4  /* the strength of a vertex that has no mark, */
#define FAINT 0.28 /* and of such a link */
#define FADED_IN_CONTRAST 0.7
#define SAMPLE_WIDTH 26
#define SAMPLE_GAP 6
#define LEGEND_GAP 20
#define MOST_PIPS 6
#define MOST_FIGURES 1000 /* from so many places on, a share is all that fits */
#define FEW_LINKS 30

typedef struct
{
  KpColor color;
  double width;
  gboolean dashed;
} Stroke;

static KpColor
color_of_mark (const KpPainter *painter, KpMark mark)
{
  const KpPalette *palette = &painter->palette;

  switch (mark)
    {
    case KP_MARK_FOCUS:
      return palette->accent;
    case KP_MARK_FREE:
      return palette->valid;
    case KP_MARK_LOST_PATIENT:
      return palette->error;
    case KP_MARK_LOST_PLACE:
      return kp_color_from_rgb (painter->look == KP_LOOK_DARK ? 0xf8c35c : 0xd68400);
    case KP_MARK_LOST_SESSION:
      return kp_color_from_rgb (painter->look == KP_LOOK_DARK ? 0xdc8add : 0x9141ac);
    default:
      return palette->faint_text;
    }
}

static gboolean
is_loss (KpMark mark)
{
  return mark >= KP_MARK_LOST_SESSION && mark <= KP_MARK_LOST_PATIENT;
}

static KpColor
color_of_session (const KpDiagram *diagram, const KpPainter *painter, const KpVertex *vertex)
{
  const KpProcedure *procedure = diagram->excerpt->courses[vertex->first].prescription->procedure;

  return kp_painter_adapt (painter,
                           kp_color_for_procedure (procedure->color, procedure->record.index));
}

/* The more links there are, the fainter each. */
static Stroke
plain_stroke (const KpPainter *painter, gboolean matched, gboolean lost, int n_links)
{
  double strength = CLAMP (3.4 / sqrt (n_links), painter->high_contrast ? 0.6 : 0.2, 0.62);

  if (matched)
    return (Stroke){ kp_color_with_alpha (painter->palette.text, 0.9), n_links > 60 ? 2 : 3 };
  return (Stroke){ kp_color_with_alpha (painter->palette.faint_text, strength * (lost ? 0.8 : 1)),
                   lost ? 1 : 1.25, lost };
}

static Stroke
choose_stroke (const KpDiagram *diagram, const KpMarks *marks, const KpPainter *painter, int index)
{
  const KpLink *link = &diagram->links[index];
  KpMark mark = marks->links[index];
  gboolean matched = link->n_matched > 0, lost = link->n_lost == link->n_edges;
  Stroke stroke = plain_stroke (painter, matched, lost, diagram->n_links);

  if (mark == KP_MARK_NONE && marks->dims)
    stroke.color.alpha *= matched ? FAINT : FADED;
  else if (mark == KP_MARK_RIVAL && matched)
    stroke.color = painter->palette.faint_text;
  else if (mark > KP_MARK_RIVAL)
    {
      /* A link alone in the focus is bolder than the many of a vertex. */
      gboolean alone = marks->focus >= 0;

      stroke.color = color_of_mark (painter, mark);
      stroke.width = matched || (alone && mark == KP_MARK_FOCUS) ? 3.5 : 1.75;
      if (mark == KP_MARK_FREE && alone && diagram->n_links > FEW_LINKS)
        stroke = (Stroke){ kp_color_with_alpha (stroke.color, FADED), 1.25 };
      stroke.dashed = is_loss (mark) || (lost && mark == KP_MARK_FOCUS && !alone);
    }
  return stroke;
}

static void
draw_curve (cairo_t *cr, Stroke stroke, double x1, double y1, double x2, double y2)
{
  const double dashes[] = { 3 + stroke.width, 3 + stroke.width };
  double third = (x2 - x1) / 3;

  kp_color_set_source (cr, stroke.color);
  cairo_set_line_width (cr, stroke.width);
  cairo_set_dash (cr, dashes, stroke.dashed ? G_N_ELEMENTS (dashes) : 0, 0);
  cairo_move_to (cr, x1, y1);
  cairo_curve_to (cr, x1 + third, y1, x2 - third, y2, x2, y2);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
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
        draw_curve (painter->cr, choose_stroke (diagram, marks, painter, l), from->x, from->y,
                    to->x, to->y);
        drawn += !matched;
      }
}

static KpBox
box_around (double x, double y, double radius)
{
  return (KpBox){ x - radius, y - radius, 2 * radius, 2 * radius };
}

/* A session is round and a slot square. Filled, it is placed or full. */
static void
paint_dot (KpPainter *painter, KpBox box, gboolean is_slot, gboolean filled, KpColor color)
{
  double corner = box.width / (is_slot ? 4 : 2);

  kp_painter_fill (painter, box, corner, filled ? color : painter->palette.background);
  if (!filled)
    kp_painter_outline (painter, box, corner, 2, color);
}

static KpColor
ink_on (KpColor fill)
{
  return kp_color_from_rgb (0.3 * fill.red + 0.59 * fill.green + 0.11 * fill.blue > 0.6 ? 0x1d1d20
                                                                                        : 0xffffff);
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
  kp_painter_write (painter, KP_FONT_SMALL_BOLD, text, box, 0.5, ink_on (color));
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
  KpBox dot = box_around (vertex->x, vertex->y, diagram->radius);
  KpColor color = vertex->is_slot        ? palette->faint_text
                  : is_unplaced (vertex) ? palette->warning
                                         : color_of_session (diagram, painter, vertex);

  color = kp_color_mix (palette->background, color, strength);
  paint_words (diagram, painter, vertex, strength);
  if (mark >= KP_MARK_FREE)
    kp_painter_fill (painter, kp_box_grow (dot, 4, 4),
                     (dot.width + 8) / (vertex->is_slot ? 3.5 : 2),
                     kp_color_with_alpha (color_of_mark (painter, mark), 0.45));
  if (vertex->n_members > 1 || (!vertex->is_slot && vertex->count > 1))
    paint_dot (painter, box_around (vertex->x + 2.5, vertex->y - 2.5, diagram->radius),
               vertex->is_slot, TRUE, kp_color_mix (palette->background, color, 0.45));
  paint_dot (painter, dot, vertex->is_slot, filled, color);
  if (diagram->numbered)
    kp_painter_write (painter, KP_FONT_SMALL_BOLD, vertex->name, kp_box_grow (dot, 4, 0), 0.5,
                      filled ? ink_on (color) : kp_color_with_alpha (palette->text, strength));
  if (marks->badges[index] >= 0)
    paint_badge (painter, vertex, diagram->radius, marks->badges[index]);
}

static void
paint_cards (const KpDiagram *diagram, const KpMarks *marks, KpPainter *painter, double top,
             double bottom)
{
  KpColor plate = kp_color_with_alpha (painter->palette.text, 0.055);
  KpColor focused = kp_color_with_alpha (painter->palette.accent, 0.14);
  KpColor unplaced =
      kp_color_with_alpha (color_of_mark (painter, KP_MARK_LOST_PLACE), marks->dims ? 0.04 : 0.09);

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
  KpColor color = color_of_mark (painter, mark);

  draw_curve (painter->cr, (Stroke){ color, 3.5 }, from->x + diagram->radius, from->y, x, y);
  paint_dot (painter, box_around (x, y, 5), FALSE, TRUE, color);
}

static void
draw_sample (KpPainter *painter, Stroke stroke, KpBox box)
{
  double y = round (box.y + box.height / 2);

  draw_curve (painter->cr, stroke, box.x, y, box.x + box.width, y);
}

void
kp_mark_paint_sample (KpMark mark, KpPainter *painter, KpBox box)
{
  draw_sample (painter, (Stroke){ color_of_mark (painter, mark), 2, is_loss (mark) }, box);
}

typedef struct
{
  const char *label;
  Stroke stroke; /* with no width, a dot */
  gboolean is_slot, filled;
} Key;

static double
measure_keys (KpPainter *painter, const Key *keys, guint n_keys)
{
  double width = -LEGEND_GAP;

  for (guint i = 0; i < n_keys; i++)
    width += SAMPLE_WIDTH + SAMPLE_GAP + kp_painter_measure (painter, KP_FONT_SMALL, keys[i].label)
             + LEGEND_GAP;
  return width;
}

static void
paint_keys (KpPainter *painter, const Key *keys, guint n_keys, KpBox line)
{
  double x = round (line.x + MAX (line.width - measure_keys (painter, keys, n_keys), 0) / 2);

  for (const Key *key = keys; key < keys + n_keys; key++)
    {
      if (key->stroke.width > 0)
        draw_sample (painter, key->stroke, (KpBox){ x, line.y, SAMPLE_WIDTH, line.height });
      else
        paint_dot (painter, box_around (x + SAMPLE_WIDTH - 6, line.y + line.height / 2, 6),
                   key->is_slot, key->filled, key->stroke.color);
      x += SAMPLE_WIDTH + SAMPLE_GAP;
      kp_painter_write (painter, KP_FONT_SMALL, key->label,
                        (KpBox){ x, line.y, line.x + line.width - x, line.height }, 0,
                        painter->palette.faint_text);
      x += kp_painter_measure (painter, KP_FONT_SMALL, key->label) + LEGEND_GAP;
    }
}

void
kp_diagram_paint_legend (KpPainter *painter, KpBox box)
{
  const KpPalette *palette = &painter->palette;
  const Key keys[] = {
    { _ ("Possible edge"), plain_stroke (painter, FALSE, FALSE, 1) },
    { _ ("In the matching"), plain_stroke (painter, TRUE, FALSE, 1) },
    { _ ("Vanished"), plain_stroke (painter, FALSE, TRUE, 1) },
    { _ ("Unplaced session"), { palette->warning } },
    { _ ("Slot with a free place"), { palette->faint_text }, TRUE },
    { _ ("Full slot"), { palette->faint_text }, TRUE, TRUE },
  };
  guint n_lines = measure_keys (painter, keys, G_N_ELEMENTS (keys)) <= box.width ? 1 : 2;
  guint in_line = G_N_ELEMENTS (keys) / n_lines;

  box.height /= n_lines;
  for (guint line = 0; line < n_lines; line++, box.y += box.height)
    paint_keys (painter, &keys[line * in_line], in_line, box);
}
