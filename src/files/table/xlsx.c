/* Office Open XML workbooks, transitional and strict. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/table/archive.h"
#include "model/list.h"

#define LETTERS 26
#define ESCAPE_LENGTH 7 /* _x000D_ */

/* What a number format makes of a number. One above 0 pads it to that many digits. */
enum
{
  FORMAT_PLAIN = 0,
  FORMAT_DATE = -1,
  FORMAT_TIME = -2,
};

typedef struct
{
  char *name, *path;
  gboolean hidden;
} SheetPart;

typedef struct
{
  KpTable *table;

  const char *folder; /* that the relationships being read start from */
  GHashTable *paths;  /* of parts, by the relationship's id and by the last word of its type */
  GPtrArray *sheets;

  GPtrArray *strings;
  GStringChunk *string_texts;
  GHashTable *formats; /* by their number */
  GArray *styles;      /* the format of each */

  guint64 row, next_row, column, next_column;
  char type[16];
  int format;
  gboolean has_formula;
} Workbook;

static void
sheet_part_free (gpointer data)
{
  SheetPart *sheet = data;

  g_free (sheet->name);
  g_free (sheet->path);
  g_free (sheet);
}

static void
start_relationship (KpXml *xml, const char *name)
{
  Workbook *book = xml->user_data;

  if (!g_str_equal (name, "Relationship"))
    return;

  char *path = g_canonicalize_filename (kp_xml_get (xml, "Target"), book->folder);
  const char *type = strrchr (kp_xml_get (xml, "Type"), '/');

  if (type != NULL)
    g_hash_table_insert (book->paths, g_strdup (type), g_strdup (path));
  g_hash_table_insert (book->paths, g_strdup (kp_xml_get (xml, "Id")), path);
}

static void
start_in_workbook (KpXml *xml, const char *name)
{
  Workbook *book = xml->user_data;

  if (g_str_equal (name, "workbookPr"))
    book->table->counts_from_1904 |=
        kp_xml_has (xml, "date1904", "1") || kp_xml_has (xml, "date1904", "true");
  else if (g_str_equal (name, "sheet") && book->sheets->len <= KP_TABLE_MAX_SHEETS)
    {
      SheetPart *sheet = g_new0 (SheetPart, 1);

      sheet->name = g_strdup (kp_xml_get (xml, "name"));
      sheet->path = g_strdup (g_hash_table_lookup (book->paths, kp_xml_get (xml, "id")));
      sheet->hidden =
          kp_xml_has (xml, "state", "hidden") || kp_xml_has (xml, "state", "veryHidden");
      g_ptr_array_add (book->sheets, sheet);
    }
}

/* Characters that XML cannot hold are written as _x000D_. None grows by being put back. */
static void
unescape (GString *text)
{
  char *out = strstr (text->str, "_x");

  if (out == NULL)
    return;
  for (const char *in = out; *in != '\0';)
    {
      gboolean escaped = g_str_has_prefix (in, "_x")
                         && strspn (in + 2, "0123456789abcdefABCDEF") == 4
                         && in[ESCAPE_LENGTH - 1] == '_';
      gunichar c = escaped ? g_ascii_strtoull (in + 2, NULL, 16) : 0;

      if (c != 0 && g_unichar_validate (c))
        {
          out += g_unichar_to_utf8 (c, out);
          in += ESCAPE_LENGTH;
        }
      else
        *out++ = *in++;
    }
  g_string_truncate (text, out - text->str);
}

static void
start_in_string (KpXml *xml, const char *name)
{
  /* A guide to pronunciation is no part of the text. */
  if (g_str_equal (name, "rPh"))
    kp_xml_skip (xml);
  xml->collecting = g_str_equal (name, "t") || g_str_equal (name, "v");
}

static void
end_in_strings (KpXml *xml, const char *name)
{
  Workbook *book = xml->user_data;

  xml->collecting = FALSE;
  if (!g_str_equal (name, "si")
      || !kp_table_has_room (book->table, book->strings->len, &xml->error))
    return;
  unescape (xml->text);
  g_ptr_array_add (book->strings, g_string_chunk_insert (book->string_texts, xml->text->str));
  g_string_truncate (xml->text, 0);
}

