/* As in the window, the diagram is of a copy, and the edits are made in the plan. */

#include "fixture.h"

#include "draw/graph/booking.h"

enum
{
  Y1,
  Y2,
  Y3,
  X1,
  X2,
  X3,
  X4,
};

typedef struct
{
  KpPlan *plan;
  KpExcerpt *excerpt;
  KpDiagram *diagram;
  KpAppointment *booked; /* x1 y1 */
} Fixture;

static void
set_up (Fixture *fixture, gconstpointer data)
{
  g_autoptr (KpPlan) copy = NULL;

  fixture->plan = load_sample ("paper-example");
  fixture->booked = kp_test_book (fixture->plan, "y1", "room-1", NULL, "2027-03-01T09:30");
  copy = kp_plan_copy (fixture->plan);
  fixture->excerpt = take (copy, NULL);
  fixture->diagram = kp_diagram_new (fixture->excerpt, &(KpFolding){ 0 });
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  kp_diagram_free (fixture->diagram);
  kp_excerpt_free (fixture->excerpt);
  g_object_unref (fixture->plan);
}

static void
test_placing (Fixture *fixture, gconstpointer data)
{
  g_autoptr (KpSearch) search = kp_diagram_start_search (fixture->diagram, Y3, fixture->plan, NULL);
  g_autoptr (KpMarks) marks = kp_marks_new_for_search (fixture->diagram, Y3, search);
  KpPlacement place;

  ASSERT_TEXT (name_marked (fixture->diagram, marks, KP_MARK_FREE), "x2 y3, x3 y3");
  g_assert_false (kp_diagram_find_place (fixture->diagram, X4, search, &place));
  g_assert_true (kp_diagram_find_place (fixture->diagram, X1, search, &place));
  g_assert_false (kp_placement_is_valid (&place, NULL, 0));

  g_assert_true (kp_diagram_find_place (fixture->diagram, X3, search, &place));
  g_assert_true (kp_search_book (search, &place, NULL));
  g_assert_cmpstr (kp_moment_to_iso (place.start).text, ==, "2027-03-01T12:30");
  g_assert_cmpuint (fixture->plan->appointments->len, ==, 2);
  kp_test_assert_valid (fixture->plan);

  /* The diagram is behind the plan now, and must not place the session twice. */
  g_assert_null (kp_diagram_start_search (fixture->diagram, Y3, fixture->plan, NULL));
}

static void
test_moving (Fixture *fixture, gconstpointer data)
{
  g_autoptr (KpSearch) search = kp_diagram_start_search (fixture->diagram, Y1, fixture->plan, NULL);
  KpPlacement place;

  g_assert_true (kp_diagram_find_place (fixture->diagram, X2, search, &place));
  g_assert_true (kp_search_book (search, &place, NULL));
  g_assert_cmpuint (fixture->plan->appointments->len, ==, 1);
  g_assert_cmpstr (kp_moment_to_iso (fixture->booked->start).text, ==, "2027-03-01T11:00");
}

static void
test_selection (Fixture *fixture, gconstpointer data)
{
  const KpDiagram *diagram = fixture->diagram;
  gpointer unplaced = kp_test_find (fixture->plan, KP_KIND_PRESCRIPTION, "y2");
  KpPick matched = pick_edge (diagram, "x1 y1"), vertex = { KP_PICK_VERTEX, Y2 };

  g_assert_true (kp_diagram_get_record (diagram, matched, fixture->plan) == fixture->booked);
  g_assert_true (kp_pick_equal (kp_diagram_find_record (diagram, fixture->booked), matched));
  g_assert_true (kp_diagram_get_record (diagram, vertex, fixture->plan) == unplaced);
  g_assert_true (kp_pick_equal (kp_diagram_find_record (diagram, unplaced), vertex));
}

static void
test_deleted_meanwhile (Fixture *fixture, gconstpointer data)
{
  gpointer gone[] = { fixture->plan->patients->pdata[1], fixture->plan->rooms->pdata[1] };
  g_autoptr (KpSearch) search = NULL;
  KpPlacement place;

  kp_records_remove (gone, G_N_ELEMENTS (gone));
  g_assert_null (kp_diagram_start_search (fixture->diagram, Y3, fixture->plan, NULL));
  search = kp_diagram_start_search (fixture->diagram, Y2, fixture->plan, NULL);
  g_assert_false (kp_diagram_find_place (fixture->diagram, X4, search, &place));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/graph/booking/placing", Fixture, NULL, set_up, test_placing, tear_down);
  g_test_add ("/graph/booking/moving", Fixture, NULL, set_up, test_moving, tear_down);
  g_test_add ("/graph/booking/selection", Fixture, NULL, set_up, test_selection, tear_down);
  g_test_add ("/graph/booking/deleted-meanwhile", Fixture, NULL, set_up, test_deleted_meanwhile,
              tear_down);
  return g_test_run ();
}
