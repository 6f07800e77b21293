/* What the user has settled about a table. Values are the same in every locale. */

#pragma once

#include <glib.h>

#define KP_ANSWER_SKIP "skip"

/* With the subject, if it has one, and the values. */
typedef enum
{
  KP_TOPIC_ENCODING,     /* a name that iconv knows */
  KP_TOPIC_SEPARATOR,    /* the character */
  KP_TOPIC_SHEET,        /* its name: patients, procedures, rooms, staff or skip */
  KP_TOPIC_COLUMN,       /* its heading or letters: a meaning, a procedure or skip */
  KP_TOPIC_DATE_ORDER,   /* dmy, mdy or ymd */
  KP_TOPIC_EPOCH,        /* 1900 or 1904 */
  KP_TOPIC_STORED_DATES, /* keep or swap */
  KP_TOPIC_PROCEDURE,    /* these four: an unknown name: the name or id that is meant, or skip */
  KP_TOPIC_PROGRAMME,
  KP_TOPIC_ROOM,
  KP_TOPIC_THERAPIST,
  KP_TOPIC_PERSON,   /* a row, such as 7 or March!7: same or different */
  KP_TOPIC_BAD_ROWS, /* skip */
  KP_N_TOPICS
} KpTopic;

typedef struct _KpAnswers KpAnswers;

KpAnswers *kp_answers_new (void);
KpAnswers *kp_answers_copy (const KpAnswers *answers);
void kp_answers_free (KpAnswers *answers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpAnswers, kp_answers_free)

/* Subjects are compared as keys. A NULL @subject answers for all that have no answer of their own,
 * and a NULL @value takes an answer back. */
void kp_answers_set (KpAnswers *answers, KpTopic topic, const char *subject, const char *value);
const char *kp_answers_get (const KpAnswers *answers, KpTopic topic, const char *subject);
