/* How full a row is. */

#pragma once

#include "draw/gantt/row.h"

/* The share from which a row counts as a tight spot. */
#define KP_NEARLY_FULL 0.9

/* For a room, the minutes its places are held out of those they are open; for a therapist, the
 * minutes attended out of those on duty. Meals, closures and absences do not count as open. */
KpLoad kp_load_measure (gconstpointer record, KpDay day);

/* The same, kept for as long as the row. */
KpLoad kp_row_get_day_load (KpRow *row, const KpAxis *axis, KpDay day);

/* Over all the days of @axis. */
KpLoad kp_row_get_load (KpRow *row, const KpAxis *axis);

/* From 0 to 1: a changeover that runs past closing does not make a room more than full. */
double kp_load_get_share (KpLoad load);

/* "94%", or for a patient the number of appointments; NULL if there is nothing to say. */
char *kp_load_format (KpLoad load, const KpRecord *owner);
