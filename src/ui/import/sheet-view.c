#include "config.h"

#include <glib/gi18n.h>

#include "files/import/keys.h"
#include "ui/import/choice.h"
#include "ui/import/views.h"

#define MOST_COLUMNS 150
#define MOST_CELLS 600 /* of the first rows, and as many of those with problems */
#define MOST_ROWS 30
#define CELL_CHARACTERS 24
#define CELL_BYTES 200

static void
offer (KpQuestion *question, const char *value, const char *label, gboolean is_chosen)
{
  if (is_chosen)
    question->chosen = (int) question->values->len;
  g_ptr_array_add (question->values, (gpointer) value);
  g_ptr_array_add (question->labels, g_strdup (label));
}

GtkWidget *
kp_import_lists_choice_new (const KpLayout *layout)
{
  g_autoptr (GPtrArray) values = g_ptr_array_new ();
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  KpQuestion question = { KP_TOPIC_SHEET, (char *) layout->sheet->name,
                          .text = _ ("What the sheet lists"), values, labels };

  for (KpLists lists = 0; lists <= KP_LISTS_NOTHING; lists++)
    offer (&question, kp_lists_names[lists], kp_lists_get_label (lists), lists == layout->lists);
  return kp_import_choice_new (&question);
}

static void
offer_procedure (KpQuestion *question, const char *value, const char *name, gboolean is_chosen)
{
  /* Translators: what a column holds; %s is a procedure. */
  g_autofree char *label = g_strdup_printf (_ ("Sessions: %s"), name);

  offer (question, value, label, is_chosen);
}

static GtkWidget *
make_meaning_choice (const KpLayout *layout, guint index, const KpPlan *plan)
{
  const KpSheetColumn *column = &layout->columns[index];
  g_autoptr (GPtrArray) values = g_ptr_array_new ();
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text =
      g_strdup_printf (_ ("Meaning of column %s"), kp_column_letters (index).text);
  KpQuestion question = { KP_TOPIC_COLUMN, column->subject, .text = text, values, labels };

  offer (&question, KP_ANSWER_SKIP, kp_meaning_get_label (KP_MEANS_NOTHING), TRUE);
  KP_EACH_MEANING (meaning, kp_meanings_of_sheet (layout->lists))
    offer (&question, kp_meaning_get_name (meaning), kp_meaning_get_label (meaning),
           meaning == column->meaning);
  if (layout->lists == KP_LISTS_PATIENTS)
    {
      KP_EACH (KpProcedure, procedure, plan->procedures)
        offer_procedure (&question, procedure->name, procedure->name,
                         g_strcmp0 (procedure->record.id, column->procedure) == 0);
    }
  /* Another sheet of this table brings it. */
  if (column->meaning == KP_MEANS_COURSE && question.chosen == 0)
    offer_procedure (&question, column->procedure, column->subject, TRUE);
  return kp_import_choice_new (&question);
}

static GtkWidget *
attach_text (GtkGrid *grid, int x, int y, const char *text, const char *style)
{
  g_autofree char *cut = g_utf8_make_valid (text, (gssize) strnlen (text, CELL_BYTES));
  g_autofree char *line = kp_text_tidy (cut, FALSE);
  glong length = g_utf8_strlen (line, -1);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", line, "xalign", 0.0, NULL);

  if (length > CELL_CHARACTERS)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", CELL_CHARACTERS,
                  "max-width-chars", CELL_CHARACTERS, "tooltip-text", line, NULL);
  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  gtk_grid_attach (grid, label, x, y, 1, 1);
  return label;
}

static gint64
mark_of (int row, int column)
{
  return (gint64) row * (KP_TABLE_MAX_COLUMNS + 1) + column + 1;
}

