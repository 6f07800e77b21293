/* Edges, their states and their consequence sets, against the paper and against the checker. */

#include "fixture.h"

#include "draw/graph/words.h"

#define N_SEEDS 150

/* The paper's table, divided by rule. */
static const struct
{
  const char *chosen, *by_session, *by_place, *by_patient;
} paper_sets[] = {
  { "x1 y1", "x2 y1, x3 y1", "x1 y3", "x4 y2, x5 y2" },
  { "x2 y1", "x1 y1, x3 y1", "x2 y3", "x5 y2, x6 y2" },
  { "x3 y1", "x1 y1, x2 y1", "x3 y3", "x6 y2" },
  { "x4 y2", "x5 y2, x6 y2", "", "x1 y1" },
  { "x5 y2", "x4 y2, x6 y2", "", "x1 y1, x2 y1" },
  { "x6 y2", "x4 y2, x5 y2", "", "x2 y1, x3 y1" },
  { "x1 y3", "x2 y3, x3 y3", "x1 y1", "" },
  { "x2 y3", "x1 y3, x3 y3", "x2 y1", "" },
  { "x3 y3", "x1 y3, x2 y3", "x3 y1", "" },
};

static void
assert_paper_sets (KpPlan *plan)
{
  g_autoptr (KpExcerpt) excerpt = take (plan, NULL);
  g_autoptr (KpDiagram) diagram = kp_diagram_new (excerpt, &(KpFolding){ 0 });

  g_assert_cmpint (diagram->n_links, ==, G_N_ELEMENTS (paper_sets));
  for (guint i = 0; i < G_N_ELEMENTS (paper_sets); i++)
    {
      g_autoptr (KpMarks) marks =
          kp_marks_new_for_pick (diagram, pick_edge (diagram, paper_sets[i].chosen));

      ASSERT_TEXT (name_marked (diagram, marks, KP_MARK_FOCUS), paper_sets[i].chosen);
      ASSERT_TEXT (name_marked (diagram, marks, KP_MARK_LOST_SESSION), paper_sets[i].by_session);
      ASSERT_TEXT (name_marked (diagram, marks, KP_MARK_LOST_PLACE), paper_sets[i].by_place);
      ASSERT_TEXT (name_marked (diagram, marks, KP_MARK_LOST_PATIENT), paper_sets[i].by_patient);
    }
}

static void
test_paper_sets (void)
{
  g_autoptr (KpPlan) plan = load_sample ("paper-example");

  assert_paper_sets (plan);
  kp_test_set (kp_test_book (plan, "y1", "room-1", NULL, "2027-03-01T11:00"), "pinned",
               KP_NUMBER (TRUE));
  assert_paper_sets (plan);
  solve (plan, KP_ALGORITHM_EXACT);
  assert_paper_sets (plan);
}

static void
test_rivals (void)
{
  g_autoptr (KpPlan) plan = load_sample ("paper-example");
  g_autoptr (KpExcerpt) excerpt = take (plan, NULL);
  g_autoptr (KpDiagram) diagram = kp_diagram_new (excerpt, &(KpFolding){ 0 });
  g_autoptr (KpMarks) session = kp_marks_new_for_pick (diagram, (KpPick){ KP_PICK_VERTEX, 2 });
  g_autoptr (KpMarks) slot = kp_marks_new_for_pick (diagram, (KpPick){ KP_PICK_VERTEX, 3 });

  ASSERT_TEXT (name_marked (diagram, session, KP_MARK_FOCUS), "x1 y3, x2 y3, x3 y3");
  ASSERT_TEXT (name_marked (diagram, session, KP_MARK_RIVAL), "x1 y1, x2 y1, x3 y1");
  ASSERT_TEXT (name_marked (diagram, slot, KP_MARK_FOCUS), "x1 y1, x1 y3");
  g_assert_cmpstr (slot->title, ==, "x1: Room 1, 09:30");
}

static void
test_last_place (void)
{
  g_autoptr (KpPlan) plan = make_queue (3, 1);

  kp_test_set (plan->rooms->pdata[0], "places", KP_NUMBER (2));
  for (int booked = 0; booked < 2; booked++)
    {
      g_autoptr (KpPlan) copy = kp_plan_copy (plan);
      g_autoptr (KpExcerpt) excerpt = take (copy, NULL);
      g_autoptr (KpDiagram) diagram = kp_diagram_new (excerpt, &(KpFolding){ 0 });
      g_autoptr (KpMarks) marks = kp_marks_new_for_pick (diagram, pick_edge (diagram, "x1 y2"));

      g_assert_cmpint (excerpt->slots[0].used, ==, booked);
      ASSERT_TEXT (name_marked (diagram, marks, KP_MARK_LOST_PLACE), booked ? "x1 y3" : "");
      if (!booked)
        kp_test_book (plan, "s1", "room", NULL, "2027-03-01T08:00");
    }
}

