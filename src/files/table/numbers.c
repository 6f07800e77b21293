/* A workbook's numbers, dates and times as the text of cells. */

#include <math.h>

#include "files/table/readers.h"

#define MINUTE_SECONDS 60
#define HOUR_SECONDS 3600
#define EXACT_BELOW 1e18

/* Spreadsheets count a 29 February 1900, which never was. */
#define FALSE_LEAP_DAY 60

KpIsoText
kp_number_to_text (double number, int digits)
{
  KpIsoText text;

  if (number == floor (number) && fabs (number) < EXACT_BELOW)
    g_snprintf (text.text, sizeof text.text, "%.*lld", CLAMP (digits, 1, 20), (long long) number);
  else
    g_ascii_formatd (text.text, sizeof text.text, "%.15g", number);
  return text;
}

static KpIsoText
seconds_to_text (double seconds)
{
  int whole = (int) lround (seconds);
  KpIsoText text;

  g_snprintf (text.text, sizeof text.text, "%02d:%02d:%02d", whole / HOUR_SECONDS,
              whole % HOUR_SECONDS / MINUTE_SECONDS, whole % MINUTE_SECONDS);
  return text;
}

KpIsoText
kp_serial_to_iso (double serial, gboolean counts_from_1904)
{
  KpIsoText text = { "" };

  if (!(serial >= 0 && serial < KP_LAST_DAY))
    return text;

  gint64 seconds = llround (serial * KP_DAY_SECONDS);
  int days = (int) (seconds / KP_DAY_SECONDS);
  KpDay day = counts_from_1904 ? kp_day_from_ymd (1904, 1, 1) + days
                               : kp_day_from_ymd (1899, 12, 30) + days + (days < FALSE_LEAP_DAY);

  if (day > KP_LAST_DAY)
    return text;
  text = kp_day_to_iso (day);
  if (seconds % KP_DAY_SECONDS != 0)
    {
      g_strlcat (text.text, "T", sizeof text.text);
      g_strlcat (text.text, seconds_to_text ((double) (seconds % KP_DAY_SECONDS)).text,
                 sizeof text.text);
    }
  return text;
}

KpCellType
kp_table_read_serial (const KpTable *table, double days, gboolean as_time, KpIsoText *text)
{
  if (days >= 0 && days < (as_time ? KP_WEEK_DAYS : 1))
    {
      *text = seconds_to_text (days * KP_DAY_SECONDS);
      return KP_CELL_TIME;
    }
  *text = kp_serial_to_iso (days, table->counts_from_1904);
  if (*text->text != '\0')
    return KP_CELL_DATE;
  *text = kp_number_to_text (days, 1);
  return KP_CELL_NUMBER;
}
