/* The rules between procedures, as tables for each patient's own courses. */

#include "solver/snapshot/builder.h"

/* Courses of one procedure and length play one role. Returns the first course of each. */
static GPtrArray *
assign_roles (KpProblem *problem, const KpProblemPatient *patient, GHashTable *roles)
{
  GPtrArray *players = g_ptr_array_new ();

  g_hash_table_remove_all (roles);
  for (int c = patient->first_course; c < patient->end_course; c++)
    {
      KpCourse *course = &problem->courses[c];
      gpointer key = GINT_TO_POINTER (course->procedure * (KP_DAY + 1) + course->minutes);
      const KpCourse *player = g_hash_table_lookup (roles, key);

      course->role = player != NULL ? player->role : (int) players->len;
      if (player == NULL)
        {
          g_hash_table_insert (roles, key, course);
          g_ptr_array_add (players, course);
        }
    }
  return players;
}

static int
compare_procedures (gconstpointer a, gconstpointer b, gpointer courses)
{
  return ((KpCourse *) courses)[*(const int *) a].procedure
         - ((KpCourse *) courses)[*(const int *) b].procedure;
}

/* @needed has a flag for each role. */
static gboolean
list_needs (KpBuilder *builder, KpCourse *course, const guint8 *needed)
{
  KpProblem *problem = builder->problem;
  const KpProblemPatient *patient = &problem->patients[course->patient];
  int *needs, count = 0;

  for (int c = patient->first_course; c < patient->end_course; c++)
    count += needed[problem->courses[c].role];
  if (!kp_builder_reserve (builder, count, sizeof (int)))
    return FALSE;
  problem->has_prerequisites = TRUE;
  course->needs = needs = kp_problem_alloc (problem, count, sizeof (int));
  for (int c = patient->first_course; c < patient->end_course; c++)
    if (needed[problem->courses[c].role])
      {
        needs[course->n_needs++] = c;
        problem->courses[c].needed = TRUE;
      }
  g_qsort_with_data (needs, count, sizeof (int), compare_procedures, problem->courses);
  return TRUE;
}

/* Prerequisites have no cycle, which the model sees to. */
static int
find_depth (KpProblem *problem, KpCourse *course)
{
  if (course->depth == 0)
    for (int i = 0; i < course->n_needs; i++)
      {
        int depth = find_depth (problem, &problem->courses[course->needs[i]]) + 1;

        course->depth = MAX (course->depth, depth);
      }
  return course->depth;
}

static gboolean
link_patient (KpBuilder *builder, const KpProblemPatient *patient, const GPtrArray *players)
{
  KpProblem *problem = builder->problem;
  gpointer *procedures = builder->plan->procedures->pdata;
  gsize n = players->len;
  g_autofree guint8 *needed = g_new0 (guint8, n * n + 1);
  KpCourseLink *links = kp_problem_alloc (problem, n * n, sizeof (KpCourseLink));

  KP_EACH (KpCourse, first, players)
    KP_EACH (KpCourse, then, players)
      {
        const KpProcedure *procedure = procedures[first->procedure];
        KpPairRules rules = kp_procedure_get_pair_rules (procedure, procedures[then->procedure]);
        KpCourseLink *forward = &links[first->role * n + then->role];
        KpCourseLink *backward = &links[then->role * n + first->role];

        forward->before = backward->after =
            kp_problem_ticks (problem, first->minutes + MAX (procedure->rest, rules.gap));
        forward->not_after = backward->not_before = rules.apart || rules.order;
        forward->apart = rules.apart;
        needed[then->role * n + first->role] = rules.prerequisite;
      }

  for (int c = patient->first_course; c < patient->end_course; c++)
    {
      KpCourse *course = &problem->courses[c];
      const guint8 *row = &needed[course->role * n];

      course->links = &links[course->role * n];
      if (memchr (row, TRUE, n) != NULL && !list_needs (builder, course, row))
        return FALSE;
    }
  for (int c = patient->first_course; c < patient->end_course; c++)
    find_depth (problem, &problem->courses[c]);
  return TRUE;
}

gboolean
kp_builder_link_courses (KpBuilder *builder)
{
  KpProblem *problem = builder->problem;
  g_autoptr (GHashTable) roles = g_hash_table_new (NULL, NULL);

  for (int p = 0; p < problem->n_patients; p++)
    {
      g_autoptr (GPtrArray) players = assign_roles (problem, &problem->patients[p], roles);

      if (!kp_builder_reserve (builder, (gsize) players->len * players->len, sizeof (KpCourseLink))
          || !link_patient (builder, &problem->patients[p], players))
        return FALSE;
    }
  return TRUE;
}
