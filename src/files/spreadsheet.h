/* Writing files that a spreadsheet opens rightly in every locale. */

#pragma once

#include <gio/gio.h>
#include <xlsxwriter.h>

#define KP_CSV_BYTE_ORDER_MARK "\xef\xbb\xbf"

/* What Excel expects between cells in the user's locale. */
char kp_csv_get_separator (void);

typedef void (*KpFillFunc) (lxw_workbook *workbook, gpointer user_data);

/* The XLSX file of what @fill puts into an empty workbook. It blocks. */
GBytes *kp_workbook_make (KpFillFunc fill, gpointer user_data, GError **error);

/* Never NULL: a name that Excel forbids gives way to a plain one. */
lxw_worksheet *kp_workbook_add_sheet (lxw_workbook *workbook, const char *name);
