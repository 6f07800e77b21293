#include "solver/search/chains.h"

#include "solver/search/fit.h"

/* The most sessions that one move sets afloat, and that one edge may evict. */
#define MAX_EVICTED 96
#define USUAL_EVICTIONS ((int) kp_tune ("EV", 3))

#define DAY_TRIES 4
#define MAX_RECRUITING 200

typedef struct
{
  KpWorker *worker;
  const KpCourse *afloat[MAX_EVICTED];
  int left[MAX_EVICTED]; /* the day that each was on */
  int first, end;
  gboolean thorough; /* other days are tried too */
  int forces;   /* how many more edges may be forced */
  gboolean breaks_classes;
 gint64 floor; /* the score that must stay within reach */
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

/* Each member may then force its way into another class. */
static gboolean
evict_class (Chain *chain, KpEdge edge)
{
  const KpState *state = chain->worker->state;
  const KpSheet *sheet = kp_state_sheet (state, edge.room, edge.day);

  for (int i = sheet->n_holds - 1; i >= 0; i--)
    if (kp_edge_equal (state->at[sheet->holds[i].session], edge))
      {
        if (!evict (chain, sheet->holds[i].session))
          return FALSE;
        chain->forces += kp_tune ("CF", 0);
      }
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
      const KpCourse *course = &state->problem->courses[wanting->items[(first + i) % wanting->count]];

      state->meter->work += i % 4 == 0;
      if (course->procedure == founder->procedure && kp_worker_wants (worker, course)
          && kp_problem_has_edge (state->problem, course, edge)
          && kp_worker_may_enter (worker, course, edge.day) && kp_edge_is_free (state, course, edge))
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
  begins_class = course->group && !kp_bits_test (kp_state_ticks (worker->state, edge.room, edge.day, KP_TICKS_HELD), edge.start);
  kp_state_add (worker->state, course, edge);
  if (begins_class && chain->breaks_classes)
    recruit (worker, course, edge);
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
          KpWord classes[KP_MAX_WORDS];
          gboolean joins;

          edge->room = course->rooms->resources[position];
          joins = course->group && kp_random_percent (&worker->random, kp_tune ("JOIN", 80)) && kp_bits_and (classes, starts, kp_state_ticks (worker->state, edge->room, edge->day, KP_TICKS_JOINABLE), worker->state->problem->words);
          edge->start = kp_fit_choose_start (worker, joins ? classes : starts, KP_FIT_SNUG);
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
  drawn = (kp_random_percent (&worker->random, course->group ? kp_tune ("GSPARE", 80) : kp_tune ("SPARE", 40))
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
  int length = state->journal_length, end = chain->end, forces = --chain->forces;
  KpEdge edge;
  if (draw_edge (chain->worker, course, &edge) && force (chain, course, edge))
    return TRUE;
  kp_state_undo (state, length);
  chain->end = end;
  chain->forces = forces;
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
      if (!kp_worker_wants (chain->worker, course) || (chain->thorough ? kp_fit_anywhere (chain->worker, course) : kp_fit_on_day (chain->worker, course, chain->left[chain->first - 1], kp_prerequisites_met (chain->worker->state, course), KP_FIT_SNUG)))
        continue;
      while (chain->forces > 0 && get_hope (chain) < chain->floor && !force_somewhere (chain, course))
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
  chain->forces = kp_random_percent (&worker->random, kp_tune ("DEEP", 3)) ? kp_tune ("FORCES", 3) : 0;
  chain->breaks_classes = kp_random_percent (&worker->random, kp_tune ("BREAK", 10));
  chain->thorough = chain->breaks_classes || kp_random_percent (&worker->random, kp_tune ("THOR", 20));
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
  if (session == KP_NONE || !kp_state_is_placed (state, session))
    return FALSE;
  if (kp_session_course (state->problem, session)->group && kp_random_percent (&worker->random, kp_tune ("DISS", 3)) ? !evict_class (&chain, state->at[session]) : !evict (&chain, session))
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
