#include "config.h"

#include "model/typed/words.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <string.h>

#define MONTHS 12
#define CENTURY 100
#define FIRST_YEAR 1850
#define LAST_YEAR 2999
#define LEFT_OUT (-1)

/* Far enough, either way, to reach a 29 February. */
#define SEARCHED_DAYS (8 * 366)

/* Plans look ahead: a day before the anchor counts as this many after it. */
#define PAST_WEIGHT 6

typedef struct
{
  int day, month, year; /* or LEFT_OUT */
  gboolean short_year;
} Parts;

static Parts
parts_of (KpDay day)
{
  Parts parts = { 0 };
  kp_day_to_ymd (day, &parts.year, &parts.month, &parts.day);
  return parts;
}

KpTypedDates
kp_typed_dates (const char *format, KpDay today)
{
  KpTypedDates dates = { KP_TYPED_YEAR_MONTH_DAY, '-', today, today, KP_TYPED_NEAREST };
  if (format == NULL)
    format = nl_langinfo (D_FMT);

  const char *first = strpbrk (format, "deDmbByYF");
  if (first != NULL && strchr ("de", *first) != NULL)
    dates.order = KP_TYPED_DAY_MONTH_YEAR;
  else if (first != NULL && strchr ("DmbB", *first) != NULL)
    dates.order = KP_TYPED_MONTH_DAY_YEAR;

  if (first != NULL && first[1] != '\0' && strchr ("./-", first[1]) != NULL)
    dates.separator = first[1];
  else if (dates.order != KP_TYPED_YEAR_MONTH_DAY)
    dates.separator = '/';
  return dates;
}

/* The one month whose name, in the user's language or in English, the word begins; or 0. */
static int
month_named (const KpWord *word)
{
  static const char *const english[MONTHS] = { "january",   "february", "march",    "april",
                                               "may",       "june",     "july",     "august",
                                               "september", "october",  "november", "december" };
  int found = 0;

  for (int month = 1; month <= MONTHS; month++)
    {
      g_autoptr (GDateTime) first = g_date_time_new_utc (2000, month, 1, 0, 0, 0);
      g_autofree char *in_a_date = g_date_time_format (first, "%B");
      g_autofree char *alone = g_date_time_format (first, "%OB");
      if (kp_word_begins (word, in_a_date) || kp_word_begins (word, alone)
          || kp_word_begins (word, english[month - 1]))
        {
          if (found != 0)
            return 0;
          found = month;
        }
    }
  return found;
}

/* Cuts "0103", "010327" or "01032027" into its numbers. */
static gboolean
cut_figures (KpWords *words, KpTypedDateOrder order)
{
  int digits = words->at[0].digits;
  int number = words->at[0].number;
  if (digits != 4 && digits != 6 && digits != 8)
    return FALSE;

  words->count = digits == 4 ? 2 : 3;
  int year_at = order == KP_TYPED_YEAR_MONTH_DAY ? 0 : 2;
  for (int i = words->count - 1; i >= 0; i--)
    {
      gboolean long_year = digits == 8 && i == year_at;
      int modulus = long_year ? 10000 : 100;
      words->at[i] = (KpWord){ .digits = long_year ? 4 : 2, .number = number % modulus };
      number /= modulus;
    }
  return TRUE;
}

/* Takes the month out of the words if it is written in letters. */
static gboolean
take_named_month (KpWords *words, Parts *parts)
{
  int kept = 0;
  for (int i = 0; i < words->count; i++)
    {
      if (words->at[i].digits > 0)
        words->at[kept++] = words->at[i];
      else if (parts->month != LEFT_OUT)
        return FALSE;
      else
        parts->month = month_named (&words->at[i]);
    }
  words->count = kept;
  return parts->month != 0 && kept > 0;
}

