/* The time axis: the same hours of one or more days, side by side. */

#pragma once

#include "model/times.h"

typedef struct
{
  KpDay first_day;
  int n_days;
  int opens, closes; /* the minutes of each day that are shown */
  double scale;      /* pixels for a minute */
} KpAxis;

double kp_axis_get_width (const KpAxis *axis);

/* Sets the scale at which the axis is @width wide. */
void kp_axis_fit (KpAxis *axis, double width);

/* A moment that is not shown lies at the nearest edge of its day, or of the axis. */
double kp_axis_get_x (const KpAxis *axis, KpMoment moment);

/* Past either end of the axis, these answer for that end. */
KpDay kp_axis_get_day_at (const KpAxis *axis, double x);
KpMoment kp_axis_get_moment_at (const KpAxis *axis, double x);

gboolean kp_axis_has_day (const KpAxis *axis, KpDay day);

/* The shortest round number of minutes that is at least @pixels wide. */
int kp_axis_get_tick (const KpAxis *axis, double pixels);

/* The midnights before the first day and after the last. */
KpMoment kp_axis_get_start (const KpAxis *axis);
KpMoment kp_axis_get_end (const KpAxis *axis);

/* The minutes that a drag snaps to: as fine as a pointer can hit at this scale. */
int kp_axis_get_grid (const KpAxis *axis);

/* The multiple of @grid nearest to @minutes. */
gint64 kp_round_minutes (double minutes, int grid);
