/* kurplan-cli solve */

#include "config.h"

#include <glib/gi18n.h>

#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "files/plan-file.h"
#include "model/check.h"
#include "solver/comfort.h"
#include "solver/solve.h"

#define MAX_THREADS 256

static const char *const algorithm_names[] = {
  [KP_ALGORITHM_AUTO] = "auto",
  [KP_ALGORITHM_EXACT] = "exact",
  [KP_ALGORITHM_PAPER] = "paper",
  [KP_ALGORITHM_EXHAUSTIVE] = "exhaustive",
  NULL,
};

typedef struct
{
  char *plan_path;
  char *output_path;
  KpSolveOptions options;
  gboolean as_json;
} Request;

static void
request_clear (Request *request)
{
  g_free (request->plan_path);
  g_free (request->output_path);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

static gboolean
parse_request (char **arguments, Request *request, GError **error)
{
  KpSolveOptions *options = &request->options;
  g_autofree char *algorithm = NULL;
  g_autofree char *time_limit = NULL;
  g_autofree char *threads = NULL;
  g_autofree char *seed = NULL;
  g_autofree char *from = NULL;
  gboolean keep = FALSE;
  gboolean fresh = FALSE;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &request->output_path,
      N_ ("Where to save the plan with its schedule"), N_ ("OUT") },
    { "algorithm", 0, 0, G_OPTION_ARG_STRING, &algorithm,
      /* Translators: keep the four names as they are. */
      N_ ("auto (the default), exact, paper or exhaustive"), N_ ("NAME") },
    { "time-limit", 0, 0, G_OPTION_ARG_STRING, &time_limit, N_ ("Stop solving after this long"),
      N_ ("SECONDS") },
    { "threads", 0, 0, G_OPTION_ARG_STRING, &threads,
      N_ ("How many threads to use; by default one for each core"), N_ ("N") },
    { "seed", 0, 0, G_OPTION_ARG_STRING, &seed, N_ ("Start the random choices from this number"),
      N_ ("N") },
    { "keep", 0, 0, G_OPTION_ARG_NONE, &keep, N_ ("Only add appointments; move none"), NULL },
    { "fresh", 0, 0, G_OPTION_ARG_NONE, &fresh, N_ ("Drop the unpinned appointments first"), NULL },
    { "from", 0, 0, G_OPTION_ARG_STRING, &from,
      N_ ("Leave all before this as it is, such as 2027-03-01T09:30"), N_ ("MOMENT") },
    { "no-polish", 0, 0, G_OPTION_ARG_NONE, &options->no_polish,
      N_ ("Stop as soon as the score is proven best"), NULL },
    { "json", 0, 0, G_OPTION_ARG_NONE, &request->as_json, N_ ("Print the result as JSON"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  int algorithm_index = KP_ALGORITHM_AUTO;
  guint64 n_threads = 0;

  request->plan_path = kp_cli_parse_arguments (
      arguments, _ ("PLAN -o OUT"),
      _ ("Places as many sessions as it can. Ctrl+C stops it and saves the best schedule so far."),
      entries, error);
  if (request->plan_path == NULL
      || !kp_cli_parse_choice ("--algorithm", algorithm, algorithm_names, &algorithm_index, error)
      || !kp_cli_parse_seconds ("--time-limit", time_limit, &options->time_limit, error)
      || !kp_cli_parse_number ("--threads", threads, 1, MAX_THREADS, &n_threads, error)
      || !kp_cli_parse_number ("--seed", seed, 0, G_MAXUINT64, &options->seed, error)
      || !kp_cli_parse_moment ("--from", from, &options->from, error))
    return FALSE;
  if (keep && fresh)
    {
      g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                   _ ("--keep and --fresh cannot be used together."));
      return FALSE;
    }

  options->algorithm = algorithm_index;
  options->threads = n_threads;
  options->existing = keep ? KP_EXISTING_KEEP : fresh ? KP_EXISTING_DROP : KP_EXISTING_MOVE;
  return kp_cli_check_output (request->output_path, error);
}

static void
show_progress (const KpSolveReport *so_far, gpointer user_data)
{
  kp_cli_show_progress (ngettext ("%d of %d session placed. Ctrl+C stops and saves.",
                                  "%d of %d sessions placed. Ctrl+C stops and saves.",
                                  so_far->requested),
                        so_far->placed, so_far->requested);
}

static void
add_comfort (JsonBuilder *json, const KpPlan *plan)
{
  KpComfort comfort = kp_comfort_measure (plan);

  json_builder_begin_object (json_builder_set_member_name (json, "comfort"));
  kp_cli_add_int (json, "shortfall_squares", comfort.shortfall_squares);
  kp_cli_add_int (json, "repeats", comfort.repeats);
  kp_cli_add_int (json, "repeats_at_same_time", comfort.repeats_at_same_time);
  kp_cli_add_int (json, "staffed_repeats", comfort.staffed_repeats);
  kp_cli_add_int (json, "repeats_with_same_staff", comfort.repeats_with_same_staff);
  kp_cli_add_int (json, "waiting_minutes", comfort.waiting_minutes);
  json_builder_end_object (json);
}

static void
print_json (const KpPlan *plan, const KpSolveReport *report, gboolean interrupted)
{
  g_autoptr (JsonBuilder) json = json_builder_begin_object (json_builder_new ());

  kp_cli_add_int (json, "requested", report->requested);
  kp_cli_add_int (json, "placed", report->placed);
  kp_cli_add_int (json, "score", report->score);
  kp_cli_add_int (json, "bound", report->bound);
  kp_cli_add_boolean (json, "optimal", report->optimal);
  kp_cli_add_int (json, "added", report->added);
  kp_cli_add_int (json, "moved", report->moved);
  kp_cli_add_boolean (json, "interrupted", interrupted);
  json_builder_add_double_value (json_builder_set_member_name (json, "seconds"), report->seconds);
  add_comfort (json, plan);
  kp_cli_print_json (json_builder_end_object (json));
}

static void
print_text (const KpSolveReport *report, gboolean interrupted, const char *output_path)
{
  g_autofree char *bound = kp_solve_report_describe_bound (report);
  g_autofree char *name = kp_cli_dup_printable (output_path);

  if (interrupted)
    g_print ("%s\n", _ ("Stopped early; this is the best schedule found so far."));
  g_print (ngettext ("%d of %d session placed in %.2f s.\n",
                     "%d of %d sessions placed in %.2f s.\n", report->requested),
           report->placed, report->requested, report->seconds);
  if (report->placed < report->requested)
    g_print ("%s.\n", bound);
  if (report->moved > 0)
    g_print (ngettext ("%d appointment was moved or removed.\n",
                       "%d appointments were moved or removed.\n", report->moved),
             report->moved);
  g_print (_ ("Saved as %s\n"), name);
}

/* The solver's own appointments are checked already, but those it had to keep may break rules. */
static void
warn_of_conflicts (const KpPlan *plan)
{
  g_autoptr (GPtrArray) violations = kp_check_plan (plan);

  if (violations->len > 0)
    g_printerr (ngettext ("%u conflict remains among the appointments that could not be moved. "
                          "“kurplan-cli check” describes it.\n",
                          "%u conflicts remain among the appointments that could not be moved. "
                          "“kurplan-cli check” describes them.\n",
                          violations->len),
                violations->len);
}

KpExitStatus
kp_cli_solve (char **arguments, GError **error)
{
  g_auto (Request) request = { 0 };
  if (!parse_request (arguments, &request, error))
    return KP_EXIT_REFUSED;

  g_autoptr (GFile) input = g_file_new_for_path (request.plan_path);
  g_autoptr (GFile) output = g_file_new_for_path (request.output_path);
  g_autofree char *etag = NULL;
  /* Kept until the process ends, since freeing a large plan record by record only delays that. */
  static KpPlan *volatile plan;
  plan = kp_plan_load (input, &etag, NULL, error);
  if (plan == NULL)
    return KP_EXIT_REFUSED;

  GCancellable *interrupt = kp_cli_catch_interrupt ();
  kp_cli_show_progress ("%s", _ ("Solving. Ctrl+C stops and saves."));
  g_autoptr (KpSolution) solution =
      kp_solve (plan, &request.options, interrupt, show_progress, NULL, error);
  gboolean interrupted = g_cancellable_is_cancelled (interrupt);
  kp_cli_clear_progress ();
  if (solution == NULL)
    {
      g_prefix_error (error, "%s: ", request.plan_path);
      return KP_EXIT_REFUSED;
    }

  /* Solving in place must not overwrite what someone saved meanwhile. */
  if (!kp_plan_save (plan, output, g_file_equal (input, output) ? etag : NULL, NULL, NULL, error))
    return KP_EXIT_REFUSED;

  const KpSolveReport *report = kp_solution_get_report (solution);
  if (request.as_json)
    print_json (plan, report, interrupted);
  else
    print_text (report, interrupted, request.output_path);
  if (report->fixed > 0)
    warn_of_conflicts (plan);
  return KP_EXIT_DONE;
}
