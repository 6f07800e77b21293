/* Rooms, and therapists, that no course of a part can tell apart. While two twins are both empty
 * on a day, trying the later one would only repeat the search of the earlier. */

#pragma once

#include "solver/bound/parts.h"

/* Sets, for each resource that @part uses and that has an earlier twin, its entry in @twin_of. */
void kp_twins_find (const KpProblem *problem, const KpPart *part, KpMeter *meter, int *twin_of);

gboolean kp_twins_repeat (const int *twin_of, const KpState *state, KpEdge edge);
