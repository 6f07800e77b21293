#include "model/conflicts.h"
#include "support/plans.h"

typedef struct
{
  KpPlan *plan;
  KpPatient *patient;
  int changes, list_changes, notifications;
} Fixture;

static void
count (int *counter)
{
  (*counter)++;
}

static void
set_up (Fixture *f, gconstpointer unused)
{
  f->plan = kp_test_plan_load ("version-1.kurplan");
  f->patient = kp_test_find (f->plan, KP_KIND_PATIENT, "p1");
  g_signal_connect_swapped (f->plan, "changed", G_CALLBACK (count), &f->changes);
  g_signal_connect_swapped (f->plan->appointments, "items-changed", G_CALLBACK (count),
                            &f->list_changes);
  g_signal_connect_swapped (f->patient, "notify::max-per-day", G_CALLBACK (count),
                            &f->notifications);
}

static void
tear_down (Fixture *f, gconstpointer unused)
{
  g_clear_object (&f->plan);
}

static void
set_limit (Fixture *f, int limit)
{
  kp_test_set (f->patient, "max_per_day", KP_NUMBER (limit));
}

static void
test_nested_steps (Fixture *f, gconstpointer unused)
{
  kp_plan_begin (f->plan, "Outer");
  set_limit (f, 4);
  kp_plan_begin (f->plan, "Inner");
  kp_list_clear (f->plan->appointments);
  g_assert_cmpuint (kp_agenda_of (f->patient).len, ==, 0);
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (f->plan->appointments)), ==, 3);
  kp_plan_abandon (f->plan);
  g_assert_cmpint (f->changes + f->notifications, ==, 0);
  kp_plan_end (f->plan);

  g_assert_cmpint (f->changes, ==, 1);
  g_assert_cmpint (f->notifications, ==, 1);
  g_assert_cmpint (f->list_changes, ==, 0);
  g_assert_cmpuint (kp_agenda_of (f->patient).len, ==, 2);
  g_assert_cmpstr (kp_plan_get_undo_label (f->plan), ==, "Outer");

  kp_plan_undo (f->plan);
  g_assert_cmpint (f->patient->max_per_day, ==, 3);
  g_assert_cmpstr (kp_plan_get_redo_label (f->plan), ==, "Outer");
  g_assert_false (kp_plan_can_undo (f->plan));
}

static void
test_no_trace (Fixture *f, gconstpointer unused)
{
  set_limit (f, 4);
  kp_plan_undo (f->plan);

  guint64 revision = kp_plan_get_revision (f->plan);

  kp_plan_begin (f->plan, "Tried");
  kp_record_remove (f->patient);
  kp_plan_abandon (f->plan);
  set_limit (f, 3);
  g_assert_false (kp_record_set (f->patient, "arrival", KP_WHEN (kp_when_at (0)), NULL));
  g_assert_true (kp_record_can_set (f->patient, &(KpSetting){ "name", KP_TEXT ("X") }, 1, NULL));

  g_assert_cmpint (f->changes, ==, 2);
  g_assert_cmpuint (kp_plan_get_revision (f->plan), ==, revision);
  g_assert_true (kp_plan_can_redo (f->plan));
  g_assert_false (kp_plan_is_modified (f->plan));
}

static void
type (Fixture *f, const char *key, const char *text)
{
  kp_plan_begin_typing (f->plan, "Typing", f->patient, key);
  kp_test_set (f->patient, key, KP_TEXT (text));
  kp_plan_end (f->plan);
}

static void
test_typing (Fixture *f, gconstpointer unused)
{
  type (f, "bedroom", "7");
  type (f, "bedroom", "70");
  kp_plan_mark_saved (f->plan, kp_plan_get_state (f->plan));
  type (f, "bedroom", "701");
  type (f, "doctor", "D");
  type (f, "doctor", "");
  g_assert_null (f->patient->doctor);

  kp_plan_undo (f->plan);
  g_assert_cmpstr (f->patient->doctor, ==, "Doctor 1");
  g_assert_cmpstr (f->patient->bedroom, ==, "701");
  kp_plan_undo (f->plan);
  g_assert_cmpstr (f->patient->bedroom, ==, "70");
  g_assert_false (kp_plan_is_modified (f->plan));
  kp_plan_undo (f->plan);
  g_assert_cmpstr (f->patient->bedroom, ==, "12");
  g_assert_true (kp_plan_is_modified (f->plan));
}

