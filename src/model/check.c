/* The rules between appointments. Every question, of the whole plan or of a placement that is only
 * tried, is put the same way: one placement against the others around it. A session breaks each
 * rule at most once and names few others, so even a pile of appointments takes linear memory. */

#include "model/check-private.h"

static gboolean
comes_before (const KpAppointment *other, const KpAppointment *own)
{
  return other->start < own->start
         || (other->start == own->start && other->record.index < own->record.index);
}

static gboolean
counts (const KpTrial *trial, const KpAppointment *other)
{
  if (other == trial->appointment
      || (trial->earlier_only && !kp_appointment_is_attended (other)
          && !comes_before (other, trial->appointment)))
    return FALSE;
  for (guint i = 0; i < trial->n_ignored; i++)
    if (trial->ignored[i] == other)
      return FALSE;
  return TRUE;
}

/* The part of an agenda that the trial may look at. */
static KpAgenda
visible (const KpTrial *trial, KpAgenda agenda)
{
  if (!trial->earlier_only)
    return agenda;

  const KpAppointment *own = trial->appointment;
  guint low = 0, high = agenda.len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (comes_before (agenda.pdata[middle], own))
        low = middle + 1;
      else
        high = middle;
    }
  /* Attended ones are not tried themselves, so they are met from both sides. */
  for (high = own->record.plan->has_attended ? agenda.len : low; high > low; high--)
    if (kp_appointment_is_attended (agenda.pdata[high - 1]))
      break;
  return (KpAgenda){ agenda.pdata, high };
}

static KpAgenda
starting_between (const KpTrial *trial, gconstpointer record, KpMoment from, KpMoment to)
{
  return visible (trial, kp_agenda_between (record, from, to));
}

static KpAgenda
on_same_day (const KpTrial *trial, gconstpointer record)
{
  return visible (trial, kp_agenda_on (record, kp_moment_day (trial->at.start)));
}

/* Returns whether there is room for more. */
static gboolean
add_obstacle (KpObstacles *obstacles, KpAppointment *other)
{
  if (obstacles->len < KP_VIOLATION_MAX_OTHERS)
    obstacles->pdata[obstacles->len++] = other;
  return obstacles->len < KP_VIOLATION_MAX_OTHERS;
}

typedef gboolean (*ClashFunc) (const KpPlacement *at, const KpAppointment *other);

static void
report_clashes (KpTrial *trial, KpAgenda others, ClashFunc clashes, KpCause cause)
{
  KpObstacles obstacles;

  obstacles.len = 0;
  /* From the latest, since in a walk through the plan the nearest are the likeliest to clash. */
  for (guint i = others.len; i > 0; i--)
    if (clashes (&trial->at, others.pdata[i - 1]) && counts (trial, others.pdata[i - 1])
        && !add_obstacle (&obstacles, others.pdata[i - 1]))
      break;
  if (obstacles.len > 0)
    kp_trial_report (trial, cause, NULL, &obstacles);
}

/* Reports if @others already has as many as are allowed. */
static gboolean
report_excess (KpTrial *trial, KpAgenda others, int allowed, KpCause cause)
{
  if (others.len < (guint) allowed)
    return FALSE;

  KpObstacles obstacles = { .len = 0 };
  int count = 0;

  for (guint i = 0; i < others.len && count < allowed; i++)
    if (counts (trial, others.pdata[i]))
      {
        count++;
        add_obstacle (&obstacles, others.pdata[i]);
      }
  if (count == allowed)
    kp_trial_report (trial, cause, NULL, &obstacles);
  return count == allowed;
}

static gboolean
is_on_another_day (const KpPlacement *at, const KpAppointment *other)
{
  return kp_moment_day (other->start) != kp_moment_day (at->start);
}

static void
check_counts (KpTrial *trial)
{
  const KpPrescription *course = trial->at.prescription;
  const KpPatient *patient = course->patient;
  KpDay day = kp_moment_day (trial->at.start);

  report_excess (trial, visible (trial, kp_agenda_of (course)), course->sessions,
                 KP_CAUSE_SESSIONS);
  if (!report_excess (trial, on_same_day (trial, course), course->per_day, KP_CAUSE_PER_DAY)
      && course->every > 1)
    report_clashes (trial,
                    starting_between (trial, course, kp_moment (day - course->every + 1, 0),
                                      kp_moment (day + course->every, 0)),
                    is_on_another_day, KP_CAUSE_EVERY);
  if (patient->max_per_day > 0)
    report_excess (trial, on_same_day (trial, patient), patient->max_per_day, KP_CAUSE_DAILY_LIMIT);
}

int
kp_procedure_get_wait (const KpProcedure *first, const KpProcedure *then)
{
  const KpRule *gap = kp_procedure_find_rule (first, then, KP_RULE_GAP);

  return MAX (first->rest, gap != NULL ? gap->minutes : 0);
}

static KpMoment
end_of (const KpPlacement *at)
{
  return at->start + kp_prescription_get_minutes (at->prescription);
}

