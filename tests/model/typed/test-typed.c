#include "model/typed/typed.h"

#define REFUSED (-1)
#define GERMAN "%d.%m.%Y"
#define AMERICAN "%m/%d/%y"
#define SWEDISH "%Y-%m-%d"

typedef struct
{
  const char *text;
  int minutes;
} Amount;

static KpDay
today (void)
{
  return kp_day_from_ymd (2027, 3, 10);
}

static void
check_amount (const Amount *expected, gboolean read, int minutes, GError *error)
{
  g_assert_true (read == (error == NULL));
  if (minutes != expected->minutes)
    g_test_fail_printf ("“%s” gave %d, not %d", expected->text, minutes, expected->minutes);
  g_clear_error (&error);
}

static void
test_times (void)
{
  static const Amount cases[] = {
    { "9", 540 },
    { "930", 570 },
    { "0930", 570 },
    { "9.30", 570 },
    { "9:30", 570 },
    { "9,30", 570 },
    { " 9 30 ", 570 },
    { "9h30", 570 },
    { "9h", 540 },
    { "14", 840 },
    { "1415", 855 },
    { "0", 0 },
    { "2:30 pm", 870 },
    { "2p", 840 },
    { "12 a.m.", 0 },
    { "12PM", 720 },
    { "٩:٣٠", 570 },
    { "", REFUSED },
    { "9.3", REFUSED },
    { "960", REFUSED },
    { "25", REFUSED },
    { "24", REFUSED },
    { "-9", REFUSED },
    { "9-12", REFUSED },
    { "13 pm", REFUSED },
    { "93000", REFUSED },
    { "nine", REFUSED },
    { "9:30:15", REFUSED },
    { "pm", REFUSED },
    { "9?", REFUSED },
    { "99999999999999", REFUSED },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      GError *error = NULL;
      int minute = REFUSED;
      gboolean read = kp_typed_read_time (cases[i].text, KP_TYPED_START, &minute, &error);
      check_amount (&cases[i], read, minute, error);
    }

  for (int minute = 1; minute <= KP_DAY; minute++)
    {
      g_autofree char *text = kp_format_time (minute);
      int again = 0;
      g_assert_true (kp_typed_read_time (text, KP_TYPED_END, &again, NULL));
      g_assert_cmpint (again, ==, minute);
    }
}

static void
test_durations (void)
{
  static const Amount cases[] = {
    { "20", 20 },
    { "45 min", 45 },
    { "45m", 45 },
    { "1:30", 90 },
    { "1h30", 90 },
    { "1 h 30 min", 90 },
    { "1.5 h", 90 },
    { "1,25h", 75 },
    { "3 Hours", 180 },
    { "2 d", 2880 },
    { "1d 12", 2160 },
    { "1.5", REFUSED },
    { "1.30 h", REFUSED },
    { "1:5", REFUSED },
    { "1:75", REFUSED },
    { "-5", REFUSED },
    { "30 min 1 h", REFUSED },
    { "20 30", REFUSED },
    { "h", REFUSED },
    { "", REFUSED },
    { "0", REFUSED },
    { "8 days", REFUSED },
    { "5 miles", REFUSED },
    { "999999999 d", REFUSED },
  };
  const int week = KP_WEEK_DAYS * KP_DAY;
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      GError *error = NULL;
      int minutes = REFUSED;
      gboolean read = kp_typed_read_duration (cases[i].text, 1, week, &minutes, &error);
      check_amount (&cases[i], read, minutes, error);
    }

  for (int minutes = 0; minutes <= week; minutes++)
    {
      g_autofree char *text = kp_format_duration_short (minutes);
      int again = REFUSED;
      g_assert_true (kp_typed_read_duration (text, 0, week, &again, NULL));
      g_assert_cmpint (again, ==, minutes);
    }
}

static void
test_numbers (void)
{
  static const Amount cases[] = {
    { "7", 7 },        { " 100 ", 100 },   { "0", REFUSED },  { "101", REFUSED },
    { "-3", REFUSED }, { "2.5", REFUSED }, { "3x", REFUSED }, { "", REFUSED },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      GError *error = NULL;
      int number = REFUSED;
      gboolean read = kp_typed_read_number (cases[i].text, 1, 100, &number, &error);
      check_amount (&cases[i], read, number, error);
    }
}