static gboolean
read_parts (KpWords *words, KpTypedDateOrder order, Parts *parts)
{
  *parts = (Parts){ LEFT_OUT, LEFT_OUT, LEFT_OUT, FALSE };
  if (words->count == 1 && words->at[0].digits > 2 && !cut_figures (words, order))
    return FALSE;
  if (!take_named_month (words, parts))
    return FALSE;

  int with_year = parts->month == LEFT_OUT ? 3 : 2;
  if (words->count > with_year)
    return FALSE;

  const KpWord *rest = words->at;
  if (words->count == with_year)
    {
      if (rest->digits == 4)
        order = KP_TYPED_YEAR_MONTH_DAY;
      const KpWord *year = order == KP_TYPED_YEAR_MONTH_DAY ? rest++ : &rest[with_year - 1];
      if (year->digits != 2 && year->digits != 4)
        return FALSE;
      parts->year = year->number;
      parts->short_year = year->digits == 2;
    }

  if (parts->month == LEFT_OUT && words->count > 1)
    {
      int day_at = order == KP_TYPED_DAY_MONTH_YEAR ? 0 : 1;
      parts->day = rest[day_at].number;
      parts->month = rest[1 - day_at].number;
    }
  else
    parts->day = rest->number;
  return TRUE;
}

static gboolean
fits (KpDay day, const Parts *parts)
{
  Parts date = parts_of (day);
  return date.day == parts->day && (parts->month == LEFT_OUT || date.month == parts->month);
}

static KpDay
search (const Parts *parts, const KpTypedDates *dates)
{
  /* With its month, a day shortly before the anchor is a slip to be refused, not next year's. */
  gboolean looks_back = dates->leaning == KP_TYPED_NEAREST || parts->month != LEFT_OUT;

  for (int distance = 0; distance <= SEARCHED_DAYS; distance++)
    {
      if (fits (dates->anchor + distance, parts))
        return dates->anchor + distance;
      KpDay earlier = dates->anchor - distance / PAST_WEIGHT;
      if (looks_back && fits (earlier, parts))
        return earlier;
    }
  return -1;
}

static KpDay
day_of (const Parts *parts, const KpTypedDates *dates)
{
  int year = parts->year;
  if (parts->short_year)
    {
      int latest = dates->leaning == KP_TYPED_BIRTH_DATE
                       ? kp_day_year (dates->today)
                       : kp_day_year (dates->anchor) + CENTURY / 2;
      year = latest - (latest - year) % CENTURY;
    }
  return kp_day_from_ymd (year, parts->month, parts->day);
}

/* "today", "tomorrow" and "+14"; otherwise -1. */
static KpDay
relative_day (const KpWords *words, const KpTypedDates *dates)
{
  const KpWord *word = &words->at[0];
  if (words->count != 1)
    return -1;
  if (word->digits > 0 && word->digits <= 3 && word->before == '+')
    return dates->anchor + word->number;
  /* Translators: may be typed in place of a date, whole or begun */
  if (kp_word_begins (word, C_ ("typed date", "today")))
    return dates->today;
  if (kp_word_begins (word, C_ ("typed date", "tomorrow")))
    return dates->today + 1;
  return -1;
}

static gboolean
ask_for_date (const KpTypedDates *dates, GError **error)
{
  g_autofree char *example = kp_typed_format_date (dates->today, dates);
  return kp_typed_refuse (error, _ ("Enter a date, such as %s"), example);
}

