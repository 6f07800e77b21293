#include "config.h"

#include "files/import/values.h"

#include <glib/gi18n.h>

#include "files/import/keys.h"
#include "model/typed/words.h"

#define DIGITS "0123456789"
#define LONGEST_PHRASE 120

/* "20:00" may be minutes and seconds. */
#define MOST_CLOCK_MINUTES (10 * KP_HOUR - 1)

/* The whole number that @text begins with, or -1. Decimals must be zero; but three of them could
 * be a thousand. */
static int
take_number (const char **text)
{
  char *end;

  if (!g_ascii_isdigit (**text))
    return -1;

  guint64 number = g_ascii_strtoull (*text, &end, 10);

  if ((*end == '.' || *end == ',') && g_ascii_isdigit (end[1]))
    {
      gsize zeros = strspn (end + 1, "0");

      if (zeros == 3 || g_ascii_isdigit (end[1 + zeros]))
        return -1;
      end += 1 + zeros;
    }
  *text = end;
  return (int) MIN (number, G_MAXINT);
}

gboolean
kp_read_count (const char *text, int least, int most, int *count, GError **error)
{
  g_autofree char *tidy = kp_text_tidy (text, FALSE);
  const char *rest = tidy;
  int number = take_number (&rest);

  if (*rest != '\0' || number < least || number > most)
    return kp_typed_refuse (error, _ ("It must be a whole number from %d to %d."), least, most);
  *count = number;
  return TRUE;
}

/* A table reads the same in whatever language Kurplan runs. */
static char *
dup_with_english_units (const char *text)
{
  /* A word comes before its own beginnings. */
  static const char *const units[][2] = {
    { "minuten", "min" }, { "хвилини", "min" }, { "хвилина", "min" }, { "хвилин", "min" },
    { "хв", "min" },      { "stunden", "h" },   { "stunde", "h" },    { "std", "h" },
    { "години", "h" },    { "година", "h" },    { "годин", "h" },     { "год", "h" },
  };
  g_autofree char *tidy = kp_text_tidy (text, FALSE);
  g_autofree char *small = g_utf8_strdown (tidy, -1);
  GString *english = g_string_new (small);

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    g_string_replace (english, units[i][0], units[i][1], 0);
  g_string_replace (english, "h.", "h", 0);
  return g_string_free (english, FALSE);
}

gboolean
kp_read_minutes (const char *text, int least, int most, int *minutes, GError **error)
{
  g_autofree char *tidy = dup_with_english_units (text);
  const char *rest = tidy;
  int number = take_number (&rest);
  g_autofree char *unit = kp_text_to_key (rest);
  char *colon = strchr (tidy, ':');

  if (colon != NULL && strrchr (tidy, ':') != colon && g_str_has_suffix (tidy, ":00"))
    *strrchr (tidy, ':') = '\0';
  if (*rest != '\0' && !g_str_equal (unit, "min")
      && !kp_typed_read_duration (tidy, 0, colon != NULL ? MOST_CLOCK_MINUTES : most, &number,
                                  NULL))
    number = -1;
  if (number < least || number > most)
    return kp_typed_refuse (error, _ ("It must be a number of minutes from %d to %d."), least,
                            most);
  *minutes = number;
  return TRUE;
}

/* In the phrases, # stands for a number. "Через 2 дні" is missing because some mean two days by it
 * and some three. */
static const struct
{
  KpRhythm rhythm; /* -1: the number */
  const char *phrases;
} rhythms[] = {
  /* clang-format off */
  { { 1, 0 },
    "daily|every day|each day|once a day|once daily|täglich|tgl|jeden Tag|einmal täglich|"
    "щодня|щоденно|кожен день|кожного дня|раз на день" },
  { { 2, 0 },
    "every other day|every second day|every two days|alternate days|on alternate days|"
    "jeden zweiten Tag|alle zwei Tage|zweitägig|zweitäglich|через день|ч/д|"
    "кожен другий день|кожні два дні|раз на два дні" },
  { { 3, 0 },
    "every third day|every three days|jeden dritten Tag|alle drei Tage|кожен третій день|"
    "кожні три дні|раз на три дні" },
  { { KP_WEEK_DAYS, 0 },
    "weekly|every week|once a week|wöchentlich|jede Woche|einmal pro Woche|"
    "einmal wöchentlich|щотижня|раз на тиждень" },
  { { -1, 0 },
    "# d|# day|# days|every #|every # day|every # days|every #nd day|every #rd day|"
    "every #th day|# Tag|# Tage|alle # Tage|jeden #. Tag|#-tägig|# день|# дні|# днів|"
    "кожні # дні|кожні # днів|кожен # день|кожен #-й день|раз на # дні|раз на # днів|"
    "раз у # дні" },
  { { 1, 2 }, "twice a day|twice daily|zweimal täglich|двічі на день" },
  { { 1, -1 },
    "# times a day|# times daily|#x daily|#x a day|# a day|# per day|#x per day|# per d|"
    "# per Tag|#x per Tag|# pro Tag|# per день|# на день|#x täglich|#x tgl|#-mal täglich|"
    "#x pro Tag|# раз на день|# рази на день|# разів на день" },
  /* clang-format on */
};

