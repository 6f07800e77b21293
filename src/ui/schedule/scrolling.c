/* Which part of the chart is in view, and how large. */

#include "ui/schedule/view-private.h"

#include <math.h>

#define MOST_SCALE 12    /* pixels for a minute */
#define OVERVIEW_CELL 40 /* the least width of a day */
#define SCROLL_STEP 40

static double
get_fitting_scale (const KpChart *chart)
{
  KpAxis axis = chart->axis;
  double least = chart->overview ? OVERVIEW_CELL * chart->unit * axis.n_days : 0;

  kp_axis_fit (&axis, MAX (kp_chart_get_body (chart).width, least));
  return axis.scale;
}

void
kp_chart_view_place_chart (KpChartView *self)
{
  KpChart *chart = kp_chart_view_get_chart (self);

  chart->width = gtk_widget_get_width (GTK_WIDGET (self));
  chart->height = gtk_widget_get_height (GTK_WIDGET (self));
  chart->axis.scale = get_fitting_scale (chart) * self->zoom;
  chart->scroll_x =
      gtk_adjustment_get_value (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_HORIZONTAL));
  chart->scroll_y =
      gtk_adjustment_get_value (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_VERTICAL));
  kp_chart_clamp_scroll (chart);
}

static void
configure (GtkAdjustment *adjustment, double value, double length, double page)
{
  gtk_adjustment_configure (adjustment, value, 0, MAX (round (length), page), SCROLL_STEP,
                            page - SCROLL_STEP, page);
}

void
kp_chart_view_publish_scroll (KpChartView *self)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  KpBox body = kp_chart_get_body (chart);

  configure (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_HORIZONTAL), chart->scroll_x,
             kp_axis_get_width (&chart->axis), body.width);
  configure (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_VERTICAL), chart->scroll_y,
             chart->rows_height, body.height);
  self->scene.hover = (KpHandle){ KP_HANDLE_NONE };
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
kp_chart_view_follow_scroll (KpScrollArea *area, GtkOrientation axis, double value)
{
  KpChartView *self = KP_CHART_VIEW (area);

  if (self->chart != NULL && axis == GTK_ORIENTATION_HORIZONTAL)
    self->chart->scroll_x = value;
  else if (self->chart != NULL)
    self->chart->scroll_y = value;
  self->scene.hover = (KpHandle){ KP_HANDLE_NONE };
}

void
kp_chart_view_zoom_at (KpChartView *self, double zoom, double x)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  double fitting = get_fitting_scale (chart);

  self->zoom = chart->overview ? 1 : MAX (1, MIN (zoom, MOST_SCALE / fitting));
  kp_chart_zoom (chart, fitting * self->zoom, x);
  kp_chart_view_publish_scroll (self);
}

void
kp_chart_view_zoom (KpChartView *self, double factor)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  KpBox about = kp_chart_get_body (chart), bar;

  if (chart->focus.appointment != NULL
      && kp_chart_locate (chart, chart->focus.appointment, &bar) != NULL
      && kp_box_contains (about, bar.x, bar.y))
    about = bar;
  kp_chart_view_zoom_at (self, self->zoom * factor, about.x + about.width / 2);
}

gboolean
kp_chart_view_show (KpChartView *self, gpointer record)
{
  KpChart *chart = kp_chart_view_get_chart (self);

  if (kp_chart_find_row (chart, record) < 0)
    return FALSE;
  g_set_object (&self->wanted, record);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  return TRUE;
}

void
kp_chart_view_scroll_to_wanted (KpChartView *self)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  g_autoptr (KpRecord) wanted = g_steal_pointer (&self->wanted);
  int row = wanted != NULL && wanted->plan != NULL ? kp_chart_find_row (chart, wanted) : -1;
  KpBox box;

  if (row < 0)
    return;
  box = kp_cursor_get_box (&(KpCursor){ row, NULL, self->cursor.moment }, chart);
  if (wanted->kind == KP_KIND_APPOINTMENT)
    kp_chart_locate (chart, (KpAppointment *) wanted, &box);
  kp_chart_scroll_to (chart, box);
}