static int
classify_code (const char *code)
{
  gboolean has_date = FALSE, has_time = FALSE, has_m = FALSE;

  if (*code == '0' && code[strspn (code, "0")] == '\0')
    return (int) strlen (code);
  for (const char *at = code; *at != '\0' && *at != ';'; at++)
    {
      char c = g_ascii_tolower (*at);

      if (c == '"')
        at = strchr (at + 1, '"');
      else if (c == '[')
        {
          has_time |= at[1 + strspn (at + 1, "hHmMsS")] == ']';
          at = strchr (at, ']');
        }
      else if (strchr ("\\_*", c) != NULL && at[1] != '\0')
        at++;
      has_date |= c == 'd' || c == 'y';
      has_time |= c == 'h' || c == 's';
      has_m |= c == 'm';
      if (at == NULL)
        break;
    }
  if (has_date || (has_m && !has_time))
    return FORMAT_DATE;
  return has_time ? FORMAT_TIME : FORMAT_PLAIN;
}

/* The formats that ECMA-376 (18.8.30) numbers, with those of East Asia and Thailand. */
static int
classify_built_in (guint id)
{
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47))
    return FORMAT_TIME;
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
      || (id >= 71 && id <= 81))
    return FORMAT_DATE;
  return FORMAT_PLAIN;
}

static void
start_in_styles (KpXml *xml, const char *name)
{
  Workbook *book = xml->user_data;
  guint id = kp_xml_get_number (xml, "numFmtId", 0);

  if (g_str_equal (name, "dxfs") || g_str_equal (name, "cellStyleXfs"))
    kp_xml_skip (xml);
  else if (g_str_equal (name, "numFmt"))
    g_hash_table_insert (book->formats, GUINT_TO_POINTER (id),
                         GINT_TO_POINTER (classify_code (kp_xml_get (xml, "formatCode"))));
  else if (g_str_equal (name, "xf"))
    {
      gpointer own;
      int format = g_hash_table_lookup_extended (book->formats, GUINT_TO_POINTER (id), NULL, &own)
                       ? GPOINTER_TO_INT (own)
                       : classify_built_in (id);

      g_array_append_val (book->styles, format);
    }
}

/* Reads "B7", and returns what follows, or NULL. */
static const char *
read_reference (const char *text, guint64 *row, guint64 *column)
{
  guint64 letters = 0;
  char *end;

  for (; g_ascii_isalpha (*text); text++)
    letters = MIN (letters * LETTERS + g_ascii_toupper (*text) - 'A' + 1, G_MAXUINT32);

  guint64 number = g_ascii_strtoull (text, &end, 10);

  if (letters == 0 || number == 0)
    return NULL;
  *row = number - 1;
  *column = letters - 1;
  return end;
}

static void
start_in_sheet (KpXml *xml, const char *name)
{
  Workbook *book = xml->user_data;

  if (g_str_equal (name, "c"))
    {
      guint style = kp_xml_get_number (xml, "s", 0);

      book->column = book->next_column;
      read_reference (kp_xml_get (xml, "r"), &book->row, &book->column);
      book->next_column = book->column + 1;
      book->format =
          style < book->styles->len ? g_array_index (book->styles, int, style) : FORMAT_PLAIN;
      book->has_formula = FALSE;
      g_strlcpy (book->type, kp_xml_get (xml, "t"), sizeof book->type);
      g_string_truncate (xml->text, 0);
    }
  else if (g_str_equal (name, "row"))
    {
      book->row = (guint64) kp_xml_get_number (xml, "r", book->next_row + 1) - 1;
      book->next_row = book->row + 1;
      book->next_column = 0;
    }
  else if (g_str_equal (name, "mergeCell"))
    {
      guint64 top, bottom, left, right;
      const char *rest = read_reference (kp_xml_get (xml, "ref"), &top, &left);

      if (rest != NULL && *rest == ':' && read_reference (rest + 1, &bottom, &right) != NULL
          && bottom >= top && right >= left)
        kp_table_add_merge (book->table, top, left, bottom - top + 1, right - left + 1);
    }
  else if (g_str_equal (name, "f"))
    book->has_formula = TRUE;
  else if (g_str_equal (name, "is"))
    g_string_truncate (xml->text, 0);
  start_in_string (xml, name);
}

