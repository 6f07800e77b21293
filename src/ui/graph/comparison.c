#include "config.h"

#include "ui/graph/comparison.h"

#include <glib/gi18n.h>

#include "draw/graph/plot.h"
#include "solver/solve.h"
#include "ui/access/look.h"

#define N_METHODS 4
#define DOT_SIZE 12

static const struct
{
  KpAlgorithm algorithm;
  const char *name, *summary;
} methods[N_METHODS] = {
  { KP_ALGORITHM_AUTO, N_ ("Automatic"), N_ ("What the Plan button uses") },
  { KP_ALGORITHM_EXACT, N_ ("Exact"), N_ ("The paper’s search with backtracking and bounds") },
  { KP_ALGORITHM_PAPER, N_ ("The Paper’s Algorithm"),
    N_ ("Looks ahead, and never takes an edge back") },
  { KP_ALGORITHM_EXHAUSTIVE, N_ ("Exhaustive Search"), N_ ("Tries every matching") },
};

/* The columns of the grid in comparison.ui. */
enum
{
  COLUMN_DOT,
  COLUMN_NAME,
  COLUMN_SCORE,
  COLUMN_BOUND,
  COLUMN_TIME,
  COLUMN_STATE,
  COLUMN_USE,
};

#define KP_TYPE_COMPARISON (kp_comparison_get_type ())
G_DECLARE_FINAL_TYPE (KpComparison, kp_comparison, KP, COMPARISON, AdwBin)

typedef struct
{
  KpComparison *owner; /* NULL once abandoned */
  KpPlan *plan;
  GCancellable *stop;
  int method;
} Run;

struct _KpComparison
{
  AdwBin parent_instance;
  GtkGrid *grid;
  GtkDrawingArea *plot;
  GtkSpinButton *limit;
  GtkButton *start;
  GtkLabel *remark;

  KpDocument *document;
  Run *run;
  KpPlotSeries series[N_METHODS];
  KpSolution *solutions[N_METHODS];
};

G_DEFINE_FINAL_TYPE (KpComparison, kp_comparison, ADW_TYPE_BIN)

static void run_method (KpComparison *self, int method);

static GtkWidget *
get_cell (KpComparison *self, int method, int column)
{
  return gtk_grid_get_child_at (self->grid, column, method + 1);
}

static void
set_cell (KpComparison *self, int method, int column, const char *text)
{
  gtk_label_set_label (GTK_LABEL (get_cell (self, method, column)), text);
}

static void
show_report (KpComparison *self, int method, const KpSolveReport *report)
{
  KpPlotPoint point = { report->seconds, report->score };
  g_autofree char *score = g_strdup_printf ("%'lld", (long long) report->score);
  g_autofree char *bound = g_strdup_printf ("%'lld", (long long) report->bound);
  g_autofree char *seconds =
      g_strdup_printf ("%.*f", report->seconds < 0.01 ? 4 : 2, report->seconds);

  set_cell (self, method, COLUMN_SCORE, score);
  set_cell (self, method, COLUMN_BOUND, bound);
  set_cell (self, method, COLUMN_TIME, seconds);
  g_array_append_val (self->series[method].points, point);
  self->series[method].bound = report->bound;
  gtk_widget_queue_draw (GTK_WIDGET (self->plot));
}

static void
set_run (KpComparison *self, Run *run)
{
  self->run = run;
  gtk_button_set_label (self->start, run != NULL ? _ ("Stop") : _ ("Run All Four"));
  gtk_widget_set_sensitive (GTK_WIDGET (self->limit), run == NULL);
}

static void
on_progress (const KpSolveReport *so_far, gpointer data)
{
  Run *run = data;

  if (run->owner != NULL && so_far->score > 0)
    show_report (run->owner, run->method, so_far);
}

