#include "config.h"

#include "draw/graph/booking.h"

#include <glib/gi18n.h>

static KpAppointment *
find_appointment (const KpExcerpt *excerpt, const KpGraphEdge *edge, const KpPlan *plan)
{
  const KpGraphSlot *slot = &excerpt->slots[edge->slot];
  KpPrescription *prescription =
      kp_plan_find_namesake (plan, excerpt->courses[edge->course].prescription);

  if (prescription != NULL && edge->matched)
    KP_EACH_APPOINTMENT (appointment,
                         kp_agenda_between (prescription, slot->start, slot->start + 1))
      if (appointment->room == kp_plan_find_namesake (plan, slot->room))
        return appointment;
  return NULL;
}

gpointer
kp_diagram_get_record (const KpDiagram *diagram, KpPick pick, const KpPlan *plan)
{
  const KpExcerpt *excerpt = diagram->excerpt;
  const KpVertex *vertex;
  const KpGraphCourse *course;
  KpAppointment *appointment = NULL;

  if (pick.kind == KP_PICK_NONE)
    return NULL;
  vertex =
      &diagram
           ->vertices[pick.kind == KP_PICK_LINK ? diagram->links[pick.index].session : pick.index];
  if (vertex->is_slot)
    return kp_plan_find_namesake (plan, excerpt->slots[vertex->first].room);
  if (vertex->n_members > 1)
    return NULL;

  course = &excerpt->courses[vertex->first];
  if (pick.kind == KP_PICK_LINK)
    appointment =
        find_appointment (excerpt, &excerpt->edges[diagram->links[pick.index].edge], plan);
  else if (course->sessions == 1)
    for (int e = course->first_edge; e < course->end_edge && appointment == NULL; e++)
      appointment = find_appointment (excerpt, &excerpt->edges[e], plan);
  return appointment != NULL ? appointment : kp_plan_find_namesake (plan, course->prescription);
}

KpPick
kp_diagram_find_record (const KpDiagram *diagram, gconstpointer record)
{
  const KpExcerpt *excerpt = diagram->excerpt;
  const KpAppointment *appointment = record;
  int index;

  if (record != NULL && appointment->record.kind == KP_KIND_APPOINTMENT)
    {
      KpPlacement placement = { kp_plan_find_namesake (excerpt->plan, appointment->prescription),
                                kp_plan_find_namesake (excerpt->plan, appointment->room), NULL,
                                appointment->start };

      index = placement.room != NULL ? kp_excerpt_find_edge (excerpt, &placement) : -1;
      return index >= 0 ? (KpPick){ KP_PICK_LINK, diagram->link_of_edge[index] } : (KpPick){ 0 };
    }
  index = kp_excerpt_find_course (excerpt, kp_plan_find_namesake (excerpt->plan, record));
  return index >= 0 ? (KpPick){ KP_PICK_VERTEX, diagram->vertex_of_course[index] } : (KpPick){ 0 };
}

KpSearch *
kp_diagram_start_search (const KpDiagram *diagram, int vertex, const KpPlan *plan,
                         KpAppointment *preferred)
{
  const KpExcerpt *excerpt = diagram->excerpt;
  const KpVertex *shown = &diagram->vertices[vertex];
  const KpGraphCourse *course;
  KpPrescription *prescription;
  KpAppointment *moved = NULL;

  if (shown->is_slot)
    return NULL;
  /* Courses are folded only with those that are as far as they are: placed, or not. */
  course = &excerpt->courses[shown->first];
  prescription = kp_plan_find_namesake (plan, course->prescription);
  if (prescription == NULL)
    return NULL;
  if (course->placed < course->sessions)
    return kp_progress_of (prescription).placed < prescription->sessions
               ? kp_search_new (prescription, NULL, 0)
               : NULL;

  for (int e = course->first_edge; e < course->end_edge && shown->n_members == 1; e++)
    {
      KpAppointment *appointment = find_appointment (excerpt, &excerpt->edges[e], plan);

      if (appointment != NULL
          && (moved == NULL || appointment == preferred || kp_appointment_is_attended (moved)))
        moved = appointment;
    }
  return moved != NULL ? kp_search_new (prescription, &moved, 1) : NULL;
}

static KpRecord *
find_room (const KpDiagram *diagram, int vertex, const KpSearch *search)
{
  KpRecord *room =
      kp_plan_find_namesake (search->prescription->record.plan,
                             diagram->excerpt->slots[diagram->vertices[vertex].first].room);

  return room != NULL && kp_search_suits (search, room) ? room : NULL;
}

static gboolean
find_valid_place (const KpDiagram *diagram, int vertex, KpSearch *search, KpPlacement *found)
{
  const KpGraphSlot *slots = &diagram->excerpt->slots[diagram->vertices[vertex].first];
  KpRecord *room = find_room (diagram, vertex, search);

  for (int i = 0; room != NULL && i < diagram->vertices[vertex].n_members; i++)
    if (kp_search_try (search, room, slots[i].start, found))
      return TRUE;
  return FALSE;
}

gboolean
kp_diagram_find_place (const KpDiagram *diagram, int vertex, KpSearch *search, KpPlacement *found)
{
  KpRecord *room = find_room (diagram, vertex, search);
  KpMoment start = diagram->excerpt->slots[diagram->vertices[vertex].first].start;

  return room != NULL
         && (find_valid_place (diagram, vertex, search, found)
             || kp_search_approach (search, room, start, found));
}

KpMarks *
kp_marks_new_for_search (const KpDiagram *diagram, int vertex, KpSearch *search)
{
  KpMarks *marks = kp_marks_new (diagram);
  KpPlacement found;

  marks->vertices[vertex] = KP_MARK_FOCUS;
  marks->dims = TRUE;
  for (int l = 0; l < diagram->n_links; l++)
    if (diagram->links[l].session == vertex
        && find_valid_place (diagram, diagram->links[l].slot, search, &found))
      kp_marks_set_link (marks, diagram, l, KP_MARK_FREE);
  marks->title = g_strdup_printf ("%s, %s", search->prescription->patient->name,
                                  search->prescription->procedure->name);
  marks->text = g_strdup (_ ("Drop it on a green slot to book it. Escape cancels."));
  return marks;
}
