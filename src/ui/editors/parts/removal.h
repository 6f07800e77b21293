/* Deleting records at the user's wish. */

#pragma once

#include "ui/document.h"

/* Deletes them in one step and offers Undo. If more would go with them, it says what and asks. */
void kp_removal_request (KpDocument *document, GtkWidget *parent, gpointer const *records,
                         guint n_records);
