/* The popover that explains the chart's marks, and the colours in view. */

#pragma once

#include "ui/schedule/view.h"

void kp_legend_attach (GtkMenuButton *button, KpChartView *view);
