/* A violation in a clerk's words. Names are quoted from the plan and never inflected. */

#include "config.h"

#include <glib/gi18n.h>

#include "model/check-private.h"

/* The violation's parts, and the pieces of text that were made for its sentence. */
typedef struct
{
  const KpViolation *violation;
  const KpPrescription *course;
  const char *patient, *procedure, *room, *staff;
  KpMoment start, end;
  const KpAppointment *other;
  const char *other_procedure;
  GPtrArray *pieces;
} Words;

static const char *
keep (const Words *words, char *text)
{
  g_ptr_array_add (words->pieces, text);
  return text;
}

static const char *
duration (const Words *words, gint64 minutes)
{
  return keep (words, kp_format_duration (minutes));
}

static const char *
time_of (const Words *words, KpMoment moment)
{
  return keep (words, kp_format_time (kp_moment_time (moment)));
}

static const char *
day_of (const Words *words, KpMoment moment)
{
  return keep (words, kp_format_day (kp_moment_day (moment), KP_DATE_SHORT));
}

static const char *
start_text (const Words *words, KpWhen when)
{
  return keep (words, kp_format_when (when, FALSE));
}

static const char *
end_text (const Words *words, KpWhen when)
{
  return keep (words, kp_format_when (when, TRUE));
}

static const char *
period_text (const Words *words)
{
  const KpPeriod *period = (KpPeriod *) words->violation->detail;
  const char *from = start_text (words, period->from), *to = end_text (words, period->to);

  if (g_str_equal (from, to))
    return from;
  /* Translators: from one date to another. */
  return keep (words, g_strdup_printf (C_ ("period", "%s – %s"), from, to));
}

static const char *
window_text (const Words *words)
{
  const KpWindow *window = (KpWindow *) words->violation->detail;

  return keep (words, kp_format_time_range (window->from, window->to));
}

/* How far the first @minutes of the session lie outside the violation's window. */
static const char *
overrun_text (const Words *words, int minutes)
{
  int from = kp_moment_time (words->start);
  int overrun = kp_window_get_overrun ((KpWindow *) words->violation->detail, from, from + minutes);

  return duration (words, overrun);
}

static char *
describe_room (const Words *w)
{
  const KpWindow *window = (KpWindow *) w->violation->detail;

  switch (w->violation->cause)
    {
    case KP_CAUSE_ROOM_LACKS_PROCEDURE:
      /* Translators: a room, and a procedure. */
      return g_strdup_printf (_ ("%s does not offer %s."), w->room, w->procedure);
    case KP_CAUSE_ROOM_NOT_PRESCRIBED:
      /* Translators: a procedure, and a room. */
      return g_strdup_printf (_ ("The prescription of %s does not allow the room %s."),
                              w->procedure, w->room);
    case KP_CAUSE_ROOM_CLOSED:
      /* Translators: a room, and a date or a range of dates. */
      return g_strdup_printf (_ ("%s is closed (%s)."), w->room, period_text (w));
    case KP_CAUSE_HOUSE_CLOSED:
      /* Translators: a date or a range of dates. */
      return g_strdup_printf (_ ("All rooms are closed (%s)."), period_text (w));
    case KP_CAUSE_ROOM_FOR_OTHER_SEX:
      if (window->sex == KP_SEX_FEMALE)
        /* Translators: a room, and hours such as 08:00–12:00. */
        return g_strdup_printf (_ ("%s is for women only during %s."), w->room, window_text (w));
      /* Translators: a room, and hours such as 08:00–12:00. */
      return g_strdup_printf (_ ("%s is for men only during %s."), w->room, window_text (w));
    default:
      if (window == NULL)
        /* Translators: a room, a patient, and a date. */
        return g_strdup_printf (_ ("%s is not open to %s on %s."), w->room, w->patient,
                                day_of (w, w->start));
      /* Translators: a room, hours such as 08:00–12:00, and a duration. */
      return g_strdup_printf (_ ("%s is open %s; this misses those hours by %s."), w->room,
                              window_text (w), overrun_text (w, (int) (w->end - w->start)));
    }
}

