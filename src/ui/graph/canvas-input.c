/* The canvas under the pointer and the keyboard: hovering, selecting, panning and booking. */

#include "config.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/gantt/describe.h"
#include "ui/graph/canvas-private.h"

#define DRAG_THRESHOLD 6
#define WHEEL_ZOOM 1.15
#define EDGE_SCROLL 24 /* a drag this near the top or bottom scrolls */

static KpPlan *
get_plan (KpGraphCanvas *self)
{
  return kp_document_get_plan (self->document);
}

static KpPick
pick_at (KpGraphCanvas *self, double x, double y)
{
  if (self->document == NULL)
    return (KpPick){ KP_PICK_NONE };
  kp_graph_canvas_locate (self, &x, &y);
  return kp_diagram_pick_at (self->diagram, x, y, self->origin);
}

static void
select_pick (KpGraphCanvas *self, KpPick pick)
{
  self->selected = pick;
  if (pick.kind != KP_PICK_LINK)
    self->origin = pick.kind == KP_PICK_VERTEX ? pick.index : -1;
  self->selecting = TRUE;
  kp_document_select (self->document, kp_diagram_get_record (self->diagram, pick, get_plan (self)));
  self->selecting = FALSE;
  kp_graph_canvas_explain (self);
}

static void
hover (KpGraphCanvas *self, KpPick pick)
{
  if (self->drag.search != NULL || kp_pick_equal (pick, self->hovered))
    return;
  self->hovered = pick;
  kp_graph_canvas_explain (self);
}

static void
on_motion (KpGraphCanvas *self, double x, double y)
{
  /* GTK repeats the last position when the layout changes, which must not undo a key's work. */
  if (x == self->pointer_x && y == self->pointer_y)
    return;
  self->pointer_x = x;
  self->pointer_y = y;
  hover (self, pick_at (self, x, y));
}

static void
on_leave (KpGraphCanvas *self)
{
  hover (self, (KpPick){ KP_PICK_NONE });
}

static KpSearch *
start_search (KpGraphCanvas *self, int vertex)
{
  KpSearch *search =
      kp_diagram_start_search (self->diagram, vertex, get_plan (self),
                               kp_document_get_selected (self->document, KP_TYPE_APPOINTMENT));

  if (search == NULL && self->diagram->vertices[vertex].n_members > 1)
    kp_document_toast (self->document, _ ("Double-click to unfold these sessions, then move one"));
  return search;
}

/* Takes @search. */
static void
book (KpGraphCanvas *self, KpSearch *search, int slot)
{
  g_autoptr (KpSearch) owned = search;
  g_autoptr (GError) error = NULL;
  KpPlacement place;
  KpVerdict verdict;

  if (!kp_diagram_find_place (self->diagram, slot, search, &place))
    {
      kp_document_toast (self->document, _ ("This room is not for that session"));
      return;
    }
  if (place.room == search->origin.room && place.start == search->origin.start)
    return;

  kp_search_judge (search, &place, &verdict);
  if (verdict.title != NULL)
    kp_document_toast (self->document, g_strdelimit (verdict.text, "\n", ' '));
  else if (!kp_search_book (search, &place, &error))
    kp_document_toast (self->document, error->message);
  else
    {
      g_autofree char *when = kp_describe_when (&place);
      /* Translators: %s is a date with a range of times. */
      g_autofree char *text = g_strdup_printf (_ ("Booked for %s"), when);

      self->selecting = TRUE;
      kp_document_select (self->document, search->members->pdata[0]);
      self->selecting = FALSE;
      kp_document_toast_undo (self->document, text);
    }
  kp_verdict_clear (&verdict);
}

void
kp_graph_canvas_cancel_drag (KpGraphCanvas *self)
{
  if (self->drag.search == NULL)
    return;
  g_clear_pointer (&self->drag.search, kp_search_free);
  self->pressed = self->hovered = (KpPick){ KP_PICK_NONE };
  kp_graph_canvas_explain (self);
}

/* Says in the notes what dropping on @slot would do. */
static void
aim (KpGraphCanvas *self, int slot)
{
  KpMarks *marks = kp_marks_new_for_search (self->diagram, self->drag.from, self->drag.search);
  KpVerdict verdict = { 0 };
  KpPlacement place;

  self->drag.onto = slot;
  self->drag.valid =
      slot >= 0 && kp_diagram_find_place (self->diagram, slot, self->drag.search, &place);
  if (self->drag.valid)
    kp_search_judge (self->drag.search, &place, &verdict);
  if (verdict.title != NULL)
    {
      self->drag.valid = FALSE;
      kp_marks_add_note (marks, KP_MARK_LOST_PATIENT, g_strdup (verdict.title),
                         g_strdup (verdict.text));
    }
  kp_verdict_clear (&verdict);
  kp_graph_canvas_set_marks (self, marks);
}

