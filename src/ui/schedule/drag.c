/* A drag on the chart from its start to its drop, with the question that the drop may raise. */

#include "config.h"

#include "ui/schedule/view-private.h"

#include <glib/gi18n.h>

#define EDGE_ZONE 28      /* pixels from an edge in which the chart scrolls */
#define SCROLL_SPEED 600. /* pixels a second, at the very edge */
#define QUESTION_WIDTH 36 /* characters */
#define QUESTION_SPACING 6

typedef enum
{
  ANSWER_CANCEL = -1,
  ANSWER_KEEP, /* these two are for a move; an adjustment's answer is its KpChangeScope */
  ANSWER_MAKE_ROOM,
} Answer;

gboolean
kp_chart_view_is_dragging (KpChartView *self)
{
  return self->scene.move != NULL || self->scene.adjust != NULL;
}

static gboolean
is_over_drop_zone (KpChartView *self)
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
  if (is_over_drop_zone (self))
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

static void
stop_following (KpChartView *self)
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
          kp_document_toast (self->document, _ ("An appointment that was attended stays as it is"));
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
  stop_following (self);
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

/* An edit ends the drag, so what is needed of it is taken first. */
static KpSearch *
take_search (KpChartView *self)
{
  const KpSearch *own = self->scene.move->search;
  KpSearch *search =
      kp_search_new (own->prescription, (KpAppointment **) own->members->pdata, own->members->len);

  kp_chart_view_cancel_drag (self);
  return search;
}

static void
commit_move (KpChartView *self, Answer answer)
{
  KpPlacement placement = self->scene.move->at;
  g_autoptr (KpSearch) search = take_search (self);
  g_autoptr (GError) error = NULL;

  if (!kp_search_book (search, &placement, &error))
    {
      kp_document_toast (self->document, error->message);
      return;
    }
  kp_document_select_many (self->document, search->members->pdata, search->members->len);
  if (answer == ANSWER_MAKE_ROOM)
    kp_chart_view_repair (self, TRUE);
}

static void
commit_change (KpChartView *self, KpChangeScope scope)
{
  KpChange change = self->scene.adjust->change;
  g_autoptr (GError) error = NULL;

  kp_chart_view_cancel_drag (self);
  if (kp_change_apply (&change, scope, &error))
    kp_chart_view_repair (self, FALSE);
  else
    kp_document_toast (self->document, error->message);
}

static void
on_answer (KpChartView *self, GObject *button)
{
  int answer = GPOINTER_TO_INT (g_object_get_data (button, "answer"));

  if (answer == ANSWER_CANCEL || !self->scene.asking)
    kp_chart_view_cancel_drag (self);
  else if (self->scene.move != NULL)
    commit_move (self, answer);
  else
    commit_change (self, answer);
}

static void
add_text (GtkBox *box, const char *text, const char *style)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                    "xalign", 0.0, "max-width-chars", QUESTION_WIDTH, NULL);

  gtk_widget_add_css_class (label, style);
  gtk_box_append (box, label);
}

static GtkWidget *
add_answer (KpChartView *self, GtkBox *box, const char *label, int answer, const char *style)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  if (style != NULL)
    gtk_widget_add_css_class (button, style);
  g_object_set_data (G_OBJECT (button), "answer", GINT_TO_POINTER (answer));
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_answer), self);
  gtk_box_append (box, button);
  return button;
}

/* These two return the button that is safe to press without reading, if there is one. */
static GtkWidget *
add_move_answers (KpChartView *self, GtkBox *box)
{
  GtkWidget *safe = NULL;

  if (self->scene.move->verdict.can_make_room
      && self->scene.move->at.start >= kp_document_get_cutoff (self->document))
    safe = add_answer (self, box, _ ("Make Room by Moving Others"), ANSWER_MAKE_ROOM,
                       "suggested-action");
  add_answer (self, box, _ ("Keep as a Conflict"), ANSWER_KEEP, NULL);
  return safe;
}

static GtkWidget *
add_change_answers (KpChartView *self, GtkBox *box, const GArray *choices)
{
  GtkWidget *safe = NULL;
  gboolean shortens = FALSE;

  for (guint i = 0; i < choices->len; i++)
    shortens |= g_array_index (choices, KpChoice, i).shortens;
  if (shortens)
    add_text (box, _ ("This shortens a time that is set for medical reasons. Shorten it?"),
              "warning");
  for (guint i = 0; i < choices->len; i++)
    {
      const KpChoice *choice = &g_array_index (choices, KpChoice, i);
      GtkWidget *button = add_answer (self, box, choice->label, (int) choice->scope,
                                      choice->shortens ? "destructive-action" : NULL);

      if (i == 0 && !choice->shortens)
        safe = button;
    }
  return safe;
}

/* @choices are those of an adjustment, or NULL for a move. */
static void
ask (KpChartView *self, const GArray *choices)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, QUESTION_SPACING));
  g_autofree char *heading = NULL;
  g_autofree char *text = NULL;
  GtkWidget *safe, *cancel;

  stop_following (self);
  self->scene.asking = TRUE;
  kp_scene_describe_drag (&self->scene, &heading, &text);
  gtk_widget_add_css_class (GTK_WIDGET (box), "drop-question");
  add_text (box, heading, "heading");
  add_text (box, text, "body");
  safe = choices != NULL ? add_change_answers (self, box, choices) : add_move_answers (self, box);
  cancel = add_answer (self, box, _ ("Cancel"), ANSWER_CANCEL, "flat");

  gtk_popover_set_child (GTK_POPOVER (self->question), GTK_WIDGET (box));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->question), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  heading, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
  kp_chart_view_point_popover (self, self->question,
                               kp_scene_get_drag_box (&self->scene, self->chart));
  gtk_widget_grab_focus (safe != NULL ? safe : cancel);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
drop_move (KpChartView *self, const KpMove *move)
{
  if (is_over_drop_zone (self))
    {
      g_autoptr (KpSearch) search = take_search (self);

      kp_chart_view_unschedule (self, search->members);
    }
  else if (move->row < 0 || kp_move_is_at_origin (move))
    kp_chart_view_cancel_drag (self);
  else if (move->verdict.title != NULL)
    ask (self, NULL);
  else
    commit_move (self, ANSWER_KEEP);
}

static void
drop_adjust (KpChartView *self, const KpAdjust *adjust)
{
  g_autoptr (GArray) choices = kp_change_list_choices (&adjust->change);

  if (kp_change_is_empty (&adjust->change))
    kp_chart_view_cancel_drag (self);
  else if (kp_choices_need_asking (choices))
    ask (self, choices);
  else
    commit_change (self, g_array_index (choices, KpChoice, 0).scope);
}

void
kp_chart_view_drop (KpChartView *self)
{
  if (self->scene.asking)
    return;
  if (self->scene.move != NULL)
    drop_move (self, self->scene.move);
  else if (self->scene.adjust != NULL)
    drop_adjust (self, self->scene.adjust);
}
