/* The calendar that drops from a date entry, on its icon or on Down. */

#pragma once

#include "ui/editors/parts/entry.h"

void kp_calendar_attach (KpEntry *entry, KpSubject *subject, const KpField *field);

/* For any calendar. */
KpDay kp_calendar_get_day (GtkCalendar *calendar);
void kp_calendar_set_day (GtkCalendar *calendar, KpDay day);
