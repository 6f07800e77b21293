/* Score against time, for several runs of the solver. */

#pragma once

#include "draw/painter.h"

typedef struct
{
  double seconds;
  gint64 score;
} KpPlotPoint;

typedef struct
{
  GArray *points; /* KpPlotPoint, in order of time */
  gint64 bound;   /* 0: none yet */
} KpPlotSeries;

/* What the axes span. Time is logarithmic, as one method may take a millisecond and another the
 * whole limit. So is the distance below @high, as one may lack two points and another a thousand.
 */
typedef struct
{
  int first_decade, last_decade; /* powers of ten, in seconds */
  gint64 low, high;
  gint64 bound; /* the least of all, or 0 */
} KpPlotAxes;

KpPlotAxes kp_plot_choose_axes (const KpPlotSeries *series, int n_series);

KpColor kp_plot_get_color (int index);

void kp_plot_paint (const KpPlotSeries *series, int n_series, KpPainter *painter, KpBox box);
