/* One thread of the local search: its matching, what it may touch, and where it has work to do. */

#pragma once

#include "solver/prerequisites.h"
#include "solver/search/weights.h"

/* Numbers without repeats, to draw from. */
typedef struct
{
  int *items;
  guint8 *listed;
  int count;
} KpBag;

typedef struct
{
  KpMeter meter;
  KpRandom random;
  KpState *state;
  KpSchedule best; /* since the last kp_worker_begin() */

  /* It changes only the days from `first_day` on, `n_days` of them, wrapping round at the end. */
  int first_day, n_days;
  int *quota; /* by course: the most sessions that it may have */
  KpWeights weights;
  double temperature;
  double resequencing_share; /* of the work */
  gint64 resequenced;        /* the work that it has had */

  KpBag wanting;   /* courses below their quota, and some that were */
  KpBag displaced; /* courses with a vacant home, likewise */
  KpBag changed;   /* sessions whose edge may not be that in `best` */
} KpWorker;

void kp_worker_init (KpWorker *worker, const KpProblem *problem, guint64 seed, gboolean recount);
void kp_worker_clear (KpWorker *worker);

/* Call after loading the state or changing the quotas. */
void kp_worker_begin (KpWorker *worker);

/* Keeps the move in the state's journal, or takes it back. */
void kp_worker_conclude (KpWorker *worker, gboolean keep);

/* What a move may lose by Metropolis's rule. Drawn before the move, it lets a hopeless one be given
 * up early. */
int kp_worker_draw_slack (KpWorker *worker, double temperature);

/* KP_NONE if there is no such course. */
int kp_worker_draw_wanting (KpWorker *worker);

/* A course, and a home of it that none of its sessions is in. */
gboolean kp_worker_draw_vacant_home (KpWorker *worker, int *index, KpEdge *home);

gboolean kp_worker_may_remove (const KpWorker *worker, int session);

static inline int
kp_worker_day_offset (const KpWorker *worker, int day)
{
  int offset = day - worker->first_day;

  return offset < 0 ? offset + worker->state->problem->n_days : offset;
}

/* The worker before this one sees these days as they were. So that what it adds stays valid,
 * nothing is added here within a course's reach of its days. */
static inline gboolean
kp_worker_may_enter (const KpWorker *worker, const KpCourse *course, int day)
{
  const KpProblem *problem = worker->state->problem;
  int offset = kp_worker_day_offset (worker, day);

  return offset < worker->n_days
         && (offset >= day || offset >= MAX (course->every - 1, problem->reach_days));
}

static inline int
kp_worker_weight (const KpWorker *worker, const KpCourse *course)
{
  return worker->weights.now[kp_course_index (worker->state->problem, course)];
}

static inline gboolean
kp_worker_wants (const KpWorker *worker, const KpCourse *course)
{
  int index = kp_course_index (worker->state->problem, course);

  return worker->state->placed[index] < worker->quota[index];
}
