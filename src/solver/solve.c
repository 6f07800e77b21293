#include "solver/solve.h"

#include <math.h>

#include "solver/run.h"
#include "solver/solution.h"
#include "solver/start.h"

/* Of a time limit, this share is kept back for the threads to finish in, up to so many seconds. */
#define RESERVE_SHARE 0.05
#define MOST_RESERVE 0.05

/* Of a limit, what lines 1 and 2 may use when polishing is to follow. */
#define SEARCH_SHARE 0.75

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
  gboolean polishing;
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
      g_autoptr (KpState) state = NULL;

      if (problem == NULL)
        return NULL;
      if (job->polishing)
        kp_problem_forget_homes (problem);
      state = kp_state_new (problem, &job->meter);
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

static double
get_seconds (const Job *job)
{
  return (double) (g_get_monotonic_time () - job->began) / G_USEC_PER_SEC;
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
    .seconds = get_seconds (job),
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

/* The clock of a job that has @share of the limits. */
static KpMeter
start_meter (const KpSolveOptions *options, double share, GCancellable *stop)
{
  double seconds = options->time_limit - MIN (options->time_limit * RESERVE_SHARE, MOST_RESERVE);

  return kp_meter_start (share * seconds, (gint64) ceil (share * (double) options->work_limit),
                         stop);
}

static KpSolution *
search (Job *job, KpPlan *plan, GError **error)
{
  g_autofree KpStanding *standings = job->standings = kp_standings_new (plan, job->options);
  KpState *start = prepare (job, error);
  g_autoptr (KpSolution) solution = NULL;

  if (start == NULL)
    return NULL;
  solution = find_solution (job, start);
  kp_problem_free (job->problem);
  return kp_solution_apply_checked (solution, plan, standings, error) ? g_steal_pointer (&solution)
                                                                      : NULL;
}

static gboolean
may_polish (const KpSolveOptions *options, const KpSolution *solution)
{
  return kp_algorithm_polishes (options->algorithm)
         && kp_solution_count_settled (solution) < kp_solution_get_report (solution)->placed;
}

static gboolean
polish (Job job, KpPlan *plan, KpSolution *sequel, GError **error)
{
  KpSolveOptions options = *job.options;
  g_autofree KpStanding *standings = NULL;

  gboolean polished = FALSE;
  KpState *start;

  if (!may_polish (&options, sequel) || kp_meter_poll (&job.meter))
    return TRUE;
  options.existing = KP_EXISTING_MOVE;
  job.options = &options;
  job.polishing = TRUE;
  job.standings = standings = kp_standings_new (plan, &options);
  for (int i = 0; i < kp_solution_count_settled (sequel); i++)
    standings[i] = KP_STANDING_FIXED;
  kp_standings_guard (plan, standings);
  start = prepare (&job, error);
  if (start == NULL)
    return FALSE;
  if (!kp_meter_poll (&job.meter))
    {
      g_autoptr (KpRun) run = kp_run_new (start, &options);
      KpSolveReport report;

      kp_run_polish (run);
      report = make_report (&job, run);
      polished = report.score >= kp_solution_get_report (sequel)->score;
      if (polished)
        kp_solution_fill_sequel (sequel, plan, job.problem, run->best.at, &report);
    }

  kp_state_free (start);
  kp_problem_free (job.problem);
  return !polished || kp_solution_apply_checked (sequel, plan, standings, error);
}

gboolean
kp_polish (KpPlan *plan, KpSolution *sequel, const KpSolveOptions *options, GCancellable *stop,
           GError **error)
{
  double earlier = kp_solution_get_report (sequel)->seconds;

  return polish ((Job){ plan, options,
                        .began = g_get_monotonic_time () - (gint64) (earlier * G_USEC_PER_SEC),
                        .meter = start_meter (options, 1, stop) },
                 plan, sequel, error);
}

KpSolution *
kp_solve (KpPlan *plan, const KpSolveOptions *options, GCancellable *stop, KpProgressFunc progress,
          gpointer progress_data, GError **error)
{
  gboolean polishes = !options->no_polish && kp_algorithm_polishes (options->algorithm);
  KpMeter whole = start_meter (options, 1, stop);
  Job job = { plan,
              options,
              progress,
              progress_data,
              g_get_monotonic_time (),
              start_meter (options, polishes ? SEARCH_SHARE : 1, stop) };
  g_autoptr (KpSolution) solution = NULL;
  gboolean sound;

  kp_solution_begin_step (plan);
  solution = search (&job, plan, error);
  sound = solution != NULL;
  if (sound && polishes)
    {
      KpSolution *sequel = kp_solution_new_sequel (solution, plan);

      whole.work = job.meter.work;
      job.meter = whole;
      sound = polish (job, plan, sequel, error);
      kp_solution_append (solution, sequel);
    }
  return kp_plan_finish (plan, sound) ? g_steal_pointer (&solution) : NULL;
}
