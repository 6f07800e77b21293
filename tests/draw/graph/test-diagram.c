/* Folding, layout, the pointer and the arrow keys. */

#include "fixture.h"

#include "draw/graph/words.h"

/* The canvas in a window of 1366 by 768. */
#define WIDTH 1040
#define HEIGHT 590

static KpDiagram *
lay_out (KpExcerpt *excerpt, KpFolding folding)
{
  g_autoptr (KpPainter) painter = kp_painter_new (NULL, KP_LOOK_LIGHT);
  KpDiagram *diagram = kp_diagram_new (excerpt, &folding);

  kp_diagram_lay_out (diagram, painter, WIDTH, HEIGHT);
  return diagram;
}

static void
assert_nothing_is_lost (const KpDiagram *diagram)
{
  KpGraphCounts counts = kp_excerpt_count (diagram->excerpt);
  int sessions = 0, placed = 0, slots = 0, edges = 0;

  for (int v = 0; v < diagram->n_vertices; v++)
    {
      const KpVertex *vertex = &diagram->vertices[v];

      sessions += vertex->is_slot ? 0 : vertex->count;
      placed += vertex->is_slot ? 0 : vertex->used;
      slots += vertex->is_slot ? vertex->n_members : 0;
    }
  for (int l = 0; l < diagram->n_links; l++)
    edges += diagram->links[l].n_edges;
  g_assert_cmpint (sessions, ==, counts.sessions);
  g_assert_cmpint (placed, ==, counts.matched);
  g_assert_cmpint (slots, ==, diagram->excerpt->n_slots);
  g_assert_cmpint (edges, ==, diagram->excerpt->n_edges);
}

static void
test_labels (void)
{
  g_autoptr (KpPlan) plan = load_sample ("paper-example");
  g_autoptr (KpExcerpt) excerpt = take (plan, NULL);
  g_autoptr (KpDiagram) diagram = lay_out (excerpt, (KpFolding){ 0 });
  GString *text = g_string_new (NULL);

  for (const KpVertex *vertex = diagram->vertices; vertex < diagram->vertices + diagram->n_vertices;
       vertex++)
    {
      if (vertex->opens_group)
        g_string_append_printf (text, "\n%s:", vertex->heading);
      g_string_append_printf (text, " %s %s", vertex->name, vertex->label);
    }
  ASSERT_TEXT (g_string_free (text, FALSE), "\nPatient 1: y1 Procedure 1 y2 Procedure 2"
                                            "\nPatient 2: y3 Procedure 1"
                                            "\nRoom 1: x1 09:30 x2 11:00 x3 12:30"
                                            "\nRoom 2: x4 09:30 x5 11:00 x6 12:30");
  ASSERT_TEXT (kp_diagram_describe_hidden (diagram), "");
}

static void
test_folding (void)
{
  g_autoptr (KpPlan) plan = make_queue (40, 30);
  g_autoptr (GHashTable) opened = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (KpExcerpt) excerpt = NULL;
  g_autoptr (KpDiagram) folded = NULL;
  g_autoptr (KpDiagram) half = NULL;
  g_autoptr (KpDiagram) open = NULL;

  solve (plan, KP_ALGORITHM_AUTO);
  excerpt = take (plan, NULL);
  folded = lay_out (excerpt, (KpFolding){ 0 });
  assert_nothing_is_lost (folded);
  g_assert_cmpint (folded->n_vertices, ==, 3);
  g_assert_cmpstr (folded->vertices[0].heading, ==, "10 patients");
  g_assert_cmpint (folded->vertices[0].used, ==, 0);
  g_assert_cmpstr (folded->vertices[1].label, ==, "Mud wrap ×30");
  g_assert_cmpstr (folded->vertices[2].label, ==, "08:00–22:30 ×30");
  ASSERT_TEXT (kp_diagram_describe_hidden (folded), "70 vertices are folded into 3.");

  kp_diagram_open (folded, 0, opened);
  half = lay_out (excerpt, (KpFolding){ .opened = opened });
  assert_nothing_is_lost (half);
  g_assert_cmpint (half->n_vertices, ==, 12);

  open = lay_out (excerpt, (KpFolding){ TRUE, TRUE });
  g_assert_cmpint (open->n_vertices, ==, 70);
  g_assert_cmpfloat (open->height, >, HEIGHT);
}

static void
test_folding_days (void)
{
  g_autoptr (KpPlan) plan = make_queue (1, 2);
  g_autoptr (KpExcerpt) excerpt = NULL;
  g_autoptr (KpDiagram) diagram = NULL;

  kp_test_set (plan->patients->pdata[0], "departure",
               KP_WHEN (kp_when_at (kp_test_moment ("2027-04-30T20:00"))));
  excerpt = take (plan, NULL);
  diagram = lay_out (excerpt, (KpFolding){ 0 });
  g_assert_cmpstr (diagram->vertices[1].label, ==, "Mon 1 Mar – Fri 30 Apr ×122");
}

