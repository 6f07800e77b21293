#include "fixture.h"

#include "draw/graph/stepper.h"

static KpStepper *
start (KpPlan *plan, const KpGraphPart *part)
{
  g_autoptr (KpExcerpt) excerpt = take (plan, part);
  g_autoptr (GError) error = NULL;
  KpStepper *stepper = kp_stepper_new (excerpt, &error);

  g_assert_no_error (error);
  return stepper;
}

/* All that a frame shows. */
static char *
describe_frame (KpStepper *stepper, int frame)
{
  g_autoptr (KpMarks) marks = kp_stepper_go_to (stepper, frame);
  g_autofree char *matching = name_matching (stepper->excerpt);
  GString *text = g_string_new (NULL);

  g_assert_cmpuint (strlen (marks->text), >, strlen (marks->title));
  g_string_printf (text, "%s %s %s", marks->title, marks->text, matching);
  for (int l = 0; l < stepper->diagram->n_links; l++)
    g_string_append_printf (text, " %d/%d", marks->links[l], stepper->diagram->links[l].n_lost);
  return g_string_free (text, FALSE);
}

static void
test_paper_answer (void)
{
  g_autoptr (KpPlan) plan = load_sample ("paper-example");
  g_autoptr (KpStepper) stepper = start (plan, NULL);
  g_autoptr (KpMarks) vanish = kp_stepper_go_to (stepper, 2);
  g_autoptr (KpMarks) ahead = kp_stepper_go_to (stepper, 3);
  g_autoptr (KpMarks) answer = kp_stepper_go_to (stepper, G_MAXINT);

  ASSERT_TEXT (name_marked (stepper->diagram, vanish, KP_MARK_FOCUS), "x1 y1");
  ASSERT_TEXT (name_marked (stepper->diagram, vanish, KP_MARK_LOST_PATIENT), "x4 y2, x5 y2");
  ASSERT_TEXT (name_marked (stepper->diagram, ahead, KP_MARK_FREE), "x6 y2, x2 y3, x3 y3");
  g_assert_cmpint (ahead->badges[1], ==, 1);
  g_assert_cmpint (ahead->badges[2], ==, 2);

  g_assert_cmpint (stepper->phase, ==, KP_PHASE_ANSWER);
  ASSERT_TEXT (name_matching (stepper->excerpt), "x1 y1, x6 y2, x2 y3");
  g_assert_nonnull (strstr (answer->text, "|M| = |Y|"));
}

static void
test_putting_back (void)
{
  g_autoptr (KpPlan) plan = make_queue (2, 2);
  g_autoptr (KpStepper) stepper = NULL;
  g_autoptr (KpMarks) ahead = NULL;
  g_autoptr (KpMarks) back = NULL;

  kp_test_set (kp_test_find (plan, KP_KIND_PRESCRIPTION, "s2"), "latest", KP_NUMBER (8 * 60 + 30));
  stepper = start (plan, NULL);
  ahead = kp_stepper_go_to (stepper, 3);
  g_assert_nonnull (strstr (ahead->text, "y2 has lost its last"));
  g_assert_cmpint (ahead->badges[1], ==, 0);
  back = kp_stepper_go_to (stepper, 4);
  g_assert_cmpint (stepper->phase, ==, KP_PHASE_PUT_BACK);
  ASSERT_TEXT (name_marked (stepper->diagram, back, KP_MARK_FREE), "x2 y1, x1 y2");
  ASSERT_TEXT (name_matching (stepper->excerpt), "");
  kp_marks_free (kp_stepper_go_to (stepper, G_MAXINT));
  ASSERT_TEXT (name_matching (stepper->excerpt), "x2 y1, x1 y2");
}

static void
test_back_and_forth (void)
{
  g_autoptr (KpPlan) plan = make_queue (3, 2);
  g_autoptr (KpStepper) stepper = start (plan, NULL);
  g_autoptr (GPtrArray) frames = g_ptr_array_new_with_free_func (g_free);
  int n_passes = 0;

  for (int frame = 0; frame < stepper->n_frames; frame++)
    {
      g_ptr_array_add (frames, describe_frame (stepper, frame));
      n_passes += stepper->phase == KP_PHASE_START;
    }
  g_assert_cmpint (n_passes, ==, 3);
  for (int frame = stepper->n_frames - 1; frame >= 0; frame--)
    ASSERT_TEXT (describe_frame (stepper, frame), frames->pdata[frame]);
}

