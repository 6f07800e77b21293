#include "solver/problem.h"

#include "model/times.h"

void
kp_problem_free (KpProblem *problem)
{
  g_ptr_array_unref (problem->blocks);
  g_free (problem->sets);
  g_free (problem);
}

gpointer
kp_problem_alloc (KpProblem *problem, gsize count, gsize size)
{
  gpointer block = g_malloc0_n (MAX (count, 1), size);

  g_ptr_array_add (problem->blocks, block);
  return block;
}

int
kp_problem_find_day (const KpProblem *problem, int date)
{
  int low = 0, high = problem->n_days;

  while (low < high)
    {
      int middle = (low + high) / 2;

      if (problem->dates[middle] < date)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

gboolean
kp_problem_get_available (const KpProblem *problem, const KpCourse *course, int day, KpWord *starts)
{
  const KpProblemPatient *patient = &problem->patients[course->patient];
  KpMoment midnight = kp_moment (problem->dates[day], 0);
  int first = day == course->first_day ? course->first_start : course->earliest;
  int last = day == course->end_day - 1 ? course->last_start : course->latest;

  kp_bits_set_to_range (starts, problem->words, first, last + 1);
  for (int i = 0; i < patient->n_absences; i++)
    {
      const KpAbsence *away = &patient->absences[i];

      if (away->from < midnight + KP_DAY && away->to > midnight)
        kp_problem_remove_overlaps (problem, starts, course->minutes, away->from - midnight,
                                    away->to - midnight);
    }
  return kp_bits_any (starts, problem->words);
}

int
kp_offer_find (const KpOffer *offer, int resource)
{
  for (int i = 0; i < offer->n_resources; i++)
    if (offer->resources[i] == resource)
      return i;
  return KP_NONE;
}

static gboolean
offers (const KpProblem *problem, const KpOffer *offer, int resource, KpEdge edge)
{
  int position = kp_offer_find (offer, resource);

  return position != KP_NONE
         && kp_bits_test (kp_offer_starts (problem, offer, edge.day, position), edge.start);
}

gboolean
kp_problem_has_edge (const KpProblem *problem, const KpCourse *course, KpEdge edge)
{
  KpWord available[KP_MAX_WORDS];

  return edge.day >= course->first_day && edge.day < course->end_day
         && kp_problem_get_available (problem, course, edge.day, available)
         && kp_bits_test (available, edge.start) && offers (problem, course->rooms, edge.room, edge)
         && (course->staff == NULL ? edge.staff == KP_NONE
                                   : offers (problem, course->staff, edge.staff, edge));
}

void
kp_problem_forget_homes (KpProblem *problem)
{
  problem->n_homes = 0;
  for (int c = 0; c < problem->n_courses; c++)
    problem->courses[c].n_homes = problem->courses[c].n_formers = 0;
}
