#include "config.h"

#include "draw/pages/frame.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/pages/logo.h"
#include "model/clock.h"

/* Lengths, in points. */
#define MARGIN 32.0
#define EM 10.5
#define LOGO_WIDTH 120.0
#define LOGO_HEIGHT 34.0
#define MOST_FOR_HOUSE 45.0
#define FOOTER_HEIGHT 18.0
#define SPACE 5.0 /* also lines the text up with that in the cells */
#define RULE 0.5

struct _KpFrame
{
  double width, height; /* within the margins */
  double header_height;
  KpTypesetter *typesetter;
  PangoLayout *house, *printed;
  double house_scale;
  cairo_surface_t *logo;
};

KpFrame *
kp_frame_new (const KpPlan *plan, double width, double height)
{
  KpFrame *self = g_new0 (KpFrame, 1);
  g_autofree char *now = kp_format_when (kp_when_at (kp_clock_now ()), FALSE);
  /* Translators: at the foot of every page; %s is a date and time. */
  g_autofree char *printed = g_strdup_printf (_ ("Printed %s"), now);

  self->width = width - 2 * MARGIN;
  self->height = height - 2 * MARGIN;
  self->typesetter = kp_typesetter_new (EM);
  self->logo = kp_logo_decode (plan->logo);
  self->printed = kp_typesetter_set (self->typesetter, KP_TEXT_FOOTER, printed, self->width);
  self->house =
      kp_typesetter_set (self->typesetter, KP_TEXT_STRONG, plan->title != NULL ? plan->title : "",
                         self->width - 2 * SPACE - (self->logo != NULL ? LOGO_WIDTH : 0));
  self->house_scale = fmin (1, MOST_FOR_HOUSE / kp_paragraph_get_height (self->house));
  self->header_height = fmax (self->house_scale * kp_paragraph_get_height (self->house),
                              self->logo != NULL ? LOGO_HEIGHT : 0);
  return self;
}

void
kp_frame_free (KpFrame *self)
{
  g_clear_pointer (&self->logo, cairo_surface_destroy);
  g_object_unref (self->house);
  g_object_unref (self->printed);
  kp_typesetter_free (self->typesetter);
  g_free (self);
}

cairo_rectangle_t
kp_frame_get_body (const KpFrame *self)
{
  double top = self->header_height + 2 * SPACE;

  return (cairo_rectangle_t){ MARGIN, MARGIN + top, self->width,
                              self->height - top - FOOTER_HEIGHT };
}

static void
draw_header (KpFrame *self, cairo_t *cr)
{
  if (self->logo != NULL)
    {
      cairo_save (cr);
      cairo_translate (cr, self->width - LOGO_WIDTH, 0);
      kp_logo_draw (self->logo, cr, LOGO_WIDTH, LOGO_HEIGHT);
      cairo_restore (cr);
    }

  cairo_save (cr);
  cairo_translate (cr, 0, self->header_height);
  cairo_rectangle (cr, 0, SPACE, self->width, RULE);
  cairo_fill (cr);
  cairo_translate (cr, SPACE, 0);
  cairo_scale (cr, self->house_scale, self->house_scale);
  kp_paragraph_draw (self->house, cr, 0, -kp_paragraph_get_height (self->house));
  cairo_restore (cr);
}

void
kp_frame_draw (KpFrame *self, cairo_t *cr, guint page, guint n_pages)
{
  g_autofree char *text = g_strdup_printf (_ ("Page %u of %u"), page + 1, n_pages);
  g_autoptr (PangoLayout) number =
      kp_typesetter_set (self->typesetter, KP_TEXT_FOOTER, text, self->width);
  double number_width = kp_typesetter_measure (self->typesetter, KP_TEXT_FOOTER, text);
  double y = self->height - kp_paragraph_get_height (number);

  cairo_save (cr);
  cairo_translate (cr, MARGIN, MARGIN);
  cairo_set_source_rgb (cr, 0, 0, 0);
  draw_header (self, cr);
  kp_paragraph_draw (self->printed, cr, SPACE, y);
  kp_paragraph_draw (number, cr, self->width - SPACE - number_width, y);
  cairo_restore (cr);
}
