/* What a plan may hold. Edits and the file's reader both pass through here. */

#include "config.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/private.h"

G_GNUC_PRINTF (3, 4)
static gboolean
refuse (GError **error, KpModelError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (KP_MODEL_ERROR, code, format, arguments));
  va_end (arguments);
  return FALSE;
}

static gboolean
require (gboolean truth, const char *reason, GError **error)
{
  return truth || refuse (error, KP_MODEL_ERROR_INVALID, "%s", _ (reason));
}

static gboolean
is_color (const char *text)
{
  return text[0] == '#' && strlen (text) == 7 && strspn (text + 1, "0123456789abcdefABCDEF") == 6;
}

static gboolean
is_in_calendar (KpWhen when, gboolean is_end)
{
  KpMoment lowest = is_end && when.is_date ? KP_DAY : 0;
  KpMoment highest = kp_moment (KP_LAST_DAY + 1, is_end ? 0 : -1);

  return when.at >= lowest && when.at <= highest && (!when.is_date || when.at % KP_DAY == 0);
}

gboolean
kp_field_validate (const KpField *field, KpValue value, GError **error)
{
  const char *no_date = N_ ("This must be a date between the years 1 and 9999.");

  switch (field->type)
    {
    case KP_FIELD_TEXT:
      return require (g_utf8_validate (value.text, -1, NULL),
                      N_ ("This has characters that are not text."), error);
    case KP_FIELD_COLOR:
      return require (is_color (value.text), N_ ("A colour is written as #rrggbb."), error);
    case KP_FIELD_NUMBER:
    case KP_FIELD_CHOICE:
    case KP_FIELD_WEEKDAYS:
      return (value.number >= field->min && value.number <= field->max)
             || refuse (error, KP_MODEL_ERROR_LIMIT,
                        _ ("This must be a whole number from %d to %d."), field->min, field->max);
    case KP_FIELD_TIME:
      return (value.number >= field->min && value.number <= field->max)
             || refuse (error, KP_MODEL_ERROR_INVALID, _ ("This must be a time from 00:00 to %s."),
                        kp_time_to_iso (field->max).text);
    case KP_FIELD_DAY:
      return require (value.number >= 0 && value.number <= KP_LAST_DAY, no_date, error);
    case KP_FIELD_MOMENT:
      return require (is_in_calendar (kp_when_at (value.moment), FALSE), no_date, error);
    case KP_FIELD_START:
    case KP_FIELD_END:
      return require (is_in_calendar (value.when, field->type == KP_FIELD_END), no_date, error);
    case KP_FIELD_REF:
      return require (value.record != NULL, N_ ("One must be chosen."), error);
    default:
      return TRUE;
    }
}

static gboolean
validate_reference (const KpField *field, const KpRecord *target, const KpPlan *plan,
                    GError **error)
{
  g_return_val_if_fail (target->kind == field->target, FALSE);

  return require (plan == NULL || (target->plan == plan && kp_record_has_unique_id (target)),
                  N_ ("What was chosen is not in the plan."), error);
}

static gboolean
validate_value (const KpField *field, KpValue value, const KpPlan *plan, GError **error)
{
  if (!field->required && kp_field_values_equal (field, value, kp_field_get_default (field)))
    return TRUE;
  if (!kp_field_validate (field, value, error))
    return FALSE;

  if (field->type == KP_FIELD_REF)
    return validate_reference (field, value.record, plan, error);
  if (field->type == KP_FIELD_REFS && value.records != NULL)
    {
      KP_EACH (KpRecord, target, value.records)
        if (!validate_reference (field, target, plan, error))
          return FALSE;
    }
  return TRUE;
}

gboolean
kp_setting_validate (const KpField *field, KpValue value, const KpPlan *plan, GError **error)
{
  if (field->type != KP_FIELD_PART || value.record == NULL)
    return validate_value (field, value, plan, error);

  KpRecord *part = value.record;

  g_return_val_if_fail (part->kind == field->target && part->owner == NULL, FALSE);
  return plan == NULL || kp_draft_validate (part, plan, error);
}

