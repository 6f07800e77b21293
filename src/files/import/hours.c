/* Reads a week's hours from one line of words. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/import/dates.h"
#include "files/import/keys.h"
#include "files/import/meanings.h"
#include "files/import/values.h"
#include "model/typed/words.h"

#define LONGEST_HOURS 1000
#define CLOSED "closed|off|geschlossen|frei|вихідний|зачинено"
#define WORKING_DAYS 0x1f

typedef struct
{
  GArray *spans;
  guint first_span; /* of this text */
  int days, last_day;
  gboolean days_are_used, in_range;
  int from; /* of a span that is yet to end, or -1 */
  char from_text[sizeof "12:00:00 a. m."];
} Reader;

static void
add_days (Reader *reader, int days)
{
  reader->days = (reader->days_are_used ? 0 : reader->days) | days;
  reader->days_are_used = reader->in_range = FALSE;
}

/* "Daily 8-12, Sun closed". No times can follow until other days are named. */
static gboolean
close_days (Reader *reader)
{
  GArray *spans = reader->spans;

  if (reader->days_are_used)
    return FALSE;
  for (guint i = spans->len; i-- > 0;)
    {
      KpHoursSpan *span = &g_array_index (spans, KpHoursSpan, i);

      span->days &= ~reader->days;
      if (span->days == 0)
        g_array_remove_index (spans, i);
    }
  reader->days = 0;
  reader->days_are_used = TRUE;
  return TRUE;
}

static gboolean
read_word (Reader *reader, const char *word)
{
  g_autofree char *key = kp_text_to_key (word);
  int day = kp_weekday_of_key (key), sex;
  gboolean begins_range = kp_key_is_among (key, "to|until|bis|до|по");

  reader->in_range |= begins_range;
  if (begins_range || kp_key_is_among (key, "and|from|und|von|Uhr|з|та|і"))
    return TRUE;
  if (reader->from >= 0)
    return FALSE;

  if (day >= 0)
    {
      int days = 1 << day;

      for (int other = reader->last_day; reader->in_range && other >= 0 && other != day;
           other = (other + 1) % KP_WEEK_DAYS)
        days |= 1 << other;
      reader->last_day = day;
      add_days (reader, days);
    }
  else if (kp_key_is_among (key, "daily|täglich|щодня|щоденно"))
    add_days (reader, KP_EVERY_DAY);
  else if (kp_key_is_among (key, "weekdays|wochentags|будні"))
    add_days (reader, WORKING_DAYS);
  else if (kp_key_is_among (key, CLOSED))
    return close_days (reader);
  else if (reader->days_are_used && reader->spans->len > reader->first_span
           && kp_read_sex (word, &sex, NULL))
    g_array_index (reader->spans, KpHoursSpan, reader->spans->len - 1).sex = sex;
  else
    return FALSE;
  return TRUE;
}

static gboolean
read_time (Reader *reader, const char *text)
{
  int time;

  if (reader->days == 0 || reader->in_range != (reader->from >= 0)
      || !kp_read_time (text, reader->in_range ? KP_TYPED_END : KP_TYPED_START, &time, NULL)
      || time <= reader->from)
    return FALSE;
  if (reader->in_range && kp_typed_start_is_in_doubt (reader->from_text, reader->from, text, time))
    return FALSE;
  g_strlcpy (reader->from_text, text, sizeof reader->from_text);
  if (reader->in_range)
    g_array_append_vals (reader->spans,
                         &(KpHoursSpan){ reader->days, reader->from, time, KP_SEX_ANY }, 1);
  reader->from = reader->in_range ? -1 : time;
  reader->days_are_used = TRUE;
  reader->last_day = -1;
  reader->in_range = FALSE;
  return TRUE;
}

/* Reads what begins at @at, and returns its end; or NULL. */
static const char *
read_next (Reader *reader, const char *at)
{
  gunichar c = g_utf8_get_char (at);
  const char *end = g_utf8_next_char (at);
  gboolean is_time = g_ascii_isdigit (*at);

  if (is_time)
    {
      end = at + strspn (at, "0123456789:.");

      const char *half = end + (*end == ' ');

      if (g_ascii_strncasecmp (half, "am", 2) == 0 || g_ascii_strncasecmp (half, "pm", 2) == 0)
        end = half + 2;
    }
  else if (g_unichar_isalpha (c))
    while (g_unichar_isalpha (g_utf8_get_char (end))
           || (*end != '\0' && g_utf8_strchr ("'’", -1, g_utf8_get_char (end)) != NULL))
      end = g_utf8_next_char (end);
  else
    {
      reader->in_range |= g_unichar_type (c) == G_UNICODE_DASH_PUNCTUATION;
      return end;
    }

  g_autofree char *token = g_strndup (at, end - at);

  return (is_time ? read_time : read_word) (reader, token) ? end : NULL;
}

gboolean
kp_read_hours (const char *text, GArray *spans, GError **error)
{
  g_autofree char *tidy = kp_text_tidy (text, FALSE);
  Reader reader = { spans, spans->len, KP_EVERY_DAY, -1, TRUE, FALSE, -1 };
  const char *at = strlen (tidy) <= LONGEST_HOURS ? tidy : NULL;
  g_autofree char *key = kp_text_to_key (tidy);

  if (kp_key_is_among (key, CLOSED))
    return TRUE;
  while (at != NULL && *at != '\0')
    at = read_next (&reader, at);
  if (at != NULL && reader.from < 0 && reader.days_are_used)
    return TRUE;
  g_array_set_size (spans, reader.first_span);
  return kp_typed_refuse (
      error,
      _ ("It must be days and times, such as “Mon-Fri 8:00-13:00, 14:00-17:00; Sat 8:00-12:00”."));
}
