/* An appointment that breaks a rule is never printed without a question. */

#pragma once

#include "draw/pages/scope.h"
#include "ui/safety/question.h"

/* Calls @proceed at once if @scope breaks no rule, and otherwise when the user agrees. */
void kp_print_confirm (GtkWindow *parent, const KpScope *scope, KpAnswerFunc proceed,
                       gpointer subject);

/* "The appointments break 3 rules" */
char *kp_print_dup_warning (guint n_violations);
