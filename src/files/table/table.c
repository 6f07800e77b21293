#include "config.h"

#include <glib/gi18n.h>

#include "files/table/readers.h"

#define LETTERS 26

typedef struct
{
  guint32 row, column, n_rows;
  guint8 reach;
} Merge;

G_DEFINE_QUARK (kp_table_error, kp_table_error)

gboolean
kp_table_refuse (GError **error, KpTableError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (KP_TABLE_ERROR, code, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
kp_table_refuse_unpacked (GError **error)
{
  return kp_table_refuse (
      error, KP_TABLE_ERROR_LIMIT,
      _ ("Unpacked, the table is larger than the limit of %d MB. Split it into several files."),
      KP_TABLE_MAX_UNPACKED_MEGABYTES);
}

static void
sheet_free (gpointer data)
{
  KpSheet *sheet = data;

  g_array_unref (sheet->rows);
  g_array_unref (sheet->cells);
  g_array_unref (sheet->merges);
  g_free (sheet);
}

static void
encoding_clear (gpointer data)
{
  g_free (((KpEncoding *) data)->name);
  g_free (((KpEncoding *) data)->sample);
}

KpTable *
kp_table_new (void)
{
  KpTable *table = g_new0 (KpTable, 1);

  table->sheets = g_ptr_array_new_with_free_func (sheet_free);
  table->texts = g_string_chunk_new (G_MAXUINT16);
  table->doubtful_encodings = g_array_new (FALSE, FALSE, sizeof (KpEncoding));
  g_array_set_clear_func (table->doubtful_encodings, encoding_clear);
  return table;
}

void
kp_table_free (KpTable *table)
{
  g_ptr_array_unref (table->sheets);
  g_string_chunk_free (table->texts);
  g_array_unref (table->doubtful_encodings);
  g_free (table);
}

KpSheet *
kp_table_add_sheet (KpTable *table, const char *name, GError **error)
{
  if (table->sheets->len == KP_TABLE_MAX_SHEETS)
    {
      kp_table_refuse (error, KP_TABLE_ERROR_LIMIT,
                       _ ("The workbook has more sheets than the limit of %d."),
                       KP_TABLE_MAX_SHEETS);
      return NULL;
    }

  KpSheet *sheet = g_new0 (KpSheet, 1);

  sheet->name = g_string_chunk_insert_const (table->texts, name);
  sheet->rows = g_array_new (FALSE, FALSE, sizeof (KpRow));
  sheet->cells = g_array_new (FALSE, FALSE, sizeof (KpCell));
  sheet->merges = g_array_new (FALSE, FALSE, sizeof (Merge));
  g_ptr_array_add (table->sheets, sheet);
  return sheet;
}

gboolean
kp_table_has_room (const KpTable *table, guint64 n_cells, GError **error)
{
  return table->n_cells + n_cells <= KP_TABLE_MAX_CELLS
         || kp_table_refuse (
             error, KP_TABLE_ERROR_LIMIT,
             _ ("The table has more cells than the limit of %'d. Split it into several files."),
             KP_TABLE_MAX_CELLS);
}

static gboolean
append (KpTable *table, KpSheet *sheet, KpCell cell, GError **error)
{
  table->n_text_bytes += strlen (cell.text);
  if (table->n_text_bytes > KP_TABLE_MAX_UNPACKED_MEGABYTES * KP_MEGABYTE)
    return kp_table_refuse_unpacked (error);
  if (!kp_table_has_room (table, 1, error))
    return FALSE;
  table->n_cells++;
  g_array_append_val (sheet->cells, cell);
  return TRUE;
}

static KpSheet *
last_sheet (const KpTable *table)
{
  return table->sheets->pdata[table->sheets->len - 1];
}

gboolean
kp_table_add_cell (KpTable *table, guint64 row, guint64 column, KpCellType type, const char *text,
                   GError **error)
{
  if (*text == '\0')
    return TRUE;
  if (row >= KP_TABLE_MAX_ROWS || column >= KP_TABLE_MAX_COLUMNS)
    return kp_table_refuse (error, KP_TABLE_ERROR_LIMIT,
                            _ ("A sheet is larger than the limit of %'d rows and %'d columns."),
                            KP_TABLE_MAX_ROWS, KP_TABLE_MAX_COLUMNS);
  if (strlen (text) > KP_TABLE_MAX_CELL_BYTES)
    return kp_table_refuse (
        error, KP_TABLE_ERROR_LIMIT,
        _ ("Row %u, column %s: The cell is longer than the limit of %'d bytes."), (guint) row + 1,
        kp_column_letters (column).text, KP_TABLE_MAX_CELL_BYTES);

  KpCell cell = { g_string_chunk_insert_const (table->texts, text), row, column, type };
  return append (table, last_sheet (table), cell, error);
}

void
kp_table_add_merge (KpTable *table, guint64 row, guint64 column, guint64 n_rows, guint64 n_columns)
{
  Merge merge = { row, column, MIN (n_rows, KP_TABLE_MAX_ROWS),
                  CLAMP (n_columns, 1, G_MAXUINT8 + 1) - 1 };

  if ((n_rows > 1 || n_columns > 1) && row < KP_TABLE_MAX_ROWS && column < KP_TABLE_MAX_COLUMNS)
    g_array_append_val (last_sheet (table)->merges, merge);
}

static int
compare_cells (gconstpointer first, gconstpointer second)
{
  const KpCell *a = first, *b = second;

  return a->row != b->row ? (int) a->row - (int) b->row : a->column - b->column;
}

/* Of two cells in one place, the later stays. */
static void
make_rows (KpSheet *sheet)
{
  KpCell *cells = &g_array_index (sheet->cells, KpCell, 0);
  guint ordered = 1, kept = 0;

  while (ordered < sheet->cells->len && compare_cells (&cells[ordered - 1], &cells[ordered]) < 0)
    ordered++;
  if (ordered < sheet->cells->len)
    g_array_sort (sheet->cells, compare_cells);

  g_array_set_size (sheet->rows, 0);
  for (guint i = 0; i < sheet->cells->len; i++)
    {
      if (i + 1 < sheet->cells->len && compare_cells (&cells[i], &cells[i + 1]) == 0)
        continue;
      cells[kept] = cells[i];
      if (kept == 0 || cells[kept - 1].row != cells[kept].row)
        g_array_append_vals (sheet->rows, &(KpRow){ &cells[kept], 0 }, 1);
      g_array_index (sheet->rows, KpRow, sheet->rows->len - 1).n_cells++;
      kept++;
    }
  g_array_set_size (sheet->cells, kept);
}

static int
compare_row (gconstpointer number, gconstpointer row)
{
  return (int) *(const guint32 *) number - (int) ((const KpRow *) row)->cells->row;
}

/* Gives each merged cell its reach, and repeats it in those of its rows that are not empty. */
static gboolean
fill_merges (KpTable *table, KpSheet *sheet, GError **error)
{
  const KpRow *rows = kp_sheet_get_row (sheet, 0), *end = rows + sheet->rows->len;
  g_autoptr (GArray) copies = g_array_new (FALSE, FALSE, sizeof (KpCell));

  for (guint i = 0; i < sheet->merges->len; i++)
    {
      const Merge *merge = &g_array_index (sheet->merges, Merge, i);
      const KpRow *row = bsearch (&merge->row, rows, sheet->rows->len, sizeof *rows, compare_row);
      KpCell *top = row != NULL ? (KpCell *) kp_row_find (row, merge->column) : NULL;

      if (top == NULL)
        continue;
      top->reach = merge->reach;
      while (++row < end && row->cells->row < merge->row + merge->n_rows)
        g_array_append_vals (
            copies, &(KpCell){ top->text, row->cells->row, top->column, top->type, top->reach }, 1);
      if (!kp_table_has_room (table, copies->len, error))
        return FALSE;
    }
  for (guint i = 0; i < copies->len; i++)
    if (!append (table, sheet, g_array_index (copies, KpCell, i), error))
      return FALSE;
  make_rows (sheet);
  return TRUE;
}

gboolean
kp_table_finish (KpTable *table, GError **error)
{
  for (guint i = 0; i < table->sheets->len; i++)
    {
      KpSheet *sheet = table->sheets->pdata[i];

      if (sheet->cells->len == 0)
        continue;
      make_rows (sheet);
      if (sheet->merges->len > 0 && !fill_merges (table, sheet, error))
        return FALSE;
    }
  return TRUE;
}

const KpCell *
kp_row_find (const KpRow *row, guint column)
{
  KpCell wanted = { NULL, row->cells->row, column };

  if (column < row->n_cells && row->cells[column].column == column)
    return &row->cells[column];
  return bsearch (&wanted, row->cells, row->n_cells, sizeof wanted, compare_cells);
}

KpIsoText
kp_column_letters (guint column)
{
  KpIsoText letters = { "" };

  for (guint rest = column + 1, i = 0; rest > 0; rest = (rest - 1) / LETTERS)
    letters.text[i++] = (char) ('A' + (rest - 1) % LETTERS);
  g_strreverse (letters.text);
  return letters;
}