static char *
describe_break (const Words *w)
{
  const KpWindow *meal = (KpWindow *) w->violation->detail;
  const KpMoment midnight = kp_moment (kp_moment_day (w->start), 0);
  const char *overlap =
      duration (w, MIN (w->end, midnight + meal->to) - MAX (w->start, midnight + meal->from));

  if (meal->name == NULL)
    return g_strdup_printf (
        /* Translators: hours such as 13:00–14:00, and a duration. */
        _ ("Nobody is treated during the break (%s); this takes up %s of it."), window_text (w),
        overlap);
  return g_strdup_printf (
      /* Translators: the name of a meal or break, hours such as 13:00–14:00, and a duration. */
      _ ("Nobody is treated during “%s” (%s); this takes up %s of it."), meal->name,
      window_text (w), overlap);
}

static char *
describe_available (const Words *w)
{
  const KpPatient *patient = w->violation->patient;
  const KpMoment midnight = kp_moment (kp_moment_day (w->start), 0);

  switch (w->violation->cause)
    {
    case KP_CAUSE_BEFORE_ARRIVAL:
      /* Translators: a patient, a date, and a duration. */
      return g_strdup_printf (_ ("%s arrives on %s; this is %s too soon."), w->patient,
                              start_text (w, patient->arrival),
                              duration (w, patient->arrival.at - w->start));
    case KP_CAUSE_AFTER_DEPARTURE:
      /* Translators: a patient, a date, and a duration. */
      return g_strdup_printf (_ ("%s leaves on %s; this ends %s too late."), w->patient,
                              end_text (w, patient->departure),
                              duration (w, w->end - patient->departure.at));
    case KP_CAUSE_BEFORE_COURSE:
      /* Translators: a procedure, a date, and a duration. */
      return g_strdup_printf (_ ("%s is prescribed from %s; this is %s too soon."), w->procedure,
                              start_text (w, w->course->from),
                              duration (w, w->course->from.at - w->start));
    case KP_CAUSE_AFTER_COURSE:
      /* Translators: a procedure, a date, and a duration. */
      return g_strdup_printf (_ ("%s is prescribed until %s; this ends %s too late."), w->procedure,
                              end_text (w, w->course->to), duration (w, w->end - w->course->to.at));
    case KP_CAUSE_TOO_EARLY:
      /* Translators: a procedure, a time of day, and a duration. */
      return g_strdup_printf (_ ("%s must not start before %s; this is %s too soon."), w->procedure,
                              time_of (w, w->course->earliest),
                              duration (w, midnight + w->course->earliest - w->start));
    case KP_CAUSE_TOO_LATE:
      /* Translators: a procedure, a time of day, and a duration. */
      return g_strdup_printf (_ ("%s must end by %s; this ends %s too late."), w->procedure,
                              keep (w, kp_format_time (w->course->latest)),
                              duration (w, w->end - midnight - w->course->latest));
    case KP_CAUSE_PATIENT_AWAY:
      /* Translators: a patient or therapist, and a date or a range of dates. */
      return g_strdup_printf (_ ("%s is away (%s)."), w->patient, period_text (w));
    default:
      return describe_break (w);
    }
}

static char *
describe_staff (const Words *w)
{
  switch (w->violation->cause)
    {
    case KP_CAUSE_STAFF_MISSING:
      /* Translators: a procedure. */
      return g_strdup_printf (_ ("%s needs a therapist, and this has none."), w->procedure);
    case KP_CAUSE_STAFF_NEEDLESS:
      /* Translators: a procedure, and a therapist. */
      return g_strdup_printf (_ ("%s needs no therapist, but %s is booked for it."), w->procedure,
                              w->staff);
    case KP_CAUSE_STAFF_LACKS_PROCEDURE:
      /* Translators: a therapist, and a procedure. */
      return g_strdup_printf (_ ("%s does not give %s."), w->staff, w->procedure);
    case KP_CAUSE_STAFF_NOT_PRESCRIBED:
      /* Translators: a procedure, and a therapist. */
      return g_strdup_printf (_ ("The prescription of %s does not allow the therapist %s."),
                              w->procedure, w->staff);
    case KP_CAUSE_STAFF_AWAY:
      return g_strdup_printf (_ ("%s is away (%s)."), w->staff, period_text (w));
    default:
      if (w->violation->detail == NULL)
        /* Translators: a therapist, and a date. */
        return g_strdup_printf (_ ("%s does not work on %s."), w->staff, day_of (w, w->start));
      /* Translators: a therapist, hours such as 08:00–12:00, and a duration. */
      return g_strdup_printf (_ ("%s works %s; this misses those hours by %s."), w->staff,
                              window_text (w),
                              overrun_text (w, kp_prescription_get_staff_minutes (w->course)));
    }
}

