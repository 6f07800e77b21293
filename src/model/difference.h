/* What changed in a schedule, and for whom. */

#pragma once

#include "model/check.h"

/* One session's old and new place. One that was added has no room @before, and one that no longer
 * fits has none @after. */
typedef struct
{
  KpPlacement before, after;
} KpShift;

typedef struct
{
  GArray *shifts; /* KpShift: by patient, and then by time */
  int added, moved, removed;
  GPtrArray *patients; /* who has a shift */
  int handed;          /* appointments moved or removed that are on a card that was handed out */
  int holders;         /* the patients who hold those cards */
} KpDifference;

/* The schedule as it is: a GArray of KpPlacement, to compare with later. */
GArray *kp_schedule_note (const KpPlan *plan);

/* Sessions are compared by place and not by id, as on paper. No patient, prescription, room or
 * therapist may have been removed or reordered since @before was noted, nor may be while the result
 * is in use. */
KpDifference *kp_difference_new (const GArray *before, const KpPlan *plan);
void kp_difference_free (KpDifference *difference);

/* "6 more placed, 2 moved", or NULL if nothing changed. */
char *kp_difference_describe (const KpDifference *difference);

static inline const KpPlacement *
kp_shift_get_any (const KpShift *shift)
{
  return shift->before.room != NULL ? &shift->before : &shift->after;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpDifference, kp_difference_free)
