/* Records entering and leaving a plan, and what the plan keeps about them: ids, agendas, the rules
 * of each procedure, and totals. */

#include <string.h>

#include "model/private.h"

/* The number in a longer id is past any that will be made. */
#define MAX_ID_DIGITS 15

static const char *const id_prefixes[KP_N_KINDS] = {
  [KP_KIND_PROCEDURE] = "procedure-", [KP_KIND_ROOM] = "room-",       [KP_KIND_STAFF] = "staff-",
  [KP_KIND_PATIENT] = "patient-",     [KP_KIND_PRESCRIPTION] = "rx-", [KP_KIND_APPOINTMENT] = "a",
  [KP_KIND_PROGRAMME] = "programme-",
};

gboolean
kp_record_has_unique_id (const KpRecord *record)
{
  if (record->kind == KP_KIND_PRESCRIPTION)
    return ((const KpPrescription *) record)->patient != NULL;
  return id_prefixes[record->kind] != NULL;
}

/* Makes sure that @id is never made again. */
static void
reserve_id (KpPlan *plan, KpKind kind, const char *id)
{
  if (!g_str_has_prefix (id, id_prefixes[kind]))
    return;

  const char *digits = id + strlen (id_prefixes[kind]);
  gsize length = strspn (digits, "0123456789");

  if (length <= MAX_ID_DIGITS && digits[length] == '\0')
    {
      guint64 number = g_ascii_strtoull (digits, NULL, 10);

      plan->last_id[kind] = MAX (plan->last_id[kind], number);
    }
}

/* Of two records with one id the first is kept, and validation refuses the second. */
static void
register_id (KpPlan *plan, KpRecord *record)
{
  GHashTable **by_id = &plan->by_id[record->kind];

  if (*by_id == NULL)
    *by_id = g_hash_table_new (g_str_hash, g_str_equal);
  if (!g_hash_table_contains (*by_id, record->id))
    g_hash_table_insert (*by_id, (char *) record->id, record);
  reserve_id (plan, record->kind, record->id);
}

gpointer
kp_plan_find (const KpPlan *plan, KpKind kind, const char *id)
{
  return plan->by_id[kind] != NULL ? g_hash_table_lookup (plan->by_id[kind], id) : NULL;
}

void
kp_plan_give_id (KpPlan *plan, KpRecord *record)
{
  char id[48];

  if (record->id != NULL || !kp_record_has_unique_id (record))
    return;

  do
    g_snprintf (id, sizeof id, "%s%" G_GUINT64_FORMAT, id_prefixes[record->kind],
                ++plan->last_id[record->kind]);
  while (kp_plan_find (plan, record->kind, id) != NULL);

  record->id = g_ref_string_new (id);
  register_id (plan, record);
}

guint64
kp_plan_get_last_appointment_id (const KpPlan *plan)
{
  return plan->last_id[KP_KIND_APPOINTMENT];
}

void
kp_plan_reserve_appointment_ids (KpPlan *plan, guint64 last)
{
  plan->last_id[KP_KIND_APPOINTMENT] = MAX (plan->last_id[KP_KIND_APPOINTMENT], last);
}

/* An appointment is never searched for in an agenda: settling drops those that have left. */
static void
touch_agendas (KpPlan *plan, KpAppointment *appointment, gboolean add)
{
  gpointer holders[] = { appointment->prescription, appointment->prescription->patient,
                         appointment->room, appointment->staff };

  for (guint i = 0; i < G_N_ELEMENTS (holders) && holders[i] != NULL; i++)
    {
      KpAgendaIndex *agenda = kp_record_get_agenda_index (holders[i]);

      if (agenda->appointments == NULL)
        agenda->appointments = g_ptr_array_new ();
      if (add)
        g_ptr_array_add (agenda->appointments, appointment);
      if (!agenda->unsettled)
        kp_history_note_agenda (plan, holders[i]);
      agenda->unsettled = TRUE;
    }
}

