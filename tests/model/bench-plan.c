/* Opening, checking, editing and saving a large plan, beside a bare json-glib parse of its file. */

#include <json-glib/json-glib.h>
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

#include "files/plan-file.h"
#include "model/conflicts.h"

#define N_EDITS 200
#define N_PLACEMENTS 100000

/* Milliseconds of processor time since the last call. */
static double
lap (void)
{
  static clock_t last;
  clock_t before = last;

  last = clock ();
  return 1000.0 * (double) (last - before) / CLOCKS_PER_SEC;
}

static void
print_row (const char *what, double measured, const char *unit, double at_most)
{
  int decimals = measured < 0.1 ? 3 : measured < 10 ? 2 : 0;

  if (at_most > 0)
    printf ("%s\t%.*f %s\tat most %g\t%s\n", what, decimals, measured, unit, at_most,
            measured <= at_most ? "met" : "missed");
  else
    printf ("%s\t%.*f %s\t-\t-\n", what, decimals, measured, unit);
}

static KpAppointment *
spread (const KpPlan *plan, guint i, guint n)
{
  return plan->appointments->pdata[(guint64) i * plan->appointments->len / n];
}

static void
measure_edits (KpPlan *plan, double checking)
{
  guint valid = 0;

  kp_plan_get_conflicts (plan);
  lap ();
  for (guint i = 0; i < N_EDITS; i++)
    {
      KpAppointment *appointment = spread (plan, i, N_EDITS);

      kp_record_set (appointment, "start", KP_MOMENT (appointment->start + 1), NULL);
    }
  print_row ("Move an appointment and recheck, against checking all", lap () / N_EDITS / checking,
             "×", 0.05);

  for (guint i = 0; i < N_PLACEMENTS; i++)
    {
      KpAppointment *appointment = spread (plan, i, N_PLACEMENTS);
      KpPlacement at = kp_appointment_get_placement (appointment);

      valid += kp_placement_is_valid (&at, &appointment, 1);
    }
  print_row ("Try a placement", lap () * 1000 / N_PLACEMENTS, "µs", 0);
  g_assert (valid > 0);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (argc == 2 ? argv[1] : "");
  struct rusage usage;

  lap ();
  g_autoptr (KpPlan) plan = kp_plan_load (file, NULL, NULL, &error);
  double opening = lap ();

  if (plan == NULL || plan->appointments->len == 0)
    {
      g_printerr ("%s\n", error != NULL ? error->message : "The plan has no appointments.");
      return 2;
    }
  g_ptr_array_unref (kp_check_plan (plan));
  double checking = lap ();
  g_bytes_unref (kp_plan_to_bytes (plan));
  double writing = lap ();
  g_autoptr (KpPlan) copy = kp_plan_copy (plan);
  double copying = lap ();
  getrusage (RUSAGE_SELF, &usage);

  g_autoptr (JsonParser) parser = json_parser_new ();
  json_parser_load_from_file (parser, argv[1], NULL);
  double parsing = lap ();

  print_row ("Largest plan: open, check and write, against a bare json-glib parse",
             (opening + checking + writing) / parsing, "×", 1.5);
  print_row ("Largest plan: open", opening, "ms", 0);
  print_row ("Largest plan: check", checking, "ms", 0);
  print_row ("Largest plan: write", writing, "ms", 0);
  print_row ("Largest plan: copy for a thread", copying, "ms", 0);
  print_row ("Largest plan: peak memory, with a copy", (double) usage.ru_maxrss / 1024, "MB", 300);
  measure_edits (plan, checking);
  return 0;
}
