#pragma once

#include "ui/main-window.h"

/* Lists the earlier versions of @window's file, and restores the one that is chosen. */
void kp_versions_dialog_present (KpMainWindow *window);
