/* What the chart's marks and colours mean. */

#pragma once

#include "draw/gantt/chart.h"

typedef enum
{
  KP_MARK_CHANGEOVER,
  KP_MARK_REST,
  KP_MARK_CLASS,
  KP_MARK_PIN,
  KP_MARK_ATTENDED,
  KP_MARK_CONFLICT,
  KP_MARK_SHUT,
  KP_MARK_CLOSURE,
  KP_MARK_MEAL,
  KP_MARK_NOW,
  KP_MARK_PLACE,
  KP_N_MARKS,
} KpMark;

const char *kp_mark_describe (KpMark mark);

/* Each draws a sample that fills @box. */
void kp_mark_paint (KpMark mark, KpPainter *painter, KpBox box);
void kp_legend_paint_color (KpColor color, KpPainter *painter, KpBox box);

/* The procedures of the bars in view, in the plan's order. */
GPtrArray *kp_legend_list_procedures (KpChart *chart);
