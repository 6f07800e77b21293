#include "config.h"

#include <glib/gi18n.h>
#include <string.h>

#include "files/plan-values.h"
#include "model/assembly.h"

#define MAX_QUOTED 60 /* characters of a value that a message repeats */

const char *const kp_weekday_keys[KP_WEEK_DAYS] = {
  "mon", "tue", "wed", "thu", "fri", "sat", "sun"
};

static void
append_path (GString *message, const KpJsonPlace *place)
{
  if (place->parent == NULL)
    return;
  append_path (message, place->parent);
  if (place->key == NULL)
    g_string_append_printf (message, "[%u]", place->index);
  else
    g_string_append_printf (message, "%s%s", message->len > 0 ? "." : "", place->key);
}

void
kp_span_append_quote (GString *message, KpSpan text)
{
  const char *end = text.start;

  for (int n = 0; n < MAX_QUOTED && end < text.end && !g_unichar_iscntrl (g_utf8_get_char (end));
       n++)
    end = g_utf8_next_char (end);
  g_string_append_len (message, text.start, end - text.start);
  if (end > text.start && end < text.end)
    g_string_append (message, "…");
}

gboolean
kp_reader_fail_with_code (KpReader *reader, const KpJsonPlace *place, KpPlanFileError code,
                          const char *reason)
{
  g_autoptr (GString) message = g_string_new (NULL);

  append_path (message, place);
  reader->fault = place->text.start != NULL ? place->text.start : place->parent->text.start;
  if (message->len > 0 && place->text.start != NULL)
    {
      g_string_append (message, " = ");
      kp_span_append_quote (message, place->text);
    }
  g_set_error (reader->error, KP_PLAN_FILE_ERROR, code, "%s%s%s", message->str,
               message->len > 0 ? ": " : "", reason);
  return FALSE;
}

gboolean
kp_reader_fail (KpReader *reader, const KpJsonPlace *place, const char *reason)
{
  return kp_reader_fail_with_code (reader, place, KP_PLAN_FILE_ERROR_DAMAGED, reason);
}

gboolean
kp_reader_fail_as_model (KpReader *reader, const KpJsonPlace *place, const GError *refusal)
{
  return kp_reader_fail_with_code (
      reader, place,
      refusal->code == KP_MODEL_ERROR_LIMIT ? KP_PLAN_FILE_ERROR_LIMIT : KP_PLAN_FILE_ERROR_DAMAGED,
      refusal->message);
}

gboolean
kp_json_place_begins_with (const KpJsonPlace *place, const char *text)
{
  return place->text.start != NULL && strncmp (place->text.start, text, strlen (text)) == 0;
}

gboolean
kp_reader_open_list (KpReader *reader, const KpJsonPlace *list, KpElements *elements)
{
  if (!kp_json_place_begins_with (list, "["))
    return kp_reader_fail (reader, list, _ ("This must be a list in square brackets."));
  *elements = (KpElements){ kp_json_iter (list->text.start), { list, .index = G_MAXUINT } };
  return TRUE;
}

gboolean
kp_elements_next (KpElements *elements)
{
  KpJsonPlace *place = &elements->place;

  if (!kp_json_iter_next (&elements->iter))
    return FALSE;
  place->index++;
  place->text = elements->iter.value;
  return TRUE;
}

static const char *
read_text (KpReader *reader, const KpJsonPlace *place)
{
  if (!kp_json_place_begins_with (place, "\""))
    kp_reader_fail (reader, place, _ ("This must be text in quotation marks."));
  else if (!kp_json_decode_string (place->text, reader->decoded))
    kp_reader_fail (reader, place, _ ("This has characters that are not text."));
  else
    return reader->decoded->str;
  return NULL;
}

gint64
kp_json_place_get_number (const KpJsonPlace *place)
{
  const char *text = place->text.start;

  if (text == NULL || (*text != '-' && !g_ascii_isdigit (*text)))
    return G_MININT;

  /* Other programs write 60.0 for 60. */
  char *end;
  gint64 number = g_ascii_strtoll (text, &end, 10);

  if (*end == '.')
    end += 1 + strspn (end + 1, "0");
  return end == place->text.end ? number : G_MININT;
}

/* Returns the position in @words, or -1. */
static int
read_word (KpReader *reader, const KpJsonPlace *place, const char *const *words, int n_words)
{
  const char *text = read_text (reader, place);

  if (text == NULL)
    return -1;
  for (int i = 0; i < n_words; i++)
    if (g_str_equal (words[i], text))
      return i;

  g_autoptr (GString) all = g_string_new (words[0]);

  for (int i = 1; i < n_words; i++)
    g_string_append_printf (all, ", %s", words[i]);

  g_autofree char *reason = g_strdup_printf (_ ("This must be one of: %s."), all->str);

  kp_reader_fail (reader, place, reason);
  return -1;
}

