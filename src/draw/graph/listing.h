/* Lists the courses, slots and edges of an excerpt's part. */

#pragma once

#include "draw/graph/excerpt.h"

/* @excerpt has its plan, graph and part. Nothing is matched yet. */
void kp_excerpt_fill_lists (KpExcerpt *excerpt);
void kp_excerpt_free_lists (KpExcerpt *excerpt);

/* The order of slots, for two KpPlacement. */
int kp_ways_compare (gconstpointer a, gconstpointer b);
/* The first of @slots that is not before this one. */
int kp_slots_seek (const KpGraphSlot *slots, int n_slots, const KpRoom *room, KpMoment start);
