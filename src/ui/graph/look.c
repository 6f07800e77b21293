#include "ui/graph/look.h"

KpPainter *
kp_widget_get_painter (GtkWidget *widget)
{
  PangoContext *context = gtk_widget_get_pango_context (widget);
  gpointer font = GUINT_TO_POINTER (pango_context_get_serial (context));
  KpPainter *painter = g_object_get_data (G_OBJECT (widget), "kp-painter");
  KpLook look =
      adw_style_manager_get_dark (adw_style_manager_get_default ()) ? KP_LOOK_DARK : KP_LOOK_LIGHT;

  if (painter != NULL && painter->look == look
      && g_object_get_data (G_OBJECT (widget), "kp-painter-font") == font)
    return painter;
  painter = kp_painter_new (context, look);
  g_object_set_data_full (G_OBJECT (widget), "kp-painter", painter,
                          (GDestroyNotify) kp_painter_free);
  g_object_set_data (G_OBJECT (widget), "kp-painter-font", font);
  return painter;
}
