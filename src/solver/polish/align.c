/* A move takes a session to the time and therapist of another of its course, evicts what is in the
 * way, and finds each evicted session a place, again beside its own course if it can. */

#include "solver/polish/discomfort.h"
#include "solver/polish/stages.h"
#include "solver/search/fit.h"

#define MAX_EVICTED 3

/* A move's journal has two entries for each session, and each names a course and a day. */
#define MAX_REPRICED (4 * (MAX_EVICTED + 1))

#define OTHER_DAY_PERCENT 20
#define ANY_TIME_PERCENT 15
#define OTHER_ROOM_PERCENT 50
#define EVICTED_TO_OTHER_DAY_PERCENT 30

typedef struct
{
  const KpCourse *course;
  KpEdge edge;
} Evicted;

typedef struct
{
  int *cost;
  int before;
} Repriced;

typedef struct
{
  KpWorker *worker;
  KpDiscomfort discomfort;
  Repriced repriced[MAX_REPRICED];
  int n_repriced;
} Aligner;

/* Where another session of @course is, or KP_NO_EDGE. */
static KpEdge
draw_model (KpWorker *worker, const KpCourse *course)
{
  int first = kp_random_below (&worker->random, course->n_sessions);

  for (int i = 0; i < course->n_sessions; i++)
    {
      int session = course->first_session + (first + i) % course->n_sessions;

      if (kp_state_is_placed (worker->state, session))
        return worker->state->at[session];
    }
  return KP_NO_EDGE;
}

static KpEdge
on_day (KpEdge edge, int day)
{
  edge.day = day;
  return edge;
}

static gboolean
refit (KpWorker *worker, Evicted evicted)
{
  const KpCourse *course = evicted.course;
  KpEdge model = draw_model (worker, course);
  gint64 met = kp_prerequisites_met (worker->state, course);
  int day = evicted.edge.day;

  if (model.day == KP_NONE)
    model = evicted.edge;
  return kp_fit_like (worker, course, on_day (model, day), met, KP_FIT_SNUG)
         || (kp_random_percent (&worker->random, EVICTED_TO_OTHER_DAY_PERCENT)
             && kp_fit_anywhere (worker, course));
}

static gboolean
force (KpWorker *worker, const KpCourse *course, KpEdge edge)
{
  KpState *state = worker->state;
  Evicted evicted[MAX_EVICTED];
  int n_evicted = 0, blocker;

  if (!kp_problem_has_edge (state->problem, course, edge))
    return FALSE;
  while ((blocker = kp_edges_find_blocker (state, course, edge, &worker->random, NULL)) != KP_NONE)
    {
      if (n_evicted == MAX_EVICTED || !kp_worker_may_remove (worker, blocker))
        return FALSE;
      evicted[n_evicted++] =
          (Evicted){ kp_session_course (state->problem, blocker), state->at[blocker] };
      kp_state_remove (state, blocker);
    }
  kp_state_add (state, course, edge);
  for (int i = 0; i < n_evicted; i++)
    if (!refit (worker, evicted[i]))
      return FALSE;
  return TRUE;
}

static gboolean
move (KpWorker *worker, int session)
{
  KpState *state = worker->state;
  KpRandom *random = &worker->random;
  const KpCourse *course = kp_session_course (state->problem, session);
  KpEdge old = state->at[session], edge = draw_model (worker, course);
  gboolean any_time = kp_edge_equal (edge, old) || kp_random_percent (random, ANY_TIME_PERCENT);

  edge.day = old.day;
  if (kp_random_percent (random, OTHER_DAY_PERCENT))
    edge.day = course->first_day + kp_random_below (random, course->end_day - course->first_day);
  if (!kp_worker_may_enter (worker, course, edge.day)
      || (edge.day != old.day && state->placed_on[course->day_base + edge.day] >= course->per_day)
      || (!any_time && edge.day == old.day && edge.start == old.start && edge.staff == old.staff))
    return FALSE;

  kp_state_remove (state, session);
  if (any_time)
    return kp_fit_on_day (worker, course, edge.day, kp_prerequisites_met (state, course),
                          KP_FIT_SNUG);
  if (!course->group && kp_random_percent (random, OTHER_ROOM_PERCENT))
    edge.room = course->rooms->resources[kp_random_below (random, course->rooms->n_resources)];
  return force (worker, course, edge);
}

