#pragma once

#include <adwaita.h>

#include "draw/graph/marks.h"

/* Replaces what @box holds by the words of @marks, which may be NULL. */
void kp_notes_fill (GtkBox *box, const KpMarks *marks);
