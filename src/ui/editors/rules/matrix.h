/* A scrolling table of pairs of procedures: the row comes first, then the column. The names stay in
 * place, and only the cells in sight are drawn. */

#pragma once

#include "model/plan.h"
#include "ui/widgets/scroll-area.h"

#define KP_TYPE_MATRIX (kp_matrix_get_type ())
G_DECLARE_FINAL_TYPE (KpMatrix, kp_matrix, KP, MATRIX, KpScrollArea)

/* Signals:
 *   selected ()          the selected pair is another
 *   edit (char *typed)   Enter, a double click or a digit asks to edit it; @typed may be empty */

GtkWidget *kp_matrix_new (void);

/* Arrays of procedures. The selected pair stays selected if it is still there. */
void kp_matrix_set_procedures (KpMatrix *self, GPtrArray *rows, GPtrArray *columns);

/* FALSE if the matrix is empty. */
gboolean kp_matrix_get_selected (KpMatrix *self, KpProcedure **first, KpProcedure **then);
