/* Lines 3 and 4. */

#include "solver/comfort.h"
#include "solving.h"

#define STAY "'arrival': '2027-03-01', 'departure': '2027-03-06'"
#define WORK 400000

static const KpSolveOptions polished = { .threads = 2, .work_limit = WORK };

/* Six slots for twelve sessions. */
static void
test_shortfall_is_shared (void)
{
  g_autoptr (KpPlan) plan =
      kp_test_plan ("'procedures': [{'id': 'mud', 'name': 'Mud', 'minutes': 60}],"
                    "'rooms': [{'id': 'r', 'name': 'R', 'procedures': ['mud'],"
                    "           'hours': [{'from': '09:00', 'to': '10:00'}]}],"
                    "'patients': ["
                    "{'id': 'a', 'name': 'A', " STAY
                    ", 'prescriptions': [{'id': 'a', 'procedure': 'mud', 'sessions': 4}]},"
                    "{'id': 'b', 'name': 'B', " STAY
                    ", 'prescriptions': [{'id': 'b', 'procedure': 'mud', 'sessions': 4}]},"
                    "{'id': 'c', 'name': 'C', " STAY
                    ", 'prescriptions': [{'id': 'c', 'procedure': 'mud', 'sessions': 4}]}]");
  KpSolveReport report = kp_test_solve (plan, polished);
  KpComfort comfort = kp_comfort_measure (plan);

  g_assert_cmpint (report.placed, ==, 6);
  g_assert_cmpint (report.added, ==, 6);
  g_assert_cmpint (comfort.shortfall_squares, ==, 12);
  g_assert_cmpint (comfort.most_missing, ==, 2);
  g_assert_cmpint (comfort.short_courses, ==, 3);
  g_assert_cmpint (comfort.empty_courses, ==, 0);
}

/* The earliest start and the first therapist are not to be had on Wednesday. */
static KpPlan *
massage_house (void)
{
  return kp_test_plan (
      "'procedures': [{'id': 'rub', 'name': 'Rub', 'minutes': 30, 'needs_staff': true}],"
      "'rooms': [{'id': 'r', 'name': 'R', 'procedures': ['rub'],"
      "           'hours': [{'from': '09:00', 'to': '12:00'}],"
      "           'closed': [{'from': '2027-03-03T09:00', 'to': '2027-03-03T10:00'}]}],"
      "'staff': [{'id': 's', 'name': 'S', 'procedures': ['rub'],"
      "           'hours': [{'from': '09:00', 'to': '12:00'}],"
      "           'away': [{'from': '2027-03-03', 'to': '2027-03-03'}]},"
      "          {'id': 't', 'name': 'T', 'procedures': ['rub'],"
      "           'hours': [{'from': '09:00', 'to': '12:00'}]}],"
      "'patients': [{'id': 'a', 'name': 'A', " STAY ","
      "              'prescriptions': [{'id': 'a', 'procedure': 'rub', 'sessions': 4}]}]");
}

static void
assert_comfortable (const KpPlan *plan)
{
  KpComfort comfort = kp_comfort_measure (plan);
  KpAgenda agenda = kp_agenda_of (kp_test_find (plan, KP_KIND_PRESCRIPTION, "a"));

  g_assert_cmpint (comfort.repeats, ==, 3);
  g_assert_cmpint (comfort.repeats_at_same_time, ==, 3);
  g_assert_cmpint (comfort.repeats_with_same_staff, ==, 3);
  g_assert_cmpint (agenda.pdata[3]->start, <, kp_test_moment ("2027-03-06T00:00"));
}

static void
test_course_keeps_time_and_therapist (void)
{
  g_autoptr (KpPlan) plan = massage_house ();

  kp_test_solve (plan, polished);
  assert_comfortable (plan);
  kp_plan_undo (plan);
  g_assert_cmpuint (plan->appointments->len, ==, 0);
}

static void
test_displaced_keeps_its_time (void)
{
  g_autoptr (KpPlan) plan = massage_house ();
  KpAppointment *displaced = kp_test_book (plan, "a", "r", "s", "2027-03-03T11:00");
  KpSolveReport report = kp_test_solve (plan, polished);

  g_assert_cmpint (report.moved, ==, 1);
  g_assert_cmpint (displaced->start, ==, kp_test_moment ("2027-03-03T11:00"));
  g_assert_true (displaced->staff == kp_test_find (plan, KP_KIND_STAFF, "t"));
}

static void
keep_result (GObject *plan, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;

  *(KpSolution **) data = kp_solve_finish ((KpPlan *) plan, result, &error);
  g_assert_no_error (error);
}

static KpSolveReport
polish_later (KpPlan *plan, GCancellable *stop)
{
  KpSolveOptions options = { .no_polish = TRUE };
  g_autoptr (KpSolution) first = kp_solve (plan, &options, NULL, NULL, NULL, NULL);
  g_autoptr (KpSolution) second = NULL;

  g_assert_cmpint (kp_comfort_measure (plan).repeats_at_same_time, <, 3);
  kp_polish_async (plan, first, &options, stop, keep_result, &second);
  while (second == NULL)
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (kp_solution_apply (second, plan, NULL));
  return *kp_solution_get_report (second);
}

static void
test_polishing_later (void)
{
  g_autoptr (KpPlan) plan = massage_house ();
  KpSolveReport report = polish_later (plan, NULL);

  assert_comfortable (plan);
  g_assert_cmpint (report.added, ==, 4);
  g_assert_cmpint (report.moved, ==, 0);
  g_assert_true (report.optimal);
}

static void
test_stop_keeps_the_score (void)
{
  g_autoptr (KpPlan) plan = massage_house ();
  g_autoptr (GCancellable) stop = g_cancellable_new ();

  g_cancellable_cancel (stop);
  g_assert_cmpint (polish_later (plan, stop).placed, ==, 4);
  g_assert_cmpuint (plan->appointments->len, ==, 4);
}

/* The search gets three quarters of a limit when polishing follows. */
static void
test_no_line_above_suffers (void)
{
  gint64 squares_saved = 0, repeats_gained = 0;

  for (guint32 seed = 1; seed <= 6; seed++)
    {
      g_autoptr (KpPlan) rough = kp_test_busy_house (seed, seed % 2 == 0 ? 30 : 0);
      g_autoptr (KpPlan) smooth = kp_plan_copy (rough);
      KpSolveReport before = kp_test_solve (
          rough, (KpSolveOptions){ .threads = 2, .work_limit = WORK / 4 * 3, .no_polish = TRUE });
      KpSolveReport after = kp_test_solve (smooth, polished);
      KpComfort was = kp_comfort_measure (rough), is = kp_comfort_measure (smooth);

      g_assert_cmpint (after.score, >=, before.score);
      g_assert_cmpint (after.moved, <=, before.moved);
      g_assert_true (after.score > before.score || is.shortfall_squares <= was.shortfall_squares);
      squares_saved += was.shortfall_squares - is.shortfall_squares;
      repeats_gained += is.repeats_at_same_time - was.repeats_at_same_time;
    }
  g_assert_cmpint (squares_saved, >, 0);
  g_assert_cmpint (repeats_gained, >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/polish/shortfall", test_shortfall_is_shared);
  g_test_add_func ("/polish/time-and-therapist", test_course_keeps_time_and_therapist);
  g_test_add_func ("/polish/displaced", test_displaced_keeps_its_time);
  g_test_add_func ("/polish/later", test_polishing_later);
  g_test_add_func ("/polish/stop", test_stop_keeps_the_score);
  g_test_add_func ("/polish/lines-above", test_no_line_above_suffers);
  return g_test_run ();
}
