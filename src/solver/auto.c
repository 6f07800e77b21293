/* `auto` and `exact`: search and proof take turns until they meet. The two differ only in how they
 * share the work, and in when they give up. */

#include <math.h>

#include "solver/bound/proof.h"
#include "solver/search/team.h"

/* A round must outweigh dealing and gathering, which cost in proportion to the sessions. */
#define LEAST_ROUND 4000
#define ROUND_PER_SESSION 8
#define LONGEST_ROUND_PER_SESSION 100

/* Temperatures, in units of the lowest priority. */
#define LOOSENING 0.35
#define HOT 0.2
#define WARM 0.08
#define COLD 0.05

#define FIRST_CYCLE_PER_SESSION 300
#define LOOSENING_PHASE 0.15

/* Nearly all is placed if no more score is missing than so much, and one part in so many. */
#define NEARLY_ALL_MISSING 2
#define NEARLY_ALL_DIVISOR 25

/* The search gets so many times the relaxation's work, whose building costs about this much. */
#define SEARCH_PER_RELAXATION 3
#define BUILDING_PER_COURSE_DAY 100

#define MOST_BRANCHED_BY_AUTO 60

/* The work without a gain after which there is taken to be none left. */
#define PATIENCE 30000000
#define PATIENCE_PER_SESSION 2000
/* The same in rounds, for adding without a move and for taking moves back. */
#define ADDING_PATIENCE 30
#define RETURNING_PATIENCE 20
/* The rounds, and the most work, of the second try without a move. */
#define RETRY_ROUNDS 400
#define MOST_RETRY_WORK 15000000

typedef struct
{
  int most_branched;   /* sessions in a part */
  double branch_share; /* for each unit of work that the search gets */
  gboolean gives_up;
} Policy;

typedef struct
{
  KpRun *run;
  Policy policy;
  KpTeam *team;
  KpProof *proof;
  gint64 searched, relaxed, branched; /* work */
  gboolean relaxing;
  gint64 last_gain; /* the meter's reading */
  KpWorth seen;
  int n_open; /* sessions that are not fixed */
} Driver;

static gint64
get_round_work (const Driver *driver)
{
  gint64 n = driver->run->problem->n_sessions;

  return LEAST_ROUND
         + (gint64) CLAMP (driver->searched / 8.0, ROUND_PER_SESSION * n,
                           LONGEST_ROUND_PER_SESSION * n + 50 * LEAST_ROUND);
}

/* The work since the best schedule last got better. */
static gint64
get_idle_work (Driver *driver)
{
  if (kp_worth_exceeds (driver->run->best.worth, driver->seen))
    {
      driver->seen = driver->run->best.worth;
      driver->last_gain = driver->run->meter->work;
    }
  return driver->run->meter->work - driver->last_gain;
}

static void
relax (gpointer data)
{
  Driver *driver = data;
  gint64 before = driver->run->meter->work;

  driver->relaxing = kp_proof_relax (driver->proof, get_round_work (driver));
  driver->relaxed += driver->run->meter->work - before;
}

/* A plan that all fits need never pay for building it. */
static gboolean
relaxation_is_due (const Driver *driver)
{
  return driver->relaxing
         && (driver->relaxed
             + (gint64) BUILDING_PER_COURSE_DAY * driver->run->problem->n_course_days)
                    * SEARCH_PER_RELAXATION
                < driver->searched;
}

static void
search (Driver *driver, KpRound round)
{
  gint64 before = driver->run->meter->work;

  round.work = get_round_work (driver);
  kp_team_search (driver->team, &round);

  /* A round that found nothing to try must count too, or patience would never run out. */
  driver->run->meter->work = MAX (driver->run->meter->work, before + LEAST_ROUND);
  driver->searched += MAX (driver->run->meter->work - before, round.work);
}

static gboolean
branch (Driver *driver, gboolean fewest_moves)
{
  gint64 work = get_round_work (driver);
  KpWorth before = driver->run->best.worth;

  driver->branched += work;
  if (!kp_proof_branch (driver->proof, work, fewest_moves))
    return FALSE;
  if (kp_worth_exceeds (driver->run->best.worth, before))
    kp_run_notify (driver->run);
  return TRUE;
}

static gboolean
is_open (const Driver *driver)
{
  return !kp_run_is_optimal (driver->run) && !kp_meter_poll (driver->run->meter);
}

/* From 0 to 1. Each cycle takes twice as long as the last. */
static double
get_phase (const Driver *driver)
{
  double cycles = log2 (
      1 + (double) driver->searched / ((double) FIRST_CYCLE_PER_SESSION * driver->n_open + 1));

  return exp2 (cycles - floor (cycles)) - 1;
}

static gboolean
all_may_fit (const KpRun *run)
{
  gint64 most = kp_parts_sum_ceilings (run->parts, run->problem);

  return kp_run_get_bound (run) == most
         && most - run->best.worth.score <= NEARLY_ALL_MISSING + most / NEARLY_ALL_DIVISOR;
}

