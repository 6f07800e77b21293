#include "ui/graph/canvas-private.h"

#include <math.h>

#include "draw/graph/paint.h"
#include "ui/access/look.h"

#define LEAST_ZOOM 0.1
#define LEAST_FIRST_ZOOM 0.8
#define MOST_ZOOM 4.0
#define SCROLL_MARGIN 36

G_DEFINE_FINAL_TYPE (KpGraphCanvas, kp_graph_canvas, KP_TYPE_SCROLL_AREA)

static double
get_extent (KpGraphCanvas *self, GtkOrientation axis)
{
  if (self->diagram == NULL)
    return 0;
  return self->zoom
         * (axis == GTK_ORIENTATION_HORIZONTAL ? self->diagram->width : self->diagram->height);
}

/* Where the diagram's corner is in the widget. One that is smaller stands in the middle. */
static double
get_offset (KpGraphCanvas *self, GtkOrientation axis)
{
  double spare = gtk_widget_get_size (GTK_WIDGET (self), axis) - get_extent (self, axis);

  return round (spare >= 0
                    ? spare / 2
                    : -gtk_adjustment_get_value (kp_scroll_area_get_adjustment (self, axis)));
}

void
kp_graph_canvas_locate (KpGraphCanvas *self, double *x, double *y)
{
  *x = (*x - get_offset (self, GTK_ORIENTATION_HORIZONTAL)) / self->zoom;
  *y = (*y - get_offset (self, GTK_ORIENTATION_VERTICAL)) / self->zoom;
}

static void
lay_out (KpGraphCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  if (self->diagram != NULL)
    kp_diagram_lay_out (self->diagram, kp_widget_get_painter (widget),
                        gtk_widget_get_width (widget), gtk_widget_get_height (widget));
  for (GtkOrientation axis = 0; axis <= GTK_ORIENTATION_VERTICAL; axis++)
    {
      double page = gtk_widget_get_size (widget, axis);
      GtkAdjustment *adjustment = kp_scroll_area_get_adjustment (self, axis);

      gtk_adjustment_configure (adjustment, gtk_adjustment_get_value (adjustment), 0,
                                MAX (floor (get_extent (self, axis)), page), page / 10, page * 0.9,
                                page);
    }
  gtk_widget_queue_draw (widget);
}

void
kp_graph_canvas_zoom_at (KpGraphCanvas *self, double zoom, double x, double y)
{
  double point[] = { x, y };

  kp_graph_canvas_locate (self, &point[0], &point[1]);
  self->zoom = CLAMP (zoom, LEAST_ZOOM, MOST_ZOOM);
  lay_out (self);
  gtk_adjustment_set_value (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_HORIZONTAL),
                            point[0] * self->zoom - x);
  gtk_adjustment_set_value (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_VERTICAL),
                            point[1] * self->zoom - y);
}

void
kp_graph_canvas_zoom (KpGraphCanvas *self, double factor)
{
  kp_graph_canvas_zoom_at (self, self->zoom * factor,
                           gtk_widget_get_width (GTK_WIDGET (self)) / 2.0,
                           gtk_widget_get_height (GTK_WIDGET (self)) / 2.0);
}

void
kp_graph_canvas_fit (KpGraphCanvas *self)
{
  if (self->diagram != NULL)
    kp_graph_canvas_zoom_at (
        self,
        MIN (gtk_widget_get_width (GTK_WIDGET (self)) / self->diagram->width,
             gtk_widget_get_height (GTK_WIDGET (self)) / self->diagram->height),
        0, 0);
}

void
kp_graph_canvas_reset_view (KpGraphCanvas *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self));

  self->zoom = 1;
  lay_out (self);
  if (self->diagram != NULL && width > 0 && self->diagram->width > width)
    kp_graph_canvas_zoom_at (self, MAX (width / self->diagram->width, LEAST_FIRST_ZOOM), 0, 0);
  for (GtkOrientation axis = 0; axis <= GTK_ORIENTATION_VERTICAL; axis++)
    gtk_adjustment_set_value (kp_scroll_area_get_adjustment (self, axis), 0);
}

void
kp_graph_canvas_scroll_to (KpGraphCanvas *self, KpPick pick)
{
  KpBox box;

  if (pick.kind == KP_PICK_NONE)
    return;
  box = kp_box_grow (kp_diagram_get_box (self->diagram, pick), 0, SCROLL_MARGIN);
  gtk_adjustment_clamp_page (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_HORIZONTAL),
                             box.x * self->zoom, (box.x + box.width) * self->zoom);
  gtk_adjustment_clamp_page (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_VERTICAL),
                             box.y * self->zoom, (box.y + box.height) * self->zoom);
}

void
kp_graph_canvas_set_marks (KpGraphCanvas *self, KpMarks *marks)
{
  g_autofree char *words = marks != NULL ? g_strjoin ("\n", marks->title, marks->text, NULL) : NULL;

  g_clear_pointer (&self->marks, kp_marks_free);
  self->marks = marks;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  words != NULL ? words : "", -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "marks-changed");
}

