/* Saving, with every question that it may raise. */

#pragma once

#include "ui/main-window.h"

void kp_saving_save (KpMainWindow *window);
void kp_saving_save_as (KpMainWindow *window);

/* Calls @proceed once the window has no changes left that the user wants: at once, after saving
 * them, or after they were given up. If the user cancels, it is not called. @data is an object or
 * NULL. */
typedef void (*KpProceedFunc) (KpMainWindow *window, gpointer data);
void kp_saving_settle (KpMainWindow *window, KpProceedFunc proceed, gpointer data);
