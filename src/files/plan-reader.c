/* From text to records, led by the tables of fields. No tree of the JSON is ever built. */

#include "config.h"

#include <glib/gi18n.h>
#include <string.h>

#include "files/plan-values.h"
#include "model/assembly.h"

#define MAX_FIELDS 24

/* The members of one record. */
typedef struct
{
  const KpJsonPlace *place;
  const KpField *fields;
  KpSpan known[MAX_FIELDS];
} Members;

/* The plan's members that are no fields. */
typedef struct
{
  KpJsonPlace format, version, last_id;
} Header;

static KpJsonPlace
get_member (const Members *members, const KpField *field)
{
  return (KpJsonPlace){ members->place, field->key,
                        .text = members->known[field - members->fields] };
}

static gboolean
take_header (Header *header, const char *key, KpSpan value)
{
  KpJsonPlace *const places[] = { &header->format, &header->version, &header->last_id };

  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    if (g_str_equal (key, places[i]->key))
      {
        places[i]->text = value;
        return TRUE;
      }
  return FALSE;
}

/* For a key that has no default, other programs write null where we leave it out. */
static gboolean
means_not_set (const KpField *field, KpSpan value)
{
  gboolean has_default = field->type == KP_FIELD_FLAG || field->type == KP_FIELD_LIST
                         || (field->max > 0 && field->fallback >= field->min);

  return *value.start == 'n' && !field->required && !has_default;
}

/* Finds the known members, and stores the others in @record as they are written. Only the plan has
 * a @header. */
