#include "solver/graph.h"

#include "solver/edges.h"
#include "solver/paper.h"
#include "solver/snapshot/snapshot.h"

struct _KpGraph
{
  const KpPlan *plan;
  GPtrArray *prescriptions;
  KpMeter meter;
  KpProblem *problem;
  KpState *root;     /* the pinned appointments */
  KpState *matching; /* and the chosen edges, which its journal lists */
  KpState *aside;    /* another matching, or NULL */
};

KpGraph *
kp_graph_new (const KpPlan *plan, GError **error)
{
  g_autofree KpStanding *standings = kp_standings_new (plan, &(KpSolveOptions){ 0 });
  g_autofree KpGraph *graph = g_new0 (KpGraph, 1);

  graph->meter = kp_meter_start (0, 0, NULL);
  graph->problem = kp_snapshot (plan, standings, 0, &graph->meter, error);
  if (graph->problem == NULL)
    return NULL;
  graph->plan = plan;
  graph->prescriptions = kp_snapshot_list_prescriptions (plan);
  graph->root = kp_state_new (graph->problem, &graph->meter);
  graph->matching = kp_state_new (graph->problem, &graph->meter);
  return g_steal_pointer (&graph);
}

void
kp_graph_free (KpGraph *graph)
{
  kp_state_free (graph->root);
  kp_state_free (graph->matching);
  g_clear_pointer (&graph->aside, kp_state_free);
  kp_problem_free (graph->problem);
  g_ptr_array_unref (graph->prescriptions);
  g_free (graph);
}

static const KpCourse *
course_of (const KpGraph *graph, const KpPrescription *prescription)
{
  const KpProblemPatient *patient = &graph->problem->patients[prescription->patient->record.index];

  return &graph->problem->courses[patient->first_course + prescription->record.index];
}

static KpPlacement
placement_of (const KpGraph *graph, int course, KpEdge edge)
{
  KpPrescription *prescription = graph->prescriptions->pdata[course];

  return edge.day == KP_NONE
             ? (KpPlacement){ prescription }
             : kp_snapshot_get_placement (graph->problem, graph->plan, prescription, edge);
}

/* Counts the slots that one session of @course has on @day, and adds them to @slots. */
static gint64
count_edges (const KpState *root, const KpCourse *course, int day, KpWord *slots)
{
  const KpProblem *problem = root->problem;
  KpWord patient[KP_MAX_WORDS], staffed[KP_MAX_WORDS] = { 0 }, starts[KP_MAX_WORDS];
  gint64 count = 0;

  if (!kp_edges_get_patient_starts (root, course, day, KP_ANY_TIME, patient))
    return 0;
  for (int i = 0; course->staff != NULL && i < course->staff->n_resources; i++)
    if (kp_edges_get_staff_starts (root, course, day, i, starts))
      kp_bits_or (staffed, starts, problem->words);
  for (int i = 0; i < course->rooms->n_resources; i++)
    {
      int room = course->rooms->resources[i];

      if (!kp_edges_get_room_starts (root, course, day, i, starts)
          || !kp_bits_and (starts, starts, patient, problem->words))
        continue;
      if (course->group)
        {
          KP_EACH_BIT (start, starts, problem->words)
            kp_bits_put (starts, start,
                         kp_edges_choose_staff (root, course, &(KpEdge){ day, start, room }, 0));
        }
      else if (course->staff != NULL)
        kp_bits_and (starts, starts, staffed, problem->words);
      count += kp_bits_count (starts, problem->words);
      kp_bits_or (&slots[((gsize) day * problem->n_rooms + room) * problem->words], starts,
                  problem->words);
    }
  return count;
}

KpGraphSize
kp_graph_measure (KpGraph *graph, GCancellable *cancellable)
{
  const KpProblem *problem = graph->problem;
  int words = problem->n_days * problem->n_rooms * problem->words;
  g_autofree KpWord *slots = g_new0 (KpWord, words + 1);
  KpGraphSize size = { 0 };

  for (int c = 0; c < problem->n_courses && !g_cancellable_is_cancelled (cancellable); c++)
    {
      const KpCourse *course = &problem->courses[c];
      int sessions = kp_state_missing (graph->root, course);

      size.sessions += sessions;
      for (int day = course->first_day; sessions > 0 && day < course->end_day; day++)
        size.edges += sessions * count_edges (graph->root, course, day, slots);
    }
  size.slots = kp_bits_count (slots, words);
  return size;
}

