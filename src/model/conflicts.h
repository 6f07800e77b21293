/* A plan's violations, kept current: a GListModel of KpViolation, in order of time. After an edit
 * only the patients, rooms and staff that it touched are checked again, before the plan's `changed`
 * handlers run. */

#pragma once

#include "model/check.h"

#define KP_TYPE_CONFLICTS (kp_conflicts_get_type ())
G_DECLARE_FINAL_TYPE (KpConflicts, kp_conflicts, KP, CONFLICTS, GObject)

/* The plan owns it. The first call checks the whole plan. */
KpConflicts *kp_plan_get_conflicts (KpPlan *plan);

/* Whether some violation has @appointment as its own or among its others. Never for an attended
 * one. */
gboolean kp_conflicts_involve (const KpConflicts *conflicts, const KpAppointment *appointment);
