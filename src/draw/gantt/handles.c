#include "draw/gantt/handles.h"

#include <math.h>

#include "draw/gantt/paint.h"

#define REACH 4 /* on either side of an edge */
#define KNOB_SIZE 10
#define LINK_BEND 28
#define LINK_LIFT 22
#define LINK_HEIGHT 16
#define LINK_LETTER 6 /* the width that a letter of its duration is given */

static void
add_edge (GArray *handles, const KpChart *chart, KpHandle handle, KpHandlePart part, KpBox span)
{
  KpDay day = part == KP_PART_START ? kp_moment_day (handle.from) : kp_end_day (handle.to);

  if (!kp_axis_has_day (&chart->axis, day))
    return;
  handle.part = part;
  handle.box = (KpBox){ span.x + (part == KP_PART_END ? span.width : 0) - REACH, span.y, 2 * REACH,
                        span.height };
  g_array_append_val (handles, handle);
}

static void
add_span (GArray *handles, const KpChart *chart, KpHandle handle, KpBox span, gboolean movable)
{
  add_edge (handles, chart, handle, KP_PART_START, span);
  add_edge (handles, chart, handle, KP_PART_END, span);
  handle.box = span;
  if (movable)
    g_array_append_val (handles, handle);
}

/* The three knobs stand at different heights, so that each can be taken when they coincide. None
 * stands in the middle of a bar, where it is taken to be moved. */
static void
add_lengths (GArray *handles, KpChart *chart, KpAppointment *appointment, KpBox bar)
{
  const KpProcedure *procedure = appointment->prescription->procedure;
  KpMoment end = kp_appointment_get_end (appointment);
  double middle = bar.y + bar.height / 2, apart = MAX (bar.height / 2, KNOB_SIZE);
  gboolean ends_inside =
      chart->row_kind == KP_KIND_ROOM
      && kp_chart_get_x (chart, end + procedure->changeover) - kp_chart_get_x (chart, end)
             >= KNOB_SIZE;
  const struct
  {
    KpHandleKind kind;
    KpMoment from, to;
    double y;
  } knobs[] = {
    { KP_HANDLE_DURATION, appointment->start, end, ends_inside ? middle - apart : middle },
    { KP_HANDLE_CHANGEOVER, end, end + procedure->changeover, middle - apart },
    { KP_HANDLE_REST, end, end + procedure->rest, middle + apart },
  };

  /* On a narrow bar the knobs would leave nothing to move it by. */
  for (guint i = 0; i < G_N_ELEMENTS (knobs); i++)
    {
      double x = kp_chart_get_x (chart, knobs[i].to);
      double size = x - bar.x < KNOB_SIZE ? 0 : KNOB_SIZE;
      KpHandle handle = { knobs[i].kind,
                          KP_PART_END,
                          kp_chart_find_row (chart, appointment),
                          appointment,
                          knobs[i].from,
                          knobs[i].to,
                          { x - size / 2, round (knobs[i].y - size / 2), size, size } };

      g_array_append_val (handles, handle);
    }
}

static void
add_brackets (GArray *handles, KpChart *chart, int row, KpDay day)
{
  KpPrescription *prescription = chart->focus.prescription;
  KpHandle handle = { KP_HANDLE_BRACKET,
                      KP_PART_WHOLE,
                      row,
                      prescription,
                      kp_moment (day, prescription->earliest),
                      kp_moment (day, prescription->latest) };
  KpBox span = kp_chart_get_span_box (chart, &chart->rows[row], handle.from, handle.to);

  /* Just inside, where one that stands at the edge of the chart can still be taken. */
  add_span (handles, chart, handle, kp_box_grow (span, -REACH, 0), FALSE);
}

static void
add_all_brackets (GArray *handles, KpChart *chart)
{
  const KpFocus *focus = &chart->focus;

  if (focus->appointment != NULL)
    {
      if (kp_chart_locate (chart, focus->appointment, NULL) != NULL)
        add_brackets (handles, chart, kp_chart_find_row (chart, focus->appointment),
                      kp_moment_day (focus->appointment->start));
      return;
    }
  if (chart->row_kind == KP_KIND_PATIENT && kp_chart_find_row (chart, focus->patient) >= 0)
    for (KpDay day = chart->axis.first_day; kp_axis_has_day (&chart->axis, day); day++)
      add_brackets (handles, chart, kp_chart_find_row (chart, focus->patient), day);
}

