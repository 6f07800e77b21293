/* The chart from the keyboard: going from bar to bar, and steering a drag. */

#include "ui/schedule/view-private.h"

#define FINE_STEP 1 /* minutes */
#define USUAL_STEP 5
#define ROWS_ON_A_PAGE 10

KpCursor *
kp_chart_view_get_cursor (KpChartView *self)
{
  KpChart *chart = kp_chart_view_get_chart (self);

  if (self->cursor.row < 0)
    self->cursor = kp_cursor_from_selection (chart, self->cursor.moment);
  return &self->cursor;
}

static void
steer_move (KpChartView *self, int across, int down, GdkModifierType state)
{
  if (down != 0)
    kp_move_step_row (self->scene.move, self->chart, down > 0 ? 1 : -1);
  else if (state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))
    kp_move_step_minutes (self->scene.move, self->chart,
                          across * (state & GDK_CONTROL_MASK ? KP_HOUR : USUAL_STEP));
  else
    kp_move_step_place (self->scene.move, self->chart, across);
}

static void
steer_adjust (KpChartView *self, int across, int down, GdkModifierType state)
{
  const KpAxis *axis = &self->chart->axis;
  KpAdjust *adjust = self->scene.adjust;
  int grid = state & GDK_SHIFT_MASK ? FINE_STEP : USUAL_STEP;
  int step = across * (state & GDK_CONTROL_MASK ? KP_HOUR : grid);
  double offset = adjust->offset;
  KpChange before = adjust->change;

  if (ABS (down) > 1)
    step = (down > 0 ? 1 : -1) * (axis->closes - axis->opens);
  kp_adjust_drag (adjust, self->chart, offset + step, grid);
  /* Pressing on against a limit must not have to be taken back press by press. */
  if (before.from == adjust->change.from && before.to == adjust->change.to
      && before.handle.part != KP_PART_WHOLE)
    adjust->offset = offset;
}

static void
go (KpChartView *self, int across, int down, GdkModifierType state)
{
  KpCursor cursor = *kp_chart_view_get_cursor (self);
  KpChart *chart = self->chart;

  if (down != 0)
    kp_cursor_move_down (&cursor, chart, down);
  else
    kp_cursor_move_across (&cursor, chart, across);
  if (cursor.row < 0)
    return;
  if (cursor.bar != NULL)
    kp_chart_view_select_bar (self, cursor.bar,
                              state & GDK_SHIFT_MASK ? KP_SELECT_ADD : KP_SELECT_REPLACE);
  else if (!(state & GDK_SHIFT_MASK))
    kp_document_select (self->document, chart->rows[cursor.row].owner);
  self->cursor = cursor;
  kp_chart_scroll_to (chart, kp_cursor_get_box (&cursor, chart));
  kp_chart_view_publish_scroll (self);
  kp_chart_view_update_label (self);
}

static gboolean
on_arrow (KpChartView *self, int across, int down, GdkModifierType state)
{
  if (!kp_chart_view_is_dragging (self))
    go (self, across, down, state);
  else if (self->scene.by_keyboard)
    {
      if (self->scene.move != NULL)
        steer_move (self, across, down, state);
      else
        steer_adjust (self, across, down, state);
      kp_chart_scroll_to (self->chart, kp_scene_get_drag_box (&self->scene, self->chart));
      kp_chart_view_publish_scroll (self);
      kp_chart_view_drag_changed (self);
    }
  return GDK_EVENT_STOP;
}

static gboolean
on_key_pressed (KpChartView *self, guint key, guint keycode, GdkModifierType state)
{
  gboolean dragging = kp_chart_view_is_dragging (self);

  if ((state & GDK_ALT_MASK) || !gtk_widget_is_focus (GTK_WIDGET (self)))
    return GDK_EVENT_PROPAGATE;
  switch (key)
    {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
      return on_arrow (self, key == GDK_KEY_Left ? -1 : 1, 0, state);
    case GDK_KEY_Up:
    case GDK_KEY_Down:
      return on_arrow (self, 0, key == GDK_KEY_Up ? -1 : 1, state);
    case GDK_KEY_Page_Up:
    case GDK_KEY_Page_Down:
      return !(state & GDK_CONTROL_MASK)
             && on_arrow (self, 0, key == GDK_KEY_Page_Up ? -ROWS_ON_A_PAGE : ROWS_ON_A_PAGE,
                          state);
    case GDK_KEY_Home:
    case GDK_KEY_End:
      return dragging
             || on_arrow (self, key == GDK_KEY_Home ? -KP_MAX_SESSIONS : KP_MAX_SESSIONS, 0, state);
    case GDK_KEY_Escape:
      if (dragging)
        kp_chart_view_cancel_drag (self);
      else
        kp_document_select (self->document, NULL);
      return GDK_EVENT_STOP;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
      if (state & GDK_CONTROL_MASK)
        return GDK_EVENT_PROPAGATE;
      if (dragging)
        kp_chart_view_drop (self);
      else
        kp_chart_view_activate (self);
      return GDK_EVENT_STOP;
    default:
      return GDK_EVENT_PROPAGATE;
    }
}

void
kp_chart_view_init_keyboard (KpChartView *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);
}
