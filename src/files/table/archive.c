#include "config.h"

#include "files/table/archive.h"

#include <glib/gi18n.h>
#include <gsf/gsf.h>
#include <libxml/parser.h>

#define BLOCK_BYTES 65536
#define MOST_PARTS 10000
#define MOST_PATH_BYTES 1024
#define MOST_DEPTH 256

/* An entry of the zip's directory, and the record that ends the zip and points to the first. */
#define ENTRY_MARK "PK\1\2"
#define ENTRY_TIME_AT 12
#define ENTRY_NAME_LENGTH_AT 28 /* then those of its extra field and its comment */
#define ENTRY_BYTES 46
#define END_MARK "PK\5\6"
#define END_DIRECTORY_AT 16
#define END_BYTES 22

/* libxml2 gives five pointers for each attribute. */
enum
{
  ATTRIBUTE_NAME = 0,
  ATTRIBUTE_VALUE = 3,
  ATTRIBUTE_END = 4,
  ATTRIBUTE_SIZE = 5,
};

struct _KpArchive
{
  GsfInfile *zip;
  GCancellable *cancellable;
  guint64 unpacked;
};

typedef struct
{
  KpXml xml;
  KpElementFunc start, end;
  xmlParserCtxt *context;
  int depth;
} Parser;

static gboolean
refuse_damaged (GError **error)
{
  return kp_table_refuse (error, KP_TABLE_ERROR_DAMAGED,
                          _ ("The workbook is damaged or incomplete. Open it in your spreadsheet "
                             "program, and save it again."));
}

/* libgsf builds a tree of the entries' paths, at a cost that grows with their square. */
static gboolean
has_modest_directory (const guint8 *data, gsize size)
{
  const guint8 *end = data + size;
  guint n_parts = 0;

  for (const guint8 *at = data;
       (at = memmem (at, end - at, ENTRY_MARK, strlen (ENTRY_MARK))) != NULL; at++)
    n_parts += 1
               + (end - at > ENTRY_NAME_LENGTH_AT + 1
                      ? GSF_LE_GET_GUINT16 (at + ENTRY_NAME_LENGTH_AT) / MOST_PATH_BYTES
                      : 0);
  return n_parts <= MOST_PARTS;
}

/* libgsf logs a critical warning for a part whose time stamp is no date, but takes 0 for none. */
static guint8 *
dup_without_times (const guint8 *data, gsize size)
{
  guint8 *copy = g_memdup2 (data, size);
  gsize end = size;

  while (end >= END_BYTES && memcmp (data + end - END_BYTES, END_MARK, strlen (END_MARK)) != 0)
    end--;

  gsize at =
      end >= END_BYTES ? GSF_LE_GET_GUINT32 (data + end - END_BYTES + END_DIRECTORY_AT) : size;

  while (at + ENTRY_BYTES <= size && memcmp (data + at, ENTRY_MARK, strlen (ENTRY_MARK)) == 0)
    {
      const guint8 *lengths = data + at + ENTRY_NAME_LENGTH_AT;

      memset (copy + at + ENTRY_TIME_AT, 0, sizeof (guint32));
      at += ENTRY_BYTES + GSF_LE_GET_GUINT16 (lengths) + GSF_LE_GET_GUINT16 (lengths + 2)
            + GSF_LE_GET_GUINT16 (lengths + 4);
    }
  return copy;
}

KpArchive *
kp_archive_open (GBytes *bytes, GCancellable *cancellable, GError **error)
{
  static gsize ready;
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  if (g_once_init_enter (&ready))
    {
      xmlInitParser ();
      gsf_init ();
      g_once_init_leave (&ready, TRUE);
    }
  if (!has_modest_directory (data, size))
    {
      kp_table_refuse (error, KP_TABLE_ERROR_LIMIT,
                       _ ("The workbook has more parts than the limit of %'d."), MOST_PARTS);
      return NULL;
    }

  GsfInput *input = gsf_input_memory_new (dup_without_times (data, size), (gsf_off_t) size, TRUE);
  GsfInfile *zip = gsf_infile_zip_new (input, NULL);

  g_object_unref (input);
  if (zip == NULL)
    {
      refuse_damaged (error);
      return NULL;
    }
  return g_memdup2 (&(KpArchive){ zip, cancellable }, sizeof (KpArchive));
}

