/* Repeatability on any number of threads. This is also the program that ThreadSanitizer runs. */

#include "solving.h"

static void
test_same_work_same_schedule (void)
{
  for (guint32 seed = 1; seed <= 4; seed++)
    for (KpAlgorithm algorithm = 0; algorithm < KP_ALGORITHM_EXHAUSTIVE; algorithm++)
      {
        g_autoptr (KpPlan) plan = kp_test_busy_house (seed, seed % 2 ? 0 : 40);
        KpSolveOptions options = { algorithm, .work_limit = 1500000, .threads = seed, .seed = 7 };
        g_autofree char *first = NULL, *second = NULL;

        kp_test_solve_copy (plan, options, &first);
        kp_test_solve_copy (plan, options, &second);
        g_assert_cmpstr (first, ==, second);
      }
}

static void
test_seed_matters (void)
{
  g_autoptr (KpPlan) plan = kp_test_busy_house (1, 0);
  g_autofree char *first = NULL, *second = NULL;

  kp_test_solve_copy (plan, (KpSolveOptions){ .work_limit = 100000, .seed = 1 }, &first);
  kp_test_solve_copy (plan, (KpSolveOptions){ .work_limit = 100000, .seed = 2 }, &second);
  g_assert_cmpstr (first, !=, second);
}

static void
test_paper_ignores_the_number_of_threads (void)
{
  g_autoptr (KpPlan) plan = kp_test_busy_house (3, 0);
  g_autofree char *one = NULL, *three = NULL;

  kp_test_solve_copy (plan, (KpSolveOptions){ KP_ALGORITHM_PAPER, .threads = 1 }, &one);
  kp_test_solve_copy (plan, (KpSolveOptions){ KP_ALGORITHM_PAPER, .threads = 3 }, &three);
  g_assert_cmpstr (one, ==, three);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/threads/same-work-same-schedule", test_same_work_same_schedule);
  g_test_add_func ("/threads/seed-matters", test_seed_matters);
  g_test_add_func ("/threads/paper", test_paper_ignores_the_number_of_threads);
  return g_test_run ();
}
