#include "solver/run.h"

#include "solver/snapshot/snapshot.h"

#define MAX_THREADS 64

/* A thread has a state for improving and one for proving. */
static int
count_threads (const KpProblem *problem, const KpSolveOptions *options)
{
  gsize wanted = options->threads > 0 ? options->threads : g_get_num_processors ();
  gsize affordable = KP_SOLVER_MAX_BYTES / (2 * problem->state_bytes + 1);

  return (int) CLAMP (MIN (wanted, affordable), 1, MAX_THREADS);
}

KpRun *
kp_run_new (const KpState *start, const KpSolveOptions *options)
{
  KpRun *run = g_new0 (KpRun, 1);

  run->problem = start->problem;
  run->options = options;
  run->meter = start->meter;
  run->n_threads = count_threads (run->problem, options);
  run->root = kp_state_new (run->problem, run->meter);
  run->root->recount = options->recount;
  run->parts = kp_parts_new (run->root);
  kp_schedule_take (&run->best, start);
  return run;
}

void
kp_run_free (KpRun *run)
{
  kp_parts_free (run->parts);
  kp_state_free (run->root);
  g_free (run->best.at);
  g_free (run);
}

gboolean
kp_run_offer (KpRun *run, const KpEdge *at, KpWorth worth)
{
  if (!kp_worth_exceeds (worth, run->best.worth))
    return FALSE;
  memcpy (run->best.at, at, run->problem->n_sessions * sizeof (KpEdge));
  run->best.worth = worth;
  kp_run_notify (run);
  return TRUE;
}

void
kp_run_notify (const KpRun *run)
{
  if (run->notify != NULL)
    run->notify (run, run->notify_data);
}

gint64
kp_run_get_bound (const KpRun *run)
{
  gint64 bound = run->parts->fixed_score;

  for (int i = 0; i < run->parts->n_parts; i++)
    bound += run->parts->parts[i].bound;
  return bound;
}
