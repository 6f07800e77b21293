/* What the readers of each format share. */

#pragma once

#include "files/table/table.h"

#define KP_MEGABYTE ((gsize) 1024 * 1024)
#define KP_DAY_SECONDS 86400

/* Sets @error and returns FALSE. */
gboolean kp_table_refuse (GError **error, KpTableError code, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
gboolean kp_table_refuse_unpacked (GError **error);

KpTable *kp_table_new (void);
KpSheet *kp_table_add_sheet (KpTable *table, const char *name, GError **error);

/* Whether @n_cells more would keep to the limit. */
gboolean kp_table_has_room (const KpTable *table, guint64 n_cells, GError **error);

/* These two add to the last sheet, in any order. Empty text adds nothing. */
gboolean kp_table_add_cell (KpTable *table, guint64 row, guint64 column, KpCellType type,
                            const char *text, GError **error);
void kp_table_add_merge (KpTable *table, guint64 row, guint64 column, guint64 n_rows,
                         guint64 n_columns);

/* Makes each sheet's rows. */
gboolean kp_table_finish (KpTable *table, GError **error);

/* The text of KP_CELL_NUMBER, with at least @digits if it is whole. */
KpIsoText kp_number_to_text (double number, int digits);

/* A count of days that is formatted as a date or @as_time. Its size tells which it is; one that can
 * be neither stays a number. */
KpCellType kp_table_read_serial (const KpTable *table, double days, gboolean as_time,
                                 KpIsoText *text);

/* The text as UTF-8 without a mark. It may add to the table's doubtful encodings. */
char *kp_table_decode (KpTable *table, GBytes *bytes, const KpTableOptions *options,
                       GError **error);

/* The likeliest, or UTF-8 if none fits. If others may be right too, all become doubtful encodings.
 */
char *kp_table_find_code_page (KpTable *table, const char *data, gsize size,
                               const KpTableOptions *options);

gboolean kp_table_read_text (KpTable *table, const char *text, const KpTableOptions *options,
                             GCancellable *cancellable, GError **error);

typedef struct _KpArchive KpArchive;

gboolean kp_table_read_xlsx (KpTable *table, KpArchive *archive, GError **error);
gboolean kp_table_read_ods (KpTable *table, KpArchive *archive, GError **error);
gboolean kp_table_refuse_protected (GError **error);
