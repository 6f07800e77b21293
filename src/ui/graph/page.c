/* The graph page. Whatever it shows is surveyed in a thread, one survey at a time, and the last
 * picture stays until the next is ready. */

#include "config.h"

#include "ui/graph/page.h"

#include <glib/gi18n.h>

#include "draw/graph/paint.h"
#include "draw/graph/words.h"
#include "files/plan-file.h"
#include "model/copier.h"
#include "ui/access/look.h"
#include "ui/graph/chooser.h"
#include "ui/graph/comparison.h"
#include "ui/graph/notes.h"
#include "ui/graph/player.h"
#include "ui/graph/survey.h"

#define EXAMPLE_RESOURCE "/org/kurplan/Kurplan/samples/paper-example.kurplan"
#define ZOOM_STEP 1.25

#define KP_TYPE_GRAPH_PAGE (kp_graph_page_get_type ())
G_DECLARE_FINAL_TYPE (KpGraphPage, kp_graph_page, KP, GRAPH_PAGE, AdwBin)

struct _KpGraphPage
{
  AdwBin parent_instance;
  GtkToggleButton *step_mode, *compare_mode, *example, *fold;
  GtkStack *stack;
  KpPartChooser *chooser;
  KpGraphCanvas *canvas;
  KpStepPlayer *player;
  GtkDrawingArea *legend;
  GtkSpinner *spinner;
  GtkBox *notes;
  GtkGrid *counts;
  GtkLabel *hidden;
  GtkWidget *session_buttons, *bottleneck_button;

  KpDocument *document;
  GCancellable *closing, *counting;
  KpPlan *copy; /* of the plan as it is; NULL after an edit */
  guint copying;
  KpSurvey *shown;
  KpDiagram *diagram; /* of @shown, unless that has a stepper */
  GHashTable *opened;
  KpGraphCounts whole;
  gboolean has_whole;
  gboolean surveying, outdated; /* a survey is under way, and another is wanted after it */
  gboolean new_part;            /* the next picture is not merely a later state of this one */
  gboolean seeks_selection;     /* it was made elsewhere, and the part should go to it */
};

G_DEFINE_FINAL_TYPE (KpGraphPage, kp_graph_page, ADW_TYPE_BIN)

static void survey (KpGraphPage *self);

static gboolean
is_stepping (KpGraphPage *self)
{
  return gtk_toggle_button_get_active (self->step_mode);
}

static gboolean
shows_example (KpGraphPage *self)
{
  return is_stepping (self) && gtk_toggle_button_get_active (self->example);
}

static KpDiagram *
get_diagram (KpGraphPage *self)
{
  return self->shown != NULL && self->shown->stepper != NULL ? self->shown->stepper->diagram
                                                             : self->diagram;
}

static void
fill_counts (KpGraphPage *self, int column, const KpGraphCounts *counts)
{
  KpGraphCounts known = counts != NULL ? *counts : (KpGraphCounts){ 0 };
  gint64 numbers[] = { known.slots, known.sessions, known.edges, known.matched };

  for (int row = 0; row < (int) G_N_ELEMENTS (numbers); row++)
    {
      g_autofree char *text = g_strdup_printf ("%'lld", (long long) numbers[row]);

      gtk_label_set_label (GTK_LABEL (gtk_grid_get_child_at (self->counts, column, row + 1)),
                           counts != NULL ? text : "–");
    }
}

static void
update_counts (KpGraphPage *self)
{
  KpDiagram *diagram = get_diagram (self);
  KpGraphCounts part = diagram != NULL ? kp_excerpt_count (diagram->excerpt) : (KpGraphCounts){ 0 };

  fill_counts (self, 1, diagram != NULL ? &part : NULL);
  fill_counts (self, 2, self->has_whole && !shows_example (self) ? &self->whole : NULL);
}

static void
update_buttons (KpGraphPage *self)
{
  KpPrescription *prescription = kp_graph_get_selected_prescription (self->document);

  gtk_widget_set_visible (self->session_buttons, prescription != NULL
                                                     && prescription->patient != NULL
                                                     && !is_stepping (self));
  gtk_widget_set_visible (self->bottleneck_button,
                          prescription != NULL
                              && kp_progress_of (prescription).placed < prescription->sessions);
}

static void
on_marks_changed (KpGraphPage *self)
{
  kp_notes_fill (self->notes, kp_graph_canvas_get_marks (self->canvas));
  if (is_stepping (self))
    update_counts (self);
}

/* An unplaced session of a plan that has been scheduled raises the question why. */
static void
go_to_selection (KpGraphPage *self)
{
  KpPrescription *prescription = kp_document_get_selected (self->document, KP_TYPE_PRESCRIPTION);

  kp_part_chooser_follow_selection (
      self->chooser, prescription != NULL
                         && kp_progress_of (prescription).placed < prescription->sessions
                         && kp_document_get_plan (self->document)->appointments->len > 0);
}