static void
on_solved (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Run *run = data;
  g_autoptr (GCancellable) stop = run->stop;
  g_autoptr (KpPlan) plan = run->plan;
  g_autoptr (GError) error = NULL;
  g_autoptr (KpSolution) solution = kp_solve_finish (plan, result, &error);
  KpComparison *self = run->owner;

  if (self != NULL && solution != NULL)
    {
      const KpSolveReport *report = kp_solution_get_report (solution);

      show_report (self, run->method, report);
      set_cell (self, run->method, COLUMN_STATE,
                report->optimal ? _ ("Proven best") : _ ("Not proven"));
      gtk_widget_set_sensitive (get_cell (self, run->method, COLUMN_USE), TRUE);
      self->solutions[run->method] = g_steal_pointer (&solution);
    }
  else if (self != NULL)
    {
      set_cell (self, run->method, COLUMN_STATE, _ ("Failed"));
      gtk_label_set_label (self->remark, error->message);
    }

  if (self != NULL && run->method + 1 < N_METHODS && !g_cancellable_is_cancelled (stop))
    run_method (self, run->method + 1);
  else if (self != NULL)
    set_run (self, NULL);
  g_application_release (g_application_get_default ());
}

static void
run_method (KpComparison *self, int method)
{
  KpSolveOptions options = {
    .algorithm = methods[method].algorithm,
    .existing = KP_EXISTING_DROP,
    .time_limit = gtk_spin_button_get_value (self->limit),
    .no_polish = TRUE,
  };
  Run *run = g_new (Run, 1);

  *run = (Run){ self, g_object_ref (kp_document_get_plan (self->document)), g_cancellable_new (),
                method };
  set_run (self, run);
  set_cell (self, method, COLUMN_STATE, _ ("Running…"));
  /* The program must not end under the solver's threads. */
  g_application_hold (g_application_get_default ());
  kp_solve_async (run->plan, &options, run->stop, on_progress, run, on_solved, run);
}

static void
drop_results (KpComparison *self)
{
  if (self->run != NULL)
    {
      g_cancellable_cancel (self->run->stop);
      g_steal_pointer (&self->run)->owner = NULL;
    }
  for (int i = 0; i < N_METHODS; i++)
    g_clear_pointer (&self->solutions[i], kp_solution_free);
}

static void
on_start (KpComparison *self)
{
  if (self->run != NULL)
    {
      g_cancellable_cancel (self->run->stop);
      return;
    }
  drop_results (self);
  for (int i = 0; i < N_METHODS; i++)
    {
      for (int column = COLUMN_SCORE; column <= COLUMN_STATE; column++)
        set_cell (self, i, column, "–");
      gtk_widget_set_sensitive (get_cell (self, i, COLUMN_USE), FALSE);
      g_array_set_size (self->series[i].points, 0);
      self->series[i].bound = 0;
    }
  gtk_label_set_label (self->remark, "");
  gtk_widget_queue_draw (GTK_WIDGET (self->plot));
  gtk_spin_button_update (self->limit);
  run_method (self, 0);
}

static void
on_plan_changed (KpComparison *self)
{
  if (self->run == NULL && self->series[0].points->len == 0)
    return;
  if (self->run != NULL)
    set_cell (self, self->run->method, COLUMN_STATE, _ ("Stopped"));
  drop_results (self);
  set_run (self, NULL);
  for (int i = 0; i < N_METHODS; i++)
    gtk_widget_set_sensitive (get_cell (self, i, COLUMN_USE), FALSE);
  gtk_label_set_label (self->remark, _ ("The plan has changed since. Run again to use a result."));
}

static void
on_use (KpComparison *self, GtkWidget *button)
{
  KpPlan *plan = kp_document_get_plan (self->document);
  guint64 revision = kp_plan_get_revision (plan);
  g_autoptr (GError) error = NULL;
  int row;

  gtk_grid_query_child (self->grid, button, NULL, &row, NULL, NULL);
  /* The results are dropped when the step ends, so it is held open until this one is applied. */
  kp_plan_begin (plan, _ ("Planning"));
  if (!kp_plan_finish (plan, kp_solution_apply (self->solutions[row - 1], plan, &error)))
    kp_document_toast (self->document, error->message);
  else if (kp_plan_get_revision (plan) == revision)
    kp_document_toast (self->document, _ ("The plan has this schedule already"));
  else
    kp_document_toast_undo (self->document, _ ("The schedule was taken into the plan"));
}

