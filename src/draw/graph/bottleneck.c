/* A maximum flow from the courses, through a node for each day of a course, and through the slots.
 * The chosen course is served last, so it goes short exactly if some maximum flow leaves it short.
 * What it can then reach along arcs with room to spare is the bottleneck.
 *
 * What flows is sessions, or else minutes. Sessions see that a short one uses up a whole slot;
 * minutes, that a long one covers several. */

#include "draw/graph/bottleneck.h"

#define SINK 0
#define NONE (-1)
#define PLENTY (G_MAXINT / 2)

/* Arc i ^ 1 is the reverse of arc i. */
typedef struct
{
  int to, next, room;
} Arc;

typedef struct
{
  int first_arc;
  int seen; /* in which search */
  int via;  /* the arc that search came by */
} Node;

typedef struct
{
  const KpExcerpt *excerpt;
  gboolean in_minutes;
  int *leaders;  /* for each slot, the first of those that share its node */
  int *supplies; /* what each slot can take; 0 unless it is a leader */
  Node *nodes;   /* the sink, the courses, the slots, then the days */
  GArray *arcs;
  int *queue;
  int n_nodes, search;
} Network;

static int
course_node (int course)
{
  return 1 + course;
}

static int
slot_node (const Network *network, int slot)
{
  return 1 + network->excerpt->n_courses + network->leaders[slot];
}

static int
get_weight (const Network *network, int course)
{
  const KpPrescription *prescription = network->excerpt->courses[course].prescription;

  return network->in_minutes ? kp_prescription_get_held_minutes (prescription) : 1;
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
supply_places (Network *network)
{
  const KpExcerpt *excerpt = network->excerpt;
  g_autofree KpMoment *ends = list_ends (excerpt, FALSE);

  for (int leader = 0, s = 0; leader < excerpt->n_slots; leader = s)
    {
      const KpRoom *room = excerpt->slots[leader].room;

      network->supplies[leader] = room->places;
      for (KpMoment end = KP_NO_END; starts_before (excerpt, s, room, end); s++)
        {
          network->leaders[s] = leader;
          end = MIN (end, ends[s]);
        }
    }
}

/* A slot has the minutes until the next, as far as any session could use them. */
static void
supply_minutes (Network *network)
{
  const KpExcerpt *excerpt = network->excerpt;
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
      network->leaders[s] = s;
      network->supplies[s] = slot->room->places * (int) (end - slot->start);
    }
}

static int
add_node (Network *network)
{
  network->nodes[network->n_nodes] = (Node){ NONE, 0, NONE };
  return network->n_nodes++;
}

static void
join (Network *network, int from, int to, int room)
{
  Node *nodes = network->nodes;
  Arc pair[] = { { to, nodes[from].first_arc, room }, { from, nodes[to].first_arc, 0 } };

  nodes[from].first_arc = (int) network->arcs->len;
  nodes[to].first_arc = (int) network->arcs->len + 1;
  g_array_append_vals (network->arcs, pair, G_N_ELEMENTS (pair));
}

static void
add_course (Network *network, int index)
{
  const KpExcerpt *excerpt = network->excerpt;
  const KpGraphCourse *course = &excerpt->courses[index];
  g_autoptr (GHashTable) days = g_hash_table_new (NULL, NULL);
  int last_node = NONE, s = 0;

  for (int e = course->first_edge; e < course->end_edge; e++)
    {
      const KpGraphEdge *edge = &excerpt->edges[e];
      const KpGraphSlot *slot = &excerpt->slots[edge->slot];
      KpMoment end = network->in_minutes ? get_end (excerpt, edge) : slot->start + 1;
      gpointer day = GINT_TO_POINTER (kp_moment_day (slot->start));
      int node = GPOINTER_TO_INT (g_hash_table_lookup (days, day));

      if (edge->stray)
        continue;
      if (node == 0)
        {
          node = add_node (network);
          g_hash_table_insert (days, day, GINT_TO_POINTER (node));
          join (network, course_node (index), node,
                course->prescription->per_day * get_weight (network, index));
        }
      for (s = node == last_node ? MAX (s, edge->slot) : edge->slot;
           starts_before (excerpt, s, slot->room, end); s++)
        join (network, node, slot_node (network, s), PLENTY);
      last_node = node;
    }
}

static gboolean
is_reached (const Network *network, int node)
{
  return network->nodes[node].seen == network->search;
}

