/* A window for one plan, or for the start page. */

#pragma once

#include "files/safety/store.h"
#include "ui/document.h"

#define KP_TYPE_MAIN_WINDOW (kp_main_window_get_type ())
G_DECLARE_FINAL_TYPE (KpMainWindow, kp_main_window, KP, MAIN_WINDOW, AdwApplicationWindow)

/* Presents a window that shows the start page: one that there is, or a new one. */
KpMainWindow *kp_main_window_obtain (GtkApplication *application);

/* The window that has @file open or is opening it, or NULL. */
KpMainWindow *kp_main_window_find (GtkApplication *application, GFile *file);

/* Shows that a plan is being read, until either call below. @file may be NULL. */
void kp_main_window_begin_loading (KpMainWindow *self, GFile *file);
void kp_main_window_end_loading (KpMainWindow *self);

/* Shows @store's plan in place of the present one, whose unsaved changes are dropped. */
void kp_main_window_set_store (KpMainWindow *self, KpStore *store);
void kp_main_window_set_untitled (KpMainWindow *self, KpPlan *plan);

/* NULL on the start page, and once the window is closed. */
KpStore *kp_main_window_get_store (KpMainWindow *self);
KpDocument *kp_main_window_get_document (KpMainWindow *self);

gboolean kp_main_window_is_closed (KpMainWindow *self);

/* Whether it is neither reading a plan nor has unsaved changes. */
gboolean kp_main_window_is_at_rest (KpMainWindow *self);
