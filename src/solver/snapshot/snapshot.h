/* From a plan to the problem that the solver works on, and from edges back to the plan's terms. */

#pragma once

#include "model/check.h"
#include "solver/meter.h"
#include "solver/options.h"
#include "solver/problem.h"

/* The most that the snapshot, or all threads' states together, may take. */
#define KP_SOLVER_MAX_BYTES ((gsize) 2 << 30)

/* One standing for each appointment of @plan. */
KpStanding *kp_standings_new (const KpPlan *plan, const KpSolveOptions *options);

/* Works out again which are guarded and which support them, after more were fixed. */
void kp_standings_guard (const KpPlan *plan, KpStanding *standings);

/* Nothing is offered before @from. If @meter stops, the problem is partial. */
KpProblem *kp_snapshot (const KpPlan *plan, const KpStanding *standings, KpMoment from,
                        KpMeter *meter, GError **error);

/* The same, where a patient who is not @chosen wants no more than their fixed appointments. */
KpProblem *kp_snapshot_chosen (const KpPlan *plan, const KpStanding *standings, KpMoment from,
                               const guint8 *chosen, KpMeter *meter, GError **error);

/* The prescription of each course. */
GPtrArray *kp_snapshot_list_prescriptions (const KpPlan *plan);

KpPlacement kp_snapshot_get_placement (const KpProblem *problem, const KpPlan *plan,
                                       KpPrescription *prescription, KpEdge edge);

/* KP_NO_EDGE if the problem has no such day or tick. */
KpEdge kp_snapshot_get_edge (const KpProblem *problem, const KpPlacement *placement);
