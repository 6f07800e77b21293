/* Decides how a table's dates are to be read, by trying every reading on all of them. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/import/pass.h"

#define DATES (KP_BIT (BORN) | KP_BIT (ARRIVAL) | KP_BIT (DEPARTURE) | KP_BIT (FROM) | KP_BIT (TO))

/* Stays that would end before they begin rule an order out only if the other makes them usual. */
#define USUAL_STAY_DAYS 62

/* The two epochs are four years apart. */
#define HALFWAY_DAYS 731

static const char *const order_names[KP_N_DATE_ORDERS] = { "dmy", "mdy", "ymd" };

typedef struct
{
  KpPlace place;
  const char *text; /* NULL if there was none */
  KpWrittenDate date;
  gboolean is_birth;
} Example;

typedef struct
{
  Example refuted_by;
  guint n_impossible_stays, n_long_stays;
  gint64 days_of_stays;
} Reading;

typedef struct
{
  KpDateRules rules;
  GHashTable *parsed[2]; /* KpWrittenDate by the cell's text: of other cells, and of date cells */
  Reading orders[KP_N_DATE_ORDERS];
  Example differs[KP_N_DATE_ORDERS]; /* the two orders other than this one read it differently */
  Example any_figures, serial, swappable;

  /* A spreadsheet that opens a file in the wrong order stores the dates that it can read, with day
   * and month swapped, and leaves the others as text. */
  Reading swapped[KP_N_DATE_ORDERS];
  gboolean cannot_be_swapped;
} Survey;

static KpDay
resolve (const Survey *survey, const Example *example, int order, gboolean swap)
{
  KpDateRules rules = survey->rules;

  rules.order = order;
  rules.swaps_stored = swap;
  return kp_written_date_resolve (&example->date, &rules, example->is_birth);
}

static void
keep_first (Example *kept, const Example *example)
{
  if (kept->text == NULL)
    *kept = *example;
}

static void
weigh_date (Survey *survey, const Example *example)
{
  const int *numbers = example->date.numbers;
  KpDay days[KP_N_DATE_ORDERS];

  if (example->date.form == KP_DATE_SERIAL
      && (survey->serial.text == NULL || (survey->serial.is_birth && !example->is_birth)))
    survey->serial = *example;
  if (example->date.form == KP_DATE_STORED)
    {
      survey->cannot_be_swapped |= resolve (survey, example, 0, TRUE) < 0;
      if (numbers[1] != numbers[2])
        keep_first (&survey->swappable, example);
    }
  if (example->date.form != KP_DATE_FIGURES)
    return;

  for (int order = 0; order < KP_N_DATE_ORDERS; order++)
    days[order] = resolve (survey, example, order, FALSE);
  if (days[0] < 0 && days[1] < 0 && days[2] < 0)
    return;
  keep_first (&survey->any_figures, example);
  survey->cannot_be_swapped |= days[0] >= 0 && days[1] >= 0;
  for (int order = 0; order < KP_N_DATE_ORDERS; order++)
    {
      if (days[order] < 0)
        keep_first (&survey->orders[order].refuted_by, example);
      if (days[(order + 1) % KP_N_DATE_ORDERS] != days[(order + 2) % KP_N_DATE_ORDERS])
        keep_first (&survey->differs[order], example);
    }
}

static void
weigh_stay (const Survey *survey, Reading *reading, const Example stay[2], int order, gboolean swap)
{
  KpDay arrival = resolve (survey, &stay[0], order, swap),
        departure = resolve (survey, &stay[1], order, swap);

  if (arrival < 0 || departure < 0)
    return;
  reading->n_impossible_stays += departure < arrival || departure - arrival >= KP_MAX_STAY_DAYS;
  reading->n_long_stays += departure - arrival > USUAL_STAY_DAYS;
  reading->days_of_stays += departure - arrival;
}

