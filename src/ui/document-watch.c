#include "ui/document.h"

/* After input, and before the frame that would show the old content. */
#define REFRESH_PRIORITY (GDK_PRIORITY_REDRAW - 10)

typedef struct
{
  GtkWidget *widget;
  KpRefreshFunc refresh;
  KpPlan *plan;
  gboolean stale;
  guint idle;
} Watch;

static void
catch_up (Watch *watch)
{
  g_clear_handle_id (&watch->idle, g_source_remove);
  if (watch->stale && gtk_widget_get_mapped (watch->widget))
    {
      watch->stale = FALSE;
      watch->refresh (watch->widget);
    }
}

static gboolean
on_idle (gpointer data)
{
  Watch *watch = data;

  watch->idle = 0;
  catch_up (watch);
  return G_SOURCE_REMOVE;
}

static void
on_plan_changed (Watch *watch)
{
  watch->stale = TRUE;
  if (watch->idle == 0 && gtk_widget_get_mapped (watch->widget))
    watch->idle = g_idle_add_full (REFRESH_PRIORITY, on_idle, watch, NULL);
}

static void
watch_free (gpointer data, GClosure *closure)
{
  Watch *watch = data;

  g_clear_handle_id (&watch->idle, g_source_remove);
  g_signal_handlers_disconnect_by_data (watch->plan, watch);
  g_object_unref (watch->plan);
  g_free (watch);
}

void
kp_document_watch (KpDocument *self, GtkWidget *widget, KpRefreshFunc refresh)
{
  Watch *watch = g_new (Watch, 1);

  *watch = (Watch){ widget, refresh, g_object_ref (kp_document_get_plan (self)), .stale = TRUE };
  g_signal_connect_swapped (watch->plan, "changed", G_CALLBACK (on_plan_changed), watch);
  g_signal_connect_data (widget, "map", G_CALLBACK (catch_up), watch, watch_free,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  catch_up (watch);
}
