#include "solver/search/fit.h"

static int
choose_any (KpWorker *worker, const KpWord *starts)
{
  int count = kp_bits_count (starts, worker->state->problem->words);

  return kp_bits_select (starts, kp_random_below (&worker->random, count));
}

/* The first or the last of each run of consecutive starts. */
static void
find_run_ends (const KpWord *starts, int words, gboolean last, KpWord *ends)
{
  g_assert (words > 0);
  for (int i = 0; i < words; i++)
    {
      KpWord before = starts[i] << 1 | (i > 0 ? starts[i - 1] >> (KP_WORD_BITS - 1) : 0);
      KpWord after = starts[i] >> 1 | (i + 1 < words ? starts[i + 1] << (KP_WORD_BITS - 1) : 0);

      ends[i] = starts[i] & ~(last ? after : before);
    }
}

int
kp_fit_choose_start (KpWorker *worker, const KpWord *starts, KpFit fit)
{
  const KpProblem *problem = worker->state->problem;
  KpWord ends[KP_MAX_WORDS];

  if (fit == KP_FIT_EARLY)
    return kp_bits_next (starts, problem->words, 0);
  if (fit == KP_FIT_LATE)
    return kp_bits_last_before (starts, problem->words, problem->span);
  find_run_ends (starts, problem->words, kp_random_percent (&worker->random, 50), ends);
  return choose_any (worker, ends);
}

typedef struct
{
  KpWorker *worker;
  const KpCourse *course;
  int day;
  KpFit fit;
  int room, staff; /* the positions in the course's offers to try first, or KP_NONE for any */
} Wish;

static int
choose_first (KpWorker *worker, const KpOffer *offer, int wished)
{
  if (wished != KP_NONE)
    return wished;
  return offer != NULL ? kp_random_below (&worker->random, offer->n_resources) : 0;
}

/* Starts that fail for want of a therapist are struck from @patient too, unless a class was in
 * question: therapists are the same for every room. */
static gboolean
fit_in_room (const Wish *wish, KpEdge edge, KpWord *starts, KpWord *patient)
{
  KpState *state = wish->worker->state;
  const KpCourse *course = wish->course;

  while (kp_bits_any (starts, state->problem->words))
    {
      edge.start = kp_fit_choose_start (wish->worker, starts, wish->fit);
      if (kp_edges_choose_staff (state, course, &edge,
                                 choose_first (wish->worker, course->staff, wish->staff)))
        {
          kp_state_add (state, course, edge);
          return TRUE;
        }
      kp_bits_put (starts, edge.start, FALSE);
      if (!course->group)
        kp_bits_put (patient, edge.start, FALSE);
    }
  return FALSE;
}

static gboolean
fit_in_rooms (const Wish *wish, KpWord *patient, gboolean joining)
{
  const KpState *state = wish->worker->state;
  const KpOffer *rooms = wish->course->rooms;
  int words = state->problem->words, n_rooms = rooms->n_resources;
  int position = choose_first (wish->worker, rooms, wish->room);
  KpWord starts[KP_MAX_WORDS];

  for (int i = 0; i < n_rooms; i++, position = position + 1 < n_rooms ? position + 1 : 0)
    {
      KpEdge edge = { .day = wish->day, .room = rooms->resources[position] };

      if (kp_edges_get_room_starts (state, wish->course, wish->day, position, starts)
          && kp_bits_and (starts, starts, patient, words)
          && (!joining
              || kp_bits_and (starts, starts,
                              kp_state_ticks (state, edge.room, wish->day, KP_TICKS_JOINABLE),
                              words))
          && fit_in_room (wish, edge, starts, patient))
        return TRUE;
    }
  return FALSE;
}

/* A class is filled before another is begun, which would take a room and a therapist. */
static gboolean
fit_among (const Wish *wish, KpWord *patient)
{
  return (wish->course->group && fit_in_rooms (wish, patient, TRUE))
         || fit_in_rooms (wish, patient, FALSE);
}

static gboolean
get_patient_starts (const Wish *wish, gint64 not_before, KpWord *patient)
{
  return kp_worker_may_enter (wish->worker, wish->course, wish->day)
         && kp_edges_get_patient_starts (wish->worker->state, wish->course, wish->day, not_before,
                                         patient);
}

static Wish
wish_for_day (KpWorker *worker, const KpCourse *course, int day, KpFit fit)
{
  return (Wish){ worker, course, day, fit, KP_NONE, fit == KP_FIT_EARLY ? 0 : KP_NONE };
}

gboolean
kp_fit_on_day (KpWorker *worker, const KpCourse *course, int day, gint64 not_before, KpFit fit)
{
  Wish wish = wish_for_day (worker, course, day, fit);
  KpWord patient[KP_MAX_WORDS];

  return get_patient_starts (&wish, not_before, patient) && fit_among (&wish, patient);
}

gboolean
kp_fit_like (KpWorker *worker, const KpCourse *course, KpEdge model, gint64 not_before, KpFit fit)
{
  Wish wish = { worker,
                course,
                model.day,
                fit,
                kp_offer_find (course->rooms, model.room),
                course->staff != NULL ? kp_offer_find (course->staff, model.staff) : KP_NONE };
  KpWord patient[KP_MAX_WORDS], same[KP_MAX_WORDS];
  int words = worker->state->problem->words;

  if (!get_patient_starts (&wish, not_before, patient))
    return FALSE;
  kp_bits_set_to_range (same, words, model.start, model.start + 1);
  return (kp_bits_and (same, same, patient, words) && fit_among (&wish, same))
         || (fit != KP_FIT_EXACT && fit_among (&wish, patient));
}

static gboolean
fit_at_home (KpWorker *worker, const KpCourse *course, gint64 not_before)
{
  KpState *state = worker->state;

  for (int i = 0; i < course->n_homes; i++)
    {
      KpEdge home = course->homes[i];

      if (kp_worker_may_enter (worker, course, home.day)
          && kp_edges_day_is_open (state, course, home.day)
          && kp_problem_time (state->problem, home.day, home.start) >= not_before
          && kp_edge_is_free (state, course, home))
        {
          kp_state_add (state, course, home);
          return TRUE;
        }
    }
  return FALSE;
}

static gboolean
fit_on_any_day (KpWorker *worker, const KpCourse *course, gint64 not_before, gboolean joining)
{
  int n_days = course->end_day - course->first_day;
  /* A prerequisite goes as early as it can, since others wait for it. */
  int offset = course->needed ? 0 : kp_random_below (&worker->random, n_days);
  KpWord patient[KP_MAX_WORDS];

  for (int i = 0; i < n_days; i++, offset = offset + 1 < n_days ? offset + 1 : 0)
    {
      Wish wish = wish_for_day (worker, course, course->first_day + offset,
                                course->needed ? KP_FIT_EARLY : KP_FIT_SNUG);

      if (get_patient_starts (&wish, not_before, patient) && fit_in_rooms (&wish, patient, joining))
        return TRUE;
    }
  return FALSE;
}

gboolean
kp_fit_anywhere (KpWorker *worker, const KpCourse *course)
{
  gint64 met = kp_prerequisites_met (worker->state, course);

  return met != KP_NEVER
         && (fit_at_home (worker, course, met)
             || (course->group && fit_on_any_day (worker, course, met, TRUE))
             || fit_on_any_day (worker, course, met, FALSE));
}
