/* The worked example of Danylchenko (2012), and the paper's algorithm against a plain reading. */

#include "solver/graph.h"
#include "solver/snapshot/snapshot.h"
#include "solving.h"

static KpPlan *
worked_example (void)
{
  return kp_test_plan (
      "'procedures': [{'id': 'first', 'name': 'Procedure 1', 'minutes': 60, 'changeover': 30},"
      "               {'id': 'second', 'name': 'Procedure 2', 'minutes': 30, 'changeover': 60}],"
      "'rooms': [{'id': 'r1', 'name': 'Room 1', 'procedures': ['first'],"
      "           'hours': [{'from': '09:30', 'to': '13:30'}]},"
      "          {'id': 'r2', 'name': 'Room 2', 'procedures': ['second'],"
      "           'hours': [{'from': '09:30', 'to': '13:00'}]}],"
      "'rules': [{'kind': 'gap', 'first': 'first', 'then': 'second', 'minutes': 60}],"
      "'patients': [{'id': 'p1', 'name': 'P1', 'arrival': '2027-03-01', 'departure': '2027-03-01',"
      "              'prescriptions': [{'id': 'y1', 'procedure': 'first'},"
      "                                {'id': 'y2', 'procedure': 'second'}]},"
      "             {'id': 'p2', 'name': 'P2', 'arrival': '2027-03-01', 'departure': '2027-03-01',"
      "              'prescriptions': [{'id': 'y3', 'procedure': 'first'}]}]");
}

static char *
name_edge (const KpPlacement *edge)
{
  int slot = (int) edge->room->record.index * 3 + (kp_moment_time (edge->start) - 570) / 90 + 1;

  return g_strdup_printf ("x%d%s", slot, edge->prescription->record.id);
}

static GArray *
list_all_edges (KpGraph *graph, const KpPlan *plan)
{
  g_autoptr (GPtrArray) prescriptions = kp_snapshot_list_prescriptions (plan);
  GArray *all = g_array_new (FALSE, FALSE, sizeof (KpPlacement));

  KP_EACH (KpPrescription, prescription, prescriptions)
    {
      g_autoptr (GArray) edges = kp_graph_list_edges (graph, prescription, 0, KP_LAST_DAY);

      g_array_append_vals (all, edges->data, edges->len);
    }
  return all;
}

static void
test_consequence_sets (void)
{
  static const char *const expected[] = {
    "x1y1: x2y1 x3y1 x4y2 x5y2 x1y3", "x2y1: x1y1 x3y1 x5y2 x6y2 x2y3", "x3y1: x1y1 x2y1 x6y2 x3y3",
    "x4y2: x1y1 x5y2 x6y2",           "x5y2: x1y1 x2y1 x4y2 x6y2",      "x6y2: x2y1 x3y1 x4y2 x5y2",
    "x1y3: x1y1 x2y3 x3y3",           "x2y3: x2y1 x1y3 x3y3",           "x3y3: x3y1 x1y3 x2y3",
  };
  g_autoptr (KpPlan) plan = worked_example ();
  g_autoptr (KpGraph) graph = kp_graph_new (plan, NULL);
  g_autoptr (GArray) all = list_all_edges (graph, plan);
  const KpPlacement *edges = (gpointer) all->data;
  KpGraphSize size = kp_graph_measure (graph, NULL);

  g_assert_cmpint (size.slots, ==, 6);
  g_assert_cmpint (size.sessions, ==, 3);
  g_assert_cmpint (size.edges, ==, 9);
  g_assert_cmpuint (all->len, ==, G_N_ELEMENTS (expected));
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      g_autofree char *chosen = name_edge (&edges[i]);
      g_autoptr (GString) line = g_string_new (chosen);

      g_string_append_c (line, ':');
      g_assert_true (kp_graph_choose (graph, &edges[i]));
      for (guint j = 0; j < all->len; j++)
        if (j != i && kp_graph_has_vanished (graph, &edges[j], NULL))
          {
            g_autofree char *name = name_edge (&edges[j]);

            g_string_append_printf (line, " %s", name);
          }
      kp_graph_unchoose (graph);
      g_assert_cmpstr (line->str, ==, expected[i]);
    }
}

