/* The rooms' and therapists' side of the relaxation, one day at a time.
 *
 * A seat is a column: how many sessions of one procedure and length start at one tick in one pool
 * of rooms. Pooling adds up the places of rooms, or the therapists, whose sessions it mixes, so any
 * pooling gives a true bound; like with like keeps it tight. */

#include "solver/bound/relaxation.h"

#include "solver/bound/sets.h"
#include "solver/edges.h"

/* The most distinct sets of seats that get a row, for one procedure and day. */
#define MAX_REACHES 24

/* With slots every minute, a row for every tick would cost far more than it gains. */
#define ROWS_PER_HOLD 8

#define DEMAND_WORK 10
#define SEAT_WORK 20

/* What a seat takes from one pool. */
typedef struct
{
  int pool;
  int start, hold;
  double share;
  int column;
} Use;

typedef struct
{
  KpProgram *program;
  const KpState *root;
  const KpParts *parts;
  const KpProblem *problem;
  int *pool_of; /* by resource: the resource that stands for its pool */

  /* Of the day in hand. */
  int day;
  GArray *uses;
  GHashTable *covers; /* from a KpResource to the ticks at which a seat could hold it */
} Supply;

typedef struct
{
  int id;
  int n_rooms;
  int least_places, most_places, all_places;
} Pool;

/* The demands for one procedure and length on one day. A set of seats is a set of ticks for each
 * of its pools, one after the other. */
typedef struct
{
  const KpDemand *demands;
  int n_demands;
  int n_pools, words;
  Pool *pools;
  GHashTable *offered; /* from an offer to its set of seats, or for staff of ticks */
  KpWord *joinable;
  int *seats, *classes; /* the columns of each seat: its sessions, and for a group its classes */
} Family;

/* Rooms are pooled if the same procedures use them, and therapists if any work links them. */
static int *
find_pools (const KpProblem *problem, const GArray *demands)
{
  int *pool_of = kp_sets_new (problem->n_resources);
  g_autofree guint64 *marks = g_new0 (guint64, problem->n_rooms + 1);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) marked = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) first_with_mark = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint d = 0; d < demands->len; d++)
    {
      const KpCourse *course = g_array_index (demands, KpDemand, d).course;
      KpRandom mark = { course->procedure };
      guint64 procedure_mark = kp_random_next (&mark);

      if (g_hash_table_add (seen, course->rooms->resources))
        for (int i = 0; i < course->rooms->n_resources; i++)
          {
            int room = course->rooms->resources[i];

            if (g_hash_table_add (
                    marked, GINT_TO_POINTER (room * problem->n_procedures + course->procedure)))
              marks[room] += procedure_mark;
          }
      if (course->staff != NULL && g_hash_table_add (seen, course->staff->resources))
        for (int i = 1; i < course->staff->n_resources; i++)
          kp_sets_join (pool_of, course->staff->resources[0], course->staff->resources[i]);
    }
  for (int room = 0; room < problem->n_rooms; room++)
    {
      const guint64 *first = g_hash_table_lookup (first_with_mark, &marks[room]);

      if (first != NULL)
        pool_of[room] = (int) (first - marks);
      else
        g_hash_table_add (first_with_mark, &marks[room]);
    }
  for (int staff = problem->n_rooms; staff < problem->n_resources; staff++)
    pool_of[staff] = kp_sets_find (pool_of, staff);
  return pool_of;
}

static int
find_pool (const Family *family, int pool)
{
  int i = 0;

  while (i < family->n_pools && family->pools[i].id != pool)
    i++;
  return i;
}

static void
add_room (const Supply *supply, Family *family, int room)
{
  int places = supply->problem->resources[room].places;
  int at = find_pool (family, supply->pool_of[room]);
  Pool *pool = &family->pools[at];

  if (at == family->n_pools)
    family->pools[family->n_pools++] = (Pool){ supply->pool_of[room], .least_places = places };
  pool->n_rooms++;
  pool->least_places = MIN (pool->least_places, places);
  pool->most_places = MAX (pool->most_places, places);
  pool->all_places += places;
}

static void
list_pools (const Supply *supply, Family *family)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (int d = 0; d < family->n_demands; d++)
    {
      const KpOffer *rooms = family->demands[d].course->rooms;

      if (g_hash_table_add (seen, rooms->resources))
        for (int i = 0; i < rooms->n_resources; i++)
          if (g_hash_table_add (seen, &supply->problem->resources[rooms->resources[i]]))
            add_room (supply, family, rooms->resources[i]);
    }
  family->words = family->n_pools * supply->problem->words;
}

