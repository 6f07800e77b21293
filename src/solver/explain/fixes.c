#include "config.h"

#include "solver/explain/fixes.h"

#include <glib/gi18n.h>

#define MOST_FIXES 3 /* for one reason */

/* The work of one trial: little for adding, and more where appointments may move. */
#define ADDING_WORK 50000
#define MOVING_WORK 400000
#define WORK_PER_SESSION 40
#define PROOF_WORK 3000000

/* Appointments beyond what is prescribed count for nothing. */
typedef struct
{
  int placed;
  gint64 score;
} Tally;

typedef struct
{
  KpExplanation *explanation;
  GCancellable *cancellable;
  KpPlan *copy;
  Tally present, last; /* of the plan, and of the last trial */
  gint64 moving_score; /* what moving gives with no remedy; -1 until it is needed */
} Trials;

static Tally
take_tally (const KpPlan *plan)
{
  Tally tally = { kp_progress_of (plan).placed };

  KP_EACH (KpPatient, patient, plan->patients)
    KP_EACH (KpPrescription, prescription, patient->prescriptions)
      tally.score += (gint64) prescription->priority * kp_progress_of (prescription).placed;
  return tally;
}

/* Whether the copy has more sessions for one of those whom @reason is about. */
static gboolean
has_helped (const Trials *trials, const KpReason *reason)
{
  KP_EACH (KpShortfall, shortfall, reason->shortfalls)
    if (kp_progress_of (kp_plan_get_counterpart (trials->copy, shortfall->prescription)).placed
        > kp_progress_of (shortfall->prescription).placed)
      return TRUE;
  return FALSE;
}

/* Solves the copy, and leaves it as it was. A @remedy that does nothing for @reason gives NULL. */
static KpSolution *
solve_with (Trials *trials, const KpReason *reason, const KpRemedy *remedy, KpExisting existing,
            gint64 work)
{
  KpSolveOptions options = {
    .existing = existing,
    .work_limit = work + (gint64) WORK_PER_SESSION * trials->copy->requested,
    .threads = 1,
    .from = trials->explanation->from,
    .no_polish = TRUE,
  };
  KpSolution *solution = NULL;

  if (g_cancellable_is_cancelled (trials->cancellable))
    return NULL;
  kp_plan_begin (trials->copy, NULL);
  if (remedy == NULL || kp_remedy_apply (remedy, trials->copy, NULL))
    solution = kp_solve (trials->copy, &options, trials->cancellable, NULL, NULL, NULL);
  if (remedy != NULL && !has_helped (trials, reason))
    g_clear_pointer (&solution, kp_solution_free);
  trials->last = take_tally (trials->copy);
  kp_plan_abandon (trials->copy);
  return solution;
}

gboolean
kp_explanation_awaits_planning (const KpExplanation *explanation)
{
  KP_EACH (KpReason, reason, explanation->reasons)
    if (reason->kind == KP_REASON_NOT_PLANNED)
      return TRUE;
  return FALSE;
}

gboolean
kp_explanation_prove_best (const KpExplanation *explanation, GCancellable *cancellable)
{
  g_autoptr (KpPlan) copy = NULL;
  g_autoptr (KpSolution) solution = NULL;
  Trials trials = { (KpExplanation *) explanation, cancellable };
  int proven = 0;

  KP_EACH (KpReason, reason, explanation->reasons)
    proven += reason->proven;
  if (proven == explanation->unplaced || kp_explanation_awaits_planning (explanation))
    return FALSE;
  trials.copy = copy = kp_plan_copy (explanation->plan);
  solution = solve_with (&trials, NULL, NULL, KP_EXISTING_MOVE, PROOF_WORK);
  return solution != NULL && kp_solution_get_report (solution)->bound <= take_tally (copy).score;
}

/* A remedy must do better than the same search does without it. */
static gint64
get_score_to_beat (Trials *trials, KpExisting existing)
{
  if (existing == KP_EXISTING_KEEP)
    return trials->present.score;
  if (trials->moving_score < 0)
    {
      g_autoptr (KpSolution) solution = solve_with (trials, NULL, NULL, existing, MOVING_WORK);

      trials->moving_score = solution != NULL ? trials->last.score : 0;
    }
  return MAX (trials->present.score, trials->moving_score);
}

