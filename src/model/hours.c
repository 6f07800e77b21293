#include "model/plan.h"

static gboolean
is_room (gconstpointer resource)
{
  return ((const KpRecord *) resource)->kind == KP_KIND_ROOM;
}

static KpList *
weekly_hours (gconstpointer resource)
{
  return is_room (resource) ? ((const KpRoom *) resource)->hours
                            : ((const KpStaff *) resource)->hours;
}

static KpList *
special_days (gconstpointer resource)
{
  return is_room (resource) ? ((const KpRoom *) resource)->special_hours
                            : ((const KpStaff *) resource)->special_hours;
}

static KpHours
hours_of_week (const KpList *windows, KpDay day)
{
  return (KpHours){ windows, 1 << kp_day_weekday (day) };
}

KpSpecialDay *
kp_special_day_find (gconstpointer resource, KpDay day)
{
  const KpList *days = special_days (resource);

  KP_EACH (KpSpecialDay, special, days)
    if (special->date == day)
      return special;
  return NULL;
}

KpHours
kp_hours_on (gconstpointer resource, KpDay day)
{
  const KpSpecialDay *special = kp_special_day_find (resource, day);

  return special != NULL ? (KpHours){ special->hours }
                         : hours_of_week (weekly_hours (resource), day);
}

KpHours
kp_breaks_on (const KpPlan *plan, KpDay day)
{
  return hours_of_week (plan->breaks, day);
}

KpWindow *
kp_hours_next (KpHours *hours)
{
  while (hours->next < hours->windows->len)
    {
      KpWindow *window = hours->windows->pdata[hours->next++];

      if (hours->weekdays == 0 || (window->days & hours->weekdays) != 0)
        return window;
    }
  return NULL;
}

KpSpecialDay *
kp_special_day_ensure (gpointer resource, KpDay day)
{
  KpList *days = special_days (resource);
  KpSpecialDay *special = kp_special_day_find (resource, day);

  if (special != NULL)
    return special;

  special = kp_record_new (days->field->target);
  special->date = day;
  KP_EACH_WINDOW (window, kp_hours_on (resource, day))
    {
      KpWindow *copy = kp_record_copy (window);

      copy->days = KP_EVERY_DAY;
      kp_list_append (special->hours, copy, NULL);
    }
  return kp_list_append (days, special, NULL) ? special : NULL;
}

KpPeriod *
kp_periods_find_overlap (const KpList *periods, KpMoment from, KpMoment to)
{
  KP_EACH (KpPeriod, period, periods)
    if (from < period->to.at && period->from.at < to)
      return period;
  return NULL;
}
