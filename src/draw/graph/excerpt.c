#include "draw/graph/excerpt.h"

#include "draw/graph/bottleneck.h"
#include "draw/graph/exercise.h"

/* Listing stops here, so that finding an edge's consequences takes less than a frame or two. */
#define MOST_EDGES 200000
#define MOST_WAYS 2000000
#define MOST_COURSES 4000
/* The search for a bottleneck is done in a thread, and needs one way of each edge. */
#define MOST_SEARCHED_EDGES 1000000

static int
compare_places (const KpRoom *room, KpMoment start, const KpRoom *other_room, KpMoment other_start)
{
  if (room != other_room)
    return room->record.index < other_room->record.index ? -1 : 1;
  return (start > other_start) - (start < other_start);
}

static int
compare_ways (gconstpointer a, gconstpointer b)
{
  const KpPlacement *one = a, *other = b;

  return compare_places (one->room, one->start, other->room, other->start);
}

/* The first slot that is not before this one. */
static int
seek_slot (const KpGraphSlot *slots, int n_slots, const KpRoom *room, KpMoment start)
{
  int low = 0, high = n_slots;

  while (low < high)
    {
      int middle = (low + high) / 2;

      if (compare_places (slots[middle].room, slots[middle].start, room, start) < 0)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

typedef struct
{
  KpExcerpt *excerpt;
  const KpBottleneck *within; /* or NULL */
  gboolean for_search;
  GArray *courses, *slots, *edges, *ways;
} Listing;

static gboolean
is_wanted (const Listing *listing, const KpPlacement *placement)
{
  return kp_graph_part_holds (&listing->excerpt->part, placement)
         && (listing->within == NULL || kp_bottleneck_holds (listing->within, placement));
}

static int
count_placed (const Listing *listing, const KpPrescription *prescription)
{
  int placed = 0;

  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (prescription))
    {
      KpPlacement placement = kp_appointment_get_placement (appointment);

      placed += !kp_appointment_is_fixed (appointment) && is_wanted (listing, &placement);
    }
  return placed;
}

/* The prescription's edges and then its appointments, so that the stable sort leaves an appointment
 * first at its slot only if no edge is there. An appointment is told by having no prescription. */
static GArray *
list_ways (const Listing *listing, KpPrescription *prescription)
{
  const KpExcerpt *excerpt = listing->excerpt;
  GArray *ways =
      kp_graph_list_edges (excerpt->graph, prescription, excerpt->part.first, excerpt->part.last);
  guint n_edges = ways->len, kept = 0;

  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (prescription))
    if (!kp_appointment_is_fixed (appointment))
      {
        KpPlacement placement = kp_appointment_get_placement (appointment);

        g_array_append_val (ways, placement);
      }
  for (guint i = 0; i < ways->len; i++)
    {
      KpPlacement way = g_array_index (ways, KpPlacement, i);

      if (!is_wanted (listing, &way))
        continue;
      way.prescription = i < n_edges ? prescription : NULL;
      g_array_index (ways, KpPlacement, kept++) = way;
    }
  g_array_set_size (ways, kept);
  g_array_sort (ways, compare_ways);
  return ways;
}

static void
add_slot (GArray *slots, const KpPlacement *way)
{
  const KpGraphSlot *known = (gpointer) slots->data;
  int at = seek_slot (known, (int) slots->len, way->room, way->start);

  if (at == (int) slots->len || known[at].room != way->room || known[at].start != way->start)
    g_array_insert_vals (slots, at, &(KpGraphSlot){ way->room, way->start }, 1);
}

static void
add_edges (Listing *listing, KpPrescription *prescription, const GArray *ways)
{
  for (guint i = 0; i < ways->len; i++)
    {
      KpPlacement way = g_array_index (ways, KpPlacement, i);
      gboolean stray = way.prescription == NULL;

      if (i == 0 || compare_ways (&way, &g_array_index (ways, KpPlacement, i - 1)) != 0)
        {
          KpGraphEdge edge = { .course = (int) listing->courses->len,
                               .first_way = (int) listing->ways->len,
                               .stray = stray };

          g_array_append_val (listing->edges, edge);
          add_slot (listing->slots, &way);
        }
      else if (stray || listing->for_search)
        continue;
      way.prescription = prescription;
      g_array_append_val (listing->ways, way);
      g_array_index (listing->edges, KpGraphEdge, listing->edges->len - 1).end_way =
          (int) listing->ways->len;
    }
}

