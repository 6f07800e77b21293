/* Sets the paragraphs of a timetable. Lengths are points whatever the surface, so that the preview,
 * the PDF and the printer break lines and pages at the same places. */

#pragma once

#include <pango/pangocairo.h>

typedef enum
{
  KP_TEXT_BODY,
  KP_TEXT_STRONG,
  KP_TEXT_STRUCK,
  KP_TEXT_SMALL,
  KP_TEXT_LABEL,
  KP_TEXT_HEADING,
  KP_TEXT_TITLE,
  KP_TEXT_FOOTER,
  KP_N_TEXT_STYLES
} KpTextStyle;

typedef struct _KpTypesetter KpTypesetter;

/* @em is the size of body text. A typesetter stays in the thread that made it. */
KpTypesetter *kp_typesetter_new (double em);
void kp_typesetter_free (KpTypesetter *self);

double kp_typesetter_get_em (const KpTypesetter *self);

/* Plain @text, wrapped at @width and flush left in any script. Returns a new reference to a layout
 * that is shared and must not be changed. */
PangoLayout *kp_typesetter_set (KpTypesetter *self, KpTextStyle style, const char *text,
                                double width);

/* The width of @text on one line. */
double kp_typesetter_measure (KpTypesetter *self, KpTextStyle style, const char *text);

double kp_paragraph_get_height (PangoLayout *paragraph);
void kp_paragraph_draw (PangoLayout *paragraph, cairo_t *cr, double x, double y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpTypesetter, kp_typesetter_free)
