/* The prescriptions of a patient or a programme. */

#pragma once

#include "ui/editors/parts/list-page.h"

/* Adds the section to @page's form, with the entry that prescribes a procedure or a programme. */
void kp_prescriptions_section_add (KpListPage *page, GtkBox *form, KpSubject *subject,
                                   KpKind owner);

/* An entry that gives a programme to all the patients selected on @page. */
GtkWidget *kp_programme_entry_new (KpListPage *page, KpSubject *subject);