static char *
describe_count (const Words *w)
{
  const KpPrescription *course = w->course;
  int limit = w->violation->patient->max_per_day;

  switch (w->violation->cause)
    {
    case KP_CAUSE_SESSIONS:
      if (course->sessions == 1)
        /* Translators: %s is a procedure. */
        return g_strdup_printf (_ ("%s is prescribed once, and that session is already placed."),
                                w->procedure);
      /* Translators: %s is a procedure. */
      return g_strdup_printf (ngettext ("%s is prescribed %d time, and all are already placed.",
                                        "%s is prescribed %d times, and all are already placed.",
                                        course->sessions),
                              w->procedure, course->sessions);
    case KP_CAUSE_PER_DAY:
      if (course->per_day == 1)
        /* Translators: a procedure, and a date. */
        return g_strdup_printf (_ ("%s is prescribed once a day; this is one more on %s."),
                                w->procedure, day_of (w, w->start));
      /* Translators: a procedure, a number, and a date. */
      return g_strdup_printf (ngettext ("%s is prescribed %d time a day; this is one more on %s.",
                                        "%s is prescribed %d times a day; this is one more on %s.",
                                        course->per_day),
                              w->procedure, course->per_day, day_of (w, w->start));
    case KP_CAUSE_EVERY:
      /* Translators: a procedure, a number, and a date. */
      return g_strdup_printf (
          ngettext ("Sessions of %s must be %d day apart; there is another on %s.",
                    "Sessions of %s must be %d days apart; there is another on %s.", course->every),
          w->procedure, course->every, day_of (w, w->other->start));
    default:
      /* Translators: a patient, a number, and a date. */
      return g_strdup_printf (ngettext ("%s may have %d treatment a day; this is one more on %s.",
                                        "%s may have %d treatments a day; this is one more on %s.",
                                        limit),
                              w->patient, limit, day_of (w, w->start));
    }
}

static char *
describe_spacing (const Words *w)
{
  const KpProcedure *own = w->course->procedure, *theirs = w->other->prescription->procedure;
  KpMoment other_end = kp_appointment_get_end (w->other);
  gboolean is_later = w->other->start <= w->start;
  int wait = is_later ? kp_procedure_get_wait (theirs, own) : kp_procedure_get_wait (own, theirs);

  if (wait == 0)
    /* Translators: a patient, a procedure, a time of day, and a duration. */
    return g_strdup_printf (
        _ ("%s has %s at %s; the two overlap by %s."), w->patient, theirs->name,
        time_of (w, w->other->start),
        duration (w, MIN (w->end, other_end) - MAX (w->start, w->other->start)));
  if (is_later)
    /* Translators: a procedure, a duration, another procedure, and a duration. */
    return g_strdup_printf (_ ("%s must wait %s after %s; this is %s too soon."), own->name,
                            duration (w, wait), theirs->name,
                            duration (w, other_end + wait - w->start));
  /* Translators: a procedure, a time of day, a duration, another procedure, and a duration. */
  return g_strdup_printf (_ ("%s at %s must wait %s after %s; this ends %s too late for that."),
                          theirs->name, time_of (w, w->other->start), duration (w, wait), own->name,
                          duration (w, w->end + wait - w->other->start));
}

