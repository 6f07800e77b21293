/* Gives every unplaced session its finding, and gathers the findings into reasons. */

#include "solver/explain/explain.h"

#include "solver/bound/ceiling.h"
#include "solver/explain/crowds.h"
#include "solver/prerequisites.h"
#include "solver/snapshot/snapshot.h"

typedef struct
{
  KpExplanation *explanation;
  GPtrArray *prescriptions; /* by course */
  KpSituation root;         /* what may not move */
  KpSituation present;      /* every appointment */
  int *ceilings;            /* by course: the most that it could add to the root by itself */
  KpCrowds crowds[KP_N_SUPPLIES];
  GHashTable *by_key; /* to a KpReason */
} Inquiry;

static void
free_shortfall (gpointer data)
{
  g_free (((KpShortfall *) data)->text);
  g_free (data);
}

static void
free_reason (gpointer data)
{
  KpReason *reason = data;

  g_free (reason->title);
  g_free (reason->figures);
  g_ptr_array_unref (reason->subjects);
  g_ptr_array_unref (reason->shortfalls);
  g_free (reason);
}

/* The past is left in the slots, so that it can be told from a closed room. */
static gboolean
set_situation (KpSituation *situation, const KpExplanation *explanation, KpExisting existing,
               KpMeter *meter, GError **error)
{
  KpMoment from = explanation->from;
  g_autofree KpStanding *standings =
      kp_standings_new (explanation->plan, &(KpSolveOptions){ .existing = existing, .from = from });

  situation->problem = kp_snapshot (explanation->plan, standings, 0, meter, error);
  if (situation->problem == NULL)
    return FALSE;
  situation->state = kp_state_new (situation->problem, meter);
  situation->now = (gint64) kp_moment_day (from) * situation->problem->day_ticks
                   + kp_problem_tick_from (situation->problem, kp_moment_time (from));
  return TRUE;
}

static void
clear_situation (KpSituation *situation)
{
  g_clear_pointer (&situation->state, kp_state_free);
  g_clear_pointer (&situation->problem, kp_problem_free);
}

static gboolean
lacks_prerequisite (const Inquiry *inquiry, const KpCourse *course)
{
  const KpProblem *problem = inquiry->root.problem;
  gboolean possible = FALSE;

  for (int i = 0; i < course->n_needs; i++)
    {
      int need = course->needs[i];

      possible |= inquiry->ceilings[need] + problem->courses[need].n_fixed > 0;
      if (!kp_course_ends_need (problem, course, i))
        continue;
      if (!possible)
        return TRUE;
      possible = FALSE;
    }
  return FALSE;
}

static void
find_ceilings (Inquiry *inquiry)
{
  const KpSituation *root = &inquiry->root;
  const KpProblem *problem = root->problem;

  inquiry->ceilings = g_new0 (int, problem->n_courses + 1);
  for (int depth = 0, deepest = 0; depth <= deepest; depth++)
    for (int c = 0; c < problem->n_courses && !kp_meter_stopped (root->state->meter); c++)
      {
        const KpCourse *course = &problem->courses[c];

        deepest = MAX (deepest, course->depth);
        if (course->depth == depth && !lacks_prerequisite (inquiry, course))
          inquiry->ceilings[c] =
              kp_ceiling_from_day (root->state, course, course->first_day, root->now);
      }
}

static KpReason *
get_reason (Inquiry *inquiry, const KpCourseFinding *finding)
{
  g_autoptr (GPtrArray) subjects = kp_finding_list_subjects (finding);
  g_autoptr (GString) key = g_string_new (kp_reason_kind_get_name (finding->kind));
  KpReason *reason;

  KP_EACH (KpRecord, subject, subjects)
    g_string_append_printf (key, " %u", subject->index);
  reason = g_hash_table_lookup (inquiry->by_key, key->str);
  if (reason == NULL)
    {
      reason = g_new0 (KpReason, 1);
      reason->kind = finding->kind;
      reason->subjects = g_steal_pointer (&subjects);
      reason->shortfalls = g_ptr_array_new_with_free_func (free_shortfall);
      g_ptr_array_add (inquiry->explanation->reasons, reason);
      g_hash_table_insert (inquiry->by_key, g_strdup (key->str), reason);
    }
  return reason;
}

/* A crowd's excess is proof for that many of its members' sessions, and is used only once. */
static int
blame_crowd (KpReason *reason, KpCrowd *crowd, int sessions)
{
  int proven = MIN (sessions, crowd->wanted - crowd->places - crowd->blamed);

  crowd->blamed += proven;
  if (reason->kind != KP_REASON_DAILY_LIMIT && reason->figures == NULL)
    reason->figures = kp_reason_make_figures (crowd->wanted, crowd->places);
  return proven;
}

static void
add_finding (Inquiry *inquiry, const KpCourseFinding *finding, int proven, KpCrowd *crowd)
{
  KpReason *reason = get_reason (inquiry, finding);
  KpShortfall shortfall = { finding->prescription, finding->sessions, kp_finding_describe (finding),
                            finding->obstacle };

  g_ptr_array_add (reason->shortfalls, g_memdup2 (&shortfall, sizeof shortfall));
  reason->sessions += finding->sessions;
  reason->proven += proven;
  if (crowd != NULL)
    reason->proven += blame_crowd (reason, crowd, finding->sessions - proven);
}

