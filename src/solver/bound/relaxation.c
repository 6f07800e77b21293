/* The patients' side of the relaxation. */

#include "solver/bound/relaxation.h"

#include "solver/bound/ceiling.h"
#include "solver/prerequisites.h"

/* A prerequisite's row has a term for every earlier day, and seldom binds after the first few. */
#define PREREQUISITE_DAYS 3
#define DEMAND_WORK 20

/* One patient's demands, as a table by course and day. */
typedef struct
{
  KpProgram *program;
  const KpState *root;
  const KpParts *parts;
  const KpProblemPatient *patient;
  int n_days;
  KpDemand *table; /* `most` is 0 where there is none */
} Demands;

static KpDemand *
demand_at (const Demands *demands, int course, int day)
{
  const KpProblemPatient *patient = demands->patient;

  return &demands->table[(course - patient->first_course) * demands->n_days + day
                         - patient->first_day];
}

static void
add_sessions (const Demands *demands, const KpDemand *demand, double factor)
{
  if (demand->most > 0)
    kp_program_add_term (demands->program, demand->column, factor);
}

/* A term that is at most 1, and 0 unless the course has a session on that day. */
static void
add_presence (const Demands *demands, const KpDemand *demand)
{
  add_sessions (demands, demand, 1.0 / MAX (demand->most, 1));
}

static void
add_columns (Demands *demands, int c, GArray *all)
{
  const KpCourse *course = &demands->root->problem->courses[c];
  KpWord starts[KP_MAX_WORDS];

  for (int day = course->first_day; day < course->end_day; day++)
    if (kp_edges_get_patient_starts (demands->root, course, day, demands->parts->not_before[c],
                                     starts))
      {
        KpDemand *demand = demand_at (demands, c, day);

        *demand = (KpDemand){ course, day, kp_ceiling_on_day (demands->root, course, day, starts) };
        demand->column = kp_program_add_column (demands->program, course->priority, demand->most);
        g_array_append_val (all, *demand);
      }
}

static void
add_course_rows (const Demands *demands, int c)
{
  const KpCourse *course = &demands->root->problem->courses[c];
  int every = MIN (course->every, course->end_day - course->first_day);

  for (int day = course->first_day; day < course->end_day; day++)
    add_sessions (demands, demand_at (demands, c, day), 1);
  kp_program_end_row (demands->program, demands->parts->ceiling[c]);

  for (int first = course->first_day; every > 1 && first + every <= course->end_day; first++)
    {
      for (int day = first; day < first + every; day++)
        add_presence (demands, demand_at (demands, c, day));
      kp_program_end_row (demands->program, 1);
    }
}

/* The needs at positions @first through @last are the courses of one procedure. */
static void
add_prerequisite_rows (const Demands *demands, int c, int first, int last)
{
  const KpProblem *problem = demands->root->problem;
  const KpCourse *course = &problem->courses[c];
  int end = MIN (course->end_day, course->first_day + PREREQUISITE_DAYS);

  for (int i = first; i <= last; i++)
    if (problem->courses[course->needs[i]].n_fixed > 0)
      return;
  for (int day = course->first_day; day < end; day++)
    {
      add_presence (demands, demand_at (demands, c, day));
      for (int i = first; i <= last; i++)
        for (int earlier = demands->patient->first_day; earlier <= day; earlier++)
          add_sessions (demands, demand_at (demands, course->needs[i], earlier), -1);
      kp_program_end_row (demands->program, 0);
    }
}

static void
add_apart_rows (const Demands *demands, int c)
{
  const KpCourse *courses = demands->root->problem->courses;

  for (int other = c + 1; other < demands->patient->end_course; other++)
    {
      const KpCourseLink *link = &courses[c].links[courses[other].role];

      if (!link->not_after || !link->not_before)
        continue;
      for (int day = courses[c].first_day; day < courses[c].end_day; day++)
        {
          add_presence (demands, demand_at (demands, c, day));
          add_presence (demands, demand_at (demands, other, day));
          kp_program_end_row (demands->program, 1);
        }
    }
}

/* The daily limit; and sessions with their rest do not overlap, so their sum fits in the day. */
static void
add_day_rows (const Demands *demands, int day)
{
  const KpProblemPatient *patient = demands->patient;
  const KpProblem *problem = demands->root->problem;
  int limit = patient->max_per_day - demands->root->diary[patient->day_base + day].count;
  int first = problem->span, end = 0;
  KpWord starts[KP_MAX_WORDS];

  for (int c = patient->first_course; c < patient->end_course; c++)
    add_sessions (demands, demand_at (demands, c, day), 1);
  kp_program_end_row (demands->program, MAX (limit, 0));

  for (int c = patient->first_course; c < patient->end_course; c++)
    if (demand_at (demands, c, day)->most > 0
        && kp_problem_get_available (problem, &problem->courses[c], day, starts))
      {
        int earliest = kp_bits_next (starts, problem->words, 0);
        int latest = kp_bits_last_before (starts, problem->words, problem->span);

        first = MIN (first, earliest);
        end = MAX (end, latest + problem->courses[c].spacing);
      }
  if (end <= first)
    return;
  for (int c = patient->first_course; c < patient->end_course; c++)
    add_sessions (demands, demand_at (demands, c, day),
                  (double) problem->courses[c].spacing / (end - first));
  kp_program_end_row (demands->program, 1);
}