static void
test_answer (void)
{
  static const char *const starts[] = { "2027-03-01T09:30", "2027-03-01T12:30",
                                        "2027-03-01T11:00" };
  g_autoptr (KpPlan) plan = worked_example ();
  KpSolveReport report = kp_test_solve (plan, (KpSolveOptions){ KP_ALGORITHM_PAPER });

  g_assert_true (report.optimal);
  g_assert_cmpint (report.placed, ==, 3);
  for (guint i = 0; i < G_N_ELEMENTS (starts); i++)
    {
      g_autofree char *id = g_strdup_printf ("y%u", i + 1);
      KpAgenda agenda = kp_agenda_of (kp_test_find (plan, KP_KIND_PRESCRIPTION, id));

      g_assert_cmpstr (kp_moment_to_iso (agenda.pdata[0]->start).text, ==, starts[i]);
    }
}

static gboolean
has_edge (KpGraph *graph, const GArray *all, const KpPrescription *prescription)
{
  for (guint i = 0; i < all->len; i++)
    {
      const KpPlacement *edge = &g_array_index (all, KpPlacement, i);

      if (edge->prescription == prescription && !kp_graph_has_vanished (graph, edge, NULL))
        return TRUE;
    }
  return FALSE;
}

/* The look-ahead as the paper has it: every edge of every later vertex. */
static gboolean
starves_plainly (KpGraph *graph, const GArray *all, const KpStep *candidate, const KpStep *end)
{
  gboolean starves = FALSE;

  for (const KpStep *later = candidate; later < end && later->kind != KP_STEP_END; later++)
    if ((later->edge.prescription != candidate->edge.prescription
         || later->session != candidate->session)
        && has_edge (graph, all, later->edge.prescription))
      {
        g_assert_true (kp_graph_choose (graph, &candidate->edge));
        starves |= !has_edge (graph, all, later->edge.prescription);
        kp_graph_unchoose (graph);
      }
  return starves;
}

static void
test_witnesses_miss_nothing (void)
{
  int n_put_back = 0;

  for (guint32 seed = 1; seed <= 40; seed++)
    {
      g_autoptr (KpPlan) plan =
          kp_test_plan_random (seed, &(KpTestSize){ .patients = 4, .days = 2 });
      g_autoptr (KpGraph) graph = kp_graph_new (plan, NULL);
      g_autoptr (GArray) all = list_all_edges (graph, plan);
      gboolean finished;
      g_autoptr (GArray) trace = kp_graph_trace_paper (graph, G_MAXUINT, &finished);
      const KpStep *steps = (gpointer) trace->data;
      gint64 best = 0;

      g_assert_true (finished);
      for (guint i = 0; i < trace->len; i++)
        if (steps[i].kind == KP_STEP_CANDIDATE)
          {
            g_assert_cmpint (starves_plainly (graph, all, &steps[i], steps + trace->len), ==,
                             steps[i + 1].kind == KP_STEP_PUT_BACK);
            n_put_back += steps[i + 1].kind == KP_STEP_PUT_BACK;
          }
        else if (steps[i].kind == KP_STEP_ACCEPT)
          g_assert_true (kp_graph_choose (graph, &steps[i].edge));
        else if (steps[i].kind == KP_STEP_END)
          {
            best = MAX (best, steps[i].score);
            kp_graph_clear (graph);
          }
      g_assert_cmpint (
          kp_test_solve_copy (plan, (KpSolveOptions){ KP_ALGORITHM_PAPER }, NULL).score, ==, best);
    }
  g_assert_cmpint (n_put_back, >, 20);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/paper/consequence-sets", test_consequence_sets);
  g_test_add_func ("/paper/answer", test_answer);
  g_test_add_func ("/paper/witnesses-miss-nothing", test_witnesses_miss_nothing);
  return g_test_run ();
}
