/* The rules as the solver sees them: which edges a matching has left free, and what has made the
 * others vanish. Nothing is listed; a day's edges are worked out as sets of starts when needed. */

#pragma once

#include "model/check.h"
#include "solver/random.h"
#include "solver/state.h"

/* Values of @not_before, which is on the scale of kp_problem_time(). */
#define KP_ANY_TIME ((gint64) 0)
#define KP_NEVER G_MAXINT64

/* Whether the course's other sessions and the daily limit allow one more on @day. */
gboolean kp_edges_day_is_open (const KpState *state, const KpCourse *course, int day);

/* These return whether there is any such start. */

/* The starts that are available and not before @not_before, whatever else is placed. */
gboolean kp_edges_get_possible (const KpState *state, const KpCourse *course, int day,
                                gint64 not_before, KpWord *starts);

/* Of those, the ones that keep clear of the patient's sessions, if the day is open. */
gboolean kp_edges_get_patient_starts (const KpState *state, const KpCourse *course, int day,
                                      gint64 not_before, KpWord *starts);

/* The slots at which the course's room at @position has a place, or a class that has one. */
gboolean kp_edges_get_room_starts (const KpState *state, const KpCourse *course, int day,
                                   int position, KpWord *starts);

/* The starts at which the course's therapist at @position is at work and attends nobody. */
gboolean kp_edges_get_staff_starts (const KpState *state, const KpCourse *course, int day,
                                    int position, KpWord *starts);

/* Completes an edge whose start suits patient and room, with the first therapist from @position
 * on (and round) who makes it free. */
gboolean kp_edges_choose_staff (const KpState *state, const KpCourse *course, KpEdge *edge,
                                int position);

/* A session that has made @edge vanish, or KP_NONE if the edge is free. Where several would do,
 * @random picks one that is not locked. An edge whose therapist is yet to be chosen is judged
 * without one. Prerequisites are a matter for prerequisites.h. */
int kp_edges_find_blocker (const KpState *state, const KpCourse *course, KpEdge edge,
                           KpRandom *random, KpCheck *rule);

static inline gboolean
kp_edge_is_free (const KpState *state, const KpCourse *course, KpEdge edge)
{
  return kp_edges_find_blocker (state, course, edge, NULL, NULL) == KP_NONE;
}

/* Walks a course's free edges in the order of day, room, start and therapist. */
typedef struct
{
  KpEdge edge;
  int room, staff; /* positions in the course's offers */
} KpEdgeCursor;

static inline KpEdgeCursor
kp_edge_cursor_at_day (int day)
{
  return (KpEdgeCursor){ .edge = { .day = day }, .staff = KP_NONE };
}

gboolean kp_edge_cursor_next (KpEdgeCursor *cursor, const KpState *state, const KpCourse *course,
                              gint64 not_before);
