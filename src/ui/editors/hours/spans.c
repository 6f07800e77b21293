#include "config.h"

#include "ui/editors/hours/spans.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/typed/words.h"

static KpSpan *
at (const GArray *spans, guint index)
{
  return &g_array_index (spans, KpSpan, index);
}

static GArray *
new_spans (void)
{
  return g_array_new (FALSE, FALSE, sizeof (KpSpan));
}

static int
compare_spans (gconstpointer a, gconstpointer b)
{
  const KpSpan *first = a;
  const KpSpan *second = b;
  return first->from != second->from ? first->from - second->from : first->to - second->to;
}

static gboolean
holds_on (const KpWindow *window, int day_bit)
{
  return day_bit == KP_SPANS_SPECIAL || (window->days & day_bit) != 0;
}

static gboolean
is_span (const KpWindow *window, const KpSpan *span)
{
  return window->from == span->from && window->to == span->to && window->sex == span->sex;
}

GArray *
kp_spans_get (const KpList *windows, int day_bit)
{
  GArray *spans = new_spans ();
  KP_EACH (KpWindow, window, windows)
    if (holds_on (window, day_bit))
      g_array_append_vals (spans, &(KpSpan){ window->from, window->to, window->sex }, 1);
  g_array_sort (spans, compare_spans);
  return spans;
}

/* @replaced is the window that the span takes over from, or NULL: its unknown keys carry over. */
static gboolean
add_span (KpList *windows, int day_bit, const KpSpan *span, const KpWindow *replaced,
          GError **error)
{
  const char *unknown = replaced != NULL ? replaced->record.unknown : NULL;
  KP_EACH (KpWindow, window, windows)
    if (is_span (window, span) && g_strcmp0 (window->record.unknown, unknown) == 0)
      return kp_record_set (window, "days", KP_NUMBER (window->days | day_bit), error);

  g_autoptr (KpWindow) window =
      replaced != NULL ? kp_record_copy (replaced) : kp_record_new (windows->field->target);
  return KP_RECORD_SET (
             window, error, { "from", KP_NUMBER (span->from) }, { "to", KP_NUMBER (span->to) },
             { "days", KP_NUMBER (day_bit != KP_SPANS_SPECIAL ? day_bit : KP_EVERY_DAY) })
         && (window->sex == span->sex
             || kp_record_set (window, "sex", KP_NUMBER (span->sex), error))
         && kp_list_append (windows, g_steal_pointer (&window), error);
}

static gboolean
take_span (GArray *spans, const KpWindow *window)
{
  for (guint i = 0; i < spans->len; i++)
    if (is_span (window, at (spans, i)))
      return g_array_remove_index (spans, i) != NULL;
  return FALSE;
}

static gboolean
set_day (KpList *windows, int day_bit, const GArray *spans, GError **error)
{
  g_autoptr (GArray) missing = g_array_copy ((GArray *) spans);
  g_autoptr (GPtrArray) vacated = g_ptr_array_new ();
  KP_EACH (KpWindow, window, windows)
    if (holds_on (window, day_bit) && !take_span (missing, window))
      g_ptr_array_add (vacated, window);

  for (guint i = 0; i < missing->len; i++)
    if (!add_span (windows, day_bit, at (missing, i), i < vacated->len ? vacated->pdata[i] : NULL,
                   error))
      return FALSE;

  KP_EACH (KpWindow, window, vacated)
    if (day_bit == KP_SPANS_SPECIAL || window->days == day_bit)
      kp_record_remove (window);
    else if (!kp_record_set (window, "days", KP_NUMBER (window->days & ~day_bit), error))
      return FALSE;
  return TRUE;
}

gboolean
kp_spans_set (KpList *windows, int days, const GArray *spans, GError **error)
{
  KpPlan *plan = windows->owner->plan;
  kp_plan_begin (plan, _ ("Change Hours"));
  gboolean done = days != KP_SPANS_SPECIAL || set_day (windows, days, spans, error);
  for (int weekday = 0; weekday < KP_WEEK_DAYS && done; weekday++)
    if ((days & 1 << weekday) != 0)
      done = set_day (windows, 1 << weekday, spans, error);
  return kp_plan_finish (plan, done);
}

void
kp_spans_erase (GArray *spans, int from, int to)
{
  for (guint i = spans->len; i-- > 0;)
    {
      KpSpan span = *at (spans, i);
      if (span.to <= from || span.from >= to)
        continue;
      g_array_remove_index (spans, i);
      if (span.from < from)
        g_array_append_vals (spans, &(KpSpan){ span.from, from, span.sex }, 1);
      if (span.to > to)
        g_array_append_vals (spans, &(KpSpan){ to, span.to, span.sex }, 1);
    }
  g_array_sort (spans, compare_spans);
}

