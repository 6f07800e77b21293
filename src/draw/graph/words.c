#include "config.h"

#include "draw/graph/words.h"

#include <glib/gi18n.h>

#include "draw/gantt/describe.h"

char *
kp_graph_course_describe (const KpGraphCourse *course)
{
  return g_strdup_printf ("%s, %s", course->prescription->patient->name,
                          course->prescription->procedure->name);
}

char *
kp_graph_slot_describe (const KpGraphSlot *slot)
{
  g_autofree char *start = kp_format_moment (slot->start);

  return g_strdup_printf ("%s, %s", slot->room->name, start);
}

static const KpPlacement *
get_way (const KpExcerpt *excerpt, int edge)
{
  return &excerpt->ways[excerpt->edges[edge].first_way];
}

char *
kp_excerpt_describe_edge (const KpExcerpt *excerpt, int edge)
{
  g_autofree char *session =
      kp_graph_course_describe (&excerpt->courses[excerpt->edges[edge].course]);
  g_autofree char *when = kp_describe_when (get_way (excerpt, edge));

  return g_strdup_printf ("%s\n%s\n%s", session, get_way (excerpt, edge)->room->name, when);
}

char *
kp_excerpt_describe_wait (const KpExcerpt *excerpt, int one, int other)
{
  gboolean in_order = get_way (excerpt, one)->start <= get_way (excerpt, other)->start;
  const KpProcedure *first = get_way (excerpt, in_order ? one : other)->prescription->procedure;
  const KpProcedure *then = get_way (excerpt, in_order ? other : one)->prescription->procedure;
  int wait = MAX (first->rest, kp_procedure_get_pair_rules (first, then).gap);
  g_autofree char *duration = kp_format_duration (wait);

  if (wait == 0)
    return NULL;
  /* Translators: a procedure, a duration, and another procedure. */
  return g_strdup_printf (_ ("%1$s must wait %2$s after %3$s."), then->name, duration, first->name);
}

char *
kp_diagram_name_course (const KpDiagram *diagram, int course)
{
  return diagram->numbered ? g_strdup_printf ("y%d", course + 1)
                           : kp_graph_course_describe (&diagram->excerpt->courses[course]);
}

char *
kp_diagram_name_edge (const KpDiagram *diagram, int edge)
{
  const KpGraphEdge *ends = &diagram->excerpt->edges[edge];
  g_autofree char *session = kp_diagram_name_course (diagram, ends->course);
  KpMoment start = diagram->excerpt->slots[ends->slot].start;
  g_autofree char *time =
      diagram->many_days ? kp_format_moment (start) : kp_format_time (kp_moment_time (start));

  return diagram->numbered ? g_strdup_printf ("x%d %s", ends->slot + 1, session)
                           : g_strdup_printf ("%s, %s", session, time);
}

const char *
kp_graph_describe_rule (KpCheck rule)
{
  switch (rule)
    {
    case KP_CHECK_SESSIONS:
      return _ ("A session takes only one slot");
    case KP_CHECK_COURSE:
      return _ ("The course keeps its sessions apart");
    case KP_CHECK_PLACES:
      return _ ("The room has no place left");
    case KP_CHECK_SPACING:
      return _ ("The patient is busy or must rest");
    default:
      return kp_check_get_title (rule);
    }
}

void
kp_text_add_sentence (GString *text, char *sentence)
{
  if (text->len > 0)
    g_string_append_c (text, ' ');
  g_string_append (text, sentence);
  g_free (sentence);
}

char *
kp_diagram_describe_hidden (const KpDiagram *diagram)
{
  const KpExcerpt *excerpt = diagram->excerpt;
  int hidden = excerpt->plan->requested - (int) kp_excerpt_count (excerpt).sessions;
  int folded = 0, folds = 0;
  GString *text = g_string_new (NULL);

  for (const KpVertex *vertex = diagram->vertices; vertex < diagram->vertices + diagram->n_vertices;
       vertex++)
    {
      int size = vertex->is_slot ? vertex->n_members : vertex->count;

      folded += size > 1 ? size : 0;
      folds += size > 1;
    }
  if (hidden > 0)
    kp_text_add_sentence (text,
                          g_strdup_printf (ngettext ("%'d other session is hidden.",
                                                     "%'d other sessions are hidden.", hidden),
                                           hidden));
  if (excerpt->cut_short)
    kp_text_add_sentence (text, g_strdup (_ ("This part is too large to list in full.")));
  if (folds > 0)
    kp_text_add_sentence (
        text, g_strdup_printf (ngettext ("%1$'d vertices are folded into %2$'d.",
                                         "%1$'d vertices are folded into %2$'d.", folded),
                               folded, folds));
  if (diagram->n_links > KP_MOST_LINKS)
    kp_text_add_sentence (text, g_strdup (_ ("Of so many edges, only the matching is drawn.")));
  return g_string_free (text, FALSE);
}

char *
kp_excerpt_describe_bottleneck (const KpExcerpt *excerpt)
{
  int short_by = excerpt->wanted - excerpt->places;
  GString *text;

  if (excerpt->n_edges == 0)
    return g_strdup (_ ("It has no edge at all: no room and therapist are there for it at a time "
                        "when the patient can come."));
  if (excerpt->wanted == 0 && excerpt->cut_short)
    return g_strdup (
        _ ("It has too many rivals to search for a bottleneck. These are its own edges."));
  if (excerpt->wanted == 0)
    return g_strdup (_ ("No shortage of places was found. It has an edge left, or its edges vanish "
                        "by other rules."));

  text = g_string_new (NULL);
  kp_text_add_sentence (
      text, g_strdup_printf (ngettext ("%'d session can go only to these slots.",
                                       "%'d sessions can go only to these slots.", excerpt->wanted),
                             excerpt->wanted));
  kp_text_add_sentence (
      text, g_strdup_printf (ngettext ("They have room for at most %'d session.",
                                       "They have room for at most %'d sessions.", excerpt->places),
                             excerpt->places));
  kp_text_add_sentence (
      text, g_strdup_printf (
                ngettext ("However they are shared, at least %'d session is left out.",
                          "However they are shared, at least %'d sessions are left out.", short_by),
                short_by));
  return g_string_free (text, FALSE);
}
