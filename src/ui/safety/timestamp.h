#pragma once

#include <glib.h>

/* "Tue 2 Mar, 09:30" */
char *kp_format_timestamp (GDateTime *time);
