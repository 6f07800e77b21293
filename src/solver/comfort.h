/* How fair and comfortable a plan's schedule is, in figures that people can be shown. */

#pragma once

#include "model/plan.h"

/* A repeat is a session that has one of its course before it; with two sessions a day, the one at
 * the same place in the previous treatment day. */
typedef struct
{
  int short_courses;        /* prescriptions that lack a session */
  int empty_courses;        /* of those, the ones that have none */
  int most_missing;         /* from one prescription */
  gint64 shortfall_squares; /* the sum of the squares of what each lacks */
  int repeats;
  int repeats_at_same_time;
  int staffed_repeats;
  int repeats_with_same_staff;
  gint64 waiting_minutes; /* between a patient's sessions on one day, rests and meals included */
  int treatment_days;     /* summed over patients */
} KpComfort;

KpComfort kp_comfort_measure (const KpPlan *plan);
