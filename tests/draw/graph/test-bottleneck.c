#include "fixture.h"

#include "draw/graph/words.h"

static KpExcerpt *
take_bottleneck (KpPlan *plan, const char *id)
{
  return take (
      plan, &(KpGraphPart){ kp_test_find (plan, KP_KIND_PRESCRIPTION, id), 0, KP_LAST_DAY, TRUE });
}

static void
keep_before (KpPlan *plan, const char *id, int hour)
{
  kp_test_set (kp_test_find (plan, KP_KIND_PRESCRIPTION, id), "latest", KP_NUMBER (hour * 60));
}

static void
test_only_those_confined (void)
{
  g_autoptr (KpPlan) plan = make_queue (5, 8);
  g_autoptr (KpExcerpt) confined = NULL;
  g_autoptr (KpExcerpt) free_to_go = NULL;

  keep_before (plan, "s1", 9);
  keep_before (plan, "s3", 9);
  keep_before (plan, "s5", 9);
  confined = take_bottleneck (plan, "s3");
  ASSERT_TEXT (kp_graph_counts_describe (kp_excerpt_count (confined)),
               "|X| = 2   |Y| = 3   |E| = 6   |M| = 0");
  ASSERT_TEXT (kp_excerpt_describe_bottleneck (confined),
               "3 sessions can go only to these slots. They have room for at most 2 sessions. "
               "However they are shared, at least 1 session is left out.");

  free_to_go = take_bottleneck (plan, "s2");
  g_assert_cmpint (free_to_go->wanted, ==, 0);
  g_assert_cmpint (free_to_go->n_courses, ==, 1);
  g_assert_cmpint (free_to_go->n_edges, ==, 8);
}

/* Starts every ten minutes from 08:00 to 08:30 have room for two sessions of half an hour. */
static void
test_overlapping_slots (void)
{
  g_autoptr (KpPlan) plan = make_queue (3, 2);
  g_autoptr (KpExcerpt) excerpt = NULL;

  kp_test_set (plan->rooms->pdata[0], "step", KP_NUMBER (10));
  excerpt = take_bottleneck (plan, "s1");
  g_assert_cmpint (excerpt->n_slots, ==, 4);
  g_assert_cmpint (excerpt->wanted, ==, 3);
  g_assert_cmpint (excerpt->places, ==, 2);
}

/* Four slots would do for four sessions, but each of the three long ones covers two. */
static void
test_long_and_short (void)
{
  g_autoptr (KpPlan) plan = make_queue (4, 4);
  g_autoptr (KpExcerpt) excerpt = NULL;

  for (int i = 0; i < 3; i++)
    kp_test_set (KP_PATIENT (plan->patients->pdata[i])->prescriptions->pdata[0], "minutes",
                 KP_NUMBER (60));
  excerpt = take_bottleneck (plan, "s1");
  g_assert_cmpint (excerpt->wanted, ==, 4);
  g_assert_cmpint (excerpt->places, ==, 2);
}

static void
test_no_edge (void)
{
  g_autoptr (KpPlan) plan = make_queue (2, 2);
  g_autoptr (KpExcerpt) excerpt = NULL;
  g_autofree char *finding = NULL;

  keep_before (plan, "s2", 7);
  excerpt = take_bottleneck (plan, "s2");
  finding = kp_excerpt_describe_bottleneck (excerpt);
  g_assert_cmpint (excerpt->n_courses, ==, 1);
  g_assert_true (g_str_has_prefix (finding, "It has no edge at all"));
}

/* Any schedule leaves out at least as many as a bottleneck says. */
static void
test_claims_are_true (void)
{
  int n_found = 0;

  for (guint32 seed = 1; seed <= 600; seed++)
    {
      g_autoptr (KpPlan) plan =
          kp_test_plan_random (seed, &(KpTestSize){ .patients = 5,
                                                    .rooms = 1 + (int) seed % 2,
                                                    .days = 1,
                                                    .procedures = 2,
                                                    .max_sessions = 2 });

      g_test_message ("seed %u", seed);
      solve (plan, KP_ALGORITHM_AUTO);
      KP_EACH (KpPatient, patient, plan->patients)
        KP_EACH (KpPrescription, prescription, patient->prescriptions)
          {
            g_autoptr (KpExcerpt) excerpt = take_bottleneck (plan, prescription->record.id);
            int unplaced = 0;

            for (int c = 0; c < excerpt->n_courses; c++)
              unplaced += excerpt->courses[c].prescription->sessions
                          - kp_progress_of (excerpt->courses[c].prescription).placed;
            g_assert_cmpint (unplaced, >=, excerpt->wanted - excerpt->places);
            n_found += excerpt->wanted > 0;
          }
    }
  g_assert_cmpint (n_found, >, 10);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/graph/bottleneck/only-those-confined", test_only_those_confined);
  g_test_add_func ("/graph/bottleneck/overlapping-slots", test_overlapping_slots);
  g_test_add_func ("/graph/bottleneck/long-and-short", test_long_and_short);
  g_test_add_func ("/graph/bottleneck/no-edge", test_no_edge);
  g_test_add_func ("/graph/bottleneck/claims-are-true", test_claims_are_true);
  return g_test_run ();
}
