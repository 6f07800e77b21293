/* Booking a session of a diagram into one of its slots. The diagram may be of an earlier copy of
 * the plan; what is valid is judged in the plan itself, as on the Gantt chart. */

#pragma once

#include "draw/gantt/search.h"
#include "draw/graph/marks.h"

/* The prescription or room of a vertex, or the appointment or prescription of a link, in @plan.
 * NULL if there is none, or the vertex folds several. */
gpointer kp_diagram_get_record (const KpDiagram *diagram, KpPick pick, const KpPlan *plan);

/* Where an appointment or a prescription is in the diagram. */
KpPick kp_diagram_find_record (const KpDiagram *diagram, gconstpointer record);

/* A search that places an unplaced session of @vertex, or else moves its appointment: @preferred,
 * if that is one of them. NULL if the vertex folds several patients who are all placed. */
KpSearch *kp_diagram_start_search (const KpDiagram *diagram, int vertex, const KpPlan *plan,
                                   KpAppointment *preferred);

/* The first valid place among the slots of @vertex, or else the least wrong at its first. FALSE if
 * the room does not suit the session. */
gboolean kp_diagram_find_place (const KpDiagram *diagram, int vertex, KpSearch *search,
                                KpPlacement *found);

/* Marks the slots where the session of @vertex may go as things stand. */
KpMarks *kp_marks_new_for_search (const KpDiagram *diagram, int vertex, KpSearch *search);
