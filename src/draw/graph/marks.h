/* What is pointed out in a diagram, and the words that explain it. */

#pragma once

#include "draw/graph/diagram.h"

/* In the order of drawing. */
typedef enum
{
  KP_MARK_NONE,
  KP_MARK_RIVAL,        /* competes with the focus */
  KP_MARK_LOST_SESSION, /* vanishes because of its own session or course, */
  KP_MARK_LOST_PLACE,   /* of the room or therapist, */
  KP_MARK_LOST_PATIENT, /* or of the patient's other treatment */
  KP_MARK_FREE,
  KP_MARK_FOCUS,
  KP_N_MARKS,
} KpMark;

typedef struct
{
  KpMark mark;
  char *heading, *text;
} KpNote;

typedef struct
{
  KpMark *links, *vertices;
  int *badges;   /* a number to show at each vertex, or -1 */
  gboolean dims; /* what has no mark fades */
  int focus;     /* the one edge in the focus, or -1 */
  char *title, *text;
  GArray *notes; /* KpNote */
} KpMarks;

/* Nothing is marked, and there are no words. */
KpMarks *kp_marks_new (const KpDiagram *diagram);

/* For a link its consequence set; for a vertex its edges and their rivals; for nothing, what the
 * diagram shows. */
KpMarks *kp_marks_new_for_pick (const KpDiagram *diagram, KpPick pick);
void kp_marks_free (KpMarks *marks);

/* Marks the link and, unless they have a mark, its ends. */
void kp_marks_set_link (KpMarks *marks, const KpDiagram *diagram, int link, KpMark mark);

void kp_marks_focus_edge (KpMarks *marks, const KpDiagram *diagram, int edge);

/* Marks the edges that have a rule in @rules, adds a note for each rule, and counts them. */
int kp_marks_add_losses (KpMarks *marks, const KpDiagram *diagram, const KpCheck *rules);

/* Takes @heading and @text. */
void kp_marks_add_note (KpMarks *marks, KpMark mark, char *heading, char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpMarks, kp_marks_free)
