/* What can be read on the chart: on short bars, with large text, and in high contrast. */

#include "fixture.h"

#include <math.h>

#include "draw/gantt/scene.h"
#include "support/plans.h"

/* Pixels for a minute, when a working day fills a small window. */
#define DAY_IN_VIEW 1.25

static KpPainter *
new_painter (KpLook look, double text_scale)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string ("Cantarell, Sans 11");
  KpPainter *painter;

  pango_context_set_font_description (context, font);
  pango_cairo_context_set_resolution (context, 96 * text_scale);
  painter = kp_painter_new (context, look);
  g_object_unref (context);
  return painter;
}

static double
linearize (double channel)
{
  return channel <= 0.04045 ? channel / 12.92 : pow ((channel + 0.055) / 1.055, 2.4);
}

/* As WCAG has it, with its allowance for stray light. */
static double
get_luminance (KpColor color)
{
  return 0.05 + 0.2126 * linearize (color.red) + 0.7152 * linearize (color.green)
         + 0.0722 * linearize (color.blue);
}

static double
get_contrast (KpColor a, KpColor b)
{
  return fmax (get_luminance (a) / get_luminance (b), get_luminance (b) / get_luminance (a));
}

static KpColor
get_pixel (cairo_surface_t *image, int x, int y)
{
  const guint32 *pixels = (gpointer) cairo_image_surface_get_data (image);

  return kp_color_from_rgb (pixels[y * cairo_image_surface_get_width (image) + x]);
}

/* How many pixels of the appointment's bar change with the colour of text. */
static int
count_lettering (KpChart *chart, KpPainter *painter, const KpAppointment *appointment)
{
  cairo_surface_t *images[2];
  int count = 0;
  KpBox box;

  g_assert_nonnull (kp_chart_locate (chart, appointment, &box));
  for (guint i = 0; i < G_N_ELEMENTS (images); i++)
    {
      painter->palette.text = kp_color_from_rgb (i * 0xffffff);
      images[i] = kp_scene_render (&(KpScene){ KP_NO_START }, chart, painter, 1);
    }
  for (int y = (int) box.y; y < box.y + box.height; y++)
    for (int x = (int) box.x; x < box.x + box.width; x++)
      count += get_contrast (get_pixel (images[0], x, y), get_pixel (images[1], x, y)) > 1.5;
  cairo_surface_destroy (images[0]);
  cairo_surface_destroy (images[1]);
  return count;
}

static void
test_short_bars_have_letters (void)
{
  static const struct
  {
    const char *id, *procedure, *room;
    int places, minutes;
    double text_scale;
  } cases[] = {
    { "anna-mud", "mud", "mud", 1, 5, 1 },        { "anna-mud", "mud", "mud", 3, 5, 1 },
    { "anna-mud", "mud", "mud", 3, 10, 1 },       { "anna-mud", "mud", "mud", 8, 10, 1 },
    { "anna-mud", "mud", "mud", 3, 10, 1.5 },     { "anna-mud", "mud", "mud", 3, 12, 1.5 },
    { "anna-pool", "pool", "pool", 12, 10, 1.5 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (KpPlan) plan = house_load ();
      g_autoptr (KpPainter) painter = new_painter (KP_LOOK_LIGHT, cases[i].text_scale);
      g_autoptr (KpChart) chart = NULL;
      KpProcedure *procedure = kp_test_find (plan, KP_KIND_PROCEDURE, cases[i].procedure);

      kp_test_set (procedure, "minutes", KP_NUMBER (cases[i].minutes));
      kp_test_set (procedure, "changeover", KP_NUMBER (0));
      kp_test_set (kp_test_find (plan, KP_KIND_ROOM, cases[i].room), "places",
                   KP_NUMBER (cases[i].places));
      chart = house_chart (plan, (KpChartOptions){ KP_KIND_ROOM, .unit = painter->unit });
      chart->axis.scale = DAY_IN_VIEW;
      g_test_message ("case %u", i);
      g_assert_cmpint (count_lettering (chart, painter, house_appointment (plan, cases[i].id)), >,
                       5);
    }
}

static void
assert_bars_stand_out (KpChart *chart, KpPainter *painter)
{
  cairo_surface_t *image = kp_scene_render (&(KpScene){ KP_NO_START }, chart, painter, 1);

  KP_EACH (KpAppointment, appointment, chart->plan->appointments)
    {
      KpBox box;

      kp_chart_locate (chart, appointment, &box);
      g_assert_cmpfloat (get_contrast (get_pixel (image, (int) box.x + 1, (int) box.y),
                                       painter->palette.background),
                         >=, 3);
    }
  cairo_surface_destroy (image);
}

static void
test_high_contrast (void)
{
  for (KpLook look = KP_LOOK_LIGHT; look <= KP_LOOK_DARK; look++)
    {
      KpPalette palette = kp_palette_for_look (look, TRUE);
      const KpColor texts[] = { palette.text,  palette.faint_text, palette.accent,
                                palette.valid, palette.warning,    palette.error };
      const KpColor lines[] = { palette.line, palette.amber, palette.violet };

      for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
        g_assert_cmpfloat (get_contrast (texts[i], palette.background), >=, 7);
      for (guint i = 0; i < G_N_ELEMENTS (lines); i++)
        g_assert_cmpfloat (get_contrast (lines[i], palette.background), >=, 3);
    }
}

/* With words, with a letter, and zoomed far out. */
static void
test_pale_bars_stand_out (void)
{
  static const struct
  {
    int minutes;
    double scale;
  } cases[] = { { 30, DAY_IN_VIEW }, { 5, DAY_IN_VIEW }, { 30, 0.2 } };

  for (KpLook look = KP_LOOK_LIGHT; look <= KP_LOOK_DARK; look++)
    for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
      {
        g_autoptr (KpPlan) plan = house_load ();
        g_autoptr (KpPainter) painter = new_painter (look, 1);
        g_autoptr (KpChart) chart = NULL;

        KP_EACH (KpProcedure, procedure, plan->procedures)
          {
            kp_test_set (procedure, "color",
                         KP_TEXT (look == KP_LOOK_DARK ? "#241f31" : "#f9f06b"));
            kp_test_set (procedure, "staff_minutes", KP_NUMBER (0));
            kp_test_set (procedure, "minutes", KP_NUMBER (cases[i].minutes));
            kp_test_set (procedure, "changeover", KP_NUMBER (0));
          }
        chart = house_chart (plan, (KpChartOptions){ KP_KIND_ROOM });
        chart->axis.scale = cases[i].scale;
        kp_painter_set_high_contrast (painter, TRUE);
        assert_bars_stand_out (chart, painter);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gantt/short-bars-have-letters", test_short_bars_have_letters);
  g_test_add_func ("/gantt/high-contrast", test_high_contrast);
  g_test_add_func ("/gantt/pale-bars-stand-out", test_pale_bars_stand_out);
  return g_test_run ();
}
