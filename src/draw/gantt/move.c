#include "draw/gantt/move.h"

#include <math.h>

/* How near the pointer must come, in pixels. */
#define SLOT_REACH 10
#define PLACE_REACH 14

static KpMove *
new_move (KpSearch *search, double grip)
{
  KpMove *move = g_new0 (KpMove, 1);

  move->search = search;
  move->grip = grip;
  move->row = -1;
  move->places =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, (GDestroyNotify) g_array_unref);
  return move;
}

static void
go_to (KpMove *move, KpChart *chart, int index, int lane, const KpPlacement *placement)
{
  const KpRow *row = kp_chart_get_row (chart, index);
  GPtrArray *members = move->search->members;
  KpBar bar = kp_row_measure (row, placement->prescription, placement->start);

  if (move->row < 0 || placement->start != move->at.start || placement->room != move->at.room
      || placement->staff != move->at.staff)
    {
      kp_verdict_clear (&move->verdict);
      kp_search_judge (move->search, placement, &move->verdict);
    }
  move->row = index;
  move->at = *placement;
  move->lane = bar.height > 1
                   ? 0
                   : kp_row_find_free_lane (row, &bar, members->len > 0 ? members->pdata[0] : NULL,
                                            CLAMP (lane, 0, row->n_lanes - 1));
}

KpMove *
kp_move_new_for_bar (KpChart *chart, const KpBar *bar, double grip)
{
  KpMove *move =
      new_move (kp_search_new (bar->members[0]->prescription, bar->members, bar->n_members), grip);

  go_to (move, chart, kp_chart_find_row (chart, bar->members[0]), (int) bar->top,
         &move->search->origin);
  return move;
}

KpMove *
kp_move_new_for_session (KpPrescription *prescription)
{
  return new_move (kp_search_new (prescription, NULL, 0),
                   kp_prescription_get_minutes (prescription) / 2.0);
}

void
kp_move_free (KpMove *move)
{
  kp_verdict_clear (&move->verdict);
  g_hash_table_unref (move->places);
  kp_search_free (move->search);
  g_free (move);
}

typedef enum
{
  START_NONE,
  START_ON_GRID,
  START_SLOT,
} StartKind;

/* Any minute may be valid. Those tried are the slots, the ends of the row's bars, and the grid
 * within the row's hours. */
static void
mark_starts (const KpMove *move, const KpChart *chart, const KpRow *row, KpDay day, guint8 *starts)
{
  g_autoptr (GArray) slots = kp_search_list_slots (move->search, row->owner, day);
  int grid = kp_axis_get_grid (&chart->axis);
  KpMoment midnight = kp_moment (day, 0);

  for (guint i = 0; i < row->bands->len; i++)
    {
      const KpBand *band = &g_array_index (row->bands, KpBand, i);
      KpMoment from = MAX (band->from - midnight, chart->axis.opens);
      KpMoment to = MIN (band->to - midnight, chart->axis.closes);

      if (band->kind != KP_BAND_PERIOD)
        for (KpMoment time = (from + grid - 1) / grid * grid; time < to; time += grid)
          starts[time] = START_ON_GRID;
    }
  for (guint i = 0; i < row->bars->len; i++)
    {
      KpMoment end = g_array_index (row->bars, KpBar, i).tail_end;

      if (kp_moment_day (end) == day)
        starts[kp_moment_time (end)] = START_ON_GRID;
    }
  for (guint i = 0; i < slots->len; i++)
    starts[kp_moment_time (g_array_index (slots, KpMoment, i))] = START_SLOT;
}

const GArray *
kp_move_get_places (KpMove *move, KpChart *chart, int index, KpDay day)
{
  gint64 key = (gint64) index * chart->axis.n_days + (day - chart->axis.first_day);
  GArray *places = g_hash_table_lookup (move->places, &key);
  guint8 starts[KP_DAY] = { START_NONE };
  KpRecord *owner = chart->rows[index].owner;

  if (places != NULL)
    return places;
  places = g_array_new (FALSE, FALSE, sizeof (KpFreePlace));
  g_hash_table_insert (move->places, g_memdup2 (&key, sizeof key), places);
  if (!kp_search_suits (move->search, owner))
    return places;

  mark_starts (move, chart, kp_chart_get_row (chart, index), day, starts);
  for (int time = chart->axis.opens; time < chart->axis.closes; time++)
    {
      KpFreePlace place = { .is_slot = starts[time] == START_SLOT };

      if (starts[time] != START_NONE
          && kp_search_try (move->search, owner, kp_moment (day, time), &place.placement))
        g_array_append_val (places, place);
    }
  return places;
}

static void
go_to_any (KpMove *move, KpChart *chart, int index, int lane, KpMoment start)
{
  KpRecord *owner = chart->rows[index].owner;
  KpPlacement placement;

  if (move->row == index && move->at.start == start)
    placement = move->at;
  else if (!kp_search_try (move->search, owner, start, &placement)
           && !kp_search_approach (move->search, owner, start, &placement))
    return;
  go_to (move, chart, index, lane, &placement);
}

static const KpFreePlace *
find_nearest (const GArray *places, double start, gboolean slots_only, double reach)
{
  const KpFreePlace *nearest = NULL;

  for (guint i = 0; i < places->len; i++)
    {
      const KpFreePlace *place = &g_array_index (places, KpFreePlace, i);
      double distance = fabs ((double) place->placement.start - start);

      if (distance <= reach && (place->is_slot || !slots_only))
        {
          nearest = place;
          reach = distance;
        }
    }
  return nearest;
}

