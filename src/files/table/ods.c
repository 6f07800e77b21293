/* OpenDocument spreadsheets. */

#include "config.h"

#include "files/table/archive.h"

typedef struct
{
  char *text;
  KpCellType type;
  guint64 column, n_columns;
} Run;

typedef struct
{
  KpTable *table;
  GHashTable *hidden_styles;
  char *style; /* the name of the one being read */
  gboolean in_spreadsheet, in_sheet, in_cell;

  guint64 row, n_rows, column;
  GArray *runs; /* of the row, which may be repeated */
  Run cell;     /* its text is the stored value, if it has one */
  guint n_paragraphs;
} Document;

static void
run_clear (gpointer run)
{
  g_clear_pointer (&((Run *) run)->text, g_free);
}

/* A calculated 09:30 may be stored as 09:29:59.99. */
static char *
read_date (const char *text)
{
  g_autoptr (GTimeZone) any_zone = g_time_zone_new_utc ();
  g_autoptr (GDateTime) stored = strchr (text, '.') != NULL && strchr (text, 'Z') == NULL
                                     ? g_date_time_new_from_iso8601 (text, any_zone)
                                     : NULL;
  g_autoptr (GDateTime) rounded = stored != NULL ? g_date_time_add_seconds (stored, 0.5) : NULL;

  return rounded != NULL ? g_date_time_format (rounded, "%FT%T") : g_strdup (text);
}

/* PT09H30M00S, or as LibreOffice writes some: PT14H0-1M59.99S. */
static double
read_seconds (const char *text)
{
  static const char units[] = "DHMS";
  static const int unit_seconds[] = { KP_DAY_SECONDS, 3600, 60, 1 };
  double seconds = 0;

  for (const char *at = text; (at = strpbrk (at, "0123456789")) != NULL;)
    {
      char *end;
      double amount = g_ascii_strtod (at - (at > text && at[-1] == '-'), &end);
      const char *unit = *end != '\0' ? strchr (units, *end) : NULL;

      if (unit != NULL)
        seconds += amount * unit_seconds[unit - units];
      at = end;
    }
  return *text == '-' ? -seconds : seconds;
}

static void
start_cell (Document *document, KpXml *xml)
{
  Run *cell = &document->cell;

  run_clear (cell);
  *cell = (Run){ NULL, KP_CELL_TEXT, document->column,
                 kp_xml_get_number (xml, "number-columns-repeated", 1) };
  if (kp_xml_has (xml, "value-type", "error"))
    cell->type = KP_CELL_ERROR;
  else if (kp_xml_has (xml, "value-type", "date"))
    {
      cell->type = KP_CELL_DATE;
      cell->text = read_date (kp_xml_get (xml, "date-value"));
    }
  else if (kp_xml_has (xml, "value-type", "time"))
    {
      double days = read_seconds (kp_xml_get (xml, "time-value")) / KP_DAY_SECONDS;
      KpIsoText text;

      cell->type = kp_table_read_serial (document->table, days, TRUE, &text);
      cell->text = g_strdup (text.text);
    }
  else if (kp_xml_has (xml, "value-type", "boolean"))
    {
      cell->type = KP_CELL_FLAG;
      cell->text = g_strdup (kp_xml_has (xml, "boolean-value", "true") ? "TRUE" : "FALSE");
    }
  else if (*kp_xml_get (xml, "string-value") != '\0')
    cell->text = g_strdup (kp_xml_get (xml, "string-value"));
  else if (!kp_xml_has (xml, "value-type", "string") && *kp_xml_get (xml, "value") != '\0')
    {
      cell->type = KP_CELL_NUMBER;
      cell->text =
          g_strdup (kp_number_to_text (g_ascii_strtod (kp_xml_get (xml, "value"), NULL), 1).text);
    }

  kp_table_add_merge (document->table, document->row, document->column,
                      kp_xml_get_number (xml, "number-rows-spanned", 1),
                      kp_xml_get_number (xml, "number-columns-spanned", 1));
  document->column += cell->n_columns;
  document->n_paragraphs = 0;
  document->in_cell = TRUE;
  g_string_truncate (xml->text, 0);
}

static void
end_cell (Document *document, KpXml *xml)
{
  Run *cell = &document->cell;
  const char *shown = xml->text->str;
  gboolean padded =
      cell->type == KP_CELL_NUMBER && g_str_equal (shown + strspn (shown, "0"), cell->text);

  if (cell->text == NULL || padded)
    {
      g_free (cell->text);
      cell->text = g_strdup (shown);
    }
  /* The first run past the last column is enough for the table to be refused. */
  if (*cell->text != '\0' && cell->n_columns > 0 && document->runs->len <= KP_TABLE_MAX_COLUMNS)
    {
      g_array_append_val (document->runs, *cell);
      cell->text = NULL;
    }
  document->in_cell = FALSE;
}

