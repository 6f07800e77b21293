#include "draw/names.h"

#include <string.h>

#define SPACES " \t\n"

/* There is always one, which is empty only if @text is blank. */
static GPtrArray *
list_words (const char *text)
{
  GPtrArray *words = g_ptr_array_new_with_free_func (g_free);

  text += strspn (text, SPACES);
  do
    {
      gsize length = strcspn (text, SPACES);

      g_ptr_array_add (words, g_strndup (text, length));
      text += length + strspn (text + length, SPACES);
    }
  while (*text != '\0');
  return words;
}

static gboolean
is_patronymic (const char *word)
{
  static const char *const endings[] = { "ич", "іч", "вна", "чна", "vych", "vich", "vna" };
  g_autofree char *lower = g_utf8_strdown (word, -1);

  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    if (g_str_has_suffix (lower, endings[i]))
      return TRUE;
  return FALSE;
}

/* Surname, given name, patronymic. A surname can end alike, but then follows the patronymic. */
static gboolean
ends_in_patronymic (const GPtrArray *words)
{
  return words->len == 3 && is_patronymic (words->pdata[2]) && !is_patronymic (words->pdata[1]);
}

char *
kp_name_dup_surname (const char *name)
{
  g_autofree char *head = g_strndup (name, 1 + strcspn (name + (*name != '\0'), ",("));
  g_autoptr (GPtrArray) words = list_words (head);
  guint at = ends_in_patronymic (words) ? 0 : words->len - 1;

  while (at > 0 && g_str_has_suffix (words->pdata[at], "."))
    at--;
  return g_ptr_array_steal_index (words, at);
}

char *
kp_name_dup_monogram (const char *name)
{
  g_autoptr (GPtrArray) words = list_words (name);
  guint last = words->len - 1 - ends_in_patronymic (words);
  GString *monogram = g_string_new (NULL);

  for (guint i = 0; i <= last; i++)
    for (const char *at = words->pdata[i]; *at != '\0'; at = g_utf8_next_char (at))
      {
        gunichar letter = g_utf8_get_char (at);
        gboolean leads = monogram->len == 0 || (i == last && at == words->pdata[i]);

        if (g_unichar_isdigit (letter) || (leads && g_unichar_isalpha (letter)))
          g_string_append_unichar (monogram, g_unichar_toupper (letter));
      }
  return g_string_free (monogram, FALSE);
}

char *
kp_name_dup_initials (const char *name)
{
  GString *initials = g_string_new (NULL);
  const char *separator = ""; /* to put before the next initial; NULL within a word */

  for (const char *at = name; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      if (g_unichar_isspace (character) || character == ',' || character == '.')
        separator = " ";
      else if (character == '-' && separator == NULL)
        separator = "-";
      else if (separator != NULL && g_unichar_isalnum (character))
        {
          const char *end = g_utf8_next_char (at);

          while (g_unichar_ismark (g_utf8_get_char (end)))
            end = g_utf8_next_char (end);
          g_string_append_printf (initials, "%s%.*s.", initials->len > 0 ? separator : "",
                                  (int) (end - at), at);
          separator = NULL;
        }
    }
  return g_string_free (initials, FALSE);
}
