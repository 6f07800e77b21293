#include "model/clock.h"

KpMoment
kp_clock_read (GDateTime *time)
{
  int year, month, day;

  g_date_time_get_ymd (time, &year, &month, &day);
  return kp_moment (kp_day_from_ymd (year, month, day),
                    g_date_time_get_hour (time) * KP_HOUR + g_date_time_get_minute (time));
}

KpMoment
kp_clock_now (void)
{
  const char *given = g_getenv ("KURPLAN_NOW");
  KpMoment now;

  if (given != NULL && kp_moment_parse (given, &now))
    return now;

  g_autoptr (GDateTime) local = g_date_time_new_now_local ();

  return kp_clock_read (local);
}

KpDay
kp_clock_today (void)
{
  return kp_moment_day (kp_clock_now ());
}

KpDay
kp_clock_next_monday (void)
{
  KpDay today = kp_clock_today ();

  return today + KP_WEEK_DAYS - kp_day_weekday (today);
}
