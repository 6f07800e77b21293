/* A drag on the chart while it lasts. */

#include "ui/schedule/view-private.h"

#define EDGE_ZONE 28      /* pixels from an edge in which the chart scrolls */
#define SCROLL_SPEED 600. /* pixels a second, at the very edge */

gboolean
kp_chart_view_is_dragging (KpChartView *self)
{
  return self->scene.move != NULL || self->scene.adjust != NULL;
}

gboolean
kp_chart_view_is_over_drop_zone (KpChartView *self)
{
  double x, y;

  return self->scene.move != NULL && self->scene.move->search->members->len > 0
         && !self->scene.by_keyboard && gtk_widget_get_mapped (self->drop_zone)
         && gtk_widget_translate_coordinates (GTK_WIDGET (self), self->drop_zone, self->pointer_x,
                                              self->pointer_y, &x, &y)
         && gtk_widget_contains (self->drop_zone, x, y);
}

void
kp_chart_view_drag_changed (KpChartView *self)
{
  if (kp_chart_view_is_over_drop_zone (self))
    gtk_widget_add_css_class (self->drop_zone, "drop-target");
  else
    gtk_widget_remove_css_class (self->drop_zone, "drop-target");
  kp_chart_view_update_label (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
follow_pointer (KpChartView *self)
{
  KpChart *chart = self->chart;
  double minutes = (self->pointer_x - chart->names_width + chart->scroll_x) / chart->axis.scale;

  if (self->scene.move != NULL)
    kp_move_point_at (self->scene.move, chart, self->pointer_x, self->pointer_y);
  else
    kp_adjust_drag (self->scene.adjust, chart, minutes - self->press_minutes,
                    kp_axis_get_grid (&chart->axis));
  kp_chart_view_drag_changed (self);
}

/* From -1 to 1: how deep @at lies in the zone at either end of a stretch. */
static double
get_pull (double at, double start, double length)
{
  double before = start + EDGE_ZONE - at, after = at - (start + length - EDGE_ZONE);

  return before > 0 ? -MIN (1, before / EDGE_ZONE) : CLAMP (after / EDGE_ZONE, 0, 1);
}

static gboolean
scroll_at_edges (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  KpChartView *self = KP_CHART_VIEW (widget);
  KpChart *chart = self->chart;
  KpBox body = kp_chart_get_body (chart);
  gint64 time = gdk_frame_clock_get_frame_time (clock);
  double reach =
      self->scroll_time > 0 ? SCROLL_SPEED * (double) (time - self->scroll_time) / 1e6 : 0;
  double x = chart->scroll_x, y = chart->scroll_y;

  self->scroll_time = time;
  /* Past the right edge a session is on its way to or from the panel. */
  if (self->scene.move != NULL && self->pointer_x > chart->width)
    return G_SOURCE_CONTINUE;
  chart->scroll_x += reach * get_pull (self->pointer_x, body.x, body.width);
  if (self->scene.move != NULL && chart->row_kind != KP_KIND_PATIENT)
    chart->scroll_y += reach * get_pull (self->pointer_y, body.y, body.height);
  kp_chart_clamp_scroll (chart);
  if (chart->scroll_x != x || chart->scroll_y != y)
    {
      kp_chart_view_publish_scroll (self);
      follow_pointer (self);
    }
  return G_SOURCE_CONTINUE;
}

void
kp_chart_view_stop_following (KpChartView *self)
{
  if (self->scroll_tick != 0)
    gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->scroll_tick);
  self->scroll_tick = 0;
  self->scroll_time = 0;
  gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
  gtk_widget_remove_css_class (self->drop_zone, "drop-target");
}

void
kp_chart_view_drag_to (KpChartView *self, double x, double y)
{
  if (!kp_chart_view_is_dragging (self) || self->scene.by_keyboard || self->scene.asking)
    return;
  self->pointer_x = x;
  self->pointer_y = y;
  if (self->scroll_tick == 0)
    self->scroll_tick =
        gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_at_edges, NULL, NULL);
  follow_pointer (self);
}

void
kp_chart_view_begin_drag (KpChartView *self, const KpHandle *handle, gboolean by_keyboard)
{
  KpChart *chart = kp_chart_view_get_chart (self);

  kp_chart_view_cancel_drag (self);
  if (handle->kind == KP_HANDLE_BAR)
    {
      const KpBar *bar = kp_chart_locate (chart, handle->record, NULL);
      double start = kp_axis_get_x (&chart->axis, bar->start) / chart->axis.scale;

      kp_chart_view_select_bar (self, bar, KP_SELECT_REPLACE);
      if (bar->attended)
        {
          kp_chart_view_refuse_attended (self);
          return;
        }
      self->scene.move = kp_move_new_for_bar (chart, bar, self->press_minutes - start);
    }
  else
    self->scene.adjust = kp_adjust_new (chart, handle);
  self->scene.by_keyboard = by_keyboard;
  if (!by_keyboard)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), handle->part == KP_PART_WHOLE
                                                                && handle->kind != KP_HANDLE_EMPTY
                                                            ? "grabbing"
                                                            : "ew-resize");
  gtk_widget_grab_focus (GTK_WIDGET (self));
  kp_chart_view_drag_changed (self);
}

void
kp_chart_view_begin_session (KpChartView *self, KpPrescription *prescription)
{
  KpChart *chart = kp_chart_view_get_chart (self);

  kp_chart_view_cancel_drag (self);
  if (chart->overview)
    return;
  kp_document_select (self->document, prescription);
  self->scene.move = kp_move_new_for_session (prescription);
  kp_move_scroll_to_places (self->scene.move, chart);
  kp_chart_view_publish_scroll (self);
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

void
kp_chart_view_cancel_drag (KpChartView *self)
{
  gboolean was_asking = self->scene.asking;

  self->pressed.kind = KP_HANDLE_NONE;
  if (!kp_chart_view_is_dragging (self))
    return;
  kp_chart_view_stop_following (self);
  g_clear_pointer (&self->scene.move, kp_move_free);
  g_clear_pointer (&self->scene.adjust, kp_adjust_free);
  self->scene.asking = self->scene.by_keyboard = FALSE;
  self->scene.hover = (KpHandle){ KP_HANDLE_NONE };
  if (was_asking)
    {
      gtk_popover_popdown (GTK_POPOVER (self->question));
      gtk_widget_grab_focus (GTK_WIDGET (self));
    }
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