void
kp_handle_get_link (KpChart *chart, const KpHandle *handle, double x[4], double y[4])
{
  KpBox first = { 0 }, then = { 0 };
  double lift;

  kp_chart_locate (chart, handle->record, &first);
  kp_chart_locate (chart, handle->then, &then);
  lift = fabs (first.y - then.y) < 1 ? LINK_LIFT : 0;
  x[0] = first.x + first.width;
  x[3] = then.x;
  x[1] = x[0] + LINK_BEND;
  x[2] = x[3] - LINK_BEND;
  y[0] = first.y + first.height / 2;
  y[3] = then.y + then.height / 2;
  y[1] = y[0] - lift;
  y[2] = y[3] - lift;
}

static void
add_link (GArray *handles, KpChart *chart, KpAppointment *first, KpAppointment *then, int gap)
{
  KpMoment end = kp_appointment_get_end (first);
  KpHandle handle = { KP_HANDLE_GAP, KP_PART_END, kp_chart_find_row (chart, first), first, end,
                      end + gap,     .then = then };
  g_autofree char *duration = kp_format_duration_short (gap);
  double width = LINK_HEIGHT + (gap > 0 ? LINK_LETTER * (double) g_utf8_strlen (duration, -1) : 0);
  double height = LINK_HEIGHT * chart->unit, x[4], y[4];

  if (kp_chart_locate (chart, first, NULL) == NULL || kp_chart_locate (chart, then, NULL) == NULL)
    return;
  kp_handle_get_link (chart, &handle, x, y);
  width *= chart->unit;
  handle.box =
      (KpBox){ round ((x[0] + x[3] - width) / 2),
               round ((y[0] + 3 * y[1] + 3 * y[2] + y[3]) / 8 - height / 2), width, height };
  g_array_append_val (handles, handle);
}

/* Every gap that binds two of the patient's appointments is a link. So is the way from the selected
 * one to its neighbours that day, where a gap can be made. */
static void
add_links (GArray *handles, KpChart *chart)
{
  const KpAppointment *selected = chart->focus.appointment;
  KpAgenda agenda = kp_agenda_between (chart->focus.patient, kp_axis_get_start (&chart->axis),
                                       kp_axis_get_end (&chart->axis));

  for (guint i = 0; i < agenda.len; i++)
    for (guint k = i + 1; k < agenda.len; k++)
      {
        KpAppointment *first = agenda.pdata[i], *then = agenda.pdata[k];
        int gap = kp_procedure_get_pair_rules (first->prescription->procedure,
                                               then->prescription->procedure)
                      .gap;
        KpDay day = kp_moment_day (then->start);

        if (gap > 0 ? kp_moment_day (kp_appointment_get_end (first) + gap) >= day
                    : k == i + 1 && kp_moment_day (first->start) == day
                          && (first == selected || then == selected))
          add_link (handles, chart, first, then, gap);
      }
}

GArray *
kp_handles_of_selection (KpChart *chart)
{
  GArray *handles = g_array_new (FALSE, FALSE, sizeof (KpHandle));
  const KpFocus *focus = &chart->focus;
  KpBox bar;

  if (chart->overview)
    return handles;
  if (focus->appointment != NULL && kp_chart_locate (chart, focus->appointment, &bar) != NULL)
    add_lengths (handles, chart, focus->appointment, bar);
  if (focus->patient != NULL)
    add_links (handles, chart);
  if (focus->patient != NULL && focus->prescription != NULL)
    add_all_brackets (handles, chart);
  return handles;
}

static void
add_bands (GArray *handles, KpChart *chart, int index, KpBandKind band_kind, KpHandleKind kind)
{
  const KpRow *row = kp_chart_get_row (chart, index);

  for (guint i = 0; i < row->bands->len; i++)
    {
      const KpBand *band = &g_array_index (row->bands, KpBand, i);
      KpBox span = kp_chart_get_span_box (chart, row, band->from, band->to);

      if (band->kind == band_kind)
        add_span (handles, chart,
                  (KpHandle){ kind, KP_PART_WHOLE, index, band->record, band->from, band->to },
                  kind == KP_HANDLE_STAY ? kp_box_grow (span, -REACH / 2.0, 0) : span,
                  kind == KP_HANDLE_PERIOD);
    }
}

