#include "files/import/keys.h"

#include <string.h>

#define COMPARED_CHARACTERS 48
#define MODIFIER_APOSTROPHE 0x2bc
#define CYRILLIC_I 0x456

char *
kp_text_tidy (const char *text, gboolean keep_lines)
{
  g_autofree char *composed =
      g_str_is_ascii (text) ? NULL : g_utf8_normalize (text, -1, G_NORMALIZE_NFC);
  GString *tidy = g_string_sized_new (strlen (text));
  char gap = '\0';

  for (const char *at = composed != NULL ? composed : text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if (g_unichar_isspace (c) || g_unichar_iscntrl (c))
        gap = keep_lines && (c == '\n' || c == '\r' || gap == '\n') ? '\n' : ' ';
      else if (c != L'\u200b' && c != L'\ufeff' && c != L'\u00ad')
        {
          if (gap != '\0' && tidy->len > 0)
            g_string_append_c (tidy, gap);
          g_string_append_unichar (tidy, c);
          gap = '\0';
        }
    }
  return g_string_free (tidy, FALSE);
}

char *
kp_text_to_key (const char *text)
{
  g_autofree char *folded = NULL;

  if (g_str_is_ascii (text))
    folded = g_ascii_strdown (text, -1);
  else
    {
      g_autofree char *plain = g_utf8_normalize (text, -1, G_NORMALIZE_NFKD);
      g_autofree char *small = g_utf8_casefold (plain, -1);

      folded = g_utf8_normalize (small, -1, G_NORMALIZE_NFC);
    }

  GString *key = g_string_sized_new (strlen (folded));

  for (const char *at = folded; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      /* Ukrainian typed without its keyboard has the Latin i. */
      if ((g_unichar_isalnum (c) && c != MODIFIER_APOSTROPHE) || c == '#' || c == '+')
        g_string_append_unichar (key, c == CYRILLIC_I ? 'i' : c);
    }
  return g_string_free (key, FALSE);
}

gboolean
kp_text_is_blank (const char *text)
{
  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar c = g_utf8_get_char (text);

      if (g_unichar_isalnum (c)
          || (!g_unichar_isspace (c) && g_utf8_strchr ("-–—−./\"”〃\u200b\ufeff", -1, c) == NULL))
        return FALSE;
    }
  return TRUE;
}

gboolean
kp_key_is_among (const char *key, const char *words)
{
  static GMutex lock;
  static GHashTable *keys_by_words;
  g_autoptr (GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new (&lock);

  if (keys_by_words == NULL)
    keys_by_words = g_hash_table_new (NULL, NULL);

  GHashTable *keys = g_hash_table_lookup (keys_by_words, words);

  if (keys == NULL)
    {
      g_auto (GStrv) each = g_strsplit (words, "|", -1);

      keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      for (char **word = each; *word != NULL; word++)
        g_hash_table_add (keys, kp_text_to_key (*word));
      g_hash_table_insert (keys_by_words, (gpointer) words, keys);
    }
  return g_hash_table_contains (keys, key);
}

/* Levenshtein's distance, halved if one holds the other: "massage" is near "back massage". */
int
kp_key_distance (const char *a, const char *b)
{
  int costs[COMPARED_CHARACTERS + 1];
  int rows = 0, columns = (int) MIN (g_utf8_strlen (b, -1), COMPARED_CHARACTERS);

  for (int j = 0; j <= COMPARED_CHARACTERS; j++)
    costs[j] = j;
  for (const char *x = a; *x != '\0' && rows < COMPARED_CHARACTERS; x = g_utf8_next_char (x))
    {
      const char *y = b;
      int diagonal = costs[0];

      costs[0] = ++rows;
      for (int j = 1; j <= columns; j++, y = g_utf8_next_char (y))
        {
          int replacing = diagonal + (g_utf8_get_char (x) != g_utf8_get_char (y));

          diagonal = costs[j];
          costs[j] = MIN (replacing, MIN (costs[j], costs[j - 1]) + 1);
        }
    }

  int distance = 100 * costs[columns] / MAX (1, MAX (rows, columns));

  return strstr (a, b) != NULL || strstr (b, a) != NULL ? distance / 2 : distance;
}
