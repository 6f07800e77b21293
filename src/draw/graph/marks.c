#include "config.h"

#include "draw/graph/marks.h"

#include <glib/gi18n.h>

#include "draw/graph/words.h"

/* How many of a note's items are named: short names in a line, long ones below each other. */
#define MOST_SHORT_NAMES 12
#define MOST_LONG_NAMES 3

static void
clear_note (gpointer data)
{
  KpNote *note = data;

  g_free (note->heading);
  g_free (note->text);
}

KpMarks *
kp_marks_new (const KpDiagram *diagram)
{
  KpMarks *marks = g_new0 (KpMarks, 1);

  marks->links = g_new0 (KpMark, diagram->n_links + 1);
  marks->vertices = g_new0 (KpMark, diagram->n_vertices + 1);
  marks->badges = g_new (int, diagram->n_vertices + 1);
  for (int v = 0; v < diagram->n_vertices; v++)
    marks->badges[v] = -1;
  marks->focus = -1;
  marks->notes = g_array_new (FALSE, FALSE, sizeof (KpNote));
  g_array_set_clear_func (marks->notes, clear_note);
  return marks;
}

void
kp_marks_free (KpMarks *marks)
{
  g_free (marks->links);
  g_free (marks->vertices);
  g_free (marks->badges);
  g_free (marks->title);
  g_free (marks->text);
  g_array_unref (marks->notes);
  g_free (marks);
}

void
kp_marks_add_note (KpMarks *marks, KpMark mark, char *heading, char *text)
{
  g_array_append_vals (marks->notes, &(KpNote){ mark, heading, text }, 1);
}

void
kp_marks_set_link (KpMarks *marks, const KpDiagram *diagram, int link, KpMark mark)
{
  KpMark *session = &marks->vertices[diagram->links[link].session];
  KpMark *slot = &marks->vertices[diagram->links[link].slot];

  marks->links[link] = MAX (marks->links[link], mark);
  *session = *session != KP_MARK_NONE ? *session : mark;
  *slot = *slot != KP_MARK_NONE ? *slot : mark;
  marks->dims = TRUE;
}

void
kp_marks_focus_edge (KpMarks *marks, const KpDiagram *diagram, int edge)
{
  kp_marks_set_link (marks, diagram, diagram->link_of_edge[edge], KP_MARK_FOCUS);
  marks->focus = edge;
}

/* Adds the name of item number @n, from 0, to a note's text. */
static void
add_name (GString *text, const KpDiagram *diagram, int n,
          char *(*name) (const KpDiagram *diagram, int index), int index)
{
  int most = diagram->numbered ? MOST_SHORT_NAMES : MOST_LONG_NAMES;
  g_autofree char *item = n < most ? name (diagram, index) : NULL;

  if (n > 0 && n <= most)
    g_string_append (text, diagram->numbered ? ", " : "\n");
  if (n <= most)
    g_string_append (text, item != NULL ? item : "…");
}

static char *
name_slot_of_edge (const KpDiagram *diagram, int edge)
{
  return kp_graph_slot_describe (&diagram->excerpt->slots[diagram->excerpt->edges[edge].slot]);
}

/* The session in the focus need not be named again with each of its edges. */
static void
add_edge_name (GString *text, const KpMarks *marks, const KpDiagram *diagram, int n, int edge)
{
  int session = diagram->links[diagram->link_of_edge[edge]].session;
  gboolean known = !diagram->numbered && diagram->vertices[session].n_members == 1
                   && marks->vertices[session] == KP_MARK_FOCUS;

  add_name (text, diagram, n, known ? name_slot_of_edge : kp_diagram_name_edge, edge);
}

static void
add_counted_note (KpMarks *marks, KpMark mark, const char *heading, int n, GString *text)
{
  if (n > 0)
    kp_marks_add_note (marks, mark, g_strdup_printf ("%s (%'d)", heading, n), g_strdup (text->str));
}

static KpMark
mark_for_rule (KpCheck rule)
{
  switch (rule)
    {
    case KP_CHECK_SESSIONS:
    case KP_CHECK_COURSE:
      return KP_MARK_LOST_SESSION;
    case KP_CHECK_PLACES:
    case KP_CHECK_GROUP:
    case KP_CHECK_STAFF_BUSY:
      return KP_MARK_LOST_PLACE;
    default:
      return KP_MARK_LOST_PATIENT;
    }
}

