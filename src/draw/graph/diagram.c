#include "config.h"

#include "draw/graph/diagram.h"

#include <glib/gi18n.h>

#include "draw/graph/fold.h"

/* Vertices are called x1, y2, … while the names fit into their dots. */
#define MOST_NUMBERED 16

static void
join_vertex (KpVertex *vertex, int member, int count, int used)
{
  if (vertex->n_members++ == 0)
    vertex->first = member;
  vertex->count += count;
  vertex->used += used;
}

static void
label_session (KpDiagram *diagram, KpVertex *vertex)
{
  const KpGraphCourse *courses = diagram->excerpt->courses;
  const KpPrescription *prescription = courses[vertex->first].prescription;
  const char *procedure = prescription->procedure->name;
  int n = vertex->n_members;

  vertex->heading = n > 1 ? g_strdup_printf (ngettext ("%'d patient", "%'d patients", n), n)
                          : g_strdup (prescription->patient->name);
  if (vertex->used > 0 && vertex->used < vertex->count)
    vertex->label = g_strdup_printf ("%s %'d/%'d", procedure, vertex->used, vertex->count);
  else
    vertex->label = vertex->count > 1 ? g_strdup_printf ("%s ×%'d", procedure, vertex->count)
                                      : g_strdup (procedure);
  vertex->opens_group = vertex == diagram->vertices || n > 1 || vertex[-1].n_members > 1
                        || courses[vertex[-1].first].prescription->patient != prescription->patient;
}

static void
label_slot (KpDiagram *diagram, KpVertex *vertex)
{
  const KpGraphSlot *slot = &diagram->excerpt->slots[vertex->first];
  int from = kp_moment_time (slot->start), to = kp_moment_time (slot[vertex->n_members - 1].start);
  g_autofree char *time = from < to ? kp_format_time_range (from, to) : kp_format_time (from);
  g_autofree char *day = kp_format_day (kp_moment_day (slot->start), KP_DATE_SHORT);
  KpDay last_day = kp_moment_day (slot[vertex->n_members - 1].start);
  g_autofree char *last = kp_format_day (last_day, KP_DATE_SHORT);
  GString *label = g_string_new (time);

  if (last_day != kp_moment_day (slot->start))
    g_string_printf (label, "%s – %s", day, last);
  else if (diagram->many_days)
    g_string_printf (label, "%s, %s", day, time);
  if (vertex->n_members > 1)
    g_string_append_printf (label, " ×%d", vertex->n_members);
  vertex->is_slot = TRUE;
  vertex->heading = g_strdup (slot->room->name);
  vertex->label = g_string_free (label, FALSE);
  vertex->opens_group = vertex->first == 0 || slot[-1].room != slot->room;
}

static void
make_vertices (KpDiagram *diagram)
{
  const KpExcerpt *excerpt = diagram->excerpt;

  diagram->vertices = g_new0 (KpVertex, diagram->n_vertices + 1);
  for (int c = 0; c < excerpt->n_courses; c++)
    join_vertex (&diagram->vertices[diagram->vertex_of_course[c]], c, excerpt->courses[c].sessions,
                 excerpt->courses[c].placed);
  for (int s = 0; s < excerpt->n_slots; s++)
    {
      diagram->vertex_of_slot[s] += diagram->n_sessions;
      join_vertex (&diagram->vertices[diagram->vertex_of_slot[s]], s,
                   excerpt->slots[s].room->places, excerpt->slots[s].used);
      diagram->many_days |=
          kp_moment_day (excerpt->slots[s].start) != kp_moment_day (excerpt->slots->start);
    }

  diagram->numbered = MAX (excerpt->n_courses, excerpt->n_slots) <= MOST_NUMBERED;
  for (int v = 0; v < diagram->n_vertices; v++)
    {
      KpVertex *vertex = &diagram->vertices[v];

      if (v < diagram->n_sessions)
        label_session (diagram, vertex);
      else
        label_slot (diagram, vertex);
      if (diagram->numbered)
        g_snprintf (vertex->name, sizeof vertex->name, "%c%d", vertex->is_slot ? 'x' : 'y',
                    vertex->first + 1);
    }
}

