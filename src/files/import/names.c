/* Finds procedures, rooms, staff and programmes by the names in a table. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/import/pass.h"

#define MOST_OFFERED 200

/* Questions after these many offer no names, since each must be measured against every record. */
#define MOST_RANKINGS 100

static const KpList *
list_of (const KpPlan *plan, KpKind kind)
{
  return kind == KP_KIND_PROCEDURE ? plan->procedures
         : kind == KP_KIND_ROOM    ? plan->rooms
         : kind == KP_KIND_STAFF   ? plan->staff
                                   : plan->programmes;
}

/* A key that several records share leads to NULL. Each is also entered as it is spelt, after a
 * space, which no key has. */
static void
enter (GHashTable *names, KpRecord *record)
{
  g_autofree char *tidy = kp_text_tidy (kp_record_get_name (record), FALSE);
  char *keys[] = { kp_text_to_key (tidy), g_strconcat (" ", tidy, NULL) };

  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    g_hash_table_insert (names, keys[i], g_hash_table_contains (names, keys[i]) ? NULL : record);
}

static GHashTable *
get_names (KpPass *pass, KpKind kind)
{
  if (pass->names[kind] == NULL)
    {
      pass->names[kind] = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      KP_EACH (KpRecord, record, list_of (pass->plan, kind))
        enter (pass->names[kind], record);
    }
  return pass->names[kind];
}

void
kp_pass_add_name (KpPass *pass, KpRecord *record)
{
  if (pass->names[record->kind] != NULL)
    enter (pass->names[record->kind], record);
}

gboolean
kp_pass_is_name_shared (KpPass *pass, KpKind kind, const char *name)
{
  g_autofree char *key = kp_text_to_key (name);
  gpointer record;

  return g_hash_table_lookup_extended (get_names (pass, kind), key, NULL, &record)
         && record == NULL;
}

gpointer
kp_pass_find (KpPass *pass, KpKind kind, const char *name)
{
  g_autofree char *tidy = kp_text_tidy (name, FALSE);
  g_autofree char *spelt = g_strconcat (" ", tidy, NULL);
  g_autofree char *key = kp_text_to_key (tidy);
  gpointer record = g_hash_table_lookup (get_names (pass, kind), spelt);

  if (record == NULL && *key != '\0')
    record = g_hash_table_lookup (get_names (pass, kind), key);
  return record != NULL ? record : kp_plan_find (pass->plan, kind, tidy);
}

typedef struct
{
  int distance;
  const KpRecord *record;
} Match;

static int
compare_matches (gconstpointer a, gconstpointer b)
{
  return ((const Match *) a)->distance - ((const Match *) b)->distance;
}

static void
offer (KpPass *pass, KpQuestion *question, const KpRecord *record, gboolean is_chosen)
{
  const char *name = kp_record_get_name (record);
  gboolean is_clear = kp_pass_find (pass, record->kind, name) == record;

  kp_question_offer (question, is_clear ? name : record->id, name, is_chosen);
}

void
kp_pass_offer_names (KpPass *pass, KpQuestion *question, KpKind kind, const char *name,
                     gconstpointer chosen)
{
  if (question == NULL)
    return;

  g_autofree char *key = kp_text_to_key (kp_pass_quote (pass, name));
  g_autoptr (GArray) matches = g_array_new (FALSE, FALSE, sizeof (Match));
  const char *answer = kp_answers_get (pass->import->answers, question->topic, question->subject);

  if (pass->import->questions->len <= MOST_RANKINGS)
    {
      KP_EACH (KpRecord, record, list_of (pass->plan, kind))
        {
          g_autofree char *other = kp_text_to_key (kp_record_get_name (record));

          g_array_append_vals (matches, &(Match){ kp_key_distance (key, other), record }, 1);
        }
    }
  g_array_sort (matches, compare_matches);
  for (guint i = 0; i < MIN (matches->len, MOST_OFFERED); i++)
    offer (pass, question, g_array_index (matches, Match, i).record,
           g_array_index (matches, Match, i).record == chosen);
  if (chosen != NULL && question->chosen < 0)
    offer (pass, question, chosen, TRUE);
  kp_question_offer (question, KP_ANSWER_SKIP, _ ("Leave out"),
                     chosen == NULL && g_strcmp0 (answer, KP_ANSWER_SKIP) == 0);
}

