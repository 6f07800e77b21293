#include "config.h"

#include "files/import/entry.h"

#include <glib/gi18n.h>

#include "model/assembly.h"
#include "model/typed/words.h"

#define LENGTHS                                                                                    \
  (KP_BIT (OWN_MINUTES) | KP_BIT (MINUTES) | KP_BIT (CHANGEOVER) | KP_BIT (REST)                   \
   | KP_BIT (STAFF_MINUTES) | KP_BIT (STEP))
#define NOTES (KP_BIT (NOTE) | KP_BIT (PATIENT_NOTE) | KP_BIT (PROCEDURE_NOTE))
#define CODES (KP_BIT (RECORD) | KP_BIT (BEDROOM))
#define TOTALS                                                                                     \
  "total|totals|grand total|subtotal|sum|Summe|gesamt|insgesamt|Gesamtsumme|Zwischensumme|"        \
  "разом|усього|всього|підсумок"

typedef struct
{
  KpValue value;
  KpRhythm rhythm;
} Known;

typedef struct
{
  KpPass *pass;
  const KpLayout *layout;
  GHashTable *known[KP_N_MEANINGS]; /* by the cell's text: most repeat, and are read once */
  GPtrArray *lists;
} Reader;

void
kp_entry_set (KpEntry *entry, KpMeaning meaning, KpValue value)
{
  entry->values[meaning] = value;
  entry->given |= KP_MEANING_BIT (meaning);
}

KpPlace
kp_entry_place (const KpEntry *entry, KpMeaning meaning)
{
  KpPlace place = { entry->layout->sheet, (int) entry->row->cells->row, -1 };

  for (guint i = 0; i < entry->layout->n_columns && meaning < KP_N_MEANINGS && place.column < 0;
       i++)
    if (entry->layout->columns[i].meaning == meaning)
      place.column = (int) i;
  return place;
}

static void
report_cell (KpPass *pass, const KpLayout *layout, const KpCell *cell, const GError *error)
{
  const KpSheetColumn *column = &layout->columns[cell->column];

  /* Translators: a column's heading, what a cell holds, and what is wrong with that */
  kp_pass_fault (pass, kp_place_of (layout, cell), _ ("%s “%s”: %s"),
                 column->heading != NULL ? kp_pass_quote (pass, column->heading)
                                         : kp_meaning_get_label (column->meaning),
                 kp_pass_quote (pass, cell->text), error->message);
}

/* A column of its own says how often more surely than words after the number of sessions. */
static void
set_rhythm (KpEntry *entry, KpRhythm rhythm, gboolean overrules)
{
  if (rhythm.every > 0 && (overrules || !kp_entry_has (entry, KP_MEANS_EVERY)))
    kp_entry_set (entry, KP_MEANS_EVERY, KP_NUMBER (rhythm.every));
  if (rhythm.per_day > 0 && (overrules || !kp_entry_has (entry, KP_MEANS_PER_DAY)))
    kp_entry_set (entry, KP_MEANS_PER_DAY, KP_NUMBER (rhythm.per_day));
}

gboolean
kp_entry_read_course (KpEntry *entry, KpPass *pass, const KpCell *cell)
{
  g_autoptr (GError) error = NULL;
  KpRhythm rhythm;
  int sessions;

  if (!kp_read_course (cell->text, &sessions, &rhythm, &error))
    {
      report_cell (pass, entry->layout, cell, error);
      return FALSE;
    }
  kp_entry_set (entry, KP_MEANS_SESSIONS, KP_NUMBER (sessions));
  set_rhythm (entry, rhythm, TRUE);
  return TRUE;
}

static gboolean
read_date (const KpPass *pass, const KpCell *cell, KpFieldType type, KpValue *value, GError **error)
{
  KpWrittenDate date = kp_written_date_parse (cell);
  KpDay day = kp_written_date_resolve (&date, &pass->dates, type == KP_FIELD_DAY);

  if (date.form == KP_DATE_UNREADABLE)
    return kp_typed_refuse (error, _ ("It must be a date with its year, such as 2027-03-01."));
  if (day < 0)
    return kp_typed_refuse (
        error, _ ("There is no such date in the table’s order, or the year is wrong."));

  if (type == KP_FIELD_DAY)
    value->number = day;
  else if (date.time != KP_NO_TIME)
    value->when = kp_when_at (kp_moment (day, date.time));
  else
    value->when = type == KP_FIELD_END ? kp_when_through_day (day) : kp_when_from_day (day);
  return TRUE;
}

