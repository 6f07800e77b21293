#include "draw/graph/shapes.h"

#include <math.h>

KpColor
kp_mark_get_color (const KpPainter *painter, KpMark mark)
{
  const KpPalette *palette = &painter->palette;

  switch (mark)
    {
    case KP_MARK_FOCUS:
      return palette->accent;
    case KP_MARK_FREE:
      return palette->valid;
    case KP_MARK_LOST_PATIENT:
      return palette->error;
    case KP_MARK_LOST_PLACE:
      return palette->amber;
    case KP_MARK_LOST_SESSION:
      return palette->violet;
    default:
      return palette->faint_text;
    }
}

gboolean
kp_mark_is_loss (KpMark mark)
{
  return mark >= KP_MARK_LOST_SESSION && mark <= KP_MARK_LOST_PATIENT;
}

KpStroke
kp_stroke_for_link (const KpPainter *painter, gboolean matched, gboolean lost, int n_links)
{
  double strength = CLAMP (3.4 / sqrt (n_links), painter->high_contrast ? 0.6 : 0.2, 0.62);

  if (matched)
    return (KpStroke){ kp_color_with_alpha (painter->palette.text, 0.9), n_links > 60 ? 2 : 3 };
  return (KpStroke){ kp_color_with_alpha (painter->palette.faint_text, strength * (lost ? 0.8 : 1)),
                     lost ? 1 : 1.25, lost };
}

void
kp_stroke_draw_curve (cairo_t *cr, KpStroke stroke, double x1, double y1, double x2, double y2)
{
  const double dashes[] = { 3 + stroke.width, 3 + stroke.width };
  double third = (x2 - x1) / 3;

  kp_color_set_source (cr, stroke.color);
  cairo_set_line_width (cr, stroke.width);
  cairo_set_dash (cr, dashes, stroke.dashed ? G_N_ELEMENTS (dashes) : 0, 0);
  cairo_move_to (cr, x1, y1);
  cairo_curve_to (cr, x1 + third, y1, x2 - third, y2, x2, y2);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

KpBox
kp_box_around (double x, double y, double radius)
{
  return (KpBox){ x - radius, y - radius, 2 * radius, 2 * radius };
}

void
kp_paint_dot (KpPainter *painter, KpBox box, gboolean is_slot, gboolean filled, KpColor color)
{
  double corner = box.width / (is_slot ? 4 : 2);

  kp_painter_fill (painter, box, corner, filled ? color : painter->palette.background);
  if (!filled)
    kp_painter_outline (painter, box, corner, 2, color);
}
