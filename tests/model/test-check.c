#include "model/check.h"
#include "support/plans.h"

static const char house[] =
    "'procedures': ["
    "  {'id': 'mud', 'name': 'Mud wrap', 'minutes': 30, 'changeover': 10, 'needs_staff': true,"
    "   'staff_minutes': 10},"
    "  {'id': 'pool', 'name': 'Pool exercise', 'minutes': 40, 'group': true},"
    "  {'id': 'ecg', 'name': 'ECG', 'minutes': 15},"
    "  {'id': 'bath', 'name': 'Bath', 'minutes': 20, 'rest': 30, 'changeover': 60}],"
    "'rooms': ["
    "  {'id': 'cabin', 'name': 'Cabin', 'procedures': ['mud', 'bath'],"
    "   'hours': [{'from': '08:00', 'to': '12:00'}, {'from': '14:00', 'to': '16:00', 'sex': "
    "'male'},"
    "             {'from': '17:00', 'to': '18:00', 'sex': 'female'}],"
    "   'special_hours': [{'date': '2027-03-05', 'hours': []},"
    "                     {'date': '2027-03-06', 'hours': [{'from': '19:00', 'to': '20:00'}]}],"
    "   'closed': [{'from': '2027-03-04T09:00', 'to': '2027-03-04T10:00'}]},"
    "  {'id': 'tub', 'name': 'Tub', 'procedures': ['bath'], 'hours': [{'from': '00:00', 'to': "
    "'24:00'}]},"
    "  {'id': 'hall', 'name': 'Hall', 'procedures': ['mud', 'pool', 'ecg', 'bath'], 'places': 2,"
    "   'hours': [{'from': '00:00', 'to': '24:00'}]}],"
    "'staff': ["
    "  {'id': 't1', 'name': 'Therapist 1', 'procedures': ['mud'],"
    "   'hours': [{'days': ['mon', 'tue', 'wed'], 'from': '08:00', 'to': '11:00'}],"
    "   'away': [{'from': '2027-03-03', 'to': '2027-03-03'}]},"
    "  {'id': 't2', 'name': 'Therapist 2', 'procedures': [], 'hours': [{'from': '08:00', 'to': "
    "'18:00'}]}],"
    "'rules': [{'kind': 'gap', 'first': 'mud', 'then': 'pool', 'minutes': 180},"
    "  {'kind': 'gap', 'first': 'mud', 'then': 'pool', 'minutes': 5},"
    "  {'kind': 'apart', 'first': 'pool', 'then': 'bath'},"
    "  {'kind': 'order', 'first': 'bath', 'then': 'mud'},"
    "  {'kind': 'prerequisite', 'first': 'ecg', 'then': 'bath'}],"
    "'breaks': [{'name': 'Lunch', 'from': '13:00', 'to': '14:00'}],"
    "'closed': [{'from': '2027-03-08', 'to': '2027-03-08'}],"
    "'patients': ["
    "  {'id': 'a', 'name': 'Patient A', 'sex': 'female', 'arrival': '2027-03-01T08:00',"
    "   'departure': '2027-03-10', 'away': [{'from': '2027-03-09', 'to': '2027-03-09'}],"
    "   'prescriptions': [{'id': 'a-mud', 'procedure': 'mud', 'sessions': 2, 'every': 7},"
    "     {'id': 'a-pool', 'procedure': 'pool'}, {'id': 'a-bath', 'procedure': 'bath', 'sessions': "
    "3}]},"
    "  {'id': 'b', 'name': 'Patient B', 'arrival': '2027-03-01', 'departure': '2027-03-10',"
    "   'max_per_day': 2, 'prescriptions': [{'id': 'b-mud', 'procedure': 'mud'},"
    "     {'id': 'b-pool', 'procedure': 'pool'}, {'id': 'b-ecg', 'procedure': 'ecg'},"
    "     {'id': 'b-bath', 'procedure': 'bath'}]},"
    "  {'id': 'c', 'name': 'Patient C', 'arrival': '2027-03-01', 'departure': '2027-03-10',"
    "   'prescriptions': [{'id': 'c-pool', 'procedure': 'pool'},"
    "     {'id': 'c-mud', 'procedure': 'mud', 'staff': []},"
    "     {'id': 'c-bath', 'procedure': 'bath', 'from': '2027-03-02', 'to': '2027-03-03',"
    "      'earliest': '09:00', 'latest': '11:00', 'rooms': ['tub']}]}]";

