#include "config.h"

#include "draw/gantt/bars.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define DETAILED_WIDTH 9 /* a narrower bar is a plain block */
#define EDGE_WIDTH 3
#define TEXT_INSET 5
#define LINE_HEIGHT 13
#define WORD_WIDTH 31 /* in less, initials say more than the start of a word */
#define HATCH_SPACING 5
#define FADED_STRENGTH 0.45

void
kp_paint_whisker (KpPainter *painter, double from, double to, double y, KpColor color)
{
  if (to - from < 2)
    return;
  kp_painter_fill (painter, (KpBox){ from, round (y), to - from - 1, 1 }, 0, color);
  kp_painter_fill (painter, (KpBox){ to - 1, round (y) - 3, 1, 7 }, 0, color);
}

void
kp_paint_warning (KpPainter *painter, double x, double y, KpColor color)
{
  cairo_t *cr = painter->cr;

  x = round (x);
  y = round (y);
  cairo_move_to (cr, x, y - 6.5);
  cairo_line_to (cr, x + 7, y + 5.5);
  cairo_line_to (cr, x - 7, y + 5.5);
  cairo_close_path (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cr, 2);
  kp_color_set_source (cr, painter->palette.background);
  cairo_stroke_preserve (cr);
  kp_color_set_source (cr, color);
  cairo_fill (cr);
  kp_painter_fill (painter, (KpBox){ x - 0.75, y - 2, 1.5, 4 }, 0, painter->palette.background);
  kp_painter_fill (painter, (KpBox){ x - 0.75, y + 3, 1.5, 1.5 }, 0, painter->palette.background);
}

/* A drawing pin that is stuck into the point. */
static void
paint_pin (KpPainter *painter, double x, double y, KpColor color)
{
  static const double outline[][2] = { { 0, 0 },       { 0.6, -4 },  { 3.6, -4 },   { 1.8, -6.5 },
                                       { 1.8, -9.5 },  { 2.8, -11 }, { -2.8, -11 }, { -1.8, -9.5 },
                                       { -1.8, -6.5 }, { -3.6, -4 }, { -0.6, -4 } };
  cairo_t *cr = painter->cr;

  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_rotate (cr, G_PI / 5);
  for (guint i = 0; i < G_N_ELEMENTS (outline); i++)
    cairo_line_to (cr, outline[i][0], outline[i][1]);
  cairo_close_path (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cr, 2);
  kp_color_set_source (cr, painter->palette.background);
  cairo_stroke_preserve (cr);
  kp_color_set_source (cr, color);
  cairo_fill (cr);
  cairo_restore (cr);
}

static char *
dup_initials (const char *name)
{
  GString *initials = g_string_new (NULL);
  gboolean at_start = TRUE;

  for (const char *at = name; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);

      if (g_unichar_isdigit (letter) || (at_start && g_unichar_isalpha (letter)))
        g_string_append_unichar (initials, g_unichar_toupper (letter));
      at_start = g_unichar_isspace (letter);
    }
  return g_string_free (initials, FALSE);
}

/* Writes the first of @texts that fits. */
static gboolean
write_fitting (KpPainter *painter, KpFont font, const char *const *texts, KpBox line, KpColor color)
{
  for (; *texts != NULL; texts++)
    if (kp_painter_measure (painter, font, *texts) <= line.width)
      {
        kp_painter_write (painter, font, *texts, line, 0, color);
        return TRUE;
      }
  return FALSE;
}

/* A person is known by their last word, a procedure by its first. */
static void
write_name (KpPainter *painter, const char *name, gboolean is_person, KpBox line, KpColor color)
{
  const char *last = strrchr (name, ' ');
  g_autofree char *word =
      is_person ? g_strdup (last != NULL ? last + 1 : name) : g_strndup (name, strcspn (name, " "));
  g_autofree char *initials = NULL;

  if (write_fitting (
          painter, KP_FONT_SMALL_BOLD,
          (const char *[]){ name, line.width >= WORD_WIDTH * painter->unit ? word : NULL, NULL },
          line, color))
    return;
  initials = dup_initials (name);
  if (line.width >= WORD_WIDTH * painter->unit)
    kp_painter_write (painter, KP_FONT_TIGHT, word, line, 0, color);
  else if (!write_fitting (painter, KP_FONT_SMALL_BOLD, (const char *[]){ initials, NULL }, line,
                           color))
    write_fitting (painter, KP_FONT_TIGHT, (const char *[]){ initials, NULL }, line, color);
}

static void
write_label (KpPainter *painter, const KpRow *row, const KpBar *bar,
             const KpPrescription *prescription, const KpRoom *room, KpBox box, KpColor color)
{
  gboolean for_patient = row->owner->kind == KP_KIND_PATIENT;
  const char *procedure = prescription->procedure->name;
  double height = LINE_HEIGHT * painter->unit;
  int n_lines = box.height >= 2 * height ? 2 : 1;
  KpBox line = { box.x, box.y + (box.height - n_lines * height) / 2, box.width, height };
  g_autofree char *time = NULL;
  g_autofree char *details = NULL;

  if (box.height < height || box.width < height * 0.8)
    return;

  if (for_patient)
    write_name (painter, procedure, FALSE, line, color);
  else if (prescription->procedure->group)
    {
      /* Translators: the places taken in a group class, and the places there are: 8/10. */
      g_autofree char *count = g_strdup_printf (_ ("%u/%d"), MAX (bar->n_members, 1), room->places);

      write_fitting (painter, KP_FONT_SMALL_BOLD, (const char *[]){ count, NULL }, line, color);
    }
  else
    write_name (painter, prescription->patient->name, TRUE, line, color);

  if (n_lines == 2)
    line.y += height;
  else
    {
      double taken = TEXT_INSET;

      if (box.width < 6 * height)
        return;
      taken += kp_painter_measure (painter, KP_FONT_SMALL_BOLD,
                                   for_patient ? procedure : prescription->patient->name);
      line.x += taken;
      line.width -= taken;
    }
  time = kp_format_time (kp_moment_time (bar->start));
  details = g_strconcat (time, " · ", for_patient ? room->name : procedure, NULL);
  write_fitting (painter, KP_FONT_SMALL, (const char *[]){ details, time, NULL }, line,
                 kp_color_mix (color, painter->palette.background, 0.18));
}

