/* A maximum flow from the courses, through a node for each day of a course, and through the slots.
 * The chosen course is served last, so it goes short exactly if some maximum flow leaves it short.
 * What it can then reach along arcs with room to spare is the bottleneck.
 *
 * What flows is sessions, or else minutes. Sessions see that a short one uses up a whole slot;
 * minutes, that a long one covers several. */

#include "draw/graph/bottleneck.h"

#include "solver/network.h"

#define PLENTY (G_MAXINT / 2)

typedef struct
{
  const KpExcerpt *excerpt;
  gboolean in_minutes;
  KpNetwork *network;
  int *slot_nodes;   /* slots that share their places share a node */
  int *supplies;     /* what each slot can take; 0 unless it is the first of its node */
  int *course_nodes; /* the nodes of a course's days follow its own, up to the next course's */
} Flow;

static int
get_weight (const Flow *flow, int course)
{
  const KpPrescription *prescription = flow->excerpt->courses[course].prescription;

  return flow->in_minutes ? kp_prescription_get_held_minutes (prescription) : 1;
}

static KpMoment
get_end (const KpExcerpt *excerpt, const KpGraphEdge *edge)
{
  return excerpt->slots[edge->slot].start
         + kp_prescription_get_held_minutes (excerpt->courses[edge->course].prescription);
}

/* For each slot, the earliest or the latest end of a session that starts there. */
static KpMoment *
list_ends (const KpExcerpt *excerpt, gboolean latest)
{
  KpMoment *ends = g_new (KpMoment, excerpt->n_slots + 1);

  for (int s = 0; s < excerpt->n_slots; s++)
    ends[s] = latest ? KP_NO_START : KP_NO_END;
  for (const KpGraphEdge *edge = excerpt->edges; edge < excerpt->edges + excerpt->n_edges; edge++)
    if ((get_end (excerpt, edge) > ends[edge->slot]) == latest)
      ends[edge->slot] = get_end (excerpt, edge);
  return ends;
}

static gboolean
starts_before (const KpExcerpt *excerpt, int slot, const KpRoom *room, KpMoment end)
{
  return slot < excerpt->n_slots && excerpt->slots[slot].room == room
         && excerpt->slots[slot].start < end;
}

/* Slots that follow so closely that their sessions would all overlap share one set of places. */
static void
supply_places (Flow *flow)
{
  const KpExcerpt *excerpt = flow->excerpt;
  g_autofree KpMoment *ends = list_ends (excerpt, FALSE);

  for (int leader = 0, s = 0; leader < excerpt->n_slots; leader = s)
    {
      const KpRoom *room = excerpt->slots[leader].room;
      int node = kp_network_add_node (flow->network);

      flow->supplies[leader] = room->places;
      for (KpMoment end = KP_NO_END; starts_before (excerpt, s, room, end); s++)
        {
          flow->slot_nodes[s] = node;
          end = MIN (end, ends[s]);
        }
    }
}

/* A slot has the minutes until the next, as far as any session could use them. */
static void
supply_minutes (Flow *flow)
{
  const KpExcerpt *excerpt = flow->excerpt;
  g_autofree KpMoment *ends = list_ends (excerpt, TRUE);

  for (int s = 0; s < excerpt->n_slots; s++)
    {
      const KpGraphSlot *slot = &excerpt->slots[s];
      KpMoment end = ends[s];

      if (starts_before (excerpt, s + 1, slot->room, end))
        {
          ends[s + 1] = MAX (ends[s + 1], end);
          end = slot[1].start;
        }
      flow->slot_nodes[s] = kp_network_add_node (flow->network);
      flow->supplies[s] = slot->room->places * (int) (end - slot->start);
    }
}

static void
add_course (Flow *flow, int index)
{
  const KpExcerpt *excerpt = flow->excerpt;
  const KpGraphCourse *course = &excerpt->courses[index];
  g_autoptr (GHashTable) days = g_hash_table_new (NULL, NULL);
  int last_node = 0, s = 0;

  flow->course_nodes[index] = kp_network_add_node (flow->network);
  for (int e = course->first_edge; e < course->end_edge; e++)
    {
      const KpGraphEdge *edge = &excerpt->edges[e];
      const KpGraphSlot *slot = &excerpt->slots[edge->slot];
      KpMoment end = flow->in_minutes ? get_end (excerpt, edge) : slot->start + 1;
      gpointer day = GINT_TO_POINTER (kp_moment_day (slot->start));
      int node = GPOINTER_TO_INT (g_hash_table_lookup (days, day));

      if (edge->stray)
        continue;
      if (node == 0)
        {
          node = kp_network_add_node (flow->network);
          g_hash_table_insert (days, day, GINT_TO_POINTER (node));
          kp_network_add_arc (flow->network, flow->course_nodes[index], node,
                              course->prescription->per_day * get_weight (flow, index));
        }
      for (s = node == last_node ? MAX (s, edge->slot) : edge->slot;
           starts_before (excerpt, s, slot->room, end); s++)
        kp_network_add_arc (flow->network, node, flow->slot_nodes[s], PLENTY);
      last_node = node;
    }
}