/* The solver may leave it there, so it is an edge of its own session. */
static void
test_between_slots (void)
{
  g_autoptr (KpPlan) plan = make_queue (2, 3);
  g_autoptr (KpExcerpt) excerpt = NULL;
  const KpGraphEdge *second;

  kp_test_book (plan, "s1", "room", NULL, "2027-03-01T08:10");
  excerpt = take (plan, NULL);
  ASSERT_TEXT (kp_graph_counts_describe (kp_excerpt_count (excerpt)),
               "|X| = 4   |Y| = 2   |E| = 7   |M| = 1");
  g_assert_true (!excerpt->edges[1].stray && excerpt->edges[1].matched);
  second = &excerpt->edges[excerpt->courses[1].first_edge];
  g_assert_cmpint (second[0].lost, ==, KP_CHECK_PLACES);
  g_assert_cmpint (second[1].lost, ==, KP_CHECK_PLACES);
  g_assert_cmpint (second[2].lost, ==, KP_NOT_LOST);
}

static void
test_outside_hours (void)
{
  g_autoptr (KpPlan) plan = make_queue (2, 2);
  g_autoptr (KpExcerpt) excerpt = NULL;

  kp_test_book (plan, "s1", "room", NULL, "2027-03-01T07:45");
  excerpt = take (plan, NULL);
  ASSERT_TEXT (kp_graph_counts_describe (kp_excerpt_count (excerpt)),
               "|X| = 2   |Y| = 2   |E| = 4   |M| = 1");
  g_assert_true (excerpt->edges[0].stray && excerpt->edges[0].matched);
  g_assert_cmpint (excerpt->edges[excerpt->courses[1].first_edge].lost, ==, KP_CHECK_PLACES);
}

/* A missing prerequisite can still be placed, so it takes no edge away. */
static gboolean
checker_allows (const KpPlan *plan, const KpExcerpt *excerpt, const KpGraphEdge *edge)
{
  for (int w = edge->first_way; w < edge->end_way; w++)
    {
      const KpPlacement *way = &excerpt->ways[w];
      KpPlacement own = { kp_plan_find_namesake (plan, way->prescription),
                          kp_plan_find_namesake (plan, way->room),
                          kp_plan_find_namesake (plan, way->staff), way->start };
      g_autoptr (GPtrArray) violations = kp_check_placement (&own, NULL, 0);
      gboolean allowed = TRUE;

      KP_EACH (KpViolation, violation, violations)
        allowed &= violation->check == KP_CHECK_PREREQUISITE;
      if (allowed)
        return TRUE;
    }
  return FALSE;
}

static void
test_states_agree_with_checker (void)
{
  int n_lost = 0, n_left = 0;

  for (guint32 seed = 1; seed <= N_SEEDS; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (
          seed, &(KpTestSize){ .appointments = (int) seed % 6, .pinned_percent = 30 });
      g_autoptr (KpExcerpt) excerpt = take (plan, NULL);

      g_test_message ("seed %u", seed);
      for (const KpGraphEdge *edge = excerpt->edges; edge < excerpt->edges + excerpt->n_edges;
           edge++)
        if (!edge->matched && !edge->stray)
          {
            g_assert_cmpint (edge->lost == KP_NOT_LOST, ==, checker_allows (plan, excerpt, edge));
            n_lost += edge->lost != KP_NOT_LOST;
            n_left += edge->lost == KP_NOT_LOST;
          }
    }
  g_assert_cmpint (MIN (n_lost, n_left), >, N_SEEDS);
}

static void
test_sets_agree_with_checker (void)
{
  int n_lost = 0;

  for (guint32 seed = 1; seed <= N_SEEDS; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (seed, NULL);
      g_autoptr (KpPlan) booked = kp_plan_copy (plan);
      g_autoptr (KpExcerpt) excerpt = take (plan, NULL);
      g_autofree KpCheck *rules = NULL;
      const KpPlacement *way;
      int chosen;

      if (excerpt->n_edges == 0)
        continue;
      g_test_message ("seed %u", seed);
      chosen = (int) seed * 7 % excerpt->n_edges;
      rules = kp_excerpt_list_consequences (excerpt, chosen);
      way = &excerpt->ways[excerpt->edges[chosen].first_way];
      kp_test_book (booked, way->prescription->record.id, way->room->record.id,
                    way->staff != NULL ? way->staff->record.id : NULL,
                    kp_moment_to_iso (way->start).text);
      for (int e = 0; e < excerpt->n_edges; e++)
        if (e != chosen)
          {
            g_assert_cmpint (rules[e] == KP_NOT_LOST, ==,
                             checker_allows (booked, excerpt, &excerpt->edges[e]));
            n_lost += rules[e] != KP_NOT_LOST;
          }
    }
  g_assert_cmpint (n_lost, >, N_SEEDS);
}

