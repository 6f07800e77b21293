#include "solver/search/team.h"

#include "solver/search/anneal.h"
#include "solver/search/construct.h"
#include "solver/search/resequence.h"
#include "solver/threads.h"

/* In a shorter stretch a session has too few days to go to. */
#define LEAST_STRETCH 5

/* Workers that share a schedule. */
typedef struct
{
  KpSchedule current;
  int n_workers; /* in this round */
} Crew;

struct _KpTeam
{
  KpRun *run;
  KpRandom random;
  KpWorker *workers; /* one for each thread; those of a crew lie together */
  int crew_size, n_crews;
  Crew *crews;
  int *quota;
  int lowest_priority;

  /* Of the round in hand. */
  const KpRound *round;
  int n_workers;
  gint64 until;
  KpWorth enough;
  guint64 deal; /* decides which worker gets a course's missing sessions */
};

KpTeam *
kp_team_new (KpRun *run)
{
  const KpProblem *problem = run->problem;
  KpTeam *team = g_new0 (KpTeam, 1);

  team->run = run;
  team->random.state = run->options->seed;
  team->workers = g_new0 (KpWorker, run->n_threads);
  team->crew_size =
      problem->spill_days > 0 ? 1 : CLAMP (problem->n_days / LEAST_STRETCH, 1, run->n_threads);
  team->n_crews = (run->n_threads + team->crew_size - 1) / team->crew_size;
  team->crews = g_new0 (Crew, team->n_crews);
  team->quota = g_new0 (int, problem->n_courses + 1);
  team->lowest_priority = G_MAXINT;
  for (int c = 0; c < problem->n_courses; c++)
    {
      team->quota[c] = problem->courses[c].n_fixed + run->parts->ceiling[c];
      team->lowest_priority = MIN (team->lowest_priority, problem->courses[c].priority);
    }
  return team;
}

void
kp_team_free (KpTeam *team)
{
  for (int i = 0; i < team->run->n_threads; i++)
    kp_worker_clear (&team->workers[i]);
  for (int i = 0; i < team->n_crews; i++)
    g_free (team->crews[i].current.at);
  g_free (team->workers);
  g_free (team->crews);
  g_free (team->quota);
  g_free (team);
}

/* In the worker's own thread, and not before it is needed: many plans need only one. */
static void
wake (KpTeam *team, int index, const KpEdge *at)
{
  const KpRun *run = team->run;
  KpWorker *worker = &team->workers[index];
  KpRandom seeds = { run->options->seed ^ (guint64) (index + 1) << 32 };

  if (worker->state == NULL)
    {
      kp_worker_init (worker, run->problem, kp_random_next (&seeds), run->options->recount);
      worker->resequencing_share = kp_resequence_get_share (run->problem);
    }
  kp_state_load (worker->state, at);
  memcpy (worker->quota, team->quota, run->problem->n_courses * sizeof (int));
}

void
kp_team_construct (KpTeam *team)
{
  KpRun *run = team->run;
  KpWorker *worker = &team->workers[0];

  worker->meter = *run->meter;
  worker->n_days = run->problem->n_days;
  wake (team, 0, run->best.at);
  kp_construct (worker);
  kp_meter_join (run->meter, &worker->meter);
  kp_run_offer (run, worker->state->at, worker->state->worth);
}

/* Of a course's missing sessions, all go to the worker that has one of its days, drawn alike in
 * every thread. The others may only move what is placed. */
static void
share_quotas (const KpTeam *team, KpWorker *worker)
{
  const KpProblem *problem = team->run->problem;

  for (int c = 0; c < problem->n_courses; c++)
    if (worker->state->placed[c] < worker->quota[c])
      {
        const KpCourse *course = &problem->courses[c];
        KpRandom random = { team->deal + c };
        int day =
            course->first_day + kp_random_below (&random, course->end_day - course->first_day);

        if (kp_worker_day_offset (worker, day) >= worker->n_days)
          worker->quota[c] = worker->state->placed[c];
      }
}

static void
search_in_thread (int index, gpointer data)
{
  KpTeam *team = data;
  KpWorker *worker = &team->workers[index];
  const Crew *crew;

  if (index == team->n_workers)
    {
      team->round->aside (team->round->aside_data);
      return;
    }
  crew = &team->crews[index / team->crew_size];
  wake (team, index, crew->current.at);
  if (crew->n_workers > 1)
    share_quotas (team, worker);
  kp_weights_set_weighing (&worker->weights, worker->state->problem, team->round->weighing);
  worker->state->homes_locked = team->round->homes_locked;
  worker->temperature = team->round->temperature;
  kp_worker_begin (worker);
  if (team->round->improve != NULL)
    team->round->improve (worker, worker->meter.work + team->round->work);
  else
    {
      worker->temperature *= team->lowest_priority;
      kp_anneal (worker, team->until, team->enough);
    }
}

