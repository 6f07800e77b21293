/* Putting a plan together from the top down, as reading and copying do: with no history and no
 * signals. For a plan that nobody else has seen yet. */

#pragma once

#include "model/plan.h"

/* Sets a field of a record that has not been adopted yet, or of the plan, without any check. */
void kp_record_store (KpRecord *record, const KpField *field, KpValue value);
void kp_record_store_unknown (KpRecord *record, const char *members);

/* Takes @record as the last of the list @field of @owner, or as its part. */
void kp_record_adopt (KpRecord *owner, const KpField *field, KpRecord *record);

/* Whether @value is in the field's range. The message does not name the field. */
gboolean kp_field_validate (const KpField *field, KpValue value, GError **error);

/* Whether a record in a plan agrees with itself, with the plan and with the limits. It does not
 * look at what the record owns, nor for cycles. @key receives the key to blame, or NULL. */
gboolean kp_record_validate (const KpRecord *record, const char **key, GError **error);

/* Fails if prerequisites form a cycle; @rule receives one of its rules. */
gboolean kp_plan_validate_prerequisites (const KpPlan *plan, KpRule **rule, GError **error);

/* The number in the last appointment id that was made. It is saved with the plan. */
guint64 kp_plan_get_last_appointment_id (const KpPlan *plan);
void kp_plan_reserve_appointment_ids (KpPlan *plan, guint64 last);

/* Gives ids to the appointments that have none, and puts the agendas in order. */
void kp_plan_finish_assembly (KpPlan *plan);
