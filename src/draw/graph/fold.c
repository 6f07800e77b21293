#include "draw/graph/fold.h"

#define READABLE_ROWS 22

/* Twins are vertices with the same neighbours. */
typedef enum
{
  FOLD_NOTHING,
  FOLD_TWINS_IN_STATE, /* sessions that are matched alike, slots that are alike full or not */
  FOLD_TWINS,
  FOLD_KINDS, /* the sessions of a procedure, the slots of a room's day */
  FOLD_DAYS,  /* all slots of a room */
} Level;

char *
kp_fold_name_slot (const KpGraphSlot *slot)
{
  return g_strdup_printf ("x%s %s", kp_moment_to_iso (slot->start).text, slot->room->record.id);
}

char *
kp_fold_name_course (const KpGraphCourse *course)
{
  return g_strconcat ("y", course->prescription->record.id, NULL);
}

/* Frees @name. */
static gboolean
is_opened (const KpFolding *folding, char *name)
{
  g_autofree char *owned = name;

  return folding->opened != NULL && g_hash_table_contains (folding->opened, owned);
}

/* For each slot, whether it has the same courses as the one before it. */
static gboolean *
find_twin_slots (const KpExcerpt *excerpt)
{
  gboolean *twins = g_new (gboolean, excerpt->n_slots + 1);
  const KpGraphEdge *edges = excerpt->edges;

  for (int s = 0; s <= excerpt->n_slots; s++)
    twins[s] = TRUE;
  for (int e = 0; e < excerpt->n_edges; e++)
    {
      const KpGraphCourse *course = &excerpt->courses[edges[e].course];

      if (e == course->first_edge || edges[e - 1].slot != edges[e].slot - 1)
        twins[edges[e].slot] = FALSE;
      if (e + 1 == course->end_edge || edges[e + 1].slot != edges[e].slot + 1)
        twins[edges[e].slot + 1] = FALSE;
    }
  return twins;
}

static gboolean
slot_joins_previous (const KpGraphSlot *slot, gboolean twin, Level level)
{
  int places = slot->room->places;

  if (level == FOLD_NOTHING || slot[-1].room != slot->room)
    return FALSE;
  if (kp_moment_day (slot[-1].start) != kp_moment_day (slot->start))
    return level == FOLD_DAYS;
  return level >= FOLD_KINDS
         || (twin && (level == FOLD_TWINS || (slot[-1].used >= places) == (slot->used >= places)));
}

/* @folding is NULL while the level is chosen, so that opening one vertex folds no other. */
static int
fold_slots_at (const KpExcerpt *excerpt, const gboolean *twins, Level level,
               const KpFolding *folding, int *vertex_of_slot)
{
  gboolean previous_opened = TRUE;
  int n = 0;

  for (int s = 0; s < excerpt->n_slots; s++)
    {
      const KpGraphSlot *slot = &excerpt->slots[s];
      gboolean opened = folding != NULL && is_opened (folding, kp_fold_name_slot (slot));

      n += opened || previous_opened || !slot_joins_previous (slot, twins[s], level);
      vertex_of_slot[s] = n - 1;
      previous_opened = opened;
    }
  return n;
}

int
kp_fold_slots (const KpExcerpt *excerpt, const KpFolding *folding, int *vertex_of_slot)
{
  g_autofree gboolean *twins = find_twin_slots (excerpt);
  Level level = FOLD_NOTHING;

  while (!folding->keep_slots && level < FOLD_DAYS
         && fold_slots_at (excerpt, twins, level, NULL, vertex_of_slot) > READABLE_ROWS)
    level++;
  return fold_slots_at (excerpt, twins, level, folding, vertex_of_slot);
}

static gboolean
share_patient (const KpExcerpt *excerpt, int one, int other)
{
  return other >= 0 && other < excerpt->n_courses
         && excerpt->courses[one].prescription->patient
                == excerpt->courses[other].prescription->patient;
}

/* Courses with equal keys share a vertex. A patient's other sessions in the part tell a course from
 * its twins, as their edges vanish with it. */
