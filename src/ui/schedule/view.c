#include "config.h"

#include "ui/schedule/view-private.h"

#include <glib/gi18n.h>

#include "draw/gantt/describe.h"
#include "model/clock.h"
#include "ui/access/look.h"
#include "ui/settings.h"

#define CLOCK_INTERVAL 30 /* seconds */

G_DEFINE_FINAL_TYPE (KpChartView, kp_chart_view, KP_TYPE_SCROLL_AREA)

KpPainter *
kp_chart_view_get_painter (KpChartView *self)
{
  if (self->painter == NULL)
    self->painter = kp_widget_create_painter (GTK_WIDGET (self));
  return self->painter;
}

static void
copy_selection (KpChartView *self)
{
  const GPtrArray *selection = kp_document_get_selection (self->document);

  kp_chart_set_selection (self->chart, selection->pdata, selection->len);
}

KpChart *
kp_chart_view_get_chart (KpChartView *self)
{
  if (self->chart == NULL)
    {
      self->options.unit = kp_chart_view_get_painter (self)->unit;
      self->chart = kp_chart_new (kp_document_get_plan (self->document), &self->options);
      kp_chart_view_place_chart (self);
      copy_selection (self);
    }
  return self->chart;
}

static void
drop_chart (KpChartView *self)
{
  kp_chart_view_cancel_drag (self);
  gtk_popover_popdown (GTK_POPOVER (self->menu));
  g_array_set_size (self->menu_handles, 0);
  self->scene.hover = (KpHandle){ KP_HANDLE_NONE };
  self->cursor = (KpCursor){ -1, NULL, self->cursor.moment };
  g_clear_pointer (&self->chart, kp_chart_free);
  /* A scroll bar may come or go, so the scrolled window must be allocated too. */
  gtk_widget_queue_resize (GTK_WIDGET (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
drop_painter (KpChartView *self)
{
  g_clear_pointer (&self->painter, kp_painter_free);
  drop_chart (self);
}

void
kp_chart_view_set_options (KpChartView *self, const KpChartOptions *options)
{
  if (options->n_days != self->options.n_days || options->overview != self->options.overview)
    self->zoom = 1;
  if (options->rows != self->options.rows)
    gtk_adjustment_set_value (kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_VERTICAL), 0);
  g_free (self->search);
  self->options = *options;
  self->options.search = self->search = g_strdup (options->search);
  drop_chart (self);
}

static char *
describe_cursor (KpChartView *self)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  const KpCursor *cursor = kp_chart_view_get_cursor (self);

  if (cursor->bar != NULL)
    return kp_describe_bar (cursor->bar);
  if (cursor->row >= 0)
    return kp_describe_row (chart, cursor->row,
                            chart->overview ? kp_moment_day (cursor->moment) : KP_NO_DAY);
  return g_strdup (_ ("Schedule chart"));
}

void
kp_chart_view_update_label (KpChartView *self)
{
  g_autofree char *label = NULL;

  if (self->scene.adjust != NULL || (self->scene.move != NULL && self->scene.move->row >= 0))
    {
      g_autofree char *heading = NULL;
      g_autofree char *text = NULL;

      kp_scene_describe_drag (&self->scene, &heading, &text);
      label = g_strjoin ("\n", heading, text, NULL);
    }
  else
    label = describe_cursor (self);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

static void
on_selection_changed (KpChartView *self)
{
  self->cursor = (KpCursor){ -1, NULL, self->cursor.moment };
  if (self->chart != NULL)
    copy_selection (self);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
kp_chart_view_point_popover (KpChartView *self, GtkWidget *popover, KpBox box)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GdkRectangle rectangle = { (int) CLAMP (box.x, 0, gtk_widget_get_width (widget) - 1),
                             (int) CLAMP (box.y, 0, gtk_widget_get_height (widget) - 1),
                             (int) MAX (box.width, 1), (int) MAX (box.height, 1) };

  gtk_popover_set_pointing_to (GTK_POPOVER (popover), &rectangle);
  gtk_popover_popup (GTK_POPOVER (popover));
}

static void
kp_chart_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  KpChartView *self = KP_CHART_VIEW (widget);

  kp_chart_view_place_chart (self);
  kp_chart_view_scroll_to_wanted (self);
  kp_chart_view_publish_scroll (self);
  kp_chart_view_update_label (self);
  gtk_popover_present (GTK_POPOVER (self->question));
  gtk_popover_present (GTK_POPOVER (self->menu));
}

static GdkTexture *
take_as_texture (cairo_surface_t *image)
{
  int height = cairo_image_surface_get_height (image),
      stride = cairo_image_surface_get_stride (image);
  g_autoptr (GBytes) pixels =
      g_bytes_new_with_free_func (cairo_image_surface_get_data (image), (gsize) height * stride,
                                  (GDestroyNotify) cairo_surface_destroy, image);

  return gdk_memory_texture_new (cairo_image_surface_get_width (image), height, GDK_MEMORY_DEFAULT,
                                 pixels, stride);
}

static void
kp_chart_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  KpChartView *self = KP_CHART_VIEW (widget);
  KpChart *chart = kp_chart_view_get_chart (self);
  const KpCursor *cursor = kp_chart_view_get_cursor (self);
  g_autoptr (GdkTexture) texture = NULL;

  self->scene.now = kp_clock_now ();
  self->scene.cell = chart->overview && cursor->row >= 0 && gtk_widget_has_focus (widget)
                         ? kp_cursor_get_box (cursor, chart)
                         : (KpBox){ 0 };
  texture = take_as_texture (kp_scene_render (&self->scene, chart, kp_chart_view_get_painter (self),
                                              gtk_widget_get_scale_factor (widget)));
  gtk_snapshot_append_texture (
      snapshot, texture, &GRAPHENE_RECT_INIT (0, 0, (float) chart->width, (float) chart->height));
}

