#include "draw/painter.h"

#include <math.h>

#include "draw/paper-font.h"

#define USUAL_TEXT_SIZE 14.67 /* pixels: GNOME's 11 points */
#define MOST_LAYOUTS 4096     /* for each font: several screens of labels */
#define HATCH_TILE_LINES 16
#define CALLOUT_WIDTH 320
#define CALLOUT_PADDING 9
#define CALLOUT_DISTANCE 10

static const struct
{
  double size;
  PangoWeight weight;
} font_styles[KP_N_FONTS] = {
  [KP_FONT_NAME] = { 13, PANGO_WEIGHT_NORMAL },
  [KP_FONT_HEADING] = { 13, PANGO_WEIGHT_BOLD },
  [KP_FONT_SMALL] = { 10.5, PANGO_WEIGHT_NORMAL },
  [KP_FONT_SMALL_BOLD] = { 11, PANGO_WEIGHT_BOLD },
  [KP_FONT_TIGHT] = { 9.5, PANGO_WEIGHT_SEMIBOLD },
};

static double
get_text_size (PangoContext *context)
{
  const PangoFontDescription *font = pango_context_get_font_description (context);
  double size = pango_units_to_double (pango_font_description_get_size (font));
  double dpi = pango_cairo_context_get_resolution (context);

  if (pango_font_description_get_size_is_absolute (font))
    return size;
  return size * (dpi > 0 ? dpi : 96) / 72;
}

KpPainter *
kp_painter_new (PangoContext *context, KpLook look)
{
  KpPainter *painter = g_new0 (KpPainter, 1);

  painter->context =
      context != NULL ? g_object_ref (context) : kp_paper_font_new_context (USUAL_TEXT_SIZE);
  painter->look = look;
  painter->unit = MAX (1, get_text_size (painter->context) / USUAL_TEXT_SIZE);
  painter->palette = kp_palette_for_look (look, FALSE);
  for (int i = 0; i < KP_N_FONTS; i++)
    {
      painter->fonts[i] =
          pango_font_description_copy (pango_context_get_font_description (painter->context));
      pango_font_description_set_absolute_size (painter->fonts[i],
                                                font_styles[i].size * painter->unit * PANGO_SCALE);
      pango_font_description_set_weight (painter->fonts[i], font_styles[i].weight);
      painter->layouts[i] = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
    }
  return painter;
}

void
kp_painter_set_high_contrast (KpPainter *painter, gboolean high_contrast)
{
  painter->high_contrast = high_contrast;
  painter->palette = kp_palette_for_look (painter->look, high_contrast);
}

static void
drop_hatches (KpPainter *painter)
{
  for (guint i = 0; i < G_N_ELEMENTS (painter->hatches); i++)
    g_clear_pointer (&painter->hatches[i], cairo_pattern_destroy);
}

void
kp_painter_free (KpPainter *painter)
{
  drop_hatches (painter);
  for (int i = 0; i < KP_N_FONTS; i++)
    {
      pango_font_description_free (painter->fonts[i]);
      g_hash_table_unref (painter->layouts[i]);
    }
  g_object_unref (painter->context);
  g_free (painter);
}

void
kp_painter_begin (KpPainter *painter, cairo_t *cr)
{
  double scale, same;

  cairo_surface_get_device_scale (cairo_get_target (cr), &scale, &same);
  if (scale != painter->hatch_scale)
    drop_hatches (painter);
  painter->hatch_scale = scale;
  painter->cr = cr;
  for (int i = 0; i < KP_N_FONTS; i++)
    if (g_hash_table_size (painter->layouts[i]) > MOST_LAYOUTS)
      g_hash_table_remove_all (painter->layouts[i]);
}

KpColor
kp_painter_adapt (const KpPainter *painter, KpColor color)
{
  return painter->look == KP_LOOK_GREY_PAPER ? painter->palette.text : color;
}

