#include "config.h"

#include "draw/gantt/legend.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/gantt/bars.h"
#include "draw/gantt/paint.h"

const char *
kp_symbol_describe (KpSymbol symbol)
{
  static const char *const texts[KP_N_SYMBOLS] = {
    [KP_SYMBOL_CHANGEOVER] = N_ ("Changeover: the room is made ready"),
    [KP_SYMBOL_REST] = N_ ("The patient rests"),
    [KP_SYMBOL_CLASS] = N_ ("A group, and its places taken"),
    [KP_SYMBOL_PIN] = N_ ("Pinned: planning will not move it"),
    [KP_SYMBOL_ATTENDED] = N_ ("Attended"),
    [KP_SYMBOL_CONFLICT] = N_ ("Breaks a rule"),
    [KP_SYMBOL_SHUT] = N_ ("Outside the hours or the stay"),
    [KP_SYMBOL_CLOSURE] = N_ ("Closed or away"),
    [KP_SYMBOL_MEAL] = N_ ("A meal"),
    [KP_SYMBOL_NOW] = N_ ("Now"),
    [KP_SYMBOL_PLACE] = N_ ("A free place for what you drag"),
  };

  return _ (texts[symbol]);
}

void
kp_legend_paint_color (KpColor color, KpPainter *painter, KpBox box)
{
  kp_paint_block (painter, box, box.width, color);
}

static void
paint_sample_bar (KpSymbol symbol, KpPainter *painter, KpBox box)
{
  KpColor color = kp_color_mix (painter->palette.background, painter->palette.faint_text, 0.8);
  KpBar bar = { .pinned = symbol == KP_SYMBOL_PIN,
                .attended = symbol == KP_SYMBOL_ATTENDED,
                .conflict = symbol == KP_SYMBOL_CONFLICT };
  double half = round (box.width / 2);

  if (symbol == KP_SYMBOL_REST)
    {
      kp_paint_whisker (painter, box.x + half, box.x + box.width, box.y + box.height - 4, color);
      box.width = half;
    }
  kp_paint_block (painter, box, symbol == KP_SYMBOL_CHANGEOVER ? half : box.width, color);
  kp_paint_states (painter, &bar, box, KP_EMPHASIS_NONE);
  if (symbol == KP_SYMBOL_CLASS)
    kp_painter_write (painter, KP_FONT_SMALL_BOLD, "8/10", box, 0.6, painter->palette.text);
}

void
kp_symbol_paint (KpSymbol symbol, KpPainter *painter, KpBox box)
{
  const KpPalette *palette = &painter->palette;

  if (symbol < KP_SYMBOL_SHUT)
    paint_sample_bar (symbol, painter, box);
  else if (symbol == KP_SYMBOL_CLOSURE)
    kp_paint_closure (painter, box);
  else if (symbol == KP_SYMBOL_PLACE)
    kp_paint_place (painter, box);
  else if (symbol == KP_SYMBOL_NOW)
    kp_painter_fill (painter, (KpBox){ round (box.x + box.width / 2), box.y, 2, box.height }, 0,
                     palette->error);
  else
    {
      kp_painter_fill (painter, box, 0, symbol == KP_SYMBOL_MEAL ? palette->meal : palette->closed);
      kp_painter_outline (painter, box, 0, 1, palette->line);
    }
}

GPtrArray *
kp_legend_list_procedures (KpChart *chart)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GPtrArray *procedures = g_ptr_array_new ();
  int first, end;

  for (kp_chart_get_visible_rows (chart, &first, &end); first < end && !chart->overview; first++)
    {
      const KpRow *row = kp_chart_get_row (chart, first);
      guint next, end_bar;

      for (kp_chart_get_visible_bars (chart, row, &next, &end_bar); next < end_bar; next++)
        g_hash_table_add (
            seen, g_array_index (row->bars, KpBar, next).members[0]->prescription->procedure);
    }
  KP_EACH (KpProcedure, procedure, chart->plan->procedures)
    if (g_hash_table_contains (seen, procedure))
      g_ptr_array_add (procedures, procedure);
  return procedures;
}
