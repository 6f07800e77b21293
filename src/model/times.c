#include "model/times.h"

#include <string.h>

static KpWhen *
when_copy (const KpWhen *when)
{
  return g_memdup2 (when, sizeof *when);
}

G_DEFINE_BOXED_TYPE (KpWhen, kp_when, when_copy, g_free)

KpDay
kp_day_from_ymd (int year, int month, int day_of_month)
{
  GDate date;

  if (year < 1 || year > 9999 || month < 1 || month > 12 || day_of_month < 1 || day_of_month > 31
      || !g_date_valid_dmy (day_of_month, month, year))
    return -1;

  g_date_clear (&date, 1);
  g_date_set_dmy (&date, day_of_month, month, year);
  return (KpDay) g_date_get_julian (&date) - 1;
}

void
kp_day_to_ymd (KpDay day, int *year, int *month, int *day_of_month)
{
  GDate date;

  g_date_clear (&date, 1);
  g_date_set_julian (&date, CLAMP (day, 0, KP_LAST_DAY) + 1);
  *year = g_date_get_year (&date);
  *month = g_date_get_month (&date);
  *day_of_month = g_date_get_day (&date);
}

int
kp_day_year (KpDay day)
{
  int year, month, day_of_month;

  kp_day_to_ymd (day, &year, &month, &day_of_month);
  return year;
}

GDateTime *
kp_moment_to_date_time (KpMoment moment)
{
  int year, month, day, time = kp_moment_time (MAX (moment, 0));

  kp_day_to_ymd (kp_moment_day (moment), &year, &month, &day);
  return g_date_time_new_utc (year, month, day, time / KP_HOUR, time % KP_HOUR, 0);
}

/* In @shape, 0 stands for any digit. */
static gboolean
has_shape (const char *text, const char *shape)
{
  for (; *shape != '\0'; text++, shape++)
    if (*shape == '0' ? !g_ascii_isdigit (*text) : *text != *shape)
      return FALSE;
  return *text == '\0';
}

static int
read_digits (const char *text, int count)
{
  int number = 0;

  for (int i = 0; i < count; i++)
    number = number * 10 + (text[i] - '0');
  return number;
}

static KpDay
read_day (const char *text)
{
  return kp_day_from_ymd (read_digits (text, 4), read_digits (text + 5, 2),
                          read_digits (text + 8, 2));
}

gboolean
kp_day_parse (const char *text, KpDay *day)
{
  KpDay found = has_shape (text, "0000-00-00") ? read_day (text) : -1;

  if (found < 0)
    return FALSE;
  *day = found;
  return TRUE;
}

gboolean
kp_time_parse (const char *text, int *time)
{
  if (!has_shape (text, "00:00"))
    return FALSE;

  int minute = read_digits (text + 3, 2);
  int found = read_digits (text, 2) * KP_HOUR + minute;

  if (minute >= KP_HOUR || found > KP_DAY)
    return FALSE;
  *time = found;
  return TRUE;
}

static gboolean
parse_moment (const char *text, gboolean is_end, KpMoment *moment)
{
  int time;

  if ((!has_shape (text, "0000-00-00T00:00") && !has_shape (text, "0000-00-00 00:00"))
      || !kp_time_parse (strpbrk (text, "T ") + 1, &time))
    return FALSE;

  KpDay day = read_day (text);

  if (day < 0 || (time == KP_DAY && !is_end))
    return FALSE;
  *moment = kp_moment (day, time);
  return TRUE;
}

gboolean
kp_moment_parse (const char *text, KpMoment *moment)
{
  return parse_moment (text, FALSE, moment);
}

gboolean
kp_when_parse (const char *text, gboolean is_end, KpWhen *when)
{
  KpDay day;
  KpMoment moment;

  if (kp_day_parse (text, &day))
    *when = is_end ? kp_when_through_day (day) : kp_when_from_day (day);
  else if (parse_moment (text, is_end, &moment))
    *when = kp_when_at (moment);
  else
    return FALSE;
  return TRUE;
}

/* Writes @count digits and then @after, and returns the end. */
static char *
write_digits (char *text, int number, int count, char after)
{
  for (int i = count - 1; i >= 0; i--, number /= 10)
    text[i] = (char) ('0' + number % 10);
  text[count] = after;
  return text + count + 1;
}

KpIsoText
kp_day_to_iso (KpDay day)
{
  KpIsoText iso = { "" };
  int year, month, day_of_month;

  kp_day_to_ymd (day, &year, &month, &day_of_month);
  char *rest = write_digits (iso.text, year, 4, '-');
  rest = write_digits (rest, month, 2, '-');
  write_digits (rest, day_of_month, 2, '\0');
  return iso;
}

KpIsoText
kp_time_to_iso (int time)
{
  KpIsoText iso = { "" };

  write_digits (write_digits (iso.text, time / KP_HOUR, 2, ':'), time % KP_HOUR, 2, '\0');
  return iso;
}

KpIsoText
kp_moment_to_iso (KpMoment moment)
{
  /* The end of the last day has no next day to be the 00:00 of. */
  KpDay day = MIN (kp_moment_day (moment), KP_LAST_DAY);
  KpIsoText iso = kp_day_to_iso (day);

  g_strlcat (iso.text, "T", sizeof iso.text);
  g_strlcat (iso.text, kp_time_to_iso ((int) (moment - kp_moment (day, 0))).text, sizeof iso.text);
  return iso;
}

KpIsoText
kp_when_to_iso (KpWhen when, gboolean is_end)
{
  if (!when.is_date)
    return kp_moment_to_iso (when.at);
  return kp_day_to_iso (is_end ? kp_end_day (when.at) : kp_moment_day (when.at));
}
