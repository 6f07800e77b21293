/* Findings and reasons in a clerk's words. */

#include "config.h"

#include <glib/gi18n.h>

#include "solver/explain/finding.h"

const char *
kp_reason_kind_get_name (KpReasonKind kind)
{
  static const char *const names[KP_N_REASONS] = {
    [KP_REASON_NO_ROOM] = "no-room",
    [KP_REASON_NO_STAFF] = "no-staff",
    [KP_REASON_STAY] = "stay",
    [KP_REASON_PAST] = "past",
    [KP_REASON_ROOM_HOURS] = "room-hours",
    [KP_REASON_PRESCRIBED_HOURS] = "prescribed-hours",
    [KP_REASON_PATIENT_AWAY] = "patient-away",
    [KP_REASON_STAFF_HOURS] = "staff-hours",
    [KP_REASON_ROOM_FULL] = "room-full",
    [KP_REASON_STAFF_BUSY] = "staff-busy",
    [KP_REASON_PREREQUISITE] = "prerequisite",
    [KP_REASON_COURSE] = "course",
    [KP_REASON_DAILY_LIMIT] = "daily-limit",
    [KP_REASON_APART] = "apart",
    [KP_REASON_ORDER] = "order",
    [KP_REASON_GAP] = "gap",
    [KP_REASON_PATIENT_BUSY] = "patient-busy",
    [KP_REASON_NOT_PLANNED] = "not-planned",
  };

  return names[kind];
}

GPtrArray *
kp_finding_list_subjects (const KpCourseFinding *finding)
{
  const KpPrescription *prescription = finding->prescription;
  const KpPlan *plan = prescription->record.plan;
  GPtrArray *subjects = g_ptr_array_new ();
  gboolean swapped;

  switch (finding->kind)
    {
    case KP_REASON_NO_ROOM:
    case KP_REASON_NO_STAFF:
    case KP_REASON_PRESCRIBED_HOURS:
      g_ptr_array_add (subjects, prescription->procedure);
      break;
    case KP_REASON_ROOM_HOURS:
    case KP_REASON_ROOM_FULL:
    case KP_REASON_PATIENT_BUSY:
      KP_EACH (KpRoom, room, plan->rooms)
        if (kp_prescription_allows_room (prescription, room))
          g_ptr_array_add (subjects, room);
      break;
    case KP_REASON_STAFF_HOURS:
    case KP_REASON_STAFF_BUSY:
      KP_EACH (KpStaff, staff, plan->staff)
        if (kp_prescription_allows_staff (prescription, staff))
          g_ptr_array_add (subjects, staff);
      break;
    case KP_REASON_PREREQUISITE:
      g_ptr_array_add (subjects, finding->first);
      break;
    case KP_REASON_APART:
    case KP_REASON_ORDER:
    case KP_REASON_GAP:
      swapped = finding->kind == KP_REASON_APART
                && finding->first->record.index > finding->then->record.index;
      g_ptr_array_add (subjects, swapped ? finding->then : finding->first);
      g_ptr_array_add (subjects, swapped ? finding->first : finding->then);
      break;
    default:
      break;
    }
  return subjects;
}

static const char *
name_at (const GPtrArray *records, guint position)
{
  return position < records->len ? kp_record_get_name (records->pdata[position]) : "";
}

static char *
join_names (const GPtrArray *records)
{
  guint others = records->len - 1;

  if (records->len <= 1)
    return g_strdup (name_at (records, 0));
  if (records->len == 2)
    /* Translators: two rooms or therapists. */
    return g_strdup_printf (C_ ("names", "%s and %s"), name_at (records, 0), name_at (records, 1));
  /* Translators: a room or therapist, and how many more there are like them. */
  return g_strdup_printf (ngettext ("%s and %u other", "%s and %u others", others),
                          name_at (records, 0), others);
}

static char *
describe_gap (const KpProcedure *first, const KpProcedure *then)
{
  g_autofree char *gap = kp_format_duration (kp_procedure_get_pair_rules (first, then).gap);

  /* Translators: a procedure, a duration, and another procedure. */
  return g_strdup_printf (_ ("%s must wait %s after %s"), then->name, gap, first->name);
}

