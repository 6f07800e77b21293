/* When rooms and staff members work. @resource is either. */

#pragma once

#include "model/records.h"

/* The windows that hold on one day: the date's special hours if it has any, or else those of the
 * week. Closures and absences are not taken out. */
typedef struct
{
  const KpList *windows;
  int weekdays; /* the day's bit; 0 for special hours, where every window holds */
  guint next;
} KpHours;

KpHours kp_hours_on (gconstpointer resource, KpDay day);
KpHours kp_breaks_on (const KpPlan *plan, KpDay day);

/* Returns NULL after the last. */
KpWindow *kp_hours_next (KpHours *hours);

/* KP_EACH_WINDOW (window, kp_hours_on (room, day)) ... */
#define KP_EACH_WINDOW(item, hours)                                                                \
  for (KpHours item##_rest = (hours); item##_rest.windows != NULL; item##_rest.windows = NULL)     \
    for (KpWindow *item = kp_hours_next (&item##_rest); item != NULL;                              \
         item = kp_hours_next (&item##_rest))

KpSpecialDay *kp_special_day_find (gconstpointer resource, KpDay day);

/* The special hours of @day. If it has none, they are first added as a copy of its weekly hours,
 * in the same order. NULL if that would pass the limit on special days. */
KpSpecialDay *kp_special_day_ensure (gpointer resource, KpDay day);

/* The first of @periods that overlaps the interval, or NULL. */
KpPeriod *kp_periods_find_overlap (const KpList *periods, KpMoment from, KpMoment to);
