/* The most that one course could add to a matching if no other course added anything. */

#pragma once

#include "solver/edges.h"

/* The starts that suit the patient and some room. Therapists are not asked. */
gboolean kp_ceiling_get_starts (const KpState *state, const KpCourse *course, int day,
                                gint64 not_before, KpWord *starts);

/* How many more sessions @starts, of which there must be one, could hold on @day. */
int kp_ceiling_on_day (const KpState *state, const KpCourse *course, int day, const KpWord *starts);

/* How many more sessions @course could have from @day on. */
int kp_ceiling_from_day (const KpState *state, const KpCourse *course, int day, gint64 not_before);
