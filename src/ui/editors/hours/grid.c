#include "config.h"

#include "ui/editors/hours/grid.h"

#include <glib/gi18n.h>
#include <math.h>

#include "ui/editors/parts/canvas.h"
#include "ui/editors/parts/layout.h"

#define FIRST_MINUTE (6 * KP_HOUR)
#define LAST_MINUTE (20 * KP_HOUR)
#define LEAST_WIDTH 240
#define GRIP 5
#define RADIUS 6
#define INSET 3
#define HOUR_LABEL_WIDTH 24

struct _KpWeekGrid
{
  GtkWidget parent_instance;
  KpSubject *subject;
  GtkWidget *lines[KP_WEEK_DAYS];
  int first, last; /* the minutes at the two sides */
  KpBrush brush;
  KpStroke stroke;
  gboolean pressed;
  gboolean dragging;
};

G_DEFINE_FINAL_TYPE (KpWeekGrid, kp_week_grid, GTK_TYPE_WIDGET)

static KpList *
windows_of (KpWeekGrid *self)
{
  gpointer record = kp_subject_get (self->subject);
  return record != NULL ? kp_record_get (record, "hours").record : NULL;
}

static float
x_of (KpWeekGrid *self, int minute)
{
  return roundf ((float) (minute - self->first) * gtk_widget_get_width (GTK_WIDGET (self))
                 / (float) (self->last - self->first));
}

static int
minute_at (KpWeekGrid *self, double x)
{
  double share = CLAMP (x / MAX (1, gtk_widget_get_width (GTK_WIDGET (self))), 0, 1);
  return self->first + (int) round (share * (self->last - self->first));
}

static graphene_rect_t
box_of (KpWeekGrid *self, int weekday, int from, int to)
{
  graphene_rect_t line;
  if (!gtk_widget_compute_bounds (self->lines[weekday], GTK_WIDGET (self), &line))
    line = GRAPHENE_RECT_INIT_ZERO;
  return GRAPHENE_RECT_INIT (x_of (self, from), line.origin.y, x_of (self, to) - x_of (self, from),
                             line.size.height);
}

static int
weekday_at (KpWeekGrid *self, double y)
{
  int weekday = KP_WEEK_DAYS - 1;
  while (weekday > 0 && y < box_of (self, weekday, 0, 0).origin.y)
    weekday--;
  return weekday;
}

static void
draw_span (KpWeekGrid *self, GtkSnapshot *snapshot, int weekday, const KpSpan *span)
{
  static const char *const fills[] = { "accent_bg_color", "purple_3", "green_5" };
  GtkWidget *widget = GTK_WIDGET (self);
  graphene_rect_t box = box_of (self, weekday, span->from, span->to);
  box = GRAPHENE_RECT_INIT (box.origin.x + 1, box.origin.y + INSET, MAX (1, box.size.width - 1),
                            box.size.height - 2 * INSET);
  kp_canvas_fill (snapshot, box, RADIUS - 2, kp_canvas_color (widget, fills[span->sex], 1));

  g_autofree char *times = kp_format_time_range (span->from, span->to);
  const char *sex = kp_spans_name_sex (span->sex);
  g_autofree char *both = g_strjoin (" ", times, sex, NULL);
  const char *text =
      kp_canvas_measure (widget, both, PANGO_SCALE_SMALL) + 2 * INSET < box.size.width ? both : sex;
  kp_canvas_write (widget, snapshot, text, PANGO_SCALE_SMALL, PANGO_ALIGN_CENTER, box,
                   kp_canvas_color (widget, "accent_fg_color", 1));
}

/* The place on the ruler for a time of day. */
static graphene_rect_t
tag_at (KpWeekGrid *self, int minute)
{
  int reach = kp_canvas_fit_text (GTK_WIDGET (self), HOUR_LABEL_WIDTH);
  return GRAPHENE_RECT_INIT (x_of (self, minute) - reach, 0, 2 * reach,
                             box_of (self, 0, 0, 0).origin.y - INSET);
}

static void
draw_ruler (KpWeekGrid *self, GtkSnapshot *snapshot)
{
  GtkWidget *widget = GTK_WIDGET (self);
  int stride = x_of (self, self->first + KP_HOUR) < kp_canvas_fit_text (widget, HOUR_LABEL_WIDTH)
                   ? 2 * KP_HOUR
                   : KP_HOUR;
  for (int minute = self->first + KP_HOUR; minute < self->last; minute += stride)
    {
      g_autofree char *hour = g_strdup_printf ("%d", minute / KP_HOUR);
      kp_canvas_write (widget, snapshot, hour, PANGO_SCALE_SMALL, PANGO_ALIGN_CENTER,
                       tag_at (self, minute), kp_canvas_ink (widget, KP_INK_MINOR_TEXT));
    }
}

