/* What goes with records that are removed:
 *
 * - with a procedure, its prescriptions (in programmes too) and its rules, and rooms and staff stop
 *   offering it;
 * - with a room or a staff member, its appointments, and prescriptions stop naming it;
 * - with a patient, their prescriptions;
 * - with a prescription, its appointments.
 *
 * Missed and cancelled appointments go wherever appointments do.
 * A prescription left with none of the rooms or staff it named allows none, rather than any. */

#pragma once

#include "model/plan.h"

/* What kp_records_remove() would take along, in whole sentences ("12 appointments will be
 * removed."), or NULL if nothing. */
char *kp_records_describe_removal (gpointer const *records, guint n_records);
