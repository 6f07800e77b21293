/* A course is decided whole before the next: its sessions take edges in rising order, which makes
 * them interchangeable, and then it is closed. Prerequisites are decided before what needs them. */

#include "solver/bound/branch.h"

#include "solver/bound/ceiling.h"
#include "solver/bound/twins.h"
#include "solver/prerequisites.h"

/* Subtrees at this depth are dealt to the threads. */
#define SHARE_DEPTH 3

/* Beyond so many edges, courses count as equally free. */
#define FEW_EDGES 12

/* The choice of one session's edge, or to leave it and the rest of its course unplaced. */
typedef struct
{
  int course;
  KpEdgeCursor cursor;
  int session; /* KP_NONE while none is placed */
  gboolean closed;
  guint64 path; /* a hash of the choices down to this one */
} Choice;

struct _KpBranch
{
  KpState *state;
  KpBranchTask task;
  GArray *choices;
  gboolean begun;
  KpWorth worth;
  GHashTable *positions; /* from a course to its place in the part, from 1 */
  guint8 *closed;        /* by place in the part */
  guint8 *settled;       /* closed, complete or without an edge */
  gint64 *failures;      /* how often a choice for it ended all hope */
};

static int
position_of (const KpBranch *branch, int course)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (branch->positions, GINT_TO_POINTER (course))) - 1;
}

KpBranch *
kp_branch_new (KpState *state, const KpBranchTask *task)
{
  KpBranch *branch = g_new0 (KpBranch, 1);

  branch->state = state;
  branch->task = *task;
  branch->choices = g_array_new (FALSE, FALSE, sizeof (Choice));
  branch->positions = g_hash_table_new (NULL, NULL);
  branch->closed = g_new0 (guint8, task->part->n_courses);
  branch->settled = g_new0 (guint8, task->part->n_courses);
  branch->failures = g_new0 (gint64, task->part->n_courses);
  for (int i = 0; i < task->part->n_courses; i++)
    g_hash_table_insert (branch->positions, GINT_TO_POINTER (task->part->courses[i]),
                         GINT_TO_POINTER (i + 1));
  return branch;
}

static const KpCourse *
course_at (const KpBranch *branch, int position)
{
  return &branch->state->problem->courses[branch->task.part->courses[position]];
}

static void
set_edge (KpBranch *branch, Choice *choice, KpEdge edge)
{
  KpState *state = branch->state;
  KpWorth before = state->worth;

  if (edge.day != KP_NONE)
    choice->session = kp_state_add (state, course_at (branch, choice->course), edge);
  else if (choice->session != KP_NONE)
    {
      kp_state_remove (state, choice->session);
      choice->session = KP_NONE;
    }
  kp_state_commit (state);
  branch->worth.score += state->worth.score - before.score;
  branch->worth.kept += state->worth.kept - before.kept;
}

void
kp_branch_free (KpBranch *branch)
{
  for (guint i = 0; i < branch->choices->len; i++)
    set_edge (branch, &g_array_index (branch->choices, Choice, i), KP_NO_EDGE);
  g_array_unref (branch->choices);
  g_hash_table_unref (branch->positions);
  g_free (branch->closed);
  g_free (branch->settled);
  g_free (branch->failures);
  g_free (branch);
}

static gboolean
needs_are_settled (const KpBranch *branch, const KpCourse *course)
{
  for (int i = 0; i < course->n_needs; i++)
    {
      int position = position_of (branch, course->needs[i]);

      if (position != KP_NONE && !branch->settled[position])
        return FALSE;
    }
  return TRUE;
}

static int
count_free_homes (const KpState *state, const KpCourse *course)
{
  int count = 0;

  for (int i = 0; i < course->n_homes; i++)
    count += kp_edge_is_free (state, course, course->homes[i]);
  return count;
}

static int
count_few_edges (const KpState *state, const KpCourse *course, gint64 not_before)
{
  KpEdgeCursor cursor = kp_edge_cursor_at_day (course->first_day);
  int count = 0;

  while (count < FEW_EDGES && kp_edge_cursor_next (&cursor, state, course, not_before))
    count++;
  return count;
}

/* The most that the schedules below this node are worth. Also works out `settled`. */
static KpWorth
find_hope (KpBranch *branch, const Choice *last)
{
  const KpState *state = branch->state;
  const KpPart *part = branch->task.part;
  KpWorth hope = branch->worth;

  for (int i = 0; i < part->n_courses && !kp_meter_stopped (state->meter); i++)
    {
      const KpCourse *course = course_at (branch, i);
      int more = 0;

      if (!branch->closed[i] && kp_state_missing (state, course) > 0)
        more = kp_ceiling_from_day (
            state, course,
            last != NULL && last->course == i ? last->cursor.edge.day : course->first_day,
            needs_are_settled (branch, course) ? kp_prerequisites_met (state, course)
                                               : branch->task.parts->not_before[part->courses[i]]);
      branch->settled[i] = more == 0;
      hope.score += (gint64) more * course->priority;
      if (more > 0 && branch->task.fewest_moves)
        {
          int homes = count_free_homes (state, course);

          hope.kept += MIN (more, homes);
        }
    }
  hope.score = MIN (hope.score, part->bound);
  return hope;
}

