/* Names the buttons that GTK 4.8 and libadwaita 1.2 leave nameless in their own windows. */

#pragma once

#include <adwaita.h>

void kp_about_window_adapt (AdwAboutWindow *about);

/* For GtkApplication::window-added, which gives the window its window of shortcuts. */
void kp_shortcuts_window_adapt (GtkApplication *application, GtkWindow *owner);
