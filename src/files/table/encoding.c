/* A table's text as UTF-8. Unicode shows itself; for anything else, see code-pages.c. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/table/readers.h"

#define HIGH 0x80
#define SAMPLE_BYTES 65536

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

  g_autofree char *code_page = kp_table_find_code_page (table, data, size, options);

  return convert (data, size, options->encoding != NULL ? options->encoding : code_page, error);
}
