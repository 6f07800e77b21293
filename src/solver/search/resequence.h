/* Where slots lie closer than a session is long, free time splinters into pieces too short to use,
 * and no single session can move. This move takes out the sessions that hang together on one day,
 * and packs them again towards one end of it, in nearly their old order and with one more. */

#pragma once

#include "solver/search/worker.h"

/* Whether the slots of @course can splinter its rooms' time. */
static inline gboolean
kp_resequence_suits (const KpCourse *course)
{
  return !course->group && course->rooms->overlapping;
}

/* The share of the work that this move deserves. */
double kp_resequence_get_share (const KpProblem *problem);

/* As the moves of chains.h. */
gboolean kp_resequence (KpWorker *worker, const KpCourse *course, int slack);
