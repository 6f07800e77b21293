/* The end of a drag on the chart: the edit that it makes, and the question that it may raise. */

#include "config.h"

#include "ui/schedule/view-private.h"

#include <glib/gi18n.h>

#define QUESTION_WIDTH 36 /* characters */
#define QUESTION_SPACING 6

typedef enum
{
  ANSWER_CANCEL = -1,
  ANSWER_KEEP, /* these two are for a move; an adjustment's answer is its KpChangeScope */
  ANSWER_MAKE_ROOM,
} Answer;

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
    kp_document_repair (self->document, KP_SOLVE_JOIN_STEP);
}

static void
commit_change (KpChartView *self, KpChangeScope scope)
{
  KpChange change = self->scene.adjust->change;
  g_autoptr (GError) error = NULL;

  kp_chart_view_cancel_drag (self);
  if (kp_change_apply (&change, scope, &error))
    kp_chart_view_repair (self);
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

  kp_chart_view_stop_following (self);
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
  if (kp_chart_view_is_over_drop_zone (self))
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
