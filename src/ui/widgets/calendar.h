/* A GtkCalendar in a popover, as a chooser of a KpDay. */

#pragma once

#include <gtk/gtk.h>

#include "model/times.h"

KpDay kp_calendar_get_day (GtkCalendar *calendar);
void kp_calendar_set_day (GtkCalendar *calendar, KpDay day);

/* Names its buttons, and gives it keys: the arrows choose another day, Page Up and Page Down
 * another month or, with Shift, year, and Enter calls @accept with @data. GTK's own arrows only
 * move a cursor, and its Enter does nothing. */
void kp_calendar_adapt (GtkCalendar *calendar, GCallback accept, gpointer data);
