/* Plans made for the solver's graph, which takes pinned appointments as given and every other
 * session as a vertex. */

#pragma once

#include "draw/graph/excerpt.h"

/* A new reference to @plan, or to a copy if it has pins to take out. */
KpPlan *kp_plan_dup_unpinned (KpPlan *plan);

/* See kp_excerpt_new_exercise(). */
KpPlan *kp_plan_new_exercise (const KpExcerpt *excerpt);
