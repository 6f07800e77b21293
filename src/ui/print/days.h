/* The rows that choose a document's days: a common choice, or two dates. */

#pragma once

#include <adwaita.h>

#include "model/plan.h"

/* Signal: changed () */
#define KP_TYPE_DAYS_GROUP (kp_days_group_get_type ())
G_DECLARE_FINAL_TYPE (KpDaysGroup, kp_days_group, KP, DAYS_GROUP, AdwPreferencesGroup)

/* Where the two calendars start. */
void kp_days_group_suggest (KpDaysGroup *self, KpDay first, KpDay last);
void kp_days_group_get_days (KpDaysGroup *self, KpDay *first, KpDay *last);
