/* Typed text cut into runs of digits and runs of letters, for the readers of this folder. */

#pragma once

#include "model/typed/typed.h"

G_BEGIN_DECLS

enum
{
  KP_WORDS_MOST = 8,
  KP_WORD_BYTES = 48,
};

typedef struct
{
  int digits; /* 0 for a run of letters */
  int number;
  char letters[KP_WORD_BYTES]; /* case-folded */
  gunichar before;             /* the last mark since the word before, or ' ', or 0 */
} KpWord;

typedef struct
{
  KpWord at[KP_WORDS_MOST];
  int count;
} KpWords;

/* FALSE when the text is longer than any value could be, or has a mark that none uses. */
gboolean kp_words_split (const char *text, KpWords *words);

/* Whether the word is the beginning of `name`, whatever the case. */
gboolean kp_word_begins (const KpWord *word, const char *name);

/* Sets `error` and returns FALSE. */
gboolean kp_typed_refuse (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

G_END_DECLS
