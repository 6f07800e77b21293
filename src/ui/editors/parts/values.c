#include "config.h"

#include "ui/editors/parts/values.h"

#include <glib/gi18n.h>

#include "model/clock.h"

static gboolean
is_duration (const KpField *field)
{
  static const char *const keys[] = {
    "minutes", "changeover", "rest", "staff_minutes", "step", NULL
  };
  return g_strv_contains (keys, field->key);
}

static gboolean
is_end (const KpField *field)
{
  static const char *const keys[] = { "to", "departure", "latest", NULL };
  return g_strv_contains (keys, field->key);
}

static KpTypedEdge
edge_of (const KpField *field)
{
  return is_end (field) ? KP_TYPED_END : KP_TYPED_START;
}

/* The field at the other end of the stay, period or window that @field bounds, or NULL. */
static const KpField *
other_end (const KpRecord *record, const KpField *field)
{
  static const char *const pairs[][2] = { { "from", "to" }, { "arrival", "departure" } };
  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (g_str_equal (field->key, pairs[i][is_end (field)]))
      return kp_kind_find_field (record->kind, pairs[i][!is_end (field)]);
  return NULL;
}

KpDay
kp_value_get_day (gconstpointer record, const KpField *field)
{
  KpValue value = kp_record_get_field (record, field);
  if (field->type == KP_FIELD_DAY)
    return value.number;
  if (value.when.at == KP_NO_START || value.when.at == KP_NO_END)
    return KP_NO_DAY;
  return kp_moment_day (value.when.at) - (field->type == KP_FIELD_END && value.when.is_date);
}

KpTypedDates
kp_value_get_dates (gconstpointer record, const KpField *field)
{
  KpTypedDates dates = kp_typed_dates (NULL, kp_clock_today ());
  const KpRecord *owner = ((const KpRecord *) record)->owner;
  KpDay follows = KP_NO_DAY;

  if (field->type == KP_FIELD_END)
    follows = kp_value_get_day (record, other_end (record, field));
  if (follows == KP_NO_DAY && owner != NULL && owner->kind == KP_KIND_PATIENT)
    follows = kp_moment_day (((const KpPatient *) owner)->arrival.at);

  if (g_str_equal (field->key, "born"))
    dates.leaning = KP_TYPED_BIRTH_DATE;
  else if (follows != KP_NO_DAY)
    {
      dates.anchor = follows;
      dates.leaning = KP_TYPED_FOLLOWING;
    }
  return dates;
}

const char *
kp_value_name_choice (const KpField *field, int value)
{
  if (g_str_equal (field->key, "sex"))
    return (const char *[]){ NULL, _ ("Female"), _ ("Male") }[value];
  return (const char *[]){ _ ("Wait in between"), _ ("Not on the same day"), _ ("Order in a day"),
                           _ ("Needed first") }[value];
}

char *
kp_value_format (gconstpointer record, const KpField *field)
{
  KpValue value = kp_record_get_field (record, field);
  gboolean at_default =
      !field->required && kp_field_values_equal (field, value, kp_field_get_default (field));

  if (field->type == KP_FIELD_NUMBER)
    {
      if (value.number < field->min || (at_default && value.number == 0))
        return NULL;
      return is_duration (field) ? kp_format_duration_short (value.number)
                                 : g_strdup_printf ("%d", value.number);
    }
  if (at_default)
    return NULL;

  KpTypedDates dates = kp_typed_dates (NULL, 0);
  switch (field->type)
    {
    case KP_FIELD_CHOICE:
      return g_strdup (kp_value_name_choice (field, value.number));
    case KP_FIELD_TIME:
      return kp_format_time (value.number);
    case KP_FIELD_DAY:
      return kp_typed_format_date (value.number, &dates);
    case KP_FIELD_START:
    case KP_FIELD_END:
      return kp_typed_format_when (value.when, &dates, edge_of (field));
    case KP_FIELD_REF:
      return g_strdup (kp_record_get_name (value.record));
    default:
      return g_strdup (value.text);
    }
}

static gboolean
read_value (gconstpointer record, const KpField *field, const char *text, KpValue *value,
            GError **error)
{
  KpTypedDates dates = kp_value_get_dates (record, field);
  switch (field->type)
    {
    case KP_FIELD_NUMBER:
      return (is_duration (field) ? kp_typed_read_duration : kp_typed_read_number) (
          text, field->min, field->max, &value->number, error);
    case KP_FIELD_TIME:
      return kp_typed_read_time (text, edge_of (field), &value->number, error);
    case KP_FIELD_DAY:
      return kp_typed_read_date (text, &dates, &value->number, error);
    case KP_FIELD_START:
    case KP_FIELD_END:
      return kp_typed_read_when (text, &dates, edge_of (field), &value->when, error);
    default:
      value->text = text;
      if (*text == '\0')
        g_set_error_literal (error, KP_TYPED_ERROR, KP_TYPED_ERROR_INVALID, _ ("Enter a name"));
      return *text != '\0';
    }
}

/* People type the start first, and it may well lie beyond the old end, which then moves along. Not
 * so for a patient with appointments, where such an arrival is more likely a slip. */
static gboolean
move_with_end (KpRecord *record, const KpField *field, KpValue start)
{
  const KpField *end_field = other_end (record, field);
  if (end_field == NULL || is_end (field) || !field->required
      || (record->kind == KP_KIND_PATIENT && kp_agenda_of (record).len > 0))
    return FALSE;

  KpValue old = kp_record_get_field (record, field);
  KpValue end = kp_record_get_field (record, end_field);
  if (field->type == KP_FIELD_TIME)
    end.number = MIN (KP_DAY, end.number + start.number - old.number);
  else
    {
      KpMoment days = kp_moment (kp_moment_day (start.when.at) - kp_moment_day (old.when.at), 0);
      end.when.at += end.when.at + days > start.when.at ? days : start.when.at - old.when.at;
    }
  return KP_RECORD_SET (record, NULL, { field->key, start }, { end_field->key, end });
}

gboolean
kp_value_apply (gpointer record, const KpField *field, const char *text, GError **error)
{
  KpValue value = kp_field_get_default (field);
  if ((*text != '\0' || field->required) && !read_value (record, field, text, &value, error))
    return FALSE;

  if (other_end (record, field) != NULL
      && !kp_record_can_set (record, &(KpSetting){ field->key, value }, 1, NULL)
      && move_with_end (record, field, value))
    return TRUE;
  return kp_record_set (record, field->key, value, error);
}
