/* The weekly hours of a room or therapist, drawn by dragging: a ruler, and under it a strip for
 * each weekday. */

#pragma once

#include "ui/editors/hours/stroke.h"
#include "ui/editors/parts/subject.h"

#define KP_TYPE_WEEK_GRID (kp_week_grid_get_type ())
G_DECLARE_FINAL_TYPE (KpWeekGrid, kp_week_grid, KP, WEEK_GRID, GtkWidget)

/* Each strip lies level with one of the seven widgets in @lines. */
GtkWidget *kp_week_grid_new (KpSubject *subject, GtkWidget *const *lines);
void kp_week_grid_set_brush (KpWeekGrid *self, KpBrush brush);
