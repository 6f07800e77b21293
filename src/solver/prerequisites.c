#include "solver/prerequisites.h"

typedef gint64 (*FirstEndFunc) (gconstpointer data, int course);

/* Any course of a procedure will do, and every procedure is needed. */
static inline gint64
combine_needs (const KpProblem *problem, const KpCourse *course, FirstEndFunc get_first_end,
               gconstpointer data)
{
  gint64 met = KP_ANY_TIME, first_end = KP_NEVER;

  for (int i = 0; i < course->n_needs; i++)
    {
      gint64 end = get_first_end (data, course->needs[i]);

      first_end = MIN (first_end, end);
      if (kp_course_ends_need (problem, course, i))
        {
          met = MAX (met, first_end);
          first_end = KP_NEVER;
        }
    }
  return met;
}

static gint64
get_placed_end (gconstpointer data, int index)
{
  const KpState *state = data;
  const KpCourse *course = &state->problem->courses[index];
  gint64 first = KP_NEVER;

  KP_EACH_SESSION (session, course)
    {
      KpEdge edge = state->at[session];

      if (edge.day != KP_NONE)
        first =
            MIN (first, kp_problem_time (state->problem, edge.day, edge.start) + course->length);
    }
  state->meter->work++;
  return first;
}

static gint64
get_given_end (gconstpointer first_ends, int index)
{
  return ((const gint64 *) first_ends)[index];
}

gint64
kp_prerequisites_find_met (const KpState *state, const KpCourse *course)
{
  return combine_needs (state->problem, course, get_placed_end, state);
}

gint64
kp_prerequisites_met_given (const KpProblem *problem, const KpCourse *course,
                            const gint64 *first_ends)
{
  return combine_needs (problem, course, get_given_end, first_ends);
}

int
kp_prerequisites_find_orphan (const KpState *state, int patient)
{
  const KpProblem *problem = state->problem;
  int first = problem->patients[patient].first_course, end = problem->patients[patient].end_course;

  for (int c = first; c < end; c++)
    {
      const KpCourse *course = &problem->courses[c];
      gint64 met;

      if (course->n_needs == 0 || state->placed[c] == 0)
        continue;
      met = kp_prerequisites_find_met (state, course);
      KP_EACH_SESSION (session, course)
        {
          KpEdge edge = state->at[session];

          if (edge.day != KP_NONE && kp_problem_time (problem, edge.day, edge.start) < met
              && (problem->guarded[session] || !kp_session_is_fixed (problem, session)))
            return session;
        }
    }
  return KP_NONE;
}
