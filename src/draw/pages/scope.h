/* What a document covers: whose appointments, on which days. Every format shares it. */

#pragma once

#include "model/check.h"

typedef enum
{
  KP_BY_PATIENT,
  KP_BY_ROOM,
  KP_BY_STAFF,
  KP_BY_CHART,
  KP_BY_GRAPH,
  KP_N_BY
} KpBy;

typedef struct
{
  KpPlan *plan;
  KpBy by;
  GPtrArray *only;       /* the records chosen, not referenced; empty: all */
  KpDay first, last;     /* both included */
  gboolean changed_only; /* of patients, those whose card differs from the one they were handed */
} KpScope;

/* Everyone, on every day. It references @plan. */
KpScope *kp_scope_new (KpPlan *plan, KpBy by);
/* The same scope over a copy of the plan, for another thread. */
KpScope *kp_scope_detach (const KpScope *scope);
void kp_scope_free (KpScope *scope);

/* The patients, rooms or staff covered, in the plan's order. Patients must be in the house or have
 * an appointment on one of the days. */
GPtrArray *kp_scope_list_subjects (const KpScope *scope);

/* The appointments of @subject on the days covered. */
KpAgenda kp_scope_get_agenda (const KpScope *scope, gconstpointer subject);

/* Subject by subject, in order of time. */
GPtrArray *kp_scope_list_appointments (const KpScope *scope);

/* The violations that a covered appointment takes part in: what to warn of before printing. */
GPtrArray *kp_scope_list_violations (const KpScope *scope);

/* Those of the days covered on which the plan has a stay or an appointment at all. Returns FALSE,
 * with @last before @first, if there are none. */
gboolean kp_scope_get_days (const KpScope *scope, KpDay *first, KpDay *last);

/* "Patient cards", or the one subject's name. */
const char *kp_scope_get_name (const KpScope *scope);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpScope, kp_scope_free)
