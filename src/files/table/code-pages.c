/* A code page does not show itself, so each is tried: it is judged first by the known words that it
 * yields, then by the words that no language would spell so. Unless that clearly leaves one, the
 * choice is the user's. */

#include <uchardet.h>

#include "files/table/readers.h"

#define HIGH 0x80
#define HINTING_BYTES 65536
#define MOST_PIECES 2000
#define MOST_PIECE_BYTES 200
#define SHOWN_CHARACTERS 32
#define PIECE_ENDS ",;|\t\"\r\n"
#define SIGNS_IN_WORDS "\u00a0’´–—"
#define USUAL_SIGNS SIGNS_IN_WORDS "°‘‚“”„«»…№€£§µ×±¼½¾²·•©®™‰"
#define ACCENTS_IN_A_ROW 4

/* A slip of the finger makes an odd word too, so a code page is ruled out only by several. One is
 * enough in favour of the commonest, if that reads nothing but letters. */
#define TELLING_ODD_CELLS 3
#define COMMONEST "windows-1252"

static const char *const code_pages[] = {
  COMMONEST,      "windows-1250", "windows-1251", "iso-8859-2", "iso-8859-5", "koi8-u",
  "cp850",        "cp852",        "cp866",        "cp1125",     "macintosh",  "mac-centraleurope",
  "mac-cyrillic",
};

typedef struct
{
  const char *name;
  gunichar characters[HIGH]; /* for those bytes from HIGH that the file has */
  int known, odd;
} Candidate;

/* The distinct cells that have a byte outside ASCII. Each such byte is in at least one. */
static GPtrArray *
collect_pieces (const char *data, gsize size, gboolean used[HIGH])
{
  GPtrArray *pieces = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  gboolean wanted = FALSE;

  for (gsize start = 0, at = 0; at <= size; at++)
    if (at < size && (guchar) data[at] >= HIGH)
      {
        wanted |= pieces->len < MOST_PIECES || !used[(guchar) data[at] - HIGH];
        used[(guchar) data[at] - HIGH] = TRUE;
      }
    else if (at == size || strchr (PIECE_ENDS, data[at]) != NULL)
      {
        g_autofree char *piece =
            wanted ? g_strndup (data + start, MIN (at - start, MOST_PIECE_BYTES)) : NULL;

        if (piece != NULL && !g_hash_table_contains (seen, piece))
          {
            g_hash_table_add (seen, piece);
            g_ptr_array_add (pieces, g_steal_pointer (&piece));
          }
        wanted = FALSE;
        start = at + 1;
      }
  return pieces;
}

/* FALSE if the file has a byte that is no printable character in this code page. */
static gboolean
map_bytes (Candidate *candidate, const gboolean used[HIGH])
{
  char bytes[HIGH];
  gssize n_bytes = 0;

  for (int i = 0; i < HIGH; i++)
    if (used[i])
      bytes[n_bytes++] = (char) (HIGH + i);

  g_autofree char *text = g_convert (bytes, n_bytes, "UTF-8", candidate->name, NULL, NULL, NULL);

  if (text == NULL || g_utf8_strlen (text, -1) != n_bytes)
    return FALSE;
  for (const char *byte = bytes, *at = text; *at != '\0'; byte++, at = g_utf8_next_char (at))
    {
      if (g_unichar_iscntrl (g_utf8_get_char (at)))
        return FALSE;
      candidate->characters[(guchar) *byte - HIGH] = g_utf8_get_char (at);
    }
  return TRUE;
}

static char *
decode_piece (const Candidate *candidate, const char *piece)
{
  GString *text = g_string_new (NULL);

  for (const guchar *at = (const guchar *) piece; *at != '\0'; at++)
    g_string_append_unichar (text, *at < HIGH ? *at : candidate->characters[*at - HIGH]);
  return g_string_free (text, FALSE);
}

/* A rare sign, two alphabets side by side, a capital inside a word of small letters, or a run of
 * accented letters, which is how Cyrillic looks in a Latin code page. */
static gboolean
is_odd (const char *text)
{
  gunichar before = ' ';
  int accents = 0;

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);
      gunichar after = g_utf8_get_char (g_utf8_next_char (at));
      gboolean in_word = g_unichar_isalpha (before) && g_unichar_isalpha (after);
      gboolean joined =
          (c >= HIGH || before >= HIGH) && g_unichar_isalpha (before) && g_unichar_isalpha (c);

      accents = c >= HIGH && g_unichar_get_script (c) == G_UNICODE_SCRIPT_LATIN ? accents + 1 : 0;
      if (accents == ACCENTS_IN_A_ROW)
        return TRUE;
      if (c >= HIGH && !g_unichar_isupper (c) && !g_unichar_islower (c)
          && g_utf8_strchr (in_word ? SIGNS_IN_WORDS : USUAL_SIGNS, -1, c) == NULL)
        return TRUE;
      if (joined && g_unichar_get_script (before) != g_unichar_get_script (c)
          && g_unichar_tolower (before) != 'i' && g_unichar_tolower (c) != 'i')
        return TRUE;
      if (joined && g_unichar_isupper (c)
          && (g_unichar_islower (before) || (g_unichar_islower (after) && after != L'ß')))
        return TRUE;
      before = c;
    }
  return FALSE;
}