static void
test_folding_loses_nothing (void)
{
  for (guint32 seed = 1; seed <= 30; seed++)
    {
      g_autoptr (KpPlan) plan =
          kp_test_plan_random (seed, &(KpTestSize){ .patients = 25, .appointments = 30 });
      g_autoptr (KpExcerpt) excerpt = take (plan, NULL);
      g_autoptr (KpDiagram) diagram = lay_out (excerpt, (KpFolding){ 0 });

      assert_nothing_is_lost (diagram);
    }
}

static void
test_opens_on_what_fits (void)
{
  g_autoptr (KpPlan) plan = load_sample ("sanatorium");

  for (int solved = 0; solved < 2; solved++)
    {
      g_autoptr (KpPlan) copy = kp_plan_copy (plan);
      KpGraphPart part = kp_graph_part_choose (copy, 0);
      g_autoptr (KpExcerpt) excerpt = take (copy, &part);
      g_autoptr (KpDiagram) diagram = lay_out (excerpt, (KpFolding){ 0 });

      g_assert_nonnull (part.subject);
      g_assert_cmpint (diagram->n_sessions, >, 3);
      g_assert_cmpint (diagram->n_vertices - diagram->n_sessions, >, 3);
      g_assert_cmpfloat (diagram->width, ==, WIDTH);
      g_assert_cmpfloat (diagram->height, ==, HEIGHT);
      if (!solved)
        solve (plan, KP_ALGORITHM_AUTO);
    }
}

static void
test_pointing (void)
{
  g_autoptr (KpPlan) plan = load_sample ("paper-example");
  g_autoptr (KpExcerpt) excerpt = take (plan, NULL);
  g_autoptr (KpDiagram) diagram = lay_out (excerpt, (KpFolding){ 0 });
  const KpVertex *vertices = diagram->vertices;

  for (int v = 0; v < diagram->n_vertices; v++)
    g_assert_true (kp_pick_equal (kp_diagram_pick_at (diagram, vertices[v].x, vertices[v].y, -1),
                                  (KpPick){ KP_PICK_VERTEX, v }));
  for (int l = 0; l < diagram->n_links; l++)
    {
      const KpVertex *from = &vertices[diagram->links[l].session];
      const KpVertex *to = &vertices[diagram->links[l].slot];
      /* The curve has made 5/32 of its rise a quarter of the way across. */
      KpPick pick = kp_diagram_pick_at (diagram, from->x + (to->x - from->x) / 4,
                                        from->y + (to->y - from->y) * 5 / 32, -1);

      g_assert_true (kp_pick_equal (pick, (KpPick){ KP_PICK_LINK, l }));
    }
  g_assert_cmpint (kp_diagram_pick_at (diagram, WIDTH / 2.0, 2, -1).kind, ==, KP_PICK_NONE);
}

static void
test_arrows (void)
{
  static const struct
  {
    int across, down;
    const char *title;
  } presses[] = {
    { 0, 1, "y1: Patient 1, Procedure 1" },
    { 0, -1, "y1: Patient 1, Procedure 1" },
    { 0, 1, "y2: Patient 1, Procedure 2" },
    { 0, 1, "y3: Patient 2, Procedure 1" },
    { 0, 1, "y3: Patient 2, Procedure 1" },
    { 1, 0, "Edge x1 y3" },
    { 0, 1, "Edge x2 y3" },
    { 1, 0, "x2: Room 1, 11:00" },
    { -1, 0, "Edge x2 y1" },
    { 0, 1, "Edge x2 y3" },
    { -1, 0, "y3: Patient 2, Procedure 1" },
  };
  g_autoptr (KpPlan) plan = load_sample ("paper-example");
  g_autoptr (KpExcerpt) excerpt = take (plan, NULL);
  g_autoptr (KpDiagram) diagram = lay_out (excerpt, (KpFolding){ 0 });
  KpPick pick = { KP_PICK_NONE };
  int origin = -1;

  for (guint i = 0; i < G_N_ELEMENTS (presses); i++)
    {
      g_autoptr (KpMarks) marks = NULL;

      pick = kp_diagram_step (diagram, pick, origin, presses[i].across, presses[i].down);
      origin = pick.kind == KP_PICK_VERTEX ? pick.index : origin;
      marks = kp_marks_new_for_pick (diagram, pick);
      g_assert_cmpstr (marks->title, ==, presses[i].title);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/graph/diagram/labels", test_labels);
  g_test_add_func ("/graph/diagram/folding", test_folding);
  g_test_add_func ("/graph/diagram/folding-days", test_folding_days);
  g_test_add_func ("/graph/diagram/folding-loses-nothing", test_folding_loses_nothing);
  g_test_add_func ("/graph/diagram/opens-on-what-fits", test_opens_on_what_fits);
  g_test_add_func ("/graph/diagram/pointing", test_pointing);
  g_test_add_func ("/graph/diagram/arrows", test_arrows);
  return g_test_run ();
}
