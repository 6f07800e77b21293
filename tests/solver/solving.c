#include "solving.h"

KpSolveReport
kp_test_solve (KpPlan *plan, KpSolveOptions options)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (KpSolution) solution = kp_solve (plan, &options, NULL, NULL, NULL, &error);
  KpSolveReport report;
  gint64 score = 0;

  g_assert_no_error (error);
  report = *kp_solution_get_report (solution);
  KP_EACH (KpAppointment, appointment, plan->appointments)
    score += appointment->prescription->priority;
  g_assert_cmpint (report.score, ==, score);
  g_assert_cmpint (report.placed, ==, plan->appointments->len);
  g_assert_cmpint (report.bound, >=, report.score);
  g_assert_cmpint (report.optimal, ==, report.bound == report.score);
  return report;
}

KpSolveReport
kp_test_solve_copy (const KpPlan *plan, KpSolveOptions options, char **text)
{
  g_autoptr (KpPlan) copy = kp_plan_copy (plan);
  KpSolveReport report = kp_test_solve (copy, options);

  if (text != NULL)
    *text = kp_test_plan_text (copy);
  return report;
}

KpPlan *
kp_test_busy_house (guint32 seed, int appointments)
{
  return kp_test_plan_random (seed, &(KpTestSize){ .patients = 40,
                                                   .procedures = 6,
                                                   .rooms = 5,
                                                   .staff = 3,
                                                   .days = 7,
                                                   .max_sessions = 4,
                                                   .appointments = appointments,
                                                   .pinned_percent = 20 });
}
