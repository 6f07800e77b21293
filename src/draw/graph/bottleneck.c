/* A maximum flow from the courses, through a node for each day of a course, and through the slots.
 * Slots that follow so closely that their sessions would all overlap share one node and its places.
 * The chosen course is served last, so it goes short exactly if some maximum flow leaves it short.
 * What it can then reach along arcs with room to spare is the bottleneck. */

#include "draw/graph/bottleneck.h"

#define SINK 0
#define NONE (-1)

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
  Node *nodes; /* the sink, the courses, the slots, then the days */
  Arc *arcs;
  int *queue;
  int *leaders; /* for each slot, the first of those that share its node */
  int n_nodes, n_arcs, search;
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
add_node (Network *network)
{
  network->nodes[network->n_nodes] = (Node){ NONE, 0, NONE };
  return network->n_nodes++;
}

static void
join (Network *network, int from, int to, int room)
{
  network->arcs[network->n_arcs] = (Arc){ to, network->nodes[from].first_arc, room };
  network->nodes[from].first_arc = network->n_arcs++;
  network->arcs[network->n_arcs] = (Arc){ from, network->nodes[to].first_arc, 0 };
  network->nodes[to].first_arc = network->n_arcs++;
}

static void
add_course (Network *network, int index)
{
  const KpExcerpt *excerpt = network->excerpt;
  const KpGraphCourse *course = &excerpt->courses[index];
  g_autoptr (GHashTable) days = g_hash_table_new (NULL, NULL);

  for (int e = course->first_edge; e < course->end_edge; e++)
    {
      int slot = excerpt->edges[e].slot;
      gpointer day = GINT_TO_POINTER (kp_moment_day (excerpt->slots[slot].start));
      int node = GPOINTER_TO_INT (g_hash_table_lookup (days, day));

      if (excerpt->edges[e].stray)
        continue;
      if (node == 0)
        {
          node = add_node (network);
          g_hash_table_insert (days, day, GINT_TO_POINTER (node));
          join (network, course_node (index), node, course->prescription->per_day);
        }
      join (network, node, slot_node (network, slot), KP_MAX_SESSIONS);
    }
}

static int *
find_leaders (const KpExcerpt *excerpt)
{
  g_autofree KpMoment *ends = g_new (KpMoment, excerpt->n_slots + 1);
  int *leaders = g_new (int, excerpt->n_slots + 1);
  const KpGraphSlot *slots = excerpt->slots;
  KpMoment first_end = KP_NO_START;

  for (int s = 0; s < excerpt->n_slots; s++)
    ends[s] = KP_NO_END;
  for (const KpGraphEdge *edge = excerpt->edges; edge < excerpt->edges + excerpt->n_edges; edge++)
    {
      int held = kp_prescription_get_held_minutes (excerpt->courses[edge->course].prescription);

      ends[edge->slot] = MIN (ends[edge->slot], slots[edge->slot].start + held);
    }
  for (int s = 0; s < excerpt->n_slots; s++)
    {
      gboolean follows = s > 0 && slots[s].room == slots[s - 1].room && slots[s].start < first_end;

      leaders[s] = follows ? leaders[s - 1] : s;
      first_end = follows ? MIN (first_end, ends[s]) : ends[s];
    }
  return leaders;
}

static gboolean
is_reached (const Network *network, int node)
{
  return network->nodes[node].seen == network->search;
}

/* Sends one more session from @source to the sink, if there is a path. */
static gboolean
augment (Network *network, int source)
{
  Node *nodes = network->nodes;
  Arc *arcs = network->arcs;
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
    return FALSE;
  for (int node = SINK; node != source; node = arcs[nodes[node].via ^ 1].to)
    {
      arcs[nodes[node].via].room--;
      arcs[nodes[node].via ^ 1].room++;
    }
  return TRUE;
}

static gboolean
serve (Network *network, int course)
{
  for (int i = 0; i < network->excerpt->courses[course].prescription->sessions; i++)
    if (!augment (network, course_node (course)))
      return FALSE;
  return TRUE;
}

/* The sessions of a course that its days with a slot outside the bottleneck cannot take. */
static int
count_confined (const Network *network, int course)
{
  const KpPrescription *prescription = network->excerpt->courses[course].prescription;
  const Arc *arcs = network->arcs;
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

static void
read_cut (const Network *network, KpBottleneck *bottleneck)
{
  const KpExcerpt *excerpt = network->excerpt;

  bottleneck->slots = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  for (int s = 0; s < excerpt->n_slots; s++)
    if (is_reached (network, slot_node (network, s)))
      {
        gint64 key = slot_key (excerpt->slots[s].room, excerpt->slots[s].start);

        g_hash_table_add (bottleneck->slots, g_memdup2 (&key, sizeof key));
        if (network->leaders[s] == s)
          bottleneck->places += excerpt->slots[s].room->places;
      }
  for (int c = 0; c < excerpt->n_courses; c++)
    {
      int confined = count_confined (network, c);

      bottleneck->wanted += confined;
      if (confined > 0)
        g_hash_table_add (bottleneck->prescriptions, excerpt->courses[c].prescription);
    }
}

KpBottleneck *
kp_bottleneck_find (const KpExcerpt *excerpt, KpPrescription *prescription)
{
  int n_fixed = 1 + excerpt->n_courses + excerpt->n_slots;
  int chosen = kp_excerpt_find_course (excerpt, prescription);
  g_autofree Node *nodes = g_new0 (Node, n_fixed + excerpt->n_edges);
  g_autofree int *queue = g_new (int, n_fixed + excerpt->n_edges);
  g_autofree Arc *arcs = g_new (Arc, 2 * (n_fixed + 2 * excerpt->n_edges));
  g_autofree int *leaders = find_leaders (excerpt);
  Network network = { excerpt, nodes, arcs, queue, leaders };
  KpBottleneck *bottleneck = g_new0 (KpBottleneck, 1);

  while (network.n_nodes < n_fixed)
    add_node (&network);
  for (int c = 0; c < excerpt->n_courses; c++)
    add_course (&network, c);
  for (int s = 0; s < excerpt->n_slots; s++)
    if (leaders[s] == s)
      join (&network, slot_node (&network, s), SINK, excerpt->slots[s].room->places);

  bottleneck->prescriptions = g_hash_table_new (NULL, NULL);
  for (int c = 0; c < excerpt->n_courses; c++)
    if (c != chosen)
      serve (&network, c);
  if (chosen >= 0 && !serve (&network, chosen))
    read_cut (&network, bottleneck);
  if (bottleneck->wanted <= bottleneck->places)
    {
      g_clear_pointer (&bottleneck->slots, g_hash_table_unref);
      g_hash_table_remove_all (bottleneck->prescriptions);
      bottleneck->wanted = bottleneck->places = 0;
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
