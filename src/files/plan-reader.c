/* From text to records, led by the tables of fields. json-glib decodes one record of the plan's
 * lists at a time, so the tree of a whole plan is never in memory. */

#include "config.h"

#include <glib/gi18n.h>
#include <string.h>

#include "files/plan-text.h"
#include "model/assembly.h"

#define MAX_FIELDS 24
#define MAX_DECODED 65536 /* bytes; a longer record is decoded a value at a time */
#define MAX_QUOTED 60     /* characters of a value that a message repeats */

const char *const kp_weekday_keys[KP_WEEK_DAYS] = {
  "mon", "tue", "wed", "thu", "fri", "sat", "sun"
};

/* A value with the way to it, for messages. */
typedef struct Place
{
  const struct Place *parent;
  const char *key; /* NULL for an element of a list */
  guint index;
  KpSpan text;    /* empty if the key is missing */
  JsonNode *node; /* NULL until it is decoded */
} Place;

typedef struct
{
  KpPlan *plan;
  JsonParser *parser;
  GString *key;
  GCancellable *cancellable;
  const char *fault;
  GError **error;
} Reader;

/* The members of one record. */
typedef struct
{
  const Place *place;
  const KpField *fields;
  KpSpan known[MAX_FIELDS];
} Members;

static void
append_path (GString *message, const Place *place)
{
  if (place->parent == NULL)
    return;
  append_path (message, place->parent);
  if (place->key == NULL)
    g_string_append_printf (message, "[%u]", place->index);
  else
    g_string_append_printf (message, "%s%s", message->len > 0 ? "." : "", place->key);
}

static void
append_quote (GString *message, KpSpan text)
{
  const char *end = text.start;

  for (int n = 0; n < MAX_QUOTED && end < text.end && *end != '\n' && *end != '\r'; n++)
    end = g_utf8_next_char (end);
  g_string_append_len (message, text.start, end - text.start);
  if (end < text.end)
    g_string_append (message, "…");
}

/* The message reads: patients[3].arrival = "2027-02-30": There is no such date. */
static gboolean
fail_with_code (Reader *reader, const Place *place, KpPlanFileError code, const char *reason)
{
  g_autoptr (GString) message = g_string_new (NULL);

  append_path (message, place);
  reader->fault = place->text.start != NULL ? place->text.start : place->parent->text.start;
  if (message->len > 0 && place->text.start != NULL)
    {
      g_string_append (message, " = ");
      append_quote (message, place->text);
    }
  g_set_error (reader->error, KP_PLAN_FILE_ERROR, code, "%s%s%s", message->str,
               message->len > 0 ? ": " : "", reason);
  return FALSE;
}

static gboolean
fail (Reader *reader, const Place *place, const char *reason)
{
  return fail_with_code (reader, place, KP_PLAN_FILE_ERROR_DAMAGED, reason);
}

static gboolean
fail_as_model (Reader *reader, const Place *place, const GError *refusal)
{
  return fail_with_code (reader, place,
                         refusal->code == KP_MODEL_ERROR_LIMIT ? KP_PLAN_FILE_ERROR_LIMIT
                                                               : KP_PLAN_FILE_ERROR_DAMAGED,
                         refusal->message);
}

static gboolean
decode (Reader *reader, Place *place)
{
  g_autoptr (GError) error = NULL;

  if (place->node == NULL)
    place->node = kp_json_decode (reader->parser, place->text, &error);
  return place->node != NULL || fail (reader, place, error->message);
}

static gboolean
is_written_as (const Place *place, const char *text)
{
  return place->text.start != NULL && strncmp (place->text.start, text, strlen (text)) == 0;
}

/* The elements of a list, in text and, if the list is decoded, as nodes. */
typedef struct
{
  KpJsonIter iter;
  Place place;
} Elements;

static gboolean
open_list (Reader *reader, const Place *list, Elements *elements)
{
  if (!is_written_as (list, "["))
    return fail (reader, list, _ ("This must be a list in square brackets."));
  *elements = (Elements){ kp_json_iter (list->text.start), { list, .index = G_MAXUINT } };
  return TRUE;
}

static gboolean
next_element (Elements *elements)
{
  Place *place = &elements->place;
  JsonNode *list = place->parent->node;

  if (!kp_json_iter_next (&elements->iter))
    return FALSE;
  place->index++;
  place->text = elements->iter.value;
  place->node =
      list != NULL ? json_array_get_element (json_node_get_array (list), place->index) : NULL;
  return TRUE;
}

