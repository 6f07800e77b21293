/* One day of a room, for its door, or of a therapist. */

#pragma once

#include "draw/pages/flow.h"
#include "model/plan.h"

/* @resource is a room or a staff member. */
void kp_day_sheet_compose (KpFlow *flow, const KpRecord *resource, KpDay day, gboolean initials);
