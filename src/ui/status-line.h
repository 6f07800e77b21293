/* How many sessions are placed, what the solver can promise about the rest, and the conflicts. */

#pragma once

#include "ui/document.h"

#define KP_TYPE_STATUS_LINE (kp_status_line_get_type ())
G_DECLARE_FINAL_TYPE (KpStatusLine, kp_status_line, KP, STATUS_LINE, GtkBox)

GtkWidget *kp_status_line_new (KpDocument *document);