static void
test_ends_as_the_solver (void)
{
  int n_placed = 0;

  for (guint32 seed = 1; seed <= 80; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (
          seed, &(KpTestSize){ .patients = 3, .days = 1 + (int) seed % 2, .max_sessions = 2 });
      g_autoptr (KpStepper) stepper = start (plan, NULL);
      g_autoptr (KpExcerpt) solved = NULL;
      g_autofree char *answer = NULL;

      g_test_message ("seed %u", seed);
      for (int frame = 0; frame < MIN (stepper->n_frames, 30); frame++)
        g_free (describe_frame (stepper, frame));
      g_free (describe_frame (stepper, G_MAXINT));
      answer = name_matching (stepper->excerpt);
      solve (plan, KP_ALGORITHM_PAPER);
      solved = take (plan, NULL);
      ASSERT_TEXT (name_matching (solved), answer);
      n_placed += (int) plan->appointments->len;
    }
  g_assert_cmpint (n_placed, >, 80);
}

/* Patient 1's other appointment holds, although it is not shown. */
static void
test_part_leaves_plan (void)
{
  g_autoptr (KpPlan) plan = load_sample ("paper-example");
  g_autoptr (KpStepper) stepper = NULL;
  g_autofree char *before = NULL;

  kp_test_book (plan, "y2", "room-2", NULL, "2027-03-01T09:30");
  kp_test_book (plan, "y3", "room-1", NULL, "2027-03-01T12:30");
  before = kp_test_plan_text (plan);
  stepper = start (plan, &(KpGraphPart){ plan->rooms->pdata[0], 0, KP_LAST_DAY });
  kp_marks_free (kp_stepper_go_to (stepper, 0));
  ASSERT_TEXT (kp_graph_counts_describe (kp_excerpt_count (stepper->excerpt)),
               "|X| = 3   |Y| = 2   |E| = 5   |M| = 0");
  kp_marks_free (kp_stepper_go_to (stepper, G_MAXINT));
  ASSERT_TEXT (name_matching (stepper->excerpt), "x2 y1, x1 y2");
  ASSERT_TEXT (kp_test_plan_text (plan), before);
}

/* Also where appointments are pinned or break rules, and where a part is empty. */
static void
test_any_part (void)
{
  for (guint32 seed = 1; seed <= 60; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (
          seed, &(KpTestSize){ .patients = 3, .appointments = 6, .pinned_percent = 30 });
      KpList *list = seed % 2 ? plan->rooms : plan->patients;
      KpDay day = kp_moment_day (kp_test_moment ("2027-03-01T00:00")) + (int) seed % 3;
      KpGraphPart part = { list->pdata[0], day, day };
      g_autoptr (KpExcerpt) shown = take (plan, &part);
      g_autoptr (KpStepper) stepper = start (plan, &part);

      g_test_message ("seed %u", seed);
      g_assert_cmpint (kp_excerpt_count (stepper->excerpt).sessions, <=,
                       kp_excerpt_count (shown).sessions);
      for (int s = 0; s < stepper->excerpt->n_slots; s++)
        g_assert_cmpint (kp_moment_day (stepper->excerpt->slots[s].start), ==, day);
      for (int frame = 0; frame < stepper->n_frames; frame += 1 + stepper->n_frames / 20)
        g_free (describe_frame (stepper, frame));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/graph/stepper/paper-answer", test_paper_answer);
  g_test_add_func ("/graph/stepper/putting-back", test_putting_back);
  g_test_add_func ("/graph/stepper/back-and-forth", test_back_and_forth);
  g_test_add_func ("/graph/stepper/ends-as-the-solver", test_ends_as_the_solver);
  g_test_add_func ("/graph/stepper/part-leaves-plan", test_part_leaves_plan);
  g_test_add_func ("/graph/stepper/any-part", test_any_part);
  return g_test_run ();
}
