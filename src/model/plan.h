/* A plan: the house, its patients, what was prescribed, and the schedule so far. This header brings
 * in the records, their agendas and hours, and the history.
 *
 * A plan belongs to one thread. Other threads work on a copy, which several may read at once. */

#pragma once

#include "model/agenda.h"
#include "model/history.h"
#include "model/hours.h"
#include "model/records.h"

#define KP_TYPE_PLAN (kp_plan_get_type ())
G_DECLARE_FINAL_TYPE (KpPlan, kp_plan, KP, PLAN, KpRecord)

struct _KpPlan
{
  KpRecord record;
  const char *title;
  const char *logo; /* a PNG image in base64, or NULL */
  KpList *procedures, *rooms, *staff, *rules, *programmes, *patients, *appointments;
  KpList *breaks; /* KpWindow */
  KpList *closed; /* KpPeriod */
  KpList *lapses; /* KpLapse: the key "history" */

  /*< private >*/
  struct _KpHistory *history;
  struct _KpConflicts *conflicts;
  GHashTable *by_id[KP_N_KINDS];
  guint64 last_id[KP_N_KINDS]; /* the numbers in the ids made last; undo never lowers them */
  int requested;               /* sessions */

  /* Upper bounds, never lowered, on how far from an appointment its rules can reach. */
  int longest_session, longest_changeover, longest_wait;
  gboolean has_attended; /* now or earlier */
};

KpPlan *kp_plan_new (void);

/* The same content in the same order, so that `record.index` carries over, with no steps. */
KpPlan *kp_plan_copy (const KpPlan *plan);

/* The same in slices of a few milliseconds. The copy is of no use until the second returns TRUE,
 * and must be begun again if the revision of @plan is no longer its own. */
KpPlan *kp_plan_begin_copy (const KpPlan *plan);
gboolean kp_plan_continue_copy (KpPlan *copy, const KpPlan *plan);

/* The record of @plan that stands where @record does in a copy of it, or in its original. */
gpointer kp_plan_get_counterpart (const KpPlan *plan, gconstpointer record);

gpointer kp_plan_find (const KpPlan *plan, KpKind kind, const char *id);

/* The first and last day of any stay or appointment. FALSE if there is neither. */
gboolean kp_plan_get_days (const KpPlan *plan, KpDay *first, KpDay *last);

/* Moves every date but the dates of birth, in one step. */
gboolean kp_plan_shift_weeks (KpPlan *plan, int weeks, GError **error);
