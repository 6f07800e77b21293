/* Where a move strikes: random choices that lean towards those which can succeed. */

#pragma once

#include "solver/search/worker.h"

/* An edge that has vanished, but for few reasons: the room's or the patient's, seldom both. Its
 * therapist may be left to choose. */
gboolean kp_draw_edge (KpWorker *worker, const KpCourse *course, KpEdge *edge);

/* A session of the same patient, or one in a room that @course could use, or KP_NONE. It need not
 * be placed. */
int kp_draw_neighbour (KpWorker *worker, const KpCourse *course);