static GPtrArray *
ensure_pair (const KpRule *rule)
{
  GHashTable **by_then = &rule->first->rules_by_then;

  if (*by_then == NULL)
    *by_then = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  if (!g_hash_table_contains (*by_then, rule->then))
    g_hash_table_insert (*by_then, rule->then, g_ptr_array_new ());
  return g_hash_table_lookup (*by_then, rule->then);
}

static void
index_procedure (KpPlan *plan, const KpProcedure *procedure)
{
  plan->longest_session = MAX (plan->longest_session, procedure->minutes);
  plan->longest_changeover = MAX (plan->longest_changeover, procedure->changeover);
  plan->longest_wait = MAX (plan->longest_wait, procedure->rest);
}

static void
index_rule (KpPlan *plan, KpRule *rule)
{
  g_ptr_array_add (ensure_pair (rule), rule);
  rule->first->rule_kinds |= 1U << rule->kind;
  rule->then->rule_kinds |= 1U << rule->kind;
  plan->longest_wait = MAX (plan->longest_wait, rule->minutes);
}

static int
count_requested (const KpPrescription *prescription)
{
  return prescription->patient != NULL ? prescription->sessions : 0;
}

void
kp_plan_index (KpPlan *plan, KpRecord *record)
{
  switch (record->kind)
    {
    case KP_KIND_APPOINTMENT:
      touch_agendas (plan, (KpAppointment *) record, TRUE);
      plan->has_attended |= kp_appointment_is_attended ((KpAppointment *) record);
      break;
    case KP_KIND_PRESCRIPTION:
      plan->requested += count_requested ((KpPrescription *) record);
      plan->longest_session = MAX (plan->longest_session, ((KpPrescription *) record)->minutes);
      break;
    case KP_KIND_PROCEDURE:
      index_procedure (plan, (KpProcedure *) record);
      break;
    case KP_KIND_RULE:
      index_rule (plan, (KpRule *) record);
      break;
    case KP_KIND_LAPSE:
      if (((KpLapse *) record)->appointment != NULL)
        reserve_id (plan, KP_KIND_APPOINTMENT, ((KpLapse *) record)->appointment);
      break;
    case KP_KIND_CARD_ENTRY:
      reserve_id (plan, KP_KIND_APPOINTMENT, ((KpCardEntry *) record)->appointment);
      break;
    default:
      break;
    }
}

static void
unindex_rule (KpRule *rule)
{
  GPtrArray *rules = ensure_pair (rule);

  g_ptr_array_remove (rules, rule);
  if (rules->len == 0)
    g_hash_table_remove (rule->first->rules_by_then, rule->then);
}

void
kp_plan_unindex (KpPlan *plan, KpRecord *record)
{
  if (record->kind == KP_KIND_APPOINTMENT)
    touch_agendas (plan, (KpAppointment *) record, FALSE);
  else if (record->kind == KP_KIND_PRESCRIPTION)
    plan->requested -= count_requested ((KpPrescription *) record);
  else if (record->kind == KP_KIND_RULE)
    unindex_rule ((KpRule *) record);
}

static gboolean
enter (KpRecord *record, gpointer plan)
{
  record->plan = plan;
  record->removed = FALSE;
  if (record->id != NULL && kp_record_has_unique_id (record))
    register_id (plan, record);
  kp_plan_index (plan, record);
  return TRUE;
}

static gboolean
leave (KpRecord *record, gpointer user_data)
{
  KpPlan *plan = user_data;

  kp_plan_unindex (plan, record);
  if (record->id != NULL && kp_plan_find (plan, record->kind, record->id) == record)
    g_hash_table_remove (plan->by_id[record->kind], record->id);
  record->plan = NULL;
  record->removed = TRUE;
  return TRUE;
}

void
kp_plan_enter (KpPlan *plan, KpRecord *record)
{
  kp_record_walk (record, enter, plan);
}

void
kp_plan_leave (KpPlan *plan, KpRecord *record)
{
  kp_record_walk (record, leave, plan);
}