/* Whether a session at any of @starts would, with its rest, take up one of @ticks. */
static gboolean
always_meets (const KpProblem *problem, const KpCourse *course, const KpWord *starts,
              const KpWord *ticks)
{
  KpWord meeting[KP_MAX_WORDS];

  kp_bits_widen (meeting, ticks, problem->words, course->spacing);
  return !kp_bits_and_not (meeting, starts, meeting, problem->words);
}

/* The fewest ticks that a session at any of @starts would meet, each as early as it can be. */
static int
find_rush_ticks (const KpProblem *problem, const KpCourse *course, const KpWord *starts,
                 KpWord *ticks)
{
  int count = 0;

  memset (ticks, 0, problem->words * sizeof (KpWord));
  for (int first = kp_bits_next (starts, problem->words, 0); first >= 0;
       first = kp_bits_next (starts, problem->words, first + course->spacing), count++)
    kp_bits_put (ticks, kp_bits_last_before (starts, problem->words, first + course->spacing),
                 TRUE);
  return count;
}

/* Where rooms open only briefly and all at once, a few ticks meet every session of several courses,
 * and the patient can have no more of those than there are such ticks. */
static void
add_rush_rows (const Demands *demands, int day)
{
  const KpProblem *problem = demands->root->problem;
  const KpCourse *courses = &problem->courses[demands->patient->first_course];
  int n = demands->patient->end_course - demands->patient->first_course, words = problem->words;
  g_autofree KpWord *starts = g_new0 (KpWord, (gsize) n * words);
  KpWord ticks[KP_MAX_WORDS];

  for (int i = 0; i < n; i++)
    if (demand_at (demands, demands->patient->first_course + i, day)->most > 0)
      kp_ceiling_get_starts (demands->root, &courses[i], day, KP_ANY_TIME, &starts[i * words]);
  for (int i = 0; i < n && kp_meter_spend (demands->root->meter, 1); i++)
    {
      int count = find_rush_ticks (problem, &courses[i], &starts[i * words], ticks);

      if (count == 0 || count >= MIN (n, demands->patient->max_per_day))
        continue;
      for (int j = 0; j < n; j++)
        if (always_meets (problem, &courses[j], &starts[j * words], ticks))
          add_sessions (demands, demand_at (demands, demands->patient->first_course + j, day), 1);
      kp_program_end_row (demands->program, count);
      demands->root->meter->work += n;
    }
}

static gboolean
add_patient (KpProgram *program, const KpState *root, const KpParts *parts,
             const KpProblemPatient *patient, GArray *all)
{
  const KpProblem *problem = root->problem;
  int n_days = patient->end_day - patient->first_day;
  g_autofree KpDemand *table =
      g_new0 (KpDemand, (gsize) n_days * (patient->end_course - patient->first_course));
  Demands demands = { program, root, parts, patient, n_days, table };

  for (int c = patient->first_course; c < patient->end_course; c++)
    if (parts->ceiling[c] > 0)
      add_columns (&demands, c, all);
  for (int c = patient->first_course; c < patient->end_course; c++)
    {
      const KpCourse *course = &problem->courses[c];

      if (parts->ceiling[c] == 0)
        continue;
      if (!kp_relaxation_may_grow (program, root->meter, DEMAND_WORK * n_days))
        return FALSE;
      add_course_rows (&demands, c);
      add_apart_rows (&demands, c);
      for (int first = 0, last = 0; last < course->n_needs; last++)
        if (kp_course_ends_need (problem, course, last))
          {
            add_prerequisite_rows (&demands, c, first, last);
            first = last + 1;
          }
    }
  for (int day = patient->first_day; day < patient->end_day; day++)
    {
      add_day_rows (&demands, day);
      add_rush_rows (&demands, day);
    }
  return TRUE;
}

KpProgram *
kp_relaxation_new (const KpState *root, const KpParts *parts, const KpPart *part)
{
  g_autoptr (KpProgram) program = kp_program_new ();
  g_autoptr (GArray) demands = g_array_new (FALSE, FALSE, sizeof (KpDemand));
  g_autoptr (GHashTable) added = g_hash_table_new (NULL, NULL);

  for (int i = 0; i < part->n_courses; i++)
    {
      KpProblemPatient *patient =
          &root->problem->patients[root->problem->courses[part->courses[i]].patient];

      if (g_hash_table_add (added, patient)
          && !add_patient (program, root, parts, patient, demands))
        return NULL;
    }
  return kp_relaxation_add_supply (program, root, parts, demands) ? g_steal_pointer (&program)
                                                                  : NULL;
}
