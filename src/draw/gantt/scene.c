#include "config.h"

#include "draw/gantt/scene.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/gantt/bars.h"
#include "draw/gantt/describe.h"
#include "draw/gantt/paint.h"

#define BRACKET_ARM 6
#define GRIP_WIDTH 4

static void
light_up (KpChart *chart, KpPainter *painter, const KpRow *row, KpMoment from, KpMoment to)
{
  kp_paint_place (painter, kp_box_grow (kp_chart_get_span_box (chart, row, from, to), 0, -1));
}

/* Places that overlap are lit as one stretch. */
static void
paint_places (KpMove *move, KpChart *chart, KpPainter *painter, int index, KpDay day)
{
  const GArray *places = kp_move_get_places (move, chart, index, day);
  const KpRow *row = &chart->rows[index];
  KpMoment from = 0, to = 0;

  for (guint i = 0; i < places->len; i++)
    {
      KpBar bar = kp_row_measure (row, move->search->prescription,
                                  g_array_index (places, KpFreePlace, i).placement.start);

      if (i > 0 && bar.start > to)
        light_up (chart, painter, row, from, to);
      if (i == 0 || bar.start > to)
        from = bar.start;
      to = row->owner->kind == KP_KIND_ROOM ? bar.tail_end : bar.end;
    }
  if (places->len > 0)
    light_up (chart, painter, row, from, to);
}

static void
paint_all_places (KpMove *move, KpChart *chart, KpPainter *painter)
{
  KpDay last = kp_chart_get_day_at (chart, chart->width);
  int first, end;

  for (kp_chart_get_visible_rows (chart, &first, &end); first < end; first++)
    for (KpDay day = kp_chart_get_day_at (chart, chart->names_width); day <= last; day++)
      paint_places (move, chart, painter, first, day);
}

static void
paint_marked (KpChart *chart, KpPainter *painter, GHashTable *appointments)
{
  g_autoptr (GHashTable) painted = g_hash_table_new (NULL, NULL);
  KpAppointment *appointment;
  GHashTableIter iter;

  g_hash_table_iter_init (&iter, appointments);
  while (g_hash_table_iter_next (&iter, (gpointer *) &appointment, NULL))
    {
      const KpBar *bar = kp_chart_locate (chart, appointment, NULL);
      KpBar marked;

      if (bar == NULL || !g_hash_table_add (painted, (gpointer) bar))
        continue;
      marked = *bar;
      marked.conflict = TRUE;
      kp_bar_paint (chart, painter, &chart->rows[kp_chart_find_row (chart, appointment)], &marked,
                    appointment->prescription, appointment->room, KP_EMPHASIS_NONE);
    }
}

static KpColor
get_drag_color (const KpScene *scene, const KpPalette *palette)
{
  if (scene->move != NULL)
    return scene->move->verdict.title != NULL ? palette->error : palette->valid;
  return scene->adjust->refusal != NULL ? palette->error : palette->accent;
}

KpBox
kp_scene_get_drag_box (const KpScene *scene, KpChart *chart)
{
  KpBar bar;

  if (scene->move == NULL)
    return kp_adjust_get_edge (scene->adjust, chart);
  bar = kp_move_get_preview (scene->move, chart);
  if (chart->row_kind == KP_KIND_ROOM)
    bar.end = bar.tail_end;
  return kp_chart_get_bar_box (chart, &chart->rows[scene->move->row], &bar);
}

static void
paint_move (const KpScene *scene, KpChart *chart, KpPainter *painter)
{
  const KpMove *move = scene->move;
  KpBar bar = kp_move_get_preview (move, chart);
  KpBox box = kp_scene_get_drag_box (scene, chart);

  paint_marked (chart, painter, move->verdict.in_the_way);
  kp_bar_paint (chart, painter, &chart->rows[move->row], &bar, move->at.prescription, move->at.room,
                KP_EMPHASIS_NONE);
  kp_painter_outline (painter, kp_box_grow (box, 2, 2), KP_BAR_RADIUS + 2, 2.5,
                      get_drag_color (scene, &painter->palette));
  /* The preview may cover the very appointment that is in its way. */
  if (move->verdict.title != NULL)
    kp_paint_warning (painter, box.x + box.width, box.y, painter->palette.error);
}

static void
paint_grip (KpPainter *painter, double x, KpBox along, KpColor color)
{
  kp_painter_fill (painter, (KpBox){ x - GRIP_WIDTH / 2.0, along.y, GRIP_WIDTH, along.height },
                   GRIP_WIDTH / 2.0, color);
}