static void
survey_row (Survey *survey, const KpLayout *layout, const KpRow *row, const char *last_stay[2])
{
  Example stay[2] = { 0 };

  for (const KpCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
    {
      KpMeaning meaning = layout->columns[cell->column].meaning;

      if ((KP_MEANING_BIT (meaning) & DATES) == 0)
        continue;

      GHashTable *parsed = survey->parsed[cell->type == KP_CELL_DATE];
      const KpWrittenDate *known = g_hash_table_lookup (parsed, cell->text);
      Example example = { kp_place_of (layout, cell), cell->text,
                          known != NULL ? *known : kp_written_date_parse (cell),
                          meaning == KP_MEANS_BORN };

      if (known == NULL)
        {
          g_hash_table_insert (parsed, (gpointer) cell->text,
                               g_memdup2 (&example.date, sizeof example.date));
          weigh_date (survey, &example);
        }
      if (meaning == KP_MEANS_ARRIVAL || meaning == KP_MEANS_DEPARTURE)
        stay[meaning == KP_MEANS_DEPARTURE] = example;
    }

  if (stay[0].text == last_stay[0] && stay[1].text == last_stay[1])
    return;
  for (int order = 0; order < KP_N_DATE_ORDERS; order++)
    {
      weigh_stay (survey, &survey->orders[order], stay, order, FALSE);
      if (!survey->cannot_be_swapped && survey->swappable.text != NULL)
        weigh_stay (survey, &survey->swapped[order], stay, order, TRUE);
      else
        survey->swapped[order] = survey->orders[order];
    }
  last_stay[0] = stay[0].text;
  last_stay[1] = stay[1].text;
}

static void
offer_day (KpQuestion *question, const char *value, KpDay day, const char *otherwise,
           const char *answer)
{
  g_autofree char *shown = day >= 0 ? kp_format_day (day, KP_DATE_YEAR) : NULL;
  /* Translators: a way to read dates, and an example: "Day first: 3 Apr 2027" */
  g_autofree char *both = shown != NULL && otherwise != NULL
                              ? g_strdup_printf (C_ ("date order", "%s: %s"), otherwise, shown)
                              : NULL;

  kp_question_offer (question, value,
                     both != NULL        ? both
                     : shown != NULL     ? shown
                     : otherwise != NULL ? otherwise
                                         : value,
                     g_strcmp0 (answer, value) == 0);
}

/* A bit for each order that the dates allow. */
static guint
find_possible_orders (const Survey *survey)
{
  guint readable = 0, sensible = 0, usual = 0;

  for (int order = 0; order < KP_N_DATE_ORDERS; order++)
    {
      const Reading *reading = &survey->orders[order];

      readable |= (guint) (reading->refuted_by.text == NULL) << order;
      sensible |= (guint) (reading->n_impossible_stays == 0) << order;
      usual |= (guint) (reading->n_long_stays == 0) << order;
    }
  return (readable & sensible & usual) != 0 ? readable & sensible : readable;
}

static void
decide_order (KpPass *pass, const Survey *survey)
{
  const char *const labels[KP_N_DATE_ORDERS] = { _ ("Day first"), _ ("Month first"),
                                                 _ ("Year first") };
  const char *answer = kp_answers_get (pass->import->answers, KP_TOPIC_DATE_ORDER, NULL);
  guint possible = find_possible_orders (survey);
  const Example *example = NULL;
  KpQuestion *question = NULL;

  for (int order = KP_N_DATE_ORDERS - 1; order >= 0; order--)
    {
      if ((possible & 1U << order) != 0)
        pass->dates.order = order;
      if ((possible | 1U << order) == (1U << KP_N_DATE_ORDERS) - 1
          && survey->differs[order].text != NULL && example == NULL)
        example = &survey->differs[order];
    }

  if (possible == 0)
    {
      const Example *one = &survey->orders[KP_TYPED_MONTH_DAY_YEAR].refuted_by;
      g_autofree char *place = kp_place_describe (one->place);

      example = &survey->orders[KP_TYPED_DAY_MONTH_YEAR].refuted_by;
      question = kp_pass_ask (
          pass, KP_TOPIC_DATE_ORDER, NULL, example->place,
          /* Translators: two dates, and the second one's place in the table */
          _ ("The dates “%s” and “%s” (%s) are not in the same order. Which order is the table’s?"),
          example->text, one->text, place);
      possible = 1U << KP_TYPED_DAY_MONTH_YEAR | 1U << KP_TYPED_MONTH_DAY_YEAR;
    }
  else if (example != NULL)
    question = kp_pass_ask (pass, KP_TOPIC_DATE_ORDER, NULL, example->place,
                            _ ("The date “%s” can be read in more than one order. Which is meant?"),
                            example->text);

  for (int order = 0; order < KP_N_DATE_ORDERS; order++)
    {
      gboolean is_answer = g_strcmp0 (answer, order_names[order]) == 0;

      if (is_answer)
        pass->dates.order = order;
      if (question != NULL && (is_answer || (possible & 1U << order) != 0))
        offer_day (question, order_names[order], resolve (survey, example, order, FALSE),
                   labels[order], answer);
    }
}

/* A workbook names its epoch. Text is taken to count from 1900, as nearly all spreadsheets do, if
 * that is the nearer to today. */
static void
decide_epoch (KpPass *pass, const Survey *survey)
{
  const Example *example = &survey->serial;
  const char *answer = kp_answers_get (pass->import->answers, KP_TOPIC_EPOCH, NULL);
  KpDateRules other = survey->rules;

  if (answer != NULL)
    pass->dates.counts_from_1904 = g_str_equal (answer, "1904");
  if (example->text == NULL || pass->import->table->is_workbook)
    return;

  KpDay day = resolve (survey, example, 0, FALSE);

  if (day < 0 || (!example->is_birth && day >= survey->rules.today - HALFWAY_DAYS))
    return;

  KpQuestion *question = kp_pass_ask (
      pass, KP_TOPIC_EPOCH, NULL, example->place,
      _ ("The date “%s” is a spreadsheet’s count of days, from 1900 or from 1904. Which is meant?"),
      example->text);

  other.counts_from_1904 = TRUE;
  offer_day (question, "1900", day, NULL, answer);
  offer_day (question, "1904", kp_written_date_resolve (&example->date, &other, example->is_birth),
             NULL, answer);
}

static void
decide_swapping (KpPass *pass, const Survey *survey)
{
  const Reading *kept = &survey->orders[pass->dates.order],
                *swapped = &survey->swapped[pass->dates.order];
  const Example *example = &survey->swappable;
  const char *answer = kp_answers_get (pass->import->answers, KP_TOPIC_STORED_DATES, NULL);

  pass->dates.swaps_stored = g_strcmp0 (answer, "swap") == 0;
  if (survey->cannot_be_swapped || example->text == NULL || survey->any_figures.text == NULL
      || swapped->n_impossible_stays > 0
      || (kept->n_impossible_stays == 0 && kept->days_of_stays <= swapped->days_of_stays))
    return;

  KpQuestion *question =
      kp_pass_ask (pass, KP_TOPIC_STORED_DATES, NULL, example->place,
                   _ ("Some dates are text, and the spreadsheet seems to have swapped the day "
                      "and month of the others. Which is meant here?"));

  offer_day (question, "keep", resolve (survey, example, 0, FALSE), NULL, answer);
  offer_day (question, "swap", resolve (survey, example, 0, TRUE), NULL, answer);
}

void
kp_pass_decide_dates (KpPass *pass)
{
  g_autoptr (GHashTable) written = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) stored = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  pass->dates.counts_from_1904 = pass->import->table->counts_from_1904;

  Survey survey = { pass->dates, { written, stored } };

  KP_EACH (KpLayout, layout, pass->import->layouts)
    {
      const char *last_stay[2] = { NULL };

      for (guint i = layout->first_row;
           i < layout->sheet->rows->len && (layout->meanings & DATES) != 0; i++)
        survey_row (&survey, layout, kp_sheet_get_row (layout->sheet, i), last_stay);
    }
  decide_order (pass, &survey);
  decide_epoch (pass, &survey);
  decide_swapping (pass, &survey);
}