/* A schedule is "PRESCRIPTION ROOM DAY TIME [STAFF]", with commas between; the day is of March. */
static const struct
{
  const char *schedule, *finding;
} cases[] = {
  { "a-bath cabin 01 11:40", "" },
  { "a-bath cabin 04 08:40", "" },
  { "a-bath cabin 06 19:00", "" },
  { "a-bath cabin 01 17:00", "" },
  { "a-pool cabin 01 09:00", "room: Cabin does not offer Pool exercise." },
  { "c-bath hall 02 09:00", "room: The prescription of Bath does not allow the room Hall." },
  { "a-bath cabin 01 11:45",
    "hours: Cabin is open 08:00–12:00; this misses those hours by 5 minutes." },
  { "a-bath cabin 06 18:00",
    "hours: Cabin is open 19:00–20:00; this misses those hours by 1 hour." },
  { "a-bath cabin 05 09:00", "hours: Cabin is not open to Patient A on Fri 5 Mar." },
  { "a-bath cabin 01 14:00", "hours: Cabin is for men only during 14:00–16:00." },
  { "b-ecg hall 01 08:00, b-bath cabin 01 17:00",
    "hours: Cabin is for women only during 17:00–18:00." },
  { "a-bath cabin 04 08:41", "hours: Cabin is closed (4 Mar 2027, 09:00 – 4 Mar 2027, 10:00)." },
  { "a-bath tub 08 09:00", "hours: All rooms are closed (8 Mar 2027)." },
  { "a-bath tub 01 07:30",
    "available: Patient A arrives on 1 Mar 2027, 08:00; this is 30 minutes too soon." },
  { "a-bath tub 11 00:00",
    "available: Patient A leaves on 10 Mar 2027; this ends 20 minutes too late." },
  { "c-bath tub 01 10:00",
    "available: Bath is prescribed from 2 Mar 2027; this is 14 hours too soon." },
  { "c-bath tub 04 09:40",
    "available: Bath is prescribed until 3 Mar 2027; this ends 10 hours too late." },
  { "c-bath tub 02 08:59",
    "available: Bath must not start before 09:00; this is 1 minute too soon." },
  { "c-bath tub 02 10:45", "available: Bath must end by 11:00; this ends 5 minutes too late." },
  { "a-bath tub 09 09:00", "available: Patient A is away (9 Mar 2027)." },
  { "a-bath tub 01 12:50",
    "available: Nobody is treated during “Lunch” (13:00–14:00); this takes up 10 minutes of it." },
  { "a-mud hall 01 10:50 t1", "" },
  { "a-mud hall 01 09:00", "staff: Mud wrap needs a therapist, and this has none." },
  { "a-bath tub 01 09:00 t1", "staff: Bath needs no therapist, but Therapist 1 is booked for it." },
  { "a-mud hall 01 09:00 t2", "staff: Therapist 2 does not give Mud wrap." },
  { "c-mud hall 01 09:00 t1",
    "staff: The prescription of Mud wrap does not allow the therapist Therapist 1." },
  { "a-mud hall 01 10:55 t1",
    "staff: Therapist 1 works 08:00–11:00; this misses those hours by 5 minutes." },
  { "a-mud hall 04 09:00 t1", "staff: Therapist 1 does not work on Thu 4 Mar." },
  { "a-mud hall 03 09:00 t1", "staff: Therapist 1 is away (3 Mar 2027)." },
  { "a-pool hall 01 09:00, a-pool hall 02 09:00",
    "sessions: Pool exercise is prescribed once, and that session is already placed." },
  { "a-bath tub 01 09:00, a-bath tub 01 15:00",
    "course: Bath is prescribed once a day; this is one more on Mon 1 Mar." },
  { "a-mud hall 01 09:00 t1, a-mud hall 02 09:00 t1",
    "course: Sessions of Mud wrap must be 7 days apart; there is another on Mon 1 Mar." },
  { "b-ecg hall 01 08:00, b-mud cabin 01 09:00 t1, b-pool hall 01 15:00",
    "daily-limit: Patient B may have 2 treatments a day; this is one more on Mon 1 Mar." },
  { "a-mud cabin 01 08:00 t1, a-pool hall 01 11:30", "" },
  { "a-pool hall 01 08:00, a-mud cabin 01 08:40 t1", "" },
  { "a-mud cabin 01 08:00 t1, a-pool hall 01 10:50",
    "spacing: Pool exercise must wait 3 hours after Mud wrap; this is 40 minutes too soon." },
  { "b-pool hall 01 09:00, b-mud cabin 01 09:30 t1",
    "spacing: Patient B has Pool exercise at 09:00; the two overlap by 10 minutes." },
  { "a-bath tub 01 23:40, a-bath hall 02 00:20",
    "spacing: Bath must wait 30 minutes after Bath; this is 10 minutes too soon." },
  { "a-bath tub 01 09:00, a-pool hall 01 15:00",
    "apart: Pool exercise and Bath must not be on the same day; both are on Mon 1 Mar." },
  { "a-mud cabin 01 09:00 t1, a-bath tub 01 15:00",
    "order: On the same day Bath must come before Mud wrap, which is at 09:00." },
  { "b-ecg hall 01 08:45, b-bath tub 01 09:00", "" },
  { "b-bath tub 01 09:00",
    "prerequisite: Bath needs ECG first, and Patient B has had none by then." },
  { "b-bath tub 01 09:00, b-ecg hall 02 09:00",
    "prerequisite: Bath needs ECG first, and Patient B has had none by then." },
  { "a-mud cabin 01 09:00 t1, b-mud cabin 01 09:40 t1", "" },
  { "a-mud cabin 01 09:00 t1, b-mud cabin 01 09:39 t1",
    "places: Cabin has 1 place, and it is taken at 09:39." },
  { "b-ecg hall 01 08:00, a-bath tub 01 23:40, b-bath tub 02 00:30",
    "places: Tub has 1 place, and it is taken at 00:30." },
  { "a-pool hall 01 09:00, b-pool hall 01 09:00", "" },
  { "a-pool hall 01 09:00, b-pool hall 01 09:00, c-pool hall 01 09:00",
    "places: Hall has 2 places, and all are taken at 09:00." },
  { "a-pool hall 01 09:00, b-pool hall 01 09:10",
    "group: A group class needs the room to itself, and Hall is held for Pool exercise from 09:00 "
    "to 09:40." },
  { "a-mud cabin 01 09:00 t1, b-mud hall 01 09:10 t1", "" },
  { "a-mud cabin 01 09:00 t1, b-mud hall 01 09:05 t1",
    "staff-busy: Therapist 1 is giving Mud wrap in Cabin from 09:00 to 09:10." },
};