/* The course worth most for each edge it has left: its failure shows soonest and costs most. One
 * that has often failed comes sooner, so that its failure is not found anew under every choice that
 * has no bearing on it. Above the shared depth all threads must choose alike. */
static int
choose_course (const KpBranch *branch)
{
  int chosen = KP_NONE;
  double highest = 0;

  for (int i = 0; i < branch->task.part->n_courses && !kp_meter_stopped (branch->state->meter); i++)
    {
      const KpCourse *course = course_at (branch, i);
      double urgency;

      if (branch->settled[i] || !needs_are_settled (branch, course))
        continue;
      urgency = (double) course->priority
                / (1
                   + count_few_edges (branch->state, course,
                                      kp_prerequisites_met (branch->state, course)));
      if (branch->choices->len >= SHARE_DEPTH)
        urgency *= (double) (1 + branch->failures[i]);
      if (urgency > highest)
        {
          highest = urgency;
          chosen = i;
        }
    }
  return chosen;
}

/* Only a guarded appointment can lack its prerequisite here. */
static gboolean
is_supported (const KpBranch *branch)
{
  for (int i = 0; i < branch->task.part->n_courses; i++)
    if (course_at (branch, i)->needed
        && kp_prerequisites_find_orphan (branch->state, course_at (branch, i)->patient) != KP_NONE)
      return FALSE;
  return TRUE;
}

static gboolean
beats (const KpBranch *branch, KpWorth worth, KpWorth best)
{
  return branch->task.fewest_moves ? kp_worth_exceeds (worth, best) : worth.score > best.score;
}

/* Looks at the node that the choices lead to, and opens a choice below it if there is hope. */
static void
visit (KpBranch *branch, KpWorth *best, KpEdge *at)
{
  guint depth = branch->choices->len;
  const Choice *last = depth > 0 ? &g_array_index (branch->choices, Choice, depth - 1) : NULL;
  Choice next = { .session = KP_NONE, .path = last != NULL ? last->path : 0 };

  if (depth == SHARE_DEPTH && next.path % branch->task.n_shares != (guint64) branch->task.share)
    return;
  if (beats (branch, branch->worth, *best) && is_supported (branch))
    {
      *best = branch->worth;
      kp_part_copy (branch->task.part, branch->state->problem, at, branch->state->at);
    }
  if (!beats (branch, find_hope (branch, last), *best))
    {
      if (last != NULL)
        branch->failures[last->course]++;
      return;
    }
  if (last != NULL && !branch->settled[last->course])
    {
      next.course = last->course;
      next.cursor = last->cursor;
    }
  else
    {
      next.course = choose_course (branch);
      if (next.course == KP_NONE)
        return;
      next.cursor = kp_edge_cursor_at_day (course_at (branch, next.course)->first_day);
    }
  g_array_append_val (branch->choices, next);
}

/* Takes the choice's next branch: each edge in turn, and last, closing the course. */
static gboolean
take_next (KpBranch *branch, Choice *choice)
{
  const KpCourse *course = course_at (branch, choice->course);
  KpRandom hash = { choice->path };
  gint64 met = kp_prerequisites_met (branch->state, course);

  set_edge (branch, choice, KP_NO_EDGE);
  choice->path = kp_random_next (&hash);
  if (choice->closed)
    {
      branch->closed[choice->course] = FALSE;
      return FALSE;
    }
  while (kp_edge_cursor_next (&choice->cursor, branch->state, course, met))
    if (!kp_twins_repeat (branch->task.twin_of, branch->state, choice->cursor.edge))
      {
        set_edge (branch, choice, choice->cursor.edge);
        return TRUE;
      }
  choice->closed = branch->closed[choice->course] = TRUE;
  return TRUE;
}

gboolean
kp_branch_advance (KpBranch *branch, KpWorth *best, KpEdge *at, gint64 until)
{
  GArray *choices = branch->choices;
  KpMeter *meter = branch->state->meter;

  if (!branch->begun)
    visit (branch, best, at);
  branch->begun = TRUE;
  while (choices->len > 0 && kp_meter_before (meter, until))
    if (take_next (branch, &g_array_index (choices, Choice, choices->len - 1)))
      visit (branch, best, at);
    else
      g_array_set_size (choices, choices->len - 1);

  /* A stop may have cut a node's bound short. */
  return choices->len == 0 && !meter->stopped;
}