static KpQuestion *
ask (KpPass *pass, KpKind kind, KpTopic topic, const char *name, KpPlace place)
{
  const char *shown = kp_pass_quote (pass, name);

  if (kp_pass_is_name_shared (pass, kind, name))
    return kp_pass_ask (pass, topic, name, place,
                        _ ("The plan has several called “%s”. Which is meant?"), shown);
  if (kind == KP_KIND_PROCEDURE)
    return kp_pass_ask (pass, topic, name, place,
                        _ ("The plan has no procedure “%s”. Which is meant?"), shown);
  if (kind == KP_KIND_PROGRAMME)
    return kp_pass_ask (pass, topic, name, place,
                        _ ("The plan has no programme “%s”. Which is meant?"), shown);
  if (kind == KP_KIND_ROOM)
    return kp_pass_ask (pass, topic, name, place, _ ("The plan has no room “%s”. Which is meant?"),
                        shown);
  return kp_pass_ask (pass, topic, name, place, _ ("The plan has no therapist “%s”. Who is meant?"),
                      shown);
}

static gpointer
resolve_one (KpPass *pass, KpKind kind, const char *text, KpPlace place)
{
  gpointer record = kp_pass_find (pass, kind, text);

  if (record != NULL)
    return record;

  g_autofree char *name = kp_text_tidy (text, FALSE);
  KpTopic topic = kind == KP_KIND_PROCEDURE ? KP_TOPIC_PROCEDURE
                  : kind == KP_KIND_ROOM    ? KP_TOPIC_ROOM
                  : kind == KP_KIND_STAFF   ? KP_TOPIC_THERAPIST
                                            : KP_TOPIC_PROGRAMME;
  const char *answer = kp_answers_get (pass->import->answers, topic, name);

  if (g_strcmp0 (answer, KP_ANSWER_SKIP) == 0)
    kp_pass_report (pass, KP_FINDING_SKIPPED, place, _ ("“%s” is left out, as you chose."),
                    kp_pass_quote (pass, name));
  else if (answer != NULL)
    record = kp_pass_find (pass, kind, answer);

  KpQuestion *question = ask (pass, kind, topic, name, place);

  kp_pass_offer_names (pass, question, kind, name, record);
  /* Past the limit on questions, nothing else would tell of an answer that names nothing. */
  if (record == NULL && answer != NULL && !g_str_equal (answer, KP_ANSWER_SKIP)
      && pass->import->questions->len == KP_IMPORT_MAX_QUESTIONS)
    kp_pass_fault (pass, place, _ ("“%s” is not in the plan."), kp_pass_quote (pass, answer));
  return record;
}

/* A name may have a comma of its own, so a cell is a list only if it is no name, and one of its
 * parts is. Semicolons and lines part it before commas do. */
static GStrv
split_names (KpPass *pass, KpKind kind, const char *text)
{
  if (kp_pass_find (pass, kind, text) == NULL)
    {
      gboolean is_plain_list = strpbrk (text, ";\n") != NULL;
      g_auto (GStrv) parts = g_strsplit_set (text, is_plain_list ? ";\n" : ",", -1);

      for (char **part = parts; *part != NULL; part++)
        if (*(*part) != '\0' && kp_pass_find (pass, kind, *part) != NULL)
          return g_steal_pointer (&parts);
    }
  return g_strdupv ((char *[]){ (char *) text, NULL });
}

GPtrArray *
kp_pass_resolve (KpPass *pass, KpKind kind, const char *text, KpPlace place, gboolean *is_whole)
{
  g_auto (GStrv) names = split_names (pass, kind, text);
  GPtrArray *records = g_ptr_array_new ();

  *is_whole = TRUE;
  for (char **name = names; *name != NULL; name++)
    if (!kp_text_is_blank (*name))
      {
        gpointer record = resolve_one (pass, kind, *name, place);

        if (record == NULL)
          *is_whole = FALSE;
        else if (!g_ptr_array_find (records, record, NULL))
          g_ptr_array_add (records, record);
      }
  return records;
}
