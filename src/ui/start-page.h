/* What a window shows until it has a plan. */

#pragma once

#include <adwaita.h>

#define KP_TYPE_START_PAGE (kp_start_page_get_type ())
G_DECLARE_FINAL_TYPE (KpStartPage, kp_start_page, KP, START_PAGE, AdwBin)