static void
end_row (Document *document, GError **error)
{
  for (guint64 row = 0; row < document->n_rows && document->runs->len > 0; row++)
    for (guint i = 0; i < document->runs->len; i++)
      {
        const Run *run = &g_array_index (document->runs, Run, i);

        if (row == 0
            && !kp_table_has_room (document->table, run->n_columns * document->n_rows, error))
          return;
        for (guint64 column = run->column; column < run->column + run->n_columns; column++)
          if (!kp_table_add_cell (document->table, document->row + row, column, run->type,
                                  run->text, error))
            return;
      }
  document->row += document->n_rows;
  g_array_set_size (document->runs, 0);
}

static void
start_in_cell (Document *document, KpXml *xml, const char *name)
{
  gsize room = KP_TABLE_MAX_CELL_BYTES + 1 - MIN (xml->text->len, KP_TABLE_MAX_CELL_BYTES + 1);

  if (g_str_equal (name, "p") || g_str_equal (name, "h"))
    {
      if (document->n_paragraphs++ > 0)
        g_string_append_c (xml->text, '\n');
      xml->collecting = TRUE;
    }
  else if (!xml->collecting || g_str_equal (name, "annotation"))
    kp_xml_skip (xml); /* a comment or a drawing */
  else if (g_str_equal (name, "s"))
    for (gsize n = MIN (kp_xml_get_number (xml, "c", 1), room); n > 0; n--)
      g_string_append_c (xml->text, ' ');
  else if (g_str_equal (name, "tab"))
    g_string_append_c (xml->text, '\t');
  else if (g_str_equal (name, "line-break"))
    g_string_append_c (xml->text, '\n');
}

static void
start_in_sheet (Document *document, KpXml *xml, const char *name)
{
  if (g_str_equal (name, "table-cell"))
    start_cell (document, xml);
  else if (g_str_equal (name, "covered-table-cell"))
    {
      document->column += kp_xml_get_number (xml, "number-columns-repeated", 1);
      kp_xml_skip (xml);
    }
  else if (g_str_equal (name, "table-row"))
    {
      document->n_rows = kp_xml_get_number (xml, "number-rows-repeated", 1);
      document->column = 0;
    }
  else if (g_str_equal (name, "shapes"))
    kp_xml_skip (xml);
}

static void
start (KpXml *xml, const char *name)
{
  Document *document = xml->user_data;

  if (document->in_cell)
    start_in_cell (document, xml, name);
  else if (document->in_sheet)
    start_in_sheet (document, xml, name);
  else if (g_str_equal (name, "spreadsheet"))
    document->in_spreadsheet = TRUE;
  else if (g_str_equal (name, "dde-links"))
    kp_xml_skip (xml);
  else if (g_str_equal (name, "null-date"))
    document->table->counts_from_1904 = g_str_has_prefix (kp_xml_get (xml, "date-value"), "1904");
  else if (g_str_equal (name, "style"))
    {
      g_free (document->style);
      document->style = g_strdup (kp_xml_get (xml, "name"));
    }
  else if (g_str_equal (name, "table-properties") && kp_xml_has (xml, "display", "false")
           && document->style != NULL)
    g_hash_table_add (document->hidden_styles, g_steal_pointer (&document->style));
  else if (g_str_equal (name, "table") && document->in_spreadsheet)
    {
      KpSheet *sheet = kp_table_add_sheet (document->table, kp_xml_get (xml, "name"), &xml->error);

      if (sheet != NULL)
        sheet->hidden =
            g_hash_table_contains (document->hidden_styles, kp_xml_get (xml, "style-name"));
      document->in_sheet = TRUE;
      document->row = 0;
    }
}

static void
end (KpXml *xml, const char *name)
{
  Document *document = xml->user_data;

  if (g_str_equal (name, "p") || g_str_equal (name, "h"))
    xml->collecting = FALSE;
  else if (g_str_equal (name, "table-cell") && document->in_cell)
    end_cell (document, xml);
  else if (g_str_equal (name, "table-row") && document->in_sheet)
    end_row (document, &xml->error);
  else if (g_str_equal (name, "table") && !document->in_cell)
    document->in_sheet = FALSE;
}

static void
start_in_manifest (KpXml *xml, const char *name)
{
  if (g_str_equal (name, "encryption-data"))
    kp_table_refuse_protected (&xml->error);
}

gboolean
kp_table_read_ods (KpTable *table, KpArchive *archive, GError **error)
{
  const char *manifest = "META-INF/manifest.xml";

  if (kp_archive_has (archive, manifest)
      && !kp_archive_parse (archive, manifest, start_in_manifest, NULL, NULL, error))
    return FALSE;

  g_autoptr (GHashTable) hidden_styles =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (Run));
  Document document = { table, hidden_styles, .runs = runs };

  g_array_set_clear_func (runs, run_clear);
  gboolean done = kp_archive_parse (archive, "content.xml", start, end, &document, error);
  run_clear (&document.cell);
  g_free (document.style);
  return done;
}
