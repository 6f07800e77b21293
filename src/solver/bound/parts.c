#include "solver/bound/parts.h"

#include "solver/bound/ceiling.h"
#include "solver/bound/sets.h"
#include "solver/prerequisites.h"

static int
compare_depths (gconstpointer a, gconstpointer b, gpointer courses)
{
  return ((KpCourse *) courses)[*(const int *) a].depth
         - ((KpCourse *) courses)[*(const int *) b].depth;
}

/* The earliest that a session of @course, fixed or new, could end. */
static gint64
find_first_end (const KpState *root, const KpCourse *course, gint64 not_before, int ceiling)
{
  const KpProblem *problem = root->problem;
  KpWord starts[KP_MAX_WORDS];
  gint64 first = KP_NEVER;

  for (int day = course->first_day; ceiling > 0 && day < course->end_day && first == KP_NEVER;
       day++)
    if (kp_ceiling_get_starts (root, course, day, not_before, starts))
      first = kp_problem_time (problem, day, kp_bits_next (starts, problem->words, 0));
  for (int i = 0; i < course->n_fixed; i++)
    {
      KpEdge edge = root->at[course->first_session + i];

      first = MIN (first, kp_problem_time (problem, edge.day, edge.start));
    }
  return first == KP_NEVER ? KP_NEVER : first + course->length;
}

static void
find_ceilings (KpParts *parts, const KpState *root, const int *by_depth)
{
  const KpProblem *problem = root->problem;
  g_autofree gint64 *first_ends = g_new0 (gint64, problem->n_courses + 1);

  for (int i = 0; i < problem->n_courses; i++)
    {
      int c = by_depth[i];
      const KpCourse *course = &problem->courses[c];

      parts->ceiling[c] = kp_state_missing (root, course);
      if (problem->partial || kp_meter_stopped (root->meter))
        continue;
      parts->not_before[c] = kp_prerequisites_met_given (problem, course, first_ends);
      parts->ceiling[c] =
          kp_ceiling_from_day (root, course, course->first_day, parts->not_before[c]);
      if (course->needed)
        first_ends[c] = find_first_end (root, course, parts->not_before[c], parts->ceiling[c]);
    }
}

/* Patients are numbered after the resources. */
static void
join_offer (int *sets, GHashTable *joined, const KpOffer *offer, int patient)
{
  if (offer == NULL || offer->n_resources == 0)
    return;
  kp_sets_join (sets, offer->resources[0], patient);
  if (offer->n_resources > 1 && g_hash_table_add (joined, offer->resources))
    for (int i = 1; i < offer->n_resources; i++)
      kp_sets_join (sets, offer->resources[0], offer->resources[i]);
}

/* Returns the part of each patient who has one. */
static int *
number_parts (KpParts *parts, const KpProblem *problem)
{
  int count = problem->n_resources + problem->n_patients;
  g_autofree int *sets = kp_sets_new (count);
  g_autofree int *numbers = g_new0 (int, count + 1); /* from 1 */
  g_autoptr (GHashTable) joined = g_hash_table_new (NULL, NULL);
  int *part_of = g_new0 (int, problem->n_patients + 1);

  for (int c = 0; c < problem->n_courses; c++)
    if (parts->ceiling[c] > 0)
      {
        const KpCourse *course = &problem->courses[c];

        join_offer (sets, joined, course->rooms, problem->n_resources + course->patient);
        join_offer (sets, joined, course->staff, problem->n_resources + course->patient);
      }
  for (int c = 0; c < problem->n_courses; c++)
    if (parts->ceiling[c] > 0)
      {
        int patient = problem->courses[c].patient;
        int *number = &numbers[kp_sets_find (sets, problem->n_resources + patient)];

        if (*number == 0)
          *number = ++parts->n_parts;
        part_of[patient] = *number - 1;
      }
  return part_of;
}

static void
add_course (KpPart *part, const KpCourse *course, int index, int ceiling)
{
  part->courses[part->n_courses++] = index;
  part->n_sessions += ceiling;
  part->n_homes += MIN (course->n_homes, ceiling);
  part->bound += (gint64) ceiling * course->priority;
  part->unit = kp_greatest_common_divisor (part->unit, course->priority);
}

KpParts *
kp_parts_new (const KpState *root)
{
  const KpProblem *problem = root->problem;
  KpParts *parts = g_new0 (KpParts, 1);
  g_autofree int *by_depth = g_new (int, problem->n_courses + 1);
  g_autofree int *part_of = NULL;
  int *next;

  for (int c = 0; c < problem->n_courses; c++)
    by_depth[c] = c;
  g_qsort_with_data (by_depth, problem->n_courses, sizeof (int), compare_depths, problem->courses);
  parts->fixed_score = root->worth.score;
  parts->ceiling = g_new0 (int, problem->n_courses + 1);
  parts->not_before = g_new0 (gint64, problem->n_courses + 1);
  find_ceilings (parts, root, by_depth);

  part_of = number_parts (parts, problem);
  parts->parts = g_new0 (KpPart, parts->n_parts + 1);
  for (int c = 0; c < problem->n_courses; c++)
    parts->parts[part_of[problem->courses[c].patient]].n_courses += parts->ceiling[c] > 0;
  next = parts->courses = g_new (int, problem->n_courses + 1);
  for (int i = 0; i < parts->n_parts; i++)
    {
      parts->parts[i].courses = next;
      next += parts->parts[i].n_courses;
      parts->parts[i].n_courses = 0;
    }
  for (int i = 0; i < problem->n_courses; i++)
    {
      int c = by_depth[i];

      if (parts->ceiling[c] > 0)
        add_course (&parts->parts[part_of[problem->courses[c].patient]], &problem->courses[c], c,
                    parts->ceiling[c]);
    }
  return parts;
}

void
kp_parts_free (KpParts *parts)
{
  g_free (parts->parts);
  g_free (parts->ceiling);
  g_free (parts->not_before);
  g_free (parts->courses);
  g_free (parts);
}

gint64
kp_parts_sum_ceilings (const KpParts *parts, const KpProblem *problem)
{
  gint64 most = parts->fixed_score;

  for (int c = 0; c < problem->n_courses; c++)
    most += (gint64) parts->ceiling[c] * problem->courses[c].priority;
  return most;
}

KpWorth
kp_part_get_worth (const KpPart *part, const KpProblem *problem, const KpEdge *at)
{
  KpWorth worth = { 0 };

  for (int i = 0; i < part->n_courses; i++)
    {
      const KpCourse *course = &problem->courses[part->courses[i]];

      for (int s = course->n_fixed; s < course->n_sessions; s++)
        if (at[course->first_session + s].day != KP_NONE)
          {
            worth.score += course->priority;
            worth.kept += kp_course_is_home (course, at[course->first_session + s]);
          }
    }
  return worth;
}

void
kp_part_copy (const KpPart *part, const KpProblem *problem, KpEdge *to, const KpEdge *from)
{
  for (int i = 0; i < part->n_courses; i++)
    KP_EACH_SESSION (session, &problem->courses[part->courses[i]])
      to[session] = from[session];
}