static const char *
read_text (Reader *reader, Place *place)
{
  if (!is_written_as (place, "\""))
    fail (reader, place, _ ("This must be text in quotation marks."));
  else if (!decode (reader, place))
    return NULL;
  else if (JSON_NODE_HOLDS_NULL (place->node))
    fail (reader, place, _ ("This has characters that are not text."));
  else
    return json_node_get_string (place->node);
  return NULL;
}

/* Anything but a whole number that fits is read as one that no field takes. */
static gint64
read_whole_number (Reader *reader, Place *place)
{
  const char *text = place->text.start;

  if (text == NULL || (*text != '-' && !g_ascii_isdigit (*text)))
    return G_MININT;
  if (place->node != NULL && JSON_NODE_HOLDS_VALUE (place->node))
    return json_node_get_int (place->node);

  /* Other programs write 60.0 for 60. */
  char *end;
  gint64 number = g_ascii_strtoll (text, &end, 10);

  if (*end == '.')
    end += 1 + strspn (end + 1, "0");
  return end == place->text.end ? number : G_MININT;
}

/* Returns the position in @words, or -1. */
static int
read_word (Reader *reader, Place *place, const char *const *words, int n_words)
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

  fail (reader, place, reason);
  return -1;
}

static gboolean
read_weekdays (Reader *reader, const Place *place, int *days)
{
  Elements elements;

  if (!open_list (reader, place, &elements))
    return FALSE;
  for (*days = 0; next_element (&elements);)
    {
      int weekday = read_word (reader, &elements.place, kp_weekday_keys, KP_WEEK_DAYS);

      if (weekday < 0)
        return FALSE;
      *days |= 1 << weekday;
    }
  return TRUE;
}

static gpointer
read_reference (Reader *reader, Place *place, KpKind kind)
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
    fail (reader, place, _ (unknown[kind]));
  return target;
}