char *
kp_reason_make_title (const KpReason *reason)
{
  const GPtrArray *subjects = reason->subjects;
  g_autofree char *names = join_names (subjects);
  gboolean one = subjects->len == 1;

  switch (reason->kind)
    {
    case KP_REASON_NO_ROOM:
      return g_strdup_printf (_ ("No room for %s"), names);
    case KP_REASON_NO_STAFF:
      return g_strdup_printf (_ ("No therapist for %s"), names);
    case KP_REASON_STAY:
      return g_strdup (_ ("The course is longer than its time"));
    case KP_REASON_PAST:
      return g_strdup (_ ("Too few days are left"));
    case KP_REASON_ROOM_HOURS:
      return g_strdup_printf (one ? _ ("%s is not open enough") : _ ("%s are not open enough"),
                              names);
    case KP_REASON_PRESCRIBED_HOURS:
      return g_strdup_printf (_ ("The hours prescribed for %s are too narrow"), names);
    case KP_REASON_PATIENT_AWAY:
      return g_strdup (_ ("The patient is not there"));
    case KP_REASON_STAFF_HOURS:
      return g_strdup_printf (one ? _ ("%s is not at work") : _ ("%s are not at work"), names);
    case KP_REASON_ROOM_FULL:
      if (reason->figures == NULL)
        return g_strdup_printf (one ? _ ("%s is taken at the times that would do")
                                    : _ ("%s are taken at the times that would do"),
                                names);
      return g_strdup_printf (one ? _ ("%s is full") : _ ("%s are full"), names);
    case KP_REASON_STAFF_BUSY:
      if (reason->figures == NULL)
        return g_strdup_printf (one ? _ ("%s is busy when a room is free")
                                    : _ ("%s are busy when a room is free"),
                                names);
      return g_strdup_printf (one ? _ ("%s is fully booked") : _ ("%s are fully booked"), names);
    case KP_REASON_PREREQUISITE:
      return g_strdup_printf (_ ("%s is needed first"), names);
    case KP_REASON_COURSE:
      return g_strdup (_ ("The course’s other sessions are too near"));
    case KP_REASON_DAILY_LIMIT:
      return g_strdup (_ ("The patient’s daily limit is reached"));
    case KP_REASON_APART:
      return g_strdup_printf (_ ("%s and %s must be on different days"), name_at (subjects, 0),
                              name_at (subjects, 1));
    case KP_REASON_ORDER:
      return g_strdup_printf (_ ("%s must come before %s"), name_at (subjects, 0),
                              name_at (subjects, 1));
    case KP_REASON_GAP:
      return describe_gap (subjects->pdata[0], subjects->pdata[1]);
    case KP_REASON_PATIENT_BUSY:
      return g_strdup_printf (_ ("The free times in %s clash with other treatments"), names);
    default:
      return g_strdup (_ ("Not planned yet"));
    }
}

char *
kp_reason_make_figures (int wanted, int places)
{
  /* Translators: the plural follows the first number. */
  return g_strdup_printf (ngettext ("%'d session competes for a place, and at most %'d can fit.",
                                    "%'d sessions compete for places, and at most %'d can fit.",
                                    wanted),
                          wanted, places);
}

char *
kp_reason_describe_proof (const KpReason *reason, gboolean none_is_better)
{
  int proven = kp_reason_count_proven (reason, none_is_better);

  if (reason->kind == KP_REASON_NOT_PLANNED && proven == 0)
    return NULL;
  if (proven == reason->sessions)
    return g_strdup (_ ("Proven: no rearranging makes room."));
  if (proven == 0)
    return g_strdup (_ ("Not proven: no place was found, but rearranging might make one."));
  /* Translators: the number counts sessions. */
  return g_strdup_printf (ngettext ("Proven for %'d; rearranging might make room for the rest.",
                                    "Proven for %'d; rearranging might make room for the rest.",
                                    proven),
                          proven);
}

/* Takes both. */
static char *
join_sentences (char *first, char *second)
{
  /* Translators: joins two whole sentences. */
  char *both = g_strdup_printf (C_ ("sentences", "%s %s"), first, second);

  g_free (first);
  g_free (second);
  return both;
}

