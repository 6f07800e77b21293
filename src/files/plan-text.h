/* A plan as UTF-8 text: what the reader and the writer share with the file's functions. */

#pragma once

#include "files/json-text.h"
#include "files/plan-file.h"

#define KP_FORMAT_NAME "kurplan"
#define KP_LAST_ID_KEY "last_appointment_id"

extern const char *const kp_weekday_keys[KP_WEEK_DAYS];

/* @text is valid UTF-8, followed by a zero byte. On failure @fault receives the place in it. */
KpPlan *kp_plan_read (KpSpan text, GCancellable *cancellable, const char **fault, GError **error);
