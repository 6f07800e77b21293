#include "ui/safety/timestamp.h"

#include "model/times.h"

char *
kp_format_timestamp (GDateTime *time)
{
  KpDay day = kp_day_from_ymd (g_date_time_get_year (time), g_date_time_get_month (time),
                               g_date_time_get_day_of_month (time));

  return kp_format_moment (
      kp_moment (day, g_date_time_get_hour (time) * KP_HOUR + g_date_time_get_minute (time)));
}