static char *
describe_stay (const KpCourseFinding *finding)
{
  const KpPrescription *prescription = finding->prescription;
  int needed = (prescription->sessions - 1) / prescription->per_day * prescription->every + 1;

  if (finding->part == 0)
    return g_strdup (_ ("The prescription’s dates lie outside the stay."));
  return g_strdup_printf (
      prescription->from.at != KP_NO_START || prescription->to.at != KP_NO_END
          ? ngettext ("The course takes %d day, and its dates leave %d of the stay.",
                      "The course takes %d days, and its dates leave %d of the stay.", needed)
          : ngettext ("The course takes %d day, and the stay has %d.",
                      "The course takes %d days, and the stay has %d.", needed),
      needed, finding->part);
}

static char *
state_limit (const KpCourseFinding *finding, const char *names)
{
  const KpPrescription *prescription = finding->prescription;
  g_autofree char *hours = kp_format_time_range (prescription->earliest, prescription->latest);
  int days = finding->whole, lost = days - finding->part;

  switch (finding->kind)
    {
    case KP_REASON_PAST:
      return g_strdup_printf (ngettext ("%d day is left on which it could be given.",
                                        "%d days are left on which it could be given.",
                                        finding->part),
                              finding->part);
    case KP_REASON_PRESCRIBED_HOURS:
      /* Translators: %s is a range of times. */
      return g_strdup_printf (_ ("It is prescribed for %s only."), hours);
    case KP_REASON_PATIENT_AWAY:
      if (lost == 0)
        return g_strdup (_ ("The patient is there for only a part of the hours."));
      /* Translators: the plural follows the second number. */
      return g_strdup_printf (
          ngettext ("The patient is not there whenever it could be given on %d of %d day.",
                    "The patient is not there whenever it could be given on %d of %d days.", days),
          lost, days);
    default:
      if (lost == 0)
        /* Translators: %s names rooms or therapists. */
        return g_strdup_printf (_ ("The hours of %s are too short."), names);
      /* Translators: %s names rooms or therapists. The plural follows the last number. */
      return g_strdup_printf (ngettext ("The hours of %s have no time for it on %d of %d day.",
                                        "The hours of %s have no time for it on %d of %d days.",
                                        days),
                              names, lost, days);
    }
}

static char *
describe_limit (const KpCourseFinding *finding, const char *names)
{
  int sessions = finding->prescription->sessions;

  return join_sentences (
      state_limit (finding, names),
      finding->most == 0 ? g_strdup (_ ("That leaves no time for it."))
                         /* Translators: the plural follows the second number. */
                         : g_strdup_printf (ngettext ("That allows %d of %d session.",
                                                      "That allows %d of %d sessions.", sessions),
                                            finding->most, sessions));
}

static char *
describe_full (const KpCourseFinding *finding, const char *names)
{
  gboolean rooms = finding->kind == KP_REASON_ROOM_FULL;
  int days = finding->whole;

  if (days == 1)
    return g_strdup_printf (
        rooms ? _ ("No place is free for it in %s on the only day that could take it.")
              : _ ("Whenever a room is free on the only day that could take it, %s cannot attend."),
        names);
  if (finding->part == days)
    return g_strdup_printf (
        rooms ? ngettext ("No place is free for it in %s on any of the %d day that could take it.",
                          "No place is free for it in %s on any of the %d days that could take it.",
                          days)
              : ngettext ("Whenever a room is free, %s cannot attend, on all %d day that could "
                          "take it.",
                          "Whenever a room is free, %s cannot attend, on all %d days that could "
                          "take it.",
                          days),
        names, days);
  return join_sentences (
      g_strdup_printf (
          rooms ? ngettext ("No place is free for it in %s on %d of the %d day that could take it.",
                            "No place is free for it in %s on %d of the %d days that could take "
                            "it.",
                            days)
                : ngettext ("Whenever a room is free, %s cannot attend, on %d of the %d day that "
                            "could take it.",
                            "Whenever a room is free, %s cannot attend, on %d of the %d days that "
                            "could take it.",
                            days),
          names, finding->part, days),
      g_strdup (_ ("Something else is in the way on the rest.")));
}

