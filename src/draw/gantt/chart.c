#include "draw/gantt/chart.h"

#include <math.h>

#include "draw/gantt/filter.h"

#define NAMES_WIDTH 168
#define RULER_HEIGHT 44
#define SINGLE_LANE 34  /* high enough for two lines of text */
#define SHARED_LANE 22  /* in a room of several places */
#define CROWDED_LANE 17 /* in one of more than MANY_LANES */
#define MANY_LANES 6
#define OVERVIEW_LANE 26
#define ROW_PADDING 3
#define BAR_GAP 2
#define SCROLL_MARGIN 12
#define TICK_WIDTH 42 /* holds a time on the ruler */

/* Shown before opening and after closing, so that those edges can be dragged outward. */
#define HOURS_MARGIN 30
#define USUAL_OPENING (8 * KP_HOUR)
#define USUAL_CLOSING (17 * KP_HOUR)

static void
widen (KpAxis *axis, int from, int to)
{
  axis->opens = MIN (axis->opens, from);
  axis->closes = MAX (axis->closes, to);
}

static void
widen_to_hours (KpAxis *axis, const KpList *weekly, const KpList *special)
{
  KP_EACH (KpWindow, window, weekly)
    widen (axis, window->from, window->to);
  KP_EACH (KpSpecialDay, day, special)
    if (kp_axis_has_day (axis, day->date))
      KP_EACH (KpWindow, window, day->hours)
        widen (axis, window->from, window->to);
}

/* The first and last appointment of each day are enough to bring every start into view. */
static void
widen_to_appointments (KpAxis *axis, const KpRoom *room)
{
  for (KpDay day = axis->first_day; kp_axis_has_day (axis, day); day++)
    {
      KpAgenda agenda = kp_agenda_on (room, day);

      if (agenda.len > 0)
        widen (axis, kp_moment_time (agenda.pdata[0]->start),
               (int) (kp_appointment_get_end (agenda.pdata[agenda.len - 1]) - kp_moment (day, 0)));
    }
}

/* The whole week's hours count, so that the ruler keeps still from day to day. */
static void
find_working_day (KpAxis *axis, const KpPlan *plan, KpKind row_kind)
{
  axis->opens = KP_DAY;
  axis->closes = 0;
  KP_EACH (KpRoom, room, plan->rooms)
    {
      widen_to_hours (axis, room->hours, room->special_hours);
      widen_to_appointments (axis, room);
    }
  if (row_kind == KP_KIND_STAFF)
    KP_EACH (KpStaff, staff, plan->staff)
      widen_to_hours (axis, staff->hours, staff->special_hours);
  if (axis->closes <= axis->opens)
    widen (axis, USUAL_OPENING, USUAL_CLOSING);
  axis->opens = MAX (0, (axis->opens / HOURS_MARGIN - 1) * HOURS_MARGIN);
  axis->closes = MIN (KP_DAY, ((axis->closes - 1) / HOURS_MARGIN + 2) * HOURS_MARGIN);
}

static double
get_lane_height (const KpChart *chart, const KpRow *row)
{
  if (chart->overview)
    return OVERVIEW_LANE;
  if (row->n_lanes == 1 || (chart->on_paper && ((KpRoom *) row->owner)->procedures->len > 1))
    return SINGLE_LANE;
  return row->n_lanes <= MANY_LANES ? SHARED_LANE : CROWDED_LANE;
}

static void
add_rows (KpChart *chart, const KpChartOptions *options)
{
  g_autoptr (GPtrArray) owners = kp_filter_list_owners (chart->plan, options, chart->searched);
  guint n_candidates = kp_filter_get_candidates (chart->plan, options->rows)->len;

  chart->rows = g_new0 (KpRow, owners->len);
  chart->row_by_index = g_new (int, n_candidates);
  for (guint i = 0; i < n_candidates; i++)
    chart->row_by_index[i] = -1;
  KP_EACH (KpRecord, owner, owners)
    {
      KpRow *row = &chart->rows[chart->n_rows];

      row->owner = owner;
      row->n_lanes = chart->overview ? 1 : kp_row_count_lanes (owner);
      row->y = chart->rows_height;
      row->height = row->n_lanes * round (get_lane_height (chart, row) * chart->unit)
                    + 2 * ROW_PADDING - BAR_GAP + 1;
      chart->rows_height += row->height;
      chart->row_by_index[owner->index] = chart->n_rows++;
    }
}

