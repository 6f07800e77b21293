#include "draw/graph/excerpt.h"

#include "draw/graph/exercise.h"
#include "draw/graph/listing.h"

/* Takes the reference to @plan. */
static KpExcerpt *
new_excerpt (KpPlan *plan, const KpGraphPart *part, GError **error)
{
  g_autoptr (KpExcerpt) excerpt = g_new0 (KpExcerpt, 1);
  g_autoptr (GArray) schedule = g_array_new (FALSE, FALSE, sizeof (KpPlacement));

  excerpt->plan = plan;
  excerpt->part = part->bottleneck ? KP_GRAPH_WHOLE : *part;
  excerpt->part.subject = kp_plan_find_namesake (plan, part->subject);
  excerpt->part.bottleneck = part->bottleneck && excerpt->part.subject != NULL;
  excerpt->graph = kp_graph_new (plan, error);
  if (excerpt->graph == NULL)
    return NULL;

  kp_excerpt_fill_lists (excerpt);
  KP_EACH (KpAppointment, appointment, plan->appointments)
    if (!kp_appointment_is_fixed (appointment))
      {
        KpPlacement placement = kp_appointment_get_placement (appointment);

        g_array_append_val (schedule, placement);
      }
  kp_excerpt_match (excerpt, (gpointer) schedule->data, schedule->len);
  return g_steal_pointer (&excerpt);
}

KpExcerpt *
kp_excerpt_new (KpPlan *plan, const KpGraphPart *part, GError **error)
{
  return new_excerpt (kp_plan_dup_unpinned (plan), part, error);
}

KpExcerpt *
kp_excerpt_new_exercise (const KpExcerpt *excerpt, GError **error)
{
  return new_excerpt (kp_plan_new_exercise (excerpt), &KP_GRAPH_WHOLE, error);
}

void
kp_excerpt_free (KpExcerpt *excerpt)
{
  kp_excerpt_free_lists (excerpt);
  g_clear_pointer (&excerpt->graph, kp_graph_free);
  g_object_unref (excerpt->plan);
  g_free (excerpt);
}

int
kp_excerpt_find_course (const KpExcerpt *excerpt, const KpPrescription *prescription)
{
  for (int c = 0; c < excerpt->n_courses; c++)
    if (excerpt->courses[c].prescription == prescription)
      return c;
  return -1;
}

static int
find_edge_of (const KpExcerpt *excerpt, const KpGraphCourse *course, const KpPlacement *placement)
{
  for (int e = course->first_edge; e < course->end_edge; e++)
    if (kp_ways_compare (&excerpt->ways[excerpt->edges[e].first_way], placement) == 0)
      return e;
  return -1;
}

int
kp_excerpt_find_edge (const KpExcerpt *excerpt, const KpPlacement *placement)
{
  int course = kp_excerpt_find_course (excerpt, placement->prescription);

  return course >= 0 ? find_edge_of (excerpt, &excerpt->courses[course], placement) : -1;
}

static void
hold_places (KpExcerpt *excerpt, const KpPlacement *placement)
{
  KpMoment end = placement->start + kp_prescription_get_held_minutes (placement->prescription);

  for (int s = kp_slots_seek (excerpt->slots, excerpt->n_slots, placement->room, placement->start);
       s < excerpt->n_slots && excerpt->slots[s].room == placement->room
       && excerpt->slots[s].start < end;
       s++)
    excerpt->slots[s].used++;
}

/* A missing prerequisite makes no edge vanish: it only has to be placed first. */
static KpCheck
ask_checker (const KpPlacement *way)
{
  g_autoptr (GPtrArray) violations = kp_check_placement (way, NULL, 0);

  KP_EACH (KpViolation, violation, violations)
    if (violation->check != KP_CHECK_PREREQUISITE)
      return violation->check;
  return KP_NOT_LOST;
}

/* An edge is left while one of its ways is. Only two rules depend on the therapist. */
static KpCheck
find_loss (KpExcerpt *excerpt, const KpGraphEdge *edge, gboolean has_strays)
{
  KpCheck rule = KP_NOT_LOST;

  for (int w = edge->first_way; w < edge->end_way && !edge->stray; w++)
    {
      if (!kp_graph_has_vanished (excerpt->graph, &excerpt->ways[w], &rule))
        rule = has_strays ? ask_checker (&excerpt->ways[w]) : KP_NOT_LOST;
      if (rule != KP_CHECK_STAFF_BUSY && rule != KP_CHECK_GROUP)
        break;
    }
  return rule;
}

