/* Gives each column its meaning: by the user's answer, or else by its heading. A column that is
 * not understood is left out with a note, unless it looks as if it held prescriptions. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/import/pass.h"
#include "files/import/values.h"

#define SAMPLED_CELLS 200

static KpPlace
place_of (const KpLayout *layout, const KpSheetColumn *column)
{
  int row = layout->first_row > 0
                ? (int) kp_sheet_get_row (layout->sheet, layout->first_row - 1)->cells->row
                : -1;

  return (KpPlace){ layout->sheet, row, (int) (column - layout->columns) };
}

static void
give (KpLayout *layout, KpSheetColumn *column, KpMeaning meaning)
{
  column->meaning = meaning;
  layout->meanings |= KP_MEANING_BIT (meaning);
}

static gboolean
give_procedure (KpPass *pass, KpLayout *layout, KpSheetColumn *column, const char *name)
{
  const KpRecord *procedure =
      layout->lists == KP_LISTS_PATIENTS ? kp_pass_find (pass, KP_KIND_PROCEDURE, name) : NULL;

  if (procedure == NULL)
    return FALSE;
  column->procedure = g_strdup (procedure->id);
  give (layout, column, KP_MEANS_COURSE);
  return TRUE;
}

/* An answer that was given for another kind of sheet does not count. */
static gboolean
follow_answer (KpPass *pass, KpLayout *layout, KpSheetColumn *column)
{
  const KpAnswers *answers = pass->import->answers;
  const char *answer = kp_answers_get (answers, KP_TOPIC_COLUMN, column->subject);

  if (answer == NULL)
    answer = kp_answers_get (answers, KP_TOPIC_COLUMN,
                             kp_column_letters (column - layout->columns).text);
  if (answer == NULL && column->heading != NULL && kp_meanings_of_heading (column->heading) == 0)
    answer = kp_answers_get (answers, KP_TOPIC_PROCEDURE, column->heading);
  if (answer == NULL)
    return FALSE;

  KpMeaning meaning = kp_meaning_find (layout->lists, answer);

  if (g_str_equal (answer, KP_ANSWER_SKIP) && column->is_used)
    kp_pass_report (
        pass, KP_FINDING_SKIPPED, (KpPlace){ layout->sheet, -1, (int) (column - layout->columns) },
        _ ("The column “%s” is left out, as you chose."), kp_pass_quote (pass, column->subject));
  if (meaning == KP_MEANS_NOTHING)
    return g_str_equal (answer, KP_ANSWER_SKIP) || give_procedure (pass, layout, column, answer);
  if ((layout->meanings & KP_MEANING_BIT (meaning)) != 0)
    kp_pass_report (pass, KP_FINDING_PROBLEM, place_of (layout, column),
                    _ ("Two columns are set to “%s”."), kp_meaning_get_label (meaning));
  else
    give (layout, column, meaning);
  return TRUE;
}

static KpMeanings
candidates (const KpLayout *layout, const KpSheetColumn *column)
{
  return column->heading != NULL
             ? kp_meanings_of_heading (column->heading) & kp_meanings_of_sheet (layout->lists)
             : 0;
}

/* Headings with one meaning choose first, so that "Room" beside "Bedroom" is a treatment room. */
static void
follow_headings (KpLayout *layout, const gboolean *is_answered, gboolean shared)
{
  for (guint i = 0; i < layout->n_columns; i++)
    {
      KpSheetColumn *column = &layout->columns[i];
      KpMeanings all =
          is_answered[i] || column->meaning != KP_MEANS_NOTHING ? 0 : candidates (layout, column);
      KpMeanings free = all & ~layout->meanings;

      if ((layout->meanings & KP_BIT (PROCEDURE)) == 0 && (free & KP_BIT (PATIENT_NOTE)) != 0)
        free = KP_BIT (PATIENT_NOTE);
      if (free != 0 && shared == ((all & (all - 1)) != 0))
        give (layout, column, __builtin_ctzll (free));
    }
}

/* Whether most of the column reads as numbers of sessions, or any of it as "every other day". */
static void
sample (const KpLayout *layout, guint column, gboolean *has_counts, gboolean *has_rhythms)
{
  guint n_cells = 0, n_counts = 0;

  *has_rhythms = FALSE;
  for (guint index = layout->first_row; index < layout->sheet->rows->len && n_cells < SAMPLED_CELLS;
       index++)
    {
      const KpCell *cell = kp_row_find (kp_sheet_get_row (layout->sheet, index), column);
      KpRhythm rhythm;
      int count;

      if (cell == NULL || kp_text_is_blank (cell->text))
        continue;
      n_cells++;
      if (kp_read_course (cell->text, &count, &rhythm, NULL) || kp_text_is_tick (cell->text))
        n_counts++;
      else
        *has_rhythms |= kp_read_rhythm (cell->text, &rhythm, NULL);
    }
  *has_counts = n_counts * 2 >= MAX (n_cells, 1);
}