static void
join (Fixture *f, guint64 revision, int limit)
{
  kp_plan_begin_joined (f->plan, "Repair", revision);
  set_limit (f, limit);
  kp_plan_end (f->plan);
}

static void
test_joining (Fixture *f, gconstpointer unused)
{
  set_limit (f, 4);

  guint64 after_drag = kp_plan_get_revision (f->plan);

  kp_plan_mark_saved (f->plan, kp_plan_get_state (f->plan));
  join (f, after_drag, 5);
  g_assert_true (kp_plan_is_modified (f->plan));
  join (f, after_drag, 6);

  kp_plan_undo (f->plan);
  g_assert_cmpint (f->patient->max_per_day, ==, 5);
  kp_plan_undo (f->plan);
  g_assert_cmpint (f->patient->max_per_day, ==, 3);
  kp_plan_redo (f->plan);
  g_assert_cmpint (f->patient->max_per_day, ==, 5);
}

static void
test_properties (Fixture *f, gconstpointer unused)
{
  g_autofree KpWhen *departure = NULL;
  g_autofree char *number = NULL;

  g_object_set (f->patient, "max_per_day", 9, "record", "77", NULL);
  g_object_get (f->patient, "departure", &departure, "record", &number, NULL);
  g_assert_cmpint (departure->at, ==, f->patient->departure.at);
  g_assert_cmpstr (number, ==, "77");
  g_assert_cmpint (f->patient->max_per_day, ==, 9);
  g_assert_cmpint (f->changes, ==, 2);
}

static void
test_large_step (Fixture *f, gconstpointer unused)
{
  const guint n_added = 50000;
  const KpAppointment *model = f->plan->appointments->pdata[0];
  g_autoptr (GPtrArray) every_other = g_ptr_array_new ();

  kp_plan_begin (f->plan, NULL);
  for (guint i = 0; i < n_added; i++)
    kp_test_append (f->plan->appointments,
                    kp_appointment_new (model->prescription, model->room, NULL, model->start - i));
  kp_plan_end (f->plan);

  for (guint i = 0; i < n_added; i += 2)
    g_ptr_array_add (every_other, f->plan->appointments->pdata[3 + i]);
  kp_records_remove (every_other->pdata, every_other->len);
  g_assert_cmpuint (kp_agenda_of (f->patient).len, ==, 2 + n_added / 2);

  kp_plan_undo (f->plan);
  kp_plan_undo (f->plan);
  g_assert_cmpuint (f->plan->appointments->len, ==, 3);
  g_assert_cmpint (f->changes, ==, 4);
  g_assert_cmpint (f->list_changes, ==, 4);
}

static void
test_outliving_the_plan (Fixture *f, gconstpointer unused)
{
  g_autoptr (KpAppointment) appointment = g_object_ref (f->plan->appointments->pdata[0]);
  g_autoptr (KpList) rooms = g_object_ref (f->plan->rooms);
  g_autoptr (KpConflicts) conflicts = g_object_ref (kp_plan_get_conflicts (f->plan));

  kp_record_remove (appointment->prescription);
  g_assert_true (appointment->prescription->patient == f->patient);
  g_clear_object (&f->plan);

  g_assert_cmpuint (kp_agenda_of (rooms->pdata[0]).len, ==, 0);
  g_assert_false (kp_record_set (rooms->pdata[0], "places", KP_NUMBER (5), NULL));
  g_assert_false (kp_list_append (rooms, kp_record_new (KP_KIND_ROOM), NULL));
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (conflicts)), ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/history/nested-steps", Fixture, NULL, set_up, test_nested_steps, tear_down);
  g_test_add ("/history/no-trace", Fixture, NULL, set_up, test_no_trace, tear_down);
  g_test_add ("/history/typing", Fixture, NULL, set_up, test_typing, tear_down);
  g_test_add ("/history/joining", Fixture, NULL, set_up, test_joining, tear_down);
  g_test_add ("/history/properties", Fixture, NULL, set_up, test_properties, tear_down);
  g_test_add ("/history/large-step", Fixture, NULL, set_up, test_large_step, tear_down);
  g_test_add ("/history/outliving", Fixture, NULL, set_up, test_outliving_the_plan, tear_down);
  return g_test_run ();
}
