#include "ui/print/logo-file.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

static GdkPixbuf *
load_upright (GFile *file, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, error);
  g_autoptr (GdkPixbuf) picture = NULL;

  /* Within a square, since a photograph may yet have to be turned. */
  if (stream != NULL)
    picture = gdk_pixbuf_new_from_stream_at_scale (G_INPUT_STREAM (stream), KP_LOGO_FILE_WIDTH,
                                                   KP_LOGO_FILE_WIDTH, TRUE, NULL, error);
  return picture != NULL ? gdk_pixbuf_apply_embedded_orientation (picture) : NULL;
}

static GdkPixbuf *
fit (const GdkPixbuf *picture)
{
  int full_height = gdk_pixbuf_get_height (picture);
  int height = MIN (full_height, KP_LOGO_FILE_HEIGHT);
  int width = MAX (1, gdk_pixbuf_get_width (picture) * height / full_height);

  return gdk_pixbuf_scale_simple (picture, width, height, GDK_INTERP_BILINEAR);
}

char *
kp_logo_file_read (GFile *file, GError **error)
{
  g_autoptr (GdkPixbuf) upright = load_upright (file, error);
  g_autoptr (GdkPixbuf) fitted = upright != NULL ? fit (upright) : NULL;
  g_autofree char *name = g_file_get_parse_name (file);
  g_autofree char *png = NULL;
  gsize size;

  if (fitted != NULL && gdk_pixbuf_save_to_buffer (fitted, &png, &size, "png", error, NULL))
    return g_base64_encode ((const guchar *) png, size);
  g_prefix_error (error, "%s: ", name);
  return NULL;
}
