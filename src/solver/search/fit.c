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

/* Starts that fail for want of a therapist are struck from @patient too, unless a class was in
 * question: therapists are the same for every room. */
static gboolean
fit_in_room (KpWorker *worker, const KpCourse *course, KpEdge edge, KpWord *starts, KpWord *patient,
             KpFit fit)
{
  KpState *state = worker->state;
  int n_staff = course->staff != NULL ? course->staff->n_resources : 1;

  while (kp_bits_any (starts, state->problem->words))
    {
      edge.start = kp_fit_choose_start (worker, starts, fit);
      if (kp_edges_choose_staff (state, course, &edge,
                                 fit == KP_FIT_EARLY ? 0
                                                     : kp_random_below (&worker->random, n_staff)))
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
fit_in_rooms (KpWorker *worker, const KpCourse *course, int day, KpWord *patient, KpFit fit,
              gboolean joining)
{
  const KpState *state = worker->state;
  int words = state->problem->words, n_rooms = course->rooms->n_resources;
  int position = kp_random_below (&worker->random, n_rooms);
  KpWord starts[KP_MAX_WORDS];

  for (int i = 0; i < n_rooms; i++, position = position + 1 < n_rooms ? position + 1 : 0)
    {
      KpEdge edge = { .day = day, .room = course->rooms->resources[position] };

      if (kp_edges_get_room_starts (state, course, day, position, starts)
          && kp_bits_and (starts, starts, patient, words)
          && (!joining
              || kp_bits_and (starts, starts,
                              kp_state_ticks (state, edge.room, day, KP_TICKS_JOINABLE), words))
          && fit_in_room (worker, course, edge, starts, patient, fit))
        return TRUE;
    }
  return FALSE;
}

static gboolean
fit_on_day (KpWorker *worker, const KpCourse *course, int day, gint64 not_before, KpFit fit, gboolean joining)
{
  KpWord patient[KP_MAX_WORDS];

  return kp_worker_may_enter (worker, course, day)
         && kp_edges_get_patient_starts (worker->state, course, day, not_before, patient)
         && fit_in_rooms (worker, course, day, patient, fit, joining);
}

/* A class is filled before another is begun, which would take a room and a therapist. */
gboolean
kp_fit_on_day (KpWorker *worker, const KpCourse *course, int day, gint64 not_before, KpFit fit)
{
  return (course->group && fit_on_day (worker, course, day, not_before, fit, TRUE))
         || fit_on_day (worker, course, day, not_before, fit, FALSE);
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

/* A prerequisite goes as early as it can, since others wait for it. */
gboolean
kp_fit_anywhere (KpWorker *worker, const KpCourse *course)
{
  gint64 met = kp_prerequisites_met (worker->state, course);
  int n_days = course->end_day - course->first_day;
  int offset = course->needed ? 0 : kp_random_below (&worker->random, n_days);

  if (met == KP_NEVER)
    return FALSE;
  if (fit_at_home (worker, course, met))
    return TRUE;
  for (int joining = course->group; joining >= 0; joining--)
  for (int i = 0; i < n_days; i++, offset = offset + 1 < n_days ? offset + 1 : 0)
    if (fit_on_day (worker, course, course->first_day + offset, met,
                       course->needed ? KP_FIT_EARLY : KP_FIT_SNUG, joining))
      return TRUE;
  return FALSE;
}