static void
deal_days (KpTeam *team, int crew_index)
{
  Crew *crew = &team->crews[crew_index];
  int n_days = team->run->problem->n_days, first = crew_index * team->crew_size;
  int cut;

  crew->n_workers = CLAMP (team->n_workers - first, 0, team->crew_size);
  cut = crew->n_workers > 1 ? kp_random_below (&team->random, n_days) : 0;
  for (int i = 0; i < crew->n_workers; i++)
    {
      KpWorker *worker = &team->workers[first + i];
      int from = i * n_days / crew->n_workers;

      worker->meter = *team->run->meter;
      worker->first_day = (cut + from) % n_days;
      worker->n_days = (i + 1) * n_days / crew->n_workers - from;
    }
}

/* Does to @state what turned @base into @at. Sessions of a course are interchangeable, and two
 * workers may have used the same one, so they are added by course. */
static void
replay (KpState *state, const KpEdge *base, const KpEdge *at, gboolean additions)
{
  const KpProblem *problem = state->problem;

  for (int session = 0; session < problem->n_sessions; session++)
    {
      const KpCourse *course;

      if (kp_edge_equal (base[session], at[session]))
        continue;
      course = kp_session_course (problem, session);
      if (additions && at[session].day != KP_NONE)
        kp_state_add (state, course, at[session]);
      else if (!additions && base[session].day != KP_NONE)
        kp_state_remove (state, session);
    }
  state->meter->work += problem->n_sessions / 16;
}

/* One worker may have moved a prerequisite that another relied on. */
static gboolean
remove_orphans (KpState *state)
{
  const KpProblem *problem = state->problem;

  for (int patient = 0; problem->has_prerequisites && patient < problem->n_patients; patient++)
    for (int orphan; (orphan = kp_prerequisites_find_orphan (state, patient)) != KP_NONE;)
      {
        if (kp_session_is_fixed (problem, orphan))
          return FALSE;
        kp_state_remove (state, orphan);
      }
  return TRUE;
}

static void
gather (KpTeam *team, int crew_index)
{
  Crew *crew = &team->crews[crew_index];
  KpWorker *workers = &team->workers[crew_index * team->crew_size];
  KpState *state = workers[0].state;

  if (crew->n_workers == 0)
    return;
  for (int i = 1; i < crew->n_workers; i++)
    {
      replay (state, crew->current.at, workers[i].state->at, FALSE);
      replay (state, crew->current.at, workers[i].state->at, TRUE);
    }
  if (crew->n_workers > 1 && !remove_orphans (state))
    kp_state_undo (state, 0);
  kp_state_commit (state);
  kp_schedule_take (&crew->current, state);
  kp_run_offer (team->run, crew->current.at, crew->current.worth);
  for (int i = 0; i < crew->n_workers; i++)
    {
      kp_run_offer (team->run, workers[i].best.at, workers[i].best.worth);
      kp_meter_join (team->run->meter, &workers[i].meter);
    }
}

void
kp_team_search (KpTeam *team, const KpRound *round)
{
  KpRun *run = team->run;
  const KpSchedule *from = round->from != NULL ? round->from : &run->best;
  gsize size = run->problem->n_sessions * sizeof (KpEdge);

  team->round = round;
  team->n_workers = run->n_threads - (round->aside != NULL);
  team->until = run->meter->work + round->work;
  team->enough =
      (KpWorth){ kp_run_get_bound (run), round->score_settled ? run->problem->n_homes : 0 };
  team->deal = kp_random_next (&team->random);
  for (int i = 0; i < team->n_crews; i++)
    {
      KpSchedule *current = &team->crews[i].current;

      if (current->at == NULL || round->from != NULL)
        {
          g_free (current->at);
          *current = (KpSchedule){ g_memdup2 (from->at, size), from->worth };
        }
      deal_days (team, i);
    }
  kp_threads_run (run->n_threads, search_in_thread, team);
  for (int i = 0; i < team->n_crews; i++)
    gather (team, i);
}

const KpState *
kp_team_get_state (const KpTeam *team, int index)
{
  return index < team->n_crews ? team->workers[index * team->crew_size].state : NULL;
}
