/* What the model's own files share. Every edit is made of two operations, each its own inverse:
 * swapping a field's value, and moving records into or out of a list. */

#pragma once

#include "model/assembly.h"

/* Values (field.c). A held value owns its text or references. */

KpValue kp_value_hold (const KpField *field, KpValue value);
void kp_value_release (const KpField *field, KpValue value);
void kp_record_put (KpRecord *record, const KpField *field, KpValue held);

/* Records (record-types.c, record.c). */

typedef gboolean (*KpVisitFunc) (KpRecord *record, gpointer user_data);

/* Visits @record and then all that it owns, for as long as @visit returns TRUE. */
gboolean kp_record_walk (KpRecord *record, KpVisitFunc visit, gpointer user_data);

void kp_record_set_owner (KpRecord *record, KpRecord *owner, KpList *list);
void kp_record_swap (KpRecord *record, const KpField *field, KpValue *held);
void kp_record_notify (KpRecord *record, const KpField *field);
gboolean kp_record_validate_editable (const KpRecord *record, GError **error);

/* Lists (list.c). */

typedef struct
{
  guint position; /* while it is in the list */
  KpRecord *record;
} KpListEntry;

KpList *kp_list_new (KpRecord *owner, const KpField *field);

/* @entries are in order of position. */
void kp_list_put_in (KpList *list, const KpListEntry *entries, guint n_entries);
void kp_list_take_out (KpList *list, const KpListEntry *entries, guint n_entries);

/* Freezes what the GListModel shows; FALSE if it was frozen already. */
gboolean kp_list_freeze (KpList *list);
void kp_list_thaw (KpList *list);

/* Emits one items-changed for the difference between what @model showed and what it now has. */
void kp_list_model_announce (GListModel *model, const GPtrArray *before, gpointer const *now,
                             guint n_now);

/* Membership of a plan, and the indexes that follow from it (membership.c). */

/* With all that it owns. */
void kp_plan_enter (KpPlan *plan, KpRecord *record);
void kp_plan_leave (KpPlan *plan, KpRecord *record);

/* Around a change of one record's fields. */
void kp_plan_unindex (KpPlan *plan, KpRecord *record);
void kp_plan_index (KpPlan *plan, KpRecord *record);

gboolean kp_record_has_unique_id (const KpRecord *record);
void kp_plan_give_id (KpPlan *plan, KpRecord *record);

/* Agendas (agenda.c). */

KpAgendaIndex *kp_record_get_agenda_index (const KpRecord *record); /* NULL if its kind has none */
void kp_agenda_settle (const KpRecord *record);

/* The history (history.c). The operations need an open step. */

typedef struct _KpHistory KpHistory;

KpHistory *kp_history_new (void);
void kp_history_free (KpHistory *history);
void kp_history_continue_from (KpHistory *history, const KpHistory *original);

void kp_history_set (KpRecord *record, const KpField *field, KpValue value);
void kp_history_insert (KpList *list, guint position, KpRecord *record);
void kp_history_remove (KpList *list, const KpListEntry *entries, guint n_entries);
void kp_history_note_agenda (KpPlan *plan, KpRecord *record);

/* Validation (validation.c). */

/* Checks the values of a draft, and of all that it owns, before it enters @plan. */
gboolean kp_draft_validate (KpRecord *draft, const KpPlan *plan, GError **error);

/* kp_field_validate(), and that references lead into @plan, unless that is NULL. */
gboolean kp_setting_validate (const KpField *field, KpValue value, const KpPlan *plan,
                              GError **error);

/* Checks a record, and all that it owns, that has just entered a plan, giving the missing ids. */
gboolean kp_record_admit (KpRecord *record, GError **error);

/* Checks a record whose @field has just been set. */
gboolean kp_record_validate_edit (const KpRecord *record, const KpField *field, GError **error);

/* The plan (plan.c). */

void kp_plan_init_private (KpPlan *plan);
void kp_plan_clear_private (KpPlan *plan);

/* The live conflicts (conflicts.c). */

void kp_conflicts_update (struct _KpConflicts *conflicts, const KpChanges *changes);
void kp_conflicts_detach (struct _KpConflicts *conflicts);
