/* Drawing a diagram, on the screen or on paper. The painter must have begun. */

#pragma once

#include "draw/graph/marks.h"

#define KP_LEGEND_HEIGHT 30 /* at the usual size of text */

/* Skips what the clip hides. */
void kp_diagram_paint (const KpDiagram *diagram, const KpMarks *marks, KpPainter *painter);

/* The edge that is being dragged from @vertex to a point. */
void kp_diagram_paint_drag (const KpDiagram *diagram, KpPainter *painter, int vertex, double x,
                            double y, KpMark mark);

/* Centred in @box: on one line if that is wide enough, and otherwise on two. */
void kp_diagram_paint_legend (KpPainter *painter, KpBox box);

/* A piece of a line as the links with @mark have it, across @box. */
void kp_mark_paint_sample (KpMark mark, KpPainter *painter, KpBox box);