static void
show_diagram (KpGraphPage *self)
{
  gboolean unfolded = !gtk_toggle_button_get_active (self->fold);
  g_autoptr (KpDiagram) old = g_steal_pointer (&self->diagram);
  KpStepper *stepper = self->shown->stepper;
  g_autofree char *hidden = NULL;

  if (self->shown->kind == KP_SURVEY_EXCERPT && self->shown->excerpt != NULL)
    self->diagram =
        kp_diagram_new (self->shown->excerpt, &(KpFolding){ unfolded, unfolded, self->opened });
  kp_graph_canvas_show (self->canvas, get_diagram (self), stepper == NULL ? self->document : NULL);
  if (self->new_part)
    kp_graph_canvas_reset_view (self->canvas);
  self->new_part = FALSE;
  kp_step_player_start (self->player, stepper, self->canvas);
  if (self->shown->error != NULL)
    kp_notes_fill (self->notes, &(KpMarks){ .title = _ ("Nothing to show"),
                                            .text = self->shown->error->message });

  hidden = self->diagram != NULL ? kp_diagram_describe_hidden (self->diagram) : g_strdup ("");
  gtk_label_set_label (self->hidden, hidden);
  gtk_widget_set_visible (GTK_WIDGET (self->hidden), hidden[0] != '\0');
  update_counts (self);
  update_buttons (self);
  if (!kp_graph_canvas_follow_selection (self->canvas) && self->seeks_selection)
    go_to_selection (self);
  self->seeks_selection = FALSE;
}

static void
on_counted (KpSurvey *result, gpointer data)
{
  KpGraphPage *self = data;

  self->whole = result->counts;
  self->has_whole = result->error == NULL;
  update_counts (self);
  kp_survey_discard (result);
}

static void
on_surveyed (KpSurvey *result, gpointer data)
{
  KpGraphPage *self = data;
  KpSurvey *old = self->shown;

  self->surveying = FALSE;
  if (self->outdated)
    {
      kp_survey_discard (result);
      survey (self);
      return;
    }
  gtk_spinner_stop (self->spinner);
  if (result->plan == self->copy)
    kp_part_chooser_set_part (self->chooser, &result->part);
  if (result->plan == self->copy && self->counting == NULL)
    {
      self->counting = g_cancellable_new ();
      kp_survey_start (KP_SURVEY_COUNTS, self->copy, NULL, self->counting, on_counted, self);
    }
  self->shown = result;
  show_diagram (self);
  g_clear_pointer (&old, kp_survey_discard);
}

static void
on_copied (KpPlan *copy, gpointer data)
{
  KpGraphPage *self = data;

  self->copy = copy;
  self->copying = 0;
  self->surveying = FALSE;
  survey (self);
}

static void
survey (KpGraphPage *self)
{
  KpSurveyKind kind = is_stepping (self) ? KP_SURVEY_STEPS : KP_SURVEY_EXCERPT;
  g_autoptr (KpPlan) example = NULL;

  self->outdated = self->surveying;
  if (self->surveying)
    return;
  self->surveying = TRUE;
  gtk_spinner_start (self->spinner);
  if (shows_example (self))
    example = kp_plan_from_resource (EXAMPLE_RESOURCE, NULL);
  else if (self->copy == NULL)
    {
      self->copying =
          kp_plan_copy_when_idle (kp_document_get_plan (self->document), on_copied, self);
      return;
    }
  kp_survey_start (kind, example != NULL ? example : self->copy,
                   example != NULL ? &KP_GRAPH_WHOLE : kp_part_chooser_get_part (self->chooser),
                   self->closing, on_surveyed, self);
}

static void
forget_copy (KpGraphPage *self)
{
  g_cancellable_cancel (self->counting);
  g_clear_object (&self->counting);
  g_clear_object (&self->copy);
  self->has_whole = FALSE;
}

static void
refresh (GtkWidget *widget)
{
  KpGraphPage *self = KP_GRAPH_PAGE (widget);

  forget_copy (self);
  if (!shows_example (self))
    survey (self);
}

static void
on_part_changed (KpGraphPage *self)
{
  self->new_part = TRUE;
  g_hash_table_remove_all (self->opened);
  survey (self);
}

static void
on_mode_changed (KpGraphPage *self, GtkToggleButton *button)
{
  gboolean comparing = gtk_toggle_button_get_active (self->compare_mode);

  if (self->document == NULL || (button != self->example && !gtk_toggle_button_get_active (button)))
    return;
  if (comparing && gtk_stack_get_child_by_name (self->stack, "comparison") == NULL)
    gtk_stack_add_named (self->stack, kp_comparison_new (self->document), "comparison");
  gtk_stack_set_visible_child_name (self->stack, comparing ? "comparison" : "diagram");
  gtk_widget_set_sensitive (GTK_WIDGET (self->chooser), !shows_example (self));
  if (comparing)
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  self->new_part = TRUE;
  survey (self);
}

static void
on_fold_toggled (KpGraphPage *self)
{
  g_hash_table_remove_all (self->opened);
  if (self->diagram != NULL)
    show_diagram (self);
}

