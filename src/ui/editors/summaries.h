/* Records in a few words, for the rows of lists. */

#pragma once

#include <gtk/gtk.h>

#include "model/plan.h"

/* Adds @part to a line of facts, unless it is NULL. Takes @part. */
void kp_summary_add (GString *line, char *part);

/* The names of records, or of prescriptions' procedures: the first few, since a row shows no more.
 */
char *kp_summary_of_names (gpointer const *records, guint n_records);

/* Whatever a prescription asks for besides its procedure and its number of sessions. */
char *kp_summary_of_prescription (const KpPrescription *prescription);

GdkRGBA kp_summary_color (const KpProcedure *procedure);
