/* Lines 3 and 4, one after the other, each cooling once over a budget that follows the number of
 * sessions that may move. */

#include <math.h>

#include "solver/polish/discomfort.h"
#include "solver/polish/stages.h"
#include "solver/search/team.h"

#define FEWEST_ROUNDS 4
#define MOST_ROUNDS 64
#define LEAST_ROUND 4000
#define LEAST_BUDGET 100000

typedef struct
{
  void (*improve) (KpWorker *worker, gint64 until);
  int work_per_session;
  gint64 most_work;
  double hot, cold;
  double share; /* of what is left of the run's limits */
} Stage;

static const Stage sharing = { kp_share_shortfall,    .work_per_session = 4000,
                               .most_work = 20000000, .hot = 1.5,
                               .cold = 0.3,           .share = 0.5 };
static const Stage aligning = {
  kp_align_courses, .work_per_session = 5000, .most_work = 60000000, .hot = 55, .cold = 8,
  .share = 1
};

typedef struct
{
  gint64 score, shortfall, discomfort;
} Rank;

typedef struct
{
  KpRun *run;
  KpTeam *team;
  int n_loose;
  Rank best; /* of the run's best schedule */
} Polisher;

static Rank
rank_of (const KpState *state)
{
  g_auto (KpDiscomfort) discomfort = { 0 };

  kp_discomfort_init (&discomfort, state);
  return (Rank){ state->worth.score, state->shortfall, discomfort.total };
}

static gboolean
outranks (Rank a, Rank b)
{
  if (a.score != b.score)
    return a.score > b.score;
  return a.shortfall != b.shortfall ? a.shortfall < b.shortfall : a.discomfort < b.discomfort;
}

/* Returns whether the search can go on from where it is. Joining the workers' days can cost a
 * session its prerequisite, and so lose score. */
static gboolean
harvest (Polisher *polisher)
{
  KpRun *run = polisher->run;
  const KpState *state;
  gboolean sound = TRUE;

  if (run->best.worth.score > polisher->best.score)
    polisher->best = (Rank){ run->best.worth.score, G_MAXINT64, G_MAXINT64 };
  for (int crew = 0; (state = kp_team_get_state (polisher->team, crew)) != NULL; crew++)
    {
      Rank rank = rank_of (state);

      sound &= rank.score >= polisher->best.score;
      if (outranks (rank, polisher->best))
        {
          polisher->best = rank;
          kp_schedule_take (&run->best, state);
        }
    }
  return sound;
}

static void
run_stage (Polisher *polisher, const Stage *stage)
{
  KpMeter *meter = polisher->run->meter;
  gint64 budget =
      MIN (LEAST_BUDGET + (gint64) stage->work_per_session * polisher->n_loose, stage->most_work);
  int n_rounds = (int) CLAMP (budget / (LEAST_ROUND + polisher->run->problem->n_sessions),
                              FEWEST_ROUNDS, MOST_ROUNDS);
  KpRound round = { .work = budget / n_rounds,
                    .from = &polisher->run->best,
                    .improve = stage->improve };
  KpAllowance allowance = kp_meter_allow (meter, stage->share);

  for (int i = 1; i <= n_rounds && !kp_meter_poll (meter); i++)
    {
      double used = kp_allowance_get_used (&allowance, meter);

      if (used >= 1)
        break;
      round.temperature =
          stage->hot * pow (stage->cold / stage->hot, MAX ((double) i / n_rounds, used));
      kp_team_search (polisher->team, &round);
      round.from = harvest (polisher) ? NULL : &polisher->run->best;
    }
}

static Rank
rank_of_best (const KpRun *run)
{
  g_autoptr (KpState) state = kp_state_new (run->problem, run->meter);

  kp_state_load (state, run->best.at);
  return rank_of (state);
}

void
kp_run_polish (KpRun *run)
{
  g_autoptr (KpTeam) team = kp_team_new (run);
  Polisher polisher = { run, team, .best = rank_of_best (run) };

  for (int session = 0; session < run->problem->n_sessions; session++)
    polisher.n_loose +=
        run->best.at[session].day != KP_NONE && !kp_session_is_fixed (run->problem, session);
  if (run->best.worth.score < kp_parts_sum_ceilings (run->parts, run->problem))
    run_stage (&polisher, &sharing);
  run_stage (&polisher, &aligning);
}
