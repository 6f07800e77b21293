#include "config.h"

#include "solver/solution.h"

#include <glib/gi18n.h>

#include "solver/audit.h"

typedef struct
{
  int appointment; /* KP_NONE for a new one */
  int patient, prescription;
  int room, staff; /* a room of KP_NONE removes the appointment */
  KpMoment start;
} Change;

struct _KpSolution
{
  guint64 revision;
  GArray *changes;
  KpSolveReport report;
  KpSolution *sequel; /* to be applied after it */

  /* What polishing needs to know. */
  GArray *origins; /* where the movable appointments were, as Changes */
  int n_settled;
};

typedef struct
{
  KpSolution *solution;
  const KpPlan *plan;
  const KpProblem *problem;
  GArray *placements;      /* of one course, that no appointment has been matched with */
  GPtrArray *appointments; /* likewise */
} Matcher;

static Change
describe (const KpAppointment *appointment, const KpPlacement *placement)
{
  Change change = { appointment != NULL ? (int) appointment->record.index : KP_NONE,
                    .room = KP_NONE };

  if (placement != NULL)
    {
      change.patient = (int) placement->prescription->patient->record.index;
      change.prescription = (int) placement->prescription->record.index;
      change.room = (int) placement->room->record.index;
      change.staff = placement->staff != NULL ? (int) placement->staff->record.index : KP_NONE;
      change.start = placement->start;
    }
  return change;
}

static void
add_change (Matcher *matcher, const KpAppointment *appointment, const KpPlacement *placement)
{
  Change change = describe (appointment, placement);

  g_array_append_val (matcher->solution->changes, change);
}

static void
add_movable (Matcher *matcher, KpAppointment *appointment)
{
  KpPlacement placement = kp_appointment_get_placement (appointment);
  Change origin = describe (appointment, &placement);

  g_array_append_val (matcher->solution->origins, origin);
  g_ptr_array_add (matcher->appointments, appointment);
}

static int
compare_starts (gconstpointer a_pointer, gconstpointer b_pointer)
{
  const KpPlacement *a = a_pointer, *b = b_pointer;

  return (a->start > b->start) - (a->start < b->start);
}

static gboolean
is_at (const KpAppointment *appointment, const KpPlacement *placement)
{
  return appointment->start == placement->start && appointment->room == placement->room
         && appointment->staff == placement->staff;
}

static gboolean
is_on_day (const KpAppointment *appointment, const KpPlacement *placement)
{
  return kp_moment_day (appointment->start) == kp_moment_day (placement->start);
}

static gboolean
is_anywhere (const KpAppointment *appointment, const KpPlacement *placement)
{
  return TRUE;
}

/* Gives appointments the placements that they suit, and takes both off their lists. */
static void
pair_off (Matcher *matcher, gboolean (*suits) (const KpAppointment *, const KpPlacement *))
{
  guint n_left = 0;

  KP_EACH (KpAppointment, appointment, matcher->appointments)
    {
      const KpPlacement *placements = (gpointer) matcher->placements->data;
      guint i = 0;

      while (i < matcher->placements->len && !suits (appointment, &placements[i]))
        i++;
      if (i == matcher->placements->len)
        {
          matcher->appointments->pdata[n_left++] = appointment;
          continue;
        }
      if (!is_at (appointment, &placements[i]))
        add_change (matcher, appointment, &placements[i]);
      g_array_remove_index (matcher->placements, i);
    }
  g_ptr_array_set_size (matcher->appointments, (int) n_left);
}

static void
match_course (Matcher *matcher, const KpCourse *course, KpPrescription *prescription,
              const KpEdge *at, gboolean renew)
{
  KpSolveReport *report = &matcher->solution->report;

  g_array_set_size (matcher->placements, 0);
  g_ptr_array_set_size (matcher->appointments, 0);
  for (int session = course->first_session + course->n_fixed;
       session < course->first_session + course->n_sessions; session++)
    if (at[session].day != KP_NONE)
      {
        KpPlacement placement =
            kp_snapshot_get_placement (matcher->problem, matcher->plan, prescription, at[session]);

        g_array_append_val (matcher->placements, placement);
      }
  g_array_sort (matcher->placements, compare_starts);
  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (prescription))
    if (matcher->problem->existing[appointment->record.index].standing < KP_STANDING_FIXED)
      add_movable (matcher, appointment);

  pair_off (matcher, is_at);

  if (!renew)
    {
      pair_off (matcher, is_on_day);
      pair_off (matcher, is_anywhere);
    }
  KP_EACH (KpAppointment, appointment, matcher->appointments)
    add_change (matcher, appointment, NULL);
  for (guint i = 0; i < matcher->placements->len; i++)
    add_change (matcher, NULL, &g_array_index (matcher->placements, KpPlacement, i));
  report->added += (int) matcher->placements->len;
}

KpSolution *
kp_solution_new (const KpPlan *plan, const KpProblem *problem, const KpEdge *at,
                 const KpSolveReport *report, gboolean renew)
{
  g_autoptr (GPtrArray) prescriptions = kp_snapshot_list_prescriptions (plan);
  g_autoptr (GArray) placements = g_array_new (FALSE, FALSE, sizeof (KpPlacement));
  g_autoptr (GPtrArray) appointments = g_ptr_array_new ();
  KpSolution *solution = g_new0 (KpSolution, 1);
  Matcher matcher = { solution, plan, problem, placements, appointments };

  solution->revision = kp_plan_get_revision (plan);
  solution->changes = g_array_new (FALSE, FALSE, sizeof (Change));
  solution->origins = g_array_new (FALSE, FALSE, sizeof (Change));
  solution->report = *report;
  for (int c = 0; c < problem->n_courses; c++)
    match_course (&matcher, &problem->courses[c], prescriptions->pdata[c], at, renew);
  solution->n_settled = renew ? 0 : solution->report.placed - solution->report.added;
  return solution;
}

