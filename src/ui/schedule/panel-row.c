#include "config.h"

#include "ui/schedule/panel-row.h"

#include <glib/gi18n.h>

#include "model/check.h"
#include "ui/schedule/free-times.h"

#define PROP_ITEM 1

struct _KpPanelRow
{
  GtkBox parent_instance;
  GtkDrawingArea *swatch;
  GtkLabel *title, *text;
  GtkWidget *find_button;

  KpDocument *document; /* these two outlive the row */
  KpChartView *view;
  GObject *item;
  KpColor color;
  gboolean dragging;
};

G_DEFINE_FINAL_TYPE (KpPanelRow, kp_panel_row, GTK_TYPE_BOX)

/* NULL if the row shows something else, or what has just left the plan. */
static KpPrescription *
get_prescription (KpPanelRow *self)
{
  return KP_IS_PRESCRIPTION (self->item) && KP_RECORD (self->item)->plan != NULL
             ? KP_PRESCRIPTION (self->item)
             : NULL;
}

static void
show (KpPanelRow *self, const KpProcedure *procedure, const char *title, const char *text)
{
  g_autofree char *label = g_strjoin ("\n", title, text, NULL);

  self->color = kp_color_for_procedure (procedure->color, procedure->record.index);
  gtk_widget_queue_draw (GTK_WIDGET (self->swatch));
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->text, text);
  if (gtk_widget_get_parent (GTK_WIDGET (self)) != NULL)
    gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_widget_get_parent (GTK_WIDGET (self))),
                                    GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

static void
show_prescription (KpPanelRow *self, const KpPrescription *prescription)
{
  KpProgress progress = kp_progress_of (prescription);
  g_autofree char *text = g_strdup_printf (
      /* Translators: a procedure, and how many of its prescribed sessions are unplaced. */
      ngettext ("%s · %d of %d session", "%s · %d of %d sessions", progress.requested),
      prescription->procedure->name, progress.requested - progress.placed, progress.requested);

  show (self, prescription->procedure, prescription->patient->name, text);
}

static void
refresh (GtkWidget *widget)
{
  KpPanelRow *self = KP_PANEL_ROW (widget);

  gtk_widget_set_visible (self->find_button, KP_IS_PRESCRIPTION (self->item));
  gtk_widget_set_cursor_from_name (widget, KP_IS_PRESCRIPTION (self->item) ? "grab" : NULL);
  if (get_prescription (self) != NULL)
    show_prescription (self, get_prescription (self));
  else if (KP_IS_VIOLATION (self->item))
    {
      const KpViolation *violation = KP_VIOLATION (self->item);
      g_autofree char *subject = kp_violation_describe_subject (violation);
      g_autofree char *sentence = kp_violation_describe (violation);

      show (self, violation->placement.prescription->procedure, subject, sentence);
    }
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  cairo_move_to (cr, width / 2.0, width / 2.0);
  cairo_line_to (cr, width / 2.0, height - width / 2.0);
  cairo_set_line_width (cr, width);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  kp_color_set_source (cr, KP_PANEL_ROW (data)->color);
  cairo_stroke (cr);
}

static void
on_find_clicked (KpPanelRow *self)
{
  if (get_prescription (self) != NULL)
    kp_free_times_present (GTK_WIDGET (self), self->document, get_prescription (self), NULL);
}

static void
on_drag_update (KpPanelRow *self, double across, double down, GtkGestureDrag *gesture)
{
  GtkWidget *widget = GTK_WIDGET (self);
  double x, y;

  if (!self->dragging)
    {
      if (get_prescription (self) == NULL
          || !gtk_drag_check_threshold (widget, 0, 0, (int) across, (int) down))
        return;
      self->dragging = TRUE;
      gtk_gesture_set_state (GTK_GESTURE (gesture), GTK_EVENT_SEQUENCE_CLAIMED);
      gtk_widget_set_cursor_from_name (widget, "grabbing");
      kp_chart_view_begin_session (self->view, get_prescription (self));
    }
  gtk_gesture_drag_get_start_point (gesture, &x, &y);
  if (gtk_widget_translate_coordinates (widget, GTK_WIDGET (self->view), x + across, y + down, &x,
                                        &y))
    kp_chart_view_drag_to (self->view, x, y);
}

static void
end_drag (KpPanelRow *self, void (*end) (KpChartView *view))
{
  if (!self->dragging)
    return;
  self->dragging = FALSE;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "grab");
  end (self->view);
}

static void
on_drag_end (KpPanelRow *self)
{
  end_drag (self, kp_chart_view_drop);
}

static void
on_drag_cancel (KpPanelRow *self)
{
  end_drag (self, kp_chart_view_cancel_drag);
}

static void
kp_panel_row_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (g_set_object (&KP_PANEL_ROW (object)->item, g_value_get_object (value)))
    refresh (GTK_WIDGET (object));
}

static void
kp_panel_row_dispose (GObject *object)
{
  g_clear_object (&KP_PANEL_ROW (object)->item);
  G_OBJECT_CLASS (kp_panel_row_parent_class)->dispose (object);
}

static void
kp_panel_row_class_init (KpPanelRowClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = kp_panel_row_set_property;
  object_class->dispose = kp_panel_row_dispose;
  g_object_class_install_property (object_class, PROP_ITEM,
                                   g_param_spec_object ("item", NULL, NULL, G_TYPE_OBJECT,
                                                        G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/schedule/panel-row.ui");
  gtk_widget_class_bind_template_child (widget_class, KpPanelRow, swatch);
  gtk_widget_class_bind_template_child (widget_class, KpPanelRow, title);
  gtk_widget_class_bind_template_child (widget_class, KpPanelRow, text);
  gtk_widget_class_bind_template_child (widget_class, KpPanelRow, find_button);
  gtk_widget_class_bind_template_callback (widget_class, on_find_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_update);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_end);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_cancel);
}

static void
kp_panel_row_init (KpPanelRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->swatch, draw_swatch, self, NULL);
}

GtkWidget *
kp_panel_row_new (KpDocument *document, KpChartView *view)
{
  KpPanelRow *self = g_object_new (KP_TYPE_PANEL_ROW, NULL);

  self->document = document;
  self->view = view;
  kp_document_watch (document, GTK_WIDGET (self), refresh);
  return GTK_WIDGET (self);
}
