/* The selected appointments in words, with the commonest things to do with them. It is hidden while
 * none is selected. */

#pragma once

#include "ui/schedule/view.h"

#define KP_TYPE_DETAILS (kp_details_get_type ())
G_DECLARE_FINAL_TYPE (KpDetails, kp_details, KP, DETAILS, AdwBin)

void kp_details_bind (KpDetails *self, KpDocument *document, KpChartView *view);