static gboolean
has_later_heading (const KpLayout *layout, guint index)
{
  for (guint i = index; i < layout->n_columns; i++)
    if (layout->columns[i].heading != NULL)
      return TRUE;
  return FALSE;
}

/* For a column whose heading gave it no meaning. One that was answered is in the preview, and is
 * not asked about again. */
static void
question_column (KpPass *pass, const KpLayout *layout, guint index)
{
  const KpSheetColumn *column = &layout->columns[index];
  const char *shown =
      kp_pass_quote (pass, column->heading != NULL ? column->heading : column->subject);
  KpPlace place = place_of (layout, column);
  KpMeanings any = kp_meanings_of_sheet (layout->lists);
  gboolean has_counts = FALSE, has_rhythms = FALSE;
  KpQuestion *question = NULL;

  if (layout->lists == KP_LISTS_PATIENTS && column->heading != NULL
      && !kp_heading_is_needless (column->heading))
    sample (layout, index, &has_counts, &has_rhythms);

  if (has_counts && (layout->meanings & KP_BIT (PROCEDURE)) == 0)
    {
      question = kp_pass_ask (
          pass, KP_TOPIC_COLUMN, column->subject, place,
          _ ("The column “%s” holds numbers, but the plan has no such procedure. Which is meant?"),
          shown);
      kp_pass_offer_names (pass, question, KP_KIND_PROCEDURE, column->heading, NULL);
      return;
    }

  if (has_counts && (layout->meanings & KP_BIT (SESSIONS)) == 0)
    any = KP_BIT (SESSIONS) | KP_BIT (EVERY) | KP_BIT (PER_DAY) | KP_BIT (OWN_MINUTES);
  else if (has_rhythms && (layout->meanings & KP_BIT (EVERY)) == 0)
    any = KP_BIT (EVERY) | KP_BIT (NOTE);
  else if (candidates (layout, column) != 0)
    question = kp_pass_ask (pass, KP_TOPIC_COLUMN, column->subject, place,
                            _ ("“%s” means the same as another column. What does it hold?"), shown);
  else if (layout->first_row > 0 && !pass->import->table->is_workbook
           && !has_later_heading (layout, index))
    {
      for (guint i = layout->sheet->rows->len; i > layout->first_row; i--)
        if (kp_row_find (kp_sheet_get_row (layout->sheet, i - 1), index) != NULL)
          place.row = (int) kp_sheet_get_row (layout->sheet, i - 1)->cells->row;
      question = kp_pass_ask (pass, KP_TOPIC_COLUMN, column->subject, place,
                              _ ("This cell is past the last heading; a separator inside a cell "
                                 "may have pushed it there. What does the column hold?"));
    }
  else
    {
      kp_pass_report (pass, KP_FINDING_SKIPPED, (KpPlace){ layout->sheet, -1, (int) index },
                      _ ("The column “%s” is left out."), shown);
      return;
    }

  if (question == NULL)
    question = kp_pass_ask (pass, KP_TOPIC_COLUMN, column->subject, place,
                            _ ("What does the column “%s” hold?"), shown);
  kp_question_offer (question, KP_ANSWER_SKIP, _ ("Leave out"), FALSE);
  KP_EACH_MEANING (meaning, any & ~layout->meanings)
    kp_question_offer (question, kp_meaning_get_name (meaning), kp_meaning_get_label (meaning),
                       FALSE);
}

static gboolean
has_names (KpPass *pass, const KpLayout *layout)
{
  const KpMeanings names = KP_NAMES | KP_BIT (SURNAME) | KP_BIT (FIRST_NAME) | KP_BIT (RECORD);

  if ((layout->meanings & names) != 0)
    return TRUE;
  kp_pass_report (
      pass, KP_FINDING_PROBLEM, (KpPlace){ layout->sheet, -1, -1 },
      _ ("No column is known to hold the names. Put headings such as “Patient”, “Arrival” and "
         "“Departure” above the table, or say what each column holds."));
  return FALSE;
}

gboolean
kp_layout_assign_columns (KpPass *pass, KpLayout *layout)
{
  g_autofree gboolean *is_answered = g_new0 (gboolean, layout->n_columns);

  for (guint i = 0; i < layout->n_columns; i++)
    {
      KpSheetColumn *column = &layout->columns[i];

      is_answered[i] = follow_answer (pass, layout, column);
      if (!is_answered[i] && column->heading != NULL && candidates (layout, column) == 0)
        give_procedure (pass, layout, column, column->heading);
    }
  follow_headings (layout, is_answered, FALSE);
  follow_headings (layout, is_answered, TRUE);
  if (!has_names (pass, layout))
    return FALSE;

  for (guint i = 0; i < layout->n_columns && !g_cancellable_is_cancelled (pass->cancellable); i++)
    if (!is_answered[i] && layout->columns[i].is_used
        && layout->columns[i].meaning == KP_MEANS_NOTHING)
      question_column (pass, layout, i);
  return TRUE;
}
