#include "config.h"

#include "ui/schedule/panel.h"

#include <glib/gi18n.h>

#include "model/check.h"
#include "ui/access/tab-stop.h"
#include "ui/schedule/panel-causes.h"
#include "ui/schedule/panel-row.h"

struct _KpSchedulePanel
{
  AdwBin parent_instance;
  GtkStackPage *unplaced_page, *conflicts_page;
  GtkStack *unplaced_stack, *conflicts_stack;
  GtkListView *unplaced_list, *conflicts_list;
  GtkWidget *busy;

  KpCauses *causes;
  KpDocument *document;
  KpChartView *view; /* not referenced: the page owns both */
};

G_DEFINE_FINAL_TYPE (KpSchedulePanel, kp_schedule_panel, ADW_TYPE_BIN)

static void
show_count (GtkStackPage *page, GtkStack *stack, char *title, int count)
{
  gtk_stack_page_set_title (page, title);
  gtk_stack_set_visible_child_name (stack, count > 0 ? "list" : "none");
  g_free (title);
}

static void
refresh (GtkWidget *widget)
{
  KpSchedulePanel *self = KP_SCHEDULE_PANEL (widget);
  KpPlan *plan = kp_document_get_plan (self->document);
  int n_conflicts = (int) g_list_model_get_n_items (kp_document_get_conflicts (self->document));
  int n_missing = plan->requested - kp_progress_of (plan).placed;

  show_count (self->unplaced_page, self->unplaced_stack,
              /* Translators: a tab, with the number of sessions that have no appointment. */
              g_strdup_printf (_ ("Unplaced (%d)"), n_missing), n_missing);
  show_count (self->conflicts_page, self->conflicts_stack,
              /* Translators: a tab, with the number of broken rules. */
              g_strdup_printf (_ ("Conflicts (%d)"), n_conflicts), n_conflicts);
  gtk_stack_page_set_needs_attention (self->conflicts_page, n_conflicts > 0);
}

static void
on_activate (KpSchedulePanel *self, guint position, GtkListView *list)
{
  g_autoptr (GObject) item =
      g_list_model_get_item (G_LIST_MODEL (gtk_list_view_get_model (list)), position);

  if (list == self->conflicts_list)
    kp_document_reveal (self->document, "schedule", KP_VIOLATION (item)->appointment);
  else
    kp_causes_activate (self->causes, KP_CAUSE_LINE (item));
}

static void
on_setup (KpSchedulePanel *self, GtkListItem *item, GtkListItemFactory *factory)
{
  GtkWidget *row = kp_panel_row_new (self->document, self->view, self->causes);

  g_object_bind_property (item, "item", row, "item", G_BINDING_SYNC_CREATE);
  gtk_list_item_set_child (item, row);
}

static void
set_model (GtkListView *list, gpointer model)
{
  g_autoptr (GtkNoSelection) selection = gtk_no_selection_new (g_object_ref (model));

  gtk_list_view_set_model (list, GTK_SELECTION_MODEL (selection));
}

void
kp_schedule_panel_bind (KpSchedulePanel *self, KpDocument *document, KpChartView *view)
{
  self->document = g_object_ref (document);
  self->view = view;
  self->causes = kp_causes_new (document, GTK_WIDGET (self));
  g_object_bind_property (self->causes, "busy", self->busy, "reveal-child", G_BINDING_SYNC_CREATE);
  set_model (self->unplaced_list, kp_causes_get_lines (self->causes));
  set_model (self->conflicts_list, kp_document_get_conflicts (document));
  kp_document_watch (document, GTK_WIDGET (self), refresh);
}

static void
kp_schedule_panel_finalize (GObject *object)
{
  KpSchedulePanel *self = KP_SCHEDULE_PANEL (object);

  g_clear_object (&self->causes);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (kp_schedule_panel_parent_class)->finalize (object);
}

static void
kp_schedule_panel_class_init (KpSchedulePanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = kp_schedule_panel_finalize;
  g_type_ensure (KP_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/schedule/panel.ui");
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePanel, unplaced_page);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePanel, conflicts_page);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePanel, unplaced_stack);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePanel, conflicts_stack);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePanel, unplaced_list);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePanel, conflicts_list);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePanel, busy);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
}

static void
kp_schedule_panel_init (KpSchedulePanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
