/* A schedule as a change to the plan that it was found for. It names records by their place in
 * their lists, so it fits the plan and any copy of it alike. */

#pragma once

#include "solver/snapshot/snapshot.h"
#include "solver/solve.h"

/* With @renew, an appointment that does not stay in its place is not moved but replaced. */
KpSolution *kp_solution_new (const KpPlan *plan, const KpProblem *problem, const KpEdge *at,
                             const KpSolveReport *report, gboolean renew);

/* Applies @solution to @plan and holds it against the checker. If that finds a fault which the
 * fixed appointments did not have already, the plan is left as it was. */
gboolean kp_solution_apply_checked (const KpSolution *solution, KpPlan *plan,
                                    const KpStanding *standings, GError **error);
