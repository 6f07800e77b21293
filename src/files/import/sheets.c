/* Finds a sheet's row of headings, and from them what it lists. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/import/pass.h"

#define SEARCHED_ROWS 50
#define SEARCHED_COLUMNS 256

/* A sheet's score counts each known heading as HEADING, so that the rest only break ties. */
enum
{
  NAMED_SO = 1,
  HEADING = 2,
  COMPLETE = 4,
  CONVINCING = 2 * HEADING,
};

typedef struct
{
  int score;
  guint row;
} Fit;

static gboolean
is_complete (KpLists lists, KpMeanings found)
{
  const KpMeanings when = KP_BIT (HOURS) | KP_BIT (OPENS) | KP_BIT (MONDAY);

  switch (lists)
    {
    case KP_LISTS_PROCEDURES:
      return (found & KP_BIT (PROCEDURE_NAME)) != 0 && (found & KP_BIT (MINUTES)) != 0;
    case KP_LISTS_ROOMS:
      return (found & KP_BIT (ROOM_NAME)) != 0
             && (found & (when | KP_BIT (OFFERS) | KP_BIT (PLACES))) != 0;
    case KP_LISTS_STAFF:
      return (found & KP_BIT (STAFF_NAME)) != 0 && (found & (when | KP_BIT (OFFERS))) != 0;
    default:
      return (found & (KP_BIT (NAME) | KP_BIT (SURNAME) | KP_BIT (FIRST_NAME) | KP_BIT (RECORD)))
                 != 0
             && (found
                 & (KP_BIT (ARRIVAL) | KP_BIT (PROCEDURE) | KP_BIT (SESSIONS) | KP_BIT (PROGRAMME)
                    | KP_BIT (COURSE)))
                    != 0;
    }
}

static void
score_row (KpPass *pass, const KpSheet *sheet, guint index, Fit fits[KP_LISTS_NOTHING])
{
  const KpRow *row = kp_sheet_get_row (sheet, index);
  KpMeanings found[KP_LISTS_NOTHING] = { 0 }, allowed[KP_LISTS_NOTHING];
  int scores[KP_LISTS_NOTHING] = { 0 };

  for (KpLists lists = 0; lists < KP_LISTS_NOTHING; lists++)
    allowed[lists] = kp_meanings_of_sheet (lists);
  for (guint i = 0; i < MIN (row->n_cells, SEARCHED_COLUMNS); i++)
    {
      const char *text = row->cells[i].text;
      const char *answer = kp_answers_get (pass->import->answers, KP_TOPIC_COLUMN, text);
      KpMeanings meanings = kp_meanings_of_heading (text);

      for (KpLists lists = 0; lists < KP_LISTS_NOTHING; lists++)
        {
          KpMeaning chosen = answer != NULL ? kp_meaning_find (lists, answer) : KP_MEANS_NOTHING;
          KpMeanings fitting =
              chosen != KP_MEANS_NOTHING ? KP_MEANING_BIT (chosen) : meanings & allowed[lists];

          scores[lists] += (fitting & ~found[lists]) != 0 ? HEADING : 0;
          found[lists] |= fitting;
        }
      /* One procedure's name may be a prescription. It is a heading only beside a patient's. */
      if (meanings == 0 && (found[KP_LISTS_PATIENTS] & KP_BIT (NAME)) != 0
          && kp_pass_find (pass, KP_KIND_PROCEDURE, text) != NULL)
        found[KP_LISTS_PATIENTS] |= KP_BIT (COURSE);
    }
  for (KpLists lists = 0; lists < KP_LISTS_NOTHING; lists++)
    {
      int score = scores[lists] + (is_complete (lists, found[lists]) ? COMPLETE : 0);

      score += score > 0 && kp_lists_is_named (lists, sheet->name) ? NAMED_SO : 0;
      if (score > fits[lists].score)
        fits[lists] = (Fit){ score, index };
    }
}

static KpLists
get_answer (KpPass *pass, const KpSheet *sheet, gboolean *is_answered)
{
  const char *answer = kp_answers_get (pass->import->answers, KP_TOPIC_SHEET, sheet->name);
  KpLists lists = 0;

  *is_answered = answer != NULL && g_strv_contains (kp_lists_names, answer);
  while (*is_answered && !g_str_equal (kp_lists_names[lists], answer))
    lists++;
  return lists;
}

static gboolean
is_only_sheet (const KpTable *table, const KpSheet *sheet)
{
  KP_EACH (KpSheet, other, table->sheets)
    if (other != sheet && other->rows->len > 0)
      return FALSE;
  return TRUE;
}

