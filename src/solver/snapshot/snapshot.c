#include "config.h"

#include "solver/snapshot/builder.h"

#include <glib/gi18n.h>

#include "solver/solve.h"
#include "solver/state.h"

GPtrArray *
kp_snapshot_list_prescriptions (const KpPlan *plan)
{
  GPtrArray *prescriptions = g_ptr_array_new ();

  KP_EACH (KpPatient, patient, plan->patients)
    KP_EACH (KpPrescription, prescription, patient->prescriptions)
      g_ptr_array_add (prescriptions, prescription);
  return prescriptions;
}

KpPlacement
kp_snapshot_get_placement (const KpProblem *problem, const KpPlan *plan,
                           KpPrescription *prescription, KpEdge edge)
{
  return (KpPlacement){
    .prescription = prescription,
    .room = plan->rooms->pdata[edge.room],
    .staff = edge.staff == KP_NONE ? NULL : plan->staff->pdata[edge.staff - problem->n_rooms],
    .start = kp_moment (problem->dates[edge.day], problem->origin + edge.start * problem->tick),
  };
}

KpEdge
kp_snapshot_get_edge (const KpProblem *problem, const KpPlacement *placement)
{
  KpDay date = kp_moment_day (placement->start);
  int day = kp_problem_find_day (problem, date);
  int offset = kp_moment_time (placement->start) - problem->origin;

  if (day == problem->n_days || problem->dates[day] != date || offset < 0
      || offset % problem->tick != 0 || offset / problem->tick >= problem->span)
    return KP_NO_EDGE;
  return (KpEdge){
    .day = day,
    .start = offset / problem->tick,
    .room = placement->room->record.index,
    .staff = placement->staff == NULL ? KP_NONE
                                      : problem->n_rooms + (int) placement->staff->record.index,
  };
}

static void
add_resource (KpProblem *problem, int places, const GPtrArray *procedures)
{
  KpResource *resource = &problem->resources[problem->n_resources++];

  resource->places = places;
  KP_EACH (KpProcedure, procedure, procedures)
    resource->has_classes |= procedure->group;
  resource->counted = places > 1 || resource->has_classes;
  if (resource->counted)
    resource->load_base = problem->n_counted++;
}

static void
add_resources (KpProblem *problem, const KpPlan *plan)
{
  problem->n_rooms = (int) plan->rooms->len;
  problem->resources =
      kp_problem_alloc (problem, plan->rooms->len + plan->staff->len, sizeof (KpResource));
  KP_EACH (KpRoom, room, plan->rooms)
    add_resource (problem, room->places, room->procedures);
  KP_EACH (KpStaff, staff, plan->staff)
    add_resource (problem, 1, staff->procedures);
}

/* The last start at which @minutes end by @end minutes past midnight. */
static int
last_start (const KpProblem *problem, int minutes, gint64 end)
{
  return MIN (kp_problem_tick_from (problem, end - minutes + 1), problem->span) - 1;
}

static void
set_course_times (const KpProblem *problem, KpCourse *course, const KpPrescription *prescription)
{
  KpMoment from, to;

  kp_prescription_get_span (prescription, &from, &to);
  course->first_day = course->end_day = problem->patients[course->patient].first_day;
  if (to <= from)
    return;
  course->first_day = kp_problem_find_day (problem, kp_moment_day (from));
  course->end_day = course->first_day + kp_end_day (to) - kp_moment_day (from) + 1;
  course->earliest = kp_problem_tick_from (problem, prescription->earliest);
  course->latest = last_start (problem, course->minutes, prescription->latest);
  course->first_start =
      MAX (course->earliest, kp_problem_tick_from (problem, kp_moment_time (from)));
  course->last_start = MIN (
      course->latest, last_start (problem, course->minutes, to - kp_moment (kp_end_day (to), 0)));
}

static void
add_course (KpProblem *problem, const KpPrescription *prescription)
{
  const KpProcedure *procedure = prescription->procedure;
  int minutes = kp_prescription_get_minutes (prescription);
  KpCourse *course = &problem->courses[problem->n_courses++];

  *course = (KpCourse){
    .patient = (int) prescription->patient->record.index,
    .procedure = (int) procedure->record.index,
    .n_sessions = prescription->sessions,
    .priority = prescription->priority,
    .every = prescription->every,
    .per_day = prescription->per_day,
    .minutes = minutes,
    .length = kp_problem_ticks (problem, minutes),
    .spacing = kp_problem_ticks (problem, minutes + procedure->rest),
    .group = procedure->group,
  };
  set_course_times (problem, course, prescription);
}

static void
add_patient (KpProblem *problem, const KpPatient *patient)
{
  KpProblemPatient *added = &problem->patients[problem->n_patients++];

  added->first_day = kp_problem_find_day (problem, kp_moment_day (patient->arrival.at));
  added->end_day = kp_problem_find_day (problem, kp_end_day (patient->departure.at) + 1);
  added->max_per_day = patient->max_per_day > 0 ? patient->max_per_day : G_MAXINT;
  if (patient->away->len > 0)
    added->absences = kp_problem_alloc (problem, patient->away->len, sizeof (KpAbsence));
  KP_EACH (KpPeriod, period, patient->away)
    added->absences[added->n_absences++] = (KpAbsence){ period->from.at, period->to.at };
  added->first_course = problem->n_courses;
  KP_EACH (KpPrescription, prescription, patient->prescriptions)
    add_course (problem, prescription);
  added->end_course = problem->n_courses;
}

