#include "ui/editors/parts/canvas.h"

#include <math.h>

#include "ui/access/look.h"

GdkRGBA
kp_canvas_color (GtkWidget *widget, const char *name, float opacity)
{
  GtkStyleContext *style = gtk_widget_get_style_context (widget);
  GdkRGBA color;
  if (name == NULL || !gtk_style_context_lookup_color (style, name, &color))
    gtk_style_context_get_color (style, &color);
  color.alpha *= opacity;
  return color;
}

GdkRGBA
kp_canvas_ink (GtkWidget *widget, KpInk ink)
{
  static const struct
  {
    float usual, strong;
  } opacities[] = {
    [KP_INK_WASH] = { 0.06F, 0.14F },
    [KP_INK_SHADE] = { 0.13F, 0.32F },
    [KP_INK_LINE] = { 0.1F, 0.5F },
    [KP_INK_MINOR_TEXT] = { 0.6F, 1 },
  };
  gboolean strong = adw_style_manager_get_high_contrast (adw_style_manager_get_default ());
  return kp_canvas_color (widget, NULL, strong ? opacities[ink].strong : opacities[ink].usual);
}

int
kp_canvas_fit_text (GtkWidget *widget, int length)
{
  return (int) round (length * kp_widget_get_painter (widget)->unit);
}

void
kp_canvas_fill (GtkSnapshot *snapshot, graphene_rect_t box, float radius, GdkRGBA color)
{
  GskRoundedRect outline;
  if (radius > 0)
    gtk_snapshot_push_rounded_clip (snapshot,
                                    gsk_rounded_rect_init_from_rect (&outline, &box, radius));
  gtk_snapshot_append_color (snapshot, &color, &box);
  if (radius > 0)
    gtk_snapshot_pop (snapshot);
}

static PangoLayout *
new_layout (GtkWidget *widget, const char *text, double scale)
{
  PangoLayout *layout = gtk_widget_create_pango_layout (widget, text);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  pango_attr_list_insert (attributes, pango_attr_scale_new (scale));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_auto_dir (layout, FALSE);
  return layout;
}

void
kp_canvas_write (GtkWidget *widget, GtkSnapshot *snapshot, const char *text, double scale,
                 PangoAlignment alignment, graphene_rect_t box, GdkRGBA color)
{
  g_autoptr (PangoLayout) layout = new_layout (widget, text, scale);
  int height;
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment (layout, alignment);
  pango_layout_set_width (layout, (int) MAX (0, box.size.width) * PANGO_SCALE);
  pango_layout_get_pixel_size (layout, NULL, &height);

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (
      snapshot, &GRAPHENE_POINT_INIT (roundf (box.origin.x),
                                      roundf (box.origin.y + (box.size.height - height) / 2)));
  gtk_snapshot_append_layout (snapshot, layout, &color);
  gtk_snapshot_restore (snapshot);
}

int
kp_canvas_measure (GtkWidget *widget, const char *text, double scale)
{
  g_autoptr (PangoLayout) layout = new_layout (widget, text, scale);
  int width;
  pango_layout_get_pixel_size (layout, &width, NULL);
  return width;
}
