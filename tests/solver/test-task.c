/* Solving in the background, and the checker as the last word. */

#include "solver/solution.h"
#include "solving.h"

typedef struct
{
  GCancellable *stop;
  KpSolution *solution;
  int placed;
} Watch;

static void
stop_at_first_schedule (const KpSolveReport *so_far, gpointer data)
{
  Watch *watch = data;

  g_assert_true (g_main_context_is_owner (NULL));
  g_assert_null (watch->solution);
  watch->placed = so_far->placed;
  if (so_far->placed > 0)
    g_cancellable_cancel (watch->stop);
}

static void
on_solved (GObject *plan, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;

  ((Watch *) data)->solution = kp_solve_finish (KP_PLAN (plan), result, &error);
  g_assert_no_error (error);
}

/* `exhaustive` would never end on this plan. */
static KpSolution *
solve_until_stopped (KpPlan *plan)
{
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  Watch watch = { stop };

  kp_solve_async (plan, &(KpSolveOptions){ KP_ALGORITHM_EXHAUSTIVE }, stop, stop_at_first_schedule,
                  &watch, on_solved, &watch);
  while (watch.solution == NULL)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpint (watch.placed, >, 0);
  return watch.solution;
}

static void
test_result_is_one_step (void)
{
  g_autoptr (KpPlan) plan = kp_test_busy_house (1, 0);
  g_autoptr (KpSolution) solution = solve_until_stopped (plan);

  g_assert_cmpuint (plan->appointments->len, ==, 0);
  g_assert_true (kp_solution_apply (solution, plan, NULL));
  g_assert_cmpint (plan->appointments->len, ==, kp_solution_get_report (solution)->placed);
  kp_test_assert_valid (plan);
  kp_plan_undo (plan);
  g_assert_cmpuint (plan->appointments->len, ==, 0);
}

static void
test_result_never_overwrites_an_edit (void)
{
  g_autoptr (KpPlan) plan = kp_test_busy_house (1, 0);
  g_autoptr (KpSolution) solution = solve_until_stopped (plan);
  g_autoptr (GError) error = NULL;

  kp_record_remove (plan->rooms->pdata[0]);
  g_assert_false (kp_solution_apply (solution, plan, &error));
  g_assert_error (error, KP_SOLVE_ERROR, KP_SOLVE_ERROR_STALE);
  g_assert_cmpuint (plan->appointments->len, ==, 0);
}

static void
expect_stale (GObject *plan, GAsyncResult *result, gpointer ended)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (kp_solve_finish (KP_PLAN (plan), result, &error));
  g_assert_error (error, KP_SOLVE_ERROR, KP_SOLVE_ERROR_STALE);
  *(gboolean *) ended = TRUE;
}

static void
test_edit_before_the_copy_is_made (void)
{
  g_autoptr (KpPlan) plan = kp_test_busy_house (1, 0);
  gboolean ended = FALSE;

  kp_solve_async (plan, &(KpSolveOptions){ 0 }, NULL, NULL, NULL, expect_stale, &ended);
  kp_record_remove (plan->patients->pdata[0]);
  while (!ended)
    g_main_context_iteration (NULL, TRUE);
}

static void
test_checker_refuses_a_faulty_schedule (void)
{
  g_autoptr (KpPlan) plan = kp_test_busy_house (1, 0);
  KpMeter meter = kp_meter_start (0, 0, NULL);
  g_autoptr (KpProblem) problem = kp_snapshot (plan, NULL, 0, &meter, NULL);
  g_autofree KpEdge *all_in_one_slot = g_new0 (KpEdge, problem->n_sessions);
  g_autoptr (KpSolution) solution = NULL;
  g_autoptr (GError) error = NULL;

  for (int session = 0; session < problem->n_sessions; session++)
    all_in_one_slot[session].staff = KP_NONE;
  solution = kp_solution_new (plan, problem, all_in_one_slot, &(KpSolveReport){ 0 }, FALSE);
  g_assert_false (kp_solution_apply_checked (solution, plan, NULL, &error));
  g_assert_error (error, KP_SOLVE_ERROR, KP_SOLVE_ERROR_UNSOUND);
  g_assert_cmpuint (plan->appointments->len, ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/task/one-step", test_result_is_one_step);
  g_test_add_func ("/task/edited-meanwhile", test_result_never_overwrites_an_edit);
  g_test_add_func ("/task/edited-while-copied", test_edit_before_the_copy_is_made);
  g_test_add_func ("/task/faulty-schedule", test_checker_refuses_a_faulty_schedule);
  return g_test_run ();
}
