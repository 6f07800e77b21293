#include "files/spreadsheet.h"

#include <langinfo.h>
#include <locale.h>

char
kp_csv_get_separator (void)
{
  const char *locale = setlocale (LC_NUMERIC, NULL);

  /* The Swiss write a decimal point, and yet separate by semicolons. */
  return *nl_langinfo (RADIXCHAR) == ',' || strstr (locale, "_CH") != NULL ? ';' : ',';
}

/* The library prints its numbers on closing, and would use the locale's decimal comma. */
static lxw_error
close_workbook (lxw_workbook *workbook)
{
  locale_t plain = newlocale (LC_ALL_MASK, "C", NULL), previous = uselocale (plain);
  lxw_error status = workbook_close (workbook);

  uselocale (previous);
  freelocale (plain);
  return status;
}

/* The library writes only to a file that it is given by name: a private one, which is read back. */
GBytes *
kp_workbook_make (KpFillFunc fill, gpointer user_data, GError **error)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GFile) file = g_file_new_tmp ("kurplan-XXXXXX.xlsx", &stream, error);

  if (file == NULL)
    return NULL;

  g_autofree char *folder = g_path_get_dirname (g_file_peek_path (file));
  lxw_workbook *workbook =
      workbook_new_opt (g_file_peek_path (file), &(lxw_workbook_options){ .tmpdir = folder });
  GBytes *bytes = NULL;

  fill (workbook, user_data);

  lxw_error status = close_workbook (workbook);

  if (status == LXW_NO_ERROR)
    bytes = g_file_load_bytes (file, NULL, NULL, error);
  else
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED, lxw_strerror (status));
  g_file_delete (file, NULL, NULL);
  return bytes;
}

lxw_worksheet *
kp_workbook_add_sheet (lxw_workbook *workbook, const char *name)
{
  gboolean is_allowed = workbook_validate_sheet_name (workbook, name) == LXW_NO_ERROR;

  return workbook_add_worksheet (workbook, is_allowed ? name : NULL);
}
