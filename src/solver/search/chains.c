#include "solver/search/chains.h"

#include "solver/search/draws.h"
#include "solver/search/fit.h"

/* The most sessions that one move sets afloat, and that one edge may evict. */
#define MAX_EVICTED 96
#define USUAL_EVICTIONS 3

#define MAX_RECRUITING 200

/* Cheap moves gain more for their work, so few go deep, break a class or look at other days. */
#define DEEP_PERCENT 8
#define DEEP_FORCES 3
#define BREAKING_PERCENT 20
#define THOROUGH_PERCENT 35
#define FREE_EDGE_PERCENT 10

/* How often a stir takes a neighbour's neighbour, a whole class, or an edge that has vanished. */
#define HOP_PERCENT 30
#define DISSOLVING_PERCENT 8
#define FORCING_PERCENT 50

typedef struct
{
  KpWorker *worker;
  const KpCourse *afloat[MAX_EVICTED];
  int left[MAX_EVICTED]; /* the day that each was on */
  int first, end;
  gboolean thorough; /* other days are tried too */
  int forces;        /* how many more edges may be forced */
  gboolean breaks_classes;
  gint64 floor; /* the weight that must stay within reach */
} Chain;

static gboolean
evict (Chain *chain, int session)
{
  KpState *state = chain->worker->state;

  if (chain->end == MAX_EVICTED || !kp_worker_may_remove (chain->worker, session))
    return FALSE;
  chain->left[chain->end] = state->at[session].day;
  chain->afloat[chain->end++] = kp_session_course (state->problem, session);
  kp_state_remove (state, session);
  return TRUE;
}

static gboolean
evict_class (Chain *chain, KpEdge edge)
{
  const KpState *state = chain->worker->state;
  const KpSheet *sheet = kp_state_sheet (state, edge.room, edge.day);

  for (int i = sheet->n_holds - 1; i >= 0; i--)
    if (kp_edge_equal (state->at[sheet->holds[i].session], edge)
        && !evict (chain, sheet->holds[i].session))
      return FALSE;
  return TRUE;
}

/* A class that is in the way of a room or therapist goes whole, and counts as one. */
static gboolean
evict_blockers (Chain *chain, const KpCourse *course, KpEdge edge, int *allowed)
{
  KpWorker *worker = chain->worker;
  KpState *state = worker->state;
  KpCheck rule;
  int blocker;

  while ((blocker = kp_edges_find_blocker (state, course, edge, &worker->random, &rule)) != KP_NONE)
    {
      gboolean whole = (rule == KP_CHECK_GROUP || rule == KP_CHECK_STAFF_BUSY)
                       && kp_session_course (state->problem, blocker)->group;

      if ((*allowed)-- == 0 || (whole && !chain->breaks_classes)
          || !(whole ? evict_class (chain, state->at[blocker]) : evict (chain, blocker)))
        return FALSE;
    }
  return TRUE;
}

/* A free therapist if there is one, or else any who is at work. */
static gboolean
choose_staff (KpWorker *worker, const KpCourse *course, KpEdge *edge)
{
  const KpOffer *staff = course->staff;
  int first = kp_random_below (&worker->random, staff->n_resources);

  if (!course->group && kp_edges_choose_staff (worker->state, course, edge, first))
    return TRUE;
  for (int i = 0; i < staff->n_resources; i++)
    {
      int position = (first + i) % staff->n_resources;

      edge->staff = staff->resources[position];
      if (kp_bits_test (kp_offer_starts (worker->state->problem, staff, edge->day, position),
                        edge->start))
        return TRUE;
    }
  return FALSE;
}

/* A new class is worth what it displaced only with the others who were waiting for one. */
static void
recruit (KpWorker *worker, const KpCourse *founder, KpEdge edge)
{
  KpState *state = worker->state;
  const KpBag *wanting = &worker->wanting;
  int first = kp_random_below (&worker->random, wanting->count);

  for (int i = 0; i < MIN (wanting->count, MAX_RECRUITING); i++)
    {
      const KpCourse *course =
          &state->problem->courses[wanting->items[(first + i) % wanting->count]];

      state->meter->work += i % 4 == 0;
      if (course->procedure == founder->procedure && kp_worker_wants (worker, course)
          && kp_problem_has_edge (state->problem, course, edge)
          && kp_worker_may_enter (worker, course, edge.day)
          && kp_edge_is_free (state, course, edge))
        kp_state_add (state, course, edge);
    }
}

/* If @edge has no therapist yet, one is chosen when the room's evictions may have freed one. */
static gboolean
force (Chain *chain, const KpCourse *course, KpEdge edge)
{
  KpWorker *worker = chain->worker;
  int allowed = USUAL_EVICTIONS;
  gboolean begins_class;

  if (!evict_blockers (chain, course, edge, &allowed))
    return FALSE;
  if (course->staff != NULL && edge.staff == KP_NONE)
    {
      if (!choose_staff (worker, course, &edge) || !evict_blockers (chain, course, edge, &allowed))
        return FALSE;
    }
  if (!kp_worker_wants (worker, course))
    return FALSE;
  begins_class =
      course->group
      && !kp_bits_test (kp_state_ticks (worker->state, edge.room, edge.day, KP_TICKS_HELD),
                        edge.start);
  kp_state_add (worker->state, course, edge);
  if (begins_class && chain->breaks_classes)
    recruit (worker, course, edge);
  return TRUE;
}