/* Waiting times are the one rule that the picture does not show. */
static void
add_waits (GString *text, const KpMarks *marks, const KpExcerpt *excerpt, const KpCheck *rules)
{
  for (int e = 0, n = 0; e < excerpt->n_edges && n < MOST_LONG_NAMES; e++)
    {
      g_autofree char *wait =
          rules[e] == KP_CHECK_SPACING ? kp_excerpt_describe_wait (excerpt, marks->focus, e) : NULL;

      if (wait != NULL && strstr (text->str, wait) == NULL)
        {
          g_string_append_printf (text, "\n%s", wait);
          n++;
        }
    }
}

int
kp_marks_add_losses (KpMarks *marks, const KpDiagram *diagram, const KpCheck *rules)
{
  int total = 0;

  for (KpCheck rule = 0; rule < KP_N_CHECKS; rule++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      int n = 0;

      for (int e = 0; e < diagram->excerpt->n_edges; e++)
        if (rules[e] == rule)
          {
            kp_marks_set_link (marks, diagram, diagram->link_of_edge[e], mark_for_rule (rule));
            add_edge_name (text, marks, diagram, n++, e);
          }
      if (rule == KP_CHECK_SPACING && marks->focus >= 0)
        add_waits (text, marks, diagram->excerpt, rules);
      add_counted_note (marks, mark_for_rule (rule), kp_graph_describe_rule (rule), n, text);
      total += n;
    }
  return total;
}

static char *
describe_state (const KpGraphEdge *edge)
{
  if (edge->stray)
    return g_strdup (_ ("This appointment breaks a rule by itself, so it is no edge."));
  if (edge->matched)
    return g_strdup (_ ("It is in the matching."));
  if (edge->lost == KP_NOT_LOST)
    return g_strdup (_ ("It can still be chosen."));
  /* Translators: a few words that name a rule, such as "The room has no place left". */
  return g_strdup_printf (_ ("It has vanished: %s."), kp_graph_describe_rule (edge->lost));
}

static void
explain_link (KpMarks *marks, const KpDiagram *diagram, int index)
{
  const KpLink *link = &diagram->links[index];
  KpExcerpt *excerpt = diagram->excerpt;
  const KpGraphEdge *edge = &excerpt->edges[link->edge];
  g_autofree KpCheck *rules = kp_excerpt_list_losses (excerpt, link->edge);
  g_autofree char *ends = kp_excerpt_describe_edge (excerpt, link->edge);
  g_autofree char *name = kp_diagram_name_edge (diagram, link->edge);
  g_autofree char *state = describe_state (edge);
  GString *text = g_string_new (NULL);
  int lost;

  kp_marks_focus_edge (marks, diagram, link->edge);
  lost = kp_marks_add_losses (marks, diagram, rules);
  if (diagram->numbered)
    /* Translators: the name of an edge of the graph, such as "x1 y1". */
    marks->title = g_strdup_printf (_ ("Edge %s"), name);
  else if (link->n_edges > 1)
    marks->title = g_strdup_printf (
        ngettext ("One of %'d folded edge", "One of %'d folded edges", link->n_edges),
        link->n_edges);
  else
    marks->title = g_strdup (_ ("Edge"));

  g_string_printf (text, "%s\n\n%s", ends, state);
  if (lost > 0)
    kp_text_add_sentence (
        text, g_strdup_printf (ngettext ("Choosing it makes %'d edge here vanish:",
                                         "Choosing it makes %'d edges here vanish:", lost),
                               lost));
  else if (!edge->stray)
    kp_text_add_sentence (text, g_strdup (_ ("By itself it makes no edge here vanish.")));
  marks->text = g_string_free (text, FALSE);
}

/* Marks the other links at the far ends of the links of @vertex. */
static void
mark_rivals (KpMarks *marks, const KpDiagram *diagram, int vertex)
{
  gboolean is_slot = diagram->vertices[vertex].is_slot;
  g_autofree gboolean *near = g_new0 (gboolean, diagram->n_vertices);
  g_autoptr (GString) text = g_string_new (NULL);
  int n = 0;

  for (const KpLink *link = diagram->links; link < diagram->links + diagram->n_links; link++)
    near[is_slot ? link->session : link->slot] |= kp_link_touches (link, vertex);
  for (int l = 0; l < diagram->n_links; l++)
    if (near[is_slot ? diagram->links[l].session : diagram->links[l].slot])
      kp_marks_set_link (marks, diagram, l, KP_MARK_RIVAL);

  for (int c = 0; c < diagram->excerpt->n_courses; c++)
    if (diagram->vertex_of_course[c] != vertex
        && marks->vertices[diagram->vertex_of_course[c]] != KP_MARK_NONE)
      add_name (text, diagram, n++, kp_diagram_name_course, c);
  add_counted_note (marks, KP_MARK_RIVAL,
                    is_slot ? _ ("Competing for it") : _ ("Competing for its slots"), n, text);
}