/* To keep a spreadsheet from reading 012 as a number, programs write '012 or ="012". */
static const char *
read_text (KpPass *pass, const char *cell, KpMeanings meaning)
{
  g_autofree char *tidy = kp_text_tidy (cell, (meaning & NOTES) != 0);
  char *text = tidy;
  gsize length = strlen (text), digits = strspn (text, "0123456789");

  if (length > 3 && g_str_has_prefix (text, "=\"") && text[length - 1] == '"')
    {
      text[length - 1] = '\0';
      text += 2;
    }
  else if (*text == '\'' && text[1] != '\0' && strchr ("0123456789=+-@", text[1]) != NULL)
    text++;
  else if (meaning == KP_BIT (RECORD) && digits > 0 && g_str_equal (text + digits, ".0"))
    text[digits] = '\0';
  return g_string_chunk_insert (pass->texts, text);
}

static gboolean
is_rounded (const char *text)
{
  gsize mantissa = strspn (text, "0123456789.,");

  return mantissa > 0 && g_ascii_strncasecmp (text + mantissa, "E+", 2) == 0;
}

static gboolean
has_letter_or_digit (const char *text)
{
  g_autofree char *key = kp_text_to_key (text);

  return *key != '\0';
}

static gboolean
read_plain (KpPass *pass, const KpCell *cell, KpMeaning meaning, Known *known, GError **error)
{
  const KpField *field = kp_meaning_get_field (meaning);
  KpMeanings bit = KP_MEANING_BIT (meaning);
  KpValue *value = &known->value;

  if (meaning == KP_MEANS_EVERY)
    return kp_read_rhythm (cell->text, &known->rhythm, error);
  if (meaning == KP_MEANS_SESSIONS)
    return kp_read_course (cell->text, &value->number, &known->rhythm, error)
           && kp_field_validate (field, *value, error);
  if (meaning == KP_MEANS_ARRIVAL_TIME || meaning == KP_MEANS_DEPARTURE_TIME)
    return kp_read_time (cell->text, KP_TYPED_START, &value->number, error);
  if ((bit & CODES) != 0 && is_rounded (cell->text))
    return kp_typed_refuse (
        error, _ ("A spreadsheet has rounded this number. Format the column as text."));

  if ((bit & KP_NAMES) != 0 && !has_letter_or_digit (cell->text))
    return kp_typed_refuse (error, _ ("A name must have a letter or a digit."));

  switch (field != NULL ? field->type : KP_FIELD_TEXT)
    {
    case KP_FIELD_NUMBER:
      return ((bit & LENGTHS) != 0 ? kp_read_minutes : kp_read_count) (
          cell->text, field->min, field->max, &value->number, error);
    case KP_FIELD_FLAG:
      return kp_read_flag (cell->text, &value->number, error);
    case KP_FIELD_CHOICE:
      return kp_read_sex (cell->text, &value->number, error);
    case KP_FIELD_TIME:
      return kp_read_time (cell->text, meaning == KP_MEANS_LATEST ? KP_TYPED_END : KP_TYPED_START,
                           &value->number, error);
    case KP_FIELD_DAY:
    case KP_FIELD_START:
    case KP_FIELD_END:
      return read_date (pass, cell, field->type, value, error);
    default:
      value->text = read_text (pass, cell->text, bit);
      return field == NULL || kp_field_validate (field, *value, error);
    }
}

/* The kind of record that the column names, or KP_KIND_PLAN. */
static KpKind
named_kind (KpMeaning meaning)
{
  const KpField *field = kp_meaning_get_field (meaning);

  if (meaning == KP_MEANS_PROCEDURE || meaning == KP_MEANS_OFFERS)
    return KP_KIND_PROCEDURE;
  if (meaning == KP_MEANS_PROGRAMME)
    return KP_KIND_PROGRAMME;
  return field != NULL && field->type == KP_FIELD_REFS ? field->target : KP_KIND_PLAN;
}

static gboolean
check_type (const KpCell *cell, KpMeaning meaning, GError **error)
{
  if (cell->type == KP_CELL_ERROR && g_str_equal (cell->text, "="))
    return kp_typed_refuse (error, _ ("The formula was saved without its result. Open the workbook "
                                      "in your spreadsheet program, and save it again."));
  if (cell->type == KP_CELL_ERROR
      || (*cell->text == '#'
          && (g_str_has_prefix (cell->text, "###")
              || g_strv_contains ((const char *[]){ "#N/A", "#NV", "#REF!", "#BEZUG!", "#VALUE!",
                                                    "#WERT!", "#NAME?", "#DIV/0!", "#Н/Д", NULL },
                                  cell->text))))
    return kp_typed_refuse (error, _ ("The spreadsheet shows an error in this cell."));
  if (cell->type == KP_CELL_DATE && (KP_MEANING_BIT (meaning) & CODES) != 0)
    return kp_typed_refuse (
        error, _ ("A spreadsheet has turned this into a date. Format the column as text."));
  return TRUE;
}