static KpPlan *
plan_with (const char *schedule)
{
  KpPlan *plan = kp_test_plan (house);
  g_auto (GStrv) bookings = g_strsplit (schedule, ", ", -1);

  for (guint i = 0; bookings[i] != NULL; i++)
    {
      g_auto (GStrv) words = g_strsplit (bookings[i], " ", -1);
      g_autofree char *start = g_strdup_printf ("2027-03-%sT%s", words[2], words[3]);

      kp_test_book (plan, words[0], words[1], words[4], start);
    }
  return plan;
}

/* Takes @violations. */
static void
assert_finds (GPtrArray *violations, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  KP_EACH (KpViolation, violation, violations)
    {
      g_autofree char *sentence = kp_violation_describe (violation);

      g_string_append_printf (text, "%s: %s", kp_check_get_name (violation->check), sentence);
    }
  g_assert_cmpstr (text->str, ==, expected);
  g_ptr_array_unref (violations);
}

static void
test_sentences (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (KpPlan) plan = plan_with (cases[i].schedule);

      assert_finds (kp_check_plan (plan), cases[i].finding);
    }
}

static void
test_from_the_earlier_side (void)
{
  g_autoptr (KpPlan) plan = plan_with ("a-mud cabin 01 08:00 t1, a-pool hall 01 10:50");
  GPtrArray *violations = kp_check_appointment (plan->appointments->pdata[0]);
  const KpViolation *violation = violations->pdata[0];
  g_autofree char *subject = kp_violation_describe_subject (violation);

  g_assert_cmpstr (subject, ==, "Patient A, Mud wrap, Mon 1 Mar, 08:00");
  g_assert_true (violation->others->pdata[0] == plan->appointments->pdata[1]);
  assert_finds (violations,
                "spacing: Pool exercise at 10:50 must wait 3 hours after Mud wrap; this "
                "ends 40 minutes too late for that.");
}

