/* Tables of separated text. */

#include "config.h"

#include <csv.h>
#include <glib/gi18n.h>

#include "files/table/readers.h"

#define SEPARATORS "\t;,|" /* the likeliest to be meant comes first */
#define BLOCK_BYTES 65536
#define MOST_WIDTH 256
#define HEADER_ROWS 50

typedef struct
{
  const KpTableOptions *options;
  KpTable *table; /* NULL while a separator is being tried */
  GError *error;
  guint row, column;
  int last_end;

  guint known, most_known; /* cells in a row */
  guint rows_by_width[MOST_WIDTH + 1];
} Reader;

static void
on_cell (void *text, size_t length, void *data)
{
  Reader *reader = data;
  const KpTableOptions *options = reader->options;

  if (length > 0 && reader->table != NULL && reader->error == NULL)
    kp_table_add_cell (reader->table, reader->row, reader->column, KP_CELL_TEXT, text,
                       &reader->error);
  else if (length > 0 && reader->table == NULL && reader->row < HEADER_ROWS
           && options->is_known != NULL && g_utf8_validate (text, -1, NULL))
    reader->known += options->is_known (text, options->user_data);
  reader->column++;
}

static void
on_row_end (int end, void *data)
{
  Reader *reader = data;

  if (end != '\n' || reader->last_end != '\r' || reader->column > 0)
    reader->row++;
  reader->rows_by_width[MIN (reader->column, MOST_WIDTH)]++;
  reader->most_known = MAX (reader->most_known, reader->known);
  reader->last_end = end;
  reader->column = reader->known = 0;
}

/* A quotation mark inside a bare cell is a part of it. But a quoted cell that is not closed in the
 * right way would swallow the rows after it, so that fails. */
static gboolean
parse (Reader *reader, const char *text, gsize length, char separator, GCancellable *cancellable)
{
  const unsigned char lenient = CSV_REPALL_NL | CSV_APPEND_NULL;
  const unsigned char strict = lenient | CSV_STRICT | CSV_STRICT_FINI;
  struct csv_parser parser;
  gsize at = 0;

  csv_init (&parser, strict);
  csv_set_delim (&parser, separator);
  csv_set_blk_size (&parser, BLOCK_BYTES);
  while (at < length && reader->error == NULL
         && !g_cancellable_set_error_if_cancelled (cancellable, &reader->error))
    {
      gsize wanted = MIN (length - at, BLOCK_BYTES);
      gsize taken = csv_parse (&parser, text + at, wanted, on_cell, on_row_end, reader);

      at += taken;
      if (taken == wanted)
        continue;
      if (parser.quoted || text[at] != CSV_QUOTE)
        break;
      csv_set_opts (&parser, lenient);
      csv_parse (&parser, text + at++, 1, on_cell, on_row_end, reader);
      csv_set_opts (&parser, strict);
    }

  gboolean whole = at == length && csv_fini (&parser, on_cell, on_row_end, reader) == 0;

  csv_free (&parser);
  return whole;
}

/* The one that shows a row of known headings, or else the most rows of one width. */
static char
find_separator (const char *text, const KpTableOptions *options)
{
  char best = ',';
  guint64 best_score = 0;

  for (const char *separator = SEPARATORS; *separator != '\0'; separator++)
    {
      Reader trial = { options };
      guint alike = 0;

      parse (&trial, text, strnlen (text, BLOCK_BYTES), *separator, NULL);
      for (guint width = 2; width <= MOST_WIDTH; width++)
        alike = MAX (alike, trial.rows_by_width[width]);

      guint64 score = (guint64) (trial.most_known > 1 ? trial.most_known : 0) * BLOCK_BYTES + alike;

      if (score > best_score)
        {
          best = *separator;
          best_score = score;
        }
    }
  return best;
}

/* Excel's first line "sep=;", which it does not count as a row. Returns the text after it. */
static const char *
take_declaration (const char *text, char *separator)
{
  const char *at = text + (*text == '"');

  if (g_ascii_strncasecmp (at, "sep=", strlen ("sep=")) != 0)
    return text;
  at += strlen ("sep=");
  if ((!g_ascii_ispunct (*at) && *at != '\t') || *at == '"')
    return text;
  if (*separator == '\0')
    *separator = *at;
  at += strcspn (at, "\r\n");
  at += *at == '\r';
  return at + (*at == '\n');
}

gboolean
kp_table_read_text (KpTable *table, const char *text, const KpTableOptions *options,
                    GCancellable *cancellable, GError **error)
{
  Reader reader = { options, table };
  char separator = options->separator;

  text = take_declaration (text, &separator);
  if (separator == '\0')
    separator = find_separator (text, options);

  /* DOS ends a file with Ctrl+Z. */
  gsize length = strlen (text) - g_str_has_suffix (text, "\x1a");

  kp_table_add_sheet (table, "", NULL);
  gboolean whole = parse (&reader, text, length, separator, cancellable);

  if (reader.error != NULL)
    {
      g_propagate_error (error, reader.error);
      return FALSE;
    }
  return whole
         || kp_table_refuse (error, KP_TABLE_ERROR_DAMAGED,
                             _ ("Row %u, column %s: The cell begins with a quotation mark and does "
                                "not end with one."),
                             reader.row + 1, kp_column_letters (reader.column).text);
}
