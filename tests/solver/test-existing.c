/* What becomes of the appointments that a plan has. */

#include "solving.h"

#define AT(time) "2027-03-01T" time

/* Two rooms of three slots each. Ann needs an ECG before her bath; Bea can only come at nine. */
static KpPlan *
house (void)
{
  return kp_test_plan (
      "'procedures': [{'id': 'ecg', 'name': 'ECG', 'minutes': 60},"
      "               {'id': 'bath', 'name': 'Bath', 'minutes': 60}],"
      "'rooms': [{'id': 'lab', 'name': 'Lab', 'procedures': ['ecg'],"
      "           'hours': [{'from': '09:00', 'to': '12:00'}]},"
      "          {'id': 'tub', 'name': 'Tub', 'procedures': ['bath'],"
      "           'hours': [{'from': '09:00', 'to': '12:00'}]}],"
      "'rules': [{'kind': 'prerequisite', 'first': 'ecg', 'then': 'bath'}],"
      "'patients': [{'id': 'a', 'name': 'Ann', 'arrival': '2027-03-01', 'departure': '2027-03-01',"
      "              'prescriptions': [{'id': 'a-ecg', 'procedure': 'ecg'},"
      "                                {'id': 'a-bath', 'procedure': 'bath'}]},"
      "             {'id': 'b', 'name': 'Bea', 'arrival': '2027-03-01', 'departure': '2027-03-01',"
      "              'prescriptions': [{'id': 'b-ecg', 'procedure': 'ecg', 'latest': '10:00',"
      "                                 'priority': 5}]}]");
}

static void
pin (KpAppointment *appointment)
{
  g_assert_true (kp_record_set (appointment, "pinned", KP_NUMBER (TRUE), NULL));
}

static void
close_room (KpPlan *plan, const char *id, const char *from, const char *to)
{
  KpRoom *room = kp_test_find (plan, KP_KIND_ROOM, id);

  g_assert_true (kp_list_append (
      room->closed,
      kp_period_new (kp_when_at (kp_test_moment (from)), kp_when_at (kp_test_moment (to))), NULL));
}

/* @start is NULL for no appointment. */
static void
assert_start (const KpPlan *plan, const char *prescription, const char *start)
{
  KpAgenda agenda = kp_agenda_of (kp_test_find (plan, KP_KIND_PRESCRIPTION, prescription));

  g_assert_cmpstr (agenda.len > 0 ? kp_moment_to_iso (agenda.pdata[0]->start).text : NULL, ==,
                   start);
}

static void
test_moves_for_a_gain_and_keeps_the_id (void)
{
  g_autoptr (KpPlan) plan = house ();
  g_autofree char *id =
      g_strdup (kp_test_book (plan, "a-ecg", "lab", NULL, AT ("09:00"))->record.id);
  KpSolveReport report;

  kp_test_book (plan, "a-bath", "tub", NULL, AT ("11:00"));
  report = kp_test_solve (plan, (KpSolveOptions){ 0 });
  g_assert_cmpint (report.placed, ==, 3);
  g_assert_cmpint (report.moved, ==, 1);
  g_assert_cmpint (report.added, ==, 1);
  g_assert_cmpint (((KpAppointment *) kp_test_find (plan, KP_KIND_APPOINTMENT, id))->start, ==,
                   kp_test_moment (AT ("10:00")));
  kp_plan_undo (plan);
  assert_start (plan, "a-ecg", AT ("09:00"));
  assert_start (plan, "b-ecg", NULL);
}