static KpCellType
read_number (const Workbook *book, GString *text)
{
  char *end;
  double number = g_ascii_strtod (text->str, &end);

  if (end == text->str || *end != '\0')
    return KP_CELL_TEXT;

  KpIsoText shown = kp_number_to_text (number, book->format);
  KpCellType type = book->format < 0 ? kp_table_read_serial (book->table, number,
                                                             book->format == FORMAT_TIME, &shown)
                                     : KP_CELL_NUMBER;

  g_string_assign (text, shown.text);
  return type;
}

/* Turns @text from the stored value into the cell's. */
static KpCellType
read_value (const Workbook *book, GString *text)
{
  if (g_str_equal (book->type, "str") || g_str_equal (book->type, "inlineStr"))
    {
      unescape (text);
      return KP_CELL_TEXT;
    }
  if (text->len == 0)
    {
      g_string_assign (text, book->has_formula ? "=" : "");
      return KP_CELL_ERROR;
    }
  if (g_str_equal (book->type, "s"))
    {
      guint64 index = g_ascii_strtoull (text->str, NULL, 10);

      g_string_assign (text, index < book->strings->len ? book->strings->pdata[index] : "#REF!");
      return index < book->strings->len ? KP_CELL_TEXT : KP_CELL_ERROR;
    }
  if (g_str_equal (book->type, "b"))
    {
      g_string_assign (text, strchr ("0fF", *text->str) != NULL ? "FALSE" : "TRUE");
      return KP_CELL_FLAG;
    }
  if (g_str_equal (book->type, "d"))
    return strchr (text->str, '-') != NULL ? KP_CELL_DATE : KP_CELL_TIME;
  return g_str_equal (book->type, "e") ? KP_CELL_ERROR : read_number (book, text);
}

static void
end_in_sheet (KpXml *xml, const char *name)
{
  Workbook *book = xml->user_data;

  xml->collecting = FALSE;
  if (g_str_equal (name, "c"))
    {
      KpCellType type = read_value (book, xml->text);

      kp_table_add_cell (book->table, book->row, book->column, type, xml->text->str, &xml->error);
    }
}

static gboolean
read_parts (Workbook *book, KpArchive *archive, GError **error)
{
  book->folder = "/";
  if (!kp_archive_parse (archive, "_rels/.rels", start_relationship, NULL, book, error))
    return FALSE;

  g_autofree char *path = g_strdup (g_hash_table_lookup (book->paths, "/officeDocument"));

  if (path == NULL)
    return TRUE;

  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *relationships =
      g_strconcat (folder, "/_rels", strrchr (path, '/'), ".rels", NULL);

  book->folder = folder;
  if (!kp_archive_parse (archive, relationships, start_relationship, NULL, book, error)
      || !kp_archive_parse (archive, path, start_in_workbook, NULL, book, error))
    return FALSE;

  const char *strings = g_hash_table_lookup (book->paths, "/sharedStrings");
  const char *styles = g_hash_table_lookup (book->paths, "/styles");

  if (strings != NULL && kp_archive_has (archive, strings)
      && !kp_archive_parse (archive, strings, start_in_string, end_in_strings, book, error))
    return FALSE;
  if (styles != NULL && !kp_archive_parse (archive, styles, start_in_styles, NULL, book, error))
    return FALSE;

  KP_EACH (SheetPart, part, book->sheets)
    {
      KpSheet *sheet = kp_table_add_sheet (book->table, part->name, error);

      book->row = book->next_row = book->next_column = 0;
      if (sheet == NULL
          || !kp_archive_parse (archive, part->path != NULL ? part->path : "", start_in_sheet,
                                end_in_sheet, book, error))
        return FALSE;
      sheet->hidden = part->hidden;
    }
  return TRUE;
}

gboolean
kp_table_read_xlsx (KpTable *table, KpArchive *archive, GError **error)
{
  g_autoptr (GHashTable) paths = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GPtrArray) sheets = g_ptr_array_new_with_free_func (sheet_part_free);
  g_autoptr (GPtrArray) strings = g_ptr_array_new ();
  g_autoptr (GStringChunk) string_texts = g_string_chunk_new (G_MAXUINT16);
  g_autoptr (GHashTable) formats = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) styles = g_array_new (FALSE, FALSE, sizeof (int));
  Workbook book = { table, NULL, paths, sheets, strings, string_texts, formats, styles };

  return read_parts (&book, archive, error);
}
