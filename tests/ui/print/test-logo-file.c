#include <gdk-pixbuf/gdk-pixbuf.h>
#include <string.h>

#include "draw/pages/logo.h"
#include "ui/print/logo-file.h"

#define JPEG_MARK_SIZE 2

/* An Exif segment with one tag: turn by a quarter. */
static const char turned[] = "\xff\xe1\0\x22"
                             "Exif\0\0MM\0\x2a\0\0\0\x08"
                             "\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";

static char *
read_back (const void *content, gsize size, GError **error)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GFile) file = g_file_new_tmp ("logo-XXXXXX", &stream, NULL);
  char *base64;

  g_assert_true (g_file_set_contents (g_file_peek_path (file), content, (gssize) size, NULL));
  base64 = kp_logo_file_read (file, error);
  g_assert_true (g_file_delete (file, NULL, NULL));
  return base64;
}

static void
test_sizes (void)
{
  static const struct
  {
    int width, height;
    gboolean is_turned;
    int kept_width, kept_height;
  } cases[] = {
    { 900, 300, FALSE, 612, 204 },
    { 300, 900, TRUE, 612, 204 },
    { 3000, 100, FALSE, 720, 24 },
    { 50, 50, FALSE, 204, 204 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GdkPixbuf) picture =
          gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, cases[i].width, cases[i].height);
      g_autoptr (GString) content = NULL;
      g_autofree char *jpeg = NULL, *base64 = NULL;
      cairo_surface_t *logo;
      gsize size;

      gdk_pixbuf_fill (picture, 0);
      g_assert_true (gdk_pixbuf_save_to_buffer (picture, &jpeg, &size, "jpeg", NULL, NULL));
      content = g_string_new_len (jpeg, (gssize) size);
      if (cases[i].is_turned)
        g_string_insert_len (content, JPEG_MARK_SIZE, turned, sizeof turned - 1);

      base64 = read_back (content->str, content->len, NULL);
      logo = kp_logo_decode (base64);
      g_assert_nonnull (logo);
      g_assert_cmpint (cairo_image_surface_get_width (logo), ==, cases[i].kept_width);
      g_assert_cmpint (cairo_image_surface_get_height (logo), ==, cases[i].kept_height);
      cairo_surface_destroy (logo);
    }
}

static void
test_no_picture (void)
{
  static const char text[] = "Dear guest, welcome to our house.";
  g_autoptr (GError) error = NULL;

  g_assert_null (read_back (text, strlen (text), &error));
  g_assert_error (error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_UNKNOWN_TYPE);
  g_assert_nonnull (strstr (error->message, "logo-"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/logo-file/sizes", test_sizes);
  g_test_add_func ("/logo-file/no-picture", test_no_picture);
  return g_test_run ();
}