void
kp_archive_free (KpArchive *archive)
{
  g_object_unref (archive->zip);
  g_free (archive);
}

/* Some programs name a part in one letter case and store it in another. */
static GsfInput *
open_child (GsfInfile *folder, const char *name)
{
  int n_children = gsf_infile_num_children (folder);

  for (int i = 0; i < n_children; i++)
    {
      const char *stored = gsf_infile_name_by_index (folder, i);

      /* gsf_infile_child_by_index() would log a warning about a damaged part. */
      if (stored != NULL && g_ascii_strcasecmp (stored, name) == 0)
        return ((GsfInfileClass *) G_OBJECT_GET_CLASS (folder))->child_by_index (folder, i, NULL);
    }
  return NULL;
}

static GsfInput *
open_part (KpArchive *archive, const char *path)
{
  g_autofree char *absolute = g_canonicalize_filename (path, "/");
  g_auto (GStrv) names = g_strsplit (absolute + 1, "/", -1);
  GsfInput *part = GSF_INPUT (g_object_ref (archive->zip));

  for (char **name = names; *name != NULL && part != NULL; name++)
    {
      GsfInput *child = open_child (GSF_INFILE (part), *name);

      g_object_unref (part);
      part = child;
    }
  return part;
}

gboolean
kp_archive_has (KpArchive *archive, const char *path)
{
  g_autoptr (GObject) part = (GObject *) open_part (archive, path);

  return part != NULL;
}

static const char *
get_value (KpXml *xml, int index)
{
  const guchar **attribute = xml->attributes + index * ATTRIBUTE_SIZE;

  g_string_truncate (xml->value, 0);
  g_string_append_len (xml->value, (const char *) attribute[ATTRIBUTE_VALUE],
                       attribute[ATTRIBUTE_END] - attribute[ATTRIBUTE_VALUE]);
  /* With entities left alone, libxml2 hands over an ampersand like this. */
  if (strchr (xml->value->str, '&') != NULL)
    g_string_replace (xml->value, "&#38;", "&", 0);
  return xml->value->str;
}

static gboolean
is_named (const KpXml *xml, int index, const char *name)
{
  return g_str_equal (xml->attributes[index * ATTRIBUTE_SIZE + ATTRIBUTE_NAME], name);
}

const char *
kp_xml_get (KpXml *xml, const char *name)
{
  for (int i = 0; i < xml->n_attributes; i++)
    if (is_named (xml, i, name))
      return get_value (xml, i);
  return "";
}

gboolean
kp_xml_has (KpXml *xml, const char *name, const char *value)
{
  for (int i = 0; i < xml->n_attributes; i++)
    if (is_named (xml, i, name) && g_str_equal (get_value (xml, i), value))
      return TRUE;
  return FALSE;
}

guint32
kp_xml_get_number (KpXml *xml, const char *name, guint32 otherwise)
{
  const char *text = kp_xml_get (xml, name);
  guint64 number = g_ascii_isdigit (*text) ? g_ascii_strtoull (text, NULL, 10) : otherwise;

  return MIN (number, G_MAXUINT32);
}

void
kp_xml_skip (KpXml *xml)
{
  xml->skipped_depth = 1;
}

static void
on_start (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
          int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
          const xmlChar **attributes)
{
  Parser *parser = data;

  parser->xml.attributes = attributes;
  parser->xml.n_attributes = n_attributes;
  if (++parser->depth > MOST_DEPTH && parser->xml.error == NULL)
    refuse_damaged (&parser->xml.error);
  if (parser->xml.skipped_depth > 0)
    parser->xml.skipped_depth++;
  else if (parser->xml.error == NULL)
    parser->start (&parser->xml, (const char *) name);
}