static void
trace (cairo_t *cr, KpBox box, double radius)
{
  double right = box.x + box.width, bottom = box.y + box.height;

  radius = MIN (radius, MIN (box.width, box.height) / 2);
  if (radius <= 0)
    {
      cairo_rectangle (cr, box.x, box.y, box.width, box.height);
      return;
    }
  cairo_new_sub_path (cr);
  cairo_arc (cr, right - radius, box.y + radius, radius, -G_PI_2, 0);
  cairo_arc (cr, right - radius, bottom - radius, radius, 0, G_PI_2);
  cairo_arc (cr, box.x + radius, bottom - radius, radius, G_PI_2, G_PI);
  cairo_arc (cr, box.x + radius, box.y + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

void
kp_painter_fill (KpPainter *painter, KpBox box, double radius, KpColor color)
{
  if (box.width <= 0 || box.height <= 0)
    return;
  trace (painter->cr, box, radius);
  kp_color_set_source (painter->cr, color);
  cairo_fill (painter->cr);
}

void
kp_painter_outline (KpPainter *painter, KpBox box, double radius, double thickness, KpColor color)
{
  trace (painter->cr, kp_box_grow (box, -thickness / 2, -thickness / 2), radius - thickness / 2);
  kp_color_set_source (painter->cr, color);
  cairo_set_line_width (painter->cr, thickness);
  cairo_stroke (painter->cr);
}

/* Each line is cut to the box by arithmetic, which is far quicker than clipping. */
static void
stroke_hatch (cairo_t *cr, KpBox box, int spacing)
{
  int n_lines = (int) ((box.width + box.height) / spacing);

  for (int i = 1; i <= n_lines; i++)
    {
      double along = i * spacing;
      double down = MIN (along, box.height), across = MIN (along, box.width);

      cairo_move_to (cr, box.x + along - down, box.y + down);
      cairo_line_to (cr, box.x + across, box.y + along - across);
    }
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
}

static cairo_pattern_t *
get_hatch_tile (KpPainter *painter, int spacing)
{
  if (painter->hatches[spacing] == NULL)
    {
      int size = spacing * HATCH_TILE_LINES;
      cairo_surface_t *tile = cairo_surface_create_similar (cairo_get_target (painter->cr),
                                                            CAIRO_CONTENT_ALPHA, size, size);
      cairo_t *cr = cairo_create (tile);

      stroke_hatch (cr, kp_box_grow ((KpBox){ 0, 0, size, size }, spacing, spacing), spacing);
      painter->hatches[spacing] = cairo_pattern_create_for_surface (tile);
      cairo_pattern_set_extend (painter->hatches[spacing], CAIRO_EXTEND_REPEAT);
      cairo_destroy (cr);
      cairo_surface_destroy (tile);
    }
  return painter->hatches[spacing];
}

/* Paper gets lines; a screen, which has hundreds of hatches in every frame, gets a tile. */
void
kp_painter_hatch (KpPainter *painter, KpBox box, int spacing, KpColor color)
{
  g_return_if_fail (spacing > 0 && spacing <= KP_MOST_HATCH_SPACING);

  if (box.width <= 0 || box.height <= 0)
    return;
  kp_color_set_source (painter->cr, color);
  if (painter->look == KP_LOOK_PAPER || painter->look == KP_LOOK_GREY_PAPER)
    {
      stroke_hatch (painter->cr, box, spacing);
      return;
    }
  kp_painter_clip (painter, box);
  cairo_translate (painter->cr, box.x, box.y);
  cairo_mask (painter->cr, get_hatch_tile (painter, spacing));
  cairo_restore (painter->cr);
}

void
kp_painter_clip (KpPainter *painter, KpBox box)
{
  cairo_save (painter->cr);
  trace (painter->cr, box, 0);
  cairo_clip (painter->cr);
}

static PangoLayout *
new_layout (KpPainter *painter, KpFont font, const char *text)
{
  PangoLayout *layout = pango_layout_new (painter->context);

  pango_layout_set_font_description (layout, painter->fonts[font]);
  pango_layout_set_text (layout, text, -1);
  return layout;
}

/* Shaping text costs more than all else in a frame, so lines are kept. @width is -1 for any. */
static PangoLayout *
get_line (KpPainter *painter, KpFont font, const char *text, int width)
{
  g_autofree char *cut_key = width < 0 ? NULL : g_strdup_printf ("\1%d %s", width, text);
  const char *key = cut_key != NULL ? cut_key : text;
  PangoLayout *layout = g_hash_table_lookup (painter->layouts[font], key);

  if (layout == NULL)
    {
      layout = new_layout (painter, font, text);
      pango_layout_set_single_paragraph_mode (layout, TRUE);
      if (width >= 0)
        {
          pango_layout_set_width (layout, width * PANGO_SCALE);
          pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
        }
      g_hash_table_insert (painter->layouts[font], g_strdup (key), layout);
    }
  return layout;
}

double
kp_painter_measure (KpPainter *painter, KpFont font, const char *text)
{
  int width;

  pango_layout_get_pixel_size (get_line (painter, font, text, -1), &width, NULL);
  return width;
}

static void
show (KpPainter *painter, PangoLayout *layout, double x, double y)
{
  cairo_move_to (painter->cr, round (x), round (y));
  pango_cairo_show_layout (painter->cr, layout);
  cairo_new_path (painter->cr);
}

void
kp_painter_write (KpPainter *painter, KpFont font, const char *text, KpBox box, double align,
                  KpColor color)
{
  PangoLayout *layout = get_line (painter, font, text, -1);
  PangoRectangle size;

  pango_layout_get_pixel_extents (layout, NULL, &size);
  if (size.width > box.width)
    {
      if (box.width < size.height)
        return;
      layout = get_line (painter, font, text, (int) box.width);
      pango_layout_get_pixel_extents (layout, NULL, &size);
    }
  kp_color_set_source (painter->cr, color);
  show (painter, layout, box.x + (box.width - size.width) * align - size.x,
        box.y + (box.height - size.height) / 2);
}

void
kp_painter_write_wrapped (KpPainter *painter, KpFont font, const char *text, KpBox box,
                          KpColor color)
{
  g_autoptr (PangoLayout) layout = new_layout (painter, font, text);

  pango_layout_set_width (layout, pango_units_from_double (box.width));
  pango_layout_set_height (layout, pango_units_from_double (box.height));
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  kp_color_set_source (painter->cr, color);
  show (painter, layout, box.x, box.y);
}

void
kp_painter_callout (KpPainter *painter, const char *heading, const char *text, KpBox beside,
                    KpBox within, KpColor color)
{
  g_autoptr (PangoLayout) first = new_layout (painter, KP_FONT_HEADING, heading);
  g_autoptr (PangoLayout) second = new_layout (painter, KP_FONT_NAME, text != NULL ? text : "");
  PangoLayout *layouts[] = { first, second };
  PangoRectangle sizes[2] = { { 0 } };
  int n_layouts = text != NULL ? 2 : 1;
  KpBox plate;

  for (int i = 0; i < n_layouts; i++)
    {
      pango_layout_set_width (layouts[i], (int) (CALLOUT_WIDTH * painter->unit) * PANGO_SCALE);
      pango_layout_set_wrap (layouts[i], PANGO_WRAP_WORD_CHAR);
      pango_layout_get_pixel_extents (layouts[i], NULL, &sizes[i]);
    }
  plate.width = MAX (sizes[0].width, sizes[1].width) + 2 * CALLOUT_PADDING;
  plate.height = sizes[0].height + sizes[1].height + 2 * CALLOUT_PADDING;
  plate.x = round (MAX (within.x, MIN (beside.x, within.x + within.width - plate.width)));
  plate.y = round (beside.y + beside.height + CALLOUT_DISTANCE);
  if (plate.y + plate.height > within.y + within.height)
    plate.y = round (MAX (within.y, beside.y - CALLOUT_DISTANCE - plate.height));

  for (int spread = 1; spread <= 3; spread++)
    kp_painter_fill (painter,
                     kp_box_grow ((KpBox){ plate.x, plate.y + 2, plate.width, plate.height },
                                  spread * 1.5, spread * 1.5),
                     8 + spread * 1.5, (KpColor){ 0, 0, 0, 0.05 });
  kp_painter_fill (painter, plate, 8, painter->palette.background);
  kp_painter_outline (painter, plate, 8, 1, color);
  for (int i = 0; i < n_layouts; i++)
    {
      kp_color_set_source (painter->cr, i == 0 ? color : painter->palette.text);
      show (painter, layouts[i], plate.x + CALLOUT_PADDING - sizes[i].x,
            plate.y + CALLOUT_PADDING + i * sizes[0].height);
    }
}

gboolean
kp_box_contains (KpBox box, double x, double y)
{
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

KpBox
kp_box_grow (KpBox box, double across, double down)
{
  return (KpBox){ box.x - across, box.y - down, box.width + 2 * across, box.height + 2 * down };
}
