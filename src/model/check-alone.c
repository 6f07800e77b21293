/* The rules that one appointment can break in an otherwise empty schedule: room, hours, available
 * and staff. Each is reported at most once, by its first cause. */

#include "model/check-private.h"

/* Reports @cause if @broken, and returns @broken. */
static gboolean
fault (KpTrial *trial, gboolean broken, KpCause cause)
{
  if (broken)
    kp_trial_report (trial, cause, NULL, NULL);
  return broken;
}

static gboolean
overlaps_period (KpTrial *trial, const KpList *periods, int minutes, KpCause cause)
{
  KpPeriod *period = kp_periods_find_overlap (periods, trial->at.start, trial->at.start + minutes);

  if (period != NULL)
    kp_trial_report (trial, cause, period, NULL);
  return period != NULL;
}

int
kp_window_get_overrun (const KpWindow *window, int from, int to)
{
  return MAX (window->from - from, 0) + MAX (to - window->to, 0);
}

static gboolean
is_outside_hours (KpTrial *trial, gconstpointer resource, int minutes, KpCause cause)
{
  KpSex sex = trial->at.prescription->patient->sex;
  int from = kp_moment_time (trial->at.start), to = from + minutes;
  KpWindow *nearest = NULL;
  int least = G_MAXINT;

  KP_EACH_WINDOW (window, kp_hours_on (resource, kp_moment_day (trial->at.start)))
    {
      int overrun = kp_window_get_overrun (window, from, to);
      gboolean admits = window->sex == KP_SEX_ANY || window->sex == sex;

      if (overrun == 0 && admits)
        return FALSE;
      if (overrun < least && (admits || overrun == 0))
        {
          nearest = window;
          least = overrun;
        }
    }
  kp_trial_report (trial, least == 0 ? KP_CAUSE_ROOM_FOR_OTHER_SEX : cause, nearest, NULL);
  return TRUE;
}

static gboolean
breaks_room (KpTrial *trial)
{
  const KpPlacement *at = &trial->at;

  return fault (trial, !kp_room_offers (at->room, at->prescription->procedure),
                KP_CAUSE_ROOM_LACKS_PROCEDURE)
         || fault (trial, !kp_prescription_allows_room (at->prescription, at->room),
                   KP_CAUSE_ROOM_NOT_PRESCRIBED);
}

static gboolean
breaks_hours (KpTrial *trial)
{
  const KpRoom *room = trial->at.room;
  int minutes = kp_prescription_get_minutes (trial->at.prescription);

  return overlaps_period (trial, room->record.plan->closed, minutes, KP_CAUSE_HOUSE_CLOSED)
         || overlaps_period (trial, room->closed, minutes, KP_CAUSE_ROOM_CLOSED)
         || is_outside_hours (trial, room, minutes, KP_CAUSE_ROOM_HOURS);
}

static gboolean
overlaps_break (KpTrial *trial, int from, int to)
{
  const KpPlan *plan = trial->at.room->record.plan;

  KP_EACH_WINDOW (window, kp_breaks_on (plan, kp_moment_day (trial->at.start)))
    if (from < window->to && window->from < to)
      {
        kp_trial_report (trial, KP_CAUSE_BREAK, window, NULL);
        return TRUE;
      }
  return FALSE;
}

static gboolean
breaks_available (KpTrial *trial)
{
  const KpPrescription *prescription = trial->at.prescription;
  const KpPatient *patient = prescription->patient;
  int minutes = kp_prescription_get_minutes (prescription);
  KpMoment start = trial->at.start, end = start + minutes;
  int time = kp_moment_time (start);

  return fault (trial, start < patient->arrival.at, KP_CAUSE_BEFORE_ARRIVAL)
         || fault (trial, end > patient->departure.at, KP_CAUSE_AFTER_DEPARTURE)
         || fault (trial, start < prescription->from.at, KP_CAUSE_BEFORE_COURSE)
         || fault (trial, end > prescription->to.at, KP_CAUSE_AFTER_COURSE)
         || fault (trial, time < prescription->earliest, KP_CAUSE_TOO_EARLY)
         || fault (trial, time + minutes > prescription->latest, KP_CAUSE_TOO_LATE)
         || overlaps_period (trial, patient->away, minutes, KP_CAUSE_PATIENT_AWAY)
         || overlaps_break (trial, time, time + minutes);
}

static gboolean
breaks_staff (KpTrial *trial)
{
  const KpPrescription *prescription = trial->at.prescription;
  const KpStaff *staff = trial->at.staff;
  int staff_minutes = kp_prescription_get_staff_minutes (prescription);

  if (staff_minutes == 0)
    return fault (trial, staff != NULL, KP_CAUSE_STAFF_NEEDLESS);
  if (staff == NULL)
    return fault (trial, TRUE, KP_CAUSE_STAFF_MISSING);
  return fault (trial, !kp_staff_offers (staff, prescription->procedure),
                KP_CAUSE_STAFF_LACKS_PROCEDURE)
         || fault (trial, !kp_prescription_allows_staff (prescription, staff),
                   KP_CAUSE_STAFF_NOT_PRESCRIBED)
         || overlaps_period (trial, staff->away, staff_minutes, KP_CAUSE_STAFF_AWAY)
         || is_outside_hours (trial, staff, staff_minutes, KP_CAUSE_STAFF_HOURS);
}

void
kp_trial_check_alone (KpTrial *trial)
{
  breaks_room (trial);
  breaks_hours (trial);
  breaks_available (trial);
  breaks_staff (trial);
}