/* A session with no edge in a room or on a day has nothing to do with it. */
static gboolean
belongs_without_edges (const KpGraphPart *part, const KpPrescription *prescription)
{
  KpKind kind = part->subject != NULL ? part->subject->kind : KP_KIND_PLAN;

  return part->subject == &prescription->record
         || (kp_graph_part_has_every_day (part)
             && (kind == KP_KIND_PLAN || kind == KP_KIND_PATIENT || kind == KP_KIND_PROCEDURE));
}

static void
add_course (Listing *listing, KpPrescription *prescription)
{
  const KpGraphPart *part = &listing->excerpt->part;
  int placed = count_placed (listing, prescription);
  KpGraphCourse course = {
    .prescription = prescription,
    .sessions = placed + kp_graph_part_count_unplaced (part, prescription, placed),
    .first_edge = (int) listing->edges->len,
  };
  g_autoptr (GArray) ways = NULL;

  if (course.sessions == 0)
    return;
  if ((listing->edges->len >= (listing->for_search ? MOST_SEARCHED_EDGES : MOST_EDGES)
       || listing->ways->len >= MOST_WAYS || listing->courses->len >= MOST_COURSES)
      && part->subject != &prescription->record)
    {
      listing->excerpt->cut_short = TRUE;
      return;
    }
  ways = list_ways (listing, prescription);
  if (ways->len == 0 && !belongs_without_edges (part, prescription))
    return;
  add_edges (listing, prescription, ways);
  course.end_edge = (int) listing->edges->len;
  g_array_append_val (listing->courses, course);
}

static void
free_lists (KpExcerpt *excerpt)
{
  g_free (excerpt->courses);
  g_free (excerpt->slots);
  g_free (excerpt->edges);
  g_free (excerpt->ways);
}

static void
list (KpExcerpt *excerpt, const KpBottleneck *within)
{
  Listing listing = {
    excerpt,
    within,
    excerpt->part.bottleneck && within == NULL,
    g_array_new (FALSE, FALSE, sizeof (KpGraphCourse)),
    g_array_new (FALSE, FALSE, sizeof (KpGraphSlot)),
    g_array_new (FALSE, FALSE, sizeof (KpGraphEdge)),
    g_array_new (FALSE, FALSE, sizeof (KpPlacement)),
  };

  KP_EACH (KpPatient, patient, excerpt->plan->patients)
    KP_EACH (KpPrescription, prescription, patient->prescriptions)
      if (within != NULL ? g_hash_table_contains (within->prescriptions, prescription)
                         : kp_graph_part_concerns (&excerpt->part, prescription))
        add_course (&listing, prescription);

  free_lists (excerpt);
  excerpt->n_courses = (int) listing.courses->len;
  excerpt->n_slots = (int) listing.slots->len;
  excerpt->n_edges = (int) listing.edges->len;
  excerpt->courses = (gpointer) g_array_free (listing.courses, FALSE);
  excerpt->slots = (gpointer) g_array_free (listing.slots, FALSE);
  excerpt->edges = (gpointer) g_array_free (listing.edges, FALSE);
  excerpt->ways = (gpointer) g_array_free (listing.ways, FALSE);
  for (int e = 0; e < excerpt->n_edges; e++)
    {
      const KpPlacement *way = &excerpt->ways[excerpt->edges[e].first_way];

      excerpt->edges[e].slot = seek_slot (excerpt->slots, excerpt->n_slots, way->room, way->start);
    }
}

/* Without a bottleneck, the prescription's own edges show what stands in its way. */
static void
narrow_to_bottleneck (KpExcerpt *excerpt)
{
  g_autoptr (KpBottleneck) bottleneck =
      kp_bottleneck_find (excerpt, KP_PRESCRIPTION (excerpt->part.subject));

  excerpt->wanted = bottleneck->wanted;
  excerpt->places = bottleneck->places;
  excerpt->cut_short &= bottleneck->wanted == 0;
  list (excerpt, bottleneck);
}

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

  list (excerpt, NULL);
  if (excerpt->part.bottleneck)
    narrow_to_bottleneck (excerpt);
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
  free_lists (excerpt);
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
    if (compare_ways (&excerpt->ways[excerpt->edges[e].first_way], placement) == 0)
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

  for (int s = seek_slot (excerpt->slots, excerpt->n_slots, placement->room, placement->start);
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
