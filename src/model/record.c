#include "config.h"

#include <glib/gi18n.h>

#include "model/private.h"

G_DEFINE_QUARK (kp_model_error, kp_model_error)

gpointer
kp_record_new (KpKind kind)
{
  return g_object_new_with_properties (kp_kind_get_record_type (kind), 0, NULL, NULL);
}

void
kp_record_store_unknown (KpRecord *record, const char *members)
{
  if (record->unknown != NULL)
    g_ref_string_release ((char *) record->unknown);
  record->unknown = members != NULL ? g_ref_string_new (members) : NULL;
}

gpointer
kp_record_copy (gconstpointer record)
{
  const KpRecord *original = record;

  g_return_val_if_fail (original->kind != KP_KIND_PLAN, NULL);

  KpRecord *copy = kp_record_new (original->kind);

  kp_record_store_unknown (copy, original->unknown);
  KP_EACH_FIELD (field, original->kind)
    {
      KpValue value = kp_record_get_field (original, field);

      if (field->type == KP_FIELD_LIST)
        {
          KP_EACH (KpRecord, item, (KpList *) value.record)
            kp_record_adopt (copy, field, kp_record_copy (item));
        }
      else if (field->type == KP_FIELD_PART && value.record != NULL)
        kp_record_adopt (copy, field, kp_record_copy (value.record));
      else if (!kp_field_is_id (field))
        kp_record_store (copy, field, value);
    }
  return copy;
}

static const KpField *
require_field (const KpRecord *record, const char *key)
{
  const KpField *field = kp_kind_find_field (record->kind, key);

  if (field == NULL)
    g_error ("%s has no field \"%s\"", G_OBJECT_TYPE_NAME (record), key);
  return field;
}

KpValue
kp_record_get (gconstpointer record, const char *key)
{
  return kp_record_get_field (record, require_field (record, key));
}

const char *
kp_record_get_name (gconstpointer record)
{
  if (record == NULL)
    return "";

  KpKind kind = ((const KpRecord *) record)->kind;

  if (kind == KP_KIND_APPOINTMENT)
    return kp_record_get_name (((const KpAppointment *) record)->prescription);
  if (kind == KP_KIND_PRESCRIPTION)
    return kp_record_get_name (((const KpPrescription *) record)->procedure);

  const KpField *field = kp_kind_find_field (kind, kind == KP_KIND_PLAN ? "title" : "name");
  const char *name = field != NULL ? kp_record_get_field (record, field).text : NULL;

  return name != NULL ? name : "";
}

gboolean
kp_record_walk (KpRecord *record, KpVisitFunc visit, gpointer user_data)
{
  if (!visit (record, user_data))
    return FALSE;

  KP_EACH_FIELD (field, record->kind)
    if (field->type == KP_FIELD_LIST)
      {
        const KpList *list = kp_record_get_field (record, field).record;

        KP_EACH (KpRecord, item, list)
          if (!kp_record_walk (item, visit, user_data))
            return FALSE;
      }
    else if (field->type == KP_FIELD_PART)
      {
        KpRecord *part = kp_record_get_field (record, field).record;

        if (part != NULL && !kp_record_walk (part, visit, user_data))
          return FALSE;
      }
  return TRUE;
}

/* A removed prescription still names its patient, for the views that are yet to hear of the
 * removal. Only then does it hold a reference, which would otherwise be a cycle. */
static void
set_patient (KpPrescription *prescription, KpRecord *owner)
{
  if (owner == NULL)
    {
      if (prescription->patient != NULL)
        g_object_ref (prescription->patient);
      return;
    }
  g_clear_object (&prescription->patient);
  if (owner->kind == KP_KIND_PATIENT)
    prescription->patient = (KpPatient *) owner;
}

void
kp_record_set_owner (KpRecord *record, KpRecord *owner, KpList *list)
{
  if (owner == NULL && record->plan != NULL)
    kp_plan_leave (record->plan, record);

  record->owner = owner;
  record->list = list;
  if (record->kind == KP_KIND_PRESCRIPTION)
    set_patient ((KpPrescription *) record, owner);

  if (owner != NULL && owner->plan != NULL)
    kp_plan_enter (owner->plan, record);
}