static char *
describe_sequence (const Words *w)
{
  switch (w->violation->cause)
    {
    case KP_CAUSE_APART:
      /* Translators: two procedures, and a date. */
      return g_strdup_printf (_ ("%s and %s must not be on the same day; both are on %s."),
                              w->procedure, w->other_procedure, day_of (w, w->start));
    case KP_CAUSE_ORDER:
      if (kp_procedure_find_rule (w->course->procedure, w->other->prescription->procedure,
                                  KP_RULE_ORDER)
              != NULL
          && w->other->start <= w->start)
        /* Translators: two procedures, and a time of day. */
        return g_strdup_printf (_ ("On the same day %s must come before %s, which is at %s."),
                                w->procedure, w->other_procedure, time_of (w, w->other->start));
      /* Translators: two procedures, and a time of day. */
      return g_strdup_printf (_ ("On the same day %s must come after %s, which is at %s."),
                              w->procedure, w->other_procedure, time_of (w, w->other->start));
    case KP_CAUSE_NEEDS_PREREQUISITE:
      /* Translators: two procedures, and a patient. */
      return g_strdup_printf (_ ("%s needs %s first, and %s has had none by then."), w->procedure,
                              kp_record_get_name (w->violation->detail), w->patient);
    default:
      /* Translators: a procedure, a date, and another procedure. */
      return g_strdup_printf (_ ("%s on %s needs %s first, and this would be too late for it."),
                              w->other_procedure, day_of (w, w->other->start), w->procedure);
    }
}

static char *
describe_sharing (const Words *w)
{
  int places = w->violation->placement.room->places;
  const KpPrescription *theirs = w->other->prescription;
  const char *from = time_of (w, w->other->start);

  switch (w->violation->cause)
    {
    case KP_CAUSE_PLACES:
      /* Translators: a room, a number, and a time of day. */
      return g_strdup_printf (ngettext ("%s has %d place, and it is taken at %s.",
                                        "%s has %d places, and all are taken at %s.", places),
                              w->room, places, time_of (w, MAX (w->start, w->other->start)));
    case KP_CAUSE_GROUP:
      /* Translators: a room, a procedure, and two times of day. */
      return g_strdup_printf (
          _ ("A group class needs the room to itself, and %s is held for %s from %s to %s."),
          w->room, w->other_procedure, from,
          time_of (w, w->other->start + kp_prescription_get_held_minutes (theirs)));
    default:
      /* Translators: a therapist, a procedure, a room, and two times of day. */
      return g_strdup_printf (
          _ ("%s is giving %s in %s from %s to %s."), w->staff, w->other_procedure,
          w->other->room->name, from,
          time_of (w, w->other->start + kp_prescription_get_staff_minutes (theirs)));
    }
}

char *
kp_violation_describe (const KpViolation *violation)
{
  static char *(*const describers[KP_N_CHECKS]) (const Words *) = {
    [KP_CHECK_ROOM] = describe_room,
    [KP_CHECK_HOURS] = describe_room,
    [KP_CHECK_AVAILABLE] = describe_available,
    [KP_CHECK_STAFF] = describe_staff,
    [KP_CHECK_SESSIONS] = describe_count,
    [KP_CHECK_COURSE] = describe_count,
    [KP_CHECK_DAILY_LIMIT] = describe_count,
    [KP_CHECK_SPACING] = describe_spacing,
    [KP_CHECK_APART] = describe_sequence,
    [KP_CHECK_ORDER] = describe_sequence,
    [KP_CHECK_PREREQUISITE] = describe_sequence,
    [KP_CHECK_PLACES] = describe_sharing,
    [KP_CHECK_GROUP] = describe_sharing,
    [KP_CHECK_STAFF_BUSY] = describe_sharing,
  };
  const KpPlacement *at = &violation->placement;
  const KpAppointment *other = violation->others->len > 0 ? violation->others->pdata[0] : NULL;
  g_autoptr (GPtrArray) pieces = g_ptr_array_new_with_free_func (g_free);
  const Words words = { .violation = violation,
                        .course = at->prescription,
                        .patient = violation->patient->name,
                        .procedure = at->prescription->procedure->name,
                        .room = at->room->name,
                        .staff = kp_record_get_name (at->staff),
                        .start = at->start,
                        .end = at->start + kp_prescription_get_minutes (at->prescription),
                        .other = other,
                        .other_procedure = kp_record_get_name (other),
                        .pieces = pieces };

  return describers[violation->check](&words);
}

char *
kp_violation_describe_subject (const KpViolation *violation)
{
  g_autofree char *start = kp_format_moment (violation->placement.start);

  /* Translators: a patient, a procedure, and a date and time. */
  return g_strdup_printf (C_ ("appointment", "%s, %s, %s"), violation->patient->name,
                          violation->placement.prescription->procedure->name, start);
}