static void
add_existing (KpProblem *problem, const KpAppointment *appointment, KpStanding standing)
{
  const KpPrescription *prescription = appointment->prescription;
  KpProblemPatient *patient = &problem->patients[prescription->patient->record.index];
  KpPlacement placement = kp_appointment_get_placement (appointment);
  KpExistingAppointment *existing = &problem->existing[problem->n_existing++];

  existing->course = patient->first_course + (int) prescription->record.index;
  existing->standing = standing;
  existing->edge =
      standing == KP_STANDING_DROPPED ? KP_NO_EDGE : kp_snapshot_get_edge (problem, &placement);
  if (standing >= KP_STANDING_FIXED)
    {
      problem->courses[existing->course].n_fixed++;
      patient->first_day = MIN (patient->first_day, existing->edge.day);
      patient->end_day = MAX (patient->end_day, existing->edge.day + 1);
    }
}

/* Gives the sessions, the patients' days and the courses' days their indexes. */
static gboolean
number_everything (KpBuilder *builder)
{
  KpProblem *problem = builder->problem;

  for (int p = 0; p < problem->n_patients; p++)
    {
      KpProblemPatient *patient = &problem->patients[p];
      int n_days = patient->end_day - patient->first_day;

      if (!kp_builder_reserve (builder, patient->end_course - patient->first_course + 1,
                               n_days * sizeof (int)))
        return FALSE;
      patient->day_base = problem->n_patient_days - patient->first_day;
      problem->n_patient_days += n_days;
      for (int c = patient->first_course; c < patient->end_course; c++)
        {
          KpCourse *course = &problem->courses[c];

          course->day_base = problem->n_course_days - patient->first_day;
          problem->n_course_days += n_days;
          if (course->n_fixed > course->n_sessions
              || (builder->chosen != NULL && !builder->chosen[p]))
            course->n_sessions = course->n_fixed;
          course->first_session = problem->n_sessions;
          problem->n_sessions += course->n_sessions;
        }
    }
  problem->course_of = kp_problem_alloc (problem, problem->n_sessions, sizeof (int));
  for (int c = 0; c < problem->n_courses; c++)
    KP_EACH_SESSION (session, &problem->courses[c])
      problem->course_of[session] = c;
  problem->state_bytes = kp_state_estimate_bytes (problem);
  return problem->state_bytes <= KP_SOLVER_MAX_BYTES;
}

/* Fixed appointments take their course's first sessions in the plan's order, as in
 * kp_state_new(). */
static void
settle_existing (KpProblem *problem)
{
  g_autofree int *counts = g_new0 (int, problem->n_courses + 1);
  g_autofree int *n_fixed = g_new0 (int, problem->n_courses + 1);
  KpEdge *homes = kp_problem_alloc (problem, 2 * (gsize) problem->n_existing, sizeof (KpEdge));

  problem->guarded = kp_problem_alloc (problem, problem->n_sessions, 1);
  for (int i = 0; i < problem->n_existing; i++)
    counts[problem->existing[i].course]++;
  for (int c = 0; c < problem->n_courses; homes += counts[c++])
    {
      problem->courses[c].homes = homes;
      problem->courses[c].formers = homes + problem->n_existing;
    }

  for (int i = 0; i < problem->n_existing; i++)
    {
      KpExistingAppointment *existing = &problem->existing[i];
      KpCourse *course = &problem->courses[existing->course];

      if (existing->standing < KP_STANDING_FIXED && course->first_day <= existing->edge.day
          && existing->edge.day < course->end_day)
        course->formers[course->n_formers++] = existing->edge;
      if (existing->standing >= KP_STANDING_FIXED)
        problem->guarded[course->first_session + n_fixed[existing->course]++] =
            existing->standing == KP_STANDING_GUARDED;
      else if (!kp_problem_has_edge (problem, course, existing->edge))
        existing->edge = KP_NO_EDGE;
      else if (!kp_course_is_home (course, existing->edge))
        {
          course->homes[course->n_homes++] = existing->edge;
          problem->n_homes++;
        }
    }
}

KpProblem *
kp_snapshot (const KpPlan *plan, const KpStanding *standings, KpMoment from, KpMeter *meter,
             GError **error)
{
  return kp_snapshot_chosen (plan, standings, from, NULL, meter, error);
}

KpProblem *
kp_snapshot_chosen (const KpPlan *plan, const KpStanding *standings, KpMoment from,
                    const guint8 *chosen, KpMeter *meter, GError **error)
{
  g_autoptr (KpProblem) problem = g_new0 (KpProblem, 1);
  g_autoptr (GPtrArray) prescriptions = kp_snapshot_list_prescriptions (plan);
  KpBuilder builder = { plan, standings, from, meter, problem, prescriptions, chosen };

  problem->blocks = g_ptr_array_new_with_free_func (g_free);
  problem->n_procedures = (int) plan->procedures->len;
  problem->patients = kp_problem_alloc (problem, plan->patients->len, sizeof (KpProblemPatient));
  problem->courses = kp_problem_alloc (problem, prescriptions->len, sizeof (KpCourse));
  problem->existing =
      kp_problem_alloc (problem, plan->appointments->len, sizeof (KpExistingAppointment));

  kp_builder_lay_out_time (&builder);
  add_resources (problem, plan);
  KP_EACH (KpPatient, patient, plan->patients)
    add_patient (problem, patient);
  KP_EACH (KpAppointment, appointment, plan->appointments)
    add_existing (problem, appointment, standings[appointment->record.index]);
  if (!number_everything (&builder) || !kp_builder_link_courses (&builder)
      || !kp_builder_make_offers (&builder))
    {
      g_set_error_literal (error, KP_SOLVE_ERROR, KP_SOLVE_ERROR_TOO_LARGE,
                           _ ("The plan covers too many days, rooms and prescriptions to be "
                              "planned at once. Divide it into shorter periods."));
      return NULL;
    }
  settle_existing (problem);
  return g_steal_pointer (&problem);
}
