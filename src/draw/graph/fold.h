/* Folding: which courses and slots of an excerpt share a vertex. Each side is folded no further
 * than it takes to fit a small screen. */

#pragma once

#include "draw/graph/diagram.h"

/* Both number the vertices of their side from 0, top to bottom, and return how many there are. */
int kp_fold_slots (const KpExcerpt *excerpt, const KpFolding *folding, int *vertex_of_slot);
int kp_fold_courses (const KpExcerpt *excerpt, const KpFolding *folding, const int *vertex_of_slot,
                     int *vertex_of_course);

/* What KpFolding.opened knows them by. */
char *kp_fold_name_slot (const KpGraphSlot *slot);
char *kp_fold_name_course (const KpGraphCourse *course);
