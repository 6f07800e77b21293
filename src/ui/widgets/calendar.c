#include "config.h"

#include "ui/widgets/calendar.h"

#include <glib/gi18n.h>

#define YEAR_MONTHS 12

void
kp_calendar_set_day (GtkCalendar *calendar, KpDay day)
{
  g_autoptr (GDateTime) date = kp_moment_to_date_time (kp_moment (CLAMP (day, 0, KP_LAST_DAY), 0));

  gtk_calendar_select_day (calendar, date);
}

static KpDay
day_of (GDateTime *date)
{
  return kp_day_from_ymd (g_date_time_get_year (date), g_date_time_get_month (date),
                          g_date_time_get_day_of_month (date));
}

KpDay
kp_calendar_get_day (GtkCalendar *calendar)
{
  g_autoptr (GDateTime) date = gtk_calendar_get_date (calendar);

  return day_of (date);
}

static gboolean
on_moving_key (GtkCalendar *calendar, guint key, GdkModifierType state)
{
  int days = (key == GDK_KEY_Right) - (key == GDK_KEY_Left)
             + KP_WEEK_DAYS * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up));
  int months = ((key == GDK_KEY_Page_Down) - (key == GDK_KEY_Page_Up))
               * ((state & GDK_SHIFT_MASK) != 0 ? YEAR_MONTHS : 1);
  g_autoptr (GDateTime) date = gtk_calendar_get_date (calendar);
  g_autoptr (GDateTime) moved = g_date_time_add_full (date, 0, months, days, 0, 0, 0);

  if (days == 0 && months == 0)
    return GDK_EVENT_PROPAGATE;
  if (moved != NULL && day_of (moved) >= 0)
    kp_calendar_set_day (calendar, day_of (moved));
  /* GTK is silent if the day of the month has stayed the same. */
  if (months != 0)
    g_signal_emit_by_name (calendar, "day-selected");
  return GDK_EVENT_STOP;
}

typedef struct
{
  GtkCalendar *calendar;
  void (*accept) (gpointer data);
  gpointer data;
} Keys;

static gboolean
on_key (Keys *keys, guint key, guint code, GdkModifierType state)
{
  if (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter)
    return on_moving_key (keys->calendar, key, state);
  keys->accept (keys->data);
  return GDK_EVENT_STOP;
}

/* The keys do their work, so Tab passes them by. */
static void
name_arrows (GtkWidget *header)
{
  const char *names[] = { _ ("Previous Month"), _ ("Next Month"), _ ("Previous Year"),
                          _ ("Next Year") };
  gsize next = 0;

  for (GtkWidget *child = gtk_widget_get_first_child (header);
       child != NULL && next < G_N_ELEMENTS (names); child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_BUTTON (child))
      {
        gtk_accessible_update_property (GTK_ACCESSIBLE (child), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                        names[next++], -1);
        gtk_widget_set_focusable (child, FALSE);
      }
}

void
kp_calendar_adapt (GtkCalendar *calendar, GCallback accept, gpointer data)
{
  GtkEventController *controller = gtk_event_controller_key_new ();
  Keys *keys = g_memdup2 (&(Keys){ calendar, (void (*) (gpointer)) accept, data }, sizeof (Keys));

  g_object_set_data_full (G_OBJECT (controller), "kp-keys", keys, g_free);
  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (controller, "key-pressed", G_CALLBACK (on_key), keys);
  gtk_widget_add_controller (GTK_WIDGET (calendar), controller);
  name_arrows (gtk_widget_get_first_child (GTK_WIDGET (calendar)));
}
