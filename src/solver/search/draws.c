#include "solver/search/draws.h"

#include "solver/search/fit.h"

#define DAY_TRIES 4
#define ALIGNING_TRIES 4

/* How often each kind of edge is looked for. */
#define OPEN_DAY_PERCENT 80
#define SPARE_SLOT_PERCENT 40
#define SPARE_CLASS_PERCENT 80
#define JOINING_PERCENT 80
#define PATIENT_FREE_PERCENT 85

/* How often a neighbour is the patient's own, and else, how often it shares a therapist. */
#define OWN_NEIGHBOUR_PERCENT 40
#define STAFF_NEIGHBOUR_PERCENT 30

static int
draw_day (KpWorker *worker, const KpCourse *course)
{
  int day = KP_NONE;
  int tries = kp_random_percent (&worker->random, OPEN_DAY_PERCENT) ? DAY_TRIES : 1;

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
          joins = course->group && kp_random_percent (&worker->random, JOINING_PERCENT)
                  && kp_bits_and (
                      classes, starts,
                      kp_state_ticks (worker->state, edge->room, edge->day, KP_TICKS_JOINABLE),
                      worker->state->problem->words);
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
  for (int i = 0; i < ALIGNING_TRIES && sheet->n_holds > 0; i++)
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

gboolean
kp_draw_edge (KpWorker *worker, const KpCourse *course, KpEdge *edge)
{
  const KpState *state = worker->state;
  gint64 met = kp_prerequisites_met (state, course);
  KpWord possible[KP_MAX_WORDS], patient[KP_MAX_WORDS];
  gboolean drawn;

  *edge = (KpEdge){ .day = draw_day (worker, course), .staff = KP_NONE };
  if (edge->day == KP_NONE || !kp_edges_get_possible (state, course, edge->day, met, possible))
    return FALSE;
  drawn =
      (kp_random_percent (&worker->random, course->group ? SPARE_CLASS_PERCENT : SPARE_SLOT_PERCENT)
       && draw_spare_slot (worker, course, possible, edge))
      || (kp_random_percent (&worker->random, PATIENT_FREE_PERCENT)
          && kp_edges_get_patient_starts (state, course, edge->day, met, patient)
          && draw_taken_slot (worker, course, patient, edge))
      || draw_taken_slot (worker, course, possible, edge);
  if (drawn && course->group && course->staff != NULL)
    adopt_class_staff (state, course, edge);
  return drawn;
}

int
kp_draw_neighbour (KpWorker *worker, const KpCourse *course)
{
  const KpState *state = worker->state;
  const KpProblemPatient *patient = &state->problem->patients[course->patient];
  const KpOffer *offer = course->rooms;
  const KpSheet *sheet;
  int day;

  if (kp_random_percent (&worker->random, OWN_NEIGHBOUR_PERCENT))
    {
      course =
          &state->problem->courses[patient->first_course
                                   + kp_random_below (&worker->random,
                                                      patient->end_course - patient->first_course)];
      return course->first_session + kp_random_below (&worker->random, course->n_sessions);
    }
  day = draw_day (worker, course);
  if (course->staff != NULL && kp_random_percent (&worker->random, STAFF_NEIGHBOUR_PERCENT))
    offer = course->staff;
  if (day == KP_NONE || offer->n_resources == 0)
    return KP_NONE;
  sheet = kp_state_sheet (
      state, offer->resources[kp_random_below (&worker->random, offer->n_resources)], day);
  return sheet->n_holds == 0
             ? KP_NONE
             : sheet->holds[kp_random_below (&worker->random, sheet->n_holds)].session;
}