static void
test_dates (void)
{
  static const struct
  {
    const char *format, *text, *expected;
    KpTypedLeaning leaning;
  } cases[] = {
    { GERMAN, "1.4.2027", "2027-04-01" },
    { AMERICAN, "1/4/2027", "2027-01-04" },
    { SWEDISH, "27-4-1", "2027-04-01" },
    { GERMAN, "2027-04-01", "2027-04-01" },
    { AMERICAN, "2027-04-01", "2027-04-01" },
    { GERMAN, "1. 4. 2027", "2027-04-01" },
    { GERMAN, "1 4 27", "2027-04-01" },
    { GERMAN, "1.4.", "2027-04-01" },
    { GERMAN, "0104", "2027-04-01" },
    { GERMAN, "010427", "2027-04-01" },
    { AMERICAN, "04012027", "2027-04-01" },
    { SWEDISH, "20270401", "2027-04-01" },
    { AMERICAN, "1 apr", "2027-04-01" },
    { GERMAN, "April 1, 2028", "2028-04-01" },
    { GERMAN, "15", "2027-03-15" },
    { GERMAN, "8", "2027-03-08" },
    { GERMAN, "1", "2027-04-01" },
    { GERMAN, "25.12", "2027-12-25" },
    { GERMAN, "28.2", "2027-02-28" },
    { GERMAN, "29.2", "2028-02-29" },
    { GERMAN, "t", "2027-03-10" },
    { GERMAN, "Tomorrow", "2027-03-11" },
    { GERMAN, "+13", "2027-03-23" },
    { GERMAN, "8", "2027-04-08", KP_TYPED_FOLLOWING },
    { GERMAN, "10", "2027-03-10", KP_TYPED_FOLLOWING },
    { GERMAN, "5.3", "2027-03-05", KP_TYPED_FOLLOWING },
    { GERMAN, "5.1", "2028-01-05", KP_TYPED_FOLLOWING },
    { GERMAN, "1.4.54", "1954-04-01", KP_TYPED_BIRTH_DATE },
    { GERMAN, "1.4.19", "2019-04-01", KP_TYPED_BIRTH_DATE },
    { GERMAN, "1.4", NULL, KP_TYPED_BIRTH_DATE },
    { GERMAN, "1.4.2030", NULL, KP_TYPED_BIRTH_DATE },
    { GERMAN, "4/25/2027", NULL },
    { SWEDISH, "1.4.2027", NULL },
    { GERMAN, "29.2.2027", NULL },
    { GERMAN, "31.4", NULL },
    { GERMAN, "257.1.2027", NULL },
    { GERMAN, "0", NULL },
    { GERMAN, "1.4.202", NULL },
    { GERMAN, "1.4.0027", NULL },
    { GERMAN, "1 ju", NULL },
    { GERMAN, "april", NULL },
    { GERMAN, "9:10", NULL },
    { GERMAN, "-3", NULL },
    { GERMAN, "", NULL },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      KpTypedDates dates = kp_typed_dates (cases[i].format, today ());
      g_autoptr (GError) error = NULL;
      KpDay day = 0;
      dates.leaning = cases[i].leaning;
      gboolean read = kp_typed_read_date (cases[i].text, &dates, &day, &error);
      KpIsoText found = kp_day_to_iso (day);
      g_assert_true (read == (error == NULL));
      if (g_strcmp0 (read ? found.text : NULL, cases[i].expected) != 0)
        g_test_fail_printf ("“%s” gave %s", cases[i].text, read ? found.text : error->message);
    }
}

static void
test_dates_with_times (void)
{
  static const struct
  {
    const char *text, *expected;
  } cases[] = {
    { "1.4.2027", "2027-04-01" },
    { "1.4.2027 930", "2027-04-01T09:30" },
    { "1.4. 14", "2027-04-01T14:00" },
    { "1.4. 2028", "2028-04-01" },
    { "1 4 28", "2028-04-01" },
    { "1 4", "2027-04-01" },
    { "1 4 28 9", "2028-04-01T09:00" },
    { "1 apr 9:15", "2027-04-01T09:15" },
    { "apr 1", "2027-04-01" },
    { "1 apr 930", "2027-04-01T09:30" },
    { "1 apr 14", "2027-04-01T14:00" },
    { "1 apr 28", "2028-04-01" },
    { "2027 4 1", "2027-04-01" },
    { "15 9:15", "2027-03-15T09:15" },
    { "1.4. 2:30 pm", "2027-04-01T14:30" },
    { "1.4. 9 30", "2027-04-01T09:30" },
    { "today 12", "2027-03-10T12:00" },
    { "+2 10", "2027-03-12T10:00" },
    { "2027-04-01T09:30", "2027-04-01T09:30" },
    { "1.4.2027 0:00", "2027-04-01T00:00" },
    { "1.4.2027 25", NULL },
    { "9:30", NULL },
    { "", NULL },
  };
  KpTypedDates dates = kp_typed_dates (GERMAN, today ());
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    for (KpTypedEdge edge = KP_TYPED_START; edge <= KP_TYPED_END; edge++)
      {
        g_autoptr (GError) error = NULL;
        KpWhen when = { 0 };
        gboolean read = kp_typed_read_when (cases[i].text, &dates, edge, &when, &error);
        KpIsoText found = kp_when_to_iso (when, edge == KP_TYPED_END);
        if (g_strcmp0 (read ? found.text : NULL, cases[i].expected) != 0)
          g_test_fail_printf ("“%s” gave %s", cases[i].text, read ? found.text : error->message);
      }
}

static void
test_dates_are_read_back (void)
{
  static const char *const formats[] = { GERMAN, AMERICAN, SWEDISH, "%Y年%m月%d日", "%e %b %Y" };
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    for (int step = 0; step < 400; step++)
      {
        KpTypedDates dates = kp_typed_dates (formats[i], today ());
        KpTypedEdge edge = step % 2;
        gboolean is_date = step % 3 == 0;
        KpWhen when = { kp_moment (today () + step, is_date ? 0 : step * 37 % KP_DAY), is_date };
        KpWhen again = { 0 };
        g_autofree char *text = kp_typed_format_when (when, &dates, edge);
        g_assert_true (kp_typed_read_when (text, &dates, edge, &again, NULL));
        g_assert_cmpint (again.at, ==, when.at);
        g_assert_cmpint (again.is_date, ==, when.is_date);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/typed/times", test_times);
  g_test_add_func ("/typed/durations", test_durations);
  g_test_add_func ("/typed/numbers", test_numbers);
  g_test_add_func ("/typed/dates", test_dates);
  g_test_add_func ("/typed/dates-with-times", test_dates_with_times);
  g_test_add_func ("/typed/dates-are-read-back", test_dates_are_read_back);
  return g_test_run ();
}
