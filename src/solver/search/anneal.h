/* Simulated annealing: draws moves, and keeps those that lose nothing and a few that do. */

#pragma once

#include "solver/search/worker.h"

/* Until the meter reaches @until, or the worker's matching is worth @enough. */
void kp_anneal (KpWorker *worker, gint64 until, KpWorth enough);
