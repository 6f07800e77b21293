#include "config.h"

#include "draw/gantt/labels.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "draw/names.h"

#define TEXT_INSET 5
#define LINE_HEIGHT 13
#define WORD_WIDTH 31     /* in less, initials say more than the start of a word */
#define TURNED_WIDTH 11   /* holds a line that is turned upright */
#define MOST_SQUEEZE 0.65 /* of their width, letters can still be read at this share */

static gboolean
write_if_fitting (KpPainter *painter, KpFont font, const char *text, KpBox line, KpColor color)
{
  if (kp_painter_measure (painter, font, text) > line.width)
    return FALSE;
  kp_painter_write (painter, font, text, line, 0, color);
  return TRUE;
}

/* A person is known by their surname, a procedure by its first word, and a class by its count. */
static char *
dup_word (const KpLabel *label)
{
  const KpProcedure *procedure = label->prescription->procedure;

  if (label->row->owner->kind == KP_KIND_PATIENT)
    return g_strndup (procedure->name, strcspn (procedure->name, " "));
  if (procedure->group)
    /* Translators: the places taken in a group class, and the places there are: 8/10. */
    return g_strdup_printf (_ ("%u/%d"), MAX (label->bar->n_members, 1), label->room->places);
  return kp_name_dup_surname (label->prescription->patient->name);
}

/* NULL for a class, whose count has no longer or shorter form. */
static const char *
get_name (const KpLabel *label)
{
  if (label->row->owner->kind == KP_KIND_PATIENT)
    return label->prescription->procedure->name;
  return label->prescription->procedure->group ? NULL : label->prescription->patient->name;
}

static gboolean
write_heading (const KpLabel *label, KpPainter *painter, const char *word, KpBox line)
{
  const char *name = get_name (label);
  g_autofree char *initials = NULL;

  if (name != NULL && line.width >= WORD_WIDTH * painter->unit)
    {
      /* A whole name that only just fits would run into its neighbour's. */
      if (kp_painter_measure (painter, KP_FONT_SMALL_BOLD, name) + TEXT_INSET <= line.width)
        kp_painter_write (painter, KP_FONT_SMALL_BOLD, name, line, 0, label->color);
      else if (!write_if_fitting (painter, KP_FONT_SMALL_BOLD, word, line, label->color))
        kp_painter_write (painter, KP_FONT_TIGHT, word, line, 0, label->color);
      return TRUE;
    }
  initials = name != NULL ? kp_name_dup_monogram (name) : g_strdup (word);
  return write_if_fitting (painter, KP_FONT_SMALL_BOLD, word, line, label->color)
         || write_if_fitting (painter, KP_FONT_SMALL_BOLD, initials, line, label->color)
         || write_if_fitting (painter, KP_FONT_TIGHT, initials, line, label->color);
}

static void
write_details (const KpLabel *label, const KpChart *chart, KpPainter *painter, KpBox line)
{
  const char *procedure = label->prescription->procedure->name;
  KpColor color =
      kp_color_mix (label->color, painter->palette.background, painter->high_contrast ? 0 : 0.18);
  g_autofree char *time = kp_format_time (kp_moment_time (label->bar->start));
  g_autofree char *details = g_strconcat (
      time, " · ", chart->row_kind == KP_KIND_PATIENT ? label->room->name : procedure, NULL);

  if (write_if_fitting (painter, KP_FONT_SMALL, details, line, color))
    return;
  /* On paper the ruler tells the time, but only words can tell a room's procedures apart. */
  if (chart->on_paper && chart->row_kind == KP_KIND_ROOM && label->room->procedures->len > 1
      && line.width >= WORD_WIDTH * painter->unit)
    kp_painter_write (painter, KP_FONT_SMALL, procedure, line, 0, color);
  else
    write_if_fitting (painter, KP_FONT_SMALL, time, line, color);
}

/* From the bottom up. */
static void
write_turned (const KpLabel *label, KpPainter *painter, const char *word, KpBox box)
{
  cairo_save (painter->cr);
  cairo_translate (painter->cr, box.x + KP_BAR_EDGE, box.y + box.height);
  cairo_transform (painter->cr, &(cairo_matrix_t){ .yx = -1, .xy = 1 });
  kp_painter_write (painter, KP_FONT_TIGHT, word,
                    (KpBox){ 0, 0, box.height, box.width - KP_BAR_EDGE }, 0.5, label->color);
  cairo_restore (painter->cr);
}

