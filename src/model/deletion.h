/* What goes with records that are removed:
 *
 *   a procedure     its prescriptions (in programmes too) and rules; rooms and staff stop offering
 * it a room          its appointments; prescriptions stop naming it a staff member  the same a
 * patient       their prescriptions a prescription  its appointments
 *
 * A prescription left with none of the rooms or staff it named allows none, rather than any. */

#pragma once

#include "model/plan.h"

/* What kp_records_remove() would take along, in whole sentences ("12 appointments will be
 * removed."), or NULL if nothing. */
char *kp_records_describe_removal (gpointer const *records, guint n_records);
