#include "config.h"

#include "solver/explain/remedies.h"

#include <glib/gi18n.h>

#define MOST_SUBJECTS 3 /* of one kind, for one reason */
#define MOST_ENDS 3     /* of one room's or therapist's hours */
#define LEAST_EXTRA_MINUTES 30
#define MOST_EXTRA_MINUTES (2 * KP_HOUR)
#define MOST_WIDENING_MINUTES (4 * KP_HOUR)

static const KpList *
hours_of (gconstpointer resource)
{
  return kp_record_get (resource, "hours").record;
}

static gboolean
moves_window (const KpRemedy *remedy, const KpWindow *window)
{
  return (remedy->by > 0 ? window->to : window->from) == remedy->was;
}

/* Hours must not grow into other hours: those may be another sex's. */
static gboolean
is_possible (const KpRemedy *remedy)
{
  int from = MIN (remedy->was, remedy->was + remedy->by), to = from + ABS (remedy->by);

  if (from < 0 || to > KP_DAY)
    return FALSE;
  if (remedy->kind == KP_REMEDY_ROOM_HOURS || remedy->kind == KP_REMEDY_SHIFT)
    KP_EACH (KpWindow, window, hours_of (remedy->subject))
      if (moves_window (remedy, window))
        KP_EACH (KpWindow, other, hours_of (remedy->subject))
          if ((other->days & window->days) != 0 && other->from < to && from < other->to)
            return FALSE;
  return TRUE;
}

gboolean
kp_remedy_enlarge (KpRemedy *remedy)
{
  int most =
      remedy->kind == KP_REMEDY_PRESCRIBED_HOURS ? MOST_WIDENING_MINUTES : MOST_EXTRA_MINUTES;

  remedy->by *= 2;
  return remedy->by != 0 && ABS (remedy->by) <= most && is_possible (remedy);
}

/* Returns whether it was added. */
static gboolean
add (GArray *remedies, KpRemedy remedy)
{
  for (guint i = 0; i < remedies->len; i++)
    {
      const KpRemedy *known = &g_array_index (remedies, KpRemedy, i);

      if (known->kind == remedy.kind && known->subject == remedy.subject && known->was == remedy.was
          && known->by == remedy.by)
        return FALSE;
    }
  if (!is_possible (&remedy))
    return FALSE;
  g_array_append_val (remedies, remedy);
  return TRUE;
}

/* Whole steps are added, so that the slots there are stay where they are. */
static void
add_longer_hours (GArray *remedies, KpRemedyKind kind, KpRecord *resource, int step)
{
  int by = (LEAST_EXTRA_MINUTES + step - 1) / step * step, opens = KP_DAY, count = 0;

  KP_EACH (KpWindow, window, hours_of (resource))
    {
      opens = MIN (opens, window->from);
      if (count < MOST_ENDS)
        count += add (remedies, (KpRemedy){ kind, resource, window->to, by });
    }
  if (opens < KP_DAY)
    add (remedies, (KpRemedy){ kind, resource, opens, -by });
}

static void
add_for_rooms (GArray *remedies, const KpPrescription *prescription, gboolean places)
{
  int count = 0;

  KP_EACH (KpRoom, room, prescription->record.plan->rooms)
    if (kp_prescription_allows_room (prescription, room) && count++ < MOST_SUBJECTS)
      {
        add_longer_hours (remedies, KP_REMEDY_ROOM_HOURS, &room->record,
                          kp_room_get_step (room, prescription->procedure));
        if (places && room->places < KP_MAX_COUNT)
          add (remedies, (KpRemedy){ KP_REMEDY_PLACE, &room->record });
      }
}

static void
add_for_staff (GArray *remedies, const KpPrescription *prescription)
{
  int count = 0;

  KP_EACH (KpStaff, staff, prescription->record.plan->staff)
    if (kp_prescription_allows_staff (prescription, staff) && count++ < MOST_SUBJECTS)
      add_longer_hours (remedies, KP_REMEDY_SHIFT, &staff->record,
                        kp_prescription_get_staff_minutes (prescription));
}

static void
add_wider_hours (GArray *remedies, const KpReason *reason)
{
  int count = 0;

  KP_EACH (KpShortfall, shortfall, reason->shortfalls)
    {
      KpPrescription *prescription = shortfall->prescription;
      KpRemedy later = { KP_REMEDY_PRESCRIBED_HOURS, &prescription->record, prescription->latest,
                         KP_HOUR };
      KpRemedy sooner = { KP_REMEDY_PRESCRIBED_HOURS, &prescription->record, prescription->earliest,
                          -KP_HOUR };

      if (count < MOST_SUBJECTS)
        count += add (remedies, later) + add (remedies, sooner) > 0;
    }
}

/* Whether @pin could be in the way of @prescription. */
static gboolean
may_hinder (const KpAppointment *pin, const KpPrescription *prescription)
{
  int time = kp_moment_time (pin->start);
  KpMoment from, to;

  kp_prescription_get_span (prescription, &from, &to);
  if (pin->prescription->patient == prescription->patient)
    return TRUE;
  return kp_appointment_get_end (pin) > from && pin->start < to && time < prescription->latest
         && time + kp_prescription_get_held_minutes (pin->prescription) > prescription->earliest
         && (kp_prescription_allows_room (prescription, pin->room)
             || (pin->staff != NULL && kp_prescription_allows_staff (prescription, pin->staff)));
}

