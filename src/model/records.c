#include "config.h"

#include "model/records.h"

#include <glib/gi18n.h>

static gpointer
ref_or_null (gpointer record)
{
  return record != NULL ? g_object_ref (record) : NULL;
}

KpAppointment *
kp_appointment_new (KpPrescription *prescription, KpRoom *room, KpStaff *staff, KpMoment start)
{
  KpAppointment *appointment = kp_record_new (KP_KIND_APPOINTMENT);

  appointment->prescription = ref_or_null (prescription);
  appointment->room = ref_or_null (room);
  appointment->staff = ref_or_null (staff);
  appointment->start = start;
  return appointment;
}

KpPrescription *
kp_prescription_new (KpProcedure *procedure, int sessions)
{
  KpPrescription *prescription = kp_record_new (KP_KIND_PRESCRIPTION);

  prescription->procedure = ref_or_null (procedure);
  prescription->sessions = sessions;
  return prescription;
}

KpRule *
kp_rule_new (KpRuleKind kind, KpProcedure *first, KpProcedure *then, int gap_minutes)
{
  KpRule *rule = kp_record_new (KP_KIND_RULE);

  rule->kind = kind;
  rule->first = ref_or_null (first);
  rule->then = ref_or_null (then);
  if (kind == KP_RULE_GAP)
    rule->minutes = gap_minutes;
  return rule;
}

KpPeriod *
kp_period_new (KpWhen from, KpWhen to)
{
  KpPeriod *period = kp_record_new (KP_KIND_PERIOD);

  period->from = from;
  period->to = to;
  return period;
}

KpWindow *
kp_window_new (const KpList *destination, int days, int from, int to)
{
  KpWindow *window = kp_record_new (destination->field->target);

  window->days = days;
  window->from = from;
  window->to = to;
  return window;
}

gboolean
kp_appointment_move (KpAppointment *appointment, KpRoom *room, KpStaff *staff, KpMoment start,
                     GError **error)
{
  if (kp_appointment_is_attended (appointment))
    {
      g_set_error_literal (error, KP_MODEL_ERROR, KP_MODEL_ERROR_INVALID,
                           _ ("An appointment that was attended cannot be moved."));
      return FALSE;
    }
  return KP_RECORD_SET (appointment, error, { "room", KP_REF (room) }, { "staff", KP_REF (staff) },
                        { "start", KP_MOMENT (start) });
}

static gboolean
contains (GPtrArray *records, gconstpointer record)
{
  return g_ptr_array_find (records, record, NULL);
}

gboolean
kp_room_offers (const KpRoom *room, const KpProcedure *procedure)
{
  return contains (room->procedures, procedure);
}

gboolean
kp_staff_offers (const KpStaff *staff, const KpProcedure *procedure)
{
  return contains (staff->procedures, procedure);
}

gboolean
kp_prescription_allows_room (const KpPrescription *prescription, const KpRoom *room)
{
  return kp_room_offers (room, prescription->procedure)
         && (prescription->rooms == NULL || contains (prescription->rooms, room));
}

gboolean
kp_prescription_allows_staff (const KpPrescription *prescription, const KpStaff *staff)
{
  return kp_staff_offers (staff, prescription->procedure)
         && (prescription->staff == NULL || contains (prescription->staff, staff));
}

int
kp_room_get_step (const KpRoom *room, const KpProcedure *procedure)
{
  return room->step > 0 ? room->step : procedure->minutes + procedure->changeover;
}

int
kp_prescription_get_staff_minutes (const KpPrescription *prescription)
{
  const KpProcedure *procedure = prescription->procedure;
  int minutes = kp_prescription_get_minutes (prescription);

  if (!procedure->needs_staff)
    return 0;
  return procedure->staff_minutes > 0 ? MIN (minutes, procedure->staff_minutes) : minutes;
}

void
kp_prescription_get_span (const KpPrescription *prescription, KpMoment *from, KpMoment *to)
{
  const KpPatient *patient = prescription->patient;

  *from =
      patient != NULL ? MAX (patient->arrival.at, prescription->from.at) : prescription->from.at;
  *to = patient != NULL ? MIN (patient->departure.at, prescription->to.at) : prescription->to.at;
}

KpRule *
kp_procedure_find_rule (const KpProcedure *first, const KpProcedure *then, KpRuleKind kind)
{
  if ((first->rule_kinds & then->rule_kinds & (1U << kind)) == 0 || first->rules_by_then == NULL)
    return NULL;

  const GPtrArray *rules = g_hash_table_lookup (first->rules_by_then, then);
  KpRule *found = NULL;

  if (rules == NULL)
    return NULL;
  KP_EACH (KpRule, rule, rules)
    if (rule->kind == kind && (found == NULL || rule->minutes > found->minutes))
      found = rule;
  return found;
}

KpPairRules
kp_procedure_get_pair_rules (const KpProcedure *first, const KpProcedure *then)
{
  const KpRule *gap = kp_procedure_find_rule (first, then, KP_RULE_GAP);

  return (KpPairRules){
    .gap = gap != NULL ? gap->minutes : 0,
    .apart = kp_procedure_find_rule (first, then, KP_RULE_APART) != NULL
             || kp_procedure_find_rule (then, first, KP_RULE_APART) != NULL,
    .order = kp_procedure_find_rule (first, then, KP_RULE_ORDER) != NULL,
    .prerequisite = kp_procedure_find_rule (first, then, KP_RULE_PREREQUISITE) != NULL,
  };
}