static void
on_end (void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  Parser *parser = data;

  parser->depth--;
  if (parser->xml.skipped_depth > 0)
    parser->xml.skipped_depth--;
  else if (parser->xml.error == NULL && parser->end != NULL)
    parser->end (&parser->xml, (const char *) name);
}

/* Text stops growing once it is past the limit on a cell, which will then refuse it. */
static void
on_text (void *data, const xmlChar *text, int length)
{
  KpXml *xml = &((Parser *) data)->xml;

  if (xml->collecting && xml->skipped_depth == 0 && xml->text->len <= KP_TABLE_MAX_CELL_BYTES)
    g_string_append_len (xml->text, (const char *) text, length);
}

/* No workbook declares entities, and they could swell without end or name other files. */
static void
on_entity (void *data, const xmlChar *name, int type, const xmlChar *public_id,
           const xmlChar *system_id, xmlChar *content)
{
  Parser *parser = data;

  if (parser->xml.error == NULL)
    refuse_damaged (&parser->xml.error);
  xmlStopParser (parser->context);
}

static void
stay_silent (void *data, const char *format, ...)
{
}

static gboolean
feed (Parser *parser, GsfInput *part, GCancellable *cancellable)
{
  GError **error = &parser->xml.error;

  for (gsf_off_t left = gsf_input_size (part); left > 0 && *error == NULL; left -= BLOCK_BYTES)
    {
      int length = (int) MIN (left, BLOCK_BYTES);
      const guint8 *block = gsf_input_read (part, length, NULL);

      if (block != NULL)
        xmlParseChunk (parser->context, (const char *) block, length, FALSE);
      if (block == NULL || !parser->context->wellFormed)
        return FALSE;
      if (*error == NULL)
        g_cancellable_set_error_if_cancelled (cancellable, error);
    }
  xmlParseChunk (parser->context, NULL, 0, TRUE);
  return parser->context->wellFormed && parser->depth == 0;
}

gboolean
kp_archive_parse (KpArchive *archive, const char *path, KpElementFunc start, KpElementFunc end,
                  gpointer user_data, GError **error)
{
  g_autoptr (GObject) held = (GObject *) open_part (archive, path);
  GsfInput *part = (GsfInput *) held;

  if (part == NULL || gsf_input_size (part) <= 0)
    return refuse_damaged (error);

  /* Nothing is unpacked past the size that the zip declares. */
  archive->unpacked += gsf_input_size (part);
  if (archive->unpacked > KP_TABLE_MAX_UNPACKED_MEGABYTES * KP_MEGABYTE)
    return kp_table_refuse_unpacked (error);

  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) value = g_string_new (NULL);
  Parser parser = { { .user_data = user_data, .text = text, .value = value }, start, end };
  xmlSAXHandler handler = { .initialized = XML_SAX2_MAGIC,
                            .startElementNs = on_start,
                            .endElementNs = on_end,
                            .characters = on_text,
                            .ignorableWhitespace = on_text,
                            .cdataBlock = on_text,
                            .entityDecl = on_entity };

  xmlSetGenericErrorFunc (NULL, stay_silent);
  parser.context = xmlCreatePushParserCtxt (&handler, &parser, NULL, 0, NULL);
  xmlCtxtUseOptions (parser.context, XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
  gboolean whole = feed (&parser, part, archive->cancellable);
  xmlFreeDoc (parser.context->myDoc);
  xmlFreeParserCtxt (parser.context);
  xmlSetGenericErrorFunc (NULL, NULL);

  if (parser.xml.error == NULL)
    return whole || refuse_damaged (error);
  g_propagate_error (error, parser.xml.error);
  return FALSE;
}