static gboolean
write_squeezed (const KpLabel *label, KpPainter *painter, const char *text, KpBox box)
{
  double width = kp_painter_measure (painter, KP_FONT_TIGHT, text);
  double squeeze = MIN (1, box.width / MAX (width, 1));

  if (squeeze < MOST_SQUEEZE)
    return FALSE;
  cairo_save (painter->cr);
  cairo_translate (painter->cr, box.x + floor ((box.width - width * squeeze) / 2), 0);
  cairo_scale (painter->cr, squeeze, 1);
  kp_painter_write (painter, KP_FONT_TIGHT, text, (KpBox){ 0, box.y, width, box.height }, 0,
                    label->color);
  cairo_restore (painter->cr);
  return TRUE;
}

/* Where nothing else fits: the initials or a class's count, and failing that one letter or the
 * class's size, over the whole of @box. */
static void
write_briefest (const KpLabel *label, KpPainter *painter, const char *word, KpBox box)
{
  const char *name = get_name (label);
  g_autofree char *brief = name != NULL ? kp_name_dup_monogram (name) : g_strdup (word);
  g_autofree char *briefer = name != NULL
                                 ? g_utf8_substring (word, 0, MIN (1, g_utf8_strlen (word, -1)))
                                 : g_strdup_printf ("%u", MAX (label->bar->n_members, 1));
  KpBox inside = { box.x + KP_BAR_EDGE, box.y, box.width - KP_BAR_EDGE, box.height };

  if (box.width < KP_BAR_DETAILED_WIDTH)
    inside = box;
  if (!write_squeezed (label, painter, brief, inside))
    write_squeezed (label, painter, briefer, inside);
}

/* A patient's row is mostly empty, so a name that is too long for its bar can stand after it. */
static gboolean
write_after (const KpLabel *label, const KpChart *chart, KpPainter *painter, KpBox line)
{
  const char *name = label->prescription->procedure->name;
  KpBox after = { line.x + line.width + TEXT_INSET, line.y, 0, line.height };

  if (chart->row_kind != KP_KIND_PATIENT
      || kp_painter_measure (painter, KP_FONT_SMALL_BOLD, name) + TEXT_INSET <= line.width)
    return FALSE;
  after.width = MIN (kp_chart_get_x (chart, label->bar->free_until), chart->width) - after.x - 2;
  if (after.width < MAX (line.width, WORD_WIDTH * painter->unit) + TEXT_INSET)
    return FALSE;
  kp_painter_write (painter, KP_FONT_SMALL_BOLD, name, after, 0, label->color);
  return TRUE;
}

void
kp_label_write (const KpLabel *label, const KpChart *chart, KpPainter *painter, KpBox box)
{
  double height = LINE_HEIGHT * painter->unit;
  int n_lines = box.height >= 2 * height ? 2 : 1;
  /* A bar that begins out of sight has its words on the part that shows. */
  double left = MAX (box.x, chart->names_width - KP_BAR_EDGE) + TEXT_INSET;
  KpBox line = { left, box.y + (box.height - n_lines * height) / 2, box.x + box.width - left - 1,
                 height };
  g_autofree char *word = NULL;

  if (box.height < height)
    return;
  if (write_after (label, chart, painter, line))
    {
      write_details (label, chart, painter, (KpBox){ line.x, box.y, line.width, box.height });
      return;
    }
  word = dup_word (label);
  if (!write_heading (label, painter, word, line))
    {
      if (n_lines == 2 && box.width >= TURNED_WIDTH * painter->unit)
        write_turned (label, painter, word, box);
      else
        write_briefest (label, painter, word, box);
      return;
    }

  if (n_lines == 2)
    line.y += height;
  else
    {
      const char *name = get_name (label);
      double taken =
          TEXT_INSET + kp_painter_measure (painter, KP_FONT_SMALL_BOLD, name != NULL ? name : word);

      line.x += taken;
      line.width -= taken;
    }
  if (line.width >= 2 * height)
    write_details (label, chart, painter, line);
}
