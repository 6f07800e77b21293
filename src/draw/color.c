#include "draw/color.h"

#include <string.h>

/* GNOME's palette and a few hues between, ordered so that neighbours differ most. */
static const guint32 automatic[] = {
  0x3584e4, 0xff7800, 0x2ec27e, 0x9141ac, 0xe5a50a, 0x2190a4,
  0xd56199, 0x986a44, 0x7cb518, 0x5e5ce6, 0xe8604c, 0x6f8396,
};

KpColor
kp_color_from_rgb (guint32 rgb)
{
  return (KpColor){ (rgb >> 16 & 0xff) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0,
                    1 };
}

KpColor
kp_color_mix (KpColor from, KpColor to, double share)
{
  return (KpColor){
    from.red + (to.red - from.red) * share,
    from.green + (to.green - from.green) * share,
    from.blue + (to.blue - from.blue) * share,
    from.alpha + (to.alpha - from.alpha) * share,
  };
}

KpColor
kp_color_with_alpha (KpColor color, double alpha)
{
  color.alpha *= alpha;
  return color;
}

void
kp_color_set_source (cairo_t *cr, KpColor color)
{
  cairo_set_source_rgba (cr, color.red, color.green, color.blue, color.alpha);
}

KpColor
kp_color_for_procedure (const char *text, guint position)
{
  guint64 rgb;

  if (text != NULL && text[0] == '#' && strlen (text) == strlen ("#rrggbb")
      && g_ascii_string_to_unsigned (text + 1, 16, 0, 0xffffff, &rgb, NULL))
    return kp_color_from_rgb ((guint32) rgb);
  return kp_color_from_rgb (automatic[position % G_N_ELEMENTS (automatic)]);
}
