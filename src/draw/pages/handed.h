/* A patient's card, compared with the one that they were last handed. */

#pragma once

#include "model/plan.h"

typedef enum
{
  KP_LINE_UNCHANGED,
  KP_LINE_NEW,
  KP_LINE_ALTERED,    /* @was says what it replaces */
  KP_LINE_CANCELLED,  /* the line shows @was */
  KP_LINE_MOVED_AWAY, /* to a day that the card does not cover; the line shows @was */
} KpLineChange;

/* A line as it is printed. It borrows from the plan. */
typedef struct
{
  KpMoment start;
  int minutes;
  const char *procedure, *room, *location, *staff;
  KpLineChange change;
  KpAppointment *appointment; /* NULL if cancelled */
  const KpCardEntry *was;
} KpCardLine;

static inline gboolean
kp_card_line_is_struck (const KpCardLine *line)
{
  return line->change == KP_LINE_CANCELLED || line->change == KP_LINE_MOVED_AWAY;
}

/* The lines of the days @first to @last, in order of time. Changes are marked only on @compare,
 * and only if the patient was handed a card. */
GArray *kp_card_list_lines (const KpPatient *patient, KpDay first, KpDay last, gboolean compare);

/* Whether the patient needs a new card for those days. Someone who was never handed one needs it
 * as soon as they have an appointment. */
gboolean kp_card_differs (const KpPatient *patient, KpDay first, KpDay last);

/* Records in @plan, in one step, that @patients were handed their cards. They may belong to an
 * earlier copy of @plan: what counts is what was printed. Returns how many were recorded. */
guint kp_plan_record_handed (KpPlan *plan, const GPtrArray *patients, KpDay first, KpDay last);