static void
cover (Supply *supply, int resource, const KpWord *starts, int hold)
{
  int words = supply->problem->words;
  KpResource *key = &supply->problem->resources[resource];
  KpWord *covered = g_hash_table_lookup (supply->covers, key);

  if (covered == NULL)
    g_hash_table_insert (supply->covers, key, covered = g_new0 (KpWord, words));
  KP_EACH_BIT (start, starts, words)
    {
      kp_bits_add_range (covered, words, start, start + hold);
      supply->root->meter->work++;
    }
}

static const KpWord *
get_room_seats (Supply *supply, Family *family, const KpCourse *course)
{
  const KpOffer *rooms = course->rooms;
  KpWord *seats = g_hash_table_lookup (family->offered, rooms), starts[KP_MAX_WORDS];
  int words = supply->problem->words;

  if (seats != NULL)
    return seats;
  g_hash_table_insert (family->offered, (gpointer) rooms, seats = g_new0 (KpWord, family->words));
  for (int i = 0; i < rooms->n_resources; i++)
    if (kp_edges_get_room_starts (supply->root, course, supply->day, i, starts))
      {
        int room = rooms->resources[i], at = find_pool (family, supply->pool_of[room]) * words;

        kp_bits_or (&seats[at], starts, words);
        cover (supply, room, starts, rooms->hold);
        if (course->group)
          kp_bits_or (&family->joinable[at],
                      kp_state_ticks (supply->root, room, supply->day, KP_TICKS_JOINABLE), words);
      }
  return seats;
}

static const KpWord *
get_staff_starts (Supply *supply, Family *family, const KpCourse *course)
{
  const KpOffer *staff = course->staff;
  KpWord *any = g_hash_table_lookup (family->offered, staff), starts[KP_MAX_WORDS];

  if (any != NULL)
    return any;
  any = g_new0 (KpWord, supply->problem->words);
  g_hash_table_insert (family->offered, (gpointer) staff, any);
  for (int i = 0; i < staff->n_resources; i++)
    if (kp_edges_get_staff_starts (supply->root, course, supply->day, i, starts))
      {
        kp_bits_or (any, starts, supply->problem->words);
        cover (supply, staff->resources[i], starts, staff->hold);
      }
  return any;
}

/* The seats that @course could take. */
static void
find_reach (Supply *supply, Family *family, const KpCourse *course, KpWord *reach)
{
  int words = supply->problem->words;
  const KpWord *seats = get_room_seats (supply, family, course);
  const KpWord *staffed = course->staff != NULL ? get_staff_starts (supply, family, course) : NULL;
  KpWord patient[KP_MAX_WORDS];

  kp_edges_get_patient_starts (supply->root, course, supply->day,
                               supply->parts->not_before[kp_course_index (supply->problem, course)],
                               patient);
  for (int i = 0; i < family->words; i++)
    reach[i] = seats[i] & patient[i % words]
               & (staffed != NULL ? staffed[i % words] | family->joinable[i] : ~(KpWord) 0);
}

/* The pool of the family's therapists; KP_NONE if it has none, or they fall into several. */
static int
find_staff_pool (const Supply *supply, const Family *family)
{
  int pool = KP_NONE;

  for (int d = 0; d < family->n_demands; d++)
    {
      const KpOffer *staff = family->demands[d].course->staff;

      if (staff == NULL || (d > 0 && supply->pool_of[staff->resources[0]] != pool))
        return KP_NONE;
      pool = supply->pool_of[staff->resources[0]];
    }
  return pool;
}

/* A class takes a whole room and one therapist, however few come. A fixed one has both already. */
static void
add_seat (Supply *supply, Family *family, int seat, int staff_pool)
{
  const KpCourse *course = family->demands[0].course;
  int pool_bits = supply->problem->words * KP_WORD_BITS;
  const Pool *pool = &family->pools[seat / pool_bits];
  int sessions =
      kp_program_add_column (supply->program, 0, MIN (pool->all_places, family->n_demands));
  Use room = { pool->id, seat % pool_bits, course->rooms->hold, 1, sessions };
  Use staff = { staff_pool, room.start, course->staff != NULL ? course->staff->hold : 0, 1,
                sessions };

  family->seats[seat] = sessions;
  if (course->group)
    {
      family->classes[seat] = staff.column =
          kp_program_add_column (supply->program, 0, pool->n_rooms);
      kp_program_add_term (supply->program, sessions, 1.0 / pool->most_places);
      kp_program_add_term (supply->program, staff.column, -1);
      kp_program_end_row (supply->program, 0);
      if (kp_bits_test (family->joinable, seat))
        staff.pool = KP_NONE;
      else if (pool->least_places == pool->most_places)
        {
          room.column = staff.column;
          room.share = pool->most_places;
        }
    }
  g_array_append_val (supply->uses, room);
  if (staff.pool != KP_NONE)
    g_array_append_val (supply->uses, staff);
}

