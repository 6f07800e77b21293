/* What would help: remedies that were tried on a copy of the plan, with the schedule that solving
 * gave. The trials count work and not time, so they repeat exactly. */

#pragma once

#include "solver/explain/remedies.h"
#include "solver/solve.h"

typedef struct
{
  KpExplanation *explanation; /* referenced: it keeps @reason and the remedy's subject alive */
  const KpReason *reason;
  KpRemedy remedy;
  KpSolution *solution;
  int gain;  /* sessions */
  int moved; /* appointments */
} KpFix;

/* Takes @fix. */
typedef void (*KpFixFunc) (KpFix *fix, gpointer user_data);

/* Whether a short search proves that no schedule scores more than the plan's own. None is made if
 * the reasons need no more proof, or the plan awaits planning. */
gboolean kp_explanation_prove_best (const KpExplanation *explanation, GCancellable *cancellable);

/* While there are free times, any change would be credited with what planning alone gives. */
gboolean kp_explanation_awaits_planning (const KpExplanation *explanation);

/* Tries remedies for each reason in turn, and hands over those that help, the best of a reason
 * first. It only reads the explanation's plan, and finds nothing while that awaits planning. */
void kp_fixes_find (KpExplanation *explanation, GCancellable *cancellable, KpFixFunc found,
                    gpointer user_data);

/* Makes the change and puts in its schedule, as one step. @plan is the one that was explained, or
 * its original, and must not have been edited since. */
gboolean kp_fix_apply (const KpFix *fix, KpPlan *plan, GError **error);

/* "6 more sessions, 2 moved" */
char *kp_fix_describe_gain (const KpFix *fix);

void kp_fix_free (KpFix *fix);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpFix, kp_fix_free)
