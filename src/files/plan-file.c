#include "config.h"

#include <glib/gi18n.h>
#include <string.h>

#include "files/plan-text.h"
#include "files/replace.h"

#define CHUNK_BYTES ((gsize) 256 * 1024)

G_DEFINE_QUARK (kp_plan_file_error, kp_plan_file_error)

static gboolean
check_size (guint64 size, const char *name, GError **error)
{
  if (size <= KP_PLAN_FILE_MAX_BYTES)
    return TRUE;
  g_set_error (error, KP_PLAN_FILE_ERROR, KP_PLAN_FILE_ERROR_LIMIT,
               /* Translators: %s is a file. */
               _ ("%s: A plan’s file can be at most %d MB."), name,
               (int) (KP_PLAN_FILE_MAX_BYTES >> 20));
  return FALSE;
}

/* JSON begins with an ASCII character, so without a byte-order mark the zero bytes tell. NULL
 * stands for UTF-8. */
static const char *
detect_encoding (const GString *raw)
{
  const guchar *bytes = (const guchar *) raw->str;

  if (raw->len < 4)
    return NULL;
  if (bytes[0] == 0 && bytes[1] == 0)
    return bytes[3] != 0 ? "UTF-32BE" : NULL;
  if ((bytes[0] == 0xff && bytes[1] == 0xfe) || bytes[1] == 0)
    return bytes[2] == 0 && bytes[3] == 0 ? "UTF-32LE" : "UTF-16LE";
  if ((bytes[0] == 0xfe && bytes[1] == 0xff) || bytes[0] == 0)
    return "UTF-16BE";
  return NULL;
}

static void
prefix_place (GError **error, const char *name, const char *text, const char *fault)
{
  guint line = 1, column = 1;

  for (const char *at = text; at < fault; at++)
    if (*at == '\n' || (*at == '\r' && at[1] != '\n'))
      {
        line++;
        column = 1;
      }
    else if (((guchar) *at & 0xc0) != 0x80)
      column++;
  /* Translators: a file and a place in it, before what is wrong there. */
  g_prefix_error (error, _ ("%s, line %u, column %u: "), name, line, column);
}

static KpPlan *
refuse (GError **error, const char *name, const char *reason)
{
  g_set_error (error, KP_PLAN_FILE_ERROR, KP_PLAN_FILE_ERROR_DAMAGED, "%s: %s", name, reason);
  return NULL;
}

static KpPlan *
read_raw (const GString *raw, const char *name, GCancellable *cancellable, GError **error)
{
  static const char byte_order_mark[] = "\xef\xbb\xbf";
  const char *encoding = detect_encoding (raw);
  KpSpan text = { raw->str, raw->str + raw->len };
  g_autofree char *converted = NULL;
  const char *fault = NULL;
  KpPlan *plan = NULL;

  if (encoding != NULL)
    {
      gsize length;

      converted = g_convert (raw->str, (gssize) raw->len, "UTF-8", encoding, NULL, &length, NULL);
      if (converted == NULL)
        return refuse (error, name, _ ("The file is damaged, or it is not text."));
      text = (KpSpan){ converted, converted + length };
    }
  if (g_str_has_prefix (text.start, byte_order_mark))
    text.start += strlen (byte_order_mark);
  if (text.start + strspn (text.start, " \t\r\n") == text.end)
    return refuse (error, name, _ ("The file is empty."));

  if (g_utf8_validate_len (text.start, (gsize) (text.end - text.start), &fault))
    plan = kp_plan_read (text, cancellable, &fault, error);
  else
    g_set_error_literal (error, KP_PLAN_FILE_ERROR, KP_PLAN_FILE_ERROR_DAMAGED,
                         _ ("This is not UTF-8 text. If the plan was changed in a text editor, "
                            "save it there again with the encoding UTF-8."));
  if (plan == NULL && fault != NULL)
    prefix_place (error, name, text.start, fault);
  return plan;
}

KpPlan *
kp_plan_from_bytes (GBytes *bytes, const char *name, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (!check_size (size, name, error))
    return NULL;

  g_autoptr (GString) raw = g_string_new_len (data, (gssize) size);

  return read_raw (raw, name, NULL, error);
}

KpPlan *
kp_plan_from_resource (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);

  return bytes != NULL ? kp_plan_from_bytes (bytes, path, error) : NULL;
}

/* Stops once it is past the limit: a pipe does not tell its size beforehand. */
static gboolean
read_stream (GInputStream *stream, GString *raw, GCancellable *cancellable, GError **error)
{
  for (gssize count = 1; count > 0 && raw->len <= KP_PLAN_FILE_MAX_BYTES;)
    {
      gsize before = raw->len;

      g_string_set_size (raw, before + CHUNK_BYTES);
      count = g_input_stream_read (stream, raw->str + before, CHUNK_BYTES, cancellable, error);
      if (count < 0)
        return FALSE;
      g_string_truncate (raw, before + (gsize) count);
    }
  return TRUE;
}

KpPlan *
kp_plan_load (GFile *file, char **etag, GCancellable *cancellable, GError **error)
{
  g_autofree char *name = g_file_get_parse_name (file);
  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, error);

  if (stream == NULL)
    return NULL;

  /* Asked first, so that a change during reading shows later as a change on disk. */
  g_autoptr (GFileInfo) info = g_file_input_stream_query_info (
      stream, G_FILE_ATTRIBUTE_STANDARD_SIZE "," G_FILE_ATTRIBUTE_ETAG_VALUE, cancellable, NULL);
  g_autoptr (GString) raw = g_string_new (NULL);

  if (info != NULL
      && !check_size (g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_STANDARD_SIZE), name,
                      error))
    return NULL;
  if (!read_stream (G_INPUT_STREAM (stream), raw, cancellable, error))
    {
      g_prefix_error (error, "%s: ", name);
      return NULL;
    }

  KpPlan *plan =
      check_size (raw->len, name, error) ? read_raw (raw, name, cancellable, error) : NULL;

  if (plan != NULL && etag != NULL)
    *etag = info != NULL
                ? g_strdup (g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ETAG_VALUE))
                : NULL;
  return plan;
}

gboolean
kp_plan_save_bytes (GBytes *bytes, GFile *file, const char *etag, char **new_etag,
                    GCancellable *cancellable, GError **error)
{
  g_autofree char *name = g_file_get_parse_name (file);

  return check_size (g_bytes_get_size (bytes), name, error)
         && kp_file_replace_bytes (file, etag, KP_REPLACE_NONE, bytes, new_etag, cancellable,
                                   error);
}

gboolean
kp_plan_save (KpPlan *plan, GFile *file, const char *etag, char **new_etag,
              GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) bytes = kp_plan_to_bytes (plan);

  if (!kp_plan_save_bytes (bytes, file, etag, new_etag, cancellable, error))
    return FALSE;
  kp_plan_mark_saved (plan, kp_plan_get_state (plan));
  return TRUE;
}
