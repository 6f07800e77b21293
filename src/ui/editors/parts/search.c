#include "ui/editors/parts/search.h"

#include <string.h>

char *
kp_search_fold (const char *text)
{
  if (g_str_is_ascii (text))
    return g_ascii_strdown (text, -1);

  g_autofree char *lower = g_utf8_casefold (text, -1);
  g_autofree char *decomposed = g_utf8_normalize (lower, -1, G_NORMALIZE_ALL);
  GString *folded = g_string_new (NULL);
  for (const char *at = decomposed; *at != '\0'; at = g_utf8_next_char (at))
    if (!g_unichar_ismark (g_utf8_get_char (at)))
      g_string_append_unichar (folded, g_utf8_get_char (at));
  return g_string_free (folded, FALSE);
}

GStrv
kp_search_split (const char *query)
{
  g_autofree char *folded = kp_search_fold (query);
  return g_strsplit_set (g_strstrip (folded), " ,", -1);
}

gboolean
kp_search_matches (const char *folded, GStrv words)
{
  for (; *words != NULL; words++)
    if (strstr (folded, *words) == NULL)
      return FALSE;
  return TRUE;
}

typedef enum
{
  WHOLE_NAME,
  NAME_BEGINS,
  WORD_BEGINS,
  ANYWHERE,
  N_RANKS
} Rank;

static Rank
rank_of (const char *name, const char *query)
{
  const char *at = strstr (name, query);
  if (at == name)
    return g_str_equal (name, query) ? WHOLE_NAME : NAME_BEGINS;
  return at != NULL && at[-1] == ' ' ? WORD_BEGINS : ANYWHERE;
}

GPtrArray *
kp_search_rank (const GPtrArray *items, const char *(*name_of) (gpointer item), const char *query)
{
  g_autofree char *whole = g_strstrip (kp_search_fold (query));
  g_auto (GStrv) words = kp_search_split (query);
  GPtrArray *ranked = g_ptr_array_new ();
  guint ends[N_RANKS] = { 0 };

  for (guint i = 0; i < items->len; i++)
    {
      g_autofree char *name = kp_search_fold (name_of (items->pdata[i]));
      if (!kp_search_matches (name, words))
        continue;
      Rank rank = rank_of (name, whole);
      g_ptr_array_insert (ranked, (int) ends[rank], items->pdata[i]);
      for (; rank < N_RANKS; rank++)
        ends[rank]++;
    }
  return ranked;
}
