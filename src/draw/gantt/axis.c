#include "draw/gantt/axis.h"

#include <math.h>

#define GRID_PIXELS 3

static double
get_day_width (const KpAxis *axis)
{
  return (axis->closes - axis->opens) * axis->scale;
}

double
kp_axis_get_width (const KpAxis *axis)
{
  return get_day_width (axis) * axis->n_days;
}

void
kp_axis_fit (KpAxis *axis, double width)
{
  axis->scale = MAX (width, 1) / ((double) (axis->closes - axis->opens) * axis->n_days);
}

double
kp_axis_get_x (const KpAxis *axis, KpMoment moment)
{
  KpMoment shown = CLAMP (moment, kp_axis_get_start (axis), kp_axis_get_end (axis));
  int time = CLAMP (kp_moment_time (shown), axis->opens, axis->closes);

  return (kp_moment_day (shown) - axis->first_day) * get_day_width (axis)
         + (time - axis->opens) * axis->scale;
}

KpDay
kp_axis_get_day_at (const KpAxis *axis, double x)
{
  double column = floor (x / get_day_width (axis));

  return axis->first_day + (int) CLAMP (column, 0, axis->n_days - 1);
}

KpMoment
kp_axis_get_moment_at (const KpAxis *axis, double x)
{
  KpDay day = kp_axis_get_day_at (axis, x);
  double time = axis->opens + round ((x - kp_axis_get_x (axis, kp_moment (day, 0))) / axis->scale);

  return kp_moment (day, (int) CLAMP (time, axis->opens, axis->closes));
}

gboolean
kp_axis_has_day (const KpAxis *axis, KpDay day)
{
  return day >= axis->first_day && day < axis->first_day + axis->n_days;
}

int
kp_axis_get_tick (const KpAxis *axis, double pixels)
{
  static const int ticks[] = { 5, 10, 15, 30, 60, 120, 180, 240, 360, 720 };

  for (guint i = 0; i < G_N_ELEMENTS (ticks); i++)
    if (ticks[i] * axis->scale >= pixels)
      return ticks[i];
  return KP_DAY;
}

KpMoment
kp_axis_get_start (const KpAxis *axis)
{
  return kp_moment (axis->first_day, 0);
}

KpMoment
kp_axis_get_end (const KpAxis *axis)
{
  return kp_moment (axis->first_day + axis->n_days, 0);
}

int
kp_axis_get_grid (const KpAxis *axis)
{
  return kp_axis_get_tick (axis, GRID_PIXELS);
}

gint64
kp_round_minutes (double minutes, int grid)
{
  return llround (minutes / grid) * grid;
}
