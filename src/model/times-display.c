/* Dates, times and durations as people read them. */

#include "config.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>

#include "model/times.h"

static char *
format_day (KpDay day, const char *format)
{
  g_autoptr (GDateTime) date = kp_moment_to_date_time (kp_moment (day, 0));
  char *text = g_date_time_format (date, format);

  /* A translation's format may be one that GLib refuses. */
  return text != NULL ? text : g_strdup (kp_day_to_iso (day).text);
}

/* The C locale also puts the month first, but it is nobody's custom. */
static gboolean
is_month_first (void)
{
  const char *locale = setlocale (LC_TIME, NULL);

  return g_str_has_prefix (nl_langinfo (D_FMT), "%m") && strchr (locale, '_') != NULL;
}

char *
kp_format_day (KpDay day, KpDateStyle style)
{
  static const char *const formats[][2] = {
    /* Translators: for g_date_time_format(), as in "Tue 2 Mar". Each date format has a twin, for
     * regions that put the month first. xgettext:no-c-format */
    [KP_DATE_SHORT] = { N_ ("%a %-d %b"),
                        /* xgettext:no-c-format */
                        N_ ("%a %b %-d") },
    /* Translators: a date format, as in "Tuesday 2 March". xgettext:no-c-format */
    [KP_DATE_LONG] = { N_ ("%A %-d %B"),
                       /* xgettext:no-c-format */
                       N_ ("%A, %B %-d") },
    /* Translators: a date format, as in "Tuesday 2 March 2027". xgettext:no-c-format */
    [KP_DATE_FULL] = { N_ ("%A %-d %B %Y"),
                       /* xgettext:no-c-format */
                       N_ ("%A, %B %-d, %Y") },
    /* Translators: a date format, as in "2 Mar 2027". xgettext:no-c-format */
    [KP_DATE_YEAR] = { N_ ("%-d %b %Y"),
                       /* xgettext:no-c-format */
                       N_ ("%b %-d, %Y") },
  };

  return format_day (day, style == KP_DATE_NUMERIC ? "%x" : _ (formats[style][is_month_first ()]));
}

char *
kp_format_weekday (int weekday, gboolean abbreviated)
{
  /* The first seven days are a week from Monday. */
  return format_day (weekday, abbreviated ? "%a" : "%A");
}

char *
kp_format_time (int time)
{
  return g_strdup (kp_time_to_iso (time > KP_DAY ? time % KP_DAY : time).text);
}

char *
kp_format_time_range (int from, int to)
{
  g_autofree char *start = kp_format_time (from);
  g_autofree char *end = kp_format_time (to);

  /* Translators: from one time of day to another, as in "09:30–10:00". */
  return g_strdup_printf (C_ ("time range", "%s–%s"), start, end);
}

static char *
format_moment (KpMoment moment, KpDateStyle style)
{
  g_autofree char *day = kp_format_day (kp_moment_day (moment), style);
  g_autofree char *time = kp_format_time (kp_moment_time (moment));

  /* Translators: a date and a time of day, as in "Tue 2 Mar, 09:30". */
  return g_strdup_printf (C_ ("date and time", "%s, %s"), day, time);
}

char *
kp_format_moment (KpMoment moment)
{
  return format_moment (moment, KP_DATE_SHORT);
}

char *
kp_format_when (KpWhen when, gboolean is_end)
{
  if (!when.is_date)
    return format_moment (when.at, KP_DATE_YEAR);
  return kp_format_day (is_end ? kp_end_day (when.at) : kp_moment_day (when.at), KP_DATE_YEAR);
}

char *
kp_format_duration (gint64 minutes)
{
  int days = (int) (minutes / KP_DAY);
  int hours = (int) (minutes % KP_DAY / KP_HOUR);
  int rest = (int) (minutes % KP_HOUR);
  GString *text = g_string_new (NULL);

  if (days > 0)
    g_string_append_printf (text, ngettext ("%d day", "%d days", days), days);
  if (hours > 0)
    {
      g_string_append (text, text->len > 0 ? " " : "");
      g_string_append_printf (text, ngettext ("%d hour", "%d hours", hours), hours);
    }
  if (rest > 0 || text->len == 0)
    {
      g_string_append (text, text->len > 0 ? " " : "");
      g_string_append_printf (text, ngettext ("%d minute", "%d minutes", rest), rest);
    }
  return g_string_free (text, FALSE);
}

char *
kp_format_duration_short (gint64 minutes)
{
  int hours = (int) (minutes / KP_HOUR);
  int rest = (int) (minutes % KP_HOUR);

  if (hours == 0)
    /* Translators: a duration in minutes, abbreviated. */
    return g_strdup_printf (_ ("%d min"), rest);
  if (rest == 0)
    /* Translators: a duration in hours, abbreviated. */
    return g_strdup_printf (_ ("%d h"), hours);
  /* Translators: a duration in hours and minutes, abbreviated. */
  return g_strdup_printf (_ ("%d h %d min"), hours, rest);
}
