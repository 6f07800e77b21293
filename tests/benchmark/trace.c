/* Solves a plan and prints, as JSON, the score against time. The clock starts once the plan is
 * read, so the solver's set-up counts. */

#include "files/plan-file.h"
#include "solver/solve.h"

typedef struct
{
  gint64 began;
  gint64 goal; /* the score at which to stop; 0: none */
  gint64 score;
  GString *points;
  GCancellable *stop;
  double stop_after; /* seconds; 0: never */
  double stopped_at;
} Run;

static double
elapsed (const Run *run)
{
  return (double) (g_get_monotonic_time () - run->began) / G_USEC_PER_SEC;
}

static void
record (const KpSolveReport *so_far, gpointer user_data)
{
  Run *run = user_data;

  if (so_far->score <= run->score)
    return;
  g_string_append_printf (run->points, "%s[%.6f, %" G_GINT64_FORMAT ", %d]",
                          run->points->len > 0 ? ", " : "", elapsed (run), so_far->score,
                          so_far->placed);
  run->score = so_far->score;
  if (run->goal > 0 && run->score >= run->goal)
    g_cancellable_cancel (run->stop);
}

static gpointer
stop_later (gpointer user_data)
{
  Run *run = user_data;

  g_usleep ((gulong) (run->stop_after * G_USEC_PER_SEC));
  run->stopped_at = elapsed (run);
  g_cancellable_cancel (run->stop);
  return NULL;
}

static gboolean
find_algorithm (const char *name, KpAlgorithm *algorithm)
{
  static const char *const names[] = {
    [KP_ALGORITHM_AUTO] = "auto",
    [KP_ALGORITHM_EXACT] = "exact",
    [KP_ALGORITHM_PAPER] = "paper",
    [KP_ALGORITHM_EXHAUSTIVE] = "exhaustive",
  };

  for (*algorithm = 0; *algorithm < G_N_ELEMENTS (names); ++*algorithm)
    if (g_strcmp0 (name, names[*algorithm]) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
trace (const char *path, const KpSolveOptions *options, Run *run, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (KpPlan) plan = kp_plan_load (file, NULL, NULL, error);
  if (plan == NULL)
    return FALSE;

  run->began = g_get_monotonic_time ();
  GThread *stopper = run->stop_after > 0 ? g_thread_new ("stopper", stop_later, run) : NULL;
  g_autoptr (KpSolution) solution = kp_solve (plan, options, run->stop, record, run, error);
  double seconds = elapsed (run);
  if (solution != NULL)
    record (kp_solution_get_report (solution), run);
  g_clear_pointer (&stopper, g_thread_join);
  if (solution == NULL)
    return FALSE;

  const KpSolveReport *report = kp_solution_get_report (solution);
  g_print ("{\"seconds\": %.6f, \"stopped_at\": %.6f, \"requested\": %d, \"placed\": %d, "
           "\"score\": %" G_GINT64_FORMAT ", \"bound\": %" G_GINT64_FORMAT ", \"trace\": [%s]}\n",
           seconds, run->stopped_at, report->requested, report->placed, report->score,
           report->bound, run->points->str);
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GString) points = g_string_new (NULL);
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  g_autoptr (GOptionContext) context = g_option_context_new ("PLAN --algorithm NAME");
  g_autoptr (GError) error = NULL;
  g_autofree char *algorithm = NULL;
  Run run = { .points = points, .stop = stop };
  KpSolveOptions options = { .no_polish = TRUE };
  const GOptionEntry entries[] = {
    { "algorithm", 0, 0, G_OPTION_ARG_STRING, &algorithm, "As for kurplan-cli", "NAME" },
    { "time-limit", 0, 0, G_OPTION_ARG_DOUBLE, &options.time_limit, "Likewise", "SECONDS" },
    { "threads", 0, 0, G_OPTION_ARG_INT, &options.threads, "Likewise", "N" },
    { "seed", 0, 0, G_OPTION_ARG_INT64, &options.seed, "Likewise", "N" },
    { "goal", 0, 0, G_OPTION_ARG_INT64, &run.goal, "Stop at this score", "SCORE" },
    { "stop-after", 0, 0, G_OPTION_ARG_DOUBLE, &run.stop_after, "Press Stop then", "SECONDS" },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (context, entries, NULL);
  if (g_option_context_parse (context, &argc, &argv, &error) && argc == 2
      && find_algorithm (algorithm, &options.algorithm) && trace (argv[1], &options, &run, &error))
    return 0;
  g_printerr ("%s\n", error != NULL ? error->message : "Name one plan and an algorithm.");
  return 2;
}
