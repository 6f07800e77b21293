/* A field's value: its default, where it is kept, and who owns it. */

#include "config.h"

#include <glib/gi18n.h>

#include "model/private.h"

const KpField *
kp_kind_find_field (KpKind kind, const char *key)
{
  KP_EACH_FIELD (field, kind)
    if (field->key[0] == key[0] && g_str_equal (field->key, key))
      return field;
  return NULL;
}

const char *
kp_field_get_label (const KpField *field)
{
  return field->label_context != NULL ? g_dpgettext2 (NULL, field->label_context, field->label)
                                      : _ (field->label);
}

KpValue
kp_field_get_default (const KpField *field)
{
  switch (field->type)
    {
    case KP_FIELD_TEXT:
    case KP_FIELD_COLOR:
      return KP_TEXT (field->required ? "" : NULL);
    case KP_FIELD_MOMENT:
      return KP_MOMENT (KP_NO_START);
    case KP_FIELD_START:
      return KP_WHEN (kp_when_at (KP_NO_START));
    case KP_FIELD_END:
      return KP_WHEN (kp_when_at (KP_NO_END));
    case KP_FIELD_REF:
    case KP_FIELD_REFS:
    case KP_FIELD_PART:
    case KP_FIELD_LIST:
      return KP_REF (NULL);
    default:
      return KP_NUMBER (field->fallback);
    }
}

static gboolean
same_records (const GPtrArray *a, const GPtrArray *b)
{
  if (a == NULL || b == NULL)
    return a == b;
  if (a->len != b->len)
    return FALSE;
  for (guint i = 0; i < a->len; i++)
    if (a->pdata[i] != b->pdata[i])
      return FALSE;
  return TRUE;
}

gboolean
kp_field_values_equal (const KpField *field, KpValue a, KpValue b)
{
  switch (field->type)
    {
    case KP_FIELD_TEXT:
    case KP_FIELD_COLOR:
      return g_strcmp0 (a.text, b.text) == 0;
    case KP_FIELD_MOMENT:
      return a.moment == b.moment;
    case KP_FIELD_START:
    case KP_FIELD_END:
      return a.when.at == b.when.at && !a.when.is_date == !b.when.is_date;
    case KP_FIELD_REFS:
      return same_records (a.records, b.records);
    case KP_FIELD_REF:
    case KP_FIELD_PART:
    case KP_FIELD_LIST:
      return a.record == b.record;
    case KP_FIELD_FLAG:
      return !a.number == !b.number;
    default:
      return a.number == b.number;
    }
}

/* A record that is named twice is kept once. */
static GPtrArray *
hold_records (const GPtrArray *records)
{
  GPtrArray *held = g_ptr_array_new_with_free_func (g_object_unref);

  if (records != NULL)
    {
      g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

      KP_EACH (KpRecord, record, records)
        if (g_hash_table_add (seen, record))
          g_ptr_array_add (held, g_object_ref (record));
    }
  return held;
}

KpValue
kp_value_hold (const KpField *field, KpValue value)
{
  switch (field->type)
    {
    case KP_FIELD_TEXT:
    case KP_FIELD_COLOR:
      return KP_TEXT (value.text != NULL ? g_ref_string_new (value.text) : NULL);
    case KP_FIELD_FLAG:
      return KP_NUMBER (value.number != 0);
    case KP_FIELD_REFS:
      return KP_REFS (value.records != NULL || field->required ? hold_records (value.records)
                                                               : NULL);
    case KP_FIELD_REF:
    case KP_FIELD_PART:
    case KP_FIELD_LIST:
      return KP_REF (value.record != NULL ? g_object_ref (value.record) : NULL);
    default:
      return value;
    }
}

void
kp_value_release (const KpField *field, KpValue value)
{
  switch (field->type)
    {
    case KP_FIELD_TEXT:
    case KP_FIELD_COLOR:
      if (value.text != NULL)
        g_ref_string_release ((char *) value.text);
      break;
    case KP_FIELD_REFS:
      g_clear_pointer (&value.records, g_ptr_array_unref);
      break;
    case KP_FIELD_REF:
    case KP_FIELD_PART:
    case KP_FIELD_LIST:
      g_clear_object (&value.record);
      break;
    default:
      break;
    }
}

KpValue
kp_record_get_field (gconstpointer record, const KpField *field)
{
  gconstpointer place = (const char *) record + field->offset;

  switch (field->type)
    {
    case KP_FIELD_MOMENT:
      return KP_MOMENT (*(const KpMoment *) place);
    case KP_FIELD_START:
    case KP_FIELD_END:
      return KP_WHEN (*(const KpWhen *) place);
    case KP_FIELD_TEXT:
    case KP_FIELD_COLOR:
    case KP_FIELD_REF:
    case KP_FIELD_REFS:
    case KP_FIELD_PART:
    case KP_FIELD_LIST:
      return KP_REF (*(gpointer const *) place);
    default:
      return KP_NUMBER (*(const int *) place);
    }
}

void
kp_record_put (KpRecord *record, const KpField *field, KpValue held)
{
  gpointer place = (char *) record + field->offset;

  switch (field->type)
    {
    case KP_FIELD_MOMENT:
      *(KpMoment *) place = held.moment;
      break;
    case KP_FIELD_START:
    case KP_FIELD_END:
      *(KpWhen *) place = held.when;
      break;
    case KP_FIELD_TEXT:
    case KP_FIELD_COLOR:
    case KP_FIELD_REF:
    case KP_FIELD_REFS:
    case KP_FIELD_PART:
    case KP_FIELD_LIST:
      *(gpointer *) place = held.record;
      break;
    default:
      *(int *) place = held.number;
      break;
    }
}

void
kp_record_store (KpRecord *record, const KpField *field, KpValue value)
{
  KpValue old = kp_record_get_field (record, field);

  kp_record_put (record, field, kp_value_hold (field, value));
  kp_value_release (field, old);
}
