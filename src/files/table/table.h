/* The cells of a text table or a workbook, whatever they mean. */

#pragma once

#include <gio/gio.h>

#include "model/times.h"

#define KP_TABLE_MAX_MEGABYTES 128
#define KP_TABLE_MAX_UNPACKED_MEGABYTES 256 /* of a workbook's parts, and of all cells' text */
#define KP_TABLE_MAX_CELLS 10000000         /* that are not empty */
#define KP_TABLE_MAX_ROWS 1048576
#define KP_TABLE_MAX_COLUMNS 16384
#define KP_TABLE_MAX_SHEETS 1000
#define KP_TABLE_MAX_CELL_BYTES 131072

#define KP_TABLE_ERROR (kp_table_error_quark ())
GQuark kp_table_error_quark (void);

typedef enum
{
  KP_TABLE_ERROR_DAMAGED,
  KP_TABLE_ERROR_FORMAT, /* the message says how to save it instead */
  KP_TABLE_ERROR_LIMIT,
} KpTableError;

/* With the form of the cell's text. A text table has only the first. */
typedef enum
{
  KP_CELL_TEXT,
  KP_CELL_NUMBER, /* 6.5, or 012 if its format pads it */
  KP_CELL_DATE,   /* 2027-03-01, or 2027-03-01T09:30:00 */
  KP_CELL_TIME,   /* 09:30:00 */
  KP_CELL_FLAG,   /* TRUE or FALSE */
  KP_CELL_ERROR,  /* #N/A, or = for a formula that was saved without its result */
} KpCellType;

/* Rows and columns count from 0. Within a table, equal texts are one pointer. */
typedef struct
{
  const char *text; /* valid UTF-8, and never empty */
  guint32 row;
  guint16 column;
  guint8 type;
  guint8 reach; /* how many columns to its right it is merged with, up to 255 */
} KpCell;

typedef struct
{
  const KpCell *cells; /* from left to right; at least one */
  guint n_cells;
} KpRow;

typedef struct
{
  const char *name; /* empty in a text table */
  gboolean hidden;
  GArray *rows; /* KpRow: those that are not empty. A merged cell stands in each of its rows */

  /*< private >*/
  GArray *cells, *merges;
} KpSheet;

typedef struct
{
  char *name;   /* as iconv knows it */
  char *sample; /* words that the other candidates read differently */
} KpEncoding;

typedef struct
{
  GPtrArray *sheets;
  gboolean is_workbook, counts_from_1904;

  /* KpEncoding, the likeliest first. If there are any, nothing settled which one is right, and the
   * cells were read in the first unless the options named one. */
  GArray *doubtful_encodings;

  /*< private >*/
  GStringChunk *texts;
  gsize n_cells, n_text_bytes;
} KpTable;

typedef struct
{
  const char *encoding; /* or NULL. A byte-order mark overrules it */
  char separator;       /* or 0 */

  /* Whether a cell's text is one to expect: that confirms an encoding and a separator. May be NULL.
   */
  gboolean (*is_known) (const char *text, gpointer user_data);
  gpointer user_data;
} KpTableOptions;

/* Both block. The format is told by the content. Messages do not name the file. */
GBytes *kp_table_load_bytes (GFile *file, GCancellable *cancellable, GError **error);
KpTable *kp_table_read (GBytes *bytes, const KpTableOptions *options, GCancellable *cancellable,
                        GError **error);

void kp_table_free (KpTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpTable, kp_table_free)

static inline const KpRow *
kp_sheet_get_row (const KpSheet *sheet, guint index)
{
  return &g_array_index (sheet->rows, KpRow, index);
}

/* NULL if it is empty. */
const KpCell *kp_row_find (const KpRow *row, guint column);

/* A, B, … AA */
KpIsoText kp_column_letters (guint column);

/* The moment that a spreadsheet's serial number stands for, in the form of KP_CELL_DATE. Empty if
 * it is outside the calendar. */
KpIsoText kp_serial_to_iso (double serial, gboolean counts_from_1904);
