#pragma once

#include "ui/document.h"

#define KP_TYPE_IMPORT_DIALOG (kp_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (KpImportDialog, kp_import_dialog, KP, IMPORT_DIALOG, AdwWindow)

/* It asks for a table, until it is given one by either call below. */
KpImportDialog *kp_import_dialog_present (GtkWindow *parent, KpDocument *document);

void kp_import_dialog_read_file (KpImportDialog *self, GFile *file);
void kp_import_dialog_paste (KpImportDialog *self);
