/* Draws a chart as it stands. What a pointer or a drag adds goes between these layers: see
 * scene.h. */

#pragma once

#include "draw/gantt/chart.h"

/* Hours, meals, closures and the grid; in the overview, the cells of load. */
void kp_chart_paint_ground (KpChart *chart, KpPainter *painter);

/* While the selection is @moving, all steps back but its patient's other appointments. */
void kp_chart_paint_bars (KpChart *chart, KpPainter *painter, gboolean moving);

/* The ruler and the names. @now is marked, unless it is KP_NO_START. */
void kp_chart_paint_frame (KpChart *chart, KpPainter *painter, KpMoment now);

/* The line at @now. It is drawn under the bars, and only faintly over their words. */
void kp_chart_paint_now (const KpChart *chart, KpPainter *painter, KpMoment now, double alpha);

/* The ground, the bars and the frame. */
void kp_chart_paint (KpChart *chart, KpPainter *painter);

/* The ground of a closure or an absence, and of a valid place. */
void kp_paint_closure (KpPainter *painter, KpBox box);
void kp_paint_place (KpPainter *painter, KpBox box);

/* The part of the ruler where a meal is named. */
KpBox kp_chart_get_meal_box (const KpChart *chart, const KpBand *band);
