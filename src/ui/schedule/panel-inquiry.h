/* Explains a copy of the plan in a thread, and then tries out what would help. */

#pragma once

#include "solver/explain/fixes.h"

/* What is known so far. Only the main thread touches it. */
typedef struct
{
  KpExplanation *explanation; /* NULL at first, and after an error */
  GError *error;
  gboolean none_is_better;
  GPtrArray *fixes;
  gboolean ended;
} KpFindings;

typedef struct _KpInquiry KpInquiry;

/* @heard is called in the main thread whenever more is known. */
KpInquiry *kp_inquiry_start (KpPlan *plan, KpMoment from, gboolean with_fixes,
                             void (*heard) (gpointer user_data), gpointer user_data);

const KpFindings *kp_inquiry_get_findings (const KpInquiry *inquiry);

/* Stops it: nothing more is heard. */
void kp_inquiry_free (KpInquiry *inquiry);
