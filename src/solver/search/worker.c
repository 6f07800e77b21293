#include "solver/search/worker.h"

#include <math.h>

#define MOVE_WORK 4

static KpBag
new_bag (int size)
{
  return (KpBag){ g_new (int, size + 1), g_new0 (guint8, size + 1) };
}

static void
free_bag (KpBag *bag)
{
  g_free (bag->items);
  g_free (bag->listed);
}

static void
put (KpBag *bag, int item)
{
  if (!bag->listed[item])
    bag->items[bag->count++] = item;
  bag->listed[item] = TRUE;
}

static int
take_out (KpBag *bag, int position)
{
  int item = bag->items[position];

  bag->listed[item] = FALSE;
  bag->items[position] = bag->items[--bag->count];
  return item;
}

void
kp_worker_init (KpWorker *worker, const KpProblem *problem, guint64 seed, gboolean recount)
{
  worker->random.state = seed;
  worker->state = kp_state_new (problem, &worker->meter);
  worker->state->recount = recount;
  worker->quota = g_new0 (int, problem->n_courses + 1);
  kp_weights_init (&worker->weights, problem);
  worker->state->weights = worker->weights.now;
  worker->wanting = new_bag (problem->n_courses);
  worker->displaced = new_bag (problem->n_courses);
  worker->changed = new_bag (problem->n_sessions);
}

void
kp_worker_clear (KpWorker *worker)
{
  if (worker->state == NULL)
    return;
  kp_state_free (worker->state);
  g_free (worker->best.at);
  g_free (worker->quota);
  kp_weights_clear (&worker->weights);
  free_bag (&worker->wanting);
  free_bag (&worker->displaced);
  free_bag (&worker->changed);
}

static void
list_course (KpWorker *worker, int index)
{
  if (worker->state->placed[index] < worker->quota[index])
    put (&worker->wanting, index);
  if (worker->state->problem->n_homes > 0 && worker->state->problem->courses[index].n_homes > 0)
    put (&worker->displaced, index);
}

void
kp_worker_begin (KpWorker *worker)
{
  kp_schedule_take (&worker->best, worker->state);
  while (worker->changed.count > 0)
    take_out (&worker->changed, worker->changed.count - 1);
  for (int c = 0; c < worker->state->problem->n_courses; c++)
    list_course (worker, c);
  worker->meter.work += worker->state->problem->n_courses / 8;
}

static void
commit (KpWorker *worker)
{
  KpState *state = worker->state;

  for (int i = 0; i < state->journal_length; i++)
    {
      put (&worker->changed, state->journal[i].session);
      list_course (worker, state->problem->course_of[state->journal[i].session]);
    }
  kp_state_commit (state);
  if (!kp_worth_exceeds (state->worth, worker->best.worth))
    return;
  worker->best.worth = state->worth;
  while (worker->changed.count > 0)
    {
      int session = take_out (&worker->changed, worker->changed.count - 1);

      worker->best.at[session] = state->at[session];
    }
}

void
kp_worker_conclude (KpWorker *worker, gboolean keep)
{
  worker->meter.work += MOVE_WORK;
  if (keep)
    commit (worker);
  else
    kp_state_undo (worker->state, 0);
}

int
kp_worker_draw_slack (KpWorker *worker, double temperature)
{
  return (int) (-temperature * logf ((float) (1 - kp_random_unit (&worker->random))));
}

int
kp_worker_draw_wanting (KpWorker *worker)
{
  while (worker->wanting.count > 0)
    {
      int position = kp_random_below (&worker->random, worker->wanting.count);
      int course = worker->wanting.items[position];

      if (worker->state->placed[course] < worker->quota[course])
        return course;
      take_out (&worker->wanting, position);
    }
  return KP_NONE;
}

static gboolean
is_occupied (const KpState *state, const KpCourse *course, KpEdge home)
{
  KP_EACH_SESSION (session, course)
    if (kp_edge_equal (state->at[session], home))
      return TRUE;
  return FALSE;
}

gboolean
kp_worker_draw_vacant_home (KpWorker *worker, int *index, KpEdge *home)
{
  while (worker->displaced.count > 0)
    {
      int position = kp_random_below (&worker->random, worker->displaced.count);
      const KpCourse *course = &worker->state->problem->courses[worker->displaced.items[position]];
      int first = kp_random_below (&worker->random, course->n_homes);

      *index = worker->displaced.items[position];
      for (int i = 0; i < course->n_homes; i++)
        {
          *home = course->homes[(first + i) % course->n_homes];
          if (!is_occupied (worker->state, course, *home))
            return TRUE;
        }
      worker->meter.work += course->n_homes;
      take_out (&worker->displaced, position);
    }
  return FALSE;
}

gboolean
kp_worker_may_remove (const KpWorker *worker, int session)
{
  return kp_worker_day_offset (worker, worker->state->at[session].day) < worker->n_days
         && !kp_state_is_locked (worker->state, session);
}
