/* The annealing of lines 3 and 4. Each works until the meter reaches @until, at the worker's
 * temperature, and loses nothing on the lines above its own. */

#pragma once

#include "solver/search/worker.h"

/* Passes missing sessions from one course to another. */
void kp_share_shortfall (KpWorker *worker, gint64 until);

/* Moves sessions, leaving each course as many as it has. */
void kp_align_courses (KpWorker *worker, gint64 until);
