/* Where the files of an import come from and go to: choosers and drops. */

#pragma once

#include "files/import/import.h"
#include "ui/safety/question.h"

/* Starts in the folder of @near, which may be NULL. @chosen is given @parent. */
void kp_import_choose_table (GtkWindow *parent, GFile *near, KpChosenFunc chosen);

/* Lets a file be dropped on @widget, which @take is then called with. */
void kp_import_accept_drops (GtkWidget *widget, KpChosenFunc take);

/* Asks where, writes it there in a thread, and says how that went. */
void kp_import_save_template (GtkWindow *parent, AdwToastOverlay *toasts, KpLists lists);
