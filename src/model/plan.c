#include "config.h"

#include <glib/gi18n.h>

#include "model/private.h"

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
