/* Numbers, times, durations and dates as people type them.
 *
 * Each reader leaves its result alone when it fails, and says why in a clerk's words. What a
 * `format` function writes, here or in times.h for times and durations, is read back the same.
 */

#pragma once

#include "model/times.h"

G_BEGIN_DECLS

#define KP_TYPED_ERROR (kp_typed_error_quark ())
GQuark kp_typed_error_quark (void);

typedef enum
{
  KP_TYPED_ERROR_INVALID,
} KpTypedError;

/* Which end of an interval a value is: only an end may be 24:00, and a date alone means the start
 * of its day at the one end and the end of its day at the other. */
typedef enum
{
  KP_TYPED_START,
  KP_TYPED_END,
} KpTypedEdge;

typedef enum
{
  KP_TYPED_DAY_MONTH_YEAR,
  KP_TYPED_MONTH_DAY_YEAR,
  KP_TYPED_YEAR_MONTH_DAY,
} KpTypedDateOrder;

/* How a date is completed when its year or month is left out. */
typedef enum
{
  KP_TYPED_NEAREST,    /* near the anchor, and rather after it than before */
  KP_TYPED_FOLLOWING,  /* the same, but a day without its month is never before the anchor */
  KP_TYPED_BIRTH_DATE, /* nothing may be left out, and it is not after today */
} KpTypedLeaning;

typedef struct
{
  KpTypedDateOrder order;
  char separator;
  KpDay today;
  KpDay anchor; /* the day that "+14" counts from */
  KpTypedLeaning leaning;
} KpTypedDates;

gboolean kp_typed_read_number (const char *text, int least, int most, int *number, GError **error);

/* "90", "1:30", "1h30", "1.5 h", "45 min", "2 d" */
gboolean kp_typed_read_duration (const char *text, int least, int most, int *minutes,
                                 GError **error);

/* "9", "930", "9.30", "9h30", "2:30 pm" */
gboolean kp_typed_read_time (const char *text, KpTypedEdge edge, int *minute, GError **error);

/* Whether the start of a range, read as @from, may have been meant twelve hours later, as in "1-5"
 * and "6-7 pm". A leading zero, "am" or "pm" settles it. */
gboolean kp_typed_start_is_in_doubt (const char *start, int from, const char *end, int to);

/* Dates in the order of a strftime format such as "%d.%m.%Y", or of the locale's for NULL,
 * nearest to today. */
KpTypedDates kp_typed_dates (const char *format, KpDay today);

/* "1.3.2027", "1/3", "010327", "1 March", "2027-03-01", "tomorrow", "+14" */
gboolean kp_typed_read_date (const char *text, const KpTypedDates *dates, KpDay *day,
                             GError **error);
char *kp_typed_format_date (KpDay day, const KpTypedDates *dates);

/* A date, and perhaps a time after it. */
gboolean kp_typed_read_when (const char *text, const KpTypedDates *dates, KpTypedEdge edge,
                             KpWhen *when, GError **error);
char *kp_typed_format_when (KpWhen when, const KpTypedDates *dates, KpTypedEdge edge);

G_END_DECLS
