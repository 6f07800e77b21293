#include "files/import/answers.h"

#include "files/import/keys.h"

struct _KpAnswers
{
  GHashTable *by_subject[KP_N_TOPICS];
};

/* No subject has this for its key. */
#define ANY "*"

KpAnswers *
kp_answers_new (void)
{
  KpAnswers *answers = g_new (KpAnswers, 1);

  for (KpTopic topic = 0; topic < KP_N_TOPICS; topic++)
    answers->by_subject[topic] = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return answers;
}

static void
copy_answer (gpointer key, gpointer value, gpointer table)
{
  g_hash_table_insert (table, g_strdup (key), g_strdup (value));
}

KpAnswers *
kp_answers_copy (const KpAnswers *answers)
{
  KpAnswers *copy = kp_answers_new ();

  for (KpTopic topic = 0; topic < KP_N_TOPICS; topic++)
    g_hash_table_foreach (answers->by_subject[topic], copy_answer, copy->by_subject[topic]);
  return copy;
}

void
kp_answers_free (KpAnswers *answers)
{
  for (KpTopic topic = 0; topic < KP_N_TOPICS; topic++)
    g_hash_table_unref (answers->by_subject[topic]);
  g_free (answers);
}

/* Row 17 of the sheet "Week 1" is not row 7 of "Week 11". */
static char *
dup_key (KpTopic topic, const char *subject)
{
  if (subject == NULL)
    return g_strdup (ANY);
  return topic == KP_TOPIC_PERSON ? g_strdup (subject) : kp_text_to_key (subject);
}

void
kp_answers_set (KpAnswers *answers, KpTopic topic, const char *subject, const char *value)
{
  g_hash_table_insert (answers->by_subject[topic], dup_key (topic, subject), g_strdup (value));
}

const char *
kp_answers_get (const KpAnswers *answers, KpTopic topic, const char *subject)
{
  if (g_hash_table_size (answers->by_subject[topic]) == 0)
    return NULL;

  g_autofree char *key = dup_key (topic, subject);
  const char *own = g_hash_table_lookup (answers->by_subject[topic], key);

  return own != NULL ? own : g_hash_table_lookup (answers->by_subject[topic], ANY);
}
