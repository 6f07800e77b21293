/* The ways from the main window into an import. */

#pragma once

#include "ui/main-window.h"

/* Lets tables and plans be dropped on the window, and cells be pasted into it. */
void kp_import_attach (KpMainWindow *window);

void kp_import_begin (KpMainWindow *window);
