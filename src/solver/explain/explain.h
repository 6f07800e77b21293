/* Why sessions have no appointment. help/reference/explanations.md gives the method. */

#pragma once

#include "model/plan.h"

typedef enum
{
  /* What would hold in an empty house. */
  KP_REASON_NO_ROOM,
  KP_REASON_NO_STAFF,
  KP_REASON_STAY,
  KP_REASON_PAST,
  KP_REASON_ROOM_HOURS,
  KP_REASON_PRESCRIBED_HOURS,
  KP_REASON_PATIENT_AWAY,
  KP_REASON_STAFF_HOURS,

  /* What other appointments bring about. */
  KP_REASON_ROOM_FULL,
  KP_REASON_STAFF_BUSY,
  KP_REASON_PREREQUISITE,
  KP_REASON_COURSE,
  KP_REASON_DAILY_LIMIT,
  KP_REASON_APART,
  KP_REASON_ORDER,
  KP_REASON_GAP,
  KP_REASON_PATIENT_BUSY,

  KP_REASON_NOT_PLANNED, /* nothing is in the way */
  KP_N_REASONS
} KpReasonKind;

/* The sessions of one prescription that are unplaced for one reason. */
typedef struct
{
  KpPrescription *prescription;
  int sessions;
  char *text;
  KpAppointment *obstacle; /* one that is in the way, or NULL */
} KpShortfall;

typedef struct
{
  KpReasonKind kind;
  char *title;
  char *figures; /* demand against supply, or NULL */
  int sessions;
  int proven; /* so many cannot be added, however the rest is moved, unless others give way */
  GPtrArray *subjects;   /* the rooms, therapists or procedures that the title names */
  GPtrArray *shortfalls; /* KpShortfall */
} KpReason;

typedef struct
{
  KpPlan *plan; /* referenced; it must not be edited while the explanation is in use */
  KpMoment from;
  int unplaced;
  GPtrArray *reasons; /* KpReason, the largest first. Each unplaced session is in exactly one */
} KpExplanation;

/* What starts before @from stays, and nothing can be placed there; 0 for no such time. */
KpExplanation *kp_explain (KpPlan *plan, KpMoment from, GCancellable *cancellable, GError **error);

KpExplanation *kp_explanation_ref (KpExplanation *explanation);
void kp_explanation_unref (KpExplanation *explanation);

/* As in the reference: "room-full". */
const char *kp_reason_kind_get_name (KpReasonKind kind);

/* If the solver has shown that no schedule is better, every reason is proven in full. */
static inline int
kp_reason_count_proven (const KpReason *reason, gboolean none_is_better)
{
  return none_is_better ? reason->sessions : reason->proven;
}

/* How certain it is: "Proven: no rearranging makes room for these". NULL if nothing is in the way.
 */
char *kp_reason_describe_proof (const KpReason *reason, gboolean none_is_better);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpExplanation, kp_explanation_unref)
