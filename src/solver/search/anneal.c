#include "solver/search/anneal.h"

#include <math.h>

#include "solver/search/chains.h"
#include "solver/search/resequence.h"

#define MOVE_WORK 4

/* How readily an appointment leaves its home for no gain in score. */
#define HOME_TEMPERATURE 0.4
#define RETURN_PERCENT 30

/* Metropolis's rule, drawn before the move so that a hopeless one can be given up early. */
static int
draw_slack (KpWorker *worker, double temperature)
{
  double chance = 1 - kp_random_unit (&worker->random);

  return (int) (-temperature * log (chance));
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
    return kp_random_percent (&worker->random, 75)
               ? kp_chain_return (worker, &courses[displaced], home, slack)
               : kp_chain_stir (worker, &courses[displaced], slack);
  *any = wanting != KP_NONE;
  if (!*any)
    return FALSE;
  if (kp_resequence_suits (&courses[wanting]) && worker->resequenced < worker->meter.work * kp_tune ("RSH", 0.3))
    {
      gint64 before = worker->meter.work;
      gboolean moved = kp_resequence (worker, &courses[wanting], slack);

      worker->resequenced += worker->meter.work - before;
      return moved;
    }
  if (kp_random_percent (&worker->random, kp_tune ("STIR", 20)))
    return kp_chain_stir (worker, &courses[wanting], slack);
  return kp_chain_insert (worker, &courses[wanting], slack);
}

static gboolean
accepts (KpWorker *worker, KpWorth before, int slack)
{
  KpWorth after = worker->state->worth;

  return after.score > before.score
         || (after.score >= before.score - slack
             && (after.kept >= before.kept
                 || after.kept >= before.kept - draw_slack (worker, HOME_TEMPERATURE)));
}

void
kp_anneal (KpWorker *worker, gint64 until, KpWorth enough)
{
  gboolean any = TRUE;

  while (any && kp_worth_exceeds (enough, worker->best.worth)
         && kp_meter_before (&worker->meter, until))
    {
      KpWorth before = worker->state->worth;
      int slack = draw_slack (worker, worker->temperature);

      worker->meter.work += MOVE_WORK;
      if (try_move (worker, slack, &any) && accepts (worker, before, slack))
        kp_worker_commit (worker);
      else
        kp_state_undo (worker->state, 0);
    }
}