static gboolean
is_too_close (const KpPlacement *at, const KpAppointment *other)
{
  const KpProcedure *own = at->prescription->procedure, *theirs = other->prescription->procedure;

  if (other->start <= at->start)
    return at->start < kp_appointment_get_end (other) + kp_procedure_get_wait (theirs, own);
  return other->start < end_of (at) + kp_procedure_get_wait (own, theirs);
}

static gboolean
must_be_apart (const KpPlacement *at, const KpAppointment *other)
{
  return kp_procedure_get_pair_rules (at->prescription->procedure, other->prescription->procedure)
      .apart;
}

static gboolean
is_out_of_order (const KpPlacement *at, const KpAppointment *other)
{
  const KpProcedure *own = at->prescription->procedure, *theirs = other->prescription->procedure;

  return (other->start <= at->start && kp_procedure_find_rule (own, theirs, KP_RULE_ORDER) != NULL)
         || (at->start <= other->start
             && kp_procedure_find_rule (theirs, own, KP_RULE_ORDER) != NULL);
}

static gboolean
may_fall_under (const KpTrial *trial, KpRuleKind kind)
{
  return (trial->at.prescription->procedure->rule_kinds & (1U << kind)) != 0;
}

static void
check_patient_pairs (KpTrial *trial)
{
  const KpPatient *patient = trial->at.prescription->patient;
  const KpPlan *plan = patient->record.plan;
  KpMoment from = trial->at.start - plan->longest_session - plan->longest_wait;

  report_clashes (trial,
                  starting_between (trial, patient, from, end_of (&trial->at) + plan->longest_wait),
                  is_too_close, KP_CAUSE_SPACING);
  if (may_fall_under (trial, KP_RULE_APART))
    report_clashes (trial, on_same_day (trial, patient), must_be_apart, KP_CAUSE_APART);
  if (may_fall_under (trial, KP_RULE_ORDER))
    report_clashes (trial, on_same_day (trial, patient), is_out_of_order, KP_CAUSE_ORDER);
}

/* When the patient first has a session of @procedure behind them, or KP_NO_END. Only what counts in
 * @trial is looked at, unless that is NULL. */
static KpMoment
first_completion (const KpTrial *trial, const KpPatient *patient, const KpProcedure *procedure)
{
  KpMoment first = KP_NO_END;

  KP_EACH (KpPrescription, course, patient->prescriptions)
    if (course->procedure == procedure)
      {
        KP_EACH_APPOINTMENT (other, kp_agenda_of (course))
          if (trial == NULL || counts (trial, other))
            {
              first = MIN (first, kp_appointment_get_end (other));
              break;
            }
      }
  return first;
}

static void
check_own_prerequisites (KpTrial *trial)
{
  const KpPrescription *own = trial->at.prescription;

  if (!may_fall_under (trial, KP_RULE_PREREQUISITE))
    return;
  KP_EACH (KpPrescription, course, own->patient->prescriptions)
    if (kp_procedure_find_rule (course->procedure, own->procedure, KP_RULE_PREREQUISITE) != NULL
        && first_completion (trial, own->patient, course->procedure) > trial->at.start)
      {
        kp_trial_report (trial, KP_CAUSE_NEEDS_PREREQUISITE, course->procedure, NULL);
        return;
      }
}

static gboolean
needs_first (const KpPlacement *at, const KpAppointment *other)
{
  return kp_procedure_find_rule (at->prescription->procedure, other->prescription->procedure,
                                 KP_RULE_PREREQUISITE)
         != NULL;
}

/* Moving a prerequisite later strands the sessions between where it was and where it would be. */
static void
check_dependents (KpTrial *trial)
{
  const KpPrescription *own = trial->at.prescription;

  if (trial->n_ignored == 0 || !may_fall_under (trial, KP_RULE_PREREQUISITE))
    return;

  KpMoment now = first_completion (NULL, own->patient, own->procedure);
  KpMoment without = first_completion (trial, own->patient, own->procedure);
  KpMoment end = end_of (&trial->at);

  report_clashes (trial, kp_agenda_between (own->patient, now, MIN (without, end)), needs_first,
                  KP_CAUSE_IS_PREREQUISITE);
}

static gboolean
is_same_group (const KpPlacement *at, const KpAppointment *other)
{
  const KpProcedure *procedure = at->prescription->procedure;

  return procedure->group && other->prescription->procedure == procedure && other->room == at->room
         && other->start == at->start && other->staff == at->staff;
}

static KpMoment
release_of (const KpAppointment *appointment)
{
  return appointment->start + kp_prescription_get_held_minutes (appointment->prescription);
}

/* The appointments that hold a room at one moment, as far as it matters. */
typedef struct
{
  int count;
  KpObstacles some;
} Holders;

static Holders
find_holders (const KpTrial *trial, KpAgenda near, KpMoment moment)
{
  Holders holders = { 0 };

  for (guint i = near.len; i > 0 && holders.count < trial->at.room->places; i--)
    {
      KpAppointment *other = near.pdata[i - 1];

      if (other->start <= moment && release_of (other) > moment && counts (trial, other))
        {
          holders.count++;
          add_obstacle (&holders.some, other);
        }
    }
  return holders;
}