static KpLists
choose (KpPass *pass, const KpSheet *sheet, const Fit fits[KP_LISTS_NOTHING])
{
  KpPlace place = { sheet, -1, -1 };
  gboolean is_answered, is_alone = is_only_sheet (pass->import->table, sheet);
  KpLists answer = get_answer (pass, sheet, &is_answered), best = KP_LISTS_PATIENTS;
  int n_best = 0;

  for (KpLists lists = 0; lists < KP_LISTS_NOTHING; lists++)
    if (fits[lists].score > fits[best].score)
      best = lists;
  for (KpLists lists = 0; lists < KP_LISTS_NOTHING; lists++)
    n_best += fits[lists].score == fits[best].score;

  if (!is_answered && !is_alone && (sheet->hidden || fits[best].score < CONVINCING))
    {
      kp_pass_report (pass, KP_FINDING_SKIPPED, place,
                      sheet->hidden ? _ ("The sheet is hidden, and is left out.")
                                    : _ ("The sheet has no known headings, and is left out."));
      return KP_LISTS_NOTHING;
    }
  if (fits[best].score < CONVINCING)
    return is_answered ? answer : KP_LISTS_PATIENTS;
  if (n_best == 1)
    return is_answered ? answer : best;

  KpQuestion *question =
      kp_pass_ask (pass, KP_TOPIC_SHEET, sheet->name, place,
                   _ ("The headings would suit more than one list. What does it list?"));

  for (KpLists lists = 0; lists <= KP_LISTS_NOTHING; lists++)
    if (lists == KP_LISTS_NOTHING || fits[lists].score == fits[best].score
        || (is_answered && lists == answer))
      kp_question_offer (question, kp_lists_names[lists], kp_lists_get_label (lists),
                         is_answered && lists == answer);
  return is_answered ? answer : KP_LISTS_NOTHING;
}

/* With no known heading to go by, the first row of several cells holds the headings, unless it has
 * a date or a number, as no heading does. */
static guint
guess_first_row (const KpSheet *sheet)
{
  for (guint index = 0; index < MIN (sheet->rows->len, SEARCHED_ROWS); index++)
    {
      const KpRow *row = kp_sheet_get_row (sheet, index);

      if (row->n_cells == 1)
        continue;
      for (guint i = 0; i < row->n_cells; i++)
        if (g_ascii_isdigit (*row->cells[i].text))
          return 0;
      return index + 1;
    }
  return 0;
}

/* Headings may take two rows: one that is empty has its text above, and those of procedures may
 * stand below a common title. Returns how many rows there are down to the last of them. */
static guint
find_headings (KpPass *pass, KpLayout *layout, guint index)
{
  const KpSheet *sheet = layout->sheet;
  const KpRow *middle = kp_sheet_get_row (sheet, index);
  const KpRow *rows[] = { index > 0 ? middle - 1 : NULL, middle,
                          index + 1 < sheet->rows->len ? middle + 1 : NULL };

  for (guint i = 0; rows[2] != NULL && i < rows[2]->n_cells; i++)
    {
      const KpCell *cell = &rows[2]->cells[i], *above = kp_row_find (middle, cell->column);
      gboolean under_title =
          above == NULL || above->text == cell->text || kp_meanings_of_heading (above->text) == 0
          || (i == 0 && rows[2]->n_cells > 1 && cell->column > middle->cells->column);

      if (!under_title || g_ascii_isdigit (*cell->text)
          || (i == 0 && kp_meanings_of_heading (cell->text) == 0
              && kp_pass_find (pass, KP_KIND_PROCEDURE, cell->text) == NULL))
        rows[2] = NULL;
    }

  for (gsize r = 0; r < G_N_ELEMENTS (rows); r++)
    for (guint i = 0; rows[r] != NULL && i < rows[r]->n_cells; i++)
      {
        const KpCell *cell = &rows[r]->cells[i];

        if (!kp_text_is_blank (cell->text) && (r > 0 || kp_meanings_of_heading (cell->text) != 0))
          layout->columns[cell->column].heading = cell->text;
      }
  return index + 1 + (rows[2] != NULL);
}

static void
describe_columns (KpLayout *layout)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint index = layout->first_row; index < layout->sheet->rows->len; index++)
    {
      const KpRow *row = kp_sheet_get_row (layout->sheet, index);

      for (const KpCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
        if (!layout->columns[cell->column].is_used)
          layout->columns[cell->column].is_used = !kp_text_is_blank (cell->text);
    }

  g_hash_table_add (seen, g_strdup (""));
  for (guint i = 0; i < layout->n_columns; i++)
    {
      KpSheetColumn *column = &layout->columns[i];
      gboolean is_unique =
          column->heading != NULL && g_hash_table_add (seen, kp_text_to_key (column->heading));

      column->subject =
          is_unique ? kp_text_tidy (column->heading, FALSE) : g_strdup (kp_column_letters (i).text);
      column->meaning = KP_MEANS_NOTHING;
    }
}

KpLayout *
kp_layout_find (KpPass *pass, const KpSheet *sheet)
{
  KpLayout *layout = g_new0 (KpLayout, 1);
  Fit fits[KP_LISTS_NOTHING] = { 0 }, best = { 0 };

  for (guint index = 0; index < sheet->rows->len; index++)
    {
      const KpRow *row = kp_sheet_get_row (sheet, index);

      layout->n_columns = MAX (layout->n_columns, row->cells[row->n_cells - 1].column + 1U);
      if (index < SEARCHED_ROWS)
        score_row (pass, sheet, index, fits);
    }
  for (KpLists lists = 0; lists < KP_LISTS_NOTHING; lists++)
    if (fits[lists].score > best.score)
      best = fits[lists];

  layout->sheet = sheet;
  layout->lists = choose (pass, sheet, fits);
  layout->columns = g_new0 (KpSheetColumn, layout->n_columns);

  guint n_above = best.score >= CONVINCING ? best.row + 1 : guess_first_row (sheet);

  if (n_above > 0)
    layout->first_row = find_headings (pass, layout, n_above - 1);
  describe_columns (layout);
  return layout;
}

void
kp_layout_free (KpLayout *layout)
{
  for (guint i = 0; i < layout->n_columns; i++)
    {
      g_free (layout->columns[i].subject);
      g_free (layout->columns[i].procedure);
    }
  g_free (layout->columns);
  g_free (layout);
}
