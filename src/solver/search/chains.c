#include "solver/search/chains.h"

#include "solver/search/fit.h"

/* The most sessions that one move sets afloat, and that one edge may evict. */
#define MAX_EVICTED 24
#define USUAL_EVICTIONS ((int) kp_tune ("EV", 3))

#define DAY_TRIES 4

typedef struct
{
  KpWorker *worker;
  const KpCourse *afloat[MAX_EVICTED];
  int first, end;
  int forces;   /* how many more edges may be forced */
  gint64 floor; /* the score that must stay within reach */
} Chain;

static gboolean
evict (Chain *chain, int session)
{
  KpState *state = chain->worker->state;

  if (chain->end == MAX_EVICTED || !kp_worker_may_remove (chain->worker, session))
    return FALSE;
  chain->afloat[chain->end++] = kp_session_course (state->problem, session);
  kp_state_remove (state, session);
  return TRUE;
}

static gboolean
evict_blockers (Chain *chain, const KpCourse *course, KpEdge edge, int end)
{
  KpWorker *worker = chain->worker;
  int blocker;

  while ((blocker = kp_edges_find_blocker (worker->state, course, edge, &worker->random, NULL))
         != KP_NONE)
    if (chain->end == end || !evict (chain, blocker))
      return FALSE;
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

/* If @edge has no therapist yet, one is chosen when the room's evictions may have freed one. */
static gboolean
force (Chain *chain, const KpCourse *course, KpEdge edge)
{
  KpWorker *worker = chain->worker;
  int end = kp_random_percent (&worker->random, 3) ? MAX_EVICTED : chain->end + USUAL_EVICTIONS;

  if (!evict_blockers (chain, course, edge, end))
    return FALSE;
  if (course->staff != NULL && edge.staff == KP_NONE)
    {
      if (!choose_staff (worker, course, &edge) || !evict_blockers (chain, course, edge, end))
        return FALSE;
    }
  if (!kp_worker_wants (worker, course))
    return FALSE;
  kp_state_add (worker->state, course, edge);
  return TRUE;
}

static int
draw_day (KpWorker *worker, const KpCourse *course)
{
  int day = KP_NONE;
  int tries = kp_random_percent (&worker->random, kp_tune ("OPEN", 80)) ? DAY_TRIES : 1;

  for (int i = 0; i < 2 * DAY_TRIES && tries > 0; i++)
    {
      int drawn = course->first_day
                  + kp_random_below (&worker->random, course->end_day - course->first_day);

      if (!kp_worker_may_enter (worker, course, drawn))
        continue;
      day = drawn;
      tries = kp_edges_day_is_open (worker->state, course, day) ? 0 : tries - 1;
    }
  return day;
}

/* A start that the room has free, so that only the patient's own sessions are in the way. */
static gboolean
draw_spare_slot (KpWorker *worker, const KpCourse *course, const KpWord *possible, KpEdge *edge)
{
  int n_rooms = course->rooms->n_resources, first = kp_random_below (&worker->random, n_rooms);
  KpWord starts[KP_MAX_WORDS];

  for (int i = 0; i < n_rooms; i++)
    {
      int position = (first + i) % n_rooms;

      if (kp_edges_get_room_starts (worker->state, course, edge->day, position, starts)
          && kp_bits_and (starts, starts, possible, worker->state->problem->words))
        {
          edge->room = course->rooms->resources[position];
          edge->start = kp_fit_choose_start (worker, starts, KP_FIT_SNUG);
          return TRUE;
        }
    }
  return FALSE;
}

/* Most often the very start of another session, whose place then fits exactly. */
static gboolean
draw_taken_slot (KpWorker *worker, const KpCourse *course, const KpWord *wanted, KpEdge *edge)
{
  const KpProblem *problem = worker->state->problem;
  int position = kp_random_below (&worker->random, course->rooms->n_resources);
  const KpSheet *sheet;
  KpWord starts[KP_MAX_WORDS];

  edge->room = course->rooms->resources[position];
  if (!kp_bits_and (starts, wanted, kp_offer_starts (problem, course->rooms, edge->day, position),
                    problem->words))
    return FALSE;
  sheet = kp_state_sheet (worker->state, edge->room, edge->day);
  for (int i = 0; i < kp_tune ("ALIGN", 4) && sheet->n_holds > 0; i++)
    {
      KpHold hold = sheet->holds[kp_random_below (&worker->random, sheet->n_holds)];

      edge->start =
          kp_random_percent (&worker->random, 50) ? hold.from : hold.to - course->rooms->hold;
      if (edge->start >= 0 && edge->start < problem->span && kp_bits_test (starts, edge->start))
        return TRUE;
    }
  edge->start = kp_fit_choose_start (worker, starts, KP_FIT_SNUG);
  return TRUE;
}

static void
adopt_class_staff (const KpState *state, const KpCourse *course, KpEdge *edge)
{
  const KpSheet *sheet = kp_state_sheet (state, edge->room, edge->day);

  for (int i = 0; i < sheet->n_holds; i++)
    if (sheet->holds[i].from == edge->start)
      {
        edge->staff = state->at[sheet->holds[i].session].staff;
        if (edge->staff == KP_NONE || !kp_problem_has_edge (state->problem, course, *edge))
          edge->staff = KP_NONE;
        return;
      }
}

/* An edge that has vanished, but for few reasons: the room's or the patient's, seldom both. */
static gboolean
draw_edge (KpWorker *worker, const KpCourse *course, KpEdge *edge)
{
  const KpState *state = worker->state;
  gint64 met = kp_prerequisites_met (state, course);
  KpWord possible[KP_MAX_WORDS], patient[KP_MAX_WORDS];
  gboolean drawn;

  *edge = (KpEdge){ .day = draw_day (worker, course), .staff = KP_NONE };
  if (edge->day == KP_NONE || !kp_edges_get_possible (state, course, edge->day, met, possible))
    return FALSE;
  drawn = (kp_random_percent (&worker->random, kp_tune ("SPARE", 40))
           && draw_spare_slot (worker, course, possible, edge))
          || (kp_random_percent (&worker->random, kp_tune ("PFREE", 85))
              && kp_edges_get_patient_starts (state, course, edge->day, met, patient)
              && draw_taken_slot (worker, course, patient, edge))
          || draw_taken_slot (worker, course, possible, edge);
  if (drawn && course->group && course->staff != NULL)
    adopt_class_staff (state, course, edge);
  return drawn;
}

static gboolean
force_somewhere (Chain *chain, const KpCourse *course)
{
  KpState *state = chain->worker->state;
  int length = state->journal_length, end = chain->end;
  KpEdge edge;

  chain->forces--;
  if (draw_edge (chain->worker, course, &edge) && force (chain, course, edge))
    return TRUE;
  kp_state_undo (state, length);
  chain->end = end;
  return FALSE;
}

static gint64
get_hope (const Chain *chain)
{
  gint64 hope = chain->worker->state->worth.score;

  for (int i = chain->first; i < chain->end; i++)
    hope += chain->afloat[i]->priority;
  return hope;
}

static gboolean
refloat (Chain *chain)
{
  while (chain->first < chain->end)
    {
      const KpCourse *course;

      if (get_hope (chain) < chain->floor)
        return FALSE;
      course = chain->afloat[chain->first++];
      if (kp_worker_wants (chain->worker, course) && !kp_fit_anywhere (chain->worker, course)
          && chain->forces > 0 && (kp_tune ("ALWAYS", 0) || get_hope (chain) < chain->floor))
        force_somewhere (chain, course);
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
    if (!refloat (chain) || chain->worker->state->worth.score < chain->floor
        || !evict_orphans (chain))
      return FALSE;
  while (chain->first < chain->end);
  return TRUE;
}

static void
begin (Chain *chain, KpWorker *worker, int slack)
{
  chain->worker = worker;
  chain->first = chain->end = 0;
  chain->forces = kp_tune ("FORCES", 3);
  chain->floor = worker->state->worth.score - slack;
}

gboolean
kp_chain_insert (KpWorker *worker, const KpCourse *course, int slack)
{
  Chain chain;

  begin (&chain, worker, slack);
  if (kp_random_percent (&worker->random, kp_tune ("FIRST", 10))
      && kp_fit_anywhere (worker, course))
    return TRUE;
  return force_somewhere (&chain, course) && settle (&chain);
}

/* A session of the same patient, or one in a room that @course could use. */
static int
draw_neighbour (KpWorker *worker, const KpCourse *course)
{
  const KpState *state = worker->state;
  const KpGuest *patient = &state->problem->patients[course->patient];
  const KpOffer *offer = course->rooms;
  const KpSheet *sheet;
  int day;

  if (kp_random_percent (&worker->random, kp_tune ("NPAT", 40)))
    {
      course =
          &state->problem->courses[patient->first_course
                                   + kp_random_below (&worker->random,
                                                      patient->end_course - patient->first_course)];
      return course->first_session + kp_random_below (&worker->random, course->n_sessions);
    }
  day = draw_day (worker, course);
  if (course->staff != NULL && kp_random_percent (&worker->random, 30))
    offer = course->staff;
  if (day == KP_NONE || offer->n_resources == 0)
    return KP_NONE;
  sheet = kp_state_sheet (
      state, offer->resources[kp_random_below (&worker->random, offer->n_resources)], day);
  return sheet->n_holds == 0
             ? KP_NONE
             : sheet->holds[kp_random_below (&worker->random, sheet->n_holds)].session;
}

gboolean
kp_chain_stir (KpWorker *worker, const KpCourse *course, int slack)
{
  KpState *state = worker->state;
  int session = draw_neighbour (worker, course);
  Chain chain;

  if (session != KP_NONE && kp_random_percent (&worker->random, kp_tune ("HOP", 30))
      && !kp_session_is_fixed (state->problem, session) && kp_state_is_placed (state, session))
    session = draw_neighbour (worker, kp_session_course (state->problem, session));
  begin (&chain, worker, slack);
  if (session == KP_NONE || !kp_state_is_placed (state, session) || !evict (&chain, session))
    return FALSE;
  if (kp_random_percent (&worker->random, kp_tune ("SFORCE", 50))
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
      || !evict_blockers (&chain, course, home, MAX_EVICTED))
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
