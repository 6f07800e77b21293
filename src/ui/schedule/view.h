/* The chart as a widget: it scrolls, zooms and takes input. What is drawn, what lies under the
 * pointer and what a drag means are in draw/gantt. */

#pragma once

#include "draw/gantt/chart.h"
#include "ui/document.h"
#include "ui/widgets/scroll-area.h"

#define KP_TYPE_CHART_VIEW (kp_chart_view_get_type ())
G_DECLARE_FINAL_TYPE (KpChartView, kp_chart_view, KP, CHART_VIEW, KpScrollArea)

/* Signal:
 *   day-chosen (int day, KpRecord *owner): a cell of the overview was activated
 *
 * A session that is dropped on @drop_zone is unscheduled; meanwhile that has the style class
 * "drop-target". */
KpChartView *kp_chart_view_new (KpDocument *document, GtkWidget *drop_zone);

void kp_chart_view_set_options (KpChartView *self, const KpChartOptions *options);

/* It lasts until the plan or the options change. */
KpChart *kp_chart_view_get_chart (KpChartView *self);

/* About the middle. With a @factor of 0, until the chart fits. */
void kp_chart_view_zoom (KpChartView *self, double factor);

/* Scrolls to the bar or row of @record. FALSE if the chart has none. */
gboolean kp_chart_view_show (KpChartView *self, gpointer record);

/* A drag that begins outside, with an unplaced session. Points are in the view's coordinates. */
void kp_chart_view_begin_session (KpChartView *self, KpPrescription *prescription);
void kp_chart_view_drag_to (KpChartView *self, double x, double y);
void kp_chart_view_drop (KpChartView *self);
void kp_chart_view_cancel_drag (KpChartView *self);