static gboolean
on_clock (gpointer data)
{
  KpChartView *self = data;

  if (self->chart != NULL && kp_axis_has_day (&self->chart->axis, kp_clock_today ()))
    gtk_widget_queue_draw (GTK_WIDGET (self));
  return G_SOURCE_CONTINUE;
}

static void
kp_chart_view_unmap (GtkWidget *widget)
{
  kp_chart_view_cancel_drag (KP_CHART_VIEW (widget));
  GTK_WIDGET_CLASS (kp_chart_view_parent_class)->unmap (widget);
}

static void
kp_chart_view_system_setting_changed (GtkWidget *widget, GtkSystemSetting setting)
{
  GTK_WIDGET_CLASS (kp_chart_view_parent_class)->system_setting_changed (widget, setting);
  drop_painter (KP_CHART_VIEW (widget));
}

static void
kp_chart_view_dispose (GObject *object)
{
  KpChartView *self = KP_CHART_VIEW (object);

  if (self->document != NULL)
    {
      kp_chart_view_cancel_drag (self);
      g_signal_handlers_disconnect_by_data (kp_document_get_plan (self->document), self);
      g_signal_handlers_disconnect_by_data (self->document, self);
    }
  g_clear_handle_id (&self->clock_timer, g_source_remove);
  g_clear_pointer (&self->question, gtk_widget_unparent);
  g_clear_pointer (&self->menu, gtk_widget_unparent);
  g_clear_pointer (&self->chart, kp_chart_free);
  g_clear_object (&self->wanted);
  g_clear_object (&self->drop_zone);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (kp_chart_view_parent_class)->dispose (object);
}

static void
kp_chart_view_finalize (GObject *object)
{
  KpChartView *self = KP_CHART_VIEW (object);

  g_clear_pointer (&self->painter, kp_painter_free);
  g_object_unref (self->settings);
  g_array_unref (self->menu_handles);
  g_free (self->search);
  G_OBJECT_CLASS (kp_chart_view_parent_class)->finalize (object);
}

static void
kp_chart_view_class_init (KpChartViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->dispose = kp_chart_view_dispose;
  object_class->finalize = kp_chart_view_finalize;
  widget_class->size_allocate = kp_chart_view_size_allocate;
  widget_class->snapshot = kp_chart_view_snapshot;
  widget_class->unmap = kp_chart_view_unmap;
  widget_class->system_setting_changed = kp_chart_view_system_setting_changed;
  KP_SCROLL_AREA_CLASS (klass)->scrolled = kp_chart_view_follow_scroll;

  g_signal_new ("day-chosen", KP_TYPE_CHART_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 2, G_TYPE_INT, KP_TYPE_RECORD);
  gtk_widget_class_set_css_name (widget_class, "chart");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  kp_chart_view_install_actions (widget_class);
}

static void
kp_chart_view_init (KpChartView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  self->zoom = 1;
  self->cursor.row = -1;
  self->options = (KpChartOptions){ .rows = KP_KIND_ROOM, .n_days = 1 };
  self->settings = kp_settings_new ();
  self->menu_handles = g_array_new (FALSE, FALSE, sizeof (KpHandle));
  self->clock_timer = g_timeout_add_seconds (CLOCK_INTERVAL, on_clock, self);

  self->question = gtk_popover_new ();
  gtk_widget_set_parent (self->question, widget);
  g_signal_connect_swapped (self->question, "closed", G_CALLBACK (kp_chart_view_cancel_drag), self);
  self->menu = gtk_popover_menu_new_from_model (NULL);
  gtk_popover_set_has_arrow (GTK_POPOVER (self->menu), FALSE);
  gtk_widget_set_halign (self->menu, GTK_ALIGN_START);
  gtk_widget_set_parent (self->menu, widget);

  gtk_widget_set_focusable (widget, TRUE);
  gtk_accessible_update_property (
      GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
      _ ("The arrow keys go from one appointment to another. The Menu key lists what can be done."),
      -1);
  kp_chart_view_init_pointer (self);
  kp_chart_view_init_keyboard (self);
  kp_widget_watch_style (widget, G_CALLBACK (drop_painter));
}

KpChartView *
kp_chart_view_new (KpDocument *document, GtkWidget *drop_zone)
{
  KpChartView *self = g_object_new (KP_TYPE_CHART_VIEW, NULL);

  self->document = g_object_ref (document);
  self->drop_zone = g_object_ref (drop_zone);
  g_signal_connect_swapped (kp_document_get_plan (document), "changed", G_CALLBACK (drop_chart),
                            self);
  g_signal_connect_swapped (document, "selection-changed", G_CALLBACK (on_selection_changed), self);
  return self;
}