static void
test_counts_agree_with_lists (void)
{
  for (guint32 seed = 1; seed <= N_SEEDS; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (seed, NULL);
      g_autoptr (KpExcerpt) whole = take (plan, NULL);
      g_autofree char *listed = kp_graph_counts_describe (kp_excerpt_count (whole));
      KpList *lists[] = { plan->rooms, plan->procedures, plan->patients };
      KpGraphCounts counts;

      g_test_message ("seed %u", seed);
      g_assert_true (kp_graph_counts_measure (&counts, plan, NULL, NULL));
      ASSERT_TEXT (kp_graph_counts_describe (counts), listed);
      for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
        {
          gint64 edges = 0;

          KP_EACH (KpRecord, subject, lists[i])
            {
              g_autoptr (KpExcerpt) part = take (plan, &(KpGraphPart){ subject, 0, KP_LAST_DAY });

              edges += kp_excerpt_count (part).edges;
            }
          g_assert_cmpint (edges, ==, counts.edges);
        }
    }
}

static void
test_neighbourhood (void)
{
  g_autoptr (KpPlan) plan = load_sample ("paper-example");
  g_autoptr (KpExcerpt) excerpt = take (
      plan, &(KpGraphPart){ kp_test_find (plan, KP_KIND_PRESCRIPTION, "y3"), 0, KP_LAST_DAY });
  g_autoptr (KpDiagram) diagram = kp_diagram_new (excerpt, &(KpFolding){ 0 });

  g_assert_cmpint (excerpt->n_courses, ==, 2);
  g_assert_cmpstr (excerpt->courses[0].prescription->record.id, ==, "y1");
  g_assert_cmpint (excerpt->n_slots, ==, 3);
  ASSERT_TEXT (kp_diagram_describe_hidden (diagram), "1 other session is hidden.");
}

static void
test_nearest_day (void)
{
  g_autoptr (KpPlan) plan = make_queue (1, 2);
  KpDay monday = kp_moment_day (kp_test_moment ("2027-03-01T00:00"));
  gpointer subjects[] = { plan->rooms->pdata[0], plan->procedures->pdata[0],
                          plan->patients->pdata[0],
                          kp_test_find (plan, KP_KIND_PRESCRIPTION, "s1") };

  kp_test_set (plan->patients->pdata[0], "departure",
               KP_WHEN (kp_when_at (kp_moment (monday + 4, 20 * 60))));
  for (int booked = 0; booked < 2; booked++)
    {
      for (guint i = 0; i < G_N_ELEMENTS (subjects); i++)
        {
          KpGraphPart part = { subjects[i], monday + 30, monday + 30 };

          kp_graph_part_seek_sessions (&part);
          g_assert_cmpint (part.first - monday, ==, booked ? 1 : 4);
          g_assert_cmpint (part.last, ==, part.first);
        }
      kp_test_book (plan, "s1", "room", NULL, "2027-03-02T08:00");
    }
}

static void
test_copy_in_slices (void)
{
  g_autoptr (KpPlan) plan =
      kp_test_plan_random (1, &(KpTestSize){ .patients = 600, .appointments = 600 });
  g_autoptr (KpPlan) copy = kp_plan_begin_copy (plan);
  g_autofree char *text = kp_test_plan_text (plan);
  int n_slices = 1;

  while (!kp_plan_continue_copy (copy, plan))
    n_slices++;
  g_assert_cmpint (n_slices, >, 1);
  ASSERT_TEXT (kp_test_plan_text (copy), text);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/graph/excerpt/paper-sets", test_paper_sets);
  g_test_add_func ("/graph/excerpt/rivals", test_rivals);
  g_test_add_func ("/graph/excerpt/last-place", test_last_place);
  g_test_add_func ("/graph/excerpt/between-slots", test_between_slots);
  g_test_add_func ("/graph/excerpt/outside-hours", test_outside_hours);
  g_test_add_func ("/graph/excerpt/states-agree-with-checker", test_states_agree_with_checker);
  g_test_add_func ("/graph/excerpt/sets-agree-with-checker", test_sets_agree_with_checker);
  g_test_add_func ("/graph/excerpt/counts-agree-with-lists", test_counts_agree_with_lists);
  g_test_add_func ("/graph/excerpt/neighbourhood", test_neighbourhood);
  g_test_add_func ("/graph/excerpt/nearest-day", test_nearest_day);
  g_test_add_func ("/graph/excerpt/copy-in-slices", test_copy_in_slices);
  return g_test_run ();
}
