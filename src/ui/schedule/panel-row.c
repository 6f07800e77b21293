#include "config.h"

#include "ui/schedule/panel-row.h"

#include <glib/gi18n.h>

#include "model/check.h"
#include "ui/editors/parts/layout.h"
#include "ui/schedule/free-times.h"

#define PROP_ITEM 1

struct _KpPanelRow
{
  GtkBox parent_instance;
  GtkDrawingArea *swatch;
  GtkLabel *title, *text, *count;
  GtkImage *arrow;
  GtkWidget *find_button, *apply_button, *expander;

  KpDocument *document; /* these three outlive the row */
  KpCauses *causes;
  KpChartView *view;
  GObject *item;
  KpColor color;
  gboolean dragging;
};

G_DEFINE_FINAL_TYPE (KpPanelRow, kp_panel_row, GTK_TYPE_BOX)

static gboolean
shows (KpPanelRow *self, KpLineKind kind)
{
  return KP_IS_CAUSE_LINE (self->item) && KP_CAUSE_LINE (self->item)->kind == kind;
}

/* NULL if the row shows something else, or sessions that have just been placed or removed. */
static KpPrescription *
get_prescription (KpPanelRow *self)
{
  KpPrescription *prescription =
      shows (self, KP_LINE_SESSIONS) ? KP_CAUSE_LINE (self->item)->prescription : NULL;

  return prescription != NULL && prescription->record.plan != NULL
                 && kp_progress_of (prescription).placed < prescription->sessions
             ? prescription
             : NULL;
}

/* @procedure may be NULL. */
static void
show (KpPanelRow *self, const KpProcedure *procedure, const char *title, const char *text)
{
  g_autofree char *label = g_strjoin ("\n", title, text, NULL);

  if (procedure != NULL)
    self->color = kp_color_for_procedure (procedure->color, procedure->record.index);
  gtk_widget_set_visible (GTK_WIDGET (self->swatch), procedure != NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self->swatch));
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->text, text);
  if (gtk_widget_get_parent (GTK_WIDGET (self)) != NULL)
    kp_layout_set_name (gtk_widget_get_parent (GTK_WIDGET (self)), label);
}

static void
show_line (KpPanelRow *self, const KpCauseLine *line)
{
  g_autofree char *count = g_strdup_printf ("%'d", line->sessions);

  show (self, line->prescription != NULL ? line->prescription->procedure : NULL, line->title,
        line->text);
  gtk_label_set_text (self->count, count);
  gtk_image_set_from_icon_name (self->arrow,
                                line->expanded ? "pan-down-symbolic" : "pan-end-symbolic");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->apply_button),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, line->title, -1);
}

static void
refresh (GtkWidget *widget)
{
  KpPanelRow *self = KP_PANEL_ROW (widget);

  gtk_widget_set_visible (self->find_button, shows (self, KP_LINE_SESSIONS));
  gtk_widget_set_visible (self->apply_button, shows (self, KP_LINE_FIX));
  gtk_widget_set_visible (self->expander, shows (self, KP_LINE_CAUSE));
  kp_layout_set_style (widget, "cause", shows (self, KP_LINE_CAUSE));
  kp_layout_set_style (widget, "fix", shows (self, KP_LINE_FIX));
  gtk_widget_set_cursor_from_name (widget, shows (self, KP_LINE_SESSIONS) ? "grab" : NULL);
  if (KP_IS_CAUSE_LINE (self->item))
    show_line (self, KP_CAUSE_LINE (self->item));
  else if (KP_IS_VIOLATION (self->item))
    {
      const KpViolation *violation = KP_VIOLATION (self->item);
      g_autofree char *subject = kp_violation_describe_subject (violation);
      g_autofree char *sentence = kp_violation_describe (violation);

      show (self, violation->placement.prescription->procedure, subject, sentence);
    }
}

static void
on_apply_clicked (KpPanelRow *self)
{
  if (shows (self, KP_LINE_FIX))
    kp_causes_apply (self->causes, KP_CAUSE_LINE (self->item));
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
  gtk_widget_class_bind_template_child (widget_class, KpPanelRow, apply_button);
  gtk_widget_class_bind_template_child (widget_class, KpPanelRow, expander);
  gtk_widget_class_bind_template_child (widget_class, KpPanelRow, count);
  gtk_widget_class_bind_template_child (widget_class, KpPanelRow, arrow);
  gtk_widget_class_bind_template_callback (widget_class, on_apply_clicked);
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
kp_panel_row_new (KpDocument *document, KpChartView *view, KpCauses *causes)
{
  KpPanelRow *self = g_object_new (KP_TYPE_PANEL_ROW, NULL);

  self->document = document;
  self->view = view;
  self->causes = causes;
  kp_document_watch (document, GTK_WIDGET (self), refresh);
  return GTK_WIDGET (self);
}
