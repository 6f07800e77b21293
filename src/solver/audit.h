/* Holds a schedule against the model's checker, which shares no code with the solver. */

#pragma once

#include "model/check.h"
#include "solver/problem.h"

/* Before the schedule goes in: each fixed appointment, with a bit for every rule that it breaks. */
GHashTable *kp_audit_list_excuses (const KpPlan *plan, const KpStanding *standings);

/* Afterwards: whether @plan has no fault but those. */
gboolean kp_audit_passes (const KpPlan *plan, GHashTable *excuses, GError **error);
