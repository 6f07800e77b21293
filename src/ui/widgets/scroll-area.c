#include "ui/widgets/scroll-area.h"

typedef struct
{
  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
} KpScrollAreaPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_CODE (KpScrollArea, kp_scroll_area, GTK_TYPE_WIDGET,
                                  G_ADD_PRIVATE (KpScrollArea)
                                      G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
};

GtkAdjustment *
kp_scroll_area_get_adjustment (gpointer self, GtkOrientation axis)
{
  KpScrollAreaPrivate *priv = kp_scroll_area_get_instance_private (self);

  return priv->adjustments[axis];
}

static void
on_scrolled (KpScrollArea *self, GtkAdjustment *adjustment)
{
  const KpScrollAreaClass *klass = KP_SCROLL_AREA_GET_CLASS (self);
  gboolean sideways =
      adjustment == kp_scroll_area_get_adjustment (self, GTK_ORIENTATION_HORIZONTAL);

  if (klass->scrolled != NULL)
    klass->scrolled (self, sideways ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL,
                     gtk_adjustment_get_value (adjustment));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
set_adjustment (KpScrollArea *self, GtkOrientation axis, GtkAdjustment *adjustment)
{
  KpScrollAreaPrivate *priv = kp_scroll_area_get_instance_private (self);
  g_autoptr (GtkAdjustment) old = priv->adjustments[axis];

  if (old != NULL)
    g_signal_handlers_disconnect_by_data (old, self);
  priv->adjustments[axis] =
      g_object_ref_sink (adjustment != NULL ? adjustment : gtk_adjustment_new (0, 0, 0, 0, 0, 0));
  g_signal_connect_object (priv->adjustments[axis], "value-changed", G_CALLBACK (on_scrolled), self,
                           G_CONNECT_SWAPPED);
}

static void
kp_scroll_area_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  if (id <= PROP_VADJUSTMENT)
    set_adjustment (KP_SCROLL_AREA (object), id - PROP_HADJUSTMENT, g_value_get_object (value));
}

static void
kp_scroll_area_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object (value, kp_scroll_area_get_adjustment (object, id - PROP_HADJUSTMENT));
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
kp_scroll_area_finalize (GObject *object)
{
  g_object_unref (kp_scroll_area_get_adjustment (object, GTK_ORIENTATION_HORIZONTAL));
  g_object_unref (kp_scroll_area_get_adjustment (object, GTK_ORIENTATION_VERTICAL));
  G_OBJECT_CLASS (kp_scroll_area_parent_class)->finalize (object);
}

static void
kp_scroll_area_class_init (KpScrollAreaClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = kp_scroll_area_set_property;
  object_class->get_property = kp_scroll_area_get_property;
  object_class->finalize = kp_scroll_area_finalize;
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "canvas");
}

static void
kp_scroll_area_init (KpScrollArea *self)
{
  set_adjustment (self, GTK_ORIENTATION_HORIZONTAL, NULL);
  set_adjustment (self, GTK_ORIENTATION_VERTICAL, NULL);
}
