#include "draw/gantt/row.h"

#include "model/conflicts.h"

int
kp_row_count_lanes (const KpRecord *owner)
{
  const KpRoom *room = (const KpRoom *) owner;

  if (owner->kind != KP_KIND_ROOM)
    return 1;
  KP_EACH (KpProcedure, procedure, room->procedures)
    if (!procedure->group)
      return room->places;
  return 1;
}

gboolean
kp_appointments_are_class (const KpAppointment *a, const KpAppointment *b)
{
  return a->prescription->procedure->group
         && a->prescription->procedure == b->prescription->procedure && a->start == b->start
         && a->room == b->room && a->staff == b->staff;
}

KpList *
kp_row_get_periods (const KpRecord *owner)
{
  switch (owner->kind)
    {
    case KP_KIND_ROOM:
      return ((KpRoom *) owner)->closed;
    case KP_KIND_STAFF:
      return ((KpStaff *) owner)->away;
    default:
      return ((KpPatient *) owner)->away;
    }
}

void
kp_bands_add_periods (GArray *bands, KpBandKind kind, const KpList *periods, const KpAxis *axis)
{
  KP_EACH (KpPeriod, period, periods)
    if (period->from.at < kp_axis_get_end (axis) && period->to.at > kp_axis_get_start (axis))
      g_array_append_vals (bands, &(KpBand){ kind, period->from.at, period->to.at, period }, 1);
}

void
kp_bands_add_windows (GArray *bands, KpBandKind kind, KpHours hours, KpDay day)
{
  KP_EACH_WINDOW (window, hours)
    {
      KpBand band = { kind, kp_moment (day, window->from), kp_moment (day, window->to), window };

      g_array_append_val (bands, band);
    }
}

static void
add_bands (KpRow *row, const KpAxis *axis)
{
  if (row->owner->kind == KP_KIND_PATIENT)
    {
      KpPatient *patient = (KpPatient *) row->owner;
      KpBand stay = { KP_BAND_STAY, patient->arrival.at, patient->departure.at, patient };

      g_array_append_val (row->bands, stay);
    }
  else
    for (KpDay day = axis->first_day; kp_axis_has_day (axis, day); day++)
      kp_bands_add_windows (row->bands, KP_BAND_HOURS, kp_hours_on (row->owner, day), day);
  kp_bands_add_periods (row->bands, KP_BAND_PERIOD, kp_row_get_periods (row->owner), axis);
}

KpBar
kp_row_measure (const KpRow *row, const KpPrescription *prescription, KpMoment start)
{
  int attended = kp_prescription_get_staff_minutes (prescription);
  KpBar bar = { .start = start, .height = 1 };

  bar.tail_end = bar.end = start + kp_prescription_get_minutes (prescription);
  if (row->owner->kind == KP_KIND_ROOM)
    bar.tail_end += prescription->procedure->changeover;
  else if (row->owner->kind == KP_KIND_PATIENT)
    bar.tail_end += prescription->procedure->rest;
  else if (attended > 0)
    bar.tail_end = bar.end = start + attended;
  if (prescription->procedure->group)
    bar.height = row->n_lanes;
  return bar;
}

/* By start, with the members of a class together. The sort is stable. */
static int
compare_members (gconstpointer first, gconstpointer second)
{
  const KpAppointment *a = *(KpAppointment *const *) first, *b = *(KpAppointment *const *) second;

  if (a->start != b->start)
    return a->start < b->start ? -1 : 1;
  if (a->prescription->procedure != b->prescription->procedure)
    return (int) a->prescription->procedure->record.index
           - (int) b->prescription->procedure->record.index;
  if (a->room != b->room)
    return (int) a->room->record.index - (int) b->room->record.index;
  return (a->staff != NULL ? (int) a->staff->record.index : -1)
         - (b->staff != NULL ? (int) b->staff->record.index : -1);
}

static void
add_bars (KpRow *row, const KpAxis *axis)
{
  const KpConflicts *conflicts = kp_plan_get_conflicts (row->owner->plan);
  KpBar *bar = NULL;

  KP_EACH_APPOINTMENT (
      appointment, kp_agenda_between (row->owner, kp_axis_get_start (axis), kp_axis_get_end (axis)))
    g_ptr_array_add (row->members, appointment);
  g_ptr_array_sort (row->members, compare_members);

  for (guint i = 0; i < row->members->len; i++)
    {
      KpAppointment **member = (KpAppointment **) &row->members->pdata[i];

      if (bar == NULL || !kp_appointments_are_class (bar->members[0], *member))
        {
          KpBar next = kp_row_measure (row, (*member)->prescription, (*member)->start);

          next.members = member;
          next.pinned = next.attended = TRUE;
          if (row->owner->kind != KP_KIND_STAFF)
            {
              KpMoment end = next.start + kp_appointment_get_minutes (*member);

              next.tail_end += end - next.end;
              next.end = end;
            }
          next.free_until = kp_moment (kp_moment_day (next.start) + 1, 0);
          if (bar != NULL)
            bar->free_until = MIN (bar->free_until, next.start);
          g_array_append_val (row->bars, next);
          bar = &g_array_index (row->bars, KpBar, row->bars->len - 1);
        }
      bar->n_members++;
      bar->pinned &= (*member)->pinned;
      bar->attended &= kp_appointment_is_attended (*member);
      bar->conflict |= kp_conflicts_involve (conflicts, *member);
    }
}

