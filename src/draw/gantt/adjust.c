#include "config.h"

#include "draw/gantt/adjust.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/conflicts.h"

#define SHORTEST 5 /* minutes: a drag leaves no interval too thin to take hold of again */
#define LONGEST_GAP (KP_WEEK_DAYS * KP_DAY)

KpAdjust *
kp_adjust_new (const KpChart *chart, const KpHandle *handle)
{
  KpAdjust *adjust = g_new0 (KpAdjust, 1);

  adjust->change = (KpChange){ *handle, handle->row >= 0 ? chart->rows[handle->row].owner : NULL,
                               handle->from, handle->to };
  adjust->displaced = g_hash_table_new (NULL, NULL);
  return adjust;
}

void
kp_adjust_free (KpAdjust *adjust)
{
  g_hash_table_unref (adjust->displaced);
  g_free (adjust->refusal);
  g_free (adjust);
}

/* The moment @offset along the axis from @origin, which may be on another day. The edge of a day
 * stands for its midnight. */
static KpMoment
follow_axis (const KpAxis *axis, KpMoment origin, double offset, int grid)
{
  KpMoment moment =
      kp_axis_get_moment_at (axis, kp_axis_get_x (axis, origin) + offset * axis->scale);
  KpMoment midnight = kp_moment (kp_moment_day (moment), 0);
  gint64 time = kp_round_minutes ((double) (moment - midnight), grid);

  return midnight + (time <= axis->opens ? 0 : time >= axis->closes ? KP_DAY : time);
}

/* The same within the day of @handle. Hours and meals go on past the edge of the chart. */
static KpMoment
follow_day (const KpAxis *axis, const KpHandle *handle, KpMoment origin, double offset, int grid)
{
  KpMoment midnight = kp_moment (kp_moment_day (handle->from), 0);
  gint64 time = kp_round_minutes (
      (double) CLAMP (origin - midnight, axis->opens, axis->closes) + offset, grid);

  if (handle->kind == KP_HANDLE_BRACKET)
    time = time <= axis->opens ? 0 : time >= axis->closes ? KP_DAY : time;
  return midnight + CLAMP (time, 0, KP_DAY);
}

static void
drag_edge (KpChange *change, const KpAxis *axis, double offset, int grid)
{
  const KpHandle *handle = &change->handle;
  KpMoment origin = handle->part == KP_PART_START ? handle->from : handle->to;
  KpMoment moment = handle->kind == KP_HANDLE_PERIOD || handle->kind == KP_HANDLE_STAY
                        ? follow_axis (axis, origin, offset, grid)
                        : follow_day (axis, handle, origin, offset, grid);
  gint64 shortest = MIN (SHORTEST, handle->to - handle->from);

  if (handle->part == KP_PART_START)
    change->from = MIN (moment, handle->to - shortest);
  else
    change->to = MAX (moment, handle->from + shortest);
}

static void
drag_length (KpChange *change, double offset, int grid)
{
  const KpHandle *handle = &change->handle;
  gint64 old = handle->to - handle->from;
  gint64 minutes = kp_round_minutes ((double) old + offset, grid);
  gint64 least = handle->kind == KP_HANDLE_DURATION ? MIN (SHORTEST, old) : 0;

  change->to =
      handle->from + CLAMP (minutes, least, handle->kind == KP_HANDLE_GAP ? LONGEST_GAP : KP_DAY);
}

static void
drag_whole (KpChange *change, const KpAxis *axis, double offset, int grid)
{
  const KpHandle *handle = &change->handle;
  KpMoment midnight = kp_moment (kp_moment_day (handle->from), 0);
  int shown = axis->closes - axis->opens;
  gint64 shift = kp_round_minutes (offset, grid);

  if (handle->kind == KP_HANDLE_BREAK)
    shift = CLAMP (shift, midnight - handle->from, midnight + KP_DAY - handle->to);
  else if (kp_moment_time (handle->from) == 0 && kp_moment_time (handle->to) == 0)
    shift = llround (offset / shown) * KP_DAY; /* whole days stay whole */
  else if (axis->n_days > 1)
    {
      /* Each edge of a day that its start crosses skips a night. */
      int time = CLAMP (kp_moment_time (handle->from), axis->opens, axis->closes - 1);

      shift += (gint64) floor ((double) (time - axis->opens + shift) / shown) * (KP_DAY - shown);
    }
  change->from = handle->from + shift;
  change->to = handle->to + shift;
}

static void
drag_across (KpChange *change, const KpAxis *axis, double offset, int grid)
{
  KpMoment anchor = follow_axis (axis, change->handle.from, 0, grid);
  KpMoment moment = follow_axis (axis, change->handle.from, offset, grid);

  change->from = MIN (anchor, moment);
  change->to = MAX (anchor, moment);
}

