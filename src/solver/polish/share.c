#include "solver/polish/stages.h"

#include "solver/search/chains.h"

#define STIR_PERCENT 25

/* Of two that are drawn, the one that lacks more. */
static const KpCourse *
draw_deprived (KpWorker *worker)
{
  const KpCourse *courses = worker->state->problem->courses;
  int a = kp_worker_draw_wanting (worker), b = kp_worker_draw_wanting (worker);

  if (a == KP_NONE)
    return NULL;
  return kp_state_missing (worker->state, &courses[a])
                 >= kp_state_missing (worker->state, &courses[b])
             ? &courses[a]
             : &courses[b];
}

void
kp_share_shortfall (KpWorker *worker, gint64 until)
{
  KpState *state = worker->state;
  const KpCourse *course;

  while (kp_meter_before (&worker->meter, until) && (course = draw_deprived (worker)) != NULL)
    {
      gint64 score = state->worth.score;
      gint64 limit = state->shortfall + kp_worker_draw_slack (worker, worker->temperature);
      gboolean moved = kp_random_percent (&worker->random, STIR_PERCENT)
                           ? kp_chain_stir (worker, course, 0)
                           : kp_chain_insert (worker, course, 0);

      kp_worker_conclude (worker,
                          moved
                              && (state->worth.score > score
                                  || (state->worth.score == score && state->shortfall <= limit)));
    }
}
