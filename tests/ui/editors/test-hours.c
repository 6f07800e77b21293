#include <string.h>

#include "support/plans.h"
#include "ui/editors/hours/stroke.h"

#define MONDAY 0
#define TUESDAY 1
#define GRIP 10
#define AT(hours, minutes) ((hours) *KP_HOUR + (minutes))

static KpPlan *
plan_with_hours (const char *windows, KpList **hours)
{
  g_autofree char *members = g_strdup_printf (
      "'rooms': [{'id': 'r', 'name': 'Pool', 'procedures': [], 'hours': [%s]}]", windows);
  KpPlan *plan = kp_test_plan (members);
  *hours = ((KpRoom *) plan->rooms->pdata[0])->hours;
  return plan;
}

static void
assert_day (const KpList *hours, int weekday, const char *expected)
{
  g_autoptr (GArray) spans = kp_spans_get (hours, 1 << weekday);
  g_autofree char *text = kp_spans_format (spans);
  g_assert_cmpstr (text, ==, expected);
}

static void
type_hours (KpList *hours, int days, const char *text)
{
  g_autoptr (GArray) spans = kp_spans_read (text, TRUE, NULL);
  g_assert_true (kp_spans_set (hours, days, spans, NULL));
}

static void
test_reading (void)
{
  static const char *const cases[][2] = {
    { "8-12", "08:00–12:00" },
    { "13-1630, 8 - 12", "08:00–12:00, 13:00–16:30" },
    { "8-12,13-15", "08:00–12:00, 13:00–15:00" },
    { "8-12 13.30-15 w", "08:00–12:00, 13:30–15:00 women" },
    { "9am to 1pm Men; 20-24", "09:00–13:00 men, 20:00–24:00" },
    { "8-12m", "08:00–12:00 men" },
    { "08:00–12:00 women, 12:00–14:00 men", "08:00–12:00 women, 12:00–14:00 men" },
    { "22-0", "22:00–24:00" },
    { "closed", "" },
    { "", "" },
    { "9", NULL },
    { "9-5", NULL },
    { "9-9", NULL },
    { "1-5 pm", NULL },
    { "6-7 pm", NULL },
    { "8-12, 1-5", NULL },
    { "9-5 pm", "09:00–17:00" },
    { "1-5 am", "01:00–05:00" },
    { "01-5, 5-7", "01:00–05:00, 05:00–07:00" },
    { "8-12,30", NULL },
    { "8-12, 13", NULL },
    { "8-1213-15", NULL },
    { "8-25", NULL },
    { "8-12 children", NULL },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GArray) spans = kp_spans_read (cases[i][0], TRUE, &error);
      g_autofree char *text = spans != NULL ? kp_spans_format (spans) : NULL;
      g_assert_cmpstr (text, ==, cases[i][1]);
      g_assert_true ((spans == NULL) == (error != NULL));
    }
  g_assert_null (kp_spans_read ("8-12 women", FALSE, NULL));
}

static void
test_days_share_windows (void)
{
  KpList *hours;
  g_autoptr (KpPlan) plan = plan_with_hours ("{'from': '08:00', 'to': '12:00'}", &hours);
  type_hours (hours, 1 << TUESDAY, "8-12");
  g_assert_false (kp_plan_can_undo (plan));

  type_hours (hours, 1 << TUESDAY, "9-12");
  assert_day (hours, MONDAY, "08:00–12:00");
  assert_day (hours, TUESDAY, "09:00–12:00");
  type_hours (hours, KP_EVERY_DAY, "9-12");
  g_assert_cmpuint (hours->len, ==, 1);
  type_hours (hours, KP_EVERY_DAY, "");
  g_assert_cmpuint (hours->len, ==, 0);
}

static void
test_unknown_keys_survive (void)
{
  KpList *hours;
  g_autoptr (KpPlan) plan =
      plan_with_hours ("{'from': '08:00', 'to': '12:00', 'shift': 'early'}", &hours);
  type_hours (hours, KP_EVERY_DAY, "7-12 women");
  g_autofree char *text = kp_test_plan_text (plan);
  g_assert_cmpuint (hours->len, ==, 1);
  g_assert_nonnull (strstr (text, "early"));
}

static void
test_strokes (void)
{
  static const struct
  {
    KpBrush brush;
    int from, to;
    const char *expected;
  } cases[] = {
    { { 0 }, AT (17, 5), AT (15, 55), "08:00–12:00, 12:00–14:10 men, 16:00–17:00" },
    { { 0 }, AT (6, 0), AT (9, 0), "06:00–12:00, 12:00–14:10 men" },
    { { 0 }, AT (8, 5), AT (9, 30), "09:30–12:00, 12:00–14:10 men" },
    { { 0 }, AT (8, 0), AT (13, 0), "12:00–14:10 men" },
    { { 0 }, AT (11, 55), AT (13, 0), "08:00–13:00, 13:00–14:10 men" },
    { { 0 }, AT (12, 5), AT (13, 0), "08:00–12:00, 13:00–14:10 men" },
    { { 0 }, AT (14, 10), AT (30, 0), "08:00–12:00, 12:00–24:00 men" },
    { { 0 }, AT (16, 0), AT (16, 5), "08:00–12:00, 12:00–14:10 men" },
    { { TRUE }, AT (12, 0), AT (10, 0), "08:00–10:00, 12:00–14:10 men" },
    { { FALSE, KP_SEX_FEMALE },
      AT (9, 0),
      AT (10, 0),
      "08:00–09:00, 09:00–10:00 women, 10:00–12:00, 12:00–14:10 men" },
  };
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      KpList *hours;
      g_autoptr (KpPlan) plan = plan_with_hours (
          "{'from': '08:00', 'to': '12:00'}, {'from': '12:00', 'to': '14:10', 'sex': 'male'}",
          &hours);
      g_autofree char *before = kp_test_plan_text (plan);
      KpStroke stroke = kp_stroke_begin (hours, cases[i].brush, TUESDAY, cases[i].from, GRIP);
      kp_stroke_move (&stroke, MONDAY, cases[i].to);
      g_assert_true (kp_stroke_apply (&stroke, hours, NULL));
      assert_day (hours, MONDAY, cases[i].expected);
      assert_day (hours, TUESDAY, cases[i].expected);
      assert_day (hours, TUESDAY + 1, "08:00–12:00, 12:00–14:10 men");

      kp_plan_undo (plan);
      g_autofree char *after = kp_test_plan_text (plan);
      g_assert_cmpstr (after, ==, before);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/hours/reading", test_reading);
  g_test_add_func ("/hours/days-share-windows", test_days_share_windows);
  g_test_add_func ("/hours/unknown-keys-survive", test_unknown_keys_survive);
  g_test_add_func ("/hours/strokes", test_strokes);
  return g_test_run ();
}
