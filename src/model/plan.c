#include "config.h"

#include <glib/gi18n.h>

#include "model/private.h"

#define RECORDS_IN_A_SLICE 500

KpPlan *
kp_plan_new (void)
{
  return kp_record_new (KP_KIND_PLAN);
}

void
kp_plan_init_private (KpPlan *plan)
{
  plan->record.plan = plan;
  plan->history = kp_history_new ();
}

/* A view may still hold a record after the plan has gone. */
static gboolean
forget_plan (KpRecord *record, gpointer unused)
{
  KpAgendaIndex *agenda = kp_record_get_agenda_index (record);

  record->plan = NULL;
  record->removed = TRUE;
  if (agenda != NULL)
    g_clear_pointer (&agenda->appointments, g_ptr_array_unref);
  if (record->kind == KP_KIND_PROCEDURE)
    g_clear_pointer (&((KpProcedure *) record)->rules_by_then, g_hash_table_unref);
  return TRUE;
}

void
kp_plan_clear_private (KpPlan *plan)
{
  g_clear_pointer (&plan->conflicts, kp_conflicts_detach);
  g_clear_pointer (&plan->history, kp_history_free);
  for (KpKind kind = 0; kind < KP_N_KINDS; kind++)
    g_clear_pointer (&plan->by_id[kind], g_hash_table_unref);
  kp_record_walk (&plan->record, forget_plan, NULL);
}

static gboolean
finish_record (KpRecord *record, gpointer plan)
{
  kp_plan_give_id (plan, record);
  kp_agenda_settle (record);
  return TRUE;
}

void
kp_plan_finish_assembly (KpPlan *plan)
{
  kp_record_walk (&plan->record, finish_record, plan);
}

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

gboolean
kp_plan_get_days (const KpPlan *plan, KpDay *first, KpDay *last)
{
  KpMoment from = KP_NO_END, to = KP_NO_START;

  KP_EACH (KpPatient, patient, plan->patients)
    {
      KpAgenda agenda = kp_agenda_of (patient);

      from = MIN (from, patient->arrival.at);
      to = MAX (to, patient->departure.at);
      if (agenda.len > 0)
        {
          from = MIN (from, agenda.pdata[0]->start);
          to = MAX (to, agenda.pdata[agenda.len - 1]->start + 1);
        }
    }
  if (from > to)
    return FALSE;

  *first = kp_moment_day (from);
  *last = kp_end_day (to);
  return TRUE;
}

typedef struct
{
  gint64 days;
  GError **error;
} Shift;

/* Every date moves alike, so only the calendar's ends can make the plan invalid. */
static gboolean
shift_record (KpRecord *record, gpointer user_data)
{
  const Shift *shift = user_data;

  KP_EACH_FIELD (field, record->kind)
    {
      KpValue value = kp_record_get_field (record, field);

      if (kp_field_values_equal (field, value, kp_field_get_default (field)))
        continue;
      if (field->type == KP_FIELD_MOMENT)
        value.moment += shift->days * KP_DAY;
      else if (field->type == KP_FIELD_START || field->type == KP_FIELD_END)
        value.when.at += shift->days * KP_DAY;
      else if (field->type == KP_FIELD_DAY && record->kind != KP_KIND_PATIENT)
        value.number = (int) CLAMP (value.number + shift->days, -1, KP_LAST_DAY + 1);
      else
        continue;

      if (!kp_field_validate (field, value, shift->error))
        return FALSE;
      kp_history_set (record, field, value);
    }
  return TRUE;
}

gboolean
kp_plan_shift_weeks (KpPlan *plan, int weeks, GError **error)
{
  Shift shift = { (gint64) weeks * KP_WEEK_DAYS, error };

  kp_plan_begin (plan, _ ("Move All Dates"));
  return kp_plan_finish (plan, weeks == 0 || kp_record_walk (&plan->record, shift_record, &shift));
}
