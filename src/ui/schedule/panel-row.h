/* A row of the panel. Its property "item" is a KpViolation or a KpCauseLine. Unplaced sessions
 * can be dragged to the chart. */

#pragma once

#include "ui/schedule/panel-causes.h"
#include "ui/schedule/view.h"

#define KP_TYPE_PANEL_ROW (kp_panel_row_get_type ())
G_DECLARE_FINAL_TYPE (KpPanelRow, kp_panel_row, KP, PANEL_ROW, GtkBox)

GtkWidget *kp_panel_row_new (KpDocument *document, KpChartView *view, KpCauses *causes);
