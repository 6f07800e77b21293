/* Adding one patient to a full house, as the window does it: from the request until the checked
 * schedule is in the plan. The arguments are two solved plans, of 300 and of 1,000 beds. */

#include "files/plan-file.h"
#include "solver/solve.h"

#define N_ARRIVALS 7
#define TARGET_MILLISECONDS 100
#define TARGET_RATIO 1.5

static void
on_solved (GObject *plan, GAsyncResult *result, gpointer done)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (KpSolution) solution = kp_solve_finish (KP_PLAN (plan), result, &error);

  if (solution == NULL || !kp_solution_apply (solution, KP_PLAN (plan), &error))
    g_error ("%s", error->message);
  *(gboolean *) done = TRUE;
}

/* The patient's appointments are taken out first, so that there is room for all of them. A search
 * that fails to place them all runs to its time limit, and counts as that. */
static double
time_arrival (KpPlan *plan, KpPatient *patient)
{
  KpAgenda agenda = kp_agenda_of (patient);
  gboolean done = FALSE;
  gint64 began;

  kp_records_remove ((gpointer *) agenda.pdata, agenda.len);
  began = g_get_monotonic_time ();
  kp_solve_async (plan, &(KpSolveOptions){ .no_polish = TRUE, .time_limit = 5 }, NULL, NULL, NULL,
                  on_solved, &done);
  while (!done)
    g_main_context_iteration (NULL, TRUE);
  return (double) (g_get_monotonic_time () - began) / 1000;
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
find_median (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (path);
  g_autoptr (KpPlan) plan = kp_plan_load (file, NULL, NULL, &error);
  double times[N_ARRIVALS];

  if (plan == NULL)
    g_error ("%s", error->message);
  for (guint i = 0; i < N_ARRIVALS; i++)
    times[i] = time_arrival (plan, plan->patients->pdata[i * plan->patients->len / N_ARRIVALS]);
  qsort (times, N_ARRIVALS, sizeof *times, compare_times);
  return times[N_ARRIVALS / 2];
}

int
main (int argc, char **argv)
{
  double small, large;

  if (argc != 3)
    {
      g_printerr ("Usage: bench-arrival PLAN LARGER-PLAN\n");
      return 2;
    }
  small = find_median (argv[1]);
  large = find_median (argv[2]);
  g_print ("Add one patient to 300 beds\t%.0f ms\t%d ms\t%s\n", small, TARGET_MILLISECONDS,
           small <= TARGET_MILLISECONDS ? "met" : "missed");
  g_print ("Add one patient to 1,000 beds\t%.0f ms\t-\t-\n", large);
  g_print ("Add one patient: 1,000 beds against 300\t%.1f x\t%.1f x\t%s\n", large / small,
           TARGET_RATIO, large / small <= TARGET_RATIO ? "met" : "missed");
  return 0;
}
