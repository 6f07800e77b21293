/* A GtkCalendar in a popover, as a chooser of a KpDay. */

#pragma once

#include <gtk/gtk.h>

#include "model/times.h"

KpDay kp_calendar_get_day (GtkCalendar *calendar);
void kp_calendar_set_day (GtkCalendar *calendar, KpDay day);

/* The arrow keys choose another day, Page Up and Page Down another month, and Enter calls @accept
 * with @data. GTK's own arrows only move a cursor, and its Enter does nothing. */
void kp_calendar_add_keys (GtkCalendar *calendar, GCallback accept, gpointer data);
