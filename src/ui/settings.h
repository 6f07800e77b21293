#pragma once

#include <gio/gio.h>

/* The user's preferences, whether the program is installed or runs from its build folder. */
GSettings *kp_settings_new (void);

/* Gives the stateful @action of @actions the value of @key, and writes its changes back. Unlike
 * with g_settings_create_action(), a change in one window leaves the others as they are. */
void kp_settings_remember (GSettings *settings, const char *key, GActionMap *actions,
                           const char *action);