/* An unplaced session's vanished edges show why it is unplaced. */
static void
mark_own_edges (KpMarks *marks, const KpDiagram *diagram, int index)
{
  const KpExcerpt *excerpt = diagram->excerpt;
  const KpVertex *vertex = &diagram->vertices[index];
  g_autofree KpCheck *rules = g_new (KpCheck, excerpt->n_edges + 1);
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean waits = !vertex->is_slot && vertex->used < vertex->count;
  int n = 0;

  marks->vertices[index] = KP_MARK_FOCUS;
  marks->dims = TRUE;
  for (int e = 0; e < excerpt->n_edges; e++)
    {
      int link = diagram->link_of_edge[e];
      gboolean own = kp_link_touches (&diagram->links[link], index);

      rules[e] = own && waits ? excerpt->edges[e].lost : KP_NOT_LOST;
      if (own && rules[e] == KP_NOT_LOST)
        {
          kp_marks_set_link (marks, diagram, link, KP_MARK_FOCUS);
          if (!waits || !excerpt->edges[e].matched)
            add_edge_name (text, marks, diagram, n++, e);
        }
    }
  add_counted_note (marks, KP_MARK_FOCUS, waits ? _ ("Edges that are left") : _ ("Its edges"), n,
                    text);
  kp_marks_add_losses (marks, diagram, rules);
}

static void
explain_vertex (KpMarks *marks, const KpDiagram *diagram, int index)
{
  const KpVertex *vertex = &diagram->vertices[index];
  GString *text = g_string_new (NULL);

  mark_own_edges (marks, diagram, index);
  mark_rivals (marks, diagram, index);
  marks->title = g_strdup_printf ("%s%s%s, %s", vertex->name, diagram->numbered ? ": " : "",
                                  vertex->heading, vertex->label);
  g_string_printf (text,
                   vertex->is_slot
                       ? ngettext ("%1$'d of %2$'d place is used.",
                                   "%1$'d of %2$'d places are used.", vertex->count)
                       : ngettext ("%1$'d of %2$'d session here is placed.",
                                   "%1$'d of %2$'d sessions here are placed.", vertex->count),
                   vertex->used, vertex->count);
  if (vertex->n_members > 1)
    kp_text_add_sentence (text, g_strdup (_ ("Double-click to unfold.")));
  marks->text = g_string_free (text, FALSE);
}

static void
explain_diagram (KpMarks *marks, const KpDiagram *diagram)
{
  const KpExcerpt *excerpt = diagram->excerpt;
  int centre = kp_excerpt_find_course (excerpt, (gconstpointer) excerpt->part.subject);

  if (centre >= 0)
    marks->vertices[diagram->vertex_of_course[centre]] = KP_MARK_FOCUS;
  if (centre >= 0 && excerpt->part.bottleneck)
    {
      if (excerpt->wanted == 0)
        mark_own_edges (marks, diagram, diagram->vertex_of_course[centre]);
      marks->title = kp_graph_part_describe (&excerpt->part);
      marks->text = kp_excerpt_describe_bottleneck (excerpt);
      return;
    }
  marks->title = g_strdup (_ ("A matching with vanishing edges"));
  marks->text = g_strdup (
      _ ("An edge says that a session could take a slot. Once it is chosen, every edge that would "
         "break a rule with it vanishes. The aim is to choose as many as possible.\n\n"
         "Point at an edge to see what would vanish. Drag a session to a slot to book it."));
}

KpMarks *
kp_marks_new_for_pick (const KpDiagram *diagram, KpPick pick)
{
  KpMarks *marks = kp_marks_new (diagram);

  if (pick.kind == KP_PICK_LINK)
    explain_link (marks, diagram, pick.index);
  else if (pick.kind == KP_PICK_VERTEX)
    explain_vertex (marks, diagram, pick.index);
  else
    explain_diagram (marks, diagram);
  return marks;
}