static KpCrowd *
find_crowd (const Inquiry *inquiry, KpReasonKind kind, int course)
{
  if (kind == KP_REASON_ROOM_FULL)
    return inquiry->crowds[KP_SUPPLY_ROOMS].of_course[course];
  if (kind == KP_REASON_STAFF_BUSY)
    return inquiry->crowds[KP_SUPPLY_STAFF].of_course[course];
  return kind == KP_REASON_DAILY_LIMIT ? inquiry->crowds[KP_SUPPLY_PATIENT_DAYS].of_course[course]
                                       : NULL;
}

static void
explain_course (Inquiry *inquiry, int c)
{
  KpPrescription *prescription = inquiry->prescriptions->pdata[c];
  KpProgress progress = kp_progress_of (prescription);
  int missing = progress.requested - progress.placed, most, proven;
  g_autoptr (GArray) limits = NULL;
  KpCourseFinding finding;

  if (missing == 0)
    return;
  inquiry->explanation->unplaced += missing;
  limits = g_array_new (FALSE, FALSE, sizeof (KpCourseFinding));
  most = kp_limits_find (&inquiry->root, &inquiry->root.problem->courses[c], prescription, missing,
                         limits);
  for (guint i = 0; i < limits->len; i++)
    {
      finding = g_array_index (limits, KpCourseFinding, i);
      add_finding (inquiry, &finding, finding.sessions, NULL);
      missing -= finding.sessions;
    }
  if (missing == 0)
    return;

  finding = kp_obstacles_find (&inquiry->present, inquiry->prescriptions,
                               &inquiry->present.problem->courses[c],
                               find_crowd (inquiry, KP_REASON_ROOM_FULL, c) != NULL,
                               find_crowd (inquiry, KP_REASON_STAFF_BUSY, c) != NULL);
  finding.prescription = prescription;
  finding.sessions = missing;
  proven =
      finding.kind == KP_REASON_NOT_PLANNED ? 0 : CLAMP (most - inquiry->ceilings[c], 0, missing);
  add_finding (inquiry, &finding, proven, find_crowd (inquiry, finding.kind, c));
}

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  return (*(KpReason *const *) b)->sessions - (*(KpReason *const *) a)->sessions;
}

static gboolean
inquire (Inquiry *inquiry, GCancellable *cancellable, GError **error)
{
  KpExplanation *explanation = inquiry->explanation;
  KpMeter meter = kp_meter_start (0, 0, cancellable);

  if (!set_situation (&inquiry->root, explanation, KP_EXISTING_MOVE, &meter, error)
      || !set_situation (&inquiry->present, explanation, KP_EXISTING_KEEP, &meter, error))
    return FALSE;
  find_ceilings (inquiry);
  for (KpSupply supply = 0; supply < KP_N_SUPPLIES; supply++)
    inquiry->crowds[supply] = kp_crowds_find (&inquiry->root, inquiry->ceilings, supply);
  for (int c = 0; c < inquiry->root.problem->n_courses && !kp_meter_stopped (&meter); c++)
    explain_course (inquiry, c);
  KP_EACH (KpReason, reason, explanation->reasons)
    reason->title = kp_reason_make_title (reason);
  g_ptr_array_sort (explanation->reasons, compare_sizes);
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

KpExplanation *
kp_explain (KpPlan *plan, KpMoment from, GCancellable *cancellable, GError **error)
{
  g_autoptr (KpExplanation) explanation = g_atomic_rc_box_new0 (KpExplanation);
  g_autoptr (GPtrArray) prescriptions = kp_snapshot_list_prescriptions (plan);
  g_autoptr (GHashTable) by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Inquiry inquiry = { explanation, prescriptions, .by_key = by_key };
  gboolean done;

  *explanation =
      (KpExplanation){ g_object_ref (plan), from, 0, g_ptr_array_new_with_free_func (free_reason) };
  done = kp_progress_of (plan).placed == plan->requested || inquire (&inquiry, cancellable, error);
  for (KpSupply supply = 0; supply < KP_N_SUPPLIES; supply++)
    kp_crowds_clear (&inquiry.crowds[supply]);
  g_free (inquiry.ceilings);
  clear_situation (&inquiry.root);
  clear_situation (&inquiry.present);
  return done ? g_steal_pointer (&explanation) : NULL;
}

KpExplanation *
kp_explanation_ref (KpExplanation *explanation)
{
  return g_atomic_rc_box_acquire (explanation);
}

static void
clear_explanation (gpointer data)
{
  KpExplanation *explanation = data;

  g_ptr_array_unref (explanation->reasons);
  g_object_unref (explanation->plan);
}

void
kp_explanation_unref (KpExplanation *explanation)
{
  g_atomic_rc_box_release_full (explanation, clear_explanation);
}