static void
draw_plot (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  KpPainter *painter = kp_widget_get_painter (GTK_WIDGET (area));

  kp_painter_begin (painter, cr);
  kp_plot_paint (KP_COMPARISON (data)->series, N_METHODS, painter, (KpBox){ 0, 0, width, height });
}

static void
draw_dot (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer method)
{
  kp_color_set_source (cr, kp_plot_get_color (GPOINTER_TO_INT (method)));
  cairo_arc (cr, width / 2.0, height / 2.0, DOT_SIZE / 2.0, 0, 2 * G_PI);
  cairo_fill (cr);
}

static void
add_row (KpComparison *self, int method)
{
  GtkWidget *dot = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", DOT_SIZE,
                                 "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  GtkWidget *name = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                                  "max-width-chars", 1, NULL);
  GtkWidget *use = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Use"), "sensitive", FALSE, "valign",
                                 GTK_ALIGN_CENTER, NULL);
  g_autofree char *markup =
      g_markup_printf_escaped ("<b>%s</b>\n<span size='small' alpha='70%%'>%s</span>",
                               _ (methods[method].name), _ (methods[method].summary));
  /* Translators: %s is the name of an algorithm. */
  g_autofree char *use_name =
      g_strdup_printf (_ ("Use the Result of %s"), _ (methods[method].name));

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (dot), draw_dot, GINT_TO_POINTER (method), NULL);
  gtk_label_set_markup (GTK_LABEL (name), markup);
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (use), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (use), GTK_ACCESSIBLE_PROPERTY_LABEL, use_name,
                                  -1);
  g_signal_connect_swapped (use, "clicked", G_CALLBACK (on_use), self);

  gtk_grid_attach (self->grid, dot, COLUMN_DOT, method + 1, 1, 1);
  gtk_grid_attach (self->grid, name, COLUMN_NAME, method + 1, 1, 1);
  for (int column = COLUMN_SCORE; column <= COLUMN_STATE; column++)
    {
      GtkWidget *cell = g_object_new (GTK_TYPE_LABEL, "label", "–", "xalign", 1.0, "width-chars",
                                      column == COLUMN_STATE ? 12 : 7, NULL);

      gtk_widget_add_css_class (cell, "numeric");
      gtk_grid_attach (self->grid, cell, column, method + 1, 1, 1);
    }
  gtk_grid_attach (self->grid, use, COLUMN_USE, method + 1, 1, 1);
}

static void
kp_comparison_dispose (GObject *object)
{
  KpComparison *self = KP_COMPARISON (object);

  drop_results (self);
  for (int i = 0; i < N_METHODS; i++)
    g_clear_pointer (&self->series[i].points, g_array_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (kp_comparison_parent_class)->dispose (object);
}

static void
kp_comparison_class_init (KpComparisonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = kp_comparison_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/graph/comparison.ui");
  gtk_widget_class_bind_template_child (widget_class, KpComparison, grid);
  gtk_widget_class_bind_template_child (widget_class, KpComparison, plot);
  gtk_widget_class_bind_template_child (widget_class, KpComparison, limit);
  gtk_widget_class_bind_template_child (widget_class, KpComparison, start);
  gtk_widget_class_bind_template_child (widget_class, KpComparison, remark);
  gtk_widget_class_bind_template_callback (widget_class, on_start);
}

static void
kp_comparison_init (KpComparison *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->plot, draw_plot, self, NULL);
  for (int i = 0; i < N_METHODS; i++)
    {
      self->series[i].points = g_array_new (FALSE, FALSE, sizeof (KpPlotPoint));
      add_row (self, i);
    }
}

GtkWidget *
kp_comparison_new (KpDocument *document)
{
  KpComparison *self = g_object_new (KP_TYPE_COMPARISON, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (kp_document_get_plan (document), "changed", G_CALLBACK (on_plan_changed),
                           self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
