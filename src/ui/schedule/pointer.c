/* The chart under a pointer: hovering, clicking, the start of drags, and zooming. */

#include "config.h"

#include "ui/schedule/view-private.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/gantt/describe.h"

#define DRAG_THRESHOLD 4 /* less than GTK's, which in a week's chart is more than half an hour */
#define WHEEL_ZOOM 1.25
#define PIXELS_OF_A_WHEEL_CLICK 30

static const char *
get_cursor_name (const KpChart *chart, const KpHandle *handle)
{
  if (handle->kind <= KP_HANDLE_NAME)
    return NULL;
  if (chart->overview)
    return "pointer";
  if (handle->kind == KP_HANDLE_EMPTY)
    return "cell";
  return handle->part == KP_PART_WHOLE ? "grab" : "ew-resize";
}

static void
on_motion (KpChartView *self, double x, double y)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  KpHandle handle;

  if (kp_chart_view_is_dragging (self))
    return;
  self->pointer_x = x;
  self->pointer_y = y;
  handle = kp_handle_at (chart, x, y);
  if (!kp_handle_equal (&handle, &self->scene.hover))
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->scene.hover = handle;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), get_cursor_name (chart, &handle));
}

static void
on_leave (KpChartView *self)
{
  self->scene.hover = (KpHandle){ KP_HANDLE_NONE };
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static char *
explain_handle (const KpChart *chart, const KpHandle *handle)
{
  KpChange unchanged = { *handle, handle->row >= 0 ? chart->rows[handle->row].owner : NULL,
                         handle->from, handle->to };
  gboolean whole = handle->part == KP_PART_WHOLE;
  g_autofree char *value =
      whole ? kp_change_describe_value (&unchanged) : kp_describe_handle (chart, handle);

  return g_strjoin ("\n", value,
                    whole ? _ ("Drag it, or one of its edges.") : _ ("Drag to change it."), NULL);
}

static gboolean
on_query_tooltip (KpChartView *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  KpHandle handle = kp_handle_at (chart, x, y);
  g_autofree char *text = NULL;

  if (by_keyboard || kp_chart_view_is_dragging (self) || handle.kind == KP_HANDLE_NONE
      || (handle.kind == KP_HANDLE_EMPTY && !chart->overview))
    return FALSE;
  if (handle.kind == KP_HANDLE_BAR)
    text = kp_describe_bar (kp_chart_locate (chart, handle.record, NULL));
  else if (handle.kind <= KP_HANDLE_EMPTY)
    text = kp_describe_row (chart, handle.row,
                            handle.kind == KP_HANDLE_NAME ? KP_NO_DAY
                                                          : kp_chart_get_day_at (chart, x));
  else
    text = explain_handle (chart, &handle);
  gtk_tooltip_set_text (tooltip, text);
  return TRUE;
}

static void
select_under (KpChartView *self, const KpHandle *handle, GdkModifierType state)
{
  gboolean extend = (state & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) != 0;

  if (handle->kind == KP_HANDLE_BAR)
    kp_chart_view_select_bar (self, kp_chart_locate (self->chart, handle->record, NULL),
                              extend ? KP_SELECT_TOGGLE : KP_SELECT_REPLACE);
  else if (handle->kind == KP_HANDLE_NAME || handle->kind == KP_HANDLE_PERIOD)
    kp_document_select (self->document, handle->record);
  else if (handle->kind < KP_HANDLE_BRACKET && !extend)
    kp_document_select (self->document, NULL);
  self->cursor.moment = handle->from;
}

static void
on_clicked (KpChartView *self, int n_presses, double x, double y, GtkGesture *gesture)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  KpHandle handle = kp_handle_at (chart, x, y);

  if (kp_chart_view_is_dragging (self))
    return;
  if (chart->overview && handle.kind == KP_HANDLE_EMPTY)
    {
      g_signal_emit_by_name (self, "day-chosen", kp_chart_get_day_at (chart, x), handle.record);
      return;
    }
  select_under (self, &handle,
                gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture)));
  if (n_presses == 2 && (handle.kind == KP_HANDLE_BAR || handle.kind == KP_HANDLE_NAME))
    kp_chart_view_activate (self);
}

