/* Copying a whole plan, for another thread to work on. */

#include "model/private.h"

#define RECORDS_IN_A_SLICE 500

gpointer
kp_plan_get_counterpart (const KpPlan *plan, gconstpointer record)
{
  const KpRecord *original = record;

  if (original == NULL || original->plan == NULL)
    return NULL;
  if (original->kind == KP_KIND_PLAN)
    return (gpointer) plan;

  const KpRecord *owner = kp_plan_get_counterpart (plan, original->owner);

  if (owner == NULL)
    return NULL;
  if (original->kind == KP_KIND_CARD)
    return ((const KpPatient *) owner)->handed;

  const KpList *list = kp_record_get_field (owner, original->list->field).record;

  return original->index < list->len ? list->pdata[original->index] : NULL;
}

static void
copy_value (KpPlan *plan, KpRecord *copy, const KpField *field, KpValue value)
{
  if (field->type == KP_FIELD_TEXT && value.text != NULL)
    {
      /* Text never changes in place, so the two plans share it. */
      kp_value_release (field, kp_record_get_field (copy, field));
      kp_record_put (copy, field, KP_TEXT (g_ref_string_acquire ((char *) value.text)));
    }
  else if (field->type == KP_FIELD_REF)
    kp_record_store (copy, field, KP_REF (kp_plan_get_counterpart (plan, value.record)));
  else if (field->type == KP_FIELD_REFS && value.records != NULL)
    {
      g_autoptr (GPtrArray) targets = g_ptr_array_sized_new (value.records->len);

      KP_EACH (KpRecord, target, value.records)
        g_ptr_array_add (targets, kp_plan_get_counterpart (plan, target));
      kp_record_store (copy, field, KP_REFS (targets));
    }
  else if (field->type != KP_FIELD_LIST && field->type != KP_FIELD_PART)
    kp_record_store (copy, field, value);
}

static void
copy_values (KpPlan *plan, KpRecord *copy, const KpRecord *original)
{
  kp_record_store_unknown (copy, original->unknown);
  KP_EACH_FIELD (field, original->kind)
    copy_value (plan, copy, field, kp_record_get_field (original, field));
}

static void copy_owned (KpRecord *copy, const KpRecord *original);

static void
copy_into (KpRecord *owner, const KpField *field, const KpRecord *original)
{
  KpRecord *copy = kp_record_new (original->kind);

  copy_values (owner->plan, copy, original);
  kp_record_adopt (owner, field, copy);
  copy_owned (copy, original);
}

static void
copy_owned (KpRecord *copy, const KpRecord *original)
{
  KP_EACH_FIELD (field, original->kind)
    if (field->type == KP_FIELD_LIST)
      {
        const KpList *list = kp_record_get_field (original, field).record;

        KP_EACH (KpRecord, item, list)
          copy_into (copy, field, item);
      }
    else if (field->type == KP_FIELD_PART && kp_record_get_field (original, field).record != NULL)
      copy_into (copy, field, kp_record_get_field (original, field).record);
}

KpPlan *
kp_plan_begin_copy (const KpPlan *plan)
{
  KpPlan *copy = kp_plan_new ();

  copy_values (copy, &copy->record, &plan->record);
  kp_history_continue_from (copy->history, plan->history);
  return copy;
}

gboolean
kp_plan_continue_copy (KpPlan *copy, const KpPlan *plan)
{
  int left = RECORDS_IN_A_SLICE;

  KP_EACH_FIELD (field, KP_KIND_PLAN)
    if (field->type == KP_FIELD_LIST)
      {
        const KpList *list = kp_record_get_field (&plan->record, field).record;
        const KpList *copied = kp_record_get_field (&copy->record, field).record;

        for (; left > 0 && copied->len < list->len; left--)
          copy_into (&copy->record, field, list->pdata[copied->len]);
      }
  if (left == 0)
    return FALSE;
  for (KpKind kind = 0; kind < KP_N_KINDS; kind++)
    copy->last_id[kind] = plan->last_id[kind];
  kp_plan_finish_assembly (copy);
  return TRUE;
}

KpPlan *
kp_plan_copy (const KpPlan *plan)
{
  KpPlan *copy = kp_plan_begin_copy (plan);

  while (!kp_plan_continue_copy (copy, plan))
    continue;
  return copy;
}