/* Returns the rise. */
static int
reprice (Aligner *aligner, int *cost, const KpCourse *course, int day)
{
  const KpState *state = aligner->worker->state;
  int before = *cost;

  for (int i = 0; i < aligner->n_repriced; i++)
    if (aligner->repriced[i].cost == cost)
      return 0;
  aligner->repriced[aligner->n_repriced++] = (Repriced){ cost, before };
  *cost = day == KP_NONE ? kp_discomfort_of_course (state, course, aligner->discomfort.scratch)
                         : kp_discomfort_of_day (state, course, day);
  return *cost - before;
}

static int
reprice_day (Aligner *aligner, const KpCourse *course, int day)
{
  int base = aligner->worker->state->problem->patients[course->patient].day_base;

  return day == KP_NONE ? 0
                        : reprice (aligner, &aligner->discomfort.of_day[base + day], course, day);
}

/* Whether the move in the journal costs no more than @slack. If so, the costs are now its own. */
static gboolean
is_affordable (Aligner *aligner, int slack)
{
  const KpState *state = aligner->worker->state;
  int rise = 0;

  aligner->n_repriced = 0;
  for (int i = 0; i < state->journal_length; i++)
    {
      KpJournalEntry entry = state->journal[i];
      int index = state->problem->course_of[entry.session];
      const KpCourse *course = &state->problem->courses[index];

      rise += reprice (aligner, &aligner->discomfort.of_course[index], course, KP_NONE);
      rise += reprice_day (aligner, course, entry.before.day);
      rise += reprice_day (aligner, course, state->at[entry.session].day);
    }
  for (int i = 0; rise > slack && i < aligner->n_repriced; i++)
    *aligner->repriced[i].cost = aligner->repriced[i].before;
  aligner->discomfort.total += rise > slack ? 0 : rise;
  return rise <= slack;
}

static gboolean
leaves_orphan (const KpState *state)
{
  for (int i = 0; i < state->journal_length; i++)
    {
      const KpCourse *course = kp_session_course (state->problem, state->journal[i].session);

      if ((course->needed || course->n_needs > 0)
          && kp_prerequisites_find_orphan (state, course->patient) != KP_NONE)
        return TRUE;
    }
  return FALSE;
}

static void
recount (const Aligner *aligner)
{
  gint64 work = aligner->worker->meter.work;
  g_auto (KpDiscomfort) fresh = { 0 };

  kp_discomfort_init (&fresh, aligner->worker->state);
  g_assert_cmpint (aligner->discomfort.total, ==, fresh.total);
  aligner->worker->meter.work = work;
}

void
kp_align_courses (KpWorker *worker, gint64 until)
{
  KpState *state = worker->state;
  g_autofree int *loose = g_new (int, state->problem->n_sessions + 1);
  gint64 before = worker->meter.work;
  Aligner aligner = { worker };
  int n_loose = 0;

  for (int session = 0; session < state->problem->n_sessions; session++)
    if (!kp_session_is_fixed (state->problem, session))
      loose[n_loose++] = session;
  kp_discomfort_init (&aligner.discomfort, state);

  /* Pricing a large house must not use up the round of its few loose sessions. */
  until += worker->meter.work - before;
  while (n_loose > 0 && kp_meter_before (&worker->meter, until))
    {
      int session = loose[kp_random_below (&worker->random, n_loose)];

      worker->meter.work++;
      if (!kp_state_is_placed (state, session) || !kp_worker_may_remove (worker, session))
        continue;
      kp_worker_conclude (
          worker,
          move (worker, session) && !leaves_orphan (state)
              && is_affordable (&aligner, kp_worker_draw_slack (worker, worker->temperature)));
      if (state->recount)
        recount (&aligner);
    }
  kp_discomfort_clear (&aligner.discomfort);
}
