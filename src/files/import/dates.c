#include "files/import/dates.h"

#include "files/import/keys.h"
#include "files/import/meanings.h"
#include "model/typed/words.h"

#define DIGITS "0123456789"
#define MONTHS 12
#define CENTURY 100
#define FIRST_BIRTH_YEAR 1880
#define FIRST_YEAR 1950
#define LAST_YEAR 2199
#define LONGEST_DATE 80
#define SERIAL_DIGITS 5
#define COMPACT_DIGITS 8 /* 20270301 */

/* 27-03-01 is read year first only if that is about now. */
#define NEAR_YEARS 5

static const char *const month_names[MONTHS] = {
  "january|jan|Januar|Jänner|Jän|січень|січня|січ",
  "february|feb|Februar|Febr|лютий|лютого|лют",
  "march|mar|März|Maerz|Mär|Mrz|березень|березня|бер|берез",
  "april|apr|квітень|квітня|кві|квіт",
  "may|Mai|травень|травня|тра|трав",
  "june|jun|Juni|червень|червня|чер|черв",
  "july|jul|Juli|липень|липня|лип",
  "august|aug|серпень|серпня|сер|серп",
  "september|sep|sept|вересень|вересня|вер|верес",
  "october|oct|Oktober|Okt|жовтень|жовтня|жов|жовт",
  "november|nov|листопад|листопада|лис|лист|листоп",
  "december|dec|Dezember|Dez|грудень|грудня|гру|груд",
};

gboolean
kp_read_time (const char *text, KpTypedEdge edge, int *time, GError **error)
{
  g_autofree char *plain = kp_text_tidy (text, FALSE);
  char *minutes = strchr (plain, ':');
  char *seconds = minutes != NULL ? strchr (minutes + 1, ':') : NULL;

  if (seconds != NULL)
    {
      const char *rest = seconds + 1 + strspn (seconds + 1, DIGITS ".,");

      memmove (seconds, rest, strlen (rest) + 1);
    }
  if (g_str_has_suffix (plain, "Uhr"))
    plain[strlen (plain) - strlen ("Uhr")] = '\0';
  return kp_typed_read_time (plain, edge, time, error);
}

/* Cuts a time such as 14:30 off the end of @text. An offset from UTC after it only says where the
 * clock hangs; but a time in UTC is not the house's, unless it merely stands for the date. */
static gboolean
take_time (char *text, int *time)
{
  char *start = strchr (text, ':');

  if (start == NULL)
    return TRUE;

  char *zone = strpbrk (start, "Z+-");
  gboolean is_utc = zone != NULL && *zone == 'Z';

  if (zone != NULL && !is_utc && (!g_ascii_isdigit (zone[-1]) || strchr (text, 'T') == NULL))
    return FALSE;
  if (zone != NULL)
    *zone = '\0';
  while (start > text && g_ascii_isdigit (start[-1]))
    start--;
  if (!kp_read_time (start, KP_TYPED_END, time, NULL) || (is_utc && *time != KP_DAY))
    return FALSE;
  if (*time == KP_DAY)
    *time = KP_NO_TIME;
  start -= start - text > 1 && start[-1] == 'T' && g_ascii_isdigit (start[-2]);
  *start = '\0';
  return TRUE;
}

/* 46447, or 46447.5 for its noon. */
static gboolean
read_serial (const char *text, KpWrittenDate *date)
{
  gsize digits = strspn (text, DIGITS);
  const char *fraction = text + digits + (text[digits] == '.' || text[digits] == ',');

  if (digits < SERIAL_DIGITS - 1 || digits > SERIAL_DIGITS
      || fraction[strspn (fraction, DIGITS)] != '\0')
    return FALSE;

  g_autofree char *decimal = g_strconcat ("0.", fraction, NULL);
  int serial = (int) g_ascii_strtoll (text, NULL, 10);
  int time = (int) (g_ascii_strtod (decimal, NULL) * KP_DAY + 0.5);

  /* 1956 is a year, not a day in 1905. */
  if (serial > LAST_YEAR)
    *date = (KpWrittenDate){ KP_DATE_SERIAL,
                             { serial },
                             .time = time % KP_DAY == 0 ? KP_NO_TIME : time };
  return TRUE;
}

/* Leaves only the numbers in @words. Returns the month that is named, 0, or -1 for a strange word.
 */
