/* The chart in words, for tooltips, menus and screen readers. All of it is plain text. */

#pragma once

#include "draw/gantt/handles.h"
#include "model/check.h"

/* "Tue 2 Mar, 09:30–09:50", and "Mud room · Ilona Bartos". */
char *kp_describe_when (const KpPlacement *placement);
char *kp_describe_where (const KpPlacement *placement);

/* Who, what, when and where, then its state and the rules that it breaks, a line each. */
char *kp_describe_bar (const KpBar *bar);

/* The row's name and load: on @day, or with KP_NO_DAY on all the chart's days. */
char *kp_describe_row (KpChart *chart, int index, KpDay day);

/* What dragging it does, as a menu item: "Opening Time (08:30)". */
char *kp_describe_handle (const KpChart *chart, const KpHandle *handle);
