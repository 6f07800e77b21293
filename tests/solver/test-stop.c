/* Every stop point, reached by counted work; and runs that must end by themselves. */

#include "solver/run.h"
#include "solver/snapshot/snapshot.h"
#include "solving.h"

/* The most work between two looks at the meter, in a house of this size. */
#define MOST_OVERRUN 20000

static void
test_any_stop_gives_a_checked_schedule (void)
{
  g_autoptr (KpPlan) plan = kp_test_busy_house (1, 30);
  KpSolveReport full = kp_test_solve_copy (plan, (KpSolveOptions){ .work_limit = 2000000 }, NULL);

  for (gint64 work = 1; work < 600000; work += 1 + work / 3)
    for (KpAlgorithm algorithm = 0; algorithm < KP_TEST_ALGORITHMS; algorithm++)
      {
        KpSolveOptions options = { algorithm, .work_limit = work, .threads = 1 + work % 2 };

        g_assert_cmpint (kp_test_solve_copy (plan, options, NULL).bound, >=, full.score);
      }
}

static void
test_every_phase_stops_soon (void)
{
  static void (*const algorithms[]) (KpRun *) = { kp_run_auto, kp_run_exact, kp_run_paper,
                                                  kp_run_exhaustive, kp_run_polish };
  g_autoptr (KpPlan) plan = kp_test_busy_house (1, 0);
  int n_partial = 0;

  for (gint64 work = 1; work < 2000000; work += 1 + work / 2)
    for (guint i = 0; i < G_N_ELEMENTS (algorithms); i++)
      {
        KpMeter meter = kp_meter_start (0, work, NULL);
        g_autoptr (KpProblem) problem = kp_snapshot (plan, NULL, 0, &meter, NULL);
        g_autoptr (KpState) start = kp_state_new (problem, &meter);
        g_autoptr (KpRun) run =
            kp_run_new (start, &(const KpSolveOptions){ .work_limit = work, .threads = 2 });

        algorithms[i](run);
        n_partial += problem->partial;
        g_assert_cmpint (meter.work, <, work + MOST_OVERRUN);
      }
  g_assert_cmpint (n_partial, >, 0);
}

static void
test_stop_in_set_up_loses_nothing (void)
{
  g_autoptr (KpPlan) plan = kp_test_busy_house (2, 0);
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  int placed = kp_test_solve (plan, (KpSolveOptions){ .work_limit = 100000 }).placed;
  g_autoptr (KpSolution) solution = NULL;

  g_cancellable_cancel (stop);
  solution = kp_solve (plan, &(KpSolveOptions){ 0 }, stop, NULL, NULL, NULL);
  g_assert_cmpint (placed, >, 20);
  g_assert_cmpint (kp_solution_get_report (solution)->placed, ==, placed);
  g_assert_cmpint (kp_solution_get_report (solution)->moved, ==, 0);
  g_assert_false (kp_solution_get_report (solution)->optimal);
}

static void
test_time_limit_stops (void)
{
  g_autoptr (KpPlan) plan = kp_test_busy_house (1, 0);

  g_assert_false (
      kp_test_solve (plan, (KpSolveOptions){ KP_ALGORITHM_EXHAUSTIVE, .time_limit = 0.05 })
          .optimal);
}

static void
test_nothing_to_do (void)
{
  static const char *const plans[] = {
    "'title': 'Empty'",
    "'procedures': [{'id': 'mud', 'name': 'Mud', 'minutes': 30}],"
    "'patients': [{'id': 'a', 'name': 'Ann', 'arrival': '2027-03-01', 'departure': '2027-12-01',"
    "              'prescriptions': [{'id': 'a-mud', 'procedure': 'mud', 'sessions': 1000}]}]",
    "'procedures': [{'id': 'mud', 'name': 'Mud', 'minutes': 30}],"
    "'rooms': [{'id': 'pit', 'name': 'Pit', 'procedures': ['mud'], 'hours': []}],"
    "'patients': [{'id': 'a', 'name': 'Ann', 'arrival': '2027-03-01', 'departure': '2027-03-01',"
    "              'prescriptions': [{'id': 'a-mud', 'procedure': 'mud'}]}],"
    "'appointments': [{'prescription': 'a-mud', 'room': 'pit', 'start': '2027-04-01T23:59',"
    "                  'pinned': true}]",
  };

  for (guint i = 0; i < G_N_ELEMENTS (plans); i++)
    for (KpAlgorithm algorithm = 0; algorithm < KP_TEST_ALGORITHMS; algorithm++)
      {
        g_autoptr (KpPlan) plan = kp_test_plan (plans[i]);
        KpSolveReport report = kp_test_solve (plan, (KpSolveOptions){ algorithm });

        g_assert_true (report.optimal);
        g_assert_cmpint (report.added + report.moved, ==, 0);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/stop/checked-schedule", test_any_stop_gives_a_checked_schedule);
  g_test_add_func ("/stop/every-phase", test_every_phase_stops_soon);
  g_test_add_func ("/stop/in-set-up", test_stop_in_set_up_loses_nothing);
  g_test_add_func ("/stop/time-limit", test_time_limit_stops);
  g_test_add_func ("/stop/nothing-to-do", test_nothing_to_do);
  return g_test_run ();
}
