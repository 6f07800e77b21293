#include <locale.h>

#include "model/clock.h"
#include "support/plans.h"

static void
assert_text (char *text, const char *expected)
{
  g_assert_cmpstr (text, ==, expected);
  g_free (text);
}

static void
test_calendar (void)
{
  g_assert_cmpint (kp_day_from_ymd (1, 1, 1), ==, 0);
  g_assert_cmpint (kp_day_from_ymd (9999, 12, 31), ==, KP_LAST_DAY);
  g_assert_cmpint (kp_day_weekday (kp_day_from_ymd (2027, 3, 1)), ==, 0);
  g_assert_cmpint (kp_day_from_ymd (2100, 2, 29), ==, -1);
  g_assert_cmpint (kp_day_from_ymd (2027, 1, 257), ==, -1);

  for (KpMoment moment = 0, again; moment < kp_moment (KP_LAST_DAY, 0); moment += 1000003)
    {
      g_assert_true (kp_moment_parse (kp_moment_to_iso (moment).text, &again));
      g_assert_cmpint (again, ==, moment);
    }
}

static void
test_file_forms (void)
{
  static const char *const wrong[] = { "",
                                       "2027-3-1",
                                       "0000-01-01",
                                       "2027-03-01 ",
                                       "2027-03-01T09:60",
                                       "2027-03-01T24:00",
                                       "2027-03-01T09:30:00" };
  KpWhen when;

  for (guint i = 0; i < G_N_ELEMENTS (wrong); i++)
    g_assert_false (kp_when_parse (wrong[i], FALSE, &when));

  g_assert_true (kp_when_parse ("2027-03-01", TRUE, &when));
  g_assert_cmpint (when.at, ==, kp_test_moment ("2027-03-02T00:00"));
  g_assert_true (g_str_equal (kp_when_to_iso (when, TRUE).text, "2027-03-01"));
}

static void
test_display (void)
{
  KpMoment moment = kp_test_moment ("2027-03-02T09:30");

  assert_text (kp_format_moment (moment), "Tue 2 Mar, 09:30");
  assert_text (kp_format_day (kp_moment_day (moment), KP_DATE_FULL), "Tuesday 2 March 2027");
  assert_text (kp_format_when (kp_when_through_day (kp_moment_day (moment)), TRUE), "2 Mar 2027");
  assert_text (kp_format_weekday (6, FALSE), "Sunday");
  assert_text (kp_format_time_range (570, KP_DAY), "09:30–24:00");
  assert_text (kp_format_duration (0), "0 minutes");
  assert_text (kp_format_duration (180), "3 hours");
  assert_text (kp_format_duration (KP_DAY + 61), "1 day 1 hour 1 minute");
  assert_text (kp_format_duration_short (90), "1 h 30 min");
}

static void
test_month_first (void)
{
  if (setlocale (LC_TIME, "en_US.UTF-8") == NULL)
    {
      g_test_skip ("the locale en_US.UTF-8 is not installed");
      return;
    }
  assert_text (kp_format_day (kp_day_from_ymd (2027, 3, 2), KP_DATE_YEAR), "Mar 2, 2027");
  setlocale (LC_TIME, "C");
}

static void
test_clock (void)
{
  g_setenv ("KURPLAN_NOW", "2027-03-07T23:59", TRUE);
  g_assert_cmpint (kp_clock_now (), ==, kp_test_moment ("2027-03-07T23:59"));
  g_assert_cmpint (kp_clock_next_monday (), ==, kp_day_from_ymd (2027, 3, 8));

  g_setenv ("KURPLAN_NOW", "2027-03-08T00:00", TRUE);
  g_assert_cmpint (kp_clock_next_monday (), ==, kp_day_from_ymd (2027, 3, 15));

  g_unsetenv ("KURPLAN_NOW");
  KpDay utc = kp_day_from_ymd (1970, 1, 1) + (KpDay) (g_get_real_time () / G_TIME_SPAN_DAY);
  g_assert_cmpint (ABS (kp_clock_today () - utc), <=, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/times/calendar", test_calendar);
  g_test_add_func ("/times/file-forms", test_file_forms);
  g_test_add_func ("/times/display", test_display);
  g_test_add_func ("/times/month-first", test_month_first);
  g_test_add_func ("/times/clock", test_clock);
  return g_test_run ();
}
