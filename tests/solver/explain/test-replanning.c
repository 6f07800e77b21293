/* Attendance, planning for some patients, and telling what changed. */

#include "../solving.h"
#include "model/attendance.h"
#include "model/conflicts.h"
#include "model/difference.h"

#define AT(time) "2027-03-01T" time
#define N_SEEDS 100

static KpPlan *
house (void)
{
  return kp_test_plan (
      "'procedures': [{'id': 'mud', 'name': 'Mud', 'minutes': 60}],"
      "'rooms': [{'id': 'tub', 'name': 'Tub', 'procedures': ['mud'],"
      "           'hours': [{'from': '09:00', 'to': '13:00'}]}],"
      "'patients': [{'id': 'a', 'name': 'Ann', 'arrival': '2027-03-01', 'departure': '2027-03-01',"
      "              'prescriptions': [{'id': 'a', 'procedure': 'mud'}]},"
      "             {'id': 'b', 'name': 'Bea', 'arrival': '2027-03-01', 'departure': '2027-03-01',"
      "              'prescriptions': [{'id': 'b', 'procedure': 'mud'}]}]");
}

static void
test_attended_is_never_the_conflict (void)
{
  g_autoptr (KpPlan) plan = house ();
  KpAppointment *first = kp_test_book (plan, "a", "tub", NULL, AT ("09:00"));
  KpAppointment *attended = kp_test_book (plan, "b", "tub", NULL, AT ("10:00"));
  KpConflicts *conflicts = kp_plan_get_conflicts (plan);
  g_autoptr (GError) error = NULL;

  kp_appointments_mark_attended (&attended, 1, TRUE);
  kp_test_set (plan->procedures->pdata[0], "minutes", KP_NUMBER (90));
  kp_test_set (attended->prescription, "latest", KP_NUMBER (KP_HOUR));
  g_assert_cmpint (kp_appointment_get_minutes (attended), ==, 60);
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (conflicts)), ==, 1);
  g_assert_true (kp_conflicts_involve (conflicts, first));
  g_assert_false (kp_conflicts_involve (conflicts, attended));

  g_assert_false (kp_appointment_move (attended, attended->room, NULL, first->start, &error));
  g_assert_error (error, KP_MODEL_ERROR, KP_MODEL_ERROR_INVALID);
  kp_test_solve (plan, (KpSolveOptions){ .existing = KP_EXISTING_DROP });
  g_assert_true (attended->record.plan == plan);
  g_assert_cmpint (attended->start, ==, kp_test_moment (AT ("10:00")));
  kp_test_assert_valid (plan);
}

static void
test_missed_is_planned_again (void)
{
  g_autoptr (KpPlan) plan = house ();
  g_autoptr (KpPlan) reopened = NULL;
  KpAppointment *missed = kp_test_book (plan, "a", "tub", NULL, AT ("09:00"));
  KpPatient *ann = missed->prescription->patient;

  kp_appointments_lapse (&missed, 1, KP_OUTCOME_MISSED);
  g_assert_cmpint (kp_attendance_of (ann).missed, ==, 1);
  g_assert_cmpint (kp_attendance_of (plan->patients->pdata[1]).missed, ==, 0);
  g_assert_cmpint (kp_progress_of (ann).placed, ==, 0);
  kp_test_solve (plan, (KpSolveOptions){ .from = kp_test_moment (AT ("10:00")) });
  g_assert_cmpint (kp_progress_of (ann).placed, ==, 1);

  kp_record_remove (ann);
  reopened = kp_test_plan_reopen (plan);
  g_assert_cmpuint (reopened->lapses->len, ==, 0);
  kp_plan_undo (plan);
  g_assert_cmpint (kp_attendance_of (ann).missed, ==, 1);
}

static void
test_only_the_chosen_change (void)
{
  int n_changed = 0;

  for (guint32 seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (
          seed, &(KpTestSize){ .patients = 4, .appointments = 6, .past_percent = 30 });
      g_autoptr (GArray) before = kp_schedule_note (plan);
      g_autoptr (KpDifference) difference = NULL;
      const guint8 chosen[] = { FALSE, TRUE, FALSE, TRUE };
      int booked = (int) plan->appointments->len;
      KpSolveReport report = kp_test_solve (
          plan, (KpSolveOptions){ .chosen = chosen, .threads = 1, .work_limit = 100000 });

      difference = kp_difference_new (before, plan);
      KP_EACH (KpRecord, patient, difference->patients)
        g_assert_true (chosen[patient->index]);
      g_assert_cmpint (difference->added - difference->removed, ==, report.placed - booked);
      g_assert_cmpint (difference->added, ==, report.added);
      n_changed += (int) difference->patients->len;
    }
  g_assert_cmpint (n_changed, >, N_SEEDS / 2);
}

static void
test_complete_schedule_stays (void)
{
  g_autoptr (KpPlan) plan = house ();
  guint64 revision;

  kp_test_book (plan, "a", "tub", NULL, AT ("11:55"));
  kp_test_book (plan, "b", "tub", NULL, AT ("09:07"));
  revision = kp_plan_get_revision (plan);
  kp_test_solve (plan, (KpSolveOptions){ 0 });
  g_assert_cmpuint (kp_plan_get_revision (plan), ==, revision);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/replanning/attended-is-never-the-conflict",
                   test_attended_is_never_the_conflict);
  g_test_add_func ("/replanning/missed-is-planned-again", test_missed_is_planned_again);
  g_test_add_func ("/replanning/only-the-chosen-change", test_only_the_chosen_change);
  g_test_add_func ("/replanning/complete-schedule-stays", test_complete_schedule_stays);
  return g_test_run ();
}