static void
test_moving_a_prerequisite (void)
{
  g_autoptr (KpPlan) plan = plan_with ("b-ecg hall 01 08:00, b-bath tub 02 09:00");
  KpAppointment *ecg = plan->appointments->pdata[0];
  KpPlacement later = kp_appointment_get_placement (ecg);

  later.start += KP_DAY;
  g_assert_true (kp_placement_is_valid (&later, &ecg, 1));
  later.start += KP_DAY;
  assert_finds (
      kp_check_placement (&later, &ecg, 1),
      "prerequisite: Bath on Tue 2 Mar needs ECG first, and this would be too late for it.");
}

static gboolean
is_valid (const KpPlan *plan)
{
  g_autoptr (GPtrArray) violations = kp_check_plan (plan);

  return violations->len == 0;
}

/* In a valid schedule, a placement is said to be valid exactly if making it breaks nothing. */
static void
test_placements_agree_with_the_plan (void)
{
  guint broken_rules = 0, n_valid = 0;

  for (guint32 seed = 0; seed < 150; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (seed, &(KpTestSize){ .patients = 5 });
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);

      for (int round = 0; round < 120; round++)
        {
          KpAppointment *added = kp_test_appointment_random (plan, rand);
          KpPlacement at = kp_appointment_get_placement (added);
          KpAgenda own = kp_agenda_of (at.prescription);
          KpAppointment *moved = own.len > 0 && g_rand_boolean (rand) ? own.pdata[0] : NULL;
          g_autoptr (GPtrArray) violations = kp_check_placement (&at, &moved, moved != NULL);
          gboolean valid = kp_placement_is_valid (&at, &moved, moved != NULL);

          g_assert_cmpint (valid, ==, violations->len == 0);
          KP_EACH (KpViolation, violation, violations)
            {
              g_free (kp_violation_describe (violation));
              broken_rules |= 1U << violation->check;
            }

          kp_plan_begin (plan, NULL);
          if (moved != NULL)
            kp_record_remove (moved);
          kp_test_append (plan->appointments, added);
          g_assert_cmpint (is_valid (plan), ==, valid);
          n_valid += kp_plan_finish (plan, valid);
        }
    }
  g_assert_cmphex (broken_rules, ==, (1U << KP_N_CHECKS) - 1);
  g_assert_cmpuint (n_valid, >, 1000);
}

static void
test_pile_at_one_time (void)
{
  const guint count = 3000;
  g_autoptr (KpPlan) plan = kp_test_plan (house);

  kp_plan_begin (plan, NULL);
  for (guint i = 0; i < count; i++)
    kp_test_book (plan, "b-mud", "cabin", "t1", "2027-03-01T09:00");
  kp_plan_end (plan);

  g_autoptr (GPtrArray) violations = kp_check_plan (plan);

  /* All but the first break sessions, course, spacing, places and staff-busy; all but two, the
   * daily limit. */
  g_assert_cmpuint (violations->len, ==, 5 * (count - 1) + count - 2);
  KP_EACH (KpViolation, violation, violations)
    g_assert_cmpuint (violation->others->len, <=, KP_VIOLATION_MAX_OTHERS);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/check/sentences", test_sentences);
  g_test_add_func ("/check/from-the-earlier-side", test_from_the_earlier_side);
  g_test_add_func ("/check/moving-a-prerequisite", test_moving_a_prerequisite);
  g_test_add_func ("/check/placements-agree", test_placements_agree_with_the_plan);
  g_test_add_func ("/check/pile-at-one-time", test_pile_at_one_time);
  return g_test_run ();
}
