/* Bringing a plan into a window, with every question that it may raise. */

#pragma once

#include "ui/main-window.h"

void kp_opening_choose (KpMainWindow *parent);
void kp_opening_open (GtkApplication *application, GFile *file);

/* An untitled copy of one of data/samples, moved by whole weeks to begin next Monday. */
void kp_opening_open_sample (GtkApplication *application, const char *name);

/* These become unsaved changes to their file, and replace what @window has. */
void kp_opening_recover (KpMainWindow *window, KpDraft *draft);
void kp_opening_restore (KpMainWindow *window, GFile *version);
