/* CSV as Excel expects it on a double click: a byte-order mark, CRLF, and the locale's list
 * separator. Dates are ISO, the one form that it reads alike in every locale. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/export/columns.h"
#include "files/export/writers.h"
#include "files/spreadsheet.h"

#define DIGITS "0123456789"
#define MOST_PLAIN_DIGITS 11 /* Excel shows a longer number with an exponent */

/* Whether a spreadsheet would run @text as a formula, or show it otherwise than it is written: the
 * bedroom 007 as 7, or 1-2 as a date. */
static gboolean
would_be_misread (const char *text)
{
  char first = text[strspn (text, " \n")];
  gsize n_digits = strspn (text, DIGITS);

  if (first != '\0' && strchr ("=+-@\t\r", first) != NULL)
    return TRUE;
  if (n_digits == 0 || text[strspn (text, DIGITS "+-/.,:%eE ")] != '\0')
    return FALSE;
  return text[n_digits] != '\0' || n_digits > MOST_PLAIN_DIGITS || (first == '0' && n_digits > 1);
}

static void
append_text (GString *line, const char *text)
{
  gboolean quoted = strpbrk (text, ",;\"\r\n\t") != NULL;

  if (quoted)
    g_string_append_c (line, '"');
  if (would_be_misread (text))
    g_string_append_c (line, '\'');
  for (; *text != '\0'; text++)
    {
      if (*text == '"')
        g_string_append_c (line, '"');
      g_string_append_c (line, *text);
    }
  if (quoted)
    g_string_append_c (line, '"');
}

static void
append_row (GString *line, const KpDatum *row, char separator)
{
  for (guint i = 0; i < KP_N_APPOINTMENT_COLUMNS; i++)
    {
      KpColumnType type = kp_appointment_columns[i].type;

      if (i > 0)
        g_string_append_c (line, separator);
      if (row[i].text != NULL)
        append_text (line, row[i].text);
      else if (type == KP_COLUMN_DAY)
        g_string_append (line, kp_day_to_iso ((KpDay) row[i].number).text);
      else if (type == KP_COLUMN_TIME)
        g_string_append (line, kp_time_to_iso ((int) row[i].number).text);
      else if (type == KP_COLUMN_NUMBER)
        g_string_append_printf (line, "%d", (int) row[i].number);
    }
  g_string_append (line, "\r\n");
}

void
kp_write_csv (KpSink *sink)
{
  g_autoptr (GPtrArray) appointments = kp_scope_list_appointments (sink->export->scope);
  g_autoptr (GString) line = g_string_new (KP_CSV_BYTE_ORDER_MARK);
  char separator = kp_csv_get_separator ();
  KpDatum row[KP_N_APPOINTMENT_COLUMNS];

  for (guint i = 0; i < KP_N_APPOINTMENT_COLUMNS; i++)
    row[i].text = _ (kp_appointment_columns[i].heading);
  append_row (line, row, separator);
  kp_sink_write (sink, line->str, line->len);

  for (guint i = 0; i < appointments->len && kp_sink_report (sink, i, appointments->len); i++)
    {
      kp_appointment_fill_row (appointments->pdata[i], row);
      append_row (g_string_truncate (line, 0), row, separator);
      kp_sink_write (sink, line->str, line->len);
    }
  sink->export->n_written = appointments->len;
}
