/* The controls that choose a part of the graph. */

#pragma once

#include "draw/graph/part.h"
#include "ui/document.h"

#define KP_TYPE_PART_CHOOSER (kp_part_chooser_get_type ())
G_DECLARE_FINAL_TYPE (KpPartChooser, kp_part_chooser, KP, PART_CHOOSER, GtkBox)

/* Signal:
 *   changed (): by the user, or by kp_part_chooser_follow_selection() */

void kp_part_chooser_set_document (KpPartChooser *self, KpDocument *document);

/* NULL until one is set, and once its subject has left the plan. */
const KpGraphPart *kp_part_chooser_get_part (KpPartChooser *self);

/* @part may be of a copy of the plan. This also brings the lists up to date. */
void kp_part_chooser_set_part (KpPartChooser *self, const KpGraphPart *part);

/* Chooses the neighbourhood or the bottleneck of the selected session. FALSE if there is none. */
gboolean kp_part_chooser_follow_selection (KpPartChooser *self, gboolean bottleneck);

/* The prescription that is selected, or whose appointment is. */
KpPrescription *kp_graph_get_selected_prescription (KpDocument *document);