static int
take_letters (KpWords *words)
{
  int kept = 0, named = 0;

  for (int i = 0; i < words->count; i++)
    {
      g_autofree char *key = kp_text_to_key (words->at[i].letters);
      int month = MONTHS;

      while (*key != '\0' && month > 0 && !kp_key_is_among (key, month_names[month - 1]))
        month--;
      if (words->at[i].digits > 0)
        words->at[kept++] = words->at[i];
      else if (month > 0 && named == 0)
        named = month;
      else if (kp_weekday_of_key (key) < 0
               && !kp_key_is_among (key, "st|nd|rd|th|of|at|den|der|um|р|року|о|п|ятниця"))
        return -1;
    }
  words->count = kept;
  return named;
}

static void
read_words (KpWords *words, KpWrittenDate *date)
{
  int month = take_letters (words);
  const KpWord *at = words->at;

  if (month == 0 && words->count == 1 && at->digits == COMPACT_DIGITS)
    {
      *date = (KpWrittenDate){ KP_DATE_CLEAR,
                               { at->number / 10000, at->number / 100 % 100, at->number % 100 },
                               .time = date->time };
      return;
    }
  if (month < 0 || words->count != (month > 0 ? 2 : 3))
    return;

  const KpWord *last = &at[words->count - 1];

  if (at->digits == 4)
    *date = (KpWrittenDate){ KP_DATE_CLEAR,
                             { at->number, month > 0 ? month : at[1].number, last->number },
                             .time = date->time };
  else if (at->digits > 2 || (last->digits != 2 && last->digits != 4))
    return;
  else if (month > 0)
    *date = (KpWrittenDate){
      KP_DATE_CLEAR, { last->number, month, at->number }, last->digits == 2, .time = date->time
    };
  else
    *date = (KpWrittenDate){ KP_DATE_FIGURES,
                             { at[0].number, at[1].number, at[2].number },
                             last->digits == 2,
                             last->digits == 2 && at->digits == 2 && last->before != '.',
                             date->time };
}

KpWrittenDate
kp_written_date_parse (const KpCell *cell)
{
  KpWrittenDate date = { KP_DATE_UNREADABLE, .time = KP_NO_TIME };
  KpWords words;

  if (strlen (cell->text) > LONGEST_DATE)
    return date;

  g_autofree char *text = kp_text_tidy (cell->text, FALSE);

  if (!read_serial (text, &date) && take_time (text, &date.time) && kp_words_split (text, &words))
    read_words (&words, &date);
  if (date.form == KP_DATE_CLEAR && cell->type == KP_CELL_DATE)
    date.form = KP_DATE_STORED;
  return date;
}

static KpDay
resolve_numbers (const KpWrittenDate *date, const KpDateRules *rules, gboolean is_birth)
{
  const int *n = date->numbers;
  int year = n[0], month = n[1], day = n[2], this_year = kp_day_year (rules->today);
  gboolean is_figures = date->form == KP_DATE_FIGURES;
  gboolean leads_with_year = is_figures && rules->order == KP_TYPED_YEAR_MONTH_DAY;

  if (is_figures && !leads_with_year)
    {
      year = n[2];
      month = n[rules->order == KP_TYPED_DAY_MONTH_YEAR];
      day = n[rules->order != KP_TYPED_DAY_MONTH_YEAR];
    }
  else if (date->form == KP_DATE_STORED && rules->swaps_stored)
    {
      month = n[2];
      day = n[1];
    }
  if (date->short_year)
    {
      int latest = this_year + (is_birth ? 0 : CENTURY / 2);

      year = latest - (latest - year) % CENTURY;
    }
  if (leads_with_year
      && (!date->could_lead_with_year || (!is_birth && ABS (year - this_year) > NEAR_YEARS)))
    return -1;
  return year <= LAST_YEAR ? kp_day_from_ymd (year, month, day) : -1;
}

KpDay
kp_written_date_resolve (const KpWrittenDate *date, const KpDateRules *rules, gboolean is_birth)
{
  KpDay day = -1;

  if (date->form == KP_DATE_SERIAL)
    kp_day_parse (kp_serial_to_iso (date->numbers[0], rules->counts_from_1904).text, &day);
  else if (date->form != KP_DATE_UNREADABLE)
    day = resolve_numbers (date, rules, is_birth);

  if (day < 0 || kp_day_year (day) < (is_birth ? FIRST_BIRTH_YEAR : FIRST_YEAR)
      || (is_birth && day > rules->today))
    return -1;
  return day;
}