/* What could be displaced is listed first: no row may be laid out while the trial step is open. */
static GPtrArray *
list_valid_in_view (const KpChange *change, KpChart *chart)
{
  const KpConflicts *conflicts = kp_plan_get_conflicts (chart->plan);
  gboolean own_row = change->handle.kind < KP_HANDLE_BRACKET && change->handle.row >= 0;
  GPtrArray *valid = g_ptr_array_new ();
  int first = change->handle.row, end = first + 1;

  if (!own_row)
    kp_chart_get_visible_rows (chart, &first, &end);
  for (int i = first; i < end; i++)
    KP_EACH (KpAppointment, appointment, kp_chart_get_row (chart, i)->members)
      if (!kp_conflicts_involve (conflicts, appointment))
        g_ptr_array_add (valid, appointment);
  return valid;
}

static void
find_displaced (KpAdjust *adjust, KpChart *chart)
{
  g_autoptr (GPtrArray) valid = NULL;
  g_autoptr (GArray) choices = NULL;
  g_autoptr (GError) error = NULL;

  g_hash_table_remove_all (adjust->displaced);
  g_clear_pointer (&adjust->refusal, g_free);
  if (kp_change_is_empty (&adjust->change))
    return;
  valid = list_valid_in_view (&adjust->change, chart);
  choices = kp_change_list_choices (&adjust->change);

  kp_plan_begin (chart->plan, NULL);
  if (!kp_change_apply (&adjust->change, g_array_index (choices, KpChoice, 0).scope, &error))
    adjust->refusal = g_strdup (error->message);
  else
    KP_EACH (KpAppointment, appointment, valid)
      {
        KpPlacement placement = kp_appointment_get_placement (appointment);

        if (!kp_placement_is_valid (&placement, &appointment, 1))
          g_hash_table_add (adjust->displaced, appointment);
      }
  kp_plan_abandon (chart->plan);
}

void
kp_adjust_drag (KpAdjust *adjust, KpChart *chart, double offset, int grid)
{
  KpChange *change = &adjust->change;
  const KpHandle *handle = &change->handle;
  KpMoment from = change->from, to = change->to;

  adjust->offset = offset;
  change->from = handle->from;
  change->to = handle->to;
  if (fabs (offset) >= grid / 2.0)
    {
      if (handle->kind == KP_HANDLE_EMPTY)
        drag_across (change, &chart->axis, offset, grid);
      else if (handle->kind >= KP_HANDLE_DURATION)
        drag_length (change, offset, grid);
      else if (handle->part == KP_PART_WHOLE)
        drag_whole (change, &chart->axis, offset, grid);
      else
        drag_edge (change, &chart->axis, offset, grid);
    }
  if (change->from != from || change->to != to)
    find_displaced (adjust, chart);
}

KpBox
kp_adjust_get_box (const KpAdjust *adjust, const KpChart *chart)
{
  const KpChange *change = &adjust->change;
  const KpRow *row = change->handle.row >= 0 ? &chart->rows[change->handle.row] : NULL;
  KpBox box = kp_chart_get_span_box (chart, row, change->from, change->to);

  if (row == NULL)
    box.height = MIN (box.height, chart->rows_height);
  else if (change->handle.kind >= KP_HANDLE_DURATION)
    {
      KpBox bar = kp_chart_get_bar_box (chart, row, kp_row_find_bar (row, change->handle.record));

      box.y = bar.y - 1;
      box.height = bar.height + 2;
    }
  return box;
}

KpBox
kp_adjust_get_edge (const KpAdjust *adjust, const KpChart *chart)
{
  const KpHandle *handle = &adjust->change.handle;
  KpBox box = kp_adjust_get_box (adjust, chart);

  if (handle->part == KP_PART_END || (handle->part == KP_PART_WHOLE && adjust->offset > 0))
    box.x += box.width;
  box.width = 0;
  if (handle->row < 0)
    box.height = 0;
  return box;
}

char *
kp_adjust_describe (const KpAdjust *adjust)
{
  GString *text = g_string_new (NULL);
  g_autofree char *reach = kp_change_describe_reach (&adjust->change);
  guint count = g_hash_table_size (adjust->displaced);

  g_string_append (text, reach);
  if (adjust->refusal != NULL)
    g_string_append_printf (text, "\n%s", adjust->refusal);
  else if (count > 0)
    {
      g_string_append_c (text, '\n');
      g_string_append_printf (text,
                              ngettext ("%u appointment in view would no longer fit.",
                                        "%u appointments in view would no longer fit.", count),
                              count);
    }
  return g_string_free (text, FALSE);
}