static gboolean
is_subset (const KpWord *part, const KpWord *whole, int words)
{
  for (int i = 0; i < words; i++)
    if ((part[i] & ~whole[i]) != 0)
      return FALSE;
  return TRUE;
}

/* Hall's condition: those who can reach only these seats are no more than the seats hold. */
static void
add_reach_row (Supply *supply, const Family *family, const KpWord *reaches, const KpWord *seats)
{
  for (int d = 0; d < family->n_demands; d++)
    if (is_subset (&reaches[(gsize) d * family->words], seats, family->words))
      kp_program_add_term (supply->program, family->demands[d].column, 1);
  KP_EACH_BIT (seat, seats, family->words)
    kp_program_add_term (supply->program, family->seats[seat], -1);
  kp_program_end_row (supply->program, 0);
  supply->root->meter->work += family->n_demands;
}

/* Even one patient needs a whole class among the seats in reach. */
static void
add_class_rows (Supply *supply, const Family *family, const KpWord *reaches, const KpWord *seats)
{
  int any = kp_program_add_column (supply->program, 0, 1);

  kp_program_add_term (supply->program, any, 1);
  KP_EACH_BIT (seat, seats, family->words)
    kp_program_add_term (supply->program, family->classes[seat], -1);
  kp_program_end_row (supply->program, 0);
  for (int d = 0; d < family->n_demands; d++)
    if (memcmp (&reaches[(gsize) d * family->words], seats, family->words * sizeof (KpWord)) == 0)
      {
        kp_program_add_term (supply->program, family->demands[d].column,
                             1.0 / family->demands[d].most);
        kp_program_add_term (supply->program, any, -1);
        kp_program_end_row (supply->program, 0);
      }
}

static void
add_reach_rows (Supply *supply, Family *family)
{
  g_autofree KpWord *reaches = g_new0 (KpWord, (gsize) (family->n_demands + 1) * family->words);
  KpWord *all = &reaches[(gsize) family->n_demands * family->words];
  const KpWord *distinct[MAX_REACHES] = { all };
  int n_distinct = 1, staff_pool = find_staff_pool (supply, family);

  for (int d = 0; d < family->n_demands; d++)
    {
      find_reach (supply, family, family->demands[d].course, &reaches[(gsize) d * family->words]);
      kp_bits_or (all, &reaches[(gsize) d * family->words], family->words);
    }
  for (const KpWord *reach = reaches; reach < all && n_distinct < MAX_REACHES;
       reach += family->words)
    {
      int i = 0;

      while (i < n_distinct && memcmp (distinct[i], reach, family->words * sizeof (KpWord)) != 0)
        i++;
      if (i == n_distinct)
        distinct[n_distinct++] = reach;
    }
  KP_EACH_BIT (seat, all, family->words)
    add_seat (supply, family, seat, staff_pool);
  for (int i = 0; i < n_distinct; i++)
    {
      add_reach_row (supply, family, reaches, distinct[i]);
      if (family->demands[0].course->group)
        add_class_rows (supply, family, reaches, distinct[i]);
    }
}

static void
add_family (Supply *supply, const KpDemand *demands, int n_demands)
{
  g_autofree Pool *pools = g_new (Pool, supply->problem->n_rooms);
  g_autoptr (GHashTable) offered = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autofree KpWord *joinable = NULL;
  g_autofree int *seats = NULL, *classes = NULL;
  Family family = { demands, n_demands, .pools = pools, .offered = offered };

  list_pools (supply, &family);
  family.joinable = joinable = g_new0 (KpWord, family.words);
  family.seats = seats = g_new (int, family.words *KP_WORD_BITS);
  family.classes = classes = g_new (int, family.words *KP_WORD_BITS);
  add_reach_rows (supply, &family);
}

