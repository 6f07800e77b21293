/* Puts an entry's values into records, and says what that changed. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/import/entry.h"
#include "model/assembly.h"

gboolean
kp_entry_agrees (const KpEntry *entry, KpMeaning meaning, gconstpointer record)
{
  const KpField *field = kp_meaning_get_field (meaning);
  KpValue given = entry->values[meaning], held = kp_record_get_field (record, field);

  if (kp_field_values_equal (field, given, held))
    return TRUE;
  if (kp_field_values_equal (field, held, kp_field_get_default (field)))
    return FALSE;
  if (field->type == KP_FIELD_START && given.when.is_date)
    return kp_moment_day (given.when.at) == kp_moment_day (held.when.at);
  if (field->type == KP_FIELD_END && given.when.is_date)
    return kp_end_day (given.when.at) == kp_end_day (held.when.at);
  if ((KP_MEANING_BIT (meaning) & KP_NAMES) == 0)
    return FALSE;

  g_autofree char *given_key = kp_text_to_key (given.text);
  g_autofree char *held_key = kp_text_to_key (held.text);

  return g_str_equal (given_key, held_key);
}

char *
kp_value_describe (const KpField *field, KpValue value)
{
  gboolean has_default = field->type == KP_FIELD_FLAG
                         || (field->type == KP_FIELD_NUMBER && field->fallback >= field->min);

  if (!has_default && kp_field_values_equal (field, value, kp_field_get_default (field)))
    return g_strdup ("");

  GString *names;

  switch (field->type)
    {
    case KP_FIELD_NUMBER:
      return g_strdup_printf ("%d", value.number);
    case KP_FIELD_FLAG:
      return g_strdup (value.number ? _ ("yes") : _ ("no"));
    case KP_FIELD_CHOICE:
      return g_strdup (value.number == KP_SEX_FEMALE ? _ ("female") : _ ("male"));
    case KP_FIELD_TIME:
      return kp_format_time (value.number);
    case KP_FIELD_DAY:
      return kp_format_day (value.number, KP_DATE_YEAR);
    case KP_FIELD_START:
    case KP_FIELD_END:
      return kp_format_when (value.when, field->type == KP_FIELD_END);
    case KP_FIELD_REFS:
      names = g_string_new (NULL);
      KP_EACH (KpRecord, record, value.records)
        g_string_append_printf (names, "%s%s", names->len > 0 ? C_ ("list", ", ") : "",
                                kp_record_get_name (record));
      return g_string_free (names, FALSE);
    default:
      return g_strdup (value.text);
    }
}

static char *
dup_subject (const KpRecord *record)
{
  if (record->kind != KP_KIND_PRESCRIPTION)
    return g_strdup (kp_record_get_name (record));
  return g_strconcat (kp_record_get_name (record->owner), C_ ("list", ", "),
                      kp_record_get_name (record), NULL);
}

static void
report_added (const KpEntry *entry, KpPass *pass, const KpRecord *record)
{
  g_autofree char *subject = dup_subject (record);
  g_autofree char *detail = NULL;

  if (record->kind == KP_KIND_PATIENT)
    {
      g_autofree char *from = kp_format_when (((const KpPatient *) record)->arrival, FALSE);
      g_autofree char *to = kp_format_when (((const KpPatient *) record)->departure, TRUE);

      detail = g_strdup_printf (": %s – %s", from, to);
    }
  else if (record->kind == KP_KIND_PRESCRIPTION)
    detail = g_strdup_printf (" × %d", ((const KpPrescription *) record)->sessions);
  kp_pass_report (pass, KP_FINDING_ADDED, kp_entry_place (entry, KP_MEANS_NOTHING), "%s%s", subject,
                  detail != NULL ? detail : "");
}

static KpPlace
place_of_refusal (const KpEntry *entry, const KpRecord *record)
{
  return kp_entry_place (entry,
                         record->kind == KP_KIND_PATIENT ? KP_MEANS_DEPARTURE : KP_MEANS_NOTHING);
}

gpointer
kp_entry_add (const KpEntry *entry, KpPass *pass, KpList *list, gpointer draft)
{
  g_autoptr (GError) error = NULL;
  KpRecord *record = draft;
  KpPlace place = place_of_refusal (entry, record);
  KpImport *import = pass->import;

  KP_EACH_MEANING (meaning, entry->given & kp_meanings_of_kind (record->kind))
    kp_record_store (record, kp_meaning_get_field (meaning), entry->values[meaning]);
  if (!kp_list_append (list, record, &error))
    {
      kp_pass_fault (pass, place, "%s", error->message);
      return NULL;
    }

  import->added[record->kind]++;
  if (record->kind == KP_KIND_PRESCRIPTION)
    import->added_sessions += ((KpPrescription *) record)->sessions;
  g_hash_table_add (pass->counted, record);
  if (import->n_findings[KP_FINDING_ADDED] < KP_IMPORT_MAX_LISTED)
    report_added (entry, pass, record);
  else
    import->n_findings[KP_FINDING_ADDED]++;
  return record;
}

void
kp_entry_report_change (const KpEntry *entry, KpPass *pass, gpointer record, KpMeaning meaning,
                        const char *before, const char *after)
{
  g_autofree char *subject = dup_subject (record);

  pass->import->changed[((KpRecord *) record)->kind] += g_hash_table_add (pass->counted, record);
  kp_pass_report (pass, KP_FINDING_CHANGED, kp_entry_place (entry, meaning),
                  /* Translators: whose value changes, which value, the old one and the new one */
                  _ ("%s: %s %s → %s"), subject, kp_meaning_get_label (meaning),
                  *before != '\0' ? kp_pass_quote (pass, before) : "—",
                  *after != '\0' ? kp_pass_quote (pass, after) : "—");
}

gboolean
kp_entry_update (const KpEntry *entry, KpPass *pass, gpointer record, KpMeanings meanings)
{
  KpSetting settings[KP_N_MEANINGS];
  guint n_settings = 0;
  KpMeanings differing = 0;

  KP_EACH_MEANING (meaning,
                   meanings & entry->given & kp_meanings_of_kind (((KpRecord *) record)->kind))
    if (!kp_entry_agrees (entry, meaning, record))
      {
        settings[n_settings++] =
            (KpSetting){ kp_meaning_get_field (meaning)->key, entry->values[meaning] };
        differing |= KP_MEANING_BIT (meaning);
      }
  if (differing == 0)
    return TRUE;

  g_autoptr (GError) error = NULL;

  if (!kp_record_can_set (record, settings, n_settings, &error))
    {
      kp_pass_fault (pass, place_of_refusal (entry, record), "%s", error->message);
      return FALSE;
    }
  KP_EACH_MEANING (meaning, differing)
    {
      const KpField *field = kp_meaning_get_field (meaning);
      g_autofree char *before = kp_value_describe (field, kp_record_get_field (record, field));
      g_autofree char *after = kp_value_describe (field, entry->values[meaning]);

      kp_entry_report_change (entry, pass, record, meaning, before, after);
    }
  return kp_record_set_many (record, settings, n_settings, NULL);
}
