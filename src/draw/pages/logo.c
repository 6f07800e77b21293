#include "draw/pages/logo.h"

#include <math.h>

/* A PNG file gives its width and then its height here, each in four bytes. */
#define PNG_SIZE_OFFSET 16

typedef struct
{
  const guchar *next;
  gsize left;
} Reader;

static cairo_status_t
read_bytes (void *closure, unsigned char *data, unsigned int length)
{
  Reader *reader = closure;

  if (length > reader->left)
    return CAIRO_STATUS_READ_ERROR;
  memcpy (data, reader->next, length);
  reader->next += length;
  reader->left -= length;
  return CAIRO_STATUS_SUCCESS;
}

cairo_surface_t *
kp_logo_decode (const char *base64)
{
  Reader reader = { 0 };
  g_autofree guchar *png = base64 != NULL ? g_base64_decode (base64, &reader.left) : NULL;
  guint32 size[2];
  cairo_surface_t *logo;

  if (png == NULL || reader.left < PNG_SIZE_OFFSET + sizeof size)
    return NULL;
  memcpy (size, png + PNG_SIZE_OFFSET, sizeof size);
  if (MAX (GUINT32_FROM_BE (size[0]), GUINT32_FROM_BE (size[1])) > KP_LOGO_MAX_PIXELS)
    return NULL;

  reader.next = png;
  logo = cairo_image_surface_create_from_png_stream (read_bytes, &reader);
  if (cairo_surface_status (logo) != CAIRO_STATUS_SUCCESS)
    g_clear_pointer (&logo, cairo_surface_destroy);
  return logo;
}

void
kp_logo_draw (cairo_surface_t *logo, cairo_t *cr, double width, double height)
{
  double pixels_x = cairo_image_surface_get_width (logo);
  double pixels_y = cairo_image_surface_get_height (logo);
  double scale = fmin (width / pixels_x, height / pixels_y);

  cairo_save (cr);
  cairo_translate (cr, width - pixels_x * scale, (height - pixels_y * scale) / 2);
  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, logo, 0, 0);
  cairo_paint (cr);
  cairo_restore (cr);
}