static KpFix *
try_remedy (Trials *trials, const KpReason *reason, const KpRemedy *remedy, KpExisting existing)
{
  g_autoptr (KpSolution) solution = solve_with (
      trials, reason, remedy, existing, existing == KP_EXISTING_KEEP ? ADDING_WORK : MOVING_WORK);
  Tally result = trials->last;
  KpFix fix = { trials->explanation, reason, *remedy,
                .gain = result.placed - trials->present.placed };

  if (solution == NULL || fix.gain <= 0 || result.score <= get_score_to_beat (trials, existing))
    return NULL;
  fix.moved = kp_solution_get_report (solution)->moved;
  kp_explanation_ref (fix.explanation);
  fix.solution = g_steal_pointer (&solution);
  return g_memdup2 (&fix, sizeof fix);
}

/* Each remedy at the least size that helps. A pin is released so that it can move. */
static void
try_remedies (Trials *trials, const KpReason *reason, const GArray *remedies, gboolean moving,
              GPtrArray *fixes)
{
  for (guint i = 0; i < remedies->len; i++)
    {
      KpRemedy remedy = g_array_index (remedies, KpRemedy, i);
      gboolean is_pin = remedy.kind == KP_REMEDY_PIN;
      KpExisting existing = moving || is_pin ? KP_EXISTING_MOVE : KP_EXISTING_KEEP;
      KpFix *fix;

      if (moving && is_pin)
        continue;
      do
        fix = try_remedy (trials, reason, &remedy, existing);
      while (fix == NULL && !moving && kp_remedy_enlarge (&remedy));
      if (fix != NULL)
        g_ptr_array_add (fixes, fix);
    }
}

static int
compare_fixes (gconstpointer a_pointer, gconstpointer b_pointer)
{
  const KpFix *a = *(KpFix *const *) a_pointer, *b = *(KpFix *const *) b_pointer;

  return a->gain != b->gain ? b->gain - a->gain : a->moved - b->moved;
}

void
kp_fixes_find (KpExplanation *explanation, GCancellable *cancellable, KpFixFunc found,
               gpointer user_data)
{
  g_autoptr (KpPlan) copy = NULL;
  Trials trials = { explanation, cancellable, .moving_score = -1 };

  if (explanation->unplaced == 0 || kp_explanation_awaits_planning (explanation))
    return;
  trials.copy = copy = kp_plan_copy (explanation->plan);
  trials.present = take_tally (copy);
  KP_EACH (KpReason, reason, explanation->reasons)
    {
      g_autoptr (GArray) remedies = kp_remedies_list (reason, explanation->from);
      g_autoptr (GPtrArray) fixes = g_ptr_array_new_with_free_func ((GDestroyNotify) kp_fix_free);

      /* Appointments are moved only where nothing else helps. */
      try_remedies (&trials, reason, remedies, FALSE, fixes);
      if (fixes->len == 0)
        try_remedies (&trials, reason, remedies, TRUE, fixes);
      if (g_cancellable_is_cancelled (cancellable))
        return;
      g_ptr_array_sort (fixes, compare_fixes);
      for (int i = 0; i < MOST_FIXES && fixes->len > 0; i++)
        found (g_ptr_array_steal_index (fixes, 0), user_data);
    }
}

gboolean
kp_fix_apply (const KpFix *fix, KpPlan *plan, GError **error)
{
  g_autofree char *label = kp_remedy_describe (&fix->remedy);

  /* After an edit the solution refuses, and says why; the remedy's subject may be gone. */
  if (kp_plan_get_revision (plan) != kp_plan_get_revision (fix->explanation->plan))
    return kp_solution_apply (fix->solution, plan, error);
  kp_plan_begin (plan, label);
  return kp_plan_finish (plan, kp_remedy_apply (&fix->remedy, plan, error)
                                   && kp_solution_apply (fix->solution, plan, error));
}

char *
kp_fix_describe_gain (const KpFix *fix)
{
  g_autofree char *gain =
      g_strdup_printf (ngettext ("%'d more session", "%'d more sessions", fix->gain), fix->gain);
  g_autofree char *moves =
      /* Translators: appointments that were given another time, room or therapist. */
      g_strdup_printf (ngettext ("%'d moved", "%'d moved", fix->moved), fix->moved);

  /* Translators: joins two results, as in "6 more placed, 2 moved". */
  return fix->moved > 0 ? g_strdup_printf (C_ ("planning results", "%s, %s"), gain, moves)
                        : g_steal_pointer (&gain);
}

void
kp_fix_free (KpFix *fix)
{
  kp_solution_free (fix->solution);
  kp_explanation_unref (fix->explanation);
  g_free (fix);
}