typedef struct
{
  const KpPlan *plan;
  GError **error;
} DraftCheck;

static gboolean
validate_fields (KpRecord *record, gpointer user_data)
{
  const DraftCheck *check = user_data;

  KP_EACH_FIELD (field, record->kind)
    if (!validate_value (field, kp_record_get_field (record, field), check->plan, check->error))
      {
        /* Translators: the name of a field, before what is wrong with its value. */
        g_prefix_error (check->error, C_ ("field", "%s: "), kp_field_get_label (field));
        return FALSE;
      }
  return TRUE;
}

gboolean
kp_draft_validate (KpRecord *draft, const KpPlan *plan, GError **error)
{
  return kp_record_walk (draft, validate_fields, &(DraftCheck){ plan, error });
}

static gboolean
validate_patient (const KpPatient *patient, const char **key, GError **error)
{
  KpMoment stay = patient->departure.at - patient->arrival.at;

  *key = "departure";
  if (stay > kp_moment (KP_MAX_STAY_DAYS, 0))
    return refuse (error, KP_MODEL_ERROR_LIMIT,
                   ngettext ("A stay can be at most %d day long.",
                             "A stay can be at most %d days long.", KP_MAX_STAY_DAYS),
                   KP_MAX_STAY_DAYS);
  return require (stay > 0, N_ ("The departure must be after the arrival."), error);
}

static gboolean
validate_prescription (const KpPrescription *prescription, const char **key, GError **error)
{
  *key = "sessions";
  if (prescription->record.plan->requested > KP_MAX_SESSIONS)
    return refuse (error, KP_MODEL_ERROR_LIMIT,
                   ngettext ("A plan can hold at most %d session.",
                             "A plan can hold at most %d sessions.", KP_MAX_SESSIONS),
                   KP_MAX_SESSIONS);

  *key = "minutes";
  return require (prescription->minutes == 0 || !prescription->procedure->group,
                  N_ ("A group class is equally long for everyone, so a prescription cannot have "
                      "its own duration."),
                  error);
}

static gboolean
validate_rule (const KpRule *rule, const char **key, GError **error)
{
  *key = rule->kind == KP_RULE_GAP ? "minutes" : "then";
  if (rule->kind == KP_RULE_GAP)
    return require (rule->minutes >= 0, N_ ("A gap must say how many minutes to wait."), error);
  return require (rule->first != rule->then,
                  N_ ("Only a gap can be between a procedure and itself."), error);
}

static gboolean
validate_special_day (const KpSpecialDay *special, const char **key, GError **error)
{
  guint same_date = 0;

  *key = "date";
  KP_EACH (KpSpecialDay, other, special->record.list)
    same_date += other->date == special->date;
  return require (same_date == 1, N_ ("This date already has special hours."), error);
}

static gboolean
validate_place_in_plan (const KpRecord *record, const char **key, GError **error)
{
  const KpField *list_field = record->list != NULL ? record->list->field : NULL;

  *key = NULL;
  if (list_field != NULL && list_field->max > 0 && record->list->len > (guint) list_field->max)
    /* Translators: %s names a list, such as "Patients". */
    return refuse (error, KP_MODEL_ERROR_LIMIT, _ ("%s: there can be at most %d."),
                   kp_field_get_label (list_field), list_field->max);

  *key = "id";
  if (record->id == NULL || !kp_record_has_unique_id (record))
    return TRUE;
  return require (record->id[0] != '\0', N_ ("An id cannot be empty."), error)
         && require (kp_plan_find (record->plan, record->kind, record->id) == record,
                     N_ ("This id is already in use."), error);
}

