#include "solver/polish/discomfort.h"

#define OTHER_TIME 100
#define OTHER_THERAPIST 100
#define DAY_BEFORE_BEGINNING 15

/* Times the square of the days by which a pause is longer than prescribed, so that pauses even out.
 * The cap keeps a year's stay within an int. */
#define LONG_PAUSE 6
#define LONGEST_PAUSE_COUNTED 30

#define MINUTES_OF_WAITING_PER_POINT 8

static inline gboolean
comes_after (KpEdge a, KpEdge b)
{
  return a.day != b.day ? a.day > b.day : a.start > b.start;
}

/* Returns how many are placed. */
static int
list_in_order (const KpState *state, const KpCourse *course, KpEdge *edges)
{
  int count = 0, steps = 0;

  KP_EACH_SESSION (session, course)
    if (kp_state_is_placed (state, session))
      {
        int at = count++;

        for (; at > 0 && comes_after (edges[at - 1], state->at[session]); at--, steps++)
          edges[at] = edges[at - 1];
        edges[at] = state->at[session];
      }
  state->meter->work += 1 + (course->n_sessions + steps) / 8;
  return count;
}

int
kp_discomfort_of_course (const KpState *state, const KpCourse *course, KpEdge *scratch)
{
  const int *dates = state->problem->dates;
  int count = list_in_order (state, course, scratch);
  int cost;

  if (count == 0)
    return 0;
  cost = DAY_BEFORE_BEGINNING * MAX (scratch[0].day - course->first_day, 0);
  for (int i = 1; i < count; i++)
    {
      int pause = dates[scratch[i].day] - dates[scratch[i - 1].day] - course->every;

      pause = CLAMP (pause, 0, LONGEST_PAUSE_COUNTED);
      cost += LONG_PAUSE * pause * pause;
    }
  /* With two sessions a day, the morning's is compared with the next morning's. */
  for (int i = course->per_day; i < count; i++)
    {
      KpEdge earlier = scratch[i - course->per_day];

      cost += OTHER_TIME * (scratch[i].start != earlier.start)
              + OTHER_THERAPIST * (scratch[i].staff != earlier.staff);
    }
  return cost;
}

int
kp_discomfort_of_day (const KpState *state, const KpCourse *course, int day)
{
  int first = G_MAXINT, last = 0, busy = 0;

  state->meter->work++;
  KP_EACH_IN_DIARY (session, state, kp_state_diary (state, course, day))
    {
      int length = kp_session_course (state->problem, session)->length;

      first = MIN (first, state->at[session].start);
      last = MAX (last, state->at[session].start + length);
      busy += length;
    }
  return busy == 0 ? 0
                   : (last - first - busy) * state->problem->tick / MINUTES_OF_WAITING_PER_POINT;
}

void
kp_discomfort_init (KpDiscomfort *discomfort, const KpState *state)
{
  const KpProblem *problem = state->problem;
  int most_sessions = 1;

  for (int c = 0; c < problem->n_courses; c++)
    most_sessions = MAX (most_sessions, problem->courses[c].n_sessions);
  *discomfort = (KpDiscomfort){
    .of_course = g_new (int, problem->n_courses + 1),
    .of_day = g_new0 (int, problem->n_patient_days + 1),
    .scratch = g_new (KpEdge, most_sessions),
  };
  for (int c = 0; c < problem->n_courses; c++)
    {
      const KpCourse *course = &problem->courses[c];
      const KpProblemPatient *patient = &problem->patients[course->patient];

      discomfort->total += discomfort->of_course[c] =
          kp_discomfort_of_course (state, course, discomfort->scratch);
      for (int day = patient->first_day; c == patient->first_course && day < patient->end_day;
           day++)
        discomfort->total += discomfort->of_day[patient->day_base + day] =
            kp_discomfort_of_day (state, course, day);
    }
}

void
kp_discomfort_clear (KpDiscomfort *discomfort)
{
  g_free (discomfort->of_course);
  g_free (discomfort->of_day);
  g_free (discomfort->scratch);
}