static void
paint_adjust (const KpScene *scene, KpChart *chart, KpPainter *painter)
{
  KpBox box = kp_adjust_get_box (scene->adjust, chart);
  KpColor color = get_drag_color (scene, &painter->palette);

  paint_marked (chart, painter, scene->adjust->displaced);
  kp_painter_fill (painter, box, 0, kp_color_with_alpha (color, 0.16));
  kp_painter_outline (painter, kp_box_grow (box, 0.5, 0), 0, 1.5, color);
  if (scene->adjust->change.handle.part != KP_PART_WHOLE)
    paint_grip (painter, kp_adjust_get_edge (scene->adjust, chart).x, box, color);
}

static void
paint_link (KpChart *chart, KpPainter *painter, const KpHandle *handle)
{
  static const double dashes[] = { 2, 4 };
  gboolean bound = handle->to > handle->from;
  cairo_t *cr = painter->cr;
  double x[4], y[4];

  kp_handle_get_link (chart, handle, x, y);
  cairo_save (cr);
  cairo_move_to (cr, x[0], y[0]);
  cairo_curve_to (cr, x[1], y[1], x[2], y[2], x[3], y[3]);
  cairo_set_line_width (cr, bound ? 2 : 1.5);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_dash (cr, dashes, bound ? 0 : G_N_ELEMENTS (dashes), 0);
  kp_color_set_source (cr, painter->palette.accent);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
paint_knob (KpPainter *painter, KpBox box, const char *text, gboolean filled)
{
  const KpPalette *palette = &painter->palette;

  kp_painter_fill (painter, box, box.height / 2, filled ? palette->accent : palette->background);
  kp_painter_outline (painter, box, box.height / 2, 1.5, palette->accent);
  if (text != NULL)
    kp_painter_write (painter, KP_FONT_SMALL_BOLD, text, box, 0.5,
                      filled ? palette->background : palette->accent);
}

static void
paint_bracket (KpPainter *painter, const KpHandle *handle, gboolean hovered)
{
  KpBox box = kp_box_grow (handle->box, 0, -1);
  gboolean opens = handle->part == KP_PART_START;
  double thickness = hovered ? GRIP_WIDTH : 2;
  double arm_x = opens ? box.x : box.x + box.width - BRACKET_ARM;

  kp_painter_fill (
      painter,
      (KpBox){ opens ? box.x : box.x + box.width - thickness, box.y, thickness, box.height }, 0,
      painter->palette.accent);
  kp_painter_fill (painter, (KpBox){ arm_x, box.y, BRACKET_ARM, 2 }, 0, painter->palette.accent);
  kp_painter_fill (painter, (KpBox){ arm_x, box.y + box.height - 2, BRACKET_ARM, 2 }, 0,
                   painter->palette.accent);
}

static void
paint_selection_handle (KpChart *chart, KpPainter *painter, const KpHandle *handle,
                        gboolean hovered)
{
  KpBox box = handle->box;

  if (handle->kind == KP_HANDLE_BRACKET)
    paint_bracket (painter, handle, hovered);
  else if (handle->kind == KP_HANDLE_GAP)
    {
      gint64 gap = handle->to - handle->from;
      g_autofree char *text = gap > 0 ? kp_format_duration_short (gap) : g_strdup ("+");

      paint_knob (painter, box, text, hovered || gap > 0);
    }
  else if (box.width > 0)
    {
      if (handle->kind != KP_HANDLE_DURATION)
        kp_paint_whisker (painter, kp_chart_get_x (chart, handle->from), box.x + box.width / 2,
                          box.y + box.height / 2, painter->palette.accent);
      paint_knob (painter, kp_box_grow (box, hovered ? 1 : -1, hovered ? 1 : -1), NULL, hovered);
    }
}

static void
paint_selection (const KpScene *scene, KpChart *chart, KpPainter *painter)
{
  g_autoptr (GArray) handles = kp_handles_of_selection (chart);

  for (guint i = 0; i < handles->len; i++)
    if (g_array_index (handles, KpHandle, i).kind == KP_HANDLE_GAP)
      paint_link (chart, painter, &g_array_index (handles, KpHandle, i));
  for (guint i = handles->len; i > 0; i--)
    {
      const KpHandle *handle = &g_array_index (handles, KpHandle, i - 1);

      paint_selection_handle (chart, painter, handle, kp_handle_equal (handle, &scene->hover));
    }
}

static void
paint_hover (const KpHandle *hover, KpPainter *painter)
{
  KpColor accent = painter->palette.accent;

  if (hover->kind == KP_HANDLE_BAR)
    kp_painter_outline (painter, hover->box, KP_BAR_RADIUS, 1,
                        kp_color_with_alpha (painter->palette.text, 0.55));
  else if (hover->kind <= KP_HANDLE_EMPTY || hover->kind >= KP_HANDLE_BRACKET)
    return;
  else if (hover->part == KP_PART_WHOLE)
    {
      paint_grip (painter, hover->box.x, hover->box, kp_color_with_alpha (accent, 0.35));
      paint_grip (painter, hover->box.x + hover->box.width, hover->box,
                  kp_color_with_alpha (accent, 0.35));
    }
  else
    paint_grip (painter, hover->box.x + hover->box.width / 2, hover->box, accent);
}

void
kp_scene_describe_drag (const KpScene *scene, char **heading, char **text)
{
  const KpMove *move = scene->move;
  g_autofree char *when = NULL;

  if (move == NULL)
    {
      *heading = kp_change_describe_value (&scene->adjust->change);
      *text = kp_adjust_describe (scene->adjust);
      return;
    }
  when = kp_describe_when (&move->at);
  if (move->verdict.title == NULL)
    {
      g_autofree char *where = kp_describe_where (&move->at);

      *heading = g_steal_pointer (&when);
      *text = g_strjoin ("\n", where,
                         scene->now != KP_NO_START && move->at.start < scene->now
                             ? _ ("This time has already passed.")
                             : NULL,
                         NULL);
    }
  else
    {
      *heading = g_strdup (move->verdict.title);
      *text = g_strjoin ("\n", when, move->verdict.text, NULL);
    }
}

static void
paint_callout (const KpScene *scene, KpChart *chart, KpPainter *painter)
{
  KpBox box = kp_scene_get_drag_box (scene, chart);
  int row = scene->move != NULL ? scene->move->row : scene->adjust->change.handle.row;
  g_autofree char *heading = NULL;
  g_autofree char *text = NULL;

  /* Clear of the row, where most of what matters to the drag lies. */
  if (row >= 0 && chart->rows[row].height < kp_chart_get_body (chart).height / 3)
    {
      KpBox whole = kp_chart_get_span_box (chart, &chart->rows[row], 0, 0);

      box.y = whole.y;
      box.height = whole.height;
    }
  kp_scene_describe_drag (scene, &heading, &text);
  if (scene->by_keyboard)
    {
      g_autofree char *bare = g_steal_pointer (&text);

      text = g_strjoin ("\n", bare, _ ("Use the arrow keys, then Enter or Escape."), NULL);
    }
  kp_painter_callout (painter, heading, text, box, kp_box_grow (kp_chart_get_body (chart), -6, -6),
                      get_drag_color (scene, &painter->palette));
}

static void
paint_scene (const KpScene *scene, KpChart *chart, KpPainter *painter)
{
  gboolean dragging = scene->adjust != NULL || (scene->move != NULL && scene->move->row >= 0);

  kp_chart_paint_ground (chart, painter);
  kp_painter_clip (painter, kp_chart_get_body (chart));
  kp_chart_paint_now (chart, painter, scene->now, 1);
  if (scene->move != NULL)
    paint_all_places (scene->move, chart, painter);
  kp_chart_paint_bars (chart, painter, scene->move != NULL);
  if (scene->adjust != NULL)
    paint_adjust (scene, chart, painter);
  else if (dragging)
    paint_move (scene, chart, painter);
  else if (scene->move == NULL)
    {
      paint_hover (&scene->hover, painter);
      paint_selection (scene, chart, painter);
    }
  if (scene->cell.width > 0)
    kp_painter_outline (painter, scene->cell, KP_BAR_RADIUS + 1, 2, painter->palette.text);
  cairo_restore (painter->cr);
  kp_chart_paint_frame (chart, painter, scene->now);
  if (dragging && !scene->asking)
    paint_callout (scene, chart, painter);
}

cairo_surface_t *
kp_scene_render (const KpScene *scene, KpChart *chart, KpPainter *painter, int scale)
{
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, MAX (1, (int) chart->width) * scale,
                                  MAX (1, (int) chart->height) * scale);
  cairo_t *cr;

  cairo_surface_set_device_scale (image, scale, scale);
  cr = cairo_create (image);
  kp_painter_begin (painter, cr);
  paint_scene (scene, chart, painter);
  cairo_destroy (cr);
  cairo_surface_flush (image);
  return image;
}
