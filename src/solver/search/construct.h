/* The first schedule: day by day, the most pressing course first, each at its earliest start. */

#pragma once

#include "solver/search/worker.h"

void kp_construct (KpWorker *worker);
