/* The matching that every algorithm starts from: the plan's own appointments, as far as they keep
 * the rules. */

#pragma once

#include "solver/state.h"

/* Adds the movable appointments to a new state. If that leaves a guarded appointment without its
 * prerequisite, returns FALSE, having fixed that patient's supporting ones in @standings: the
 * problem must then be made again. */
gboolean kp_start_from_existing (KpState *state, KpStanding *standings);

/* Fixes in @standings every appointment that @state holds in its place. */
void kp_start_fix_kept (const KpState *state, KpStanding *standings);
