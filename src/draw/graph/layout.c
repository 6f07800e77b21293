/* Where a diagram's vertices and links are, and what is at a point or beside a pick. */

#include <math.h>

#include "draw/graph/metrics.h"

#define MARGIN 16
#define LEAST_ROW 21
#define LEAST_NUMBERED_ROW 26
#define MOST_ROW 64
#define GROUP_GAP 0.14 /* of a row */
#define MOST_TEXT 190
#define MOST_TEXT_ON_PAPER 320 /* where nothing can be pointed at to see the rest */
#define LEAST_SPAN 240         /* between the columns */
#define MOST_SPAN 560
#define LINK_REACH 7

typedef struct
{
  KpVertex *first, *end;
  double rows; /* with the gaps between groups */
  double width, label_width;
} Column;

static Column
measure_column (KpVertex *first, KpVertex *end, KpPainter *painter, double radius)
{
  Column column = { first, end };
  double heading = 0, label = 0, unit = painter->unit;
  double most = (painter->look == KP_LOOK_PAPER ? MOST_TEXT_ON_PAPER : MOST_TEXT) * unit;

  for (KpVertex *vertex = first; vertex < end; vertex++)
    {
      column.rows += 1 + (vertex->opens_group && vertex > first ? GROUP_GAP : 0);
      if (vertex->opens_group && heading < most)
        heading = MAX (heading, kp_painter_measure (painter, KP_FONT_HEADING, vertex->heading));
      if (label < most)
        label = MAX (label, kp_painter_measure (painter, KP_FONT_NAME, vertex->label));
    }
  column.label_width = ceil (MIN (label, most));
  column.width = ceil (MIN (heading, most) + column.label_width + radius
                       + (3 * KP_ROW_PADDING + (first->is_slot ? KP_GAUGE_WIDTH : 0)) * unit + 4);
  return column;
}

static void
place_column (const Column *column, double left, double top, double height)
{
  double row = height / column->rows, y = top;

  for (KpVertex *vertex = column->first; vertex < column->end; vertex++)
    {
      y += vertex->opens_group && vertex > column->first ? GROUP_GAP * row : 0;
      vertex->box = (KpBox){ left, round (y), column->width, round (y + row) - round (y) };
      vertex->x = vertex->is_slot ? left : left + column->width;
      vertex->y = vertex->box.y + vertex->box.height / 2;
      vertex->label_width = column->label_width;
      y += row;
    }
}

void
kp_diagram_lay_out (KpDiagram *diagram, KpPainter *painter, double width, double height)
{
  double unit = painter->unit, top = KP_CAPTION_HEIGHT * unit;
  double radius = (diagram->numbered ? 11.5 : 6) * unit;
  KpVertex *slots = diagram->vertices + diagram->n_sessions;
  Column columns[] = {
    measure_column (diagram->vertices, slots, painter, radius),
    measure_column (slots, diagram->vertices + diagram->n_vertices, painter, radius),
  };
  double taken = columns[0].width + columns[1].width, rows = MAX (columns[0].rows, columns[1].rows);
  double span = CLAMP (width - taken - 2 * MARGIN, LEAST_SPAN, MOST_SPAN);
  double body = CLAMP (height - top - MARGIN,
                       rows * (diagram->numbered ? LEAST_NUMBERED_ROW : LEAST_ROW) * unit,
                       rows * MOST_ROW * unit);
  double left;

  diagram->radius = radius;
  diagram->width = MAX (width, taken + span + 2 * MARGIN);
  diagram->height = MAX (height, top + body + MARGIN);
  left = round ((diagram->width - taken - span) / 2);
  top += (diagram->height - top - MARGIN - body) / 2;
  for (Column *column = columns; column < columns + G_N_ELEMENTS (columns); column++)
    {
      double own = MIN (body, column->rows * MOST_ROW * unit);
      /* A short column stands in the middle of what is first in view. */
      double room = CLAMP (height - top - MARGIN, own, body);

      if (column->rows > 0)
        place_column (column, left, top + (room - own) / 2, own);
      left += round (column->width + span);
    }
}