/* Its right corners are eased by a pixel: whole pixels fill many times faster than curves. */
static void
fill_block (KpPainter *painter, KpBox box, KpColor color)
{
  cairo_rectangle (painter->cr, box.x, box.y, box.width - 1, box.height);
  cairo_rectangle (painter->cr, box.x + box.width - 1, box.y + 1, 1, MAX (0, box.height - 2));
  kp_color_set_source (painter->cr, color);
  cairo_fill (painter->cr);
}

static void
paint_tick (KpPainter *painter, double x, double y, KpColor color)
{
  cairo_move_to (painter->cr, x - 4, y);
  cairo_rel_line_to (painter->cr, 3, 3);
  cairo_rel_line_to (painter->cr, 5, -6);
  cairo_set_line_width (painter->cr, 1.8);
  kp_color_set_source (painter->cr, color);
  cairo_stroke (painter->cr);
}

static void
paint_states (KpPainter *painter, const KpBar *bar, KpBox whole, KpEmphasis emphasis)
{
  const KpPalette *palette = &painter->palette;
  double right = whole.x + whole.width;

  if (emphasis == KP_EMPHASIS_SELECTED)
    kp_painter_outline (painter, kp_box_grow (whole, 1, 1), KP_BAR_RADIUS + 1, 2, palette->text);
  else if (bar->conflict)
    kp_painter_outline (painter, whole, KP_BAR_RADIUS, 1.5, palette->error);
  else if (emphasis == KP_EMPHASIS_RELATED)
    kp_painter_outline (painter, whole, KP_BAR_RADIUS, 1, palette->text);
  if (bar->conflict)
    kp_paint_warning (painter, right - MIN (6, whole.width / 2), whole.y + whole.height - 6,
                      palette->error);
  if (bar->attended)
    paint_tick (painter, right - MIN (7, whole.width / 2), whole.y + 8, palette->text);
  else if (bar->pinned)
    paint_pin (painter, right - MIN (9, whole.width / 2), whole.y + 8, palette->text);
}

void
kp_bar_paint (const KpChart *chart, KpPainter *painter, const KpRow *row, const KpBar *bar,
              const KpPrescription *prescription, const KpRoom *room, KpEmphasis emphasis)
{
  const KpProcedure *procedure = prescription->procedure;
  const KpPalette *palette = &painter->palette;
  double strength = emphasis == KP_EMPHASIS_FADED ? FADED_STRENGTH : 1;
  KpColor color =
      kp_color_mix (palette->background,
                    kp_painter_adapt (painter, kp_color_for_procedure (procedure->color,
                                                                       procedure->record.index)),
                    strength);
  KpColor fill = kp_color_mix (palette->background, color, palette->tint);
  KpColor text = kp_color_mix (palette->background, palette->text, MIN (1, strength + 0.1));
  KpBox body = kp_chart_get_bar_box (chart, row, bar), whole = body;
  double tail_end = kp_chart_get_x (chart, bar->tail_end);

  if (body.y > chart->height || body.y + body.height < chart->ruler_height)
    return;
  if (row->owner->kind == KP_KIND_ROOM)
    whole.width = tail_end - body.x;
  else
    kp_paint_whisker (painter, body.x + body.width, tail_end, body.y + body.height * 0.85, color);
  whole.width = MAX (whole.width - 1, 1); /* leaves a seam between neighbours */
  body.width = MIN (body.width, whole.width);

  if (whole.width < DETAILED_WIDTH)
    kp_painter_fill (painter, whole, 0, kp_color_mix (palette->background, color, 0.72));
  else
    {
      KpBox tail = { body.x + body.width, body.y + 1, whole.width - body.width - 1,
                     body.height - 2 };
      KpBox label = { body.x + TEXT_INSET, body.y, whole.width - TEXT_INSET - 1, body.height };

      if (whole.width > body.width)
        fill_block (painter, whole, kp_color_mix (palette->background, fill, 0.36));
      kp_painter_hatch (painter, tail, HATCH_SPACING,
                        painter->look == KP_LOOK_GREY_PAPER ? palette->line : fill);
      fill_block (painter, body, fill);
      kp_painter_fill (painter, (KpBox){ body.x, body.y, EDGE_WIDTH, body.height }, 0, color);
      if (painter->look == KP_LOOK_GREY_PAPER)
        kp_painter_outline (painter, whole, 0, 0.6, color);
      write_label (painter, row, bar, prescription, room, label, text);
    }
  paint_states (painter, bar, whole, emphasis);
}