/* The last few sessions are placed by pressing them in. Where many must stay out, heat and pressure
 * only loosen the schedule, and the gains come in long walks that lose nothing. */
static KpRound
plan_round (const Driver *driver)
{
  double phase = get_phase (driver);

  if (all_may_fit (driver->run))
    return (KpRound){ .temperature = HOT + (WARM - HOT) * phase, .weighing = KP_WEIGHING_BULKY };
  if (phase < LOOSENING_PHASE)
    return (KpRound){ .temperature = LOOSENING + (WARM - LOOSENING) * phase / LOOSENING_PHASE,
                      .weighing = KP_WEIGHING_PRESSING };
  return (KpRound){ .temperature = COLD };
}

/* Whatever fits around the existing appointments is found before any of them is moved. */
static void
add_without_moving (Driver *driver)
{
  gint64 patience = ADDING_PATIENCE * get_round_work (driver);

  while (is_open (driver) && get_idle_work (driver) < patience)
    {
      KpRound round =
          all_may_fit (driver->run) ? plan_round (driver) : (KpRound){ .temperature = WARM };

      round.homes_locked = TRUE;
      search (driver, round);
    }
}

static gboolean
has_given_up (Driver *driver)
{
  gint64 idle = get_idle_work (driver);

  return driver->policy.gives_up
         && idle > PATIENCE + (gint64) PATIENCE_PER_SESSION * driver->n_open;
}

static void
raise_score (Driver *driver)
{
  KpRun *run = driver->run;

  while (is_open (driver) && !has_given_up (driver))
    {
      gint64 bound = kp_run_get_bound (run);
      KpRound round = plan_round (driver);

      if (relaxation_is_due (driver))
        {
          round.aside = relax;
          round.aside_data = driver;
          search (driver, round);
        }
      else if (driver->branched < driver->searched * driver->policy.branch_share)
        branch (driver, FALSE);
      else
        search (driver, round);
      if (kp_run_get_bound (run) < bound)
        kp_run_notify (run);
    }
}

static void
reduce_moves (Driver *driver)
{
  KpRun *run = driver->run;
  gint64 patience = RETURNING_PATIENCE * get_round_work (driver);
  gboolean first = TRUE;

  driver->last_gain = run->meter->work;
  while (run->best.worth.kept < run->problem->n_homes && !kp_meter_poll (run->meter)
         && get_idle_work (driver) < patience)
    {
      search (driver, (KpRound){ .from = first ? &run->best : NULL, .score_settled = TRUE });
      first = FALSE;
    }
  while (kp_run_is_optimal (run) && !kp_meter_poll (run->meter) && get_idle_work (driver) < PATIENCE
         && branch (driver, TRUE))
    continue;
}

/* The last few sessions can take long to press in, and a move gets them in sooner. Once the score
 * is safe, there is time to try again from @unmoved. A small plan is left to branch and bound. */
static void
retry_without_moving (Driver *driver, const KpSchedule *unmoved)
{
  KpRun *run = driver->run;
  gint64 work;

  if (!kp_run_is_optimal (run) || !all_may_fit (run)
      || driver->n_open <= driver->policy.most_branched)
    return;
  driver->searched = 0;
  work = MIN (RETRY_ROUNDS * get_round_work (driver), MOST_RETRY_WORK);
  while (run->best.worth.kept < unmoved->worth.kept && driver->searched < work
         && !kp_meter_poll (run->meter))
    {
      KpRound round = plan_round (driver);

      round.homes_locked = TRUE;
      round.from = driver->searched == 0 ? unmoved : NULL;
      search (driver, round);
    }
}

static void
replan (Driver *driver)
{
  KpRun *run = driver->run;
  KpSchedule unmoved;

  add_without_moving (driver);
  unmoved = (KpSchedule){ g_memdup2 (run->best.at, run->problem->n_sessions * sizeof (KpEdge)),
                          run->best.worth };
  raise_score (driver);
  reduce_moves (driver);
  retry_without_moving (driver, &unmoved);
  g_free (unmoved.at);
}

static void
drive (KpRun *run, Policy policy)
{
  g_autoptr (KpTeam) team = kp_team_new (run);
  g_autoptr (KpProof) proof = kp_proof_new (run, policy.most_branched);
  Driver driver = { run, policy, team, proof, .relaxing = TRUE };

  for (int i = 0; i < run->parts->n_parts; i++)
    driver.n_open += run->parts->parts[i].n_sessions;
  if (is_open (&driver))
    kp_team_construct (team);
  if (run->problem->n_homes > 0)
    replan (&driver);
  else
    raise_score (&driver);
}

void
kp_run_auto (KpRun *run)
{
  drive (run, (Policy){ MOST_BRANCHED_BY_AUTO, 0.25,
                        run->options->time_limit <= 0 && run->options->work_limit <= 0 });
}

void
kp_run_exact (KpRun *run)
{
  drive (run, (Policy){ G_MAXINT, 4, FALSE });
}
