/* An appointment that breaks a rule is never printed without a question. */

#pragma once

#include "ui/print/job.h"

typedef void (*KpProceedFunc) (KpPrintJob *job, gpointer user_data);

/* Calls @proceed at once if @scope, from which @job was made, breaks no rule, and otherwise when
 * the user agrees. The question goes with @parent. */
void kp_print_confirm (GtkWindow *parent, const KpScope *scope, KpPrintJob *job,
                       KpProceedFunc proceed, gpointer user_data);

/* "These appointments break 3 rules" */
char *kp_print_dup_warning (guint n_violations);