gboolean
kp_record_validate (const KpRecord *record, const char **key, GError **error)
{
  const char *backwards = N_ ("The end must be after the start.");

  if (!validate_place_in_plan (record, key, error))
    return FALSE;

  *key = "to";
  switch (record->kind)
    {
    case KP_KIND_WINDOW:
    case KP_KIND_OPENING:
    case KP_KIND_BREAK:
      return require (((KpWindow *) record)->to > ((KpWindow *) record)->from, backwards, error);
    case KP_KIND_PERIOD:
      return require (((KpPeriod *) record)->to.at > ((KpPeriod *) record)->from.at, backwards,
                      error);
    case KP_KIND_PATIENT:
      return validate_patient ((KpPatient *) record, key, error);
    case KP_KIND_PRESCRIPTION:
      return validate_prescription ((KpPrescription *) record, key, error);
    case KP_KIND_RULE:
      return validate_rule ((KpRule *) record, key, error);
    case KP_KIND_ROOM_DAY:
    case KP_KIND_STAFF_DAY:
      return validate_special_day ((KpSpecialDay *) record, key, error);
    default:
      return TRUE;
    }
}

typedef enum
{
  UNSEEN,
  ON_PATH,
  CLEARED,
} Visit;

/* Searches depth first, and returns a rule that leads back to a procedure on the path. */
static KpRule *
find_cycle (const KpProcedure *first, Visit *visits)
{
  GHashTableIter iter;
  gpointer key;

  if (visits[first->record.index] == CLEARED || first->rules_by_then == NULL)
    return NULL;

  visits[first->record.index] = ON_PATH;
  g_hash_table_iter_init (&iter, first->rules_by_then);
  while (g_hash_table_iter_next (&iter, &key, NULL))
    {
      const KpProcedure *then = key;
      KpRule *rule = kp_procedure_find_rule (first, then, KP_RULE_PREREQUISITE);

      if (rule != NULL && visits[then->record.index] != ON_PATH)
        rule = find_cycle (then, visits);
      if (rule != NULL)
        return rule;
    }
  visits[first->record.index] = CLEARED;
  return NULL;
}

gboolean
kp_plan_validate_prerequisites (const KpPlan *plan, KpRule **rule, GError **error)
{
  g_autofree Visit *visits = g_new0 (Visit, plan->procedures->len);

  KP_EACH (KpProcedure, procedure, plan->procedures)
    {
      *rule = find_cycle (procedure, visits);
      if (*rule != NULL)
        return refuse (error, KP_MODEL_ERROR_INVALID,
                       /* Translators: each %s is a procedure. */
                       _ ("The prerequisites go round in a circle: “%s” and “%s” would each have "
                          "to come before the other."),
                       (*rule)->first->name, (*rule)->then->name);
    }
  return TRUE;
}

static gboolean
validate_with_cycles (const KpRecord *record, GError **error)
{
  const char *key;
  KpRule *in_cycle;

  if (!kp_record_validate (record, &key, error))
    return FALSE;
  return record->kind != KP_KIND_RULE || ((const KpRule *) record)->kind != KP_RULE_PREREQUISITE
         || kp_plan_validate_prerequisites (record->plan, &in_cycle, error);
}

static gboolean
admit (KpRecord *record, gpointer error)
{
  kp_plan_give_id (record->plan, record);
  return validate_with_cycles (record, error);
}

gboolean
kp_record_admit (KpRecord *record, GError **error)
{
  return kp_record_walk (record, admit, error);
}

static gboolean
has_no_own_duration (KpRecord *record, gpointer procedure)
{
  const KpPrescription *prescription = (KpPrescription *) record;

  return record->kind != KP_KIND_PRESCRIPTION || prescription->procedure != procedure
         || prescription->minutes == 0;
}

gboolean
kp_record_validate_edit (const KpRecord *record, const KpField *field, GError **error)
{
  if (record->kind == KP_KIND_PROCEDURE && ((const KpProcedure *) record)->group
      && g_str_equal (field->key, "group"))
    return require (kp_record_walk (&record->plan->record, has_no_own_duration, (gpointer) record),
                    N_ ("A group class is equally long for everyone, but some prescriptions of "
                        "this procedure have their own duration."),
                    error);
  return validate_with_cycles (record, error);
}
