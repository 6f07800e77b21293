#include "ui/access/look.h"

static KpLook
get_look (void)
{
  return adw_style_manager_get_dark (adw_style_manager_get_default ()) ? KP_LOOK_DARK
                                                                       : KP_LOOK_LIGHT;
}

static gboolean
is_high_contrast (void)
{
  return adw_style_manager_get_high_contrast (adw_style_manager_get_default ());
}

KpPainter *
kp_widget_create_painter (GtkWidget *widget)
{
  KpPainter *painter = kp_painter_new (gtk_widget_get_pango_context (widget), get_look ());

  kp_painter_set_high_contrast (painter, is_high_contrast ());
  return painter;
}

KpPainter *
kp_widget_get_painter (GtkWidget *widget)
{
  gpointer font =
      GUINT_TO_POINTER (pango_context_get_serial (gtk_widget_get_pango_context (widget)));
  KpPainter *painter = g_object_get_data (G_OBJECT (widget), "kp-painter");

  if (painter != NULL && painter->look == get_look ()
      && painter->high_contrast == is_high_contrast ()
      && g_object_get_data (G_OBJECT (widget), "kp-painter-font") == font)
    return painter;
  painter = kp_widget_create_painter (widget);
  g_object_set_data_full (G_OBJECT (widget), "kp-painter", painter,
                          (GDestroyNotify) kp_painter_free);
  g_object_set_data (G_OBJECT (widget), "kp-painter-font", font);
  return painter;
}

void
kp_widget_watch_style (GtkWidget *widget, GCallback changed)
{
  AdwStyleManager *style = adw_style_manager_get_default ();

  g_signal_connect_object (style, "notify::dark", changed, widget, G_CONNECT_SWAPPED);
  g_signal_connect_object (style, "notify::high-contrast", changed, widget, G_CONNECT_SWAPPED);
}
