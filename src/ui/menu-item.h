#pragma once

#include <gio/gio.h>

/* Appends an item whose @text may hold a user's words, in which an underscore is no mnemonic. */
void kp_menu_append_text (GMenu *menu, const char *text, const char *action, GVariant *target);
