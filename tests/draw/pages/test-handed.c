#include "draw/pages/handed.h"
#include "support/plans.h"

static const char house[] =
    "'procedures': [{'id': 'mud', 'name': 'Mud wrap', 'minutes': 30}],"
    "'rooms': [{'id': 'r', 'name': 'Mud room', 'procedures': ['mud'], 'hours': []}],"
    "'patients': [{'id': 'p', 'name': 'P', 'arrival': '2027-03-01', 'departure': '2027-03-05',"
    "  'prescriptions': [{'id': 'x', 'procedure': 'mud', 'sessions': 2}]}],"
    "'appointments': ["
    "  {'id': 'a', 'prescription': 'x', 'room': 'r', 'start': '2027-03-01T09:00'},"
    "  {'id': 'b', 'prescription': 'x', 'room': 'r', 'start': '2027-03-02T09:00'}]";

typedef struct
{
  KpPlan *plan;
  KpPatient *patient;
  KpDay monday;
} Fixture;

static void
hand_out (KpPlan *plan, const KpPlan *printed, KpDay first, KpDay last)
{
  g_autoptr (GPtrArray) patients = g_ptr_array_new ();

  g_ptr_array_add (patients, printed->patients->pdata[0]);
  g_assert_cmpuint (kp_plan_record_handed (plan, patients, first, last), ==, 1);
}

static void
set_up (Fixture *f, gconstpointer data)
{
  f->plan = kp_test_plan (house);
  f->patient = f->plan->patients->pdata[0];
  f->monday = kp_day_from_ymd (2027, 3, 1);
  hand_out (f->plan, f->plan, 0, KP_LAST_DAY);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  g_object_unref (f->plan);
}

static void
move (Fixture *f, const char *id, const char *start)
{
  g_assert_true (kp_record_set (kp_test_find (f->plan, KP_KIND_APPOINTMENT, id), "start",
                                KP_MOMENT (kp_test_moment (start)), NULL));
}

/* A letter for each line, in the order of KpLineChange. */
static void
assert_marks (Fixture *f, KpDay first, KpDay last, const char *expected)
{
  g_autoptr (GArray) lines = kp_card_list_lines (f->patient, first, last, TRUE);
  g_autoptr (GString) marks = g_string_new (NULL);

  for (guint i = 0; i < lines->len; i++)
    g_string_append_c (marks, "-NACM"[g_array_index (lines, KpCardLine, i).change]);
  g_assert_cmpstr (marks->str, ==, expected);
  g_assert_cmpint (kp_card_differs (f->patient, first, last), ==,
                   strpbrk (expected, "NACM") != NULL);
}

static void
test_swap_is_no_change (Fixture *f, gconstpointer data)
{
  move (f, "a", "2027-03-02T09:00");
  move (f, "b", "2027-03-01T09:00");
  assert_marks (f, 0, KP_LAST_DAY, "--");
}

static void
test_new_and_cancelled (Fixture *f, gconstpointer data)
{
  kp_record_remove (kp_test_find (f->plan, KP_KIND_APPOINTMENT, "a"));
  kp_test_book (f->plan, "x", "r", NULL, "2027-03-04T09:00");
  assert_marks (f, 0, KP_LAST_DAY, "C-N");
  assert_marks (f, f->monday + 1, f->monday + 1, "-");
}

static void
test_deleted_room_is_still_named (Fixture *f, gconstpointer data)
{
  g_autoptr (GArray) lines = NULL;

  kp_record_remove (kp_test_find (f->plan, KP_KIND_ROOM, "r"));
  assert_marks (f, 0, KP_LAST_DAY, "CC");
  lines = kp_card_list_lines (f->patient, 0, KP_LAST_DAY, TRUE);
  g_assert_cmpstr (g_array_index (lines, KpCardLine, 0).room, ==, "Mud room");
}

static void
test_one_day_at_a_time (Fixture *f, gconstpointer data)
{
  move (f, "a", "2027-03-04T09:00");
  move (f, "b", "2027-03-02T10:00");
  assert_marks (f, 0, KP_LAST_DAY, "AA");
  assert_marks (f, f->monday, f->monday, "M");

  hand_out (f->plan, f->plan, f->monday + 3, f->monday + 3);
  assert_marks (f, 0, KP_LAST_DAY, "A-");
}

static void
test_details (Fixture *f, gconstpointer data)
{
  kp_record_set (f->patient, "note", KP_TEXT ("Not on the card"), NULL);
  g_assert_false (kp_card_differs (f->patient, 0, KP_LAST_DAY));
  kp_record_set (f->patient, "bedroom", KP_TEXT ("12"), NULL);
  g_assert_true (kp_card_differs (f->patient, 0, KP_LAST_DAY));
  kp_plan_undo (f->plan);
  kp_record_set (f->plan->rooms->pdata[0], "location", KP_TEXT ("Annexe"), NULL);
  assert_marks (f, 0, KP_LAST_DAY, "AA");
}

static void
test_edit_during_printing (Fixture *f, gconstpointer data)
{
  g_autoptr (KpPlan) printed = kp_plan_copy (f->plan);

  move (f, "b", "2027-03-02T10:00");
  hand_out (f->plan, printed, 0, KP_LAST_DAY);
  assert_marks (f, 0, KP_LAST_DAY, "-A");
}

static void
test_undo (Fixture *f, gconstpointer data)
{
  kp_plan_undo (f->plan);
  g_assert_null (f->patient->handed);
  g_assert_true (kp_card_differs (f->patient, 0, KP_LAST_DAY));
  g_assert_false (kp_card_differs (f->patient, f->monday + 2, KP_LAST_DAY));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
#define ADD(name) g_test_add ("/handed/" #name, Fixture, NULL, set_up, test_##name, tear_down)
  ADD (swap_is_no_change);
  ADD (new_and_cancelled);
  ADD (deleted_room_is_still_named);
  ADD (one_day_at_a_time);
  ADD (details);
  ADD (edit_during_printing);
  ADD (undo);
  return g_test_run ();
}