static void
kp_week_grid_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  KpWeekGrid *self = KP_WEEK_GRID (widget);
  KpList *windows = windows_of (self);
  if (windows == NULL)
    return;

  draw_ruler (self, snapshot);
  for (int weekday = 0; weekday < KP_WEEK_DAYS; weekday++)
    {
      graphene_rect_t strip = box_of (self, weekday, self->first, self->last);
      kp_canvas_fill (snapshot, strip, RADIUS, kp_canvas_ink (widget, KP_INK_WASH));
      for (int minute = self->first + KP_HOUR; minute < self->last; minute += KP_HOUR)
        kp_canvas_fill (
            snapshot,
            GRAPHENE_RECT_INIT (x_of (self, minute), strip.origin.y, 1, strip.size.height), 0,
            kp_canvas_ink (widget, KP_INK_LINE));

      g_autoptr (GArray) spans = self->dragging
                                     ? kp_stroke_preview (&self->stroke, windows, weekday)
                                     : kp_spans_get (windows, 1 << weekday);
      for (guint i = 0; i < spans->len; i++)
        draw_span (self, snapshot, weekday, &g_array_index (spans, KpSpan, i));
    }

  /* A short span has no room for its times, and an erased one is not there to show them. */
  if (self->dragging)
    {
      g_autofree char *time = kp_format_time (self->stroke.reach);
      graphene_rect_t tag = tag_at (self, self->stroke.reach);
      kp_canvas_fill (snapshot, tag, RADIUS, kp_canvas_color (widget, "accent_bg_color", 1));
      kp_canvas_write (widget, snapshot, time, PANGO_SCALE_SMALL, PANGO_ALIGN_CENTER, tag,
                       kp_canvas_color (widget, "accent_fg_color", 1));
    }
}

static KpStroke
stroke_at (KpWeekGrid *self, double x, double y)
{
  return kp_stroke_begin (windows_of (self), self->brush, weekday_at (self, y), minute_at (self, x),
                          minute_at (self, GRIP) - self->first);
}

static void
on_motion (KpWeekGrid *self, double x, double y)
{
  if (!self->pressed && windows_of (self) != NULL)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self),
                                     stroke_at (self, x, y).resizes ? "ew-resize" : "crosshair");
}

static void
on_drag_begin (KpWeekGrid *self, double x, double y)
{
  /* Taking the focus lets Escape cancel, and ends any typing. */
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->pressed = windows_of (self) != NULL;
  if (self->pressed)
    self->stroke = stroke_at (self, x, y);
}

static void
on_drag_update (KpWeekGrid *self, double right, double down, GtkGestureDrag *drag)
{
  double x, y;
  gtk_gesture_drag_get_start_point (drag, &x, &y);
  self->dragging = self->pressed && (self->dragging || hypot (right, down) > GRIP);
  if (!self->dragging)
    return;

  gtk_gesture_set_state (GTK_GESTURE (drag), GTK_EVENT_SEQUENCE_CLAIMED);
  kp_stroke_move (&self->stroke, weekday_at (self, y + down), minute_at (self, x + right));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
end_stroke (KpWeekGrid *self)
{
  self->pressed = self->dragging = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_drag_end (KpWeekGrid *self, double right, double down, GtkGestureDrag *drag)
{
  g_autoptr (GError) error = NULL;
  on_drag_update (self, right, down, drag);
  if (self->dragging && windows_of (self) != NULL
      && !kp_stroke_apply (&self->stroke, windows_of (self), &error))
    kp_document_toast (kp_subject_get_document (self->subject), error->message);
  else if (self->pressed && !self->dragging)
    gtk_widget_grab_focus (self->lines[self->stroke.first_day]);
  end_stroke (self);
}

static gboolean
cancel (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  gboolean pressed = KP_WEEK_GRID (widget)->pressed;
  end_stroke (KP_WEEK_GRID (widget));
  return pressed;
}

/* The entries beside the grid are its keyboard, so Tab passes it by. */
static gboolean
kp_week_grid_focus (GtkWidget *widget, GtkDirectionType direction)
{
  return FALSE;
}

static void
show (GtkWidget *widget, gpointer record, KpSubject *subject)
{
  KpWeekGrid *self = KP_WEEK_GRID (widget);
  self->first = FIRST_MINUTE;
  self->last = LAST_MINUTE;
  KP_EACH (KpWindow, window, windows_of (self))
    {
      self->first = MIN (self->first, MAX (0, (window->from - 1) / KP_HOUR * KP_HOUR));
      self->last = MAX (self->last, MIN (KP_DAY, (window->to / KP_HOUR + 1) * KP_HOUR));
    }
  gtk_widget_queue_draw (widget);
}

static void
kp_week_grid_finalize (GObject *object)
{
  g_object_unref (KP_WEEK_GRID (object)->subject);
  G_OBJECT_CLASS (kp_week_grid_parent_class)->finalize (object);
}

static void
kp_week_grid_class_init (KpWeekGridClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = kp_week_grid_finalize;
  widget_class->snapshot = kp_week_grid_snapshot;
  widget_class->focus = kp_week_grid_focus;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, cancel, NULL);
}

static void
kp_week_grid_init (KpWeekGrid *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (end_stroke), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));

  GtkEventController *motion = gtk_event_controller_motion_new ();
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
}

GtkWidget *
kp_week_grid_new (KpSubject *subject, GtkWidget *const *lines)
{
  KpWeekGrid *self = g_object_new (KP_TYPE_WEEK_GRID, "hexpand", TRUE, "focusable", TRUE,
                                   "width-request", LEAST_WIDTH, NULL);
  self->subject = g_object_ref (subject);
  for (int weekday = 0; weekday < KP_WEEK_DAYS; weekday++)
    self->lines[weekday] = lines[weekday];
  kp_layout_set_name (self, _ ("Week grid"));
  return kp_subject_watch (subject, GTK_WIDGET (self), show);
}

void
kp_week_grid_set_brush (KpWeekGrid *self, KpBrush brush)
{
  self->brush = brush;
}
