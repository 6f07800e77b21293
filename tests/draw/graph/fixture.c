#include "fixture.h"

#include "draw/graph/words.h"
#include "files/plan-file.h"
#include "solver/solve.h"

KpPlan *
load_sample (const char *name)
{
  g_autofree char *path = g_strconcat (SAMPLES "/", name, ".kurplan", NULL);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  KpPlan *plan = kp_plan_load (file, NULL, NULL, &error);

  g_assert_no_error (error);
  return plan;
}

KpPlan *
make_queue (int n_patients, int n_slots)
{
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text,
                   "'procedures': [{'id': 'mud', 'name': 'Mud wrap', 'minutes': 30}],"
                   "'rooms': [{'id': 'room', 'name': 'Mud room', 'procedures': ['mud'],"
                   "  'hours': [{'from': '08:00', 'to': '%02d:%02d'}]}], 'patients': [",
                   8 + n_slots / 2, n_slots % 2 * 30);
  for (int i = 1; i <= n_patients; i++)
    g_string_append_printf (text,
                            "%s{'id': 'p%d', 'name': 'Patient %d', 'arrival': '2027-03-01',"
                            "  'departure': '2027-03-01',"
                            "  'prescriptions': [{'id': 's%d', 'procedure': 'mud'}]}",
                            i > 1 ? "," : "", i, i, i);
  return kp_test_plan (g_string_append_c (text, ']')->str);
}

void
solve (KpPlan *plan, KpAlgorithm algorithm)
{
  KpSolveOptions options = {
    .algorithm = algorithm,
    .existing = KP_EXISTING_DROP,
    .work_limit = algorithm == KP_ALGORITHM_AUTO ? 300000 : 0,
    .threads = 1,
    .no_polish = TRUE,
  };
  g_autoptr (GError) error = NULL;
  g_autoptr (KpSolution) solution = kp_solve (plan, &options, NULL, NULL, NULL, &error);

  g_assert_no_error (error);
}

KpExcerpt *
take (KpPlan *plan, const KpGraphPart *part)
{
  g_autoptr (GError) error = NULL;
  KpExcerpt *excerpt = kp_excerpt_new (plan, part != NULL ? part : &KP_GRAPH_WHOLE, &error);

  g_assert_no_error (error);
  return excerpt;
}

static void
add_edge (GString *names, const KpGraphEdge *edge)
{
  g_string_append_printf (names, "%sx%d y%d", names->len > 0 ? ", " : "", edge->slot + 1,
                          edge->course + 1);
}

char *
name_matching (const KpExcerpt *excerpt)
{
  GString *names = g_string_new (NULL);

  for (int e = 0; e < excerpt->n_edges; e++)
    if (excerpt->edges[e].matched)
      add_edge (names, &excerpt->edges[e]);
  return g_string_free (names, FALSE);
}

KpPick
pick_edge (const KpDiagram *diagram, const char *name)
{
  for (int e = 0; e < diagram->excerpt->n_edges; e++)
    {
      g_autofree char *own = kp_diagram_name_edge (diagram, e);

      if (g_str_equal (own, name))
        return (KpPick){ KP_PICK_LINK, diagram->link_of_edge[e] };
    }
  g_error ("there is no edge %s", name);
}

char *
name_marked (const KpDiagram *diagram, const KpMarks *marks, KpMark mark)
{
  GString *names = g_string_new (NULL);

  for (int l = 0; l < diagram->n_links; l++)
    if (marks->links[l] == mark)
      add_edge (names, &diagram->excerpt->edges[diagram->links[l].edge]);
  return g_string_free (names, FALSE);
}