KpChart *
kp_chart_new (KpPlan *plan, const KpChartOptions *options)
{
  KpChart *chart = g_new0 (KpChart, 1);

  chart->plan = plan;
  chart->row_kind = options->rows;
  chart->overview = options->overview;
  chart->on_paper = options->on_paper;
  chart->procedure = options->procedure;
  chart->unit = MAX (1, options->unit);
  chart->names_width = round (NAMES_WIDTH * chart->unit);
  chart->ruler_height = round (RULER_HEIGHT * chart->unit);
  chart->axis = (KpAxis){ options->first_day, options->n_days, 0, KP_DAY, 1 };
  if (!options->all_hours && !options->overview)
    find_working_day (&chart->axis, plan, options->rows);

  chart->bands = g_array_new (FALSE, FALSE, sizeof (KpBand));
  for (KpDay day = options->first_day; !options->overview && kp_axis_has_day (&chart->axis, day);
       day++)
    kp_bands_add_windows (chart->bands, KP_BAND_BREAK, kp_breaks_on (plan, day), day);
  kp_bands_add_periods (chart->bands, KP_BAND_HOLIDAY, plan->closed, &chart->axis);

  chart->focus.records = g_hash_table_new (NULL, NULL);
  chart->searched = kp_filter_search (plan, options);
  add_rows (chart, options);
  return chart;
}

void
kp_chart_free (KpChart *chart)
{
  for (int i = 0; i < chart->n_rows; i++)
    kp_row_clear (&chart->rows[i]);
  g_free (chart->rows);
  g_free (chart->row_by_index);
  g_array_unref (chart->bands);
  g_hash_table_unref (chart->focus.records);
  g_clear_pointer (&chart->searched, g_hash_table_unref);
  g_free (chart);
}

static KpPrescription *
get_prescription (const KpRecord *record)
{
  if (record->kind == KP_KIND_APPOINTMENT)
    return ((const KpAppointment *) record)->prescription;
  return record->kind == KP_KIND_PRESCRIPTION ? (KpPrescription *) record : NULL;
}

static KpPatient *
get_patient (const KpRecord *record)
{
  const KpPrescription *prescription = get_prescription (record);

  if (prescription != NULL)
    return prescription->patient;
  return record->kind == KP_KIND_PATIENT ? (KpPatient *) record : NULL;
}

void
kp_chart_set_selection (KpChart *chart, gpointer const *records, guint n_records)
{
  KpFocus *focus = &chart->focus;

  g_hash_table_remove_all (focus->records);
  *focus = (KpFocus){ focus->records };
  for (guint i = 0; i < n_records; i++)
    {
      KpRecord *record = records[i];
      KpAppointment *appointment = record->kind == KP_KIND_APPOINTMENT ? records[i] : NULL;

      if (record->plan == NULL)
        continue;
      if (g_hash_table_size (focus->records) == 0)
        *focus = (KpFocus){ focus->records, appointment, get_prescription (record),
                            get_patient (record) };
      else if (appointment == NULL || focus->appointment == NULL
               || !kp_appointments_are_class (appointment, focus->appointment))
        focus->appointment = NULL;
      if (focus->prescription != get_prescription (record))
        focus->prescription = NULL;
      if (focus->patient != get_patient (record))
        focus->patient = NULL;
      g_hash_table_add (focus->records, record);
    }
}

gboolean
kp_chart_is_selected (const KpChart *chart, gconstpointer record)
{
  return g_hash_table_contains (chart->focus.records, record);
}

gboolean
kp_chart_wants_bar (const KpChart *chart, const KpRow *row, const KpBar *bar)
{
  if (chart->procedure != NULL && bar->members[0]->prescription->procedure != chart->procedure)
    return FALSE;
  if (chart->searched == NULL || g_hash_table_contains (chart->searched, row->owner))
    return TRUE;
  for (guint i = 0; i < bar->n_members; i++)
    if (kp_filter_finds (chart->searched, bar->members[i]))
      return TRUE;
  return FALSE;
}

KpRow *
kp_chart_get_row (KpChart *chart, int index)
{
  g_assert (index >= 0 && index < chart->n_rows);
  kp_row_lay_out (&chart->rows[index], &chart->axis);
  return &chart->rows[index];
}

int
kp_chart_find_row (const KpChart *chart, gconstpointer record)
{
  const KpAppointment *appointment = record;
  const KpRecord *owner = record;

  if (chart->row_kind == KP_KIND_PATIENT)
    owner = (KpRecord *) get_patient (record);
  else if (owner->kind == KP_KIND_APPOINTMENT)
    owner = chart->row_kind == KP_KIND_ROOM ? (KpRecord *) appointment->room
                                            : (KpRecord *) appointment->staff;
  if (owner == NULL || owner->kind != chart->row_kind || owner->plan != chart->plan)
    return -1;
  return chart->row_by_index[owner->index];
}

