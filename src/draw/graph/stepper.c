#include "config.h"

#include "draw/graph/stepper.h"

#include <glib/gi18n.h>

#include "draw/graph/words.h"

#define MOST_STEPS 20000

typedef struct
{
  KpPhase phase;
  int step;
  int start; /* the step that began its pass */
  int pass;  /* from 1 */
} Frame;

static const KpStep *
get_step (const KpStepper *stepper, int index)
{
  return &g_array_index (stepper->steps, KpStep, index);
}

static void
add_frame (KpStepper *stepper, Frame frame, KpPhase phase)
{
  frame.phase = phase;
  g_array_append_val (stepper->frames, frame);
}

static void
make_frames (KpStepper *stepper)
{
  static const KpPhase phases[] = {
    [KP_STEP_START] = KP_PHASE_START,       [KP_STEP_CANDIDATE] = KP_PHASE_VANISH,
    [KP_STEP_ACCEPT] = KP_PHASE_ACCEPT,     [KP_STEP_PUT_BACK] = KP_PHASE_PUT_BACK,
    [KP_STEP_NO_EDGE] = KP_PHASE_PASS_OVER, [KP_STEP_SKIP] = KP_PHASE_PASS_OVER,
    [KP_STEP_END] = KP_PHASE_END,
  };
  Frame frame = { 0 }, best = { 0 };

  for (; frame.step < (int) stepper->steps->len; frame.step++)
    {
      const KpStep *step = get_step (stepper, frame.step);

      if (step->kind == KP_STEP_START)
        {
          frame.start = frame.step;
          frame.pass++;
        }
      if (step->kind == KP_STEP_CANDIDATE)
        add_frame (stepper, frame, KP_PHASE_CANDIDATE);
      if (step->kind == KP_STEP_ACCEPT || step->kind == KP_STEP_PUT_BACK)
        add_frame (stepper, frame, KP_PHASE_LOOK_AHEAD);
      if (step->kind == KP_STEP_END && step->best)
        best = frame;
      add_frame (stepper, frame, phases[step->kind]);
    }
  add_frame (stepper, best, KP_PHASE_ANSWER);
  stepper->n_frames = (int) stepper->frames->len;
}

KpStepper *
kp_stepper_new (const KpExcerpt *excerpt, GError **error)
{
  KpExcerpt *exercise = kp_excerpt_new_exercise (excerpt, error);
  KpStepper *stepper;

  if (exercise == NULL)
    return NULL;
  if (exercise->cut_short)
    {
      g_set_error_literal (error, KP_MODEL_ERROR, KP_MODEL_ERROR_LIMIT,
                           _ ("This part is too large to step through. Choose one room and day."));
      kp_excerpt_free (exercise);
      return NULL;
    }
  stepper = g_new0 (KpStepper, 1);
  stepper->excerpt = exercise;
  stepper->diagram = kp_diagram_new (exercise, &(KpFolding){ .keep_sessions = TRUE });
  stepper->steps = kp_graph_trace_paper (exercise->graph, MOST_STEPS, &stepper->finished);
  stepper->frames = g_array_new (FALSE, FALSE, sizeof (Frame));
  make_frames (stepper);
  return stepper;
}

void
kp_stepper_free (KpStepper *stepper)
{
  g_array_unref (stepper->frames);
  g_array_unref (stepper->steps);
  kp_diagram_free (stepper->diagram);
  kp_excerpt_free (stepper->excerpt);
  g_free (stepper);
}

/* Makes the matching what its pass had accepted before the frame's step, and perhaps its edge. */
static void
match (KpStepper *stepper, const Frame *frame, gboolean with_own_edge)
{
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (KpPlacement));

  for (int i = frame->start; i < frame->step; i++)
    if (get_step (stepper, i)->kind == KP_STEP_ACCEPT)
      g_array_append_val (chosen, get_step (stepper, i)->edge);
  if (with_own_edge)
    g_array_append_val (chosen, get_step (stepper, frame->step)->edge);
  kp_excerpt_match (stepper->excerpt, (gpointer) chosen->data, chosen->len);
  kp_diagram_recount (stepper->diagram);
}

/* Adds the frame's edge to the matching, and gives the rule for each edge that vanishes by it. */
static KpCheck *
try_edge (KpStepper *stepper, const Frame *frame)
{
  const KpExcerpt *excerpt = stepper->excerpt;
  KpCheck *rules = g_new (KpCheck, excerpt->n_edges + 1);

  for (int e = 0; e < excerpt->n_edges; e++)
    rules[e] = excerpt->edges[e].lost;
  match (stepper, frame, TRUE);
  for (int e = 0; e < excerpt->n_edges; e++)
    rules[e] = rules[e] == KP_NOT_LOST ? excerpt->edges[e].lost : KP_NOT_LOST;
  return rules;
}