static gboolean
read_phrase (const char *text, KpRhythm *rhythm)
{
  gsize before = strcspn (text, DIGITS);
  const char *after = text + before;
  int number = take_number (&after);
  g_autoptr (GString) pattern = g_string_new (NULL);

  g_string_printf (pattern, "%.*s%s%s", (int) before, text, number >= 0 ? "#" : "", after);
  /* A key has no signs, and "2/day" is not "2 days". */
  g_string_replace (pattern, "×", "x", 0);
  if (number >= 0)
    g_string_replace (pattern, "/", " per ", 0);

  g_autofree char *key = kp_text_to_key (pattern->str);

  for (gsize i = 0; i < G_N_ELEMENTS (rhythms); i++)
    if (kp_key_is_among (key, rhythms[i].phrases))
      {
        KpRhythm found = rhythms[i].rhythm;

        if ((found.every < 0 || found.per_day < 0) && (number < 1 || number > KP_MAX_COUNT))
          return FALSE;
        *rhythm = (KpRhythm){ found.every < 0 ? number : found.every,
                              found.per_day < 0 ? number : found.per_day };
        return TRUE;
      }
  return FALSE;
}

gboolean
kp_read_rhythm (const char *text, KpRhythm *rhythm, GError **error)
{
  int every;

  if (kp_read_count (text, 1, KP_MAX_COUNT, &every, NULL))
    *rhythm = (KpRhythm){ every, 0 };
  else if (strlen (text) > LONGEST_PHRASE || !read_phrase (text, rhythm))
    return kp_typed_refuse (error, _ ("It must be the days from one session to the next, such as "
                                      "2, or “daily” or “every other day”."));
  return TRUE;
}

gboolean
kp_read_course (const char *text, int *sessions, KpRhythm *rhythm, GError **error)
{
  static const char *const times[] = { "№", "x", "X", "×", "х", " " };
  g_autofree char *tidy = kp_text_tidy (text, FALSE);
  const char *rest = tidy;
  KpRhythm found = { 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (times); i++)
    rest += g_str_has_prefix (rest, times[i]) ? strlen (times[i]) : 0;

  int number = take_number (&rest);
  g_autofree char *unit = kp_text_to_key (rest);
  gboolean is_bare =
      *rest == '\0' || g_str_equal (rest + (*rest == ' '), "×")
      || kp_key_is_among (
          unit, "x|х|times|session|sessions|mal|Sitzungen|раз|рази|разів|сеанс|сеанси|сеансів|шт");

  /* "2x daily" is not two sessions, so only a phrase that stands apart from the number counts. */
  if (number < 0 || number > KP_MAX_COUNT
      || (!is_bare && (strchr (" ,;(", *rest) == NULL || !read_phrase (rest, &found))))
    return kp_typed_refuse (error, _ ("It must be a whole number of sessions, up to %d."),
                            KP_MAX_COUNT);
  *sessions = number;
  *rhythm = found;
  return TRUE;
}

gboolean
kp_read_sex (const char *text, int *sex, GError **error)
{
  g_autofree char *key = kp_text_to_key (text);

  if (strstr (text, "♀") != NULL
      || kp_key_is_among (
          key, "f|female|woman|women|w|weiblich|weibl|Frau|Frauen|Damen|ж|жін|жінка|жінки|жіноча"))
    *sex = KP_SEX_FEMALE;
  else if (strstr (text, "♂") != NULL
           || kp_key_is_among (key, "m|male|man|men|männlich|maennlich|männl|Mann|Männer|Herr|"
                                    "Herren|ч|м|чол|чоловік|чоловіки|чоловіча"))
    *sex = KP_SEX_MALE;
  else if (kp_key_is_among (key, "d|divers|diverse|other|unknown|n/a|unbekannt|інша|невідомо"))
    *sex = KP_SEX_ANY;
  else
    return kp_typed_refuse (error, _ ("It must be “female” or “male”, or their first letter."));
  return TRUE;
}

gboolean
kp_text_is_tick (const char *text)
{
  g_autofree char *key = kp_text_to_key (text);

  return strstr (text, "✓") != NULL || strstr (text, "✔") != NULL
         || kp_key_is_among (key, "x|х|+|yes|y|true|ja|j|wahr|так|істина");
}

gboolean
kp_read_flag (const char *text, int *flag, GError **error)
{
  g_autofree char *key = kp_text_to_key (text);

  if (kp_text_is_tick (text))
    *flag = TRUE;
  else if (kp_key_is_among (key, "no|n|false|nein|falsch|ні|хибність"))
    *flag = FALSE;
  else if (!kp_read_count (text, 0, 1, flag, NULL))
    return kp_typed_refuse (error, _ ("It must be “yes” or “no”."));
  return TRUE;
}
