#pragma once

#include <gio/gio.h>

/* The user's preferences, whether the program is installed or runs from its build folder. */
GSettings *kp_settings_new (void);
