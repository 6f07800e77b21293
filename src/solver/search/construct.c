#include "solver/search/construct.h"

#include "solver/search/fit.h"

/* Courses are ranked in so many classes of urgency, and within one by their patient's load. */
#define URGENCIES 16

/* The share of its remaining days that a course needs. */
static int
get_urgency (const KpWorker *worker, int index, int day)
{
  const KpCourse *course = &worker->state->problem->courses[index];
  int missing = worker->quota[index] - worker->state->placed[index];
  int days = ((missing + course->per_day - 1) / course->per_day - 1) * course->every + 1;

  return course->needed ? URGENCIES - 1
                        : MIN (days * (URGENCIES - 2) / (course->end_day - day), URGENCIES - 2);
}

typedef struct
{
  const KpCourse *courses;
  const int *loads;
} Ranking;

static int
compare_courses (gconstpointer a_pointer, gconstpointer b_pointer, gpointer data)
{
  const Ranking *ranking = data;
  const KpCourse *a = &ranking->courses[*(const int *) a_pointer];
  const KpCourse *b = &ranking->courses[*(const int *) b_pointer];

  if (a->depth != b->depth)
    return a->depth - b->depth;
  if (a->priority != b->priority)
    return b->priority - a->priority;
  return ranking->loads[b->patient] - ranking->loads[a->patient];
}

/* Lists the courses that want sessions, and returns how many there are. */
static int
rank_courses (const KpWorker *worker, int *ranked)
{
  const KpProblem *problem = worker->state->problem;
  g_autofree int *loads = g_new0 (int, problem->n_patients + 1);
  int count = 0;

  for (int c = 0; c < problem->n_courses; c++)
    {
      const KpCourse *course = &problem->courses[c];
      int n_days = MAX (course->end_day - course->first_day, 1);

      loads[course->patient] += course->spacing * MIN (course->n_sessions, n_days) / n_days;
      if (kp_worker_wants (worker, course))
        ranked[count++] = c;
    }
  g_qsort_with_data (ranked, count, sizeof (int), compare_courses,
                     &(Ranking){ problem->courses, loads });
  return count;
}

static void
fill_day (KpWorker *worker, GArray *due, int day)
{
  for (guint i = 0; i < due->len && !kp_meter_stopped (&worker->meter); i++)
    {
      const KpCourse *course = &worker->state->problem->courses[g_array_index (due, int, i)];
      gint64 met = kp_prerequisites_met (worker->state, course);

      while (kp_worker_wants (worker, course)
             && kp_fit_on_day (worker, course, day, met, KP_FIT_EARLY))
        kp_state_commit (worker->state);
    }
  g_array_set_size (due, 0);
}

static gboolean
is_vacant (const KpState *state, const KpCourse *course, KpEdge former)
{
  KP_EACH_SESSION (session, course)
    if (state->at[session].day == former.day && state->at[session].start == former.start)
      return FALSE;
  return TRUE;
}

/* Patients hold cards, so displaced appointments have the first claim: on their time, and then on
 * their day. */
static void
rehouse (KpWorker *worker, const int *ranked, int count, KpFit fit)
{
  KpState *state = worker->state;

  for (int i = 0; i < count && !kp_meter_stopped (&worker->meter); i++)
    {
      const KpCourse *course = &state->problem->courses[ranked[i]];

      for (int f = 0; f < course->n_formers && kp_worker_wants (worker, course); f++)
        if (is_vacant (state, course, course->formers[f]))
          kp_fit_like (worker, course, course->formers[f], kp_prerequisites_met (state, course),
                       fit);
      kp_state_commit (state);
    }
}

void
kp_construct (KpWorker *worker)
{
  const KpProblem *problem = worker->state->problem;
  g_autofree int *ranked = g_new (int, problem->n_courses + 1);
  int count = rank_courses (worker, ranked);
  GArray *due[URGENCIES];

  rehouse (worker, ranked, count, KP_FIT_EXACT);
  rehouse (worker, ranked, count, KP_FIT_SNUG);
  for (int urgency = 0; urgency < URGENCIES; urgency++)
    due[urgency] = g_array_new (FALSE, FALSE, sizeof (int));
  for (int day = 0; day < problem->n_days && kp_meter_spend (&worker->meter, count / 16); day++)
    {
      for (int i = 0; i < count; i++)
        {
          const KpCourse *course = &problem->courses[ranked[i]];

          if (course->first_day <= day && day < course->end_day && kp_worker_wants (worker, course))
            g_array_append_val (due[get_urgency (worker, ranked[i], day)], ranked[i]);
        }
      for (int urgency = URGENCIES - 1; urgency >= 0; urgency--)
        fill_day (worker, due[urgency], day);
    }
  for (int urgency = 0; urgency < URGENCIES; urgency++)
    g_array_unref (due[urgency]);
}
