/* Empty tables to fill in. Their examples are comments, so that none is imported by mistake. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/import/import.h"
#include "files/replace.h"
#include "files/spreadsheet.h"

#define COLUMN_WIDTH 22
#define MOST_COLUMNS 14

typedef struct
{
  KpMeaning meaning;
  const char *hint;
} Column;

#define OFFERS                                                                                     \
  {                                                                                                \
    KP_MEANS_OFFERS, N_ ("Names of procedures, with semicolons between them.")                     \
  }
#define HOURS                                                                                      \
  {                                                                                                \
    KP_MEANS_HOURS, N_ ("Such as: Mon-Fri 8:00-13:00, 14:00-17:00; Sat 8:00-12:00")                \
  }

static const Column templates[KP_LISTS_NOTHING][MOST_COLUMNS] = {
  [KP_LISTS_PROCEDURES] = {
    { KP_MEANS_PROCEDURE_NAME, N_ ("One row for each procedure.") },
    { KP_MEANS_MINUTES, N_ ("How long a session is.") },
    { KP_MEANS_CHANGEOVER, N_ ("Minutes to get the room ready again.") },
    { KP_MEANS_REST, N_ ("Minutes for which the patient rests.") },
    { KP_MEANS_GROUP, N_ ("yes or no") },
    { KP_MEANS_NEEDS_STAFF, N_ ("yes or no") },
    { KP_MEANS_PROCEDURE_NOTE, N_ ("Optional.") },
  },
  [KP_LISTS_ROOMS] = {
    { KP_MEANS_ROOM_NAME, N_ ("One row for each room.") },
    OFFERS,
    { KP_MEANS_PLACES, N_ ("How many patients it holds at once.") },
    HOURS,
    { KP_MEANS_LOCATION, N_ ("Optional.") },
  },
  [KP_LISTS_STAFF] = { { KP_MEANS_STAFF_NAME, N_ ("One row for each therapist.") }, OFFERS, HOURS },
  [KP_LISTS_PATIENTS] = {
    { KP_MEANS_NAME, N_ ("One row for each prescription. On a patient’s further rows, their own cells may stay empty.") },
    { KP_MEANS_RECORD, N_ ("Optional. It tells apart people with one name.") },
    { KP_MEANS_BORN, N_ ("Optional. It tells apart people with one name.") },
    { KP_MEANS_SEX, N_ ("female or male") },
    { KP_MEANS_BEDROOM, N_ ("Optional.") },
    { KP_MEANS_ARRIVAL, N_ ("A date, perhaps with a time.") },
    { KP_MEANS_DEPARTURE, N_ ("A date, perhaps with a time.") },
    { KP_MEANS_PROGRAMME, N_ ("Optional. The patient gets all its prescriptions.") },
    { KP_MEANS_PROCEDURE, N_ ("Its name in the plan.") },
    { KP_MEANS_SESSIONS, N_ ("How many in all.") },
    { KP_MEANS_EVERY, N_ ("1 for daily, 2 for every other day.") },
    { KP_MEANS_NOTE, N_ ("Optional.") },
  },
};

static GBytes *
make_text (const Column *columns)
{
  GString *text = g_string_new (KP_CSV_BYTE_ORDER_MARK);

  for (const Column *column = columns; column->hint != NULL; column++)
    {
      if (column > columns)
        g_string_append_c (text, kp_csv_get_separator ());
      g_string_append_printf (text, "\"%s\"", kp_meaning_get_label (column->meaning));
    }
  return g_string_free_to_bytes (g_string_append (text, "\r\n"));
}

static void
fill_workbook (lxw_workbook *book, gpointer data)
{
  KpLists lists = *(const KpLists *) data;
  lxw_worksheet *sheet = kp_workbook_add_sheet (book, kp_lists_get_label (lists));
  lxw_format *heading = workbook_add_format (book), *text = workbook_add_format (book),
             *date = workbook_add_format (book);

  format_set_bold (heading);
  format_set_num_format (text, "@"); /* or the bedroom 012 would lose its zero */
  format_set_num_format (date, "yyyy-mm-dd");
  worksheet_freeze_panes (sheet, 1, 0);
  for (lxw_col_t i = 0; templates[lists][i].hint != NULL; i++)
    {
      const Column *column = &templates[lists][i];
      const KpField *field = kp_meaning_get_field (column->meaning);
      KpFieldType type = field != NULL ? field->type : KP_FIELD_TEXT;
      gboolean is_date = type == KP_FIELD_DAY || type == KP_FIELD_START || type == KP_FIELD_END;

      worksheet_set_column (sheet, i, i, COLUMN_WIDTH,
                            is_date                 ? date
                            : type == KP_FIELD_TEXT ? text
                                                    : NULL);
      worksheet_write_string (sheet, 0, i, kp_meaning_get_label (column->meaning), heading);
      worksheet_write_comment (sheet, 0, i, _ (column->hint));
    }
}

gboolean
kp_import_write_template (KpLists lists, GFile *file, GCancellable *cancellable, GError **error)
{
  g_autofree char *name = g_file_get_basename (file);
  g_autofree char *small = g_ascii_strdown (name, -1);
  g_autoptr (GBytes) bytes = g_str_has_suffix (small, ".xlsx")
                                 ? kp_workbook_make (fill_workbook, &lists, error)
                                 : make_text (templates[lists]);

  return bytes != NULL
         && kp_file_replace_bytes (file, NULL, KP_REPLACE_NONE, bytes, NULL, cancellable, error);
}