static int
compare_ends (gconstpointer a, gconstpointer b)
{
  const KpLink *one = a, *other = b;

  return one->session != other->session ? one->session - other->session : one->slot - other->slot;
}

static void
make_links (KpDiagram *diagram)
{
  const KpExcerpt *excerpt = diagram->excerpt;
  KpLink *links = diagram->links = g_new (KpLink, excerpt->n_edges + 1);

  for (int e = 0; e < excerpt->n_edges; e++)
    links[e] = (KpLink){ diagram->vertex_of_course[excerpt->edges[e].course],
                         diagram->vertex_of_slot[excerpt->edges[e].slot], e };
  qsort (links, excerpt->n_edges, sizeof (KpLink), compare_ends);
  for (int i = 0; i < excerpt->n_edges; i++)
    {
      if (i == 0 || compare_ends (&links[i], &links[diagram->n_links - 1]) != 0)
        links[diagram->n_links++] = links[i];
      diagram->link_of_edge[links[i].edge] = diagram->n_links - 1;
    }
}

KpDiagram *
kp_diagram_new (KpExcerpt *excerpt, const KpFolding *folding)
{
  KpDiagram *diagram = g_new0 (KpDiagram, 1);

  diagram->excerpt = excerpt;
  diagram->vertex_of_course = g_new (int, excerpt->n_courses);
  diagram->vertex_of_slot = g_new (int, excerpt->n_slots);
  diagram->link_of_edge = g_new (int, excerpt->n_edges);
  diagram->n_vertices = kp_fold_slots (excerpt, folding, diagram->vertex_of_slot);
  diagram->n_sessions =
      kp_fold_courses (excerpt, folding, diagram->vertex_of_slot, diagram->vertex_of_course);
  diagram->n_vertices += diagram->n_sessions;
  make_vertices (diagram);
  make_links (diagram);
  kp_diagram_recount (diagram);
  return diagram;
}

void
kp_diagram_free (KpDiagram *diagram)
{
  for (int v = 0; v < diagram->n_vertices; v++)
    {
      g_free (diagram->vertices[v].heading);
      g_free (diagram->vertices[v].label);
    }
  g_free (diagram->vertices);
  g_free (diagram->links);
  g_free (diagram->vertex_of_course);
  g_free (diagram->vertex_of_slot);
  g_free (diagram->link_of_edge);
  g_free (diagram);
}

static int
rank_edge (const KpGraphEdge *edge)
{
  return edge->matched ? 2 : edge->lost == KP_NOT_LOST;
}

void
kp_diagram_recount (KpDiagram *diagram)
{
  const KpExcerpt *excerpt = diagram->excerpt;

  for (int v = 0; v < diagram->n_vertices; v++)
    diagram->vertices[v].used = 0;
  for (int c = 0; c < excerpt->n_courses; c++)
    diagram->vertices[diagram->vertex_of_course[c]].used += excerpt->courses[c].placed;
  for (int s = 0; s < excerpt->n_slots; s++)
    diagram->vertices[diagram->vertex_of_slot[s]].used += excerpt->slots[s].used;

  for (int l = 0; l < diagram->n_links; l++)
    diagram->links[l] = (KpLink){ diagram->links[l].session, diagram->links[l].slot };
  for (int e = 0; e < excerpt->n_edges; e++)
    {
      const KpGraphEdge *edge = &excerpt->edges[e];
      KpLink *link = &diagram->links[diagram->link_of_edge[e]];

      if (link->n_edges++ == 0 || rank_edge (edge) > rank_edge (&excerpt->edges[link->edge]))
        link->edge = e;
      link->n_matched += edge->matched;
      link->n_lost += edge->lost != KP_NOT_LOST;
    }
}

void
kp_diagram_open (const KpDiagram *diagram, int vertex, GHashTable *opened)
{
  const KpExcerpt *excerpt = diagram->excerpt;

  for (int c = 0; c < excerpt->n_courses; c++)
    if (diagram->vertex_of_course[c] == vertex)
      g_hash_table_add (opened, kp_fold_name_course (&excerpt->courses[c]));
  for (int s = 0; s < excerpt->n_slots; s++)
    if (diagram->vertex_of_slot[s] == vertex)
      g_hash_table_add (opened, kp_fold_name_slot (&excerpt->slots[s]));
}
