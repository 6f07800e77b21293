/* "Find Another Time": the best free places for a session, as a list. */

#pragma once

#include "ui/document.h"

/* @members are the appointments that would move; NULL for an unplaced session. */
void kp_free_times_present (GtkWidget *parent, KpDocument *document, KpPrescription *prescription,
                            GPtrArray *members);
