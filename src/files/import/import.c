#include "config.h"

#include <glib/gi18n.h>

#include "files/import/pass.h"
#include "files/import/values.h"
#include "model/clock.h"

typedef struct
{
  const KpPlan *plan;
  GHashTable *names; /* their keys; made when first needed */
} Vocabulary;

static gboolean
is_known (const char *text, gpointer user_data)
{
  Vocabulary *vocabulary = user_data;
  g_autofree char *key = kp_text_to_key (text);
  /* Some code page makes a known word of any byte or two. */
  gboolean is_short = g_utf8_strlen (key, -1) <= 2;

  if (kp_meanings_of_heading (text) != 0)
    return !is_short || g_str_is_ascii (text);
  if (g_hash_table_size (vocabulary->names) == 0)
    {
      const KpPlan *plan = vocabulary->plan;
      const KpList *lists[] = { plan->procedures, plan->programmes, plan->rooms, plan->staff };

      for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
        {
          KP_EACH (KpRecord, record, lists[i])
            g_hash_table_add (vocabulary->names, kp_text_to_key (kp_record_get_name (record)));
        }
    }

  KpRhythm rhythm;

  return !is_short
         && (g_hash_table_contains (vocabulary->names, key) || kp_read_sex (text, &(int){ 0 }, NULL)
             || (!g_ascii_isdigit (*key) && kp_read_rhythm (text, &rhythm, NULL)));
}

KpImport *
kp_import_new (GBytes *bytes, const KpPlan *plan, const KpAnswers *answers,
               GCancellable *cancellable, GError **error)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  const char *separator = kp_answers_get (answers, KP_TOPIC_SEPARATOR, NULL);
  KpTableOptions options = { kp_answers_get (answers, KP_TOPIC_ENCODING, NULL),
                             separator != NULL ? *separator : '\0', is_known,
                             &(Vocabulary){ plan, names } };
  KpTable *table = kp_table_read (bytes, &options, cancellable, error);

  if (table == NULL)
    return NULL;

  KpImport *import = g_new0 (KpImport, 1);

  import->table = table;
  import->answers = kp_answers_copy (answers);
  kp_import_reset (import);
  return import;
}

void
kp_import_free (KpImport *import)
{
  kp_import_clear_findings (import);
  kp_answers_free (import->answers);
  kp_table_free (import->table);
  g_free (import);
}

static void
ask_about_encoding (KpPass *pass)
{
  const GArray *doubtful = pass->import->table->doubtful_encodings;
  const char *answer = kp_answers_get (pass->import->answers, KP_TOPIC_ENCODING, NULL);

  if (doubtful->len == 0)
    return;

  KpQuestion *question = kp_pass_ask (
      pass, KP_TOPIC_ENCODING, NULL, KP_NOWHERE,
      _ ("The file does not say which encoding it is in. Which of these is spelt right?"));

  for (guint i = 0; i < doubtful->len; i++)
    {
      const KpEncoding *encoding = &g_array_index (doubtful, KpEncoding, i);

      kp_question_offer (question, encoding->name, encoding->sample,
                         g_strcmp0 (answer, encoding->name) == 0);
    }
  if (answer != NULL && question->chosen < 0)
    kp_question_offer (question, answer, answer, TRUE);
}

static void
import_sheets (KpPass *pass)
{
  KpImport *import = pass->import;
  g_autoptr (GPtrArray) of_patients = g_ptr_array_new ();
  gboolean has_any = FALSE;

  KP_EACH (KpSheet, sheet, import->table->sheets)
    if (sheet->rows->len > 0)
      g_ptr_array_add (import->layouts, kp_layout_find (pass, sheet));

  for (KpLists lists = 0; lists < KP_LISTS_NOTHING; lists++)
    {
      KP_EACH (KpLayout, layout, import->layouts)
        {
          has_any |= layout->lists == lists;
          if (layout->lists != lists || !kp_layout_assign_columns (pass, layout))
            continue;
          if (lists == KP_LISTS_PATIENTS)
            g_ptr_array_add (of_patients, layout);
          else
            kp_pass_import_house (pass, layout);
        }
    }
  kp_pass_decide_dates (pass);
  kp_pass_import_patients (pass, of_patients);

  if (import->layouts->len == 0)
    kp_pass_report (pass, KP_FINDING_PROBLEM, KP_NOWHERE, _ ("The table is empty."));
  else if (!has_any && import->questions->len == 0)
    kp_pass_report (pass, KP_FINDING_PROBLEM, KP_NOWHERE,
                    _ ("No sheet has the headings of a list of patients, procedures, rooms or "
                       "staff. Compare it with a template, or say what a sheet lists."));
}

gboolean
kp_import_apply (KpImport *import, KpPlan *plan, GCancellable *cancellable)
{
  g_autoptr (GStringChunk) texts = g_string_chunk_new (G_MAXUINT16);
  g_autoptr (GHashTable) asked = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) counted = g_hash_table_new (NULL, NULL);
  KpPass pass = {
    .import = import,
    .plan = plan,
    .cancellable = cancellable,
    .skips_bad_rows = kp_answers_get (import->answers, KP_TOPIC_BAD_ROWS, NULL) != NULL,
    .dates.today = kp_clock_today (),
    .texts = texts,
    .asked = asked,
    .counted = counted,
  };

  kp_import_reset (import);
  kp_plan_begin (plan, _ ("Import"));
  ask_about_encoding (&pass);
  import_sheets (&pass);
  for (KpKind kind = 0; kind < KP_N_KINDS; kind++)
    g_clear_pointer (&pass.names[kind], g_hash_table_unref);

  KP_EACH (KpQuestion, question, import->questions)
    import->n_open_questions += question->chosen < 0;
  return kp_plan_finish (plan, import->n_open_questions == 0
                                   && import->n_findings[KP_FINDING_PROBLEM] == 0
                                   && !g_cancellable_is_cancelled (cancellable));
}