static void
mark (GHashTable *marks, const KpLayout *layout, KpPlace place, const char *style)
{
  if (place.sheet != layout->sheet || place.row < 0)
    return;
  g_hash_table_insert (marks, g_memdup2 (&(gint64){ mark_of (place.row, -1) }, sizeof (gint64)),
                       (gpointer) style);
  g_hash_table_insert (marks,
                       g_memdup2 (&(gint64){ mark_of (place.row, place.column) }, sizeof (gint64)),
                       (gpointer) style);
}

/* The style of each cell that needs attention, and of its row as column -1. */
static GHashTable *
find_marks (const KpImport *import, const KpLayout *layout)
{
  GHashTable *marks = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);

  KP_EACH (KpQuestion, question, import->questions)
    if (question->chosen < 0)
      mark (marks, layout, question->place, "doubtful");
  KP_EACH (KpFinding, finding, import->findings[KP_FINDING_PROBLEM])
    mark (marks, layout, finding->place, "faulty");
  return marks;
}

static const char *
get_mark (GHashTable *marks, int row, int column, const char *otherwise)
{
  const char *style = g_hash_table_lookup (marks, &(gint64){ mark_of (row, column) });

  return style != NULL ? style : otherwise;
}

static void
attach_row (GtkGrid *grid, int y, const KpLayout *layout, guint index, const GArray *shown,
            GHashTable *marks)
{
  const KpRow *row = kp_sheet_get_row (layout->sheet, index);
  int number = (int) row->cells->row;
  g_autofree char *title = g_strdup_printf ("%d", number + 1);

  attach_text (grid, 0, y, title, get_mark (marks, number, -1, "dim-label"));
  for (guint x = 0; x < shown->len; x++)
    {
      guint at = g_array_index (shown, guint, x);
      const KpSheetColumn *column = &layout->columns[at];
      const KpCell *cell = kp_row_find (row, at);
      gboolean is_heading = index < layout->first_row;
      const char *text = is_heading ? column->heading : cell != NULL ? cell->text : NULL;
      GtkWidget *label =
          attach_text (grid, (int) x + 1, y, text != NULL ? text : "",
                       get_mark (marks, number, (int) at,
                                 column->meaning == KP_MEANS_NOTHING ? "dim-label" : NULL));

      if (is_heading)
        gtk_widget_add_css_class (label, "heading");
    }
}

GtkWidget *
kp_import_sheet_view_new (const KpImport *import, const KpLayout *layout, const KpPlan *plan)
{
  GtkGrid *grid =
      g_object_new (GTK_TYPE_GRID, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);
  g_autoptr (GHashTable) marks = find_marks (import, layout);
  g_autoptr (GArray) shown = g_array_new (FALSE, FALSE, sizeof (guint));

  gtk_widget_add_css_class (GTK_WIDGET (grid), "import-sheet");
  for (guint i = 0; i < layout->n_columns && shown->len < MOST_COLUMNS; i++)
    if (layout->columns[i].is_used || layout->columns[i].heading != NULL)
      {
        g_array_append_val (shown, i);
        if (layout->lists != KP_LISTS_NOTHING)
          gtk_grid_attach (grid, make_meaning_choice (layout, i, plan), (int) shown->len, 0, 1, 1);
      }

  int n_first = MIN (MOST_ROWS, MOST_CELLS / MAX (1, (int) shown->len)), y = 0;
  guint n_hidden = 0;

  for (guint index = MAX (layout->first_row, 1) - 1; index < layout->sheet->rows->len; index++)
    if (y < n_first
        || (y < 2 * n_first
            && get_mark (marks, (int) kp_sheet_get_row (layout->sheet, index)->cells->row, -1, NULL)
                   != NULL))
      attach_row (grid, ++y, layout, index, shown, marks);
    else
      n_hidden++;

  if (n_hidden > 0)
    {
      g_autofree char *text = g_strdup_printf (
          ngettext ("…and %'u more row", "…and %'u more rows", n_hidden), n_hidden);
      GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);

      gtk_widget_add_css_class (label, "dim-label");
      gtk_grid_attach (grid, label, 0, y + 1, (int) shown->len + 1, 1);
    }
  return GTK_WIDGET (grid);
}
