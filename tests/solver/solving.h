/* What the solver's tests share. */

#pragma once

#include "solver/solve.h"
#include "support/plans.h"

#define KP_TEST_ALGORITHMS 4

/* Solves @plan, which must succeed: the checker has passed the result. */
KpSolveReport kp_test_solve (KpPlan *plan, KpSolveOptions options);

/* The same, on a copy. @text, if not NULL, receives the solved copy as it would be saved. */
KpSolveReport kp_test_solve_copy (const KpPlan *plan, KpSolveOptions options, char **text);

/* A week of a house with more prescribed than fits, too large to search through. */
KpPlan *kp_test_busy_house (guint32 seed, int appointments);
