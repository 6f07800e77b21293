/* The one rule by which an edge appears, and by which removing a session can invalidate others. */

#pragma once

#include "solver/edges.h"

gint64 kp_prerequisites_find_met (const KpState *state, const KpCourse *course);

/* The time from which the course's prerequisites are met, or KP_NEVER. */
static inline gint64
kp_prerequisites_met (const KpState *state, const KpCourse *course)
{
  return course->n_needs == 0 ? KP_ANY_TIME : kp_prerequisites_find_met (state, course);
}

/* The same, if the first session of each course ended at its entry in @first_ends. */
gint64 kp_prerequisites_met_given (const KpProblem *problem, const KpCourse *course,
                                   const gint64 *first_ends);

/* Whether the course's need at @position is the last of its procedure. */
static inline gboolean
kp_course_ends_need (const KpProblem *problem, const KpCourse *course, int position)
{
  return position + 1 == course->n_needs
         || problem->courses[course->needs[position + 1]].procedure
                != problem->courses[course->needs[position]].procedure;
}

/* A session of @patient that comes before its prerequisites and must not, or KP_NONE. It is either
 * movable or guarded. */
int kp_prerequisites_find_orphan (const KpState *state, int patient);