gboolean
kp_typed_read_date (const char *text, const KpTypedDates *dates, KpDay *day, GError **error)
{
  KpWords words;
  if (!kp_words_split (text, &words) || strchr (text, ':') != NULL)
    return ask_for_date (dates, error);

  KpDay found = relative_day (&words, dates);
  if (found < 0)
    {
      Parts parts;
      if (words.at[0].before != 0 || !read_parts (&words, dates->order, &parts))
        return ask_for_date (dates, error);
      if (parts.year == LEFT_OUT && dates->leaning == KP_TYPED_BIRTH_DATE)
        return kp_typed_refuse (error, _ ("Enter the year too"));
      found = parts.year == LEFT_OUT ? search (&parts, dates) : day_of (&parts, dates);
    }

  if (found < 0)
    {
      g_autofree char *today = kp_typed_format_date (dates->today, dates);
      return kp_typed_refuse (error, _ ("There is no such date. Today is written %s"), today);
    }
  if (kp_day_year (found) < FIRST_YEAR || kp_day_year (found) > LAST_YEAR)
    return kp_typed_refuse (error, _ ("Check the year"));
  if (dates->leaning == KP_TYPED_BIRTH_DATE && found > dates->today)
    return kp_typed_refuse (error, _ ("This date is in the future"));

  *day = found;
  return TRUE;
}

char *
kp_typed_format_date (KpDay day, const KpTypedDates *dates)
{
  int y, m, d;
  kp_day_to_ymd (day, &y, &m, &d);
  char between = dates->separator;

  if (dates->order == KP_TYPED_YEAR_MONTH_DAY)
    return g_strdup_printf ("%04d%c%02d%c%02d", y, between, m, between, d);
  gboolean day_first = dates->order == KP_TYPED_DAY_MONTH_YEAR;
  return g_strdup_printf ("%02d%c%02d%c%04d", day_first ? d : m, between, day_first ? m : d,
                          between, y);
}

/* After a day and a month, "2027" and "27" are years, but "14" and "930" are times. After a day
 * alone, a number is its month. */
static gboolean
could_precede_time (const char *date, const char *time)
{
  KpWords before;
  KpWords after;
  if (!kp_words_split (date, &before) || !kp_words_split (time, &after) || after.at[0].digits == 0)
    return FALSE;
  if (strchr (time, ':') != NULL)
    return TRUE;

  const KpWord *first = &before.at[0];
  const KpWord *next = &after.at[0];
  if (before.count == 1)
    return first->before != 0 || first->digits == 0 || first->digits > 2;
  return before.count > 2 || next->number < (next->digits == 2 ? KP_DAY / KP_HOUR + 1 : FIRST_YEAR);
}

gboolean
kp_typed_read_when (const char *text, const KpTypedDates *dates, KpTypedEdge edge, KpWhen *when,
                    GError **error)
{
  g_autofree char *whole = g_strstrip (g_strdup (text));
  KpDay day = 0;
  int minute = edge == KP_TYPED_END ? KP_DAY : 0;
  const char *time = NULL;

  /* The longest beginning that is a date wins. */
  for (size_t length = strlen (whole); length > 0 && time == NULL; length--)
    {
      gboolean iso = whole[length] == 'T' && g_ascii_isdigit (whole[length - 1]);
      if (whole[length] != ' ' && !iso)
        continue;
      g_autofree char *date = g_strchomp (g_strndup (whole, length));
      if (could_precede_time (date, whole + length + 1)
          && kp_typed_read_date (date, dates, &day, NULL))
        time = whole + length + 1;
    }

  /* An end at 0:00 is the start of that day, not its end. */
  if (time != NULL && !kp_typed_read_time (time, KP_TYPED_START, &minute, NULL)
      && !kp_typed_read_time (time, edge, &minute, error))
    return FALSE;
  if (time == NULL && !kp_typed_read_date (whole, dates, &day, error))
    return FALSE;

  *when = (KpWhen){ kp_moment (day, minute), time == NULL };
  return TRUE;
}

char *
kp_typed_format_when (KpWhen when, const KpTypedDates *dates, KpTypedEdge edge)
{
  if (when.is_date)
    return kp_typed_format_date (kp_moment_day (when.at) - (edge == KP_TYPED_END), dates);

  g_autofree char *date = kp_typed_format_date (kp_moment_day (when.at), dates);
  g_autofree char *time = kp_format_time (kp_moment_time (when.at));
  return g_strconcat (date, " ", time, NULL);
}
