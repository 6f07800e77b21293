#include "solver/bound/ceiling.h"

gboolean
kp_ceiling_get_starts (const KpState *state, const KpCourse *course, int day, gint64 not_before,
                       KpWord *starts)
{
  int words = state->problem->words;
  KpWord patient[KP_MAX_WORDS], room[KP_MAX_WORDS];

  if (!kp_edges_get_patient_starts (state, course, day, not_before, patient))
    return FALSE;
  memset (starts, 0, words * sizeof (KpWord));
  for (int i = 0; i < course->rooms->n_resources; i++)
    if (kp_edges_get_room_starts (state, course, day, i, room))
      kp_bits_or (starts, room, words);
  return kp_bits_and (starts, starts, patient, words);
}

int
kp_ceiling_on_day (const KpState *state, const KpCourse *course, int day, const KpWord *starts)
{
  const KpProblem *problem = state->problem;
  int most = MIN (course->per_day - state->placed_on[course->day_base + day],
                  problem->patients[course->patient].max_per_day
                      - kp_state_diary (state, course, day)->count);

  most = MIN (most, kp_state_missing (state, course));
  if (most > 1)
    {
      int spaced = kp_bits_count_spaced (starts, problem->words, course->links[course->role].after);

      most = MIN (most, spaced);
    }
  return most;
}

/* With one session a day, the earliest day is always the best choice. */
static int
count_single_days (const KpState *state, const KpCourse *course, int day, gint64 not_before)
{
  KpEdgeCursor cursor = kp_edge_cursor_at_day (day);
  int missing = kp_state_missing (state, course), count = 0;

  for (; count < missing && kp_edge_cursor_next (&cursor, state, course, not_before); count++)
    cursor = kp_edge_cursor_at_day (cursor.edge.day + course->every);
  return count;
}

int
kp_ceiling_from_day (const KpState *state, const KpCourse *course, int day, gint64 not_before)
{
  int n_days = course->end_day - day;
  g_autofree int *most = NULL; /* in the first so many days */
  KpWord starts[KP_MAX_WORDS];

  if (course->per_day == 1 || kp_state_missing (state, course) <= 1 || n_days <= 0)
    return count_single_days (state, course, day, not_before);
  most = g_new0 (int, n_days + 1);
  for (int i = 0; i < n_days; i++)
    {
      int today = kp_ceiling_get_starts (state, course, day + i, not_before, starts)
                      ? kp_ceiling_on_day (state, course, day + i, starts)
                      : 0;

      most[i + 1] = MAX (most[i], today + most[MAX (i + 1 - course->every, 0)]);
    }
  return MIN (most[n_days], kp_state_missing (state, course));
}
