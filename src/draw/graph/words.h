/* What the things in a diagram are called. Plain text, not markup. */

#pragma once

#include "draw/graph/diagram.h"

/* "Patient 1, Mud wrap" */
char *kp_graph_course_describe (const KpGraphCourse *course);
/* "Mud room, Tue 2 Mar, 09:30" */
char *kp_graph_slot_describe (const KpGraphSlot *slot);

/* Its session, its room and its times, each on a line. */
char *kp_excerpt_describe_edge (const KpExcerpt *excerpt, int edge);

/* "Pool exercise must wait 3 hours after Mud wrap.", or NULL if the later need not wait. */
char *kp_excerpt_describe_wait (const KpExcerpt *excerpt, int one, int other);

/* "y1" and "x1 y1" in a numbered diagram, and otherwise as above. */
char *kp_diagram_name_course (const KpDiagram *diagram, int course);
char *kp_diagram_name_edge (const KpDiagram *diagram, int edge);

/* Why an edge vanishes, in a few words. */
const char *kp_graph_describe_rule (KpCheck rule);

/* How much is hidden or folded, in sentences; empty if nothing is. */
char *kp_diagram_describe_hidden (const KpDiagram *diagram);

/* What the search for a bottleneck found. */
char *kp_excerpt_describe_bottleneck (const KpExcerpt *excerpt);

/* Adds @sentence to @text, and frees it. */
void kp_text_add_sentence (GString *text, char *sentence);
