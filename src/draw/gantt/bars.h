/* How an appointment looks. Every state has a shape of its own, so none rests on colour alone:
 * changeover is hatched, rest is a whisker, a pin is a pin, and a conflict has a warning sign. */

#pragma once

#include "draw/gantt/chart.h"

typedef enum
{
  KP_EMPHASIS_NONE,
  KP_EMPHASIS_FADED,
  KP_EMPHASIS_GREYED,  /* during a move, so that no green bar is taken for a valid place */
  KP_EMPHASIS_RELATED, /* the selected patient's */
  KP_EMPHASIS_SELECTED,
} KpEmphasis;

#define KP_BAR_RADIUS 3

/* @prescription and @room say what the bar stands for, since a preview has no members. */
void kp_bar_paint (const KpChart *chart, KpPainter *painter, const KpRow *row, const KpBar *bar,
                   const KpPrescription *prescription, const KpRoom *room, KpEmphasis emphasis);

/* Two layers of a bar. What @whole has beyond @body_width is its changeover. */
void kp_paint_block (KpPainter *painter, KpBox whole, double body_width, KpColor color);
void kp_paint_states (KpPainter *painter, const KpBar *bar, KpBox whole, KpEmphasis emphasis);

/* A line from @from to @to that ends in a tick. */
void kp_paint_whisker (KpPainter *painter, double from, double to, double y, KpColor color);

/* A triangle with an exclamation mark, about the point. */
void kp_paint_warning (KpPainter *painter, double x, double y, KpColor color);