static gboolean
read_weekdays (KpReader *reader, const KpJsonPlace *place, int *days)
{
  KpElements elements;

  if (!kp_reader_open_list (reader, place, &elements))
    return FALSE;
  for (*days = 0; kp_elements_next (&elements);)
    {
      int weekday = read_word (reader, &elements.place, kp_weekday_keys, KP_WEEK_DAYS);

      if (weekday < 0)
        return FALSE;
      *days |= 1 << weekday;
    }
  return TRUE;
}

static gpointer
read_reference (KpReader *reader, const KpJsonPlace *place, KpKind kind)
{
  static const char *const unknown[KP_N_KINDS] = {
    [KP_KIND_PROCEDURE] = N_ ("No procedure has this id."),
    [KP_KIND_ROOM] = N_ ("No room has this id."),
    [KP_KIND_STAFF] = N_ ("No staff member has this id."),
    [KP_KIND_PRESCRIPTION] = N_ ("No prescription has this id."),
  };
  const char *id = read_text (reader, place);
  gpointer target = id != NULL ? kp_plan_find (reader->plan, kind, id) : NULL;

  if (id != NULL && target == NULL)
    kp_reader_fail (reader, place, _ (unknown[kind]));
  return target;
}

static gboolean
read_references (KpReader *reader, const KpJsonPlace *place, KpRecord *record, const KpField *field)
{
  g_autoptr (GPtrArray) targets = g_ptr_array_new ();
  KpElements elements;

  if (!kp_reader_open_list (reader, place, &elements))
    return FALSE;
  while (kp_elements_next (&elements))
    {
      gpointer target = read_reference (reader, &elements.place, field->target);

      if (target == NULL)
        return FALSE;
      g_ptr_array_add (targets, target);
    }
  kp_record_store (record, field, KP_REFS (targets));
  return TRUE;
}

/* The values that are written as text. */
static gboolean
read_textual (KpReader *reader, const KpJsonPlace *place, KpFieldType type, KpValue *value)
{
  const char *text = read_text (reader, place);

  if (text == NULL)
    return FALSE;
  switch (type)
    {
    case KP_FIELD_TIME:
      return kp_time_parse (text, &value->number)
             || kp_reader_fail (reader, place, _ ("This must be a time of day, written as 09:30."));
    case KP_FIELD_DAY:
      return kp_day_parse (text, &value->number)
             || kp_reader_fail (reader, place,
                                _ ("This must be a date that exists, written as 2027-03-01."));
    case KP_FIELD_MOMENT:
      return kp_moment_parse (text, &value->moment)
             || kp_reader_fail (
                 reader, place,
                 _ ("This must be a date and time that exist, written as 2027-03-01T09:30."));
    case KP_FIELD_START:
    case KP_FIELD_END:
      return kp_when_parse (text, type == KP_FIELD_END, &value->when)
             || kp_reader_fail (
                 reader, place,
                 _ ("This must be a date that exists, written as 2027-03-01 or, with a time, "
                    "as 2027-03-01T09:30."));
    default:
      value->text = text;
      return TRUE;
    }
}

static gboolean
read_value (KpReader *reader, const KpJsonPlace *place, const KpField *field, KpValue *value)
{
  switch (field->type)
    {
    case KP_FIELD_NUMBER:
      {
        gint64 number = kp_json_place_get_number (place);

        value->number = (int) CLAMP (number, G_MININT, G_MAXINT);
        return TRUE;
      }
    case KP_FIELD_FLAG:
      value->number = kp_json_place_begins_with (place, "true");
      return value->number || kp_json_place_begins_with (place, "false")
             || kp_reader_fail (reader, place, _ ("This must be true or false."));
    case KP_FIELD_CHOICE:
      value->number =
          field->min + read_word (reader, place, field->choices, field->max - field->min + 1);
      return value->number >= field->min;
    case KP_FIELD_WEEKDAYS:
      return read_weekdays (reader, place, &value->number);
    case KP_FIELD_REF:
      value->record = read_reference (reader, place, field->target);
      return value->record != NULL;
    default:
      return read_textual (reader, place, field->type, value);
    }
}

gboolean
kp_reader_read_field (KpReader *reader, const KpJsonPlace *place, KpRecord *record,
                      const KpField *field)
{
  g_autoptr (GError) refusal = NULL;
  KpValue value = { 0 };

  if (field->type == KP_FIELD_REFS)
    return read_references (reader, place, record, field);
  if (!read_value (reader, place, field, &value))
    return FALSE;
  if (!kp_field_validate (field, value, &refusal))
    return kp_reader_fail_as_model (reader, place, refusal);
  kp_record_store (record, field, value);
  return TRUE;
}
