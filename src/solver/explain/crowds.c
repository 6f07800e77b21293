/* Sessions flow from a course to its days, and from there to a day of a room, therapist or patient.
 * Every schedule is such a flow, so what the greatest flow leaves out, every schedule does. */

#include "solver/explain/crowds.h"

#include "solver/bound/ceiling.h"
#include "solver/bound/sets.h"
#include "solver/network.h"

#define MOST_ARCS 4000000

/* The courses that may have the same starts on one day. */
typedef struct
{
  const KpOffer *offer;
  int earliest, latest, day;
  int node;
} Pool;

/* One room, therapist or patient on one day. */
typedef struct
{
  gint64 key;
  int node, places;
  int shortest; /* hold */
  KpWord starts[];
} Bin;

typedef struct
{
  const KpState *state;
  KpSupply supply;
  KpNetwork *network;
  GHashTable *pools, *bins;
  int *owners; /* disjoint sets of the rooms and therapists that stand in for each other */
} Builder;

static guint
hash_pool (gconstpointer data)
{
  const Pool *pool = data;

  return g_direct_hash (pool->offer) + ((guint) pool->day * KP_DAY + pool->earliest) * 31
         + pool->latest;
}

static gboolean
pools_equal (gconstpointer a_pointer, gconstpointer b_pointer)
{
  const Pool *a = a_pointer, *b = b_pointer;

  return a->offer == b->offer && a->earliest == b->earliest && a->latest == b->latest
         && a->day == b->day;
}

static Bin *
get_bin (Builder *builder, int owner, int day, int places)
{
  const KpProblem *problem = builder->state->problem;
  gint64 key = (gint64) owner * problem->n_days + day;
  Bin *bin = g_hash_table_lookup (builder->bins, &key);

  if (bin == NULL)
    {
      bin = g_malloc0 (sizeof *bin + problem->words * sizeof (KpWord));
      *bin = (Bin){ key, kp_network_add_node (builder->network), places, G_MAXINT };
      g_hash_table_add (builder->bins, bin);
    }
  return bin;
}

/* Sessions that never exceed the places can be dealt out to them, one after another on each. */
static int
count_seats (const KpProblem *problem, const KpWord *starts, int hold, int places)
{
  return places * kp_bits_count_spaced (starts, problem->words, hold);
}

static void
connect_pool (Builder *builder, const Pool *pool, const KpCourse *course)
{
  const KpProblem *problem = builder->state->problem;
  const KpOffer *offer = pool->offer;
  KpWord starts[KP_MAX_WORDS];

  for (int i = 0; i < offer->n_resources; i++)
    {
      int owner = offer->resources[i];
      Bin *bin = get_bin (builder, owner, pool->day, problem->resources[owner].places);

      kp_sets_join (builder->owners, offer->resources[0], owner);
      if (!(builder->supply == KP_SUPPLY_ROOMS
                ? kp_edges_get_room_starts
                : kp_edges_get_staff_starts) (builder->state, course, pool->day, i, starts))
        continue;
      kp_bits_remove_range (starts, problem->words, 0, pool->earliest);
      kp_bits_remove_range (starts, problem->words, pool->latest + 1, problem->span);
      kp_bits_or (bin->starts, starts, problem->words);
      bin->shortest = MIN (bin->shortest, offer->hold);
      kp_network_add_arc (builder->network, pool->node, bin->node,
                          count_seats (problem, starts, offer->hold, bin->places));
    }
}

static const KpOffer *
offer_of (const Builder *builder, const KpCourse *course)
{
  return builder->supply == KP_SUPPLY_ROOMS ? course->rooms : course->staff;
}

/* The node that the sessions of @course on @day flow to. */
static int
get_day_node (Builder *builder, const KpSituation *root, const KpCourse *course, int day)
{
  const KpProblem *problem = root->problem;
  gint64 first = root->now - kp_problem_time (problem, day, 0);
  Pool wanted = { offer_of (builder, course), (int) MAX (course->earliest, first), course->latest,
                  day };
  Pool *pool;

  if (builder->supply == KP_SUPPLY_PATIENT_DAYS)
    return get_bin (builder, course->patient, day,
                    problem->patients[course->patient].max_per_day
                        - kp_state_diary (root->state, course, day)->count)
        ->node;
  pool = g_hash_table_lookup (builder->pools, &wanted);
  if (pool == NULL)
    {
      wanted.node = kp_network_add_node (builder->network);
      pool = g_memdup2 (&wanted, sizeof wanted);
      g_hash_table_add (builder->pools, pool);
      connect_pool (builder, pool, course);
    }
  return pool->node;
}

