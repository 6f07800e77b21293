/* The two views of the rules between procedures. */

#pragma once

#include "ui/editors/parts/subject.h"

/* A section with the rules that name the subject, a procedure, as sentences. */
void kp_rules_section_add (GtkBox *form, KpSubject *subject);

/* The matrix of all pairs, and beside it the rules of the selected pair. The button @back
 * leads its toolbar. */
GtkWidget *kp_matrix_view_new (KpDocument *document, GtkWidget *back);
