#include "solver/start.h"

#include "solver/prerequisites.h"

/* Supporters first; then whatever is worth more; then the earlier. */
static int
compare_claims (gconstpointer a_pointer, gconstpointer b_pointer, gpointer data)
{
  const KpProblem *problem = data;
  const KpExistingAppointment *a = *(gconstpointer const *) a_pointer;
  const KpExistingAppointment *b = *(gconstpointer const *) b_pointer;
  const KpCourse *course_a = &problem->courses[a->course], *course_b = &problem->courses[b->course];

  if (a->standing != b->standing)
    return (int) b->standing - (int) a->standing;
  if (course_a->depth != course_b->depth)
    return course_a->depth - course_b->depth;
  if (course_a->priority != course_b->priority)
    return course_b->priority - course_a->priority;
  return a->edge.day != b->edge.day ? a->edge.day - b->edge.day : a->edge.start - b->edge.start;
}

static void
place_earliest (KpState *state, const KpCourse *course)
{
  gint64 met = kp_prerequisites_met (state, course);
  KpEdgeCursor cursor = kp_edge_cursor_at_day (course->first_day);
  KpEdge first = KP_NO_EDGE;

  while (kp_edge_cursor_next (&cursor, state, course, met)
         && (first.day == KP_NONE || cursor.edge.day == first.day))
    if (first.day == KP_NONE || cursor.edge.start < first.start)
      first = cursor.edge;
  if (first.day != KP_NONE)
    kp_state_add (state, course, first);
}

static void
place_claim (KpState *state, const KpExistingAppointment *existing)
{
  const KpProblem *problem = state->problem;
  const KpCourse *course = &problem->courses[existing->course];
  KpEdge edge = existing->edge;

  if (kp_state_missing (state, course) == 0)
    return;
  if (edge.day != KP_NONE && kp_edge_is_free (state, course, edge)
      && kp_problem_time (problem, edge.day, edge.start) >= kp_prerequisites_met (state, course))
    kp_state_add (state, course, edge);
  else if (existing->standing == KP_STANDING_SUPPORTING)
    place_earliest (state, course);
}

gboolean
kp_start_from_existing (KpState *state, KpStanding *standings)
{
  const KpProblem *problem = state->problem;
  g_autoptr (GPtrArray) claims = g_ptr_array_new ();
  gboolean supported = TRUE;

  for (int i = 0; i < problem->n_existing; i++)
    if (standings[i] == KP_STANDING_MOVABLE || standings[i] == KP_STANDING_SUPPORTING)
      g_ptr_array_add (claims, &problem->existing[i]);
  g_ptr_array_sort_with_data (claims, compare_claims, (gpointer) problem);
  KP_EACH (KpExistingAppointment, existing, claims)
    place_claim (state, existing);
  kp_state_commit (state);

  KP_EACH (KpExistingAppointment, existing, claims)
    if (existing->standing == KP_STANDING_SUPPORTING
        && kp_prerequisites_find_orphan (state, problem->courses[existing->course].patient)
               != KP_NONE)
      {
        standings[existing - problem->existing] = KP_STANDING_FIXED;
        supported = FALSE;
      }
  return supported;
}

void
kp_start_fix_kept (const KpState *state, KpStanding *standings)
{
  const KpProblem *problem = state->problem;
  g_autofree guint8 *taken = g_new0 (guint8, problem->n_sessions + 1);

  for (int i = 0; i < problem->n_existing; i++)
    {
      const KpExistingAppointment *existing = &problem->existing[i];

      if (existing->standing >= KP_STANDING_FIXED || existing->edge.day == KP_NONE)
        continue;
      KP_EACH_SESSION (session, &problem->courses[existing->course])
        if (!taken[session] && !kp_session_is_fixed (problem, session)
            && kp_edge_equal (state->at[session], existing->edge))
          {
            taken[session] = TRUE;
            standings[i] = KP_STANDING_FIXED;
            break;
          }
    }
}
