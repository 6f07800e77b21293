/* Changing a schedule that people already rely on. */

#pragma once

#include "ui/document.h"

/* Plans the selected patients, and those of selected appointments, around everybody else. */
void kp_replanning_plan_selected (KpDocument *document);

/* Asks whether the document's proposal may change cards that were handed out. */
void kp_replanning_ask_consent (GtkWindow *parent, KpDocument *document);

/* Takes a room or a therapist out from a time to a time, and places the displaced again. */
void kp_absence_dialog_present (GtkWindow *parent, KpDocument *document, KpKind kind);

/* What the last planning changed, and for whom. It closes when the plan changes. */
void kp_changes_dialog_present (GtkWindow *parent, KpDocument *document);

/* Shows how fair and comfortable the schedule is, from the end of planning to the next edit. */
GtkWidget *kp_comfort_button_new (KpDocument *document);
