#include "solver/search/anneal.h"

#include "solver/search/chains.h"
#include "solver/search/resequence.h"

/* How readily an appointment leaves its home, or its former time, for no gain in score. */
#define LOYALTY_TEMPERATURE 0.8

#define RETURN_PERCENT 30
#define STRAIGHT_HOME_PERCENT 75
#define STIR_PERCENT 30

static gboolean
resequence (KpWorker *worker, const KpCourse *course, int slack)
{
  gint64 before = worker->meter.work;
  gboolean moved = kp_resequence (worker, course, slack);

  worker->resequenced += worker->meter.work - before;
  return moved;
}

/* Returns FALSE in @any if there is nothing left to try. */
static gboolean
try_move (KpWorker *worker, int slack, gboolean *any)
{
  const KpCourse *courses = worker->state->problem->courses;
  int wanting = kp_worker_draw_wanting (worker), displaced;
  KpEdge home;

  if ((wanting == KP_NONE || kp_random_percent (&worker->random, RETURN_PERCENT))
      && kp_worker_draw_vacant_home (worker, &displaced, &home))
    return kp_random_percent (&worker->random, STRAIGHT_HOME_PERCENT)
               ? kp_chain_return (worker, &courses[displaced], home, slack)
               : kp_chain_stir (worker, &courses[displaced], slack);
  *any = wanting != KP_NONE;
  if (!*any)
    return FALSE;
  kp_weights_press (&worker->weights, worker->state->problem, wanting, &worker->random);
  if (kp_resequence_suits (&courses[wanting])
      && (double) worker->resequenced < (double) worker->meter.work * worker->resequencing_share)
    return resequence (worker, &courses[wanting], slack);
  if (kp_random_percent (&worker->random, STIR_PERCENT))
    return kp_chain_stir (worker, &courses[wanting], slack);
  return kp_chain_insert (worker, &courses[wanting], slack);
}

static int
get_loyalty (const KpState *state)
{
  return state->worth.kept + state->nearness;
}

void
kp_anneal (KpWorker *worker, gint64 until, KpWorth enough)
{
  const KpState *state = worker->state;
  gboolean any = TRUE;

  while (any && kp_worth_exceeds (enough, worker->best.worth)
         && kp_meter_before (&worker->meter, until))
    {
      int slack = kp_worker_draw_slack (worker, worker->temperature * KP_WEIGHT_UNIT);
      gint64 floor = state->weight - slack, score = state->worth.score;
      int loyalty = get_loyalty (state);

      kp_worker_conclude (
          worker, try_move (worker, slack, &any) && state->weight >= floor
                      && (state->worth.score > score || get_loyalty (state) >= loyalty
                          || get_loyalty (state)
                                 >= loyalty - kp_worker_draw_slack (worker, LOYALTY_TEMPERATURE)));
    }
}