/* The sessions of a course that its days with a slot outside the bottleneck cannot take. */
static int
count_confined (const Flow *flow, int course)
{
  const KpPrescription *prescription = flow->excerpt->courses[course].prescription;
  int confined = prescription->sessions, days_inside = 0;

  for (int day = flow->course_nodes[course] + 1; day < flow->course_nodes[course + 1]; day++)
    if (kp_network_reaches_all_after (flow->network, day))
      days_inside++;
    else
      confined -= prescription->per_day;
  /* Sessions beyond what the course's days can take are kept out by those, not by the slots. */
  return CLAMP (confined, 0, days_inside * prescription->per_day);
}

static gint64
slot_key (const KpRoom *room, KpMoment start)
{
  return start * KP_MAX_RESOURCES + room->record.index;
}

/* NULL if what the chosen course reaches has room for all who are confined to it. */
static KpBottleneck *
read_cut (const Flow *flow)
{
  const KpExcerpt *excerpt = flow->excerpt;
  g_autoptr (KpBottleneck) bottleneck = g_new0 (KpBottleneck, 1);
  gint64 excess = 0;
  int heaviest = 1;

  bottleneck->prescriptions = g_hash_table_new (NULL, NULL);
  bottleneck->slots = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  for (int s = 0; s < excerpt->n_slots; s++)
    if (kp_network_reaches (flow->network, flow->slot_nodes[s]))
      {
        gint64 key = slot_key (excerpt->slots[s].room, excerpt->slots[s].start);

        g_hash_table_add (bottleneck->slots, g_memdup2 (&key, sizeof key));
        excess -= flow->supplies[s];
      }
  for (int c = 0; c < excerpt->n_courses; c++)
    {
      int confined = count_confined (flow, c);

      if (confined == 0)
        continue;
      g_hash_table_add (bottleneck->prescriptions, excerpt->courses[c].prescription);
      bottleneck->wanted += confined;
      excess += (gint64) confined * get_weight (flow, c);
      heaviest = MAX (heaviest, get_weight (flow, c));
    }
  bottleneck->places = bottleneck->wanted - (int) ((excess + heaviest - 1) / heaviest);
  return excess > 0 ? g_steal_pointer (&bottleneck) : NULL;
}

static int
get_demand (const Flow *flow, int course)
{
  return flow->excerpt->courses[course].prescription->sessions * get_weight (flow, course);
}

static int
add_demand (Flow *flow, int course)
{
  return kp_network_add_arc (flow->network, KP_NETWORK_SOURCE, flow->course_nodes[course],
                             get_demand (flow, course));
}

/* Returns whether @chosen gets all that it wants once the others have had their turn. */
static gboolean
serve_last (Flow *flow, int chosen)
{
  g_autofree int *arcs = g_new (int, flow->excerpt->n_courses);
  KpMeter meter = kp_meter_start (0, 0, NULL);
  int n_rivals = 0, arc;

  for (int c = 0; c < flow->excerpt->n_courses; c++)
    if (c != chosen)
      arcs[n_rivals++] = add_demand (flow, c);
  kp_network_fill (flow->network, &meter);
  for (int i = 0; i < n_rivals; i++)
    kp_network_close_arc (flow->network, arcs[i]);

  arc = add_demand (flow, chosen);
  kp_network_fill (flow->network, &meter);
  return kp_network_get_flow (flow->network, arc) == get_demand (flow, chosen);
}

static KpBottleneck *
find (const KpExcerpt *excerpt, int chosen, gboolean in_minutes)
{
  g_autoptr (KpNetwork) network = kp_network_new ();
  g_autofree int *slot_nodes = g_new0 (int, excerpt->n_slots + 1);
  g_autofree int *supplies = g_new0 (int, excerpt->n_slots + 1);
  g_autofree int *course_nodes = g_new0 (int, excerpt->n_courses + 1);
  Flow flow = { excerpt, in_minutes, network, slot_nodes, supplies, course_nodes };

  (in_minutes ? supply_minutes : supply_places) (&flow);
  for (int c = 0; c < excerpt->n_courses; c++)
    add_course (&flow, c);
  course_nodes[excerpt->n_courses] = kp_network_add_node (network);
  for (int s = 0; s < excerpt->n_slots; s++)
    kp_network_add_arc (network, slot_nodes[s], KP_NETWORK_SINK, supplies[s]);
  return serve_last (&flow, chosen) ? NULL : read_cut (&flow);
}

KpBottleneck *
kp_bottleneck_find (const KpExcerpt *excerpt, KpPrescription *prescription)
{
  int chosen = kp_excerpt_find_course (excerpt, prescription);
  KpBottleneck *bottleneck = NULL;

  for (int in_minutes = 0; in_minutes < 2 && chosen >= 0 && bottleneck == NULL; in_minutes++)
    bottleneck = find (excerpt, chosen, in_minutes);
  if (bottleneck == NULL)
    {
      bottleneck = g_new0 (KpBottleneck, 1);
      bottleneck->prescriptions = g_hash_table_new (NULL, NULL);
    }
  g_hash_table_add (bottleneck->prescriptions, prescription);
  return bottleneck;
}

void
kp_bottleneck_free (KpBottleneck *bottleneck)
{
  g_hash_table_unref (bottleneck->prescriptions);
  g_clear_pointer (&bottleneck->slots, g_hash_table_unref);
  g_free (bottleneck);
}

gboolean
kp_bottleneck_holds (const KpBottleneck *bottleneck, const KpPlacement *placement)
{
  gint64 key = slot_key (placement->room, placement->start);

  return bottleneck->slots == NULL || g_hash_table_contains (bottleneck->slots, &key);
}