static void
drag_session (KpGraphCanvas *self, double x, double y)
{
  GtkAdjustment *adjustment = kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_VERTICAL);
  double bottom = gtk_widget_get_height (GTK_WIDGET (self)) - EDGE_SCROLL;
  KpPick pick;
  int slot;

  gtk_adjustment_set_value (adjustment, gtk_adjustment_get_value (adjustment) + y
                                            - CLAMP (y, EDGE_SCROLL, bottom));
  pick = pick_at (self, x, y);
  slot =
      pick.kind == KP_PICK_VERTEX && self->diagram->vertices[pick.index].is_slot ? pick.index : -1;
  self->pointer_x = x;
  self->pointer_y = y;
  if (slot != self->drag.onto)
    aim (self, slot);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_drag_begin (KpGraphCanvas *self, double x, double y, GtkGestureSingle *gesture)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->pressed = gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_PRIMARY
                      ? pick_at (self, x, y)
                      : (KpPick){ KP_PICK_NONE };
  self->panning =
      self->pressed.kind != KP_PICK_VERTEX || self->diagram->vertices[self->pressed.index].is_slot;
  self->moved = FALSE;
  for (GtkOrientation axis = 0; axis <= GTK_ORIENTATION_VERTICAL; axis++)
    self->pan_from[axis] = gtk_adjustment_get_value (kp_scroll_area_get_adjustment (self, axis));
}

static void
on_drag_update (KpGraphCanvas *self, double dx, double dy, GtkGestureDrag *gesture)
{
  gboolean begins = !self->moved && hypot (dx, dy) >= DRAG_THRESHOLD;
  double x, y;

  self->moved |= begins;
  if (self->moved && self->panning)
    {
      gtk_adjustment_set_value (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_HORIZONTAL),
                                self->pan_from[0] - dx);
      gtk_adjustment_set_value (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_VERTICAL),
                                self->pan_from[1] - dy);
      return;
    }
  if (begins && self->pressed.kind == KP_PICK_VERTEX)
    {
      self->drag.from = self->pressed.index;
      self->drag.search = start_search (self, self->drag.from);
      if (self->drag.search != NULL)
        aim (self, -1);
    }
  if (self->drag.search != NULL && gtk_gesture_drag_get_start_point (gesture, &x, &y))
    drag_session (self, x + dx, y + dy);
}

static void
on_drag_end (KpGraphCanvas *self, double dx, double dy, GtkGestureSingle *gesture)
{
  if (self->drag.search != NULL && self->drag.onto >= 0)
    {
      self->hovered = (KpPick){ KP_PICK_NONE };
      book (self, g_steal_pointer (&self->drag.search), self->drag.onto);
      kp_graph_canvas_explain (self);
    }
  else if (!self->moved && self->document != NULL
           && gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_PRIMARY)
    select_pick (self, self->pressed);
  kp_graph_canvas_cancel_drag (self);
}

/* Unfolds a vertex, or books an edge. */
static void
activate (KpGraphCanvas *self, KpPick pick)
{
  const KpLink *link = pick.kind == KP_PICK_LINK ? &self->diagram->links[pick.index] : NULL;
  KpSearch *search = link != NULL ? start_search (self, link->session) : NULL;

  if (search != NULL)
    book (self, search, link->slot);
  else if (pick.kind == KP_PICK_VERTEX && self->diagram->vertices[pick.index].n_members > 1)
    g_signal_emit_by_name (self, "unfold", pick.index);
}

static void
on_released (KpGraphCanvas *self, int n_presses, double x, double y)
{
  KpPick pick = pick_at (self, x, y);

  if (n_presses == 2 && pick.kind == KP_PICK_VERTEX)
    activate (self, pick);
}

static gboolean
on_scroll (KpGraphCanvas *self, double dx, double dy, GtkEventController *controller)
{
  if ((gtk_event_controller_get_current_event_state (controller) & GDK_CONTROL_MASK) == 0)
    return FALSE;
  kp_graph_canvas_zoom_at (self, self->zoom * pow (WHEEL_ZOOM, -CLAMP (dy, -1, 1)), self->pointer_x,
                           self->pointer_y);
  return TRUE;
}

static gboolean
on_key (KpGraphCanvas *self, guint key, guint code, GdkModifierType modifiers)
{
  int across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

  if (self->document == NULL || (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
    return FALSE;
  if (self->drag.search != NULL)
    {
      if (key == GDK_KEY_Escape)
        kp_graph_canvas_cancel_drag (self);
      return TRUE;
    }
  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    {
      activate (self, self->selected);
      return TRUE;
    }
  if (across == 0 && down == 0 && key != GDK_KEY_Escape)
    return FALSE;

  self->hovered = (KpPick){ KP_PICK_NONE };
  select_pick (self, key == GDK_KEY_Escape ? self->hovered
                                           : kp_diagram_step (self->diagram, self->selected,
                                                              self->origin, across, down));
  kp_graph_canvas_scroll_to (self, self->selected);
  return TRUE;
}

void
kp_graph_canvas_add_input (KpGraphCanvas *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *wheel =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  GtkGesture *drag = gtk_gesture_drag_new (), *click = gtk_gesture_click_new ();
  gpointer controllers[] = { motion, keys, wheel, click, drag };

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  g_signal_connect_swapped (wheel, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (kp_graph_canvas_cancel_drag), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    gtk_widget_add_controller (GTK_WIDGET (self), controllers[i]);
}