static gboolean
force_somewhere (Chain *chain, const KpCourse *course)
{
  KpState *state = chain->worker->state;
  int length = state->journal_length, end = chain->end, forces = --chain->forces;
  KpEdge edge;
  if (kp_draw_edge (chain->worker, course, &edge) && force (chain, course, edge))
    return TRUE;
  kp_state_undo (state, length);
  chain->end = end;
  chain->forces = forces;
  return FALSE;
}

static gint64
get_hope (const Chain *chain)
{
  gint64 hope = chain->worker->state->weight;

  for (int i = chain->first; i < chain->end; i++)
    hope += kp_worker_weight (chain->worker, chain->afloat[i]);
  return hope;
}

static gboolean
fit (Chain *chain, const KpCourse *course, int day)
{
  KpWorker *worker = chain->worker;

  return chain->thorough
             ? kp_fit_anywhere (worker, course)
             : kp_fit_on_day (worker, course, day, kp_prerequisites_met (worker->state, course),
                              KP_FIT_SNUG);
}

static gboolean
refloat (Chain *chain)
{
  while (chain->first < chain->end)
    {
      const KpCourse *course = chain->afloat[chain->first];
      int day = chain->left[chain->first];

      if (get_hope (chain) < chain->floor)
        return FALSE;
      chain->first++;
      if (!kp_worker_wants (chain->worker, course) || fit (chain, course, day))
        continue;
      while (chain->forces > 0 && get_hope (chain) < chain->floor
             && !force_somewhere (chain, course))
        continue;
    }
  return TRUE;
}

/* Evicts the sessions that the move has left before their prerequisites. */
static gboolean
evict_orphans (Chain *chain)
{
  KpState *state = chain->worker->state;

  for (int i = 0; state->problem->has_prerequisites && i < state->journal_length; i++)
    {
      const KpCourse *course = kp_session_course (state->problem, state->journal[i].session);
      int orphan;

      if (!course->needed && course->n_needs == 0)
        continue;
      while ((orphan = kp_prerequisites_find_orphan (state, course->patient)) != KP_NONE)
        if (!evict (chain, orphan))
          return FALSE;
    }
  return TRUE;
}

static gboolean
settle (Chain *chain)
{
  do
    if (!refloat (chain) || chain->worker->state->weight < chain->floor || !evict_orphans (chain))
      return FALSE;
  while (chain->first < chain->end);
  return TRUE;
}

static void
begin (Chain *chain, KpWorker *worker, int slack)
{
  chain->worker = worker;
  chain->first = chain->end = 0;
  chain->forces = kp_random_percent (&worker->random, DEEP_PERCENT) ? DEEP_FORCES : 0;
  chain->breaks_classes = kp_random_percent (&worker->random, BREAKING_PERCENT);
  chain->thorough = chain->breaks_classes || kp_random_percent (&worker->random, THOROUGH_PERCENT);
  chain->floor = worker->state->weight - slack;
}

gboolean
kp_chain_insert (KpWorker *worker, const KpCourse *course, int slack)
{
  Chain chain;

  begin (&chain, worker, slack);
  if (kp_random_percent (&worker->random, FREE_EDGE_PERCENT) && kp_fit_anywhere (worker, course))
    return TRUE;
  return force_somewhere (&chain, course) && settle (&chain);
}

gboolean
kp_chain_stir (KpWorker *worker, const KpCourse *course, int slack)
{
  KpState *state = worker->state;
  int session = kp_draw_neighbour (worker, course);
  gboolean whole;
  Chain chain;

  if (session != KP_NONE && kp_random_percent (&worker->random, HOP_PERCENT)
      && !kp_session_is_fixed (state->problem, session) && kp_state_is_placed (state, session))
    session = kp_draw_neighbour (worker, kp_session_course (state->problem, session));
  begin (&chain, worker, slack);
  if (session == KP_NONE || !kp_state_is_placed (state, session))
    return FALSE;
  whole = kp_session_course (state->problem, session)->group
          && kp_random_percent (&worker->random, DISSOLVING_PERCENT);
  if (!(whole ? evict_class (&chain, state->at[session]) : evict (&chain, session)))
    return FALSE;
  if (kp_random_percent (&worker->random, FORCING_PERCENT)
      && !force_somewhere (&chain, chain.afloat[chain.first++]))
    return FALSE;
  return settle (&chain);
}

static int
draw_stray (KpWorker *worker, const KpCourse *course)
{
  int first = kp_random_below (&worker->random, course->n_sessions);

  for (int i = 0; i < course->n_sessions; i++)
    {
      int session = course->first_session + (first + i) % course->n_sessions;

      if (kp_state_is_placed (worker->state, session) && kp_worker_may_remove (worker, session)
          && !kp_course_is_home (course, worker->state->at[session]))
        return session;
    }
  return KP_NONE;
}

gboolean
kp_chain_return (KpWorker *worker, const KpCourse *course, KpEdge home, int slack)
{
  Chain chain;

  begin (&chain, worker, slack);
  if (!kp_worker_may_enter (worker, course, home.day)
      || !evict_blockers (&chain, course, home, &(int){ MAX_EVICTED }))
    return FALSE;
  if (!kp_worker_wants (worker, course))
    {
      int stray = draw_stray (worker, course);

      if (stray == KP_NONE || !evict (&chain, stray))
        return FALSE;
    }
  kp_state_add (worker->state, course, home);
  return settle (&chain);
}
