/* What an import has to say and to ask. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/import/pass.h"

#define QUOTED_CHARACTERS 60

char *
kp_place_describe (KpPlace place)
{
  const char *sheet = place.sheet != NULL ? place.sheet->name : "";
  KpIsoText column = kp_column_letters (MAX (place.column, 0));
  g_autofree char *within = NULL;

  if (place.row >= 0 && place.column >= 0)
    within = g_strdup_printf (_ ("Row %d, column %s"), place.row + 1, column.text);
  else if (place.row >= 0)
    within = g_strdup_printf (_ ("Row %d"), place.row + 1);
  else if (place.column >= 0)
    within = g_strdup_printf (_ ("Column %s"), column.text);

  if (*sheet == '\0')
    return g_strdup (within != NULL ? within : "");
  if (within == NULL)
    return g_strdup_printf (_ ("Sheet “%s”"), sheet);
  /* Translators: a place such as "Row 7, column C", and the name of its sheet */
  return g_strdup_printf (_ ("%s of sheet “%s”"), within, sheet);
}

static void
finding_free (gpointer finding)
{
  g_free (((KpFinding *) finding)->text);
  g_free (finding);
}

static void
question_free (gpointer data)
{
  KpQuestion *question = data;

  g_free (question->subject);
  g_free (question->text);
  g_ptr_array_unref (question->values);
  g_ptr_array_unref (question->labels);
  g_free (question);
}

void
kp_import_clear_findings (KpImport *import)
{
  g_clear_pointer (&import->layouts, g_ptr_array_unref);
  g_clear_pointer (&import->questions, g_ptr_array_unref);
  for (KpFindingType type = 0; type < KP_N_FINDINGS; type++)
    g_clear_pointer (&import->findings[type], g_ptr_array_unref);
  *import = (KpImport){ import->table, import->answers };
}

void
kp_import_reset (KpImport *import)
{
  kp_import_clear_findings (import);
  import->layouts = g_ptr_array_new_with_free_func ((GDestroyNotify) kp_layout_free);
  import->questions = g_ptr_array_new_with_free_func (question_free);
  for (KpFindingType type = 0; type < KP_N_FINDINGS; type++)
    import->findings[type] = g_ptr_array_new_with_free_func (finding_free);
}

G_GNUC_PRINTF (4, 0)
static void
add_finding (KpImport *import, KpFindingType type, KpPlace place, const char *format,
             va_list arguments)
{
  if (++import->n_findings[type] <= KP_IMPORT_MAX_LISTED)
    g_ptr_array_add (import->findings[type],
                     g_memdup2 (&(KpFinding){ place, g_strdup_vprintf (format, arguments) },
                                sizeof (KpFinding)));
}

void
kp_pass_report (KpPass *pass, KpFindingType type, KpPlace place, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  add_finding (pass->import, type, place, format, arguments);
  va_end (arguments);
}

void
kp_pass_fault (KpPass *pass, KpPlace place, const char *format, ...)
{
  va_list arguments;

  pass->import->n_bad_cells++;
  va_start (arguments, format);
  add_finding (pass->import, pass->skips_bad_rows ? KP_FINDING_SKIPPED : KP_FINDING_PROBLEM, place,
               format, arguments);
  va_end (arguments);
}

KpQuestion *
kp_pass_ask (KpPass *pass, KpTopic topic, const char *subject, KpPlace place, const char *format,
             ...)
{
  const char *plain = subject != NULL ? subject : "";
  g_autofree char *key = topic == KP_TOPIC_PERSON ? g_strdup (plain) : kp_text_to_key (plain);
  KpQuestion *question = NULL;
  va_list arguments;

  if (!g_hash_table_add (pass->asked, g_strdup_printf ("%d %s", topic, key)))
    return NULL;

  va_start (arguments, format);
  if (pass->import->questions->len < KP_IMPORT_MAX_QUESTIONS)
    {
      question = g_new (KpQuestion, 1);
      *question = (KpQuestion){ topic,
                                g_strdup (subject),
                                place,
                                g_strdup_vprintf (format, arguments),
                                g_ptr_array_new_with_free_func (g_free),
                                g_ptr_array_new_with_free_func (g_free),
                                -1 };
      g_ptr_array_add (pass->import->questions, question);
    }
  else if (kp_answers_get (pass->import->answers, topic, subject) == NULL)
    add_finding (pass->import, KP_FINDING_PROBLEM, place, format, arguments);
  va_end (arguments);
  return question;
}

void
kp_question_offer (KpQuestion *question, const char *value, const char *label, gboolean is_chosen)
{
  if (question == NULL)
    return;
  if (is_chosen)
    question->chosen = (int) question->values->len;
  g_ptr_array_add (question->values, g_strdup (value));
  g_ptr_array_add (question->labels, g_strdup (label));
}

const char *
kp_pass_quote (KpPass *pass, const char *text)
{
  g_autofree char *tidy = kp_text_tidy (text, FALSE);
  gboolean is_long = g_utf8_strlen (tidy, -1) > QUOTED_CHARACTERS;

  if (is_long)
    *g_utf8_offset_to_pointer (tidy, QUOTED_CHARACTERS) = '\0';

  g_autofree char *quoted = g_strconcat (tidy, is_long ? "…" : "", NULL);

  return g_string_chunk_insert_const (pass->texts, quoted);
}

static void
add_count (GString *list, guint count, const char *words)
{
  g_autofree char *number = g_strdup_printf ("%'u", count);
  g_autoptr (GString) item = g_string_new (words);

  if (count == 0)
    return;
  g_string_replace (item, "%s", number, 1);
  /* Translators: between the items of a list, such as "3 patients, 5 prescriptions" */
  g_string_append_printf (list, "%s%s", list->len > 0 ? C_ ("list", ", ") : "", item->str);
}

char *
kp_import_describe_counts (const KpImport *import, KpFindingType type)
{
  const guint *n = type == KP_FINDING_ADDED ? import->added : import->changed;
  guint sessions = type == KP_FINDING_ADDED ? import->added_sessions : 0;
  GString *list = g_string_new (NULL);

  add_count (list, n[KP_KIND_PROCEDURE],
             ngettext ("%s procedure", "%s procedures", n[KP_KIND_PROCEDURE]));
  add_count (list, n[KP_KIND_ROOM], ngettext ("%s room", "%s rooms", n[KP_KIND_ROOM]));
  add_count (list, n[KP_KIND_STAFF], ngettext ("%s therapist", "%s therapists", n[KP_KIND_STAFF]));
  add_count (list, n[KP_KIND_PATIENT], ngettext ("%s patient", "%s patients", n[KP_KIND_PATIENT]));
  add_count (list, n[KP_KIND_PRESCRIPTION],
             ngettext ("%s prescription", "%s prescriptions", n[KP_KIND_PRESCRIPTION]));
  add_count (list, sessions, ngettext ("%s session", "%s sessions", sessions));
  return g_string_free (list, list->len == 0);
}