void
kp_excerpt_match (KpExcerpt *excerpt, const KpPlacement *chosen, guint n_chosen)
{
  g_autoptr (GHashTable) courses = g_hash_table_new (NULL, NULL);
  gboolean has_strays = FALSE; /* appointments that break a rule are no part of a matching */

  for (int c = 0; c < excerpt->n_courses; c++)
    {
      excerpt->courses[c].placed = 0;
      g_hash_table_insert (courses, excerpt->courses[c].prescription, &excerpt->courses[c]);
    }
  for (int s = 0; s < excerpt->n_slots; s++)
    excerpt->slots[s].used = 0;
  for (int e = 0; e < excerpt->n_edges; e++)
    excerpt->edges[e].matched = FALSE;
  KP_EACH (KpAppointment, appointment, excerpt->plan->appointments)
    if (kp_appointment_is_fixed (appointment))
      {
        KpPlacement placement = kp_appointment_get_placement (appointment);

        hold_places (excerpt, &placement);
      }

  kp_graph_swap_matching (excerpt->graph);
  kp_graph_clear (excerpt->graph);
  for (guint i = 0; i < n_chosen; i++)
    {
      KpGraphCourse *course = g_hash_table_lookup (courses, chosen[i].prescription);
      int edge = course != NULL ? find_edge_of (excerpt, course, &chosen[i]) : -1;

      has_strays |= !kp_graph_choose (excerpt->graph, &chosen[i]);
      hold_places (excerpt, &chosen[i]);
      if (edge >= 0)
        {
          excerpt->edges[edge].matched = TRUE;
          course->placed++;
        }
    }
  for (int e = 0; e < excerpt->n_edges; e++)
    {
      KpGraphEdge *edge = &excerpt->edges[e];

      edge->lost = edge->matched ? KP_NOT_LOST : find_loss (excerpt, edge, has_strays);
    }
  kp_graph_swap_matching (excerpt->graph);
}

KpCheck *
kp_excerpt_list_consequences (KpExcerpt *excerpt, int index)
{
  KpCheck *rules = g_new (KpCheck, excerpt->n_edges);

  kp_graph_choose (excerpt->graph, &excerpt->ways[excerpt->edges[index].first_way]);
  for (int e = 0; e < excerpt->n_edges; e++)
    rules[e] = e != index ? find_loss (excerpt, &excerpt->edges[e], FALSE) : KP_NOT_LOST;
  kp_graph_clear (excerpt->graph);
  return rules;
}

KpCheck *
kp_excerpt_list_losses (KpExcerpt *excerpt, int index)
{
  KpCheck *rules = kp_excerpt_list_consequences (excerpt, index);
  const KpGraphEdge *edges = excerpt->edges;
  gboolean chosen = FALSE;

  if (edges[index].matched || edges[index].lost != KP_NOT_LOST)
    return rules;
  kp_graph_swap_matching (excerpt->graph);
  for (int w = edges[index].first_way; w < edges[index].end_way && !chosen; w++)
    chosen = kp_graph_choose (excerpt->graph, &excerpt->ways[w]);
  for (int e = 0; e < excerpt->n_edges && chosen; e++)
    if (e != index && rules[e] == KP_NOT_LOST && !edges[e].matched && edges[e].lost == KP_NOT_LOST)
      rules[e] = find_loss (excerpt, &edges[e], FALSE);
  if (chosen)
    kp_graph_unchoose (excerpt->graph);
  kp_graph_swap_matching (excerpt->graph);
  return rules;
}

KpGraphCounts
kp_excerpt_count (const KpExcerpt *excerpt)
{
  g_autofree guint8 *counted = g_new0 (guint8, excerpt->n_slots + 1);
  KpGraphCounts counts = { 0 };

  for (int c = 0; c < excerpt->n_courses; c++)
    {
      counts.sessions += excerpt->courses[c].sessions;
      counts.matched += excerpt->courses[c].placed;
    }
  for (int e = 0; e < excerpt->n_edges; e++)
    {
      const KpGraphEdge *edge = &excerpt->edges[e];

      if (edge->stray)
        continue;
      counts.edges += excerpt->courses[edge->course].sessions;
      counts.slots += !counted[edge->slot];
      counted[edge->slot] = TRUE;
    }
  return counts;
}

gboolean
kp_graph_counts_measure (KpGraphCounts *counts, KpPlan *plan, GCancellable *cancellable,
                         GError **error)
{
  g_autoptr (KpPlan) unpinned = kp_plan_dup_unpinned (plan);
  g_autoptr (KpGraph) graph = kp_graph_new (unpinned, error);
  KpGraphSize size;

  if (graph == NULL)
    return FALSE;
  size = kp_graph_measure (graph, cancellable);
  *counts = (KpGraphCounts){ size.slots, size.sessions, size.edges, kp_progress_of (plan).placed };
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

char *
kp_graph_counts_describe (KpGraphCounts counts)
{
  return g_strdup_printf ("|X| = %'lld   |Y| = %'lld   |E| = %'lld   |M| = %'lld",
                          (long long) counts.slots, (long long) counts.sessions,
                          (long long) counts.edges, (long long) counts.matched);
}
