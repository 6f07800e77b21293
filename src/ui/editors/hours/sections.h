/* The sections of a form that say when a room, therapist, patient or the house is available. */

#pragma once

#include "ui/editors/parts/subject.h"

/* The week grid with its entries, and the hours of single dates. @kind is a room or staff. */
void kp_hours_sections_add (GtkBox *form, KpSubject *subject, KpKind kind);

/* The record's closures or absences, whichever it has. */
void kp_periods_section_add (GtkBox *form, KpSubject *subject, KpKind kind);