/* A link is drawn as the curve whose height follows 3t² − 2t³. */
static double
measure_distance (const KpDiagram *diagram, const KpLink *link, double x, double y)
{
  const KpVertex *from = &diagram->vertices[link->session], *to = &diagram->vertices[link->slot];
  double t = (x - from->x) / (to->x - from->x), rise = to->y - from->y;

  if (t < 0 || t > 1)
    return INFINITY;
  return fabs (from->y + rise * t * t * (3 - 2 * t) - y)
         / hypot (1, rise * 6 * t * (1 - t) / (to->x - from->x));
}

KpPick
kp_diagram_pick_at (const KpDiagram *diagram, double x, double y, int vertex)
{
  KpPick pick = { KP_PICK_NONE };
  double least = LINK_REACH;

  for (int v = 0; v < diagram->n_vertices; v++)
    if (kp_box_contains (kp_box_grow (diagram->vertices[v].box, diagram->radius + 2, 0), x, y))
      return (KpPick){ KP_PICK_VERTEX, v };
  for (int l = 0; l < diagram->n_links; l++)
    {
      const KpLink *link = &diagram->links[l];
      gboolean strong = link->n_matched > 0 || kp_link_touches (link, vertex);
      double distance;

      if (diagram->n_links > KP_MOST_LINKS && !strong)
        continue;
      distance = measure_distance (diagram, link, x, y) - (strong ? 2 : 0);
      if (distance < least)
        {
          pick = (KpPick){ KP_PICK_LINK, l };
          least = distance;
        }
    }
  return pick;
}

KpBox
kp_diagram_get_box (const KpDiagram *diagram, KpPick pick)
{
  KpBox from, to;
  double top;

  if (pick.kind != KP_PICK_LINK)
    return pick.kind == KP_PICK_VERTEX ? diagram->vertices[pick.index].box : (KpBox){ 0 };
  from = diagram->vertices[diagram->links[pick.index].session].box;
  to = diagram->vertices[diagram->links[pick.index].slot].box;
  top = MIN (from.y, to.y);
  return (KpBox){ from.x, top, to.x + to.width - from.x,
                  MAX (from.y + from.height, to.y + to.height) - top };
}

static KpPick
step_from_vertex (const KpDiagram *diagram, KpPick from, int across, int down)
{
  gboolean is_slot = diagram->vertices[from.index].is_slot;
  int next = from.index + down;
  KpPick link = from;

  if (down != 0)
    return next >= 0 && next < diagram->n_vertices && diagram->vertices[next].is_slot == is_slot
               ? (KpPick){ KP_PICK_VERTEX, next }
               : from;
  for (int l = diagram->n_links - 1; l >= 0 && is_slot == (across < 0); l--)
    if (kp_link_touches (&diagram->links[l], from.index))
      link = (KpPick){ KP_PICK_LINK, l };
  return link;
}

KpPick
kp_diagram_step (const KpDiagram *diagram, KpPick from, int origin, int across, int down)
{
  const KpLink *link;

  if (from.kind == KP_PICK_NONE)
    return diagram->n_vertices > 0 ? (KpPick){ KP_PICK_VERTEX, 0 } : from;
  if (from.kind == KP_PICK_VERTEX)
    return step_from_vertex (diagram, from, across, down);

  link = &diagram->links[from.index];
  if (down == 0)
    return (KpPick){ KP_PICK_VERTEX, across < 0 ? link->session : link->slot };
  origin = kp_link_touches (link, origin) ? origin : link->session;
  for (int l = from.index + down; l >= 0 && l < diagram->n_links; l += down)
    if (kp_link_touches (&diagram->links[l], origin))
      return (KpPick){ KP_PICK_LINK, l };
  return from;
}
