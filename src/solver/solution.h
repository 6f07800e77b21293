/* A schedule as a change to the plan that it was found for. It names records by their place in
 * their lists, so it fits the plan and any copy of it alike. */

#pragma once

#include "solver/snapshot/snapshot.h"
#include "solver/solve.h"

/* With @renew, an appointment that does not stay in its place is not moved but replaced. */
KpSolution *kp_solution_new (const KpPlan *plan, const KpProblem *problem, const KpEdge *at,
                             const KpSolveReport *report, gboolean renew);

/* Once @solution is applied, so many appointments lead the plan's list that patients may know of.
 * Polishing leaves them alone. */
int kp_solution_count_settled (const KpSolution *solution);

/* A sequel is what polishing does to a plan that has @first applied. It starts with no change, and
 * its report tells of both together. */
KpSolution *kp_solution_new_sequel (const KpSolution *first, const KpPlan *plan);
void kp_solution_fill_sequel (KpSolution *sequel, const KpPlan *plan, const KpProblem *problem,
                              const KpEdge *at, const KpSolveReport *report);

/* Makes @sequel, which it takes, a part of @solution. */
void kp_solution_append (KpSolution *solution, KpSolution *sequel);

void kp_solution_begin_step (KpPlan *plan);

/* Applies @solution to @plan, holds it against the checker, and counts what has moved. If the
 * checker finds a fault which the fixed appointments did not have already, the plan is left as it
 * was. */
gboolean kp_solution_apply_checked (KpSolution *solution, KpPlan *plan, const KpStanding *standings,
                                    GError **error);

/* The work of kp_polish_async(), in the calling thread: fills @sequel and applies it. */
gboolean kp_polish (KpPlan *plan, KpSolution *sequel, const KpSolveOptions *options,
                    GCancellable *stop, GError **error);