static void
test_modes (void)
{
  static const struct
  {
    KpExisting existing;
    const char *from, *ann, *bea;
  } cases[] = {
    { KP_EXISTING_KEEP, NULL, AT ("09:00"), NULL },
    { KP_EXISTING_REPAIR, NULL, AT ("09:00"), NULL },
    { KP_EXISTING_MOVE, AT ("09:01"), AT ("09:00"), NULL },
    { KP_EXISTING_DROP, AT ("09:01"), AT ("09:00"), NULL },
    { KP_EXISTING_MOVE, AT ("09:00"), AT ("10:00"), AT ("09:00") },
    { KP_EXISTING_DROP, NULL, AT ("10:00"), AT ("09:00") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (KpPlan) plan = house ();
      KpSolveOptions options = { .existing = cases[i].existing,
                                 .from =
                                     cases[i].from != NULL ? kp_test_moment (cases[i].from) : 0 };

      kp_test_book (plan, "a-ecg", "lab", NULL, AT ("09:00"));
      g_assert_true (kp_test_solve (plan, options).optimal);
      assert_start (plan, "a-ecg", cases[i].ann);
      assert_start (plan, "b-ecg", cases[i].bea);
      KP_EACH (KpAppointment, appointment, plan->appointments)
        g_assert_false (appointment->pinned);
    }
}

static void
test_complete_schedule_off_the_slots_stays (void)
{
  for (KpAlgorithm algorithm = 0; algorithm < KP_TEST_ALGORITHMS; algorithm++)
    {
      g_autoptr (KpPlan) plan = house ();
      guint64 revision;

      kp_test_book (plan, "b-ecg", "lab", NULL, AT ("09:00"));
      kp_test_book (plan, "a-ecg", "lab", NULL, AT ("10:00"));
      g_assert_true (
          kp_record_set (((KpRoom *) kp_test_find (plan, KP_KIND_ROOM, "tub"))->hours->pdata[0],
                         "to", KP_NUMBER (780), NULL));
      kp_test_book (plan, "a-bath", "tub", NULL, AT ("11:07"));
      revision = kp_plan_get_revision (plan);
      g_assert_true (kp_test_solve (plan, (KpSolveOptions){ algorithm }).optimal);
      g_assert_cmpuint (kp_plan_get_revision (plan), ==, revision);
    }
}

/* Bea is worth more, but Ann's pinned bath needs the only earlier ECG. */
static void
test_pin_keeps_its_prerequisite (void)
{
  for (int i = 0; i < 2 * KP_TEST_ALGORITHMS; i++)
    {
      g_autoptr (KpPlan) plan = house ();

      kp_test_book (plan, "a-ecg", "lab", NULL, AT ("09:00"));
      pin (kp_test_book (plan, "a-bath", "tub", NULL, AT ("10:00")));
      kp_test_solve (plan, (KpSolveOptions){ i / 2, i % 2 ? KP_EXISTING_DROP : KP_EXISTING_MOVE });
      assert_start (plan, "a-ecg", AT ("09:00"));
      kp_test_assert_valid (plan);
    }
}

static void
test_displaced_prerequisite_of_a_pin (void)
{
  g_autoptr (KpPlan) plan = house ();
  g_autoptr (KpPlan) shut = NULL;

  kp_test_book (plan, "a-ecg", "lab", NULL, AT ("09:00"));
  pin (kp_test_book (plan, "a-bath", "tub", NULL, AT ("11:00")));
  close_room (plan, "lab", AT ("09:00"), AT ("10:00"));
  shut = kp_plan_copy (plan);
  kp_test_solve (plan, (KpSolveOptions){ 0 });
  assert_start (plan, "a-ecg", AT ("10:00"));

  /* With no other time for it, it stays, as a conflict of its own. */
  close_room (shut, "lab", AT ("10:00"), AT ("11:00"));
  kp_test_solve (shut, (KpSolveOptions){ 0 });
  assert_start (shut, "a-ecg", AT ("09:00"));
}

static void
test_pin_gets_a_missing_prerequisite (void)
{
  for (guint64 seed = 0; seed < 8; seed++)
    {
      g_autoptr (KpPlan) plan = house ();

      pin (kp_test_book (plan, "a-bath", "tub", NULL, AT ("11:00")));
      g_assert_cmpint (kp_test_solve (plan, (KpSolveOptions){ .seed = seed }).placed, ==, 3);
      kp_test_assert_valid (plan);
    }
}

static void
test_broken_appointments (void)
{
  g_autoptr (KpPlan) plan = house ();

  pin (kp_test_book (plan, "a-ecg", "lab", NULL, AT ("08:30")));
  kp_test_book (plan, "a-bath", "lab", NULL, AT ("11:00"));
  g_assert_cmpint (kp_test_solve (plan, (KpSolveOptions){ 0 }).moved, ==, 1);
  assert_start (plan, "a-ecg", AT ("08:30"));
  assert_start (plan, "b-ecg", NULL);
  g_assert_cmpuint (kp_agenda_of (kp_test_find (plan, KP_KIND_ROOM, "tub")).len, ==, 1);
}

static void
test_class_off_the_slots_is_joined (void)
{
  g_autoptr (KpPlan) plan = kp_test_plan (
      "'procedures': [{'id': 'gym', 'name': 'Gym', 'minutes': 30, 'group': true}],"
      "'rooms': [{'id': 'hall', 'name': 'Hall', 'procedures': ['gym'], 'places': 2,"
      "           'hours': [{'from': '09:00', 'to': '09:50'}]}],"
      "'patients': [{'id': 'a', 'name': 'Ann', 'arrival': '2027-03-01', 'departure': '2027-03-01',"
      "              'prescriptions': [{'id': 'a-gym', 'procedure': 'gym'}]},"
      "             {'id': 'b', 'name': 'Bea', 'arrival': '2027-03-01', 'departure': '2027-03-01',"
      "              'sex': 'female', 'prescriptions': [{'id': 'b-gym', 'procedure': 'gym'}]}]");

  kp_test_book (plan, "a-gym", "hall", NULL, AT ("09:13"));
  g_assert_cmpint (kp_test_solve (plan, (KpSolveOptions){ 0 }).moved, ==, 0);
  assert_start (plan, "b-gym", AT ("09:13"));
}

/* A changeover of 23 hours, so two sessions on following days must start at 09:00 and 10:00 or
 * later; and stays thousands of years apart. */
static void
test_holds_past_midnight (void)
{
  for (KpAlgorithm algorithm = 0; algorithm < KP_TEST_ALGORITHMS; algorithm++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan (
          "'procedures': [{'id': 'mud', 'name': 'Mud', 'minutes': 120, 'changeover': 1380}],"
          "'rooms': [{'id': 'pit', 'name': 'Pit', 'procedures': ['mud'], 'step': 60,"
          "           'hours': [{'from': '09:00', 'to': '12:00'}]}],"
          "'patients': [{'id': 'a', 'name': 'Ann', 'arrival': '2027-03-01', 'departure': "
          "'2027-03-03',"
          "              'prescriptions': [{'id': 'a-mud', 'procedure': 'mud', 'sessions': 3}]},"
          "             {'id': 'b', 'name': 'Bea', 'arrival': '9027-03-01', 'departure': "
          "'9027-03-01',"
          "              'prescriptions': [{'id': 'b-mud', 'procedure': 'mud'}]}]");

      g_assert_cmpint (kp_test_solve (plan, (KpSolveOptions){ algorithm }).placed, ==, 3);
      kp_test_assert_valid (plan);
    }
}

/* A full house in which everything prescribed is placed. */
static KpPlan *
packed_house (guint32 seed)
{
  KpPlan *plan = kp_test_busy_house (seed, 0);
  g_autoptr (GPtrArray) empty = g_ptr_array_new ();

  kp_test_solve (plan, (KpSolveOptions){ .work_limit = 1500000, .threads = 1, .no_polish = TRUE });
  KP_EACH (KpPatient, patient, plan->patients)
    KP_EACH (KpPrescription, prescription, patient->prescriptions)
      if (kp_agenda_of (prescription).len > 0)
        kp_test_set (prescription, "sessions", KP_NUMBER ((int) kp_agenda_of (prescription).len));
      else
        g_ptr_array_add (empty, prescription);
  kp_records_remove (empty->pdata, empty->len);
  return plan;
}

/* The appointments that are taken out show that none of the others need move. */
static void
test_arrivals_move_nobody (void)
{
  for (guint32 seed = 1; seed <= 6; seed++)
    {
      g_autoptr (KpPlan) plan = packed_house (seed);
      g_autoptr (GPtrArray) unplanned = g_ptr_array_new ();
      KpSolveReport report;

      KP_EACH (KpAppointment, appointment, plan->appointments)
        if (appointment->prescription->patient->record.index % 3 != 0)
          g_ptr_array_add (unplanned, appointment);
      kp_records_remove (unplanned->pdata, unplanned->len);
      report = kp_test_solve (plan, (KpSolveOptions){ .threads = 1, .no_polish = TRUE });
      g_assert_cmpint (report.placed, ==, report.requested);
      g_assert_cmpint (report.moved, ==, 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/existing/moves-for-a-gain", test_moves_for_a_gain_and_keeps_the_id);
  g_test_add_func ("/existing/modes", test_modes);
  g_test_add_func ("/existing/off-the-slots", test_complete_schedule_off_the_slots_stays);
  g_test_add_func ("/existing/pin-keeps-prerequisite", test_pin_keeps_its_prerequisite);
  g_test_add_func ("/existing/displaced-prerequisite", test_displaced_prerequisite_of_a_pin);
  g_test_add_func ("/existing/missing-prerequisite", test_pin_gets_a_missing_prerequisite);
  g_test_add_func ("/existing/broken", test_broken_appointments);
  g_test_add_func ("/existing/class-is-joined", test_class_off_the_slots_is_joined);
  g_test_add_func ("/existing/past-midnight", test_holds_past_midnight);
  g_test_add_func ("/existing/arrivals-move-nobody", test_arrivals_move_nobody);
  return g_test_run ();
}