/* Sends up to @most from @source to the sink along one path, and returns how much. */
static int
augment (Network *network, int source, int most)
{
  Node *nodes = network->nodes;
  Arc *arcs = (gpointer) network->arcs->data;
  int end = 0;

  nodes[source].seen = ++network->search;
  network->queue[end++] = source;
  for (int at = 0; at < end && !is_reached (network, SINK); at++)
    for (int a = nodes[network->queue[at]].first_arc; a != NONE; a = arcs[a].next)
      if (arcs[a].room > 0 && !is_reached (network, arcs[a].to))
        {
          nodes[arcs[a].to].seen = network->search;
          nodes[arcs[a].to].via = a;
          network->queue[end++] = arcs[a].to;
        }
  if (!is_reached (network, SINK))
    return 0;
  for (int node = SINK; node != source; node = arcs[nodes[node].via ^ 1].to)
    most = MIN (most, arcs[nodes[node].via].room);
  for (int node = SINK; node != source; node = arcs[nodes[node].via ^ 1].to)
    {
      arcs[nodes[node].via].room -= most;
      arcs[nodes[node].via ^ 1].room += most;
    }
  return most;
}

static gboolean
serve (Network *network, int course)
{
  int left =
      network->excerpt->courses[course].prescription->sessions * get_weight (network, course);
  int sent = 1;

  for (; left > 0 && sent > 0; left -= sent)
    sent = augment (network, course_node (course), left);
  return left == 0;
}

/* The sessions of a course that its days with a slot outside the bottleneck cannot take. */
static int
count_confined (const Network *network, int course)
{
  const KpPrescription *prescription = network->excerpt->courses[course].prescription;
  const Arc *arcs = (gpointer) network->arcs->data;
  int confined = prescription->sessions, days_inside = 0;

  for (int a = network->nodes[course_node (course)].first_arc; a != NONE; a = arcs[a].next)
    {
      gboolean inside = TRUE;

      for (int b = network->nodes[arcs[a].to].first_arc; b != NONE; b = arcs[b].next)
        inside &= b == (a ^ 1) || is_reached (network, arcs[b].to);
      days_inside += inside;
      confined -= inside ? 0 : prescription->per_day;
    }
  /* Sessions beyond what the course's days can take are kept out by those, not by the slots. */
  return CLAMP (confined, 0, days_inside * prescription->per_day);
}

static gint64
slot_key (const KpRoom *room, KpMoment start)
{
  return start * KP_MAX_RESOURCES + room->record.index;
}

/* NULL if what was reached last has room for all who are confined to it. */
static KpBottleneck *
read_cut (const Network *network)
{
  const KpExcerpt *excerpt = network->excerpt;
  g_autoptr (KpBottleneck) bottleneck = g_new0 (KpBottleneck, 1);
  gint64 excess = 0;
  int heaviest = 1;

  bottleneck->prescriptions = g_hash_table_new (NULL, NULL);
  bottleneck->slots = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  for (int s = 0; s < excerpt->n_slots; s++)
    if (is_reached (network, slot_node (network, s)))
      {
        gint64 key = slot_key (excerpt->slots[s].room, excerpt->slots[s].start);

        g_hash_table_add (bottleneck->slots, g_memdup2 (&key, sizeof key));
        excess -= network->supplies[s];
      }
  for (int c = 0; c < excerpt->n_courses; c++)
    {
      int confined = count_confined (network, c);

      if (confined == 0)
        continue;
      g_hash_table_add (bottleneck->prescriptions, excerpt->courses[c].prescription);
      bottleneck->wanted += confined;
      excess += (gint64) confined * get_weight (network, c);
      heaviest = MAX (heaviest, get_weight (network, c));
    }
  bottleneck->places = bottleneck->wanted - (int) ((excess + heaviest - 1) / heaviest);
  return excess > 0 ? g_steal_pointer (&bottleneck) : NULL;
}

static KpBottleneck *
find (const KpExcerpt *excerpt, int chosen, gboolean in_minutes)
{
  int n_fixed = 1 + excerpt->n_courses + excerpt->n_slots;
  g_autofree int *leaders = g_new0 (int, excerpt->n_slots + 1);
  g_autofree int *supplies = g_new0 (int, excerpt->n_slots + 1);
  g_autofree Node *nodes = g_new0 (Node, n_fixed + excerpt->n_edges);
  g_autofree int *queue = g_new (int, n_fixed + excerpt->n_edges);
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (Arc));
  Network network = { excerpt, in_minutes, leaders, supplies, nodes, arcs, queue };

  (in_minutes ? supply_minutes : supply_places) (&network);
  while (network.n_nodes < n_fixed)
    add_node (&network);
  for (int c = 0; c < excerpt->n_courses; c++)
    add_course (&network, c);
  for (int s = 0; s < excerpt->n_slots; s++)
    join (&network, slot_node (&network, s), SINK, supplies[s]);

  for (int c = 0; c < excerpt->n_courses; c++)
    if (c != chosen)
      serve (&network, c);
  return serve (&network, chosen) ? NULL : read_cut (&network);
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