static char *
state_rule (const KpCourseFinding *finding)
{
  const KpPrescription *prescription = finding->prescription;
  int limit = prescription->patient->max_per_day;
  g_autofree char *gap = NULL;

  switch (finding->kind)
    {
    case KP_REASON_PREREQUISITE:
      return g_strdup_printf (_ ("It needs %s first."), finding->first->name);
    case KP_REASON_COURSE:
      return g_strdup_printf (ngettext ("Its sessions must be %d day apart.",
                                        "Its sessions must be %d days apart.", prescription->every),
                              prescription->every);
    case KP_REASON_DAILY_LIMIT:
      return g_strdup_printf (ngettext ("The patient may have %d treatment a day.",
                                        "The patient may have %d treatments a day.", limit),
                              limit);
    case KP_REASON_APART:
      return g_strdup_printf (_ ("It cannot be on a day with %s."), finding->first->name);
    case KP_REASON_ORDER:
      return g_strdup_printf (_ ("On a day with both, %s must come before %s."),
                              finding->first->name, finding->then->name);
    case KP_REASON_GAP:
      gap = kp_format_duration (kp_procedure_get_pair_rules (finding->first, finding->then).gap);
      if (finding->then == prescription->procedure)
        /* Translators: a duration, and a procedure. */
        return g_strdup_printf (_ ("It must wait %s after %s."), gap, finding->first->name);
      /* Translators: a duration, and a procedure. */
      return g_strdup_printf (_ ("It must end %s before %s."), gap, finding->then->name);
    default:
      return g_strdup_printf (_ ("It would overlap the patient’s %s, or a rest."),
                              finding->first->name);
    }
}

static char *
describe_rule (const KpCourseFinding *finding)
{
  int times = finding->whole;
  char *effect;

  if (times == 0 && finding->kind == KP_REASON_PREREQUISITE)
    return g_strdup_printf (_ ("It needs %s first, which could not be placed."),
                            finding->first->name);
  if (times == 0)
    return g_strdup (_ ("Its other sessions leave no day for one more."));
  if (times == 1)
    effect = g_strdup (_ ("That rules out the only free time."));
  else if (finding->part == times)
    effect = g_strdup_printf (
        ngettext ("That rules out all %d free time.", "That rules out all %d free times.", times),
        times);
  else
    effect = g_strdup_printf (
        /* Translators: the plural follows the second number. */
        ngettext ("That rules out %d of the %d free time, and other rules the rest.",
                  "That rules out %d of the %d free times, and other rules the rest.", times),
        finding->part, times);
  return join_sentences (state_rule (finding), effect);
}

char *
kp_finding_describe (const KpCourseFinding *finding)
{
  const KpPrescription *prescription = finding->prescription;
  g_autoptr (GPtrArray) subjects = kp_finding_list_subjects (finding);
  g_autofree char *names = join_names (subjects);

  switch (finding->kind)
    {
    case KP_REASON_NO_ROOM:
      return g_strdup_printf (prescription->rooms != NULL
                                  ? _ ("None of the rooms that the prescription allows offers %s.")
                                  : _ ("No room offers %s."),
                              names);
    case KP_REASON_NO_STAFF:
      return g_strdup_printf (prescription->staff != NULL ? _ (
                                  "None of the therapists that the prescription allows gives %s.")
                                                          : _ ("No therapist gives %s."),
                              names);
    case KP_REASON_STAY:
      return describe_stay (finding);
    case KP_REASON_ROOM_FULL:
    case KP_REASON_STAFF_BUSY:
      return describe_full (finding, names);
    case KP_REASON_NOT_PLANNED:
      if (finding->first != NULL)
        return g_strdup_printf (_ ("It needs %s first, which is not planned yet."),
                                finding->first->name);
      return g_strdup (_ ("There is a free time for it."));
    default:
      return finding->kind < KP_REASON_ROOM_FULL ? describe_limit (finding, names)
                                                 : describe_rule (finding);
    }
}
