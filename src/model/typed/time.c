#include "config.h"

#include "model/typed/words.h"

#include <glib/gi18n.h>

#define NOON 12
#define DAWN 5 /* a house seldom opens before this hour */

typedef enum
{
  WHOLE_DAY,
  MORNING,
  AFTERNOON,
} Half;

/* Takes a closing "am", "p.m." or "p" off the words. */
static Half
take_half (KpWords *words)
{
  int last = words->count - 1;
  if (last > 1 && g_str_equal (words->at[last].letters, "m") && words->at[last - 1].digits == 0)
    last--;
  if (last < 1)
    return WHOLE_DAY;

  Half half = WHOLE_DAY;
  if (kp_word_begins (&words->at[last], "am"))
    half = MORNING;
  else if (kp_word_begins (&words->at[last], "pm"))
    half = AFTERNOON;
  if (half != WHOLE_DAY)
    words->count = last;
  return half;
}

static gboolean
read_figures (const KpWords *words, int *hours, int *minutes)
{
  const KpWord *first = &words->at[0];
  if (words->count == 0 || first->digits == 0 || first->digits > 4 || first->before != 0)
    return FALSE;

  gboolean run_together = first->digits > 2;
  *hours = run_together ? first->number / 100 : first->number;
  *minutes = run_together ? first->number % 100 : 0;

  int next = 1;
  if (next < words->count && g_str_equal (words->at[next].letters, "h"))
    next++;
  if (next < words->count && !run_together)
    {
      /* "9.3" could be 9:03 or 9:30, and "9-12" is two times. */
      const KpWord *second = &words->at[next++];
      if (second->digits != 2 || second->before == '-' || second->before == '/'
          || second->before == '+')
        return FALSE;
      *minutes = second->number;
    }
  return next == words->count;
}

gboolean
kp_typed_read_time (const char *text, KpTypedEdge edge, int *minute, GError **error)
{
  KpWords words;
  int hours = 0;
  int minutes = 0;
  gboolean split = kp_words_split (text, &words);
  Half half = take_half (&words);

  if (!split || !read_figures (&words, &hours, &minutes)
      || (half != WHOLE_DAY && (hours < 1 || hours > NOON)))
    return kp_typed_refuse (error, _ ("Enter a time, such as 9, 930 or 14:15"));
  if (half != WHOLE_DAY)
    hours = hours % NOON + (half == AFTERNOON ? NOON : 0);

  int total = hours * KP_HOUR + minutes;
  if (minutes >= KP_HOUR || total > KP_DAY)
    return kp_typed_refuse (error, _ ("There is no time %d:%02d"), hours, minutes);
  if (total == KP_DAY && edge == KP_TYPED_START)
    return kp_typed_refuse (error, _ ("Nothing can start at 24:00"));

  *minute = total == 0 && edge == KP_TYPED_END ? KP_DAY : total;
  return TRUE;
}

static gboolean
names_half (const char *text)
{
  KpWords words;

  return kp_words_split (text, &words) && take_half (&words) != WHOLE_DAY;
}

gboolean
kp_typed_start_is_in_doubt (const char *start, int from, const char *end, int to)
{
  if (*start == '0' || names_half (start))
    return FALSE;
  return names_half (end) ? from + NOON * KP_HOUR < to : from < DAWN * KP_HOUR;
}