static void
on_unfold (KpGraphPage *self, int vertex)
{
  kp_diagram_open (self->diagram, vertex, self->opened);
  show_diagram (self);
}

static void
on_selection_changed (KpGraphPage *self)
{
  self->seeks_selection = !gtk_widget_get_mapped (GTK_WIDGET (self));
  if (self->seeks_selection)
    return;
  update_buttons (self);
  kp_graph_canvas_follow_selection (self->canvas);
}

static void
seek_selection (KpGraphPage *self)
{
  self->seeks_selection = TRUE;
  survey (self);
}

static void
on_map (KpGraphPage *self)
{
  double unit = kp_widget_get_painter (GTK_WIDGET (self->legend))->unit;

  gtk_drawing_area_set_content_height (self->legend, (int) (KP_LEGEND_HEIGHT * unit));
  if (self->seeks_selection && self->shown != NULL && !is_stepping (self))
    seek_selection (self);
}

static void
on_follow (KpGraphPage *self, GtkWidget *button)
{
  kp_part_chooser_follow_selection (self->chooser, button == self->bottleneck_button);
}

static gboolean
on_key (KpGraphPage *self, guint key, guint code, GdkModifierType modifiers)
{
  return (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) == 0
         && kp_step_player_press_key (self->player, key);
}

static void
on_zoom (GtkWidget *widget, const char *action, GVariant *parameter)
{
  KpGraphCanvas *canvas = KP_GRAPH_PAGE (widget)->canvas;
  int direction = g_variant_get_int32 (parameter);

  if (direction == 0)
    kp_graph_canvas_fit (canvas);
  else
    kp_graph_canvas_zoom (canvas, direction > 0 ? ZOOM_STEP : 1 / ZOOM_STEP);
}

static void
draw_legend (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  KpPainter *painter = kp_widget_get_painter (GTK_WIDGET (area));

  kp_color_set_source (cr, painter->palette.background);
  cairo_paint (cr);
  kp_painter_begin (painter, cr);
  kp_diagram_paint_legend (painter, (KpBox){ 0, 0, width, height });
}

static void
kp_graph_page_dispose (GObject *object)
{
  KpGraphPage *self = KP_GRAPH_PAGE (object);

  g_cancellable_cancel (self->closing);
  g_clear_handle_id (&self->copying, g_source_remove);
  forget_copy (self);
  g_clear_object (&self->closing);
  g_clear_object (&self->document);
  if (self->shown != NULL)
    {
      kp_step_player_start (self->player, NULL, NULL);
      kp_graph_canvas_show (self->canvas, NULL, NULL);
    }
  g_clear_pointer (&self->diagram, kp_diagram_free);
  g_clear_pointer (&self->shown, kp_survey_discard);
  g_clear_pointer (&self->opened, g_hash_table_unref);
  G_OBJECT_CLASS (kp_graph_page_parent_class)->dispose (object);
}

static void
kp_graph_page_class_init (KpGraphPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = kp_graph_page_dispose;
  g_type_ensure (KP_TYPE_GRAPH_CANVAS);
  g_type_ensure (KP_TYPE_PART_CHOOSER);
  g_type_ensure (KP_TYPE_STEP_PLAYER);
  gtk_widget_class_install_action (widget_class, "graph.zoom", "i", on_zoom);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/kurplan/Kurplan/graph/page.ui");
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, step_mode);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, compare_mode);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, example);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, fold);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, stack);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, chooser);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, canvas);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, player);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, legend);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, spinner);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, notes);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, counts);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, hidden);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, session_buttons);
  gtk_widget_class_bind_template_child (widget_class, KpGraphPage, bottleneck_button);
  gtk_widget_class_bind_template_callback (widget_class, on_marks_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_part_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_mode_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_fold_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_unfold);
  gtk_widget_class_bind_template_callback (widget_class, on_map);
  gtk_widget_class_bind_template_callback (widget_class, on_follow);
  gtk_widget_class_bind_template_callback (widget_class, on_key);
}

static void
kp_graph_page_init (KpGraphPage *self)
{
  self->closing = g_cancellable_new ();
  self->opened = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->new_part = self->seeks_selection = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->legend, draw_legend, NULL, NULL);
  for (int row = 1; gtk_grid_get_child_at (self->counts, 0, row) != NULL; row++)
    for (int column = 1; column <= 2; column++)
      gtk_grid_attach (self->counts, g_object_new (GTK_TYPE_LABEL, "xalign", 1.0, NULL), column,
                       row, 1, 1);
}

GtkWidget *
kp_graph_page_new (KpDocument *document)
{
  KpGraphPage *self = g_object_new (KP_TYPE_GRAPH_PAGE, NULL);

  self->document = g_object_ref (document);
  kp_part_chooser_set_document (self->chooser, document);
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (on_selection_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "reveal::graph", G_CALLBACK (seek_selection), self,
                           G_CONNECT_SWAPPED);
  kp_document_watch (document, GTK_WIDGET (self), refresh);
  return GTK_WIDGET (self);
}
