/* The one source of "now". The environment variable KURPLAN_NOW (2027-03-01T09:30) fixes it for a
 * whole process. */

#pragma once

#include "model/times.h"

/* What a wall clock in the zone of @time shows then. */
KpMoment kp_clock_read (GDateTime *time);

KpMoment kp_clock_now (void);
KpDay kp_clock_today (void);

/* The first Monday after today. */
KpDay kp_clock_next_monday (void);
