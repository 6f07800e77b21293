/* What the stages of an explanation share. */

#pragma once

#include "solver/edges.h"
#include "solver/explain/explain.h"

/* The plan with some of its appointments fixed, and the others taken out. */
typedef struct
{
  KpProblem *problem;
  KpState *state;
  gint64 now; /* nothing can be placed earlier; on the scale of kp_problem_time() */
} KpSituation;

/* One reason for one course, before it is put into words. */
typedef struct
{
  KpReasonKind kind;
  KpPrescription *prescription;
  int sessions;
  KpProcedure *first, *then; /* of a rule */
  KpAppointment *obstacle;

  /* For a limit, the sessions that it leaves time for and the days that it leaves, of those before.
   * For a room or therapist, the days that are full, of those that could take a session. For a
   * rule, the free times that it rules out, of all; none if it never comes to that. */
  int most, part, whole;
} KpCourseFinding;

/* limits.c: appends to @findings what keeps up to @missing sessions of @course out of an empty
 * house, and returns how many it could have there beside its fixed ones. */
int kp_limits_find (const KpSituation *root, const KpCourse *course, KpPrescription *prescription,
                    int missing, GArray *findings);

/* obstacles.c: what is in the way of one more session of @course in the schedule as it is. A room
 * or therapist that is known to be overbooked is blamed even if a few times are free. */
KpCourseFinding kp_obstacles_find (const KpSituation *present, const GPtrArray *prescriptions,
                                   const KpCourse *course, gboolean rooms_overbooked,
                                   gboolean staff_overbooked);

/* words.c */
char *kp_finding_describe (const KpCourseFinding *finding);
char *kp_reason_make_title (const KpReason *reason);
char *kp_reason_make_figures (int wanted, int places);

/* The rooms, therapists or procedures that are to blame. */
GPtrArray *kp_finding_list_subjects (const KpCourseFinding *finding);

/* The starts on @day that some room, or some therapist, of @offer has in an empty house. */
static inline gboolean
kp_offer_get_any_starts (const KpProblem *problem, const KpOffer *offer, int day, KpWord *starts)
{
  memset (starts, 0, problem->words * sizeof (KpWord));
  for (int i = 0; i < offer->n_resources; i++)
    kp_bits_or (starts, kp_offer_starts (problem, offer, day, i), problem->words);
  return kp_bits_any (starts, problem->words);
}