/* A rest is drawn as a line behind whatever follows, so it takes no lane. */
static KpMoment
get_lane_end (const KpRow *row, const KpBar *bar)
{
  return row->owner->kind == KP_KIND_ROOM ? bar->tail_end : bar->end;
}

/* The first of @ends that is free at @start; failing that, the one that is free soonest. */
static guint
pick_lane (const KpMoment *ends, guint n_lanes, KpMoment start)
{
  guint soonest = 0;

  for (guint lane = 0; lane < n_lanes; lane++)
    {
      if (ends[lane] <= start)
        return lane;
      if (ends[lane] < ends[soonest])
        soonest = lane;
    }
  return soonest;
}

/* Divides the height of @pile, bars of one lane that overlap in a chain, so that none is hidden. */
static void
spread_pile (const KpRow *row, GPtrArray *pile)
{
  if (pile->len > 1)
    {
      g_autofree KpMoment *ends = g_new0 (KpMoment, pile->len);
      g_autofree guint *levels = g_new (guint, pile->len);
      guint n_levels = 1;

      for (guint i = 0; i < pile->len; i++)
        {
          const KpBar *bar = pile->pdata[i];

          levels[i] = pick_lane (ends, pile->len, bar->start);
          ends[levels[i]] = get_lane_end (row, bar);
          n_levels = MAX (n_levels, levels[i] + 1);
        }
      for (guint i = 0; i < pile->len; i++)
        {
          KpBar *bar = pile->pdata[i];

          bar->height = 1.0 / n_levels;
          bar->top += levels[i] * bar->height;
        }
    }
  g_ptr_array_set_size (pile, 0);
}

static void
assign_lanes (KpRow *row)
{
  guint n_lanes = MIN ((guint) row->n_lanes, row->bars->len);
  g_autofree KpMoment *ends = g_new0 (KpMoment, n_lanes);
  g_autofree GPtrArray **piles = g_new (GPtrArray *, n_lanes);

  for (guint lane = 0; lane < n_lanes; lane++)
    piles[lane] = g_ptr_array_new ();
  for (guint i = 0; i < row->bars->len; i++)
    {
      KpBar *bar = &g_array_index (row->bars, KpBar, i);
      guint lane = pick_lane (ends, n_lanes, bar->start);

      /* A class is as high as the room only while it has the room to itself. */
      for (guint other = 0; other < n_lanes && bar->height > 1; other++)
        if (ends[other] > bar->start)
          bar->height = 1;
      if (i + 1 < row->bars->len && bar[1].start < get_lane_end (row, bar))
        bar->height = 1;

      if (ends[lane] <= bar->start)
        spread_pile (row, piles[lane]);
      bar->top = lane;
      ends[lane] = MAX (ends[lane], get_lane_end (row, bar));
      g_ptr_array_add (piles[lane], bar);
    }
  for (guint lane = 0; lane < n_lanes; lane++)
    {
      spread_pile (row, piles[lane]);
      g_ptr_array_unref (piles[lane]);
    }
}

void
kp_row_lay_out (KpRow *row, const KpAxis *axis)
{
  if (row->bars != NULL)
    return;
  row->bars = g_array_new (FALSE, FALSE, sizeof (KpBar));
  row->bands = g_array_new (FALSE, FALSE, sizeof (KpBand));
  row->members = g_ptr_array_new ();
  add_bands (row, axis);
  add_bars (row, axis);
  assign_lanes (row);
}

void
kp_row_clear (KpRow *row)
{
  g_clear_pointer (&row->bars, g_array_unref);
  g_clear_pointer (&row->bands, g_array_unref);
  g_clear_pointer (&row->members, g_ptr_array_unref);
  g_clear_pointer (&row->loads, g_free);
}

const KpBar *
kp_row_find_bar (const KpRow *row, const KpAppointment *appointment)
{
  for (guint i = 0; i < row->bars->len; i++)
    {
      const KpBar *bar = &g_array_index (row->bars, KpBar, i);

      for (guint k = 0; k < bar->n_members && bar->start == appointment->start; k++)
        if (bar->members[k] == appointment)
          return bar;
    }
  return NULL;
}

int
kp_row_find_free_lane (const KpRow *row, const KpBar *bar, const KpAppointment *ignored, int wanted)
{
  g_autofree gboolean *taken = g_new0 (gboolean, row->n_lanes);
  int best = -1;

  for (guint i = 0; i < row->bars->len; i++)
    {
      const KpBar *other = &g_array_index (row->bars, KpBar, i);

      if (other->members[0] != ignored && other->start < bar->tail_end
          && bar->start < other->tail_end)
        taken[(int) other->top] = TRUE;
    }
  for (int lane = 0; lane < row->n_lanes; lane++)
    if (!taken[lane] && (best < 0 || ABS (lane - wanted) < ABS (best - wanted)))
      best = lane;
  return best >= 0 ? best : wanted;
}