/* Where nothing is valid, a slot is still the likeliest aim: taking it displaces one, not two. */
static KpMoment
snap_to_any_slot (const KpMove *move, const KpChart *chart, int index, KpDay day, double start)
{
  g_autoptr (GArray) slots = kp_search_list_slots (move->search, chart->rows[index].owner, day);
  KpMoment snapped = kp_round_minutes (start, kp_axis_get_grid (&chart->axis));
  double reach = SLOT_REACH / chart->axis.scale;

  for (guint i = 0; i < slots->len; i++)
    if (fabs ((double) g_array_index (slots, KpMoment, i) - start) <= reach)
      {
        snapped = g_array_index (slots, KpMoment, i);
        reach = fabs ((double) snapped - start);
      }
  return CLAMP (snapped, kp_moment (day, chart->axis.opens),
                kp_moment (day, chart->axis.closes - 1));
}

void
kp_move_point_at (KpMove *move, KpChart *chart, double x, double y)
{
  KpDay day = kp_chart_get_day_at (chart, x);
  double start = (double) kp_chart_get_moment_at (chart, x) - move->grip;
  int index = chart->row_kind == KP_KIND_PATIENT
                  ? kp_chart_find_row (chart, move->search->prescription)
                  : kp_chart_get_row_at (chart, y);
  const GArray *places;
  const KpFreePlace *place;
  KpBox box;
  int lane;

  if (index < 0 || !kp_box_contains (kp_chart_get_body (chart), x, y))
    {
      move->row = -1;
      return;
    }
  box = kp_chart_get_span_box (chart, &chart->rows[index], 0, 0);
  lane = (int) ((y - box.y) / box.height * chart->rows[index].n_lanes);
  places = kp_move_get_places (move, chart, index, day);
  place = find_nearest (places, start, TRUE, SLOT_REACH / chart->axis.scale);
  if (place == NULL)
    place = find_nearest (places, start, FALSE, PLACE_REACH / chart->axis.scale);
  if (place != NULL)
    go_to (move, chart, index, lane, &place->placement);
  else
    go_to_any (move, chart, index, lane, snap_to_any_slot (move, chart, index, day, start));
}

/* A slot, or the first or last of a stretch of valid starts. */
static gboolean
is_worth_a_stop (const GArray *places, guint i, int grid)
{
  const KpFreePlace *place = &g_array_index (places, KpFreePlace, i);

  return place->is_slot || i == 0 || i + 1 == places->len
         || place[1].placement.start - place[-1].placement.start > 2 * grid;
}

void
kp_move_step_place (KpMove *move, KpChart *chart, int direction)
{
  for (KpDay day = kp_moment_day (move->at.start);
       move->row >= 0 && kp_axis_has_day (&chart->axis, day); day += direction)
    {
      const GArray *places = kp_move_get_places (move, chart, move->row, day);

      for (guint k = 0; k < places->len; k++)
        {
          guint i = direction > 0 ? k : places->len - 1 - k;
          const KpPlacement *placement = &g_array_index (places, KpFreePlace, i).placement;

          if ((placement->start - move->at.start) * direction > 0
              && is_worth_a_stop (places, i, kp_axis_get_grid (&chart->axis)))
            {
              go_to (move, chart, move->row, move->lane, placement);
              return;
            }
        }
    }
}

void
kp_move_step_row (KpMove *move, KpChart *chart, int direction)
{
  for (int index = move->row + direction; move->row >= 0 && index >= 0 && index < chart->n_rows;
       index += direction)
    if (kp_search_suits (move->search, chart->rows[index].owner))
      {
        go_to_any (move, chart, index, 0, move->at.start);
        return;
      }
}

void
kp_move_step_minutes (KpMove *move, KpChart *chart, int minutes)
{
  KpMoment start = move->at.start + minutes;

  if (move->row >= 0 && kp_axis_has_day (&chart->axis, kp_moment_day (start))
      && kp_moment_time (start) >= chart->axis.opens && kp_moment_time (start) < chart->axis.closes)
    go_to_any (move, chart, move->row, move->lane, start);
}

gboolean
kp_move_is_at_origin (const KpMove *move)
{
  const KpPlacement *origin = &move->search->origin;

  return move->row >= 0 && move->at.start == origin->start && move->at.room == origin->room
         && move->at.staff == origin->staff;
}

KpBar
kp_move_get_preview (const KpMove *move, KpChart *chart)
{
  KpBar bar = kp_row_measure (&chart->rows[move->row], move->at.prescription, move->at.start);

  bar.top = move->lane;
  bar.n_members = move->search->members->len;
  return bar;
}

void
kp_move_scroll_to_places (KpMove *move, KpChart *chart)
{
  int first, end, nearest = -1;

  kp_chart_get_visible_rows (chart, &first, &end);
  for (int i = 0; i < chart->n_rows; i++)
    if (kp_search_suits (move->search, chart->rows[i].owner))
      {
        if (i >= first && i < end - 1)
          return;
        if (nearest < 0 || i < first)
          nearest = i;
      }
  if (nearest >= 0)
    {
      KpBox row = kp_chart_get_span_box (chart, &chart->rows[nearest], 0, 0);

      kp_chart_scroll_to (chart, (KpBox){ chart->names_width, row.y, 1, row.height });
    }
}
