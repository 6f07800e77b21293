/* Line 4 of "what a better schedule is", as a cost. One change of a course's time costs 100. */

#pragma once

#include "solver/state.h"

/* @scratch has room for the course's sessions. */
int kp_discomfort_of_course (const KpState *state, const KpCourse *course, KpEdge *scratch);

/* The waiting of the course's patient on @day. */
int kp_discomfort_of_day (const KpState *state, const KpCourse *course, int day);

/* The cost of every course and patient's day. */
typedef struct
{
  int *of_course;
  int *of_day; /* as the state's diary */
  gint64 total;
  KpEdge *scratch;
} KpDiscomfort;

void kp_discomfort_init (KpDiscomfort *discomfort, const KpState *state);
void kp_discomfort_clear (KpDiscomfort *discomfort);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (KpDiscomfort, kp_discomfort_clear)