KpSolution *
kp_solution_new_sequel (const KpSolution *first, const KpPlan *plan)
{
  KpSolution *sequel = g_new0 (KpSolution, 1);

  sequel->revision = kp_plan_get_revision (plan);
  sequel->changes = g_array_new (FALSE, FALSE, sizeof (Change));
  sequel->origins = g_array_ref (first->origins);
  sequel->report = first->report;
  sequel->n_settled = first->n_settled;
  return sequel;
}

void
kp_solution_fill_sequel (KpSolution *sequel, const KpPlan *plan, const KpProblem *problem,
                         const KpEdge *at, const KpSolveReport *report)
{
  g_autoptr (KpSolution) found = kp_solution_new (plan, problem, at, report, FALSE);

  g_array_append_vals (sequel->changes, found->changes->data, found->changes->len);
  sequel->report.added += report->placed - sequel->report.placed;
  sequel->report.placed = report->placed;
  sequel->report.score = report->score;
  sequel->report.seconds = report->seconds;
  sequel->report.optimal = report->score == sequel->report.bound;
}

void
kp_solution_append (KpSolution *solution, KpSolution *sequel)
{
  solution->sequel = sequel;
  solution->report = sequel->report;
}

int
kp_solution_count_settled (const KpSolution *solution)
{
  return solution->n_settled;
}

void
kp_solution_free (KpSolution *solution)
{
  g_clear_pointer (&solution->sequel, kp_solution_free);
  g_array_unref (solution->origins);
  g_array_unref (solution->changes);
  g_free (solution);
}

const KpSolveReport *
kp_solution_get_report (const KpSolution *solution)
{
  return &solution->report;
}

static gboolean
make_change (KpPlan *plan, const Change *change, GError **error)
{
  const KpPatient *patient = plan->patients->pdata[change->patient];
  KpRoom *room = plan->rooms->pdata[change->room];
  KpStaff *staff = change->staff != KP_NONE ? plan->staff->pdata[change->staff] : NULL;

  if (change->appointment != KP_NONE)
    return kp_appointment_move (plan->appointments->pdata[change->appointment], room, staff,
                                change->start, error);
  return kp_list_append (plan->appointments,
                         kp_appointment_new (patient->prescriptions->pdata[change->prescription],
                                             room, staff, change->start),
                         error);
}

/* Removals come last, as they shift the list. */
static gboolean
make_changes (const KpSolution *solution, KpPlan *plan, GError **error)
{
  g_autoptr (GPtrArray) removed = g_ptr_array_new ();

  for (guint i = 0; i < solution->changes->len; i++)
    {
      const Change *change = &g_array_index (solution->changes, Change, i);

      if (change->room == KP_NONE)
        g_ptr_array_add (removed, plan->appointments->pdata[change->appointment]);
      else if (!make_change (plan, change, error))
        return FALSE;
    }
  if (removed->len > 0)
    kp_records_remove (removed->pdata, removed->len);
  return solution->sequel == NULL || make_changes (solution->sequel, plan, error);
}

void
kp_solution_begin_step (KpPlan *plan)
{
  /* Translators: the name of the step that Undo takes back. */
  kp_plan_begin (plan, C_ ("undo", "Plan"));
}

gboolean
kp_solution_apply (const KpSolution *solution, KpPlan *plan, GError **error)
{
  if (kp_plan_get_revision (plan) != solution->revision)
    {
      g_set_error_literal (error, KP_SOLVE_ERROR, KP_SOLVE_ERROR_STALE,
                           _ ("The plan was edited while it was being planned."));
      return FALSE;
    }
  kp_solution_begin_step (plan);
  return kp_plan_finish (plan, make_changes (solution, plan, error));
}

/* Even a twin that had to go has not moved while another stands in its very place. */
static gboolean
stands (const KpPlan *plan, const Change *origin)
{
  const KpPatient *patient = plan->patients->pdata[origin->patient];
  const KpPrescription *prescription = patient->prescriptions->pdata[origin->prescription];

  KP_EACH_APPOINTMENT (appointment,
                       kp_agenda_between (prescription, origin->start, origin->start + 1))
    if ((int) appointment->room->record.index == origin->room
        && (appointment->staff != NULL ? (int) appointment->staff->record.index : KP_NONE)
               == origin->staff)
      return TRUE;
  return FALSE;
}

gboolean
kp_solution_apply_checked (KpSolution *solution, KpPlan *plan, const KpStanding *standings,
                           GError **error)
{
  g_autoptr (GHashTable) excuses = kp_audit_list_excuses (plan, standings);

  kp_solution_begin_step (plan);
  if (!kp_plan_finish (plan, make_changes (solution, plan, error)
                                 && kp_audit_passes (plan, excuses, error)))
    return FALSE;
  solution->report.moved = 0;
  for (guint i = 0; i < solution->origins->len; i++)
    solution->report.moved += !stands (plan, &g_array_index (solution->origins, Change, i));
  return TRUE;
}