static void
sort_members (KpReader *reader, Members *members, KpRecord *record, Header *header)
{
  g_autoptr (GString) unknown = NULL;

  for (KpJsonIter iter = kp_json_iter (members->place->text.start); kp_json_iter_next (&iter);)
    {
      kp_json_decode_string (iter.key, reader->decoded);

      const KpField *field = kp_kind_find_field (record->kind, reader->decoded->str);

      if (field != NULL)
        {
          g_assert (field - members->fields < MAX_FIELDS);
          if (!means_not_set (field, iter.value))
            members->known[field - members->fields] = iter.value;
        }
      else if (header == NULL || !take_header (header, reader->decoded->str, iter.value))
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
read_own_fields (KpReader *reader, const Members *members, KpRecord *record, const KpRecord *owner)
{
  KP_EACH_FIELD (field, record->kind)
    {
      KpJsonPlace place = get_member (members, field);

      if (place.text.start == NULL && is_required (field, record, owner))
        return kp_reader_fail (reader, &place, _ ("This key is missing."));
      if (place.text.start != NULL && !owns_records (field)
          && !kp_reader_read_field (reader, &place, record, field))
        return FALSE;
    }
  return TRUE;
}

static gboolean read_record (KpReader *reader, const KpJsonPlace *place, KpRecord *owner,
                             const KpField *field);

static gboolean
read_list (KpReader *reader, const KpJsonPlace *place, KpRecord *owner, const KpField *field)
{
  KpElements elements;

  if (!kp_reader_open_list (reader, place, &elements))
    return FALSE;
  while (kp_elements_next (&elements))
    if (g_cancellable_set_error_if_cancelled (reader->cancellable, reader->error)
        || !read_record (reader, &elements.place, owner, field))
      return FALSE;
  return TRUE;
}

static gboolean
read_owned_records (KpReader *reader, const Members *members, KpRecord *record)
{
  KP_EACH_FIELD (field, record->kind)
    if (owns_records (field))
      {
        KpJsonPlace place = get_member (members, field);

        if (place.text.start == NULL)
          continue;
        if (field->type == KP_FIELD_LIST ? !read_list (reader, &place, record, field)
                                         : !read_record (reader, &place, record, field))
          return FALSE;
      }
  return TRUE;
}

static gboolean
read_record (KpReader *reader, const KpJsonPlace *place, KpRecord *owner, const KpField *field)
{
  if (!kp_json_place_begins_with (place, "{"))
    return kp_reader_fail (reader, place, _ ("This must be a record in curly brackets."));

  g_autoptr (KpRecord) record = kp_record_new (field->target);
  g_autoptr (GError) refusal = NULL;
  Members members = { place, kp_kind_get_fields (record->kind) };
  const char *key;

  sort_members (reader, &members, record, NULL);
  if (!read_own_fields (reader, &members, record, owner))
    return FALSE;

  kp_record_adopt (owner, field, g_object_ref (record));
  if (!kp_record_validate (record, &key, &refusal))
    {
      KpJsonPlace blamed =
          key != NULL ? get_member (&members, kp_kind_find_field (record->kind, key)) : *place;

      return kp_reader_fail_as_model (reader, &blamed, refusal);
    }
  return read_owned_records (reader, &members, record);
}

static gboolean
check_version (KpReader *reader, const KpJsonPlace *format, const KpJsonPlace *version)
{
  if (!kp_json_place_begins_with (format, "\"")
      || !kp_json_decode_string (format->text, reader->decoded)
      || !g_str_equal (reader->decoded->str, KP_FORMAT_NAME))
    return kp_reader_fail (reader, format,
                           _ ("This is not a Kurplan plan, whose format is \"kurplan\"."));

  gint64 number = kp_json_place_get_number (version);

  if (number > KP_PLAN_FILE_VERSION)
    return kp_reader_fail_with_code (
        reader, version, KP_PLAN_FILE_ERROR_NEWER,
        _ ("This plan was saved by a newer Kurplan. Update to open it."));
  return number >= 1
         || kp_reader_fail (reader, version, _ ("The version must be a whole number from 1."));
}

static gboolean
read_header (KpReader *reader, const Header *header)
{
  if (!check_version (reader, &header->format, &header->version))
    return FALSE;

  gint64 last =
      header->last_id.text.start != NULL ? kp_json_place_get_number (&header->last_id) : 0;

  if (last < 0)
    return kp_reader_fail (reader, &header->last_id, _ ("This must be a whole number from 0."));
  kp_plan_reserve_appointment_ids (reader->plan, (guint64) last);
  return TRUE;
}

static gboolean
check_prerequisites (KpReader *reader, const Members *members)
{
  g_autoptr (GError) refusal = NULL;
  KpRule *rule;

  if (kp_plan_validate_prerequisites (reader->plan, &rule, &refusal))
    return TRUE;

  KpJsonPlace rules = get_member (members, reader->plan->rules->field);
  KpElements elements;

  if (!kp_reader_open_list (reader, &rules, &elements))
    return FALSE;
  for (guint i = 0; i <= rule->record.index; i++)
    kp_elements_next (&elements);
  return kp_reader_fail_as_model (reader, &elements.place, refusal);
}

static gboolean
read_plan (KpReader *reader, KpSpan text)
{
  KpRecord *record = &reader->plan->record;
  const KpJsonPlace root = { .text = { text.start + strspn (text.start, " \t\r\n"), text.end } };
  Members members = { &root, kp_kind_get_fields (KP_KIND_PLAN) };
  Header header = { { &root, "format" }, { &root, "version" }, { &root, KP_LAST_ID_KEY } };

  if (!kp_json_place_begins_with (&root, "{"))
    return kp_reader_fail (reader, &root,
                           _ ("This is not a Kurplan plan, which begins with a curly bracket."));
  sort_members (reader, &members, record, &header);
  return read_header (reader, &header) && read_own_fields (reader, &members, record, record)
         && read_owned_records (reader, &members, record) && check_prerequisites (reader, &members);
}

KpPlan *
kp_plan_read (KpSpan text, GCancellable *cancellable, const char **fault, GError **error)
{
  if (!kp_json_check (text, fault, error))
    {
      g_autoptr (GString) near = g_string_new (NULL);

      kp_span_append_quote (near, (KpSpan){ *fault, text.end });
      if (near->len > 0)
        /* Translators: %s is what the file has at the place of a fault; the cause follows. */
        g_prefix_error (error, _ ("at “%s”: "), near->str);
      return NULL;
    }

  g_autoptr (KpPlan) plan = kp_plan_new ();
  g_autoptr (GString) decoded = g_string_new (NULL);
  KpReader reader = { plan, decoded, cancellable, NULL, error };

  if (!read_plan (&reader, text))
    {
      *fault = reader.fault;
      return NULL;
    }
  kp_plan_finish_assembly (plan);
  return g_steal_pointer (&plan);
}
