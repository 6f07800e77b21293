/* The parts of the preview. Each is made anew after an answer, and keeps nothing of the import. */

#pragma once

#include <gtk/gtk.h>

#include "files/import/import.h"

/* The first rows and those with problems, under a choice of meaning for each column. */
GtkWidget *kp_import_sheet_view_new (const KpImport *import, const KpLayout *layout,
                                     const KpPlan *plan);

/* The choice of what the sheet lists. */
GtkWidget *kp_import_lists_choice_new (const KpLayout *layout);

GtkWidget *kp_import_questions_view_new (const KpImport *import);

/* Gives @stack a list for each type of finding that there is. */
void kp_import_show_findings (GtkStack *stack, const KpImport *import);