void
kp_spans_paint (GArray *spans, KpSpan span)
{
  KpSpan joined = span;
  kp_spans_erase (spans, span.from, span.to);
  for (guint i = spans->len; i-- > 0;)
    {
      KpSpan other = *at (spans, i);
      if (other.sex != span.sex || (other.to != span.from && other.from != span.to))
        continue;
      joined.from = MIN (joined.from, other.from);
      joined.to = MAX (joined.to, other.to);
      g_array_remove_index (spans, i);
    }
  g_array_append_val (spans, joined);
  g_array_sort (spans, compare_spans);
}

const char *
kp_spans_name_sex (KpSex sex)
{
  /* Translators: follows opening hours, as in "13:00–15:00 women", and may be typed there */
  return (const char *[]){ NULL, C_ ("hours for", "women"), C_ ("hours for", "men") }[sex];
}

char *
kp_spans_format (const GArray *spans)
{
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < spans->len; i++)
    {
      const KpSpan *span = at (spans, i);
      g_autofree char *from = kp_format_time (span->from);
      g_autofree char *to = kp_format_time (span->to);
      g_string_append_printf (text, "%s%s–%s", i > 0 ? ", " : "", from, to);
      if (span->sex != KP_SEX_ANY)
        g_string_append_printf (text, " %s", kp_spans_name_sex (span->sex));
    }
  return g_string_free (text, FALSE);
}

static gboolean
begins (const char *typed, const char *word)
{
  KpWords words;
  return kp_words_split (typed, &words) && words.count == 1 && kp_word_begins (&words.at[0], word);
}

static gboolean
ask_for_hours (GError **error)
{
  return kp_typed_refuse (error, _ ("Enter hours such as 8-12, 13-16:30"));
}

static gboolean
ask_which_half (const char *typed, int minute, GError **error)
{
  g_autofree char *early = kp_format_time (minute);
  g_autofree char *late = kp_format_time (minute + KP_DAY / 2);
  /* Translators: as in “1” could be 01:00 or 13:00 */
  return kp_typed_refuse (error, _ ("“%s” could be %s or %s. Enter one of these"), typed, early,
                          late);
}

/* The groups of @match are the start, the end, and the word after them. */
static gboolean
read_span (const GMatchInfo *match, gboolean with_sex, KpSpan *span, GError **error)
{
  g_autofree char *from = g_match_info_fetch (match, 1);
  g_autofree char *to = g_match_info_fetch (match, 2);
  g_autofree char *word = g_match_info_fetch (match, 3);
  if (!kp_typed_read_time (from, KP_TYPED_START, &span->from, error)
      || !kp_typed_read_time (to, KP_TYPED_END, &span->to, error))
    return FALSE;
  if (span->to <= span->from)
    return kp_typed_refuse (error, _ ("“%s” is not later than “%s”"), to, from);
  if (kp_typed_start_is_in_doubt (from, span->from, to, span->to))
    return ask_which_half (from, span->from, error);

  span->sex = KP_SEX_ANY;
  if (*word == '\0')
    return TRUE;
  if (!with_sex)
    return ask_for_hours (error);

  gboolean women = begins (word, kp_spans_name_sex (KP_SEX_FEMALE));
  if (women == begins (word, kp_spans_name_sex (KP_SEX_MALE)))
    return kp_typed_refuse (error, _ ("Only “%s” or “%s” may follow the hours"),
                            kp_spans_name_sex (KP_SEX_FEMALE), kp_spans_name_sex (KP_SEX_MALE));
  span->sex = women ? KP_SEX_FEMALE : KP_SEX_MALE;
  return TRUE;
}

#define TIME "(\\d+(?:[.:h]\\d+|h)?(?: ?[ap]\\.?m\\.?)?)"

GArray *
kp_spans_read (const char *text, gboolean with_sex, GError **error)
{
  g_autoptr (GArray) spans = new_spans ();
  if (begins (text, C_ ("typed hours", "closed")))
    return g_steal_pointer (&spans);

  g_autoptr (GRegex) pattern =
      g_regex_new (TIME "\\s*(?:[-–—]|to)\\s*" TIME "\\s*([\\pL\\pM]*+)(?:[\\s,;]+|$|(?<=\\s))",
                   G_REGEX_CASELESS | G_REGEX_ANCHORED, 0, NULL);
  for (int end = 0; *text != '\0'; text += end)
    {
      g_autoptr (GMatchInfo) match = NULL;
      KpSpan span;
      if (!(g_regex_match (pattern, text, 0, &match) ? read_span (match, with_sex, &span, error)
                                                     : ask_for_hours (error)))
        return NULL;
      g_array_append_val (spans, span);
      g_match_info_fetch_pos (match, 0, NULL, &end);
    }
  g_array_sort (spans, compare_spans);
  return g_steal_pointer (&spans);
}
