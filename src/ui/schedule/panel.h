/* The panel beside the chart: why sessions are unplaced, and the rules that are broken. */

#pragma once

#include "ui/schedule/view.h"

#define KP_TYPE_SCHEDULE_PANEL (kp_schedule_panel_get_type ())
G_DECLARE_FINAL_TYPE (KpSchedulePanel, kp_schedule_panel, KP, SCHEDULE_PANEL, AdwBin)

/* Called once. Sessions are dragged to @view. */
void kp_schedule_panel_bind (KpSchedulePanel *self, KpDocument *document, KpChartView *view);