/* How many rows end at or above @depth. */
static int
count_rows_above (const KpChart *chart, double depth)
{
  int low = 0, high = chart->n_rows;

  while (low < high)
    {
      int middle = (low + high) / 2;

      if (chart->rows[middle].y + chart->rows[middle].height <= depth)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

int
kp_chart_get_row_at (const KpChart *chart, double y)
{
  int index = count_rows_above (chart, y - chart->ruler_height + chart->scroll_y);

  return y >= chart->ruler_height && index < chart->n_rows ? index : -1;
}

void
kp_chart_get_visible_rows (const KpChart *chart, int *first, int *end)
{
  int last = count_rows_above (chart, chart->scroll_y + kp_chart_get_body (chart).height - 1);

  *first = count_rows_above (chart, chart->scroll_y);
  *end = MIN (last + 1, chart->n_rows);
}

void
kp_chart_get_visible_bars (const KpChart *chart, const KpRow *row, guint *first, guint *end)
{
  KpMoment from = kp_chart_get_moment_at (chart, chart->names_width);
  KpMoment to = kp_chart_get_moment_at (chart, chart->width);

  *first = 0;
  *end = row->bars->len;
  while (*first < *end && g_array_index (row->bars, KpBar, *first).tail_end < from)
    ++*first;
  while (*first < *end && g_array_index (row->bars, KpBar, *end - 1).start > to)
    --*end;
}

KpBox
kp_chart_get_body (const KpChart *chart)
{
  return (KpBox){ chart->names_width, chart->ruler_height,
                  MAX (0, chart->width - chart->names_width),
                  MAX (0, chart->height - chart->ruler_height) };
}

/* Whole pixels keep edges sharp, and let cairo fill without antialiasing. */
double
kp_chart_get_x (const KpChart *chart, KpMoment moment)
{
  return chart->names_width + round (kp_axis_get_x (&chart->axis, moment))
         - round (chart->scroll_x);
}

KpMoment
kp_chart_get_moment_at (const KpChart *chart, double x)
{
  return kp_axis_get_moment_at (&chart->axis, x - chart->names_width + chart->scroll_x);
}

KpDay
kp_chart_get_day_at (const KpChart *chart, double x)
{
  return kp_axis_get_day_at (&chart->axis, x - chart->names_width + chart->scroll_x);
}

int
kp_chart_get_tick (const KpChart *chart)
{
  return kp_axis_get_tick (&chart->axis, TICK_WIDTH * chart->unit);
}

KpBox
kp_chart_get_span_box (const KpChart *chart, const KpRow *row, KpMoment from, KpMoment to)
{
  KpBox box = kp_chart_get_body (chart);

  box.x = kp_chart_get_x (chart, from);
  box.width = kp_chart_get_x (chart, to) - box.x;
  if (row != NULL)
    {
      box.y += row->y - round (chart->scroll_y);
      box.height = row->height - 1; /* the last pixel is the line under the row */
    }
  return box;
}

KpBox
kp_chart_get_bar_box (const KpChart *chart, const KpRow *row, const KpBar *bar)
{
  KpBox box = kp_chart_get_span_box (chart, row, bar->start, bar->end);
  double lane = (box.height - 2 * ROW_PADDING + BAR_GAP) / row->n_lanes;

  return (KpBox){ box.x, box.y + ROW_PADDING + round (bar->top * lane), MAX (box.width, 1),
                  MAX (round (bar->height * lane) - BAR_GAP, 1) };
}

const KpBar *
kp_chart_locate (KpChart *chart, const KpAppointment *appointment, KpBox *box)
{
  int index = kp_chart_find_row (chart, appointment);
  const KpBar *bar;

  if (index < 0 || chart->overview)
    return NULL;
  bar = kp_row_find_bar (kp_chart_get_row (chart, index), appointment);
  if (bar != NULL && box != NULL)
    *box = kp_chart_get_bar_box (chart, &chart->rows[index], bar);
  return bar;
}

void
kp_chart_clamp_scroll (KpChart *chart)
{
  KpBox body = kp_chart_get_body (chart);

  chart->scroll_x = MAX (0, MIN (chart->scroll_x, kp_axis_get_width (&chart->axis) - body.width));
  chart->scroll_y = MAX (0, MIN (chart->scroll_y, chart->rows_height - body.height));
}

void
kp_chart_zoom (KpChart *chart, double scale, double x)
{
  double inside = MAX (0, x - chart->names_width);

  chart->scroll_x = (chart->scroll_x + inside) * scale / chart->axis.scale - inside;
  chart->axis.scale = scale;
  kp_chart_clamp_scroll (chart);
}

/* If not all of it fits, its start does. */
static double
get_overhang (double start, double length, double view_start, double view_length)
{
  if (start < view_start)
    return start - view_start - SCROLL_MARGIN;
  if (start + length > view_start + view_length)
    return MIN (start - view_start, start + length - view_start - view_length + SCROLL_MARGIN);
  return 0;
}

void
kp_chart_scroll_to (KpChart *chart, KpBox box)
{
  KpBox body = kp_chart_get_body (chart);

  chart->scroll_x += get_overhang (box.x, box.width, body.x, body.width);
  chart->scroll_y += get_overhang (box.y, box.height, body.y, body.height);
  kp_chart_clamp_scroll (chart);
}
