/* Time as whole minutes on the facility's wall clock: no time zone, so a daylight-saving change
 * moves nothing. Every interval includes its start and excludes its end. */

#pragma once

#include <glib-object.h>

typedef gint64 KpMoment; /* minutes since 0001-01-01 00:00 */
typedef int KpDay;       /* days since 0001-01-01, a Monday */

#define KP_HOUR 60
#define KP_DAY 1440
#define KP_WEEK_DAYS 7
#define KP_EVERY_DAY 0x7f   /* a set of weekdays: bit 0 is Monday */
#define KP_LAST_DAY 3652058 /* 9999-12-31 */

/* Before and after every real moment: the values of an optional start or end that is not set. */
#define KP_NO_START ((KpMoment) -1)
#define KP_NO_END ((KpMoment) 1 << 40)

/* A start or end that was given as a moment or as a whole date. For a date, @at is the midnight
 * that begins it (a start) or ends it (an end), so comparisons need only @at. */
typedef struct
{
  KpMoment at;
  gboolean is_date;
} KpWhen;

#define KP_TYPE_WHEN (kp_when_get_type ())
GType kp_when_get_type (void);

static inline KpMoment
kp_moment (KpDay day, int time)
{
  return (KpMoment) day * KP_DAY + time;
}

static inline KpDay
kp_moment_day (KpMoment moment)
{
  return (KpDay) (moment / KP_DAY);
}

static inline int
kp_moment_time (KpMoment moment)
{
  return (int) (moment % KP_DAY);
}

/* Monday is 0. */
static inline int
kp_day_weekday (KpDay day)
{
  return day % KP_WEEK_DAYS;
}

static inline KpWhen
kp_when_at (KpMoment moment)
{
  return (KpWhen){ moment, FALSE };
}

static inline KpWhen
kp_when_from_day (KpDay first)
{
  return (KpWhen){ kp_moment (first, 0), TRUE };
}

static inline KpWhen
kp_when_through_day (KpDay last)
{
  return (KpWhen){ kp_moment (last + 1, 0), TRUE };
}

/* The last day that something ending at @end touches. */
static inline KpDay
kp_end_day (KpMoment end)
{
  return kp_moment_day (end - 1);
}

/* Returns -1 if there is no such date. */
KpDay kp_day_from_ymd (int year, int month, int day_of_month);
void kp_day_to_ymd (KpDay day, int *year, int *month, int *day_of_month);
int kp_day_year (KpDay day);

/* The same wall-clock reading in UTC, for formatting. */
GDateTime *kp_moment_to_date_time (KpMoment moment);

/* The file's forms: 2027-03-01, 09:30 (up to 24:00), 2027-03-01T09:30 (or with a space). */

gboolean kp_day_parse (const char *text, KpDay *day);
gboolean kp_time_parse (const char *text, int *time);
gboolean kp_moment_parse (const char *text, KpMoment *moment);
gboolean kp_when_parse (const char *text, gboolean is_end, KpWhen *when);

/* Short text by value: `kp_day_to_iso (day).text` lasts to the end of the statement. */
typedef struct
{
  char text[24];
} KpIsoText;

KpIsoText kp_day_to_iso (KpDay day);
KpIsoText kp_time_to_iso (int time);
KpIsoText kp_moment_to_iso (KpMoment moment);
KpIsoText kp_when_to_iso (KpWhen when, gboolean is_end);

/* For people, in their locale. */

typedef enum
{
  KP_DATE_NUMERIC, /* 02/03/2027, in the locale's order */
  KP_DATE_SHORT,   /* Tue 2 Mar */
  KP_DATE_LONG,    /* Tuesday 2 March */
  KP_DATE_FULL,    /* Tuesday 2 March 2027 */
  KP_DATE_YEAR,    /* 2 Mar 2027 */
} KpDateStyle;

char *kp_format_day (KpDay day, KpDateStyle style);
char *kp_format_weekday (int weekday, gboolean abbreviated);
char *kp_format_time (int time);                     /* 09:30 */
char *kp_format_time_range (int from, int to);       /* 09:30–10:00 */
char *kp_format_moment (KpMoment moment);            /* Tue 2 Mar, 09:30 */
char *kp_format_when (KpWhen when, gboolean is_end); /* 2 Mar 2027, with the time if it has one */
char *kp_format_duration (gint64 minutes);           /* 1 hour 30 minutes */
char *kp_format_duration_short (gint64 minutes);     /* 1 h 30 min */