static gboolean
can_be_released (const KpAppointment *appointment, KpMoment from)
{
  return appointment != NULL && appointment->pinned && appointment->start >= from
         && !kp_appointment_is_attended (appointment);
}

/* First those that were seen to be in the way. */
static void
add_pins (GArray *remedies, const KpReason *reason, KpMoment from)
{
  const KpPrescription *prescription = ((KpShortfall *) reason->shortfalls->pdata[0])->prescription;
  int count = 0;

  KP_EACH (KpShortfall, shortfall, reason->shortfalls)
    if (count < MOST_SUBJECTS && can_be_released (shortfall->obstacle, from)
        && may_hinder (shortfall->obstacle, shortfall->prescription))
      count += add (remedies, (KpRemedy){ KP_REMEDY_PIN, &shortfall->obstacle->record });
  KP_EACH (KpAppointment, pin, prescription->record.plan->appointments)
    if (count < MOST_SUBJECTS && can_be_released (pin, from) && may_hinder (pin, prescription))
      count += add (remedies, (KpRemedy){ KP_REMEDY_PIN, &pin->record });
}

GArray *
kp_remedies_list (const KpReason *reason, KpMoment from)
{
  const KpPrescription *prescription = ((KpShortfall *) reason->shortfalls->pdata[0])->prescription;
  GArray *remedies = g_array_new (FALSE, FALSE, sizeof (KpRemedy));
  KpReasonKind kind = reason->kind;
  gboolean of_staff = kind == KP_REASON_STAFF_HOURS || kind == KP_REASON_STAFF_BUSY;

  if (kind <= KP_REASON_STAY || kind == KP_REASON_NOT_PLANNED)
    return remedies;
  if (of_staff)
    add_for_staff (remedies, prescription);
  add_for_rooms (remedies, prescription, kind >= KP_REASON_ROOM_FULL && !of_staff);
  add_wider_hours (remedies, reason);
  if (kind >= KP_REASON_ROOM_FULL)
    add_pins (remedies, reason, from);
  return remedies;
}

gboolean
kp_remedy_apply (const KpRemedy *remedy, KpPlan *plan, GError **error)
{
  gpointer subject = kp_plan_get_counterpart (plan, remedy->subject);
  KpValue time = KP_NUMBER (remedy->was + remedy->by);

  switch (remedy->kind)
    {
    case KP_REMEDY_PLACE:
      return kp_record_set (subject, "places", KP_NUMBER (KP_ROOM (subject)->places + 1), error);
    case KP_REMEDY_PRESCRIBED_HOURS:
      return kp_record_set (subject, remedy->by > 0 ? "latest" : "earliest", time, error);
    case KP_REMEDY_PIN:
      return kp_record_set (subject, "pinned", KP_NUMBER (FALSE), error);
    default:
      KP_EACH (KpWindow, window, hours_of (subject))
        if (moves_window (remedy, window)
            && !kp_record_set (window, remedy->by > 0 ? "to" : "from", time, error))
          return FALSE;
      return TRUE;
    }
}

static char *
describe_pin (const KpAppointment *pin)
{
  g_autofree char *when = kp_format_moment (pin->start);

  /* Translators: a procedure, a patient, and a day with a time. */
  return g_strdup_printf (_ ("Unpin %s for %s on %s"), pin->prescription->procedure->name,
                          pin->prescription->patient->name, when);
}

char *
kp_remedy_describe (const KpRemedy *remedy)
{
  const char *name = kp_record_get_name (remedy->subject);
  g_autofree char *was = kp_format_time (remedy->was);
  g_autofree char *time = kp_format_time (remedy->was + remedy->by);
  gboolean later = remedy->by > 0;

  switch (remedy->kind)
    {
    case KP_REMEDY_ROOM_HOURS:
      return g_strdup_printf (later ? _ ("Open %s until %s instead of %s")
                                    : _ ("Open %s from %s instead of %s"),
                              name, time, was);
    case KP_REMEDY_PLACE:
      return g_strdup_printf (_ ("Add a place to %s"), name);
    case KP_REMEDY_SHIFT:
      return g_strdup_printf (later ? _ ("Have %s work until %s instead of %s")
                                    : _ ("Have %s work from %s instead of %s"),
                              name, time, was);
    case KP_REMEDY_PRESCRIBED_HOURS:
      /* Translators: a procedure, a patient, and two times of day. */
      return g_strdup_printf (later ? _ ("Allow %s for %s until %s instead of %s")
                                    : _ ("Allow %s for %s from %s instead of %s"),
                              name, kp_record_get_name (remedy->subject->owner), time, was);
    default:
      return describe_pin (KP_APPOINTMENT (remedy->subject));
    }
}

const char *
kp_remedy_kind_get_name (KpRemedyKind kind)
{
  static const char *const names[] = {
    [KP_REMEDY_ROOM_HOURS] = "room-hours",
    [KP_REMEDY_PLACE] = "place",
    [KP_REMEDY_SHIFT] = "shift",
    [KP_REMEDY_PRESCRIBED_HOURS] = "prescribed-hours",
    [KP_REMEDY_PIN] = "pin",
  };

  return names[kind];
}