/* The places that fixed appointments leave at @tick, in those of the pool that seats could hold. */
static int
count_spare (const Supply *supply, const GArray *members, int tick)
{
  int spare = 0;

  for (guint m = 0; m < members->len; m++)
    {
      int resource = g_array_index (members, int, m);
      const KpSheet *sheet = kp_state_sheet (supply->root, resource, supply->day);
      int places = supply->problem->resources[resource].places;

      if (!kp_bits_test (
              g_hash_table_lookup (supply->covers, &supply->problem->resources[resource]), tick))
        continue;
      for (int i = 0; i < sheet->n_holds; i++)
        places -= sheet->holds[i].from <= tick && tick < sheet->holds[i].to;
      spare += MAX (places, 0);
    }
  return spare;
}

/* @uses are of one pool, in order of start. The load is highest where some use starts. */
static gboolean
add_pool_rows (Supply *supply, const Use *uses, int n_uses)
{
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (int));
  int longest = 0, next_row = 0, first = 0;

  for (int resource = 0; resource < supply->problem->n_resources; resource++)
    if (supply->pool_of[resource] == uses->pool
        && g_hash_table_contains (supply->covers, &supply->problem->resources[resource]))
      g_array_append_val (members, resource);
  for (int i = 0; i < n_uses; i++)
    longest = MAX (longest, uses[i].hold);

  for (int last = 0; last < n_uses; last++)
    {
      int tick = uses[last].start;

      if (tick < next_row || (last + 1 < n_uses && uses[last + 1].start == tick))
        continue;
      while (uses[first].start + longest <= tick)
        first++;
      for (int i = first; i <= last; i++)
        if (uses[i].start + uses[i].hold > tick)
          kp_program_add_term (supply->program, uses[i].column, uses[i].share);
      kp_program_end_row (supply->program, count_spare (supply, members, tick));
      next_row = tick + longest / ROWS_PER_HOLD;
      if (!kp_relaxation_may_grow (supply->program, supply->root->meter,
                                   last - first + members->len))
        return FALSE;
    }
  return TRUE;
}

static int
compare_uses (gconstpointer a_pointer, gconstpointer b_pointer)
{
  const Use *a = a_pointer, *b = b_pointer;

  return a->pool != b->pool ? a->pool - b->pool : a->start - b->start;
}

static gboolean
end_day (Supply *supply)
{
  const Use *uses = (gpointer) supply->uses->data;
  int n_uses = (int) supply->uses->len;

  g_array_sort (supply->uses, compare_uses);
  for (int first = 0, end = 1; first < n_uses; end++)
    if (end == n_uses || uses[end].pool != uses[first].pool)
      {
        if (!add_pool_rows (supply, &uses[first], end - first))
          return FALSE;
        first = end;
      }
  g_array_set_size (supply->uses, 0);
  g_hash_table_remove_all (supply->covers);
  return TRUE;
}

static int
compare_families (gconstpointer a_pointer, gconstpointer b_pointer)
{
  const KpDemand *a = a_pointer, *b = b_pointer;

  if (a->day != b->day)
    return a->day - b->day;
  return a->course->procedure != b->course->procedure ? a->course->procedure - b->course->procedure
                                                      : a->course->minutes - b->course->minutes;
}

gboolean
kp_relaxation_add_supply (KpProgram *program, const KpState *root, const KpParts *parts,
                          GArray *demands)
{
  g_autofree int *pool_of = find_pools (root->problem, demands);
  g_autoptr (GArray) uses = g_array_new (FALSE, FALSE, sizeof (Use));
  g_autoptr (GHashTable) covers = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Supply supply = { program, root, parts, root->problem, pool_of, .uses = uses, .covers = covers };
  const KpDemand *all = (gpointer) demands->data;
  int n = (int) demands->len;

  g_array_sort (demands, compare_families);
  for (int first = 0, end = 1; first < n; end++)
    if (end == n || compare_families (&all[first], &all[end]) != 0)
      {
        guint n_uses = uses->len;

        supply.day = all[first].day;
        add_family (&supply, &all[first], end - first);
        if (!kp_relaxation_may_grow (program, root->meter,
                                     DEMAND_WORK * (end - first) + SEAT_WORK * (uses->len - n_uses))
            || ((end == n || all[end].day != supply.day) && !end_day (&supply)))
          return FALSE;
        first = end;
      }
  return TRUE;
}
