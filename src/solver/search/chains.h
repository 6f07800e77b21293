/* Moves that force a session in, and find new edges for those it evicts, which may evict in their
 * turn: augmenting paths, in a graph whose edges vanish. Each leaves its changes in the journal for
 * the caller to judge, and returns FALSE if they must be undone. */

#pragma once

#include "solver/search/worker.h"

/* @slack is the loss of weight past which the caller would refuse the move anyway. */

/* Adds a session of @course. */
gboolean kp_chain_insert (KpWorker *worker, const KpCourse *course, int slack);

/* Moves a session that stands in the way of @course, or might. */
gboolean kp_chain_stir (KpWorker *worker, const KpCourse *course, int slack);

/* Puts a session of @course back at @home. */
gboolean kp_chain_return (KpWorker *worker, const KpCourse *course, KpEdge home, int slack);
