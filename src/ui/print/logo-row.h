/* Chooses or removes the house's logo, as an edit of the plan. */

#pragma once

#include <adwaita.h>

#include "model/plan.h"

#define KP_TYPE_LOGO_ROW (kp_logo_row_get_type ())
G_DECLARE_FINAL_TYPE (KpLogoRow, kp_logo_row, KP, LOGO_ROW, AdwActionRow)

/* Call it once. */
void kp_logo_row_set_plan (KpLogoRow *self, KpPlan *plan);
