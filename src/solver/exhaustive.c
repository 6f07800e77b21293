/* The paper's baseline: every matching is tried, and nothing is pruned. */

#include "solver/prerequisites.h"
#include "solver/run.h"

typedef struct
{
  int course;
  KpEdgeCursor cursor;
} Choice;

static gboolean
is_supported (const KpState *state)
{
  for (int patient = 0; patient < state->problem->n_patients; patient++)
    if (kp_prerequisites_find_orphan (state, patient) != KP_NONE)
      return FALSE;
  return TRUE;
}

/* Moves @choice on to the next free edge of its course or of a later one. */
static gboolean
advance (Choice *choice, const KpState *state)
{
  const KpProblem *problem = state->problem;

  while (choice->course < problem->n_courses && kp_meter_spend (state->meter, 1))
    {
      const KpCourse *course = &problem->courses[choice->course];

      if (choice->cursor.edge.day == KP_NONE)
        choice->cursor = kp_edge_cursor_at_day (course->first_day);
      if (kp_state_missing (state, course) > 0
          && kp_edge_cursor_next (&choice->cursor, state, course, KP_ANY_TIME))
        return TRUE;
      *choice = (Choice){ choice->course + 1, kp_edge_cursor_at_day (KP_NONE) };
    }
  return FALSE;
}

static void
offer (KpRun *run, const KpState *state)
{
  if (kp_worth_exceeds (state->worth, run->best.worth) && is_supported (state))
    kp_run_offer (run, state->at, state->worth);
}

/* Edges are chosen in rising order, so each matching is met once. */
void
kp_run_exhaustive (KpRun *run)
{
  KpState *state = run->root;
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (Choice));
  Choice choice = { 0, kp_edge_cursor_at_day (KP_NONE) };
  gboolean grew = FALSE;

  while (!kp_meter_stopped (run->meter))
    {
      if (advance (&choice, state))
        {
          kp_state_add (state, &run->problem->courses[choice.course], choice.cursor.edge);
          g_array_append_val (path, choice);
          grew = TRUE;
          /* Without prerequisites, a matching that can grow is never the best. */
          if (run->problem->has_prerequisites)
            offer (run, state);
          continue;
        }
      if (grew)
        offer (run, state);
      grew = FALSE;
      if (path->len == 0)
        break;
      choice = g_array_index (path, Choice, path->len - 1);
      g_array_set_size (path, path->len - 1);
      kp_state_undo (state, (int) path->len);
    }

  offer (run, state);
  if (run->meter->stopped)
    return;
  for (int i = 0; i < run->parts->n_parts; i++)
    {
      KpPart *part = &run->parts->parts[i];

      part->bound = kp_part_get_worth (part, run->problem, run->best.at).score;
    }
}