const KpMarks *
kp_graph_canvas_get_marks (KpGraphCanvas *self)
{
  return self->marks;
}

void
kp_graph_canvas_explain (KpGraphCanvas *self)
{
  KpPick pick = self->hovered.kind != KP_PICK_NONE ? self->hovered : self->selected;

  if (self->document != NULL)
    kp_graph_canvas_set_marks (self, kp_marks_new_for_pick (self->diagram, pick));
}

gboolean
kp_graph_canvas_follow_selection (KpGraphCanvas *self)
{
  gpointer record;

  if (self->document == NULL || self->selecting)
    return TRUE;
  record = kp_document_get_selected (self->document, KP_TYPE_APPOINTMENT);
  if (record == NULL)
    record = kp_document_get_selected (self->document, KP_TYPE_PRESCRIPTION);

  kp_graph_canvas_cancel_drag (self);
  self->selected = kp_diagram_find_record (self->diagram, record);
  self->origin = self->selected.kind == KP_PICK_VERTEX ? self->selected.index : -1;
  /* A bottleneck's own explanation says more than that of the session it is about. */
  if (self->diagram->excerpt->part.bottleneck && record != NULL
      && kp_plan_find_namesake (self->diagram->excerpt->plan, record)
             == self->diagram->excerpt->part.subject)
    record = NULL;
  if (record == NULL)
    self->selected = (KpPick){ KP_PICK_NONE };
  kp_graph_canvas_explain (self);
  kp_graph_canvas_scroll_to (self, self->selected);
  return record == NULL || self->selected.kind != KP_PICK_NONE;
}

void
kp_graph_canvas_show (KpGraphCanvas *self, KpDiagram *diagram, KpDocument *document)
{
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (kp_document_get_plan (self->document), self);
  g_set_object (&self->document, (diagram != NULL ? document : NULL));
  g_clear_pointer (&self->drag.search, kp_search_free);
  self->diagram = diagram;
  self->hovered = self->selected = self->pressed = (KpPick){ KP_PICK_NONE };
  self->origin = -1;
  lay_out (self);
  kp_graph_canvas_set_marks (self, NULL);
  if (self->document != NULL)
    g_signal_connect_object (kp_document_get_plan (document), "changed",
                             G_CALLBACK (kp_graph_canvas_cancel_drag), self, G_CONNECT_SWAPPED);
}

static void
paint_drag (KpGraphCanvas *self, KpPainter *painter)
{
  double x = self->pointer_x, y = self->pointer_y;
  KpMark mark = KP_MARK_FOCUS;

  kp_graph_canvas_locate (self, &x, &y);
  if (self->drag.onto >= 0)
    {
      x = self->diagram->vertices[self->drag.onto].x - self->diagram->radius;
      y = self->diagram->vertices[self->drag.onto].y;
      mark = self->drag.valid ? KP_MARK_FREE : KP_MARK_LOST_PATIENT;
    }
  kp_diagram_paint_drag (self->diagram, painter, self->drag.from, x, y, mark);
}

static void
kp_graph_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  KpGraphCanvas *self = KP_GRAPH_CANVAS (widget);
  KpPainter *painter = kp_widget_get_painter (widget);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height));

  kp_color_set_source (cr, painter->palette.background);
  cairo_paint (cr);
  if (self->marks != NULL)
    {
      cairo_translate (cr, get_offset (self, GTK_ORIENTATION_HORIZONTAL),
                       get_offset (self, GTK_ORIENTATION_VERTICAL));
      cairo_scale (cr, self->zoom, self->zoom);
      kp_painter_begin (painter, cr);
      kp_diagram_paint (self->diagram, self->marks, painter);
      if (self->drag.search != NULL)
        paint_drag (self, painter);
    }
  cairo_destroy (cr);
}

static void
kp_graph_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  lay_out (KP_GRAPH_CANVAS (widget));
}

static void
kp_graph_canvas_finalize (GObject *object)
{
  KpGraphCanvas *self = KP_GRAPH_CANVAS (object);

  g_clear_pointer (&self->drag.search, kp_search_free);
  g_clear_pointer (&self->marks, kp_marks_free);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (kp_graph_canvas_parent_class)->finalize (object);
}

static void
kp_graph_canvas_class_init (KpGraphCanvasClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = kp_graph_canvas_finalize;
  widget_class->snapshot = kp_graph_canvas_snapshot;
  widget_class->size_allocate = kp_graph_canvas_size_allocate;

  g_signal_new ("marks-changed", KP_TYPE_GRAPH_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("unfold", KP_TYPE_GRAPH_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                1, G_TYPE_INT);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
kp_graph_canvas_init (KpGraphCanvas *self)
{
  self->zoom = 1;
  self->origin = -1;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  kp_graph_canvas_add_input (self);
  kp_widget_watch_style (GTK_WIDGET (self), G_CALLBACK (gtk_widget_queue_draw));
}
