#include "fixture.h"

#include <string.h>

#include "files/plan-file.h"
#include "support/plans.h"

KpPlan *
house_load (void)
{
  g_autoptr (GFile) file = g_file_new_for_path (HOUSE_PATH);
  g_autoptr (GError) error = NULL;
  KpPlan *plan = kp_plan_load (file, NULL, NULL, &error);

  g_assert_no_error (error);
  return plan;
}

KpAppointment *
house_appointment (KpPlan *plan, const char *id)
{
  return kp_test_find (plan, KP_KIND_APPOINTMENT, id);
}

KpMoment
house_moment (const char *text)
{
  gboolean has_day = strchr (text, ' ') != NULL;
  int time = 0;

  g_assert_true (kp_time_parse (has_day ? text + 2 : text, &time));
  return kp_moment (kp_day_from_ymd (2027, 3, has_day ? text[0] - '0' : 1), time);
}

KpChart *
house_chart (KpPlan *plan, KpChartOptions options)
{
  KpChart *chart;

  options.first_day = kp_day_from_ymd (2027, 3, 1);
  options.n_days = MAX (options.n_days, 1);
  chart = kp_chart_new (plan, &options);
  chart->axis.scale = 2;
  chart->width = chart->names_width + kp_axis_get_width (&chart->axis);
  chart->height = chart->ruler_height + chart->rows_height;
  return chart;
}

double
house_x (KpChart *chart, const char *moment)
{
  return kp_chart_get_x (chart, house_moment (moment));
}

double
house_y (KpChart *chart, int row)
{
  KpBox box = kp_chart_get_span_box (chart, &chart->rows[row], 0, 0);

  return box.y + box.height / 2;
}

KpHandle
house_handle (KpChart *chart, int row, const char *moment)
{
  return kp_handle_at (chart, house_x (chart, moment), house_y (chart, row));
}

void
house_select (KpChart *chart, const char *id)
{
  kp_chart_set_selection (chart, &(gpointer){ house_appointment (chart->plan, id) }, 1);
}
