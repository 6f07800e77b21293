/* The test mode: the incremental indexes against those of a state that has never removed anything.
 */

#include "solver/state.h"

static gboolean
lists_hold (const KpSheet *sheet, KpHold hold)
{
  for (int i = 0; i < sheet->n_holds; i++)
    if (memcmp (&sheet->holds[i], &hold, sizeof hold) == 0)
      return TRUE;
  return FALSE;
}

static void
compare_sheets (const KpState *state, const KpState *fresh, int resource, int day)
{
  const KpProblem *problem = state->problem;
  const KpSheet *sheet = kp_state_sheet (state, resource, day);
  const KpSheet *wanted = kp_state_sheet (fresh, resource, day);
  gsize size = problem->words * sizeof (KpWord);

  g_assert_cmpint (sheet->n_holds, ==, wanted->n_holds);
  for (int i = 0; i < wanted->n_holds; i++)
    g_assert (lists_hold (sheet, wanted->holds[i]));
  for (KpTickSet set = 0; set < KP_N_TICK_SETS; set++)
    g_assert_cmpmem (kp_state_ticks (state, resource, day, set), size,
                     kp_state_ticks (fresh, resource, day, set), size);
  size = problem->span * sizeof (int);
  if (problem->resources[resource].counted)
    g_assert_cmpmem (kp_state_loads (state, resource, day), size,
                     kp_state_loads (fresh, resource, day), size);
}

static void
compare_diary (const KpState *state, const KpState *fresh, int patient, int day)
{
  int index = state->problem->patients[patient].day_base + day;
  int count = 0;

  KP_EACH_IN_DIARY (session, state, &state->diary[index])
    {
      g_assert_cmpint (state->at[session].day, ==, day);
      g_assert_cmpint (kp_session_course (state->problem, session)->patient, ==, patient);
      count++;
    }
  g_assert_cmpint (count, ==, fresh->diary[index].count);
  g_assert_cmpint (count, ==, state->diary[index].count);
}

void
kp_state_recount (const KpState *state)
{
  const KpProblem *problem = state->problem;
  KpMeter meter = kp_meter_start (0, 0, NULL);
  g_autoptr (KpState) fresh = kp_state_new (problem, &meter);
  gint64 shortfall = 0;
  gsize size;

  kp_state_load (fresh, state->at);
  g_assert_cmpint (state->worth.score, ==, fresh->worth.score);
  g_assert_cmpint (state->worth.kept, ==, fresh->worth.kept);
  g_assert_cmpint (state->n_placed, ==, fresh->n_placed);
  g_assert_cmpint (state->nearness, ==, fresh->nearness);
  for (const KpCourse *course = problem->courses; course < problem->courses + problem->n_courses;
       course++)
    shortfall += (gint64) kp_state_missing (fresh, course) * kp_state_missing (fresh, course);
  g_assert_cmpint (state->shortfall, ==, shortfall);
  size = problem->n_courses * sizeof (int);
  g_assert_cmpmem (state->placed, size, fresh->placed, size);
  size = problem->n_course_days * sizeof (int);
  g_assert_cmpmem (state->placed_on, size, fresh->placed_on, size);
  for (int p = 0; p < problem->n_patients; p++)
    for (int day = problem->patients[p].first_day; day < problem->patients[p].end_day; day++)
      compare_diary (state, fresh, p, day);
  for (int day = 0; day < problem->n_days; day++)
    for (int resource = 0; resource < problem->n_resources; resource++)
      compare_sheets (state, fresh, resource, day);
}
