#include "solver/search/weights.h"

/* Shares, as divisors: of the usual weight, and of the excess over it. */
#define RISE 1000
#define SINKING 100

#define MOST_TIMES_USUAL 4

/* Of a bulky weight, the share that follows the session's length, up to so many mean lengths. */
#define BULK_SHARE 0.5
#define MOST_BULK 3.0

static void
reset (KpWeights *weights, const KpProblem *problem)
{
  double share = weights->weighing == KP_WEIGHING_BULKY ? BULK_SHARE : 0, mean = 0;

  for (int c = 0; c < problem->n_courses; c++)
    mean += (double) problem->courses[c].spacing / problem->n_courses;
  for (int c = 0; c < problem->n_courses; c++)
    {
      const KpCourse *course = &problem->courses[c];
      double factor = 1 - share + share * MIN (course->spacing / mean, MOST_BULK);

      weights->now[c] = weights->usual[c] = (int) (factor * course->priority * KP_WEIGHT_UNIT);
    }
}

void
kp_weights_init (KpWeights *weights, const KpProblem *problem)
{
  *weights = (KpWeights){ KP_WEIGHING_PLAIN, g_new (int, problem->n_courses + 1),
                          g_new (int, problem->n_courses + 1) };
  reset (weights, problem);
}

void
kp_weights_clear (KpWeights *weights)
{
  g_free (weights->usual);
  g_free (weights->now);
}

void
kp_weights_set_weighing (KpWeights *weights, const KpProblem *problem, KpWeighing weighing)
{
  if (weighing == weights->weighing)
    return;
  weights->weighing = weighing;
  reset (weights, problem);
}

void
kp_weights_press (KpWeights *weights, const KpProblem *problem, int course, KpRandom *random)
{
  int other;

  if (weights->weighing == KP_WEIGHING_PLAIN)
    return;
  other = kp_random_below (random, problem->n_courses);
  weights->now[other] -= (weights->now[other] - weights->usual[other]) / SINKING;
  weights->now[course] = MIN (weights->now[course] + weights->usual[course] / RISE,
                              MOST_TIMES_USUAL * weights->usual[course]);
}