GArray *
kp_graph_list_edges (KpGraph *graph, const KpPrescription *prescription, KpDay first, KpDay last)
{
  const KpProblem *problem = graph->problem;
  const KpCourse *course = course_of (graph, prescription);
  int day = kp_problem_find_day (problem, first);
  KpEdgeCursor cursor = kp_edge_cursor_at_day (MAX (day, course->first_day));
  GArray *edges = g_array_new (FALSE, FALSE, sizeof (KpPlacement));

  while (kp_state_missing (graph->root, course) > 0
         && kp_edge_cursor_next (&cursor, graph->root, course, KP_ANY_TIME)
         && problem->dates[cursor.edge.day] <= last)
    {
      KpPlacement edge = placement_of (graph, kp_course_index (problem, course), cursor.edge);

      g_array_append_val (edges, edge);
    }
  return edges;
}

void
kp_graph_clear (KpGraph *graph)
{
  kp_state_undo (graph->matching, 0);
}

gboolean
kp_graph_choose (KpGraph *graph, const KpPlacement *placement)
{
  const KpCourse *course = course_of (graph, placement->prescription);
  KpEdge edge = kp_snapshot_get_edge (graph->problem, placement);

  if (!kp_problem_has_edge (graph->problem, course, edge)
      || kp_graph_has_vanished (graph, placement, NULL))
    return FALSE;
  kp_state_add (graph->matching, course, edge);
  return TRUE;
}

void
kp_graph_unchoose (KpGraph *graph)
{
  kp_state_undo (graph->matching, MAX (graph->matching->journal_length - 1, 0));
}

void
kp_graph_swap_matching (KpGraph *graph)
{
  KpState *other = graph->aside;

  graph->aside = graph->matching;
  graph->matching = other != NULL ? other : kp_state_new (graph->problem, &graph->meter);
}

gboolean
kp_graph_has_vanished (KpGraph *graph, const KpPlacement *placement, KpCheck *rule)
{
  const KpState *state = graph->matching;
  const KpCourse *course = course_of (graph, placement->prescription);
  KpEdge edge = kp_snapshot_get_edge (graph->problem, placement);
  KpCheck found = KP_CHECK_SESSIONS;
  KpRandom random = { 0 };

  if (!kp_problem_has_edge (graph->problem, course, edge)
      || (kp_state_missing (state, course) > 0
          && kp_edges_find_blocker (state, course, edge, &random, &found) == KP_NONE))
    return FALSE;
  if (rule != NULL)
    *rule = found;
  return TRUE;
}

typedef struct
{
  KpGraph *graph;
  KpState *state;
  GArray *steps;
  guint max_steps;
  gint64 best;
} Trace;

static void
record_step (const KpPaperStep *heard, gpointer data)
{
  Trace *trace = data;
  const KpProblem *problem = trace->graph->problem;
  const KpCourse *course = kp_session_course (problem, heard->vertex);
  KpStep step = {
    .kind = heard->kind,
    .edge = placement_of (trace->graph, problem->course_of[heard->vertex], heard->edge),
    .session = heard->vertex - course->first_session - course->n_fixed,
    .starved =
        heard->starved != KP_NONE ? trace->graph->prescriptions->pdata[heard->starved] : NULL,
    .score = trace->state->worth.score,
    .best = heard->kind == KP_STEP_END && trace->state->worth.score > trace->best,
  };

  if (step.best)
    trace->best = step.score;
  if (trace->steps->len < trace->max_steps)
    g_array_append_val (trace->steps, step);
  else
    kp_meter_stop (trace->state->meter);
}

GArray *
kp_graph_trace_paper (KpGraph *graph, guint max_steps, gboolean *finished)
{
  KpMeter meter = kp_meter_start (0, 0, NULL);
  g_autoptr (KpState) state = kp_state_new (graph->problem, &meter);
  Trace trace = { graph, state, g_array_new (FALSE, FALSE, sizeof (KpStep)), max_steps, -1 };
  g_autoptr (KpPaperSearch) paper = kp_paper_search_new (state, record_step, &trace);

  for (int pass = 0; pass < kp_paper_search_count_vertices (paper) && !meter.stopped
                     && state->n_placed < graph->problem->n_sessions;
       pass++)
    kp_paper_search_pass (paper, pass, 0);
  if (finished != NULL)
    *finished = !meter.stopped;
  return trace.steps;
}