static void
judge (Candidate *candidate, const GPtrArray *pieces, const KpTableOptions *options)
{
  for (guint i = 0; i < pieces->len; i++)
    {
      g_autofree char *text = decode_piece (candidate, pieces->pdata[i]);
      gboolean odd = is_odd (text);

      candidate->odd += odd;
      candidate->known +=
          !odd && options->is_known != NULL && options->is_known (text, options->user_data);
    }
}

static int
compare_candidates (gconstpointer first, gconstpointer second)
{
  const Candidate *a = first, *b = second;

  return a->known != b->known ? b->known - a->known : a->odd - b->odd;
}

static char *
dup_hint (const char *data, gsize size)
{
  uchardet_t detector = uchardet_new ();

  uchardet_handle_data (detector, data, MIN (size, HINTING_BYTES));
  uchardet_data_end (detector);

  char *hint = g_ascii_strdown (uchardet_get_charset (detector), -1);

  uchardet_delete (detector);
  return hint;
}

/* One for each way to read the file, the best first. Of equals, uchardet's hint leads. */
static GArray *
rank_candidates (const char *hint, const gboolean used[HIGH], const GPtrArray *pieces,
                 const KpTableOptions *options)
{
  GArray *ranked = g_array_new (FALSE, FALSE, sizeof (Candidate));

  for (gsize i = *hint != '\0' ? 0 : 1; i <= G_N_ELEMENTS (code_pages); i++)
    {
      Candidate candidate = { i == 0 ? hint : code_pages[i - 1] };
      gboolean is_new = map_bytes (&candidate, used);

      for (guint j = 0; j < ranked->len && is_new; j++)
        {
          Candidate *earlier = &g_array_index (ranked, Candidate, j);

          is_new =
              memcmp (earlier->characters, candidate.characters, sizeof candidate.characters) != 0;
          if (!is_new && earlier->name == hint)
            earlier->name = candidate.name;
        }
      if (is_new)
        {
          judge (&candidate, pieces, options);
          g_array_append_val (ranked, candidate);
        }
    }
  g_array_sort (ranked, compare_candidates);
  return ranked;
}

static gboolean
has_only_letters (const Candidate *candidate)
{
  for (int i = 0; i < HIGH; i++)
    if (candidate->characters[i] != 0 && !g_unichar_isalpha (candidate->characters[i]))
      return FALSE;
  return TRUE;
}

static gboolean
is_settled (const GArray *ranked)
{
  const Candidate *best = &g_array_index (ranked, Candidate, 0);

  if (ranked->len == 1 || best[0].known > best[1].known)
    return TRUE;

  gboolean is_ordinary = g_str_equal (best->name, COMMONEST) && has_only_letters (best);

  return best[0].odd == 0 && best[1].odd >= (is_ordinary ? 1 : TELLING_ODD_CELLS);
}

static void
record_doubt (KpTable *table, const GArray *ranked, const GPtrArray *pieces)
{
  const Candidate *best = &g_array_index (ranked, Candidate, 0);
  const char *telling = pieces->pdata[0];

  for (guint i = pieces->len; i > 0; i--)
    {
      g_autofree char *one = decode_piece (&best[0], pieces->pdata[i - 1]);
      g_autofree char *other = decode_piece (&best[1], pieces->pdata[i - 1]);

      if (!g_str_equal (one, other))
        telling = pieces->pdata[i - 1];
    }

  /* A long cell is shown from a little before where it matters. */
  gsize plain = 0;

  while (telling[plain] != '\0' && (guchar) telling[plain] < HIGH)
    plain++;

  g_autofree char *shown =
      g_strndup (telling + plain - MIN (plain, SHOWN_CHARACTERS / 2), SHOWN_CHARACTERS);

  for (guint i = 0; i < ranked->len; i++)
    g_array_append_vals (table->doubtful_encodings,
                         &(KpEncoding){ g_strdup (best[i].name), decode_piece (&best[i], shown) },
                         1);
}

char *
kp_table_find_code_page (KpTable *table, const char *data, gsize size,
                         const KpTableOptions *options)
{
  gboolean used[HIGH] = { FALSE };
  g_autoptr (GPtrArray) pieces = collect_pieces (data, size, used);
  g_autofree char *hint = dup_hint (data, size);
  g_autoptr (GArray) ranked = rank_candidates (hint, used, pieces, options);

  if (ranked->len == 0)
    return g_strdup ("UTF-8");
  if (!is_settled (ranked))
    record_doubt (table, ranked, pieces);
  return g_strdup (g_array_index (ranked, Candidate, 0).name);
}