/* A room is fullest at some start: the placement's own, or another's while it holds the room. */
static void
check_places (KpTrial *trial, KpAgenda near)
{
  const int places = trial->at.room->places;
  KpMoment moment = trial->at.start;

  if (near.len < (guint) places)
    return;
  for (guint next = 0;; moment = near.pdata[next]->start)
    {
      while (next < near.len && near.pdata[next]->start <= moment)
        next++;

      Holders holders = find_holders (trial, (KpAgenda){ near.pdata, next }, moment);

      if (holders.count == places)
        kp_trial_report (trial, KP_CAUSE_PLACES, NULL, &holders.some);
      if (holders.count == places || next == near.len)
        return;
    }
}

static gboolean
disturbs_group (const KpPlacement *at, const KpAppointment *other)
{
  return (at->prescription->procedure->group || other->prescription->procedure->group)
         && release_of (other) > at->start && !is_same_group (at, other);
}

static void
check_room (KpTrial *trial)
{
  const KpPlacement *at = &trial->at;
  const KpPlan *plan = at->room->record.plan;
  KpAgenda near = starting_between (
      trial, at->room, at->start - plan->longest_session - plan->longest_changeover,
      at->start + kp_prescription_get_held_minutes (at->prescription));

  check_places (trial, near);
  report_clashes (trial, near, disturbs_group, KP_CAUSE_GROUP);
}

static gboolean
keeps_staff_busy (const KpPlacement *at, const KpAppointment *other)
{
  int staff_minutes = kp_prescription_get_staff_minutes (other->prescription);

  return staff_minutes > 0 && other->start + staff_minutes > at->start
         && !is_same_group (at, other);
}

static void
check_staff (KpTrial *trial)
{
  const KpPlacement *at = &trial->at;
  int staff_minutes = kp_prescription_get_staff_minutes (at->prescription);

  if (at->staff != NULL && staff_minutes > 0)
    report_clashes (trial,
                    starting_between (trial, at->staff,
                                      at->start - at->staff->record.plan->longest_session,
                                      at->start + staff_minutes),
                    keeps_staff_busy, KP_CAUSE_STAFF_BUSY);
}

/* Each group of rules, with the kind of record that it is found from in a whole plan. */
static const struct
{
  void (*check) (KpTrial *trial);
  KpKind scope;
} checks[] = {
  { kp_trial_check_alone, KP_KIND_PATIENT },
  { check_counts, KP_KIND_PATIENT },
  { check_patient_pairs, KP_KIND_PATIENT },
  { check_own_prerequisites, KP_KIND_PATIENT },
  { check_dependents, KP_KIND_PATIENT },
  { check_room, KP_KIND_ROOM },
  { check_staff, KP_KIND_STAFF },
};

void
kp_check_agenda (const KpRecord *record, GPtrArray *found)
{
  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (record))
    {
      KpTrial trial = { .at = kp_appointment_get_placement (appointment),
                        .appointment = appointment,
                        .earlier_only = TRUE,
                        .found = found };

      if (kp_appointment_is_attended (appointment))
        continue;
      for (guint i = 0; i < G_N_ELEMENTS (checks); i++)
        if (checks[i].scope == record->kind)
          checks[i].check (&trial);
    }
}

GPtrArray *
kp_check_plan (const KpPlan *plan)
{
  const KpList *scopes[] = { plan->patients, plan->rooms, plan->staff };
  GPtrArray *found = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < G_N_ELEMENTS (scopes); i++)
    KP_EACH (KpRecord, record, scopes[i])
      kp_check_agenda (record, found);
  kp_violations_sort (found);
  return found;
}

static void
run_trial (KpTrial *trial)
{
  for (guint i = 0; i < G_N_ELEMENTS (checks) && (trial->found != NULL || !trial->broken); i++)
    checks[i].check (trial);
}

static GPtrArray *
list_violations (KpTrial trial)
{
  trial.found = g_ptr_array_new_with_free_func (g_object_unref);
  run_trial (&trial);
  return trial.found;
}

GPtrArray *
kp_check_appointment (const KpAppointment *appointment)
{
  if (kp_appointment_is_attended (appointment))
    return g_ptr_array_new_with_free_func (g_object_unref);
  return list_violations (
      (KpTrial){ kp_appointment_get_placement (appointment), (KpAppointment *) appointment });
}

GPtrArray *
kp_check_placement (const KpPlacement *placement, KpAppointment *const *ignored, guint n_ignored)
{
  return list_violations ((KpTrial){ *placement, NULL, ignored, n_ignored });
}

gboolean
kp_placement_is_valid (const KpPlacement *placement, KpAppointment *const *ignored, guint n_ignored)
{
  KpTrial trial = { *placement, NULL, ignored, n_ignored };

  run_trial (&trial);
  return !trial.broken;
}
