/* The Schedule page: the Gantt chart, its tools, and the panel beside it. */

#pragma once

#include "ui/document.h"

#define KP_TYPE_SCHEDULE_PAGE (kp_schedule_page_get_type ())
G_DECLARE_FINAL_TYPE (KpSchedulePage, kp_schedule_page, KP, SCHEDULE_PAGE, AdwBin)

GtkWidget *kp_schedule_page_new (KpDocument *document);
