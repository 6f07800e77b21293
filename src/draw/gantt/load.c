#include "config.h"

#include "draw/gantt/load.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/conflicts.h"

static void
mark (guint8 *minutes, KpMoment from, KpMoment to, guint8 value)
{
  from = MAX (from, 0);
  to = MIN (to, KP_DAY);
  if (from < to)
    memset (minutes + from, value, to - from);
}

static void
unmark_periods (guint8 *minutes, const KpList *periods, KpDay day)
{
  KP_EACH (KpPeriod, period, periods)
    mark (minutes, period->from.at - kp_moment (day, 0), period->to.at - kp_moment (day, 0), 0);
}

static int
count_open_minutes (const KpRecord *owner, KpDay day)
{
  guint8 minutes[KP_DAY] = { 0 };
  int count = 0;

  KP_EACH_WINDOW (window, kp_hours_on (owner, day))
    mark (minutes, window->from, window->to, 1);
  KP_EACH_WINDOW (window, kp_breaks_on (owner->plan, day))
    mark (minutes, window->from, window->to, 0);
  unmark_periods (minutes, kp_row_get_periods (owner), day);
  unmark_periods (minutes, owner->plan->closed, day);
  for (int i = 0; i < KP_DAY; i++)
    count += minutes[i];
  return count;
}

KpLoad
kp_load_measure (gconstpointer record, KpDay day)
{
  const KpRecord *owner = record;
  const KpConflicts *conflicts = kp_plan_get_conflicts (owner->plan);
  const KpAppointment *previous = NULL;
  KpKind kind = owner->kind;
  KpLoad load = { 0 };

  KP_EACH_APPOINTMENT (appointment, kp_agenda_on (owner, day))
    {
      if (kind == KP_KIND_PATIENT)
        load.used++;
      else if (kind == KP_KIND_ROOM)
        load.used += kp_prescription_get_held_minutes (appointment->prescription);
      else if (previous == NULL || !kp_appointments_are_class (previous, appointment))
        load.used += kp_prescription_get_staff_minutes (appointment->prescription);
      load.appointments++;
      load.conflict |= kp_conflicts_involve (conflicts, appointment);
      previous = appointment;
    }

  if (kind == KP_KIND_PATIENT)
    {
      const KpPatient *patient = (KpPatient *) owner;

      if (day >= kp_moment_day (patient->arrival.at) && day <= kp_end_day (patient->departure.at))
        load.offered = patient->max_per_day;
    }
  else
    load.offered =
        count_open_minutes (owner, day) * (kind == KP_KIND_ROOM ? ((KpRoom *) owner)->places : 1);
  return load;
}

KpLoad
kp_row_get_day_load (KpRow *row, const KpAxis *axis, KpDay day)
{
  KpLoad *load;

  if (row->loads == NULL)
    {
      row->loads = g_new0 (KpLoad, axis->n_days);
      for (int i = 0; i < axis->n_days; i++)
        row->loads[i].used = -1;
    }
  load = &row->loads[day - axis->first_day];
  if (load->used < 0)
    *load = kp_load_measure (row->owner, day);
  return *load;
}

KpLoad
kp_row_get_load (KpRow *row, const KpAxis *axis)
{
  KpLoad sum = { 0 };

  for (KpDay day = axis->first_day; kp_axis_has_day (axis, day); day++)
    {
      KpLoad load = kp_row_get_day_load (row, axis, day);

      sum.used += load.used;
      sum.offered += load.offered;
      sum.appointments += load.appointments;
      sum.conflict |= load.conflict;
    }
  return sum;
}

double
kp_load_get_share (KpLoad load)
{
  return load.offered > 0 ? MIN (1, (double) load.used / load.offered) : 0;
}

char *
kp_load_format (KpLoad load, const KpRecord *owner)
{
  if (owner->kind == KP_KIND_PATIENT)
    return load.appointments > 0 ? g_strdup_printf ("%d", load.appointments) : NULL;
  if (load.offered == 0)
    return NULL;
  /* Translators: how full a room is, as a percentage. */
  return g_strdup_printf (_ ("%d%%"), (int) round (kp_load_get_share (load) * 100));
}
