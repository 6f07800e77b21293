/* What the readers of each format share. */

#pragma once

#include "files/table/table.h"

#define KP_MEGABYTE ((gsize) 1024 * 1024)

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
void kp_table_add_merge (KpTable *table, guint64 row, guint64 column, guint64 n_rows);

/* Makes each sheet's rows. */
gboolean kp_table_finish (KpTable *table, GError **error);

/* The texts of KP_CELL_NUMBER, with at least @digits if it is whole, and of KP_CELL_TIME. */
KpIsoText kp_number_to_text (double number, int digits);
KpIsoText kp_seconds_to_text (double seconds);

/* The text as UTF-8 without a mark. It may add to the table's doubtful encodings. */
char *kp_table_decode (KpTable *table, GBytes *bytes, const KpTableOptions *options,
                       GError **error);

gboolean kp_table_read_text (KpTable *table, const char *text, const KpTableOptions *options,
                             GCancellable *cancellable, GError **error);

typedef struct _KpArchive KpArchive;

gboolean kp_table_read_xlsx (KpTable *table, KpArchive *archive, GError **error);
gboolean kp_table_read_ods (KpTable *table, KpArchive *archive, GError **error);
gboolean kp_table_refuse_protected (GError **error);
