/* Small changes to a plan that may let more sessions in. Each only allows more than before, and
 * none touches a medical gap, rest, duration or daily limit. */

#pragma once

#include "solver/explain/explain.h"

typedef enum
{
  KP_REMEDY_ROOM_HOURS,
  KP_REMEDY_PLACE,
  KP_REMEDY_SHIFT,
  KP_REMEDY_PRESCRIBED_HOURS,
  KP_REMEDY_PIN,
} KpRemedyKind;

typedef struct
{
  KpRemedyKind kind;
  KpRecord *subject; /* a room, therapist, prescription or appointment */
  int was;           /* the time of day that moves */
  int by;            /* minutes: an end moves later, a beginning earlier, by less than 0 */
} KpRemedy;

/* The KpRemedy that are worth trying for @reason, a few of each kind. */
GArray *kp_remedies_list (const KpReason *reason, KpMoment from);

/* Makes @remedy twice as large. FALSE if it would be small no longer. */
gboolean kp_remedy_enlarge (KpRemedy *remedy);

/* In @plan, which may be the subject's own, a copy of it, or its original. Call it within a step.
 */
gboolean kp_remedy_apply (const KpRemedy *remedy, KpPlan *plan, GError **error);

/* "Open Mud 1 until 17:40 instead of 17:00" */
char *kp_remedy_describe (const KpRemedy *remedy);

/* As in the reference: "room-hours". */
const char *kp_remedy_kind_get_name (KpRemedyKind kind);
