/* Finds a text's encoding. Unicode shows itself. A code page does not, so each is tried: it is
 * judged first by the known words that it yields, then by the words that no language would spell
 * so. If the best ones read the file differently, the choice is left to the user. */

#include "config.h"

#include <glib/gi18n.h>
#include <uchardet.h>

#include "files/table/readers.h"

#define HIGH 0x80
#define SAMPLE_BYTES 65536
#define MOST_PIECES 2000
#define MOST_PIECE_BYTES 200
#define SHOWN_CHARACTERS 32
#define PIECE_ENDS ",;|\t\"\r\n"
#define SIGNS_IN_WORDS "\u00a0’´–—"
#define USUAL_SIGNS SIGNS_IN_WORDS "°‘“”„«»…№€£§µ×½²·•"

static const char *const code_pages[] = {
  "windows-1252", "windows-1250", "windows-1251", "iso-8859-2", "iso-8859-5", "koi8-u",
  "cp850",        "cp852",        "cp866",        "cp1125",     "macintosh",  "mac-centraleurope",
  "mac-cyrillic",
};

typedef struct
{
  const char *name;
  gunichar characters[HIGH]; /* for those bytes from HIGH that the file has */
  int known, odd;
} Candidate;

static guint
line_at (const char *text, const char *place)
{
  guint line = 1;

  for (const char *at = text; at < place; at++)
    line += *at == '\n' || (*at == '\r' && (at + 1 == place || at[1] != '\n'));
  return line;
}

static char *
convert (const char *data, gsize size, const char *encoding, GError **error)
{
  g_autoptr (GError) failure = NULL;
  gsize taken = 0, length = 0;
  g_autofree char *text =
      g_convert (data, (gssize) size, "UTF-8", encoding, &taken, &length, &failure);
  const char *end = NULL;

  if (g_error_matches (failure, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
    kp_table_refuse (error, KP_TABLE_ERROR_FORMAT, _ ("There is no encoding called “%s”."),
                     encoding);
  else if (text != NULL && taken == size && g_utf8_validate_len (text, length, &end))
    return g_steal_pointer (&text);
  else if (end != NULL && *end == '\0')
    kp_table_refuse (error, KP_TABLE_ERROR_FORMAT,
                     _ ("Line %u has a zero byte, so this is not a table of text. Save it as "
                        ".xlsx, .ods or .csv."),
                     line_at (text, end));
  else
    {
      g_autofree char *good =
          g_convert (data, (gssize) taken, "UTF-8", encoding, NULL, &length, NULL);

      kp_table_refuse (error, KP_TABLE_ERROR_DAMAGED,
                       _ ("Line %u has bytes that are not text in the encoding %s. Save the table "
                          "again, as UTF-8."),
                       good != NULL ? line_at (good, good + length) : 1, encoding);
    }
  return NULL;
}

/* The encoding that a byte-order mark names, or NULL. Takes the mark off. */
static const char *
take_mark (const char **data, gsize *size)
{
  static const struct
  {
    const char *mark;
    gsize length;
    const char *encoding;
  } marks[] = {
    { "\xef\xbb\xbf", 3, "UTF-8" },    { "\xff\xfe\0\0", 4, "UTF-32LE" },
    { "\0\0\xfe\xff", 4, "UTF-32BE" }, { "\xff\xfe", 2, "UTF-16LE" },
    { "\xfe\xff", 2, "UTF-16BE" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    if (*size >= marks[i].length && memcmp (*data, marks[i].mark, marks[i].length) == 0)
      {
        *data += marks[i].length;
        *size -= marks[i].length;
        return marks[i].encoding;
      }
  return NULL;
}

/* Separators, digits and line ends have a zero byte in UTF-16, always on the same side. */
static const char *
find_utf16 (const char *data, gsize size)
{
  gsize zeros[2] = { 0 }, sampled = MIN (size, SAMPLE_BYTES);

  for (gsize i = 0; i < sampled; i++)
    zeros[i % 2] += data[i] == '\0';
  if (MAX (zeros[0], zeros[1]) <= MAX (4 * MIN (zeros[0], zeros[1]), sampled / 50))
    return NULL;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* Also if it is damaged here and there: no code page would read the rest rightly. */
static gboolean
is_utf8 (const char *data, gsize size)
{
  gsize good = 0, bad = 0;

  for (const char *at = data, *end = data + size; at < end;)
    if ((guchar) *at < HIGH)
      at++;
    else if (g_unichar_validate (g_utf8_get_char_validated (at, end - at)))
      {
        good++;
        at = g_utf8_next_char (at);
      }
    else
      {
        bad++;
        at++;
      }
  return good >= bad;
}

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

/* A rare sign, two alphabets side by side, or a capital inside a word of small letters. */
static gboolean
is_odd (const char *text)
{
  gunichar before = ' ';

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);
      gunichar after = g_utf8_get_char (g_utf8_next_char (at));
      gboolean in_word = g_unichar_isalpha (before) && g_unichar_isalpha (after);
      gboolean joined =
          (c >= HIGH || before >= HIGH) && g_unichar_isalpha (before) && g_unichar_isalpha (c);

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

  uchardet_handle_data (detector, data, MIN (size, SAMPLE_BYTES));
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
is_settled (const GArray *ranked)
{
  const Candidate *best = &g_array_index (ranked, Candidate, 0);

  if (ranked->len == 1)
    return TRUE;
  return best[0].known > best[1].known || (best[0].odd == 0 && best[1].odd > 0);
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
kp_table_decode (KpTable *table, GBytes *bytes, const KpTableOptions *options, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  const char *marked = take_mark (&data, &size);
  const char *unicode = marked != NULL ? marked : find_utf16 (data, size);

  if (unicode == NULL && (is_utf8 (data, size) || memchr (data, '\0', size) != NULL))
    unicode = "UTF-8";
  if (unicode != NULL)
    return convert (data, size,
                    marked == NULL && options->encoding != NULL ? options->encoding : unicode,
                    error);

  gboolean used[HIGH] = { FALSE };
  g_autoptr (GPtrArray) pieces = collect_pieces (data, size, used);
  g_autofree char *hint = dup_hint (data, size);
  g_autoptr (GArray) ranked = rank_candidates (hint, used, pieces, options);
  const char *best = ranked->len > 0 ? g_array_index (ranked, Candidate, 0).name : "UTF-8";

  if (ranked->len > 0 && !is_settled (ranked))
    record_doubt (table, ranked, pieces);
  return convert (data, size, options->encoding != NULL ? options->encoding : best, error);
}
