/* The file choosers of importing. */

#pragma once

#include "files/import/import.h"
#include "ui/safety/question.h"

/* @chosen is given @parent. */
void kp_import_choose_table (GtkWindow *parent, KpChosenFunc chosen);

/* Asks where, writes it there in a thread, and says how that went. */
void kp_import_save_template (GtkWindow *parent, AdwToastOverlay *toasts, KpLists lists);
