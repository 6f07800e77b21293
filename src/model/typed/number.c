#include "config.h"

#include "model/typed/words.h"

#include <glib/gi18n.h>

gboolean
kp_typed_read_number (const char *text, int least, int most, int *number, GError **error)
{
  KpWords words;
  const KpWord *word = &words.at[0];

  if (!kp_words_split (text, &words) || words.count != 1 || word->digits == 0 || word->before != 0
      || word->number < least || word->number > most)
    return kp_typed_refuse (error, _ ("Enter a whole number from %d to %d"), least, most);

  *number = word->number;
  return TRUE;
}

/* The minutes in the unit that the word names, in the user's language or in English, or 0. */
static int
unit_of (const KpWord *word)
{
  static const struct
  {
    const char *name;
    int minutes;
  } units[] = {
    /* Translators: these six are units that may be typed after a number, whole or begun */
    { NC_ ("typed unit", "minutes"), 1 },     { NC_ ("typed unit", "mins"), 1 },
    { NC_ ("typed unit", "hours"), KP_HOUR }, { NC_ ("typed unit", "hrs"), KP_HOUR },
    { NC_ ("typed unit", "days"), KP_DAY },   { NC_ ("typed unit", "d"), KP_DAY },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (kp_word_begins (word, g_dpgettext2 (NULL, "typed unit", units[i].name)))
      return units[i].minutes;
  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (kp_word_begins (word, units[i].name))
      return units[i].minutes;
  return 0;
}

/* Reads one amount with its unit, which must be smaller than `*unit`. Returns minutes, or -1. */
static gint64
take_amount (const KpWords *words, int *next, int *unit)
{
  const KpWord *whole = &words->at[(*next)++];
  if (whole->digits == 0 || (whole->before != 0 && whole->before != ' '))
    return -1;

  gint64 amount = whole->number;
  gint64 scale = 1;
  if (*next < words->count && words->at[*next].digits > 0)
    {
      /* "1.30 h" could be an hour and a half or 78 minutes, so two decimals must be a quarter. */
      const KpWord *part = &words->at[(*next)++];
      gboolean quarter = part->digits == 2 && (part->number == 25 || part->number == 75);
      if ((part->before != '.' && part->before != ',') || (part->digits > 1 && !quarter))
        return -1;
      scale = quarter ? 100 : 10;
      amount = amount * scale + part->number;
    }

  int larger = *unit;
  if (*next < words->count)
    *unit = unit_of (&words->at[(*next)++]);
  else
    *unit = larger == KP_DAY ? KP_HOUR : 1;

  if (*unit == 0 || *unit >= larger || amount * *unit % scale != 0)
    return -1;
  return amount * *unit / scale;
}

static gint64
add_up (const KpWords *words)
{
  const KpWord *first = &words->at[0];
  const KpWord *second = &words->at[1];
  if (words->count == 2 && first->digits > 0 && first->before == 0 && second->before == ':')
    return second->digits == 2 && second->number < KP_HOUR
               ? (gint64) first->number * KP_HOUR + second->number
               : -1;

  gint64 total = words->count > 0 ? 0 : -1;
  for (int next = 0, unit = G_MAXINT; next < words->count;)
    {
      gint64 amount = take_amount (words, &next, &unit);
      if (amount < 0)
        return -1;
      total += amount;
    }
  return total;
}

gboolean
kp_typed_read_duration (const char *text, int least, int most, int *minutes, GError **error)
{
  KpWords words;
  gint64 total = kp_words_split (text, &words) ? add_up (&words) : -1;
  if (total < 0)
    return kp_typed_refuse (error, _ ("Enter a length of time, such as 20, 1:30 or 2 h"));

  if (total < least || total > most)
    {
      g_autofree char *shortest = kp_format_duration_short (least);
      g_autofree char *longest = kp_format_duration_short (most);
      /* Translators: two lengths of time, such as "1 min" and "24 h" */
      return kp_typed_refuse (error, _ ("Enter from %s to %s"), shortest, longest);
    }

  *minutes = (int) total;
  return TRUE;
}