static gboolean
read_cell (Reader *reader, const KpCell *cell, KpMeaning meaning, Known *known)
{
  g_autoptr (GError) error = NULL;
  gboolean is_sound = check_type (cell, meaning, &error), is_whole = TRUE;

  if (reader->known[meaning] == NULL)
    reader->known[meaning] = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  /* The same text may be a date cell, whose day and month may be swapped, or not. */
  gconstpointer key = cell->text + (cell->type == KP_CELL_DATE);
  const Known *before = g_hash_table_lookup (reader->known[meaning], key);

  if (is_sound && before != NULL)
    {
      *known = *before;
      return TRUE;
    }
  if (is_sound && named_kind (meaning) != KP_KIND_PLAN)
    {
      known->value.records = kp_pass_resolve (reader->pass, named_kind (meaning), cell->text,
                                              kp_place_of (reader->layout, cell), &is_whole);
      g_ptr_array_add (reader->lists, known->value.records);
    }
  else if (!is_sound || !read_plain (reader->pass, cell, meaning, known, &error))
    {
      report_cell (reader->pass, reader->layout, cell, error);
      return FALSE;
    }
  if (is_whole)
    g_hash_table_insert (reader->known[meaning], (gpointer) key, g_memdup2 (known, sizeof *known));
  return TRUE;
}

/* Whether the row repeats the headings, as on a new page, or adds up the rows above. */
static gboolean
is_furniture (KpPass *pass, const KpLayout *layout, const KpRow *row)
{
  guint n_headings = 0;

  for (guint i = 0; i < row->n_cells; i++)
    n_headings += row->cells[i].text == layout->columns[row->cells[i].column].heading;
  if (n_headings > 1 && n_headings == row->n_cells)
    return TRUE;

  g_autofree char *key = kp_text_to_key (row->cells->text);

  if (!kp_key_is_among (key, TOTALS))
    return FALSE;
  kp_pass_report (pass, KP_FINDING_SKIPPED, (KpPlace){ layout->sheet, (int) row->cells->row, -1 },
                  _ ("The row of totals is left out."));
  return TRUE;
}

static gboolean
read_row (Reader *reader, KpEntry *entry)
{
  const KpRow *row = entry->row;
  gboolean has_any = FALSE;

  for (const KpCell *cell = row->cells; cell < row->cells + row->n_cells; cell++)
    {
      KpMeaning meaning = reader->layout->columns[cell->column].meaning;
      Known known = { 0 };

      if (meaning == KP_MEANS_NOTHING || kp_text_is_blank (cell->text))
        continue;
      has_any = TRUE;
      if (meaning == KP_MEANS_COURSE)
        continue;

      entry->cells[meaning] = cell;
      if (!read_cell (reader, cell, meaning, &known))
        entry->failed |= KP_MEANING_BIT (meaning);
      else if (meaning != KP_MEANS_EVERY
               && (named_kind (meaning) == KP_KIND_PLAN || known.value.records->len > 0
                   || kp_meaning_get_field (meaning) == NULL))
        kp_entry_set (entry, meaning, known.value);
      set_rhythm (entry, known.rhythm, meaning == KP_MEANS_EVERY);
    }
  return has_any;
}

void
kp_layout_each_entry (const KpLayout *layout, KpPass *pass, KpEntryFunc take, gpointer user_data)
{
  g_autoptr (GPtrArray) lists = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  Reader reader = { pass, layout, .lists = lists };

  for (guint i = layout->first_row;
       i < layout->sheet->rows->len && !g_cancellable_is_cancelled (pass->cancellable); i++)
    {
      KpEntry entry = { layout, kp_sheet_get_row (layout->sheet, i) };

      if (!is_furniture (pass, layout, entry.row) && read_row (&reader, &entry))
        take (&entry, user_data);
    }
  for (KpMeaning meaning = 0; meaning < KP_N_MEANINGS; meaning++)
    g_clear_pointer (&reader.known[meaning], g_hash_table_unref);
}