/* Leaving a course out weakens the proof, and never makes it false. A class shares its therapist.
 */
static gboolean
takes_part (const Builder *builder, const KpCourse *course)
{
  if (builder->supply == KP_SUPPLY_PATIENT_DAYS)
    return builder->state->problem->patients[course->patient].max_per_day != G_MAXINT;
  return builder->supply == KP_SUPPLY_ROOMS || (course->staff != NULL && !course->group);
}

typedef struct
{
  int node, arc; /* a node of 0: the course takes no part */
} Entry;

static Entry
add_course (Builder *builder, const KpSituation *root, const KpCourse *course, int ceiling)
{
  Entry entry = { kp_network_add_node (builder->network) };
  KpWord starts[KP_MAX_WORDS];

  for (int day = course->first_day; day < course->end_day; day++)
    if (kp_ceiling_get_starts (root->state, course, day, root->now, starts))
      kp_network_add_arc (builder->network, entry.node, get_day_node (builder, root, course, day),
                          kp_ceiling_on_day (root->state, course, day, starts));
  entry.arc = kp_network_add_arc (builder->network, KP_NETWORK_SOURCE, entry.node, ceiling);
  return entry;
}

static void
drain_bins (Builder *builder)
{
  GHashTableIter iter;
  const Bin *bin;

  g_hash_table_iter_init (&iter, builder->bins);
  while (g_hash_table_iter_next (&iter, (gpointer *) &bin, NULL))
    if (builder->supply == KP_SUPPLY_PATIENT_DAYS)
      kp_network_add_arc (builder->network, bin->node, KP_NETWORK_SINK, bin->places);
    else if (bin->shortest != G_MAXINT)
      kp_network_add_arc (
          builder->network, bin->node, KP_NETWORK_SINK,
          count_seats (builder->state->problem, bin->starts, bin->shortest, bin->places));
}

KpCrowds
kp_crowds_find (const KpSituation *root, const int *ceilings, KpSupply supply)
{
  const KpProblem *problem = root->problem;
  int n_owners = supply == KP_SUPPLY_PATIENT_DAYS ? problem->n_patients : problem->n_resources;
  g_autoptr (KpNetwork) network = kp_network_new ();
  g_autoptr (GHashTable) pools = g_hash_table_new_full (hash_pool, pools_equal, g_free, NULL);
  g_autoptr (GHashTable) bins = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  g_autofree int *owners = kp_sets_new (n_owners);
  g_autofree Entry *entries = g_new0 (Entry, problem->n_courses + 1);
  Builder builder = { root->state, supply, network, pools, bins, owners };
  KpCrowds found = { g_new0 (KpCrowd *, problem->n_courses + 1), g_new0 (KpCrowd, n_owners + 1) };

  for (int c = 0; c < problem->n_courses; c++)
    {
      if (ceilings[c] > 0 && takes_part (&builder, &problem->courses[c]))
        entries[c] = add_course (&builder, root, &problem->courses[c], ceilings[c]);
      if (entries[c].arc / 2 > MOST_ARCS || kp_meter_stopped (root->state->meter))
        return found;
    }
  drain_bins (&builder);
  if (!kp_network_fill (network, root->state->meter))
    return found;

  for (int c = 0; c < problem->n_courses; c++)
    if (entries[c].node != 0 && kp_network_reaches (network, entries[c].node))
      {
        const KpCourse *course = &problem->courses[c];
        int owner = supply == KP_SUPPLY_PATIENT_DAYS ? course->patient
                                                     : offer_of (&builder, course)->resources[0];
        KpCrowd *crowd = found.of_course[c] = &found.crowds[kp_sets_find (owners, owner)];

        crowd->wanted += ceilings[c];
        crowd->places += kp_network_get_flow (network, entries[c].arc);
      }
  return found;
}

void
kp_crowds_clear (KpCrowds *crowds)
{
  g_clear_pointer (&crowds->of_course, g_free);
  g_clear_pointer (&crowds->crowds, g_free);
}