GArray *
kp_handles_of_row (KpChart *chart, int row)
{
  GArray *handles = g_array_new (FALSE, FALSE, sizeof (KpHandle));

  if (chart->overview)
    return handles;
  if (row >= 0)
    {
      add_bands (handles, chart, row, KP_BAND_PERIOD, KP_HANDLE_PERIOD);
      add_bands (handles, chart, row, KP_BAND_HOURS, KP_HANDLE_HOURS);
      add_bands (handles, chart, row, KP_BAND_STAY, KP_HANDLE_STAY);
    }
  for (guint i = 0; i < chart->bands->len; i++)
    {
      const KpBand *band = &g_array_index (chart->bands, KpBand, i);
      KpBox span = kp_chart_get_meal_box (chart, band);

      span.height = MIN (chart->height, chart->ruler_height + chart->rows_height) - span.y;
      if (band->kind == KP_BAND_BREAK)
        add_span (
            handles, chart,
            (KpHandle){ KP_HANDLE_BREAK, KP_PART_WHOLE, -1, band->record, band->from, band->to },
            span, TRUE);
    }
  return handles;
}

static gboolean
pick (GArray *handles, double x, double y, KpHandle *picked)
{
  gboolean found = FALSE;

  for (guint i = 0; i < handles->len && !found; i++)
    {
      found = kp_box_contains (g_array_index (handles, KpHandle, i).box, x, y);
      if (found)
        *picked = g_array_index (handles, KpHandle, i);
    }
  g_array_unref (handles);
  return found;
}

static gboolean
pick_bar (KpChart *chart, int index, double x, double y, KpHandle *picked)
{
  const KpRow *row = kp_chart_get_row (chart, index);
  guint first, end;

  for (kp_chart_get_visible_bars (chart, row, &first, &end); end > first; end--)
    {
      const KpBar *bar = &g_array_index (row->bars, KpBar, end - 1);
      KpBox box = kp_chart_get_bar_box (chart, row, bar);

      if (row->owner->kind == KP_KIND_ROOM)
        box.width = MAX (box.width, kp_chart_get_x (chart, bar->tail_end) - box.x);
      /* The seams between lanes count as bar, except in a pile so deep that it has none. */
      if (kp_box_contains (kp_box_grow (box, 0, box.height > 1 ? 1 : 0), x, y))
        {
          *picked = (KpHandle){
            KP_HANDLE_BAR, KP_PART_WHOLE, index, bar->members[0], bar->start, bar->end, box,
          };
          return TRUE;
        }
    }
  return FALSE;
}

KpHandle
kp_handle_at (KpChart *chart, double x, double y)
{
  int row = kp_chart_get_row_at (chart, y);
  KpMoment moment = kp_chart_get_moment_at (chart, x);
  KpHandle handle = { KP_HANDLE_NONE, KP_PART_WHOLE, row, NULL, moment, moment };

  if (x < 0 || x >= chart->width || y < 0 || y >= chart->height)
    return handle;
  if (row >= 0)
    {
      handle.kind = x < chart->names_width ? KP_HANDLE_NAME : KP_HANDLE_EMPTY;
      handle.record = chart->rows[row].owner;
      handle.box = (KpBox){ x, y, 1, 1 };
    }
  if (x < chart->names_width || chart->overview)
    return handle;
  if (row < 0
      || (!pick (kp_handles_of_selection (chart), x, y, &handle)
          && !pick_bar (chart, row, x, y, &handle)))
    pick (kp_handles_of_row (chart, row), x, y, &handle);
  return handle;
}

gboolean
kp_handle_equal (const KpHandle *a, const KpHandle *b)
{
  return a->kind == b->kind && a->part == b->part && a->record == b->record && a->then == b->then
         && (a->from == b->from || a->kind <= KP_HANDLE_EMPTY);
}
