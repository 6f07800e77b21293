/* What the lines and dots of a diagram mean. */

#include "config.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/graph/paint.h"
#include "draw/graph/shapes.h"

#define SAMPLE_WIDTH 26
#define SAMPLE_GAP 6
#define LEGEND_GAP 20

static void
draw_sample (KpPainter *painter, KpStroke stroke, KpBox box)
{
  double y = round (box.y + box.height / 2);

  kp_stroke_draw_curve (painter->cr, stroke, box.x, y, box.x + box.width, y);
}

void
kp_mark_paint_sample (KpMark mark, KpPainter *painter, KpBox box)
{
  draw_sample (painter, (KpStroke){ kp_mark_get_color (painter, mark), 2, kp_mark_is_loss (mark) },
               box);
}

typedef struct
{
  const char *label;
  KpStroke stroke; /* with no width, a dot */
  gboolean is_slot, filled;
} Key;

static double
measure_keys (KpPainter *painter, const Key *keys, guint n_keys)
{
  double width = -LEGEND_GAP;

  for (guint i = 0; i < n_keys; i++)
    width += SAMPLE_WIDTH + SAMPLE_GAP + kp_painter_measure (painter, KP_FONT_SMALL, keys[i].label)
             + LEGEND_GAP;
  return width;
}

static void
paint_keys (KpPainter *painter, const Key *keys, guint n_keys, KpBox line)
{
  double x = round (line.x + MAX (line.width - measure_keys (painter, keys, n_keys), 0) / 2);

  for (const Key *key = keys; key < keys + n_keys; key++)
    {
      if (key->stroke.width > 0)
        draw_sample (painter, key->stroke, (KpBox){ x, line.y, SAMPLE_WIDTH, line.height });
      else
        kp_paint_dot (painter, kp_box_around (x + SAMPLE_WIDTH - 6, line.y + line.height / 2, 6),
                      key->is_slot, key->filled, key->stroke.color);
      x += SAMPLE_WIDTH + SAMPLE_GAP;
      kp_painter_write (painter, KP_FONT_SMALL, key->label,
                        (KpBox){ x, line.y, line.x + line.width - x, line.height }, 0,
                        painter->palette.faint_text);
      x += kp_painter_measure (painter, KP_FONT_SMALL, key->label) + LEGEND_GAP;
    }
}

void
kp_diagram_paint_legend (KpPainter *painter, KpBox box)
{
  const KpPalette *palette = &painter->palette;
  const Key keys[] = {
    { _ ("Possible edge"), kp_stroke_for_link (painter, FALSE, FALSE, 1) },
    { _ ("In the matching"), kp_stroke_for_link (painter, TRUE, FALSE, 1) },
    { _ ("Vanished"), kp_stroke_for_link (painter, FALSE, TRUE, 1) },
    { _ ("Unplaced session"), { palette->warning } },
    { _ ("Slot with a free place"), { palette->faint_text }, TRUE },
    { _ ("Full slot"), { palette->faint_text }, TRUE, TRUE },
  };
  guint n_lines = measure_keys (painter, keys, G_N_ELEMENTS (keys)) <= box.width ? 1 : 2;
  guint in_line = G_N_ELEMENTS (keys) / n_lines;

  box.height /= n_lines;
  for (guint line = 0; line < n_lines; line++)
    paint_keys (painter, &keys[line * in_line], in_line,
                (KpBox){ box.x, box.y + line * box.height, box.width, box.height });
}
