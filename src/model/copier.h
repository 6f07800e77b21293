/* Copies a plan while the main loop is idle, so that a large one does not hold up the window. */

#pragma once

#include "model/plan.h"

/* It receives the reference to @copy, which is of the plan as it is then. */
typedef void (*KpCopiedFunc) (KpPlan *copy, gpointer user_data);

/* Returns the id of a source, which ends with the call of @done. Removing it gives up. */
guint kp_plan_copy_when_idle (KpPlan *plan, KpCopiedFunc done, gpointer user_data);