static void
open_menu (KpChartView *self, double x, double y)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  KpHandle handle = kp_handle_at (chart, x, y);

  if (kp_chart_view_is_dragging (self) || chart->overview)
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (!kp_chart_is_selected (chart, handle.record))
    select_under (self, &handle, 0);
  handle.box = (KpBox){ x, y, 1, 1 };
  handle.row = kp_chart_get_row_at (chart, y);
  handle.from = kp_chart_get_moment_at (chart, x);
  kp_chart_view_show_menu (self, &handle);
}

static void
on_secondary_pressed (KpChartView *self, int n_presses, double x, double y)
{
  open_menu (self, x, y);
}

static void
on_drag_begin (KpChartView *self, double x, double y)
{
  KpChart *chart = kp_chart_view_get_chart (self);

  kp_chart_view_cancel_drag (self);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (!chart->overview)
    self->pressed = kp_handle_at (chart, x, y);
  self->press_minutes = (x - chart->names_width + chart->scroll_x) / chart->axis.scale;
}

static void
on_drag_update (KpChartView *self, double across, double down, GtkGestureDrag *gesture)
{
  double x, y;

  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  if (self->pressed.kind > KP_HANDLE_NAME && hypot (across, down) >= DRAG_THRESHOLD)
    {
      KpHandle handle = self->pressed;

      self->pressed.kind = KP_HANDLE_NONE;
      gtk_gesture_set_state (GTK_GESTURE (gesture), GTK_EVENT_SEQUENCE_CLAIMED);
      kp_chart_view_begin_drag (self, &handle, FALSE);
    }
  kp_chart_view_drag_to (self, x + across, y + down);
}

static void
on_drag_end (KpChartView *self)
{
  self->pressed.kind = KP_HANDLE_NONE;
  if (!self->scene.by_keyboard)
    kp_chart_view_drop (self);
}

static void
on_drag_cancel (KpChartView *self)
{
  if (!self->scene.asking && !self->scene.by_keyboard)
    kp_chart_view_cancel_drag (self);
}

static gboolean
on_scroll (KpChartView *self, double across, double down, GtkEventControllerScroll *controller)
{
  if (!(gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller))
        & GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;
  if (gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_SURFACE)
    down /= PIXELS_OF_A_WHEEL_CLICK;
  kp_chart_view_zoom_at (self, self->zoom * pow (WHEEL_ZOOM, -down), self->pointer_x);
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (KpChartView *self)
{
  self->pinch_zoom = self->zoom;
}

static void
on_pinch (KpChartView *self, double scale, GtkGesture *gesture)
{
  double x, y;

  if (gtk_gesture_get_bounding_box_center (gesture, &x, &y))
    kp_chart_view_zoom_at (self, self->pinch_zoom * scale, x);
}

void
kp_chart_view_init_pointer (KpChartView *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  GtkGesture *click = gtk_gesture_click_new (), *secondary = gtk_gesture_click_new ();
  GtkGesture *drag = gtk_gesture_drag_new (), *pinch = gtk_gesture_zoom_new ();
  GtkGesture *hold = gtk_gesture_long_press_new ();
  const gpointer controllers[] = { motion, scroll, click, secondary, drag, pinch, hold };

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (secondary), GDK_BUTTON_SECONDARY);
  gtk_gesture_single_set_touch_only (GTK_GESTURE_SINGLE (hold), TRUE);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_clicked), self);
  g_signal_connect_swapped (secondary, "pressed", G_CALLBACK (on_secondary_pressed), self);
  g_signal_connect_swapped (hold, "pressed", G_CALLBACK (open_menu), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (on_drag_cancel), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    gtk_widget_add_controller (GTK_WIDGET (self), controllers[i]);

  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  g_signal_connect (self, "query-tooltip", G_CALLBACK (on_query_tooltip), NULL);
}