/* Marks the edges left to the sessions that the pass has yet to reach. FALSE if there are none. */
static gboolean
mark_later_sessions (const KpStepper *stepper, const Frame *frame, KpMarks *marks)
{
  const KpExcerpt *excerpt = stepper->excerpt;
  const KpDiagram *diagram = stepper->diagram;
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  gboolean any = FALSE;

  for (int i = frame->start + 1; i <= frame->step; i++)
    {
      const KpStep *step = get_step (stepper, i);
      gpointer key = step->edge.prescription;

      if (i == frame->step || (step->kind != KP_STEP_CANDIDATE && step->kind != KP_STEP_PUT_BACK))
        g_hash_table_insert (
            reached, key,
            GINT_TO_POINTER (GPOINTER_TO_INT (g_hash_table_lookup (reached, key)) + 1));
    }
  for (int c = 0; c < excerpt->n_courses; c++)
    {
      const KpGraphCourse *course = &excerpt->courses[c];
      int *badge = &marks->badges[diagram->vertex_of_course[c]];

      if (GPOINTER_TO_INT (g_hash_table_lookup (reached, course->prescription)) >= course->sessions)
        continue;
      any = TRUE;
      *badge = 0;
      marks->vertices[diagram->vertex_of_course[c]] =
          MAX (marks->vertices[diagram->vertex_of_course[c]], KP_MARK_RIVAL);
      for (int e = course->first_edge; e < course->end_edge; e++)
        if (!excerpt->edges[e].matched && excerpt->edges[e].lost == KP_NOT_LOST)
          {
            kp_marks_set_link (marks, diagram, diagram->link_of_edge[e], KP_MARK_FREE);
            ++*badge;
          }
    }
  return any;
}

static char *
name_session (const KpStepper *stepper, const KpPrescription *prescription)
{
  int course = kp_excerpt_find_course (stepper->excerpt, prescription);

  return course >= 0 ? kp_diagram_name_course (stepper->diagram, course)
                     : g_strdup (prescription->patient->name);
}

static void
say (KpMarks *marks, const char *title, char *text)
{
  marks->title = g_strdup (title);
  marks->text = text;
}

static void
show_look_ahead (KpStepper *stepper, const Frame *frame, KpMarks *marks)
{
  const KpStep *step = get_step (stepper, frame->step);
  g_autofree char *starved = step->starved != NULL ? name_session (stepper, step->starved) : NULL;
  gboolean any_later;

  match (stepper, frame, TRUE);
  any_later = mark_later_sessions (stepper, frame, marks);
  say (marks, _ ("Look ahead"),
       starved != NULL
           /* Translators: a session. */
           ? g_strdup_printf (_ ("Does every later session still have an edge? No: %s has lost its "
                                 "last one."),
                              starved)
           : g_strdup (any_later
                           ? _ ("Has any later session lost its last edge? No. The numbers "
                                "say how many each has left.")
                           : _ ("No session comes later, so there is none to look out for.")));
}

static void
show_candidate (KpStepper *stepper, const Frame *frame, KpMarks *marks, int edge)
{
  g_autofree char *name = kp_diagram_name_edge (stepper->diagram, edge);
  g_autofree char *ends = kp_excerpt_describe_edge (stepper->excerpt, edge);
  g_autofree KpCheck *rules = NULL;
  int n;

  kp_marks_focus_edge (marks, stepper->diagram, edge);
  switch (frame->phase)
    {
    case KP_PHASE_CANDIDATE:
      marks->dims = FALSE;
      say (marks, _ ("Try an edge"),
           g_strconcat (_ ("The candidate is the first edge that the session has left and has not "
                           "yet tried."),
                        "\n\n", stepper->diagram->numbered ? name : "",
                        stepper->diagram->numbered ? ": " : "", ends, NULL));
      break;
    case KP_PHASE_VANISH:
      rules = try_edge (stepper, frame);
      n = kp_marks_add_losses (marks, stepper->diagram, rules);
      say (marks, _ ("Its consequences vanish"),
           n > 0 ? g_strdup_printf (ngettext ("%'d edge would break a rule together with the "
                                              "candidate, and is taken out for now.",
                                              "%'d edges would break a rule together with the "
                                              "candidate, and are taken out for now.",
                                              n),
                                    n)
                 : g_strdup (_ ("No edge that is left would break a rule together with it.")));
      break;
    case KP_PHASE_LOOK_AHEAD:
      show_look_ahead (stepper, frame, marks);
      break;
    case KP_PHASE_ACCEPT:
      match (stepper, frame, TRUE);
      marks->dims = FALSE;
      say (marks, _ ("Accept it"),
           /* Translators: an edge. */
           g_strdup_printf (_ ("%s joins the matching. It is not taken back in this pass, and its "
                               "consequences stay out."),
                            name));
      break;
    default:
      rules = try_edge (stepper, frame);
      match (stepper, frame, FALSE);
      for (int e = 0; e < stepper->excerpt->n_edges; e++)
        if (rules[e] != KP_NOT_LOST)
          kp_marks_set_link (marks, stepper->diagram, stepper->diagram->link_of_edge[e],
                             KP_MARK_FREE);
      say (marks, _ ("Put the edges back"),
           /* Translators: an edge. */
           g_strdup_printf (_ ("%s is given up, and the edges that vanished with it return."),
                            name));
    }
}