void
kp_record_swap (KpRecord *record, const KpField *field, KpValue *held)
{
  KpValue old = kp_record_get_field (record, field);
  gboolean is_part = field->type == KP_FIELD_PART;

  if (record->plan != NULL)
    kp_plan_unindex (record->plan, record);
  if (is_part && old.record != NULL)
    kp_record_set_owner (old.record, NULL, NULL);

  kp_record_put (record, field, *held);

  if (is_part && held->record != NULL)
    kp_record_set_owner (held->record, record, NULL);
  if (record->plan != NULL)
    kp_plan_index (record->plan, record);
  *held = old;
}

void
kp_record_adopt (KpRecord *owner, const KpField *field, KpRecord *record)
{
  KpValue value = kp_record_get_field (owner, field);

  if (field->type == KP_FIELD_PART)
    {
      g_assert (value.record == NULL);
      kp_record_put (owner, field, KP_REF (record));
      kp_record_set_owner (record, owner, NULL);
      return;
    }

  KpList *list = value.record;

  kp_list_put_in (list, &(KpListEntry){ list->len, record }, 1);
  g_object_unref (record);
}

gboolean
kp_record_validate_editable (const KpRecord *record, GError **error)
{
  if (record != NULL && !record->removed)
    return TRUE;
  g_set_error_literal (error, KP_MODEL_ERROR, KP_MODEL_ERROR_INVALID,
                       _ ("This is no longer in the plan."));
  return FALSE;
}

static KpValue
normalize (const KpField *field, KpValue value)
{
  gboolean is_text = field->type == KP_FIELD_TEXT || field->type == KP_FIELD_COLOR;

  if (is_text && (value.text == NULL || value.text[0] == '\0'))
    return kp_field_get_default (field);
  return value;
}

static gboolean
validate_settings (const KpRecord *record, const KpSetting *settings, guint n_settings,
                   GError **error)
{
  if (!kp_record_validate_editable (record, error))
    return FALSE;

  for (guint i = 0; i < n_settings; i++)
    {
      const KpField *field = require_field (record, settings[i].key);
      KpValue value = normalize (field, settings[i].value);

      if (kp_field_values_equal (field, value, kp_record_get_field (record, field)))
        continue;
      g_return_val_if_fail (field->type != KP_FIELD_LIST, FALSE);
      g_return_val_if_fail (record->plan == NULL || !kp_field_is_id (field), FALSE);
      if (!kp_setting_validate (field, value, record->plan, error))
        return FALSE;
    }
  return TRUE;
}

static void
apply_settings (KpRecord *record, const KpSetting *settings, guint n_settings)
{
  for (guint i = 0; i < n_settings; i++)
    {
      const KpField *field = require_field (record, settings[i].key);
      KpValue value = normalize (field, settings[i].value);

      if (kp_field_values_equal (field, value, kp_record_get_field (record, field)))
        continue;
      if (record->plan != NULL)
        kp_history_set (record, field, value);
      else
        {
          value = kp_value_hold (field, value);
          kp_record_swap (record, field, &value);
          kp_value_release (field, value);
          kp_record_notify (record, field);
        }
    }
}

/* Whether fields agree with each other is seen by setting them, in a step that can be abandoned. */
static gboolean
try_settings (KpRecord *record, const KpSetting *settings, guint n_settings, gboolean keep,
              GError **error)
{
  gboolean valid = validate_settings (record, settings, n_settings, error);

  if (!valid || record->plan == NULL)
    {
      if (valid && keep)
        apply_settings (record, settings, n_settings);
      return valid;
    }

  kp_plan_begin (record->plan, NULL);
  apply_settings (record, settings, n_settings);
  for (guint i = 0; i < n_settings && valid; i++)
    valid = kp_record_validate_edit (record, require_field (record, settings[i].key), error);
  kp_plan_finish (record->plan, valid && keep);
  return valid;
}

gboolean
kp_record_set_many (gpointer record, const KpSetting *settings, guint n_settings, GError **error)
{
  return try_settings (record, settings, n_settings, TRUE, error);
}

gboolean
kp_record_can_set (gpointer record, const KpSetting *settings, guint n_settings, GError **error)
{
  return try_settings (record, settings, n_settings, FALSE, error);
}

gboolean
kp_record_set (gpointer record, const char *key, KpValue value, GError **error)
{
  return kp_record_set_many (record, &(KpSetting){ key, value }, 1, error);
}
