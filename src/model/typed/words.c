#include "model/typed/words.h"

#include <string.h>

#define MOST_DIGITS 9
#define MARKS ".,:/-+'"

G_DEFINE_QUARK (kp_typed_error, kp_typed_error)

static gboolean
is_letter (gunichar c)
{
  return g_unichar_isalpha (c) || g_unichar_ismark (c);
}

static const char *
take_digits (const char *text, KpWord *word)
{
  for (; g_unichar_isdigit (g_utf8_get_char (text)); text = g_utf8_next_char (text))
    {
      if (++word->digits > MOST_DIGITS)
        return NULL;
      word->number = word->number * 10 + g_unichar_digit_value (g_utf8_get_char (text));
    }
  return text;
}

static const char *
take_letters (const char *text, KpWord *word)
{
  const char *end = text;
  while (is_letter (g_utf8_get_char (end)))
    end = g_utf8_next_char (end);

  g_autofree char *folded = g_utf8_casefold (text, end - text);
  return g_strlcpy (word->letters, folded, KP_WORD_BYTES) < KP_WORD_BYTES ? end : NULL;
}

gboolean
kp_words_split (const char *text, KpWords *words)
{
  *words = (KpWords){ 0 };
  gunichar before = 0;

  while (text != NULL && *text != '\0')
    {
      gunichar c = g_utf8_get_char (text);
      if (g_unichar_isdigit (c) || is_letter (c))
        {
          if (words->count == KP_WORDS_MOST)
            return FALSE;
          KpWord *word = &words->at[words->count++];
          word->before = before;
          before = 0;
          text = is_letter (c) ? take_letters (text, word) : take_digits (text, word);
          continue;
        }

      if (!g_unichar_isspace (c) && g_utf8_strchr (MARKS, -1, c) == NULL)
        return FALSE;
      if (!g_unichar_isspace (c))
        before = c;
      else if (before == 0 && words->count > 0)
        before = ' ';
      text = g_utf8_next_char (text);
    }
  return text != NULL;
}

gboolean
kp_word_begins (const KpWord *word, const char *name)
{
  g_autofree char *folded = g_utf8_casefold (name, -1);
  return word->digits == 0 && word->letters[0] != '\0' && g_str_has_prefix (folded, word->letters);
}

gboolean
kp_typed_refuse (GError **error, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_propagate_error (
      error, g_error_new_valist (KP_TYPED_ERROR, KP_TYPED_ERROR_INVALID, format, arguments));
  va_end (arguments);
  return FALSE;
}