static gboolean
read_references (Reader *reader, const Place *place, KpRecord *record, const KpField *field)
{
  g_autoptr (GPtrArray) targets = g_ptr_array_new ();
  Elements elements;

  if (!open_list (reader, place, &elements))
    return FALSE;
  while (next_element (&elements))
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
read_textual (Reader *reader, Place *place, KpFieldType type, KpValue *value)
{
  const char *text = read_text (reader, place);

  if (text == NULL)
    return FALSE;
  switch (type)
    {
    case KP_FIELD_TIME:
      return kp_time_parse (text, &value->number)
             || fail (reader, place, _ ("This must be a time of day, written as 09:30."));
    case KP_FIELD_DAY:
      return kp_day_parse (text, &value->number)
             || fail (reader, place, _ ("This must be a date that exists, written as 2027-03-01."));
    case KP_FIELD_MOMENT:
      return kp_moment_parse (text, &value->moment)
             || fail (reader, place,
                      _ ("This must be a date and time that exist, written as 2027-03-01T09:30."));
    case KP_FIELD_START:
    case KP_FIELD_END:
      return kp_when_parse (text, type == KP_FIELD_END, &value->when)
             || fail (reader, place,
                      _ ("This must be a date that exists, written as 2027-03-01 or, with a time, "
                         "as 2027-03-01T09:30."));
    default:
      value->text = text;
      return TRUE;
    }
}

static gboolean
read_value (Reader *reader, Place *place, const KpField *field, KpValue *value)
{
  switch (field->type)
    {
    case KP_FIELD_NUMBER:
      {
        gint64 number = read_whole_number (reader, place);

        value->number = (int) CLAMP (number, G_MININT, G_MAXINT);
        return TRUE;
      }
    case KP_FIELD_FLAG:
      value->number = is_written_as (place, "true");
      return value->number || is_written_as (place, "false")
             || fail (reader, place, _ ("This must be true or false."));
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

static gboolean
read_field (Reader *reader, Place *place, KpRecord *record, const KpField *field)
{
  g_autoptr (GError) refusal = NULL;
  KpValue value = { 0 };

  if (field->type == KP_FIELD_REFS)
    return read_references (reader, place, record, field);
  if (!read_value (reader, place, field, &value))
    return FALSE;
  if (!kp_field_validate (field, value, &refusal))
    return fail_as_model (reader, place, refusal);
  kp_record_store (record, field, value);
  return TRUE;
}

static Place
get_member (const Members *members, const KpField *field)
{
  Place place = { members->place, field->key, .text = members->known[field - members->fields] };

  if (place.text.start != NULL && members->place->node != NULL)
    place.node = json_object_get_member (json_node_get_object (members->place->node), field->key);
  return place;
}

static gboolean
is_header_key (const char *key)
{
  return g_str_equal (key, "format") || g_str_equal (key, "version")
         || g_str_equal (key, KP_LAST_ID_KEY);
}

/* For a key that has no default, other programs write null where we leave it out. */
static gboolean
means_not_set (const KpField *field, KpSpan value)
{
  gboolean has_default = field->type == KP_FIELD_FLAG || field->type == KP_FIELD_LIST
                         || (field->max > 0 && field->fallback >= field->min);

  return *value.start == 'n' && !field->required && !has_default;
}

/* Finds the known members, and stores the others in @record as they are written. */
static void
sort_members (Reader *reader, Members *members, KpRecord *record)
{
  g_autoptr (GString) unknown = NULL;

  for (KpJsonIter iter = kp_json_iter (members->place->text.start); kp_json_iter_next (&iter);)
    {
      kp_json_decode_key (iter.key, reader->key);

      const KpField *field = kp_kind_find_field (record->kind, reader->key->str);

      if (field != NULL)
        {
          g_assert (field - members->fields < MAX_FIELDS);
          if (!means_not_set (field, iter.value))
            members->known[field - members->fields] = iter.value;
        }
      else if (record->kind != KP_KIND_PLAN || !is_header_key (reader->key->str))
        {
          unknown = unknown != NULL ? g_string_append (unknown, ", ") : g_string_new (NULL);
          kp_json_append_tidy (unknown, (KpSpan){ iter.key.start, iter.value.end });
        }
    }
  if (unknown != NULL)
    kp_record_store_unknown (record, unknown->str);
}

static gboolean
is_required (const KpField *field, const KpRecord *record, const KpRecord *owner)
{
  if (field->required || !kp_field_is_id (field))
    return field->required;
  return record->kind != KP_KIND_APPOINTMENT && owner->kind != KP_KIND_PROGRAMME;
}

static gboolean
owns_records (const KpField *field)
{
  return field->type == KP_FIELD_LIST || field->type == KP_FIELD_PART;
}

static gboolean
read_own_fields (Reader *reader, const Members *members, KpRecord *record, const KpRecord *owner)
{
  KP_EACH_FIELD (field, record->kind)
    {
      Place place = get_member (members, field);

      if (place.text.start == NULL && is_required (field, record, owner))
        return fail (reader, &place, _ ("This key is missing."));
      if (place.text.start != NULL && !owns_records (field)
          && !read_field (reader, &place, record, field))
        return FALSE;
    }
  return TRUE;
}

static gboolean read_record (Reader *reader, Place *place, KpRecord *owner, const KpField *field);

static gboolean
read_list (Reader *reader, const Place *place, KpRecord *owner, const KpField *field)
{
  Elements elements;

  if (!open_list (reader, place, &elements))
    return FALSE;
  while (next_element (&elements))
    if (g_cancellable_set_error_if_cancelled (reader->cancellable, reader->error)
        || !read_record (reader, &elements.place, owner, field))
      return FALSE;
  return TRUE;
}

static gboolean
read_owned_records (Reader *reader, const Members *members, KpRecord *record)
{
  KP_EACH_FIELD (field, record->kind)
    if (owns_records (field))
      {
        Place place = get_member (members, field);

        if (place.text.start == NULL)
          continue;
        if (field->type == KP_FIELD_LIST ? !read_list (reader, &place, record, field)
                                         : !read_record (reader, &place, record, field))
          return FALSE;
      }
  return TRUE;
}

static gboolean
read_record (Reader *reader, Place *place, KpRecord *owner, const KpField *field)
{
  if (!is_written_as (place, "{"))
    return fail (reader, place, _ ("This must be a record in curly brackets."));
  if (place->text.end - place->text.start <= MAX_DECODED && !decode (reader, place))
    return FALSE;

  g_autoptr (KpRecord) record = kp_record_new (field->target);
  g_autoptr (GError) refusal = NULL;
  Members members = { place, kp_kind_get_fields (record->kind) };
  const char *key;

  sort_members (reader, &members, record);
  if (!read_own_fields (reader, &members, record, owner))
    return FALSE;

  kp_record_adopt (owner, field, g_object_ref (record));
  if (!kp_record_validate (record, &key, &refusal))
    {
      Place blamed =
          key != NULL ? get_member (&members, kp_kind_find_field (record->kind, key)) : *place;

      return fail_as_model (reader, &blamed, refusal);
    }
  return read_owned_records (reader, &members, record);
}

static gboolean
check_version (Reader *reader, Place *format, Place *version)
{
  if (!is_written_as (format, "\"") || !decode (reader, format)
      || g_strcmp0 (json_node_get_string (format->node), KP_FORMAT_NAME) != 0)
    {
      g_clear_error (reader->error);
      return fail (reader, format, _ ("This is not a Kurplan plan, whose format is \"kurplan\"."));
    }

  gint64 number = read_whole_number (reader, version);

  if (number > KP_PLAN_FILE_VERSION)
    return fail_with_code (reader, version, KP_PLAN_FILE_ERROR_NEWER,
                           _ ("This plan was saved by a newer Kurplan. Update to open it."));
  return number >= 1 || fail (reader, version, _ ("The version must be a whole number from 1."));
}

static gboolean
read_header (Reader *reader, const Place *root)
{
  Place format = { root, "format" }, version = { root, "version" };
  Place last_id = { root, KP_LAST_ID_KEY };
  Place *const wanted[] = { &format, &version, &last_id };

  if (!is_written_as (root, "{"))
    return fail (reader, root,
                 _ ("This is not a Kurplan plan, which begins with a curly bracket."));
  for (KpJsonIter iter = kp_json_iter (root->text.start); kp_json_iter_next (&iter);)
    {
      kp_json_decode_key (iter.key, reader->key);
      for (guint i = 0; i < G_N_ELEMENTS (wanted); i++)
        if (g_str_equal (reader->key->str, wanted[i]->key))
          wanted[i]->text = iter.value;
    }
  if (!check_version (reader, &format, &version))
    return FALSE;

  gint64 last = last_id.text.start != NULL ? read_whole_number (reader, &last_id) : 0;

  if (last < 0)
    return fail (reader, &last_id, _ ("This must be a whole number from 0."));
  kp_plan_reserve_appointment_ids (reader->plan, (guint64) last);
  return TRUE;
}

static gboolean
check_prerequisites (Reader *reader, const Members *members)
{
  g_autoptr (GError) refusal = NULL;
  KpRule *rule;

  if (kp_plan_validate_prerequisites (reader->plan, &rule, &refusal))
    return TRUE;

  Place rules = get_member (members, reader->plan->rules->field);
  Elements elements;

  if (!open_list (reader, &rules, &elements))
    return FALSE;
  for (guint i = 0; i <= rule->record.index; i++)
    next_element (&elements);
  return fail_as_model (reader, &elements.place, refusal);
}

static gboolean
read_plan (Reader *reader, KpSpan text)
{
  KpRecord *record = &reader->plan->record;
  const Place root = { .text = { text.start + strspn (text.start, " \t\r\n"), text.end } };
  Members members = { &root, kp_kind_get_fields (KP_KIND_PLAN) };

  if (!read_header (reader, &root))
    return FALSE;
  sort_members (reader, &members, record);
  return read_own_fields (reader, &members, record, record)
         && read_owned_records (reader, &members, record) && check_prerequisites (reader, &members);
}

KpPlan *
kp_plan_read (KpSpan text, GCancellable *cancellable, const char **fault, GError **error)
{
  if (!kp_json_check (text, fault, error))
    {
      g_autoptr (GString) near = g_string_new (NULL);

      append_quote (near, (KpSpan){ *fault, text.end });
      if (near->len > 0 && **fault != '\n' && **fault != '\r' && **fault != '\0')
        /* Translators: %s is what the file has at the place of a fault; the cause follows. */
        g_prefix_error (error, _ ("at “%s”: "), near->str);
      return NULL;
    }

  g_autoptr (KpPlan) plan = kp_plan_new ();
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GString) key = g_string_new (NULL);
  Reader reader = { plan, parser, key, cancellable, NULL, error };

  if (!read_plan (&reader, text))
    {
      *fault = reader.fault;
      return NULL;
    }
  kp_plan_finish_assembly (plan);
  return g_steal_pointer (&plan);
}
