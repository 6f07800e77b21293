/* From records to text, one record a line, so that a plan reads and compares well. What is at its
 * default is left out. json-glib encodes the strings; it can neither lay a file out like this nor
 * pass unknown keys through unaltered. */

#include <json-glib/json-glib.h>

#include "files/plan-text.h"
#include "model/assembly.h"

typedef struct
{
  GString *out;
  JsonGenerator *generator;
} Writer;

static gboolean
needs_escapes (const char *text)
{
  for (; *text != '\0'; text++)
    if ((guchar) *text < ' ' || *text == '"' || *text == '\\')
      return TRUE;
  return FALSE;
}

static void
write_text (Writer *writer, const char *text)
{
  g_string_append_c (writer->out, '"');
  if (needs_escapes (text))
    {
      g_autoptr (JsonNode) node = json_node_init_string (json_node_alloc (), text);
      g_autoptr (GString) encoded = g_string_new (NULL);

      json_generator_set_root (writer->generator, node);
      json_generator_to_gstring (writer->generator, encoded);
      /* json-glib 1.6 leaves this one control character bare. */
      g_string_replace (encoded, "\x1f", "\\u001f", 0);
      g_string_append_len (writer->out, encoded->str + 1, (gssize) encoded->len - 2);
    }
  else
    g_string_append (writer->out, text);
  g_string_append_c (writer->out, '"');
}

/* Writes @separator, except before the first item. */
static void
separate (Writer *writer, const char *separator)
{
  char last = writer->out->str[writer->out->len - 1];

  if (last != '[' && last != '{')
    g_string_append (writer->out, separator);
}

static void write_record (Writer *writer, const KpRecord *record);

static void
write_list (Writer *writer, const KpField *field, KpValue value)
{
  g_string_append_c (writer->out, '[');
  if (field->type == KP_FIELD_WEEKDAYS)
    {
      for (int weekday = 0; weekday < KP_WEEK_DAYS; weekday++)
        if (value.number & (1 << weekday))
          {
            separate (writer, ", ");
            write_text (writer, kp_weekday_keys[weekday]);
          }
    }
  else if (field->type == KP_FIELD_REFS)
    {
      KP_EACH (KpRecord, target, value.records)
        {
          separate (writer, ", ");
          write_text (writer, target->id);
        }
    }
  else
    {
      const KpList *list = value.record;
      gboolean own_lines = list->owner->kind == KP_KIND_PLAN && list->len > 0;

      KP_EACH (KpRecord, item, list)
        {
          separate (writer, own_lines ? "," : ", ");
          g_string_append (writer->out, own_lines ? "\n    " : "");
          write_record (writer, item);
        }
      g_string_append (writer->out, own_lines ? "\n  " : "");
    }
  g_string_append_c (writer->out, ']');
}

static void
write_value (Writer *writer, const KpField *field, KpValue value)
{
  switch (field->type)
    {
    case KP_FIELD_TEXT:
    case KP_FIELD_COLOR:
      write_text (writer, value.text);
      break;
    case KP_FIELD_NUMBER:
      g_string_append_printf (writer->out, "%d", value.number);
      break;
    case KP_FIELD_FLAG:
      g_string_append (writer->out, value.number ? "true" : "false");
      break;
    case KP_FIELD_CHOICE:
      write_text (writer, field->choices[value.number - field->min]);
      break;
    case KP_FIELD_TIME:
      write_text (writer, kp_time_to_iso (value.number).text);
      break;
    case KP_FIELD_DAY:
      write_text (writer, kp_day_to_iso (value.number).text);
      break;
    case KP_FIELD_MOMENT:
      write_text (writer, kp_moment_to_iso (value.moment).text);
      break;
    case KP_FIELD_START:
    case KP_FIELD_END:
      write_text (writer, kp_when_to_iso (value.when, field->type == KP_FIELD_END).text);
      break;
    case KP_FIELD_REF:
      write_text (writer, ((KpRecord *) value.record)->id);
      break;
    case KP_FIELD_PART:
      write_record (writer, value.record);
      break;
    default:
      write_list (writer, field, value);
      break;
    }
}

static gboolean
can_be_left_out (const KpField *field, KpValue value)
{
  if (field->required)
    return FALSE;
  if (field->type == KP_FIELD_LIST)
    return ((KpList *) value.record)->len == 0;
  return kp_field_values_equal (field, value, kp_field_get_default (field));
}

static void
write_members (Writer *writer, const KpRecord *record, const char *separator)
{
  KP_EACH_FIELD (field, record->kind)
    {
      KpValue value = kp_record_get_field (record, field);

      if (can_be_left_out (field, value))
        continue;
      separate (writer, separator);
      write_text (writer, field->key);
      g_string_append (writer->out, ": ");
      write_value (writer, field, value);
    }
  if (record->unknown != NULL)
    {
      separate (writer, separator);
      g_string_append (writer->out, record->unknown);
    }
}

static void
write_record (Writer *writer, const KpRecord *record)
{
  g_string_append_c (writer->out, '{');
  write_members (writer, record, ", ");
  g_string_append_c (writer->out, '}');
}

GBytes *
kp_plan_to_bytes (const KpPlan *plan)
{
  g_autoptr (JsonGenerator) generator = json_generator_new ();
  Writer writer = { g_string_new (NULL), generator };
  guint64 last_id = kp_plan_get_last_appointment_id (plan);

  g_string_append_printf (writer.out, "{\n  \"format\": \"%s\",\n  \"version\": %d", KP_FORMAT_NAME,
                          KP_PLAN_FILE_VERSION);
  if (last_id > 0)
    g_string_append_printf (writer.out, ",\n  \"%s\": %" G_GUINT64_FORMAT, KP_LAST_ID_KEY, last_id);
  write_members (&writer, &plan->record, ",\n  ");
  g_string_append (writer.out, "\n}\n");
  return g_string_free_to_bytes (writer.out);
}
