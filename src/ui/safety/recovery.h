#pragma once

#include <gtk/gtk.h>

/* Looks for drafts that a crash left behind, and offers them one after the other. */
void kp_recovery_offer (GtkApplication *application);
