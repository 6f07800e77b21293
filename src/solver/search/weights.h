/* What a session is worth to the search. Its course's priority is only the usual weight: a course
 * that lacks a session gains more, until it can displace those that are easier to place again. */

#pragma once

#include "solver/problem.h"
#include "solver/random.h"

/* The weight of one point of priority. */
#define KP_WEIGHT_UNIT 65536

typedef enum
{
  KP_WEIGHING_PLAIN,    /* the priorities, so weight is score */
  KP_WEIGHING_PRESSING, /* rising while a course waits */
  KP_WEIGHING_BULKY,    /* and long sessions first, which suits a plan that may all fit */
} KpWeighing;

typedef struct
{
  KpWeighing weighing;
  int *usual, *now; /* by course */
} KpWeights;

void kp_weights_init (KpWeights *weights, const KpProblem *problem);
void kp_weights_clear (KpWeights *weights);
void kp_weights_set_weighing (KpWeights *weights, const KpProblem *problem, KpWeighing weighing);

/* Raises the weight of @course, and lets a random one sink back. So the fewer courses wait, the
 * higher they get. */
void kp_weights_press (KpWeights *weights, const KpProblem *problem, int course, KpRandom *random);