static void
show_session (KpStepper *stepper, const Frame *frame, KpMarks *marks)
{
  const KpStep *step = get_step (stepper, frame->step);
  g_autofree char *name = name_session (stepper, step->edge.prescription);
  int course = kp_excerpt_find_course (stepper->excerpt, step->edge.prescription);

  if (course >= 0)
    {
      stepper->centre = (KpPick){ KP_PICK_VERTEX, stepper->diagram->vertex_of_course[course] };
      marks->vertices[stepper->centre.index] = KP_MARK_FOCUS;
    }
  if (step->kind == KP_STEP_START && frame->pass == 1)
    say (marks, _ ("Start"),
         /* Translators: a session. */
         g_strdup_printf (_ ("The matching is empty. The sessions are taken in order, beginning "
                             "with %s."),
                          name));
  else if (step->kind == KP_STEP_START)
    say (marks, _ ("Start again"),
         /* Translators: a number and a session. */
         g_strdup_printf (_ ("Every edge is back and the matching is empty. Pass %1$d begins one "
                             "session further on, with %2$s, and wraps round."),
                          frame->pass, name));
  else if (step->kind == KP_STEP_SKIP)
    say (marks, _ ("Skip the session"),
         /* Translators: a session. */
         g_strdup_printf (_ ("%s needs another procedure first, which is not placed."), name));
  else
    say (marks, _ ("No candidate is left"),
         /* Translators: a session. */
         g_strdup_printf (_ ("%s stays unplaced in this pass."), name));
}

static void
list_matching (const KpStepper *stepper, KpMarks *marks)
{
  const KpExcerpt *excerpt = stepper->excerpt;

  for (int e = 0; e < excerpt->n_edges && stepper->diagram->numbered; e++)
    if (excerpt->edges[e].matched)
      kp_marks_add_note (marks, KP_MARK_NONE, kp_diagram_name_edge (stepper->diagram, e),
                         kp_excerpt_describe_edge (excerpt, e));
}

static void
show_result (const KpStepper *stepper, const Frame *frame, KpMarks *marks)
{
  KpGraphCounts counts = kp_excerpt_count (stepper->excerpt);
  int matched = (int) counts.matched, sessions = (int) counts.sessions;
  GString *text = g_string_new (NULL);
  const char *verdict;

  if (matched == sessions)
    verdict = _ ("As |M| = |Y|, no matching can be larger, and the algorithm stops.");
  else if (frame->phase == KP_PHASE_END)
    verdict = get_step (stepper, frame->step)->best ? _ ("No earlier pass did as well.")
                                                    : _ ("An earlier pass did at least as well.");
  else if (stepper->finished)
    verdict = _ ("That is the best of all passes. A larger matching may still exist, since an "
                 "accepted edge is never taken back.");
  else
    verdict =
        _ ("That is the best of the passes shown; the algorithm would go on. Choose a smaller "
           "part to see it end.");
  g_string_printf (text,
                   ngettext ("%1$'d of %2$'d session is placed.",
                             "%1$'d of %2$'d sessions are placed.", sessions),
                   matched, sessions);
  kp_text_add_sentence (text, g_strdup (verdict));
  say (marks, frame->phase == KP_PHASE_END ? _ ("The pass ends") : _ ("The answer"),
       g_string_free (text, FALSE));
  if (frame->phase == KP_PHASE_ANSWER)
    list_matching (stepper, marks);
}

KpMarks *
kp_stepper_go_to (KpStepper *stepper, int frame)
{
  KpMarks *marks = kp_marks_new (stepper->diagram);
  const Frame *at;
  int edge = -1;

  stepper->frame = CLAMP (frame, 0, stepper->n_frames - 1);
  at = &g_array_index (stepper->frames, Frame, stepper->frame);
  stepper->phase = at->phase;
  stepper->centre = (KpPick){ KP_PICK_NONE };
  match (stepper, at, FALSE);
  if (at->phase >= KP_PHASE_CANDIDATE && at->phase <= KP_PHASE_PUT_BACK)
    edge = kp_excerpt_find_edge (stepper->excerpt, &get_step (stepper, at->step)->edge);

  if (edge >= 0)
    {
      stepper->centre = (KpPick){ KP_PICK_LINK, stepper->diagram->link_of_edge[edge] };
      show_candidate (stepper, at, marks, edge);
    }
  else if (at->phase >= KP_PHASE_END)
    show_result (stepper, at, marks);
  else
    show_session (stepper, at, marks);
  return marks;
}
