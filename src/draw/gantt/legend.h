/* What the chart's symbols and colours mean. */

#pragma once

#include "draw/gantt/chart.h"

typedef enum
{
  KP_SYMBOL_CHANGEOVER,
  KP_SYMBOL_REST,
  KP_SYMBOL_CLASS,
  KP_SYMBOL_PIN,
  KP_SYMBOL_ATTENDED,
  KP_SYMBOL_CONFLICT,
  KP_SYMBOL_SHUT,
  KP_SYMBOL_CLOSURE,
  KP_SYMBOL_MEAL,
  KP_SYMBOL_NOW,
  KP_SYMBOL_PLACE,
  KP_N_SYMBOLS,
} KpSymbol;

const char *kp_symbol_describe (KpSymbol symbol);

/* Each draws a sample that fills @box. */
void kp_symbol_paint (KpSymbol symbol, KpPainter *painter, KpBox box);
void kp_legend_paint_color (KpColor color, KpPainter *painter, KpBox box);

/* The procedures of the bars in view, in the plan's order. */
GPtrArray *kp_legend_list_procedures (KpChart *chart);
