/* The plans used last. They stay out of the desktop's own list, which every program can show. */

#pragma once

#include <gio/gio.h>

/* Of the settings: their addresses, the newest first. */
#define KP_RECENT_KEY "recent-plans"

void kp_recent_add (GSettings *settings, GFile *file);

/* Replaces the items of @menu with one for each. */
void kp_recent_fill_menu (GSettings *settings, GMenu *menu);
