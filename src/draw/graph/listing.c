#include "draw/graph/listing.h"

#include "draw/graph/bottleneck.h"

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

int
kp_ways_compare (gconstpointer a, gconstpointer b)
{
  const KpPlacement *one = a, *other = b;

  return compare_places (one->room, one->start, other->room, other->start);
}

int
kp_slots_seek (const KpGraphSlot *slots, int n_slots, const KpRoom *room, KpMoment start)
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
  g_array_sort (ways, kp_ways_compare);
  return ways;
}

static void
add_slot (GArray *slots, const KpPlacement *way)
{
  const KpGraphSlot *known = (gpointer) slots->data;
  int at = kp_slots_seek (known, (int) slots->len, way->room, way->start);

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

      if (i == 0 || kp_ways_compare (&way, &g_array_index (ways, KpPlacement, i - 1)) != 0)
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

void
kp_excerpt_free_lists (KpExcerpt *excerpt)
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

  kp_excerpt_free_lists (excerpt);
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

      excerpt->edges[e].slot =
          kp_slots_seek (excerpt->slots, excerpt->n_slots, way->room, way->start);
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

void
kp_excerpt_fill_lists (KpExcerpt *excerpt)
{
  list (excerpt, NULL);
  if (excerpt->part.bottleneck)
    narrow_to_bottleneck (excerpt);
}