static GBytes *
make_key (const KpExcerpt *excerpt, int index, Level level, const int *vertex_of_slot)
{
  const KpGraphCourse *course = &excerpt->courses[index];
  gboolean alone = level == FOLD_NOTHING || excerpt->part.subject == &course->prescription->record
                   || (level < FOLD_KINDS
                       && (share_patient (excerpt, index, index - 1)
                           || share_patient (excerpt, index, index + 1)));
  int head[] = { alone ? index : -1, (int) course->prescription->procedure->record.index,
                 course->placed < course->sessions };
  GArray *key = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (int)), head, 3);
  gsize size;

  for (int e = course->first_edge; !alone && level < FOLD_KINDS && e < course->end_edge; e++)
    {
      int vertex = vertex_of_slot[excerpt->edges[e].slot], matched = -1;

      if (e == course->first_edge || vertex != vertex_of_slot[excerpt->edges[e - 1].slot])
        g_array_append_val (key, vertex);
      if (level == FOLD_TWINS_IN_STATE && excerpt->edges[e].matched)
        g_array_append_val (key, matched);
    }
  size = key->len * sizeof (int);
  return g_bytes_new_take (g_array_free (key, FALSE), size);
}

/* Numbers the vertices as @order first meets them. */
static int
fold_courses_at (const KpExcerpt *excerpt, const int *order, Level level, const KpFolding *folding,
                 const int *vertex_of_slot, int *vertex_of_course)
{
  g_autoptr (GHashTable) vertices =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  for (int i = 0; i < excerpt->n_courses; i++)
    {
      int c = order != NULL ? order[i] : i;
      gboolean opened =
          folding != NULL && is_opened (folding, kp_fold_name_course (&excerpt->courses[c]));
      GBytes *key = make_key (excerpt, c, opened ? FOLD_NOTHING : level, vertex_of_slot);
      gpointer vertex = GUINT_TO_POINTER (g_hash_table_size (vertices));
      gpointer known;

      if (g_hash_table_lookup_extended (vertices, key, NULL, &known))
        vertex = known;
      g_hash_table_insert (vertices, key, vertex);
      vertex_of_course[c] = GPOINTER_TO_INT (vertex);
    }
  return (int) g_hash_table_size (vertices);
}

static int
compare_ranks (gconstpointer a, gconstpointer b, gpointer data)
{
  const int *ranks = data;

  return ranks[*(const int *) a] - ranks[*(const int *) b];
}

/* The unplaced first, and then by matched slot, so that few edges of the matching cross. A
 * patient's courses stay together. Courses that are folded by kind go by their first slot. */
static int *
order_courses (const KpExcerpt *excerpt, Level level)
{
  g_autofree int *ranks = g_new0 (int, excerpt->n_courses);
  int *order = g_new (int, excerpt->n_courses);

  for (int c = 0; c < excerpt->n_courses; c++)
    {
      const KpGraphCourse *course = &excerpt->courses[c];

      order[c] = c;
      ranks[c] = -1;
      for (int e = course->end_edge - 1; e >= course->first_edge; e--)
        if (level >= FOLD_KINDS
            || (excerpt->edges[e].matched && course->placed >= course->sessions))
          ranks[c] = excerpt->edges[e].slot;
      if (level < FOLD_KINDS && share_patient (excerpt, c, c - 1))
        ranks[c] = ranks[c - 1];
    }
  g_qsort_with_data (order, excerpt->n_courses, sizeof (int), compare_ranks, ranks);
  return order;
}

int
kp_fold_courses (const KpExcerpt *excerpt, const KpFolding *folding, const int *vertex_of_slot,
                 int *vertex_of_course)
{
  g_autofree int *order = NULL;
  Level level = FOLD_NOTHING;

  while (!folding->keep_sessions && level < FOLD_KINDS
         && fold_courses_at (excerpt, NULL, level, NULL, vertex_of_slot, vertex_of_course)
                > READABLE_ROWS)
    level++;
  if (level > FOLD_NOTHING)
    order = order_courses (excerpt, level);
  return fold_courses_at (excerpt, order, level, folding, vertex_of_slot, vertex_of_course);
}
