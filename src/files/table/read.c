/* Tells a file's format by its content, since endings lie. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/table/archive.h"

#define COMPOUND_FILE "\xd0\xcf\x11\xe0"
#define PROTECTED_PART "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e"

static gboolean
check_size (guint64 size, GError **error)
{
  return size <= KP_TABLE_MAX_MEGABYTES * KP_MEGABYTE
         || kp_table_refuse (
             error, KP_TABLE_ERROR_LIMIT,
             _ ("The file is larger than the limit of %d MB. Split it into several files."),
             KP_TABLE_MAX_MEGABYTES);
}

GBytes *
kp_table_load_bytes (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, error);

  if (stream == NULL)
    return NULL;

  g_autoptr (GFileInfo) info =
      g_file_input_stream_query_info (stream, G_FILE_ATTRIBUTE_STANDARD_SIZE, cancellable, NULL);
  g_autoptr (GByteArray) content = g_byte_array_new ();

  if (info != NULL
      && !check_size (g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_STANDARD_SIZE),
                      error))
    return NULL;

  /* A pipe has no size. */
  for (gssize got = 1; got > 0;)
    {
      guint8 block[G_MAXUINT16];

      got = g_input_stream_read (G_INPUT_STREAM (stream), block, sizeof block, cancellable, error);
      if (got < 0 || !check_size (content->len + got, error))
        return NULL;
      g_byte_array_append (content, block, got);
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&content));
}

gboolean
kp_table_refuse_protected (GError **error)
{
  return kp_table_refuse (error, KP_TABLE_ERROR_FORMAT,
                          _ ("The workbook is protected by a password. Open it in your spreadsheet "
                             "program, and save a copy as .xlsx without a password."));
}

static gboolean
refuse_format (GError **error)
{
  return kp_table_refuse (error, KP_TABLE_ERROR_FORMAT,
                          _ ("This is not a kind of table that can be read. Open it in your "
                             "spreadsheet program, and save it as .xlsx, .ods or .csv."));
}

static gboolean
read_workbook (KpTable *table, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autoptr (KpArchive) archive = kp_archive_open (bytes, cancellable, error);

  table->is_workbook = TRUE;
  if (archive == NULL)
    return FALSE;
  if (kp_archive_has (archive, "encrypted-package"))
    return kp_table_refuse_protected (error);
  if (kp_archive_has (archive, "content.xml"))
    return kp_table_read_ods (table, archive, error)
           && (table->sheets->len > 0 || refuse_format (error));
  if (kp_archive_has (archive, "_rels/.rels") && !kp_archive_has (archive, "xl/workbook.bin"))
    return kp_table_read_xlsx (table, archive, error)
           && (table->sheets->len > 0 || refuse_format (error));
  return refuse_format (error);
}

/* Booking systems call a web page .xls, too. */
static gboolean
is_markup (const char *text)
{
  static const char *const openings[] = {
    "<?xml", "<html", "<!doctype", "<table", "<meta", "{\\rtf"
  };

  text += strspn (text, " \t\r\n");
  for (gsize i = 0; i < G_N_ELEMENTS (openings); i++)
    if (g_ascii_strncasecmp (text, openings[i], strlen (openings[i])) == 0)
      return TRUE;
  return FALSE;
}

static gboolean
begins (GBytes *bytes, const char *mark)
{
  return g_bytes_get_size (bytes) >= strlen (mark)
         && memcmp (g_bytes_get_data (bytes, NULL), mark, strlen (mark)) == 0;
}

static gboolean
read_any (KpTable *table, GBytes *bytes, const KpTableOptions *options, GCancellable *cancellable,
          GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (size == 0)
    return kp_table_refuse (error, KP_TABLE_ERROR_DAMAGED, _ ("The file is empty."));
  if (begins (bytes, "PK\3\4"))
    return read_workbook (table, bytes, cancellable, error);
  if (begins (bytes, "%PDF-") || begins (bytes, "\x89PNG") || begins (bytes, "\xff\xd8\xff")
      || begins (bytes, "\x1f\x8b"))
    return refuse_format (error);
  if (begins (bytes, COMPOUND_FILE))
    return memmem (data, size, PROTECTED_PART, sizeof PROTECTED_PART) != NULL
               ? kp_table_refuse_protected (error)
               : kp_table_refuse (error, KP_TABLE_ERROR_FORMAT,
                                  _ ("This is a workbook in the old .xls format. Open it in your "
                                     "spreadsheet program, and save it as .xlsx or .csv."));

  g_autofree char *text = kp_table_decode (table, bytes, options, error);

  if (text == NULL)
    return FALSE;
  return is_markup (text) ? refuse_format (error)
                          : kp_table_read_text (table, text, options, cancellable, error);
}

KpTable *
kp_table_read (GBytes *bytes, const KpTableOptions *options, GCancellable *cancellable,
               GError **error)
{
  g_autoptr (KpTable) table = kp_table_new ();

  if (!check_size (g_bytes_get_size (bytes), error)
      || !read_any (table, bytes, options, cancellable, error) || !kp_table_finish (table, error))
    return NULL;
  return g_steal_pointer (&table);
}
