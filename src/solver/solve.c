#include "solver/solve.h"

#include "solver/run.h"
#include "solver/solution.h"
#include "solver/start.h"

/* Of a time limit, this share is kept back for the threads to finish in, up to so many seconds. */
#define RESERVE_SHARE 0.05
#define MOST_RESERVE 0.05

typedef struct
{
  const KpPlan *plan;
  const KpSolveOptions *options;
  KpProgressFunc progress;
  gpointer progress_data;
  gint64 began;
  KpMeter meter;
  KpStanding *standings;
  KpProblem *problem;
} Job;

G_DEFINE_QUARK (kp - solve - error - quark, kp_solve_error)

/* Makes the problem and the matching to start from. Each repeat fixes more appointments. */
static KpState *
prepare (Job *job, GError **error)
{
  gboolean repairing = job->options->existing == KP_EXISTING_REPAIR;

  for (;;)
    {
      g_autoptr (KpProblem) problem = kp_snapshot_chosen (
          job->plan, job->standings, job->options->from, job->options->chosen, &job->meter, error);
      g_autoptr (KpState) state = problem != NULL ? kp_state_new (problem, &job->meter) : NULL;

      if (problem == NULL)
        return NULL;
      if (kp_start_from_existing (state, job->standings))
        {
          if (!repairing)
            {
              job->problem = g_steal_pointer (&problem);
              return g_steal_pointer (&state);
            }
          kp_start_fix_kept (state, job->standings);
          repairing = FALSE;
        }
      kp_standings_guard (job->plan, job->standings);
    }
}

static KpSolveReport
make_report (const Job *job, const KpRun *run)
{
  const KpProblem *problem = run->problem;
  KpSolveReport report = {
    .requested = kp_progress_of (job->plan).requested,
    .score = run->best.worth.score,
    .bound = kp_run_get_bound (run),
    .optimal = kp_run_is_optimal (run),
    .priority = problem->n_courses > 0 ? problem->courses[0].priority : 1,
    .restricted = job->options->from > 0 || job->options->chosen != NULL,
    .seconds = (double) (g_get_monotonic_time () - job->began) / G_USEC_PER_SEC,
  };

  for (int session = 0; session < problem->n_sessions; session++)
    report.placed += run->best.at[session].day != KP_NONE;
  for (int c = 0; c < problem->n_courses; c++)
    {
      report.weighted |= problem->courses[c].priority != report.priority;
      report.fixed += problem->courses[c].n_fixed;
    }
  report.restricted |= report.fixed > 0;
  return report;
}

static void
tell_progress (const KpRun *run, gpointer data)
{
  const Job *job = data;
  KpSolveReport report = make_report (job, run);

  job->progress (&report, job->progress_data);
}

static KpSolution *
find_solution (Job *job, KpState *start)
{
  static void (*const algorithms[]) (KpRun *) = {
    [KP_ALGORITHM_AUTO] = kp_run_auto,
    [KP_ALGORITHM_EXACT] = kp_run_exact,
    [KP_ALGORITHM_PAPER] = kp_run_paper,
    [KP_ALGORITHM_EXHAUSTIVE] = kp_run_exhaustive,
  };
  g_autoptr (KpRun) run = kp_run_new (start, job->options);
  KpSolveReport report;

  kp_state_free (start);
  if (job->progress != NULL)
    {
      run->notify = tell_progress;
      run->notify_data = job;
    }
  kp_run_notify (run);
  if (!kp_meter_poll (run->meter))
    algorithms[job->options->algorithm](run);
  report = make_report (job, run);
  return kp_solution_new (job->plan, job->problem, run->best.at, &report,
                          job->options->existing == KP_EXISTING_DROP);
}

KpSolution *
kp_solve (KpPlan *plan, const KpSolveOptions *options, GCancellable *stop, KpProgressFunc progress,
          gpointer progress_data, GError **error)
{
  double seconds = options->time_limit - MIN (options->time_limit * RESERVE_SHARE, MOST_RESERVE);
  Job job = { plan,
              options,
              progress,
              progress_data,
              g_get_monotonic_time (),
              kp_meter_start (seconds, options->work_limit, stop) };
  g_autofree KpStanding *standings = job.standings = kp_standings_new (plan, options);
  KpState *start = prepare (&job, error);
  g_autoptr (KpSolution) solution = NULL;

  if (start == NULL)
    return NULL;
  solution = find_solution (&job, start);
  kp_problem_free (job.problem);
  return kp_solution_apply_checked (solution, plan, standings, error) ? g_steal_pointer (&solution)
                                                                      : NULL;
}
