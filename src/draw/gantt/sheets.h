/* The Gantt chart on paper and in pictures: divided into sheets at a readable size, each with its
 * ruler and row names. Lengths are in the units of the cairo context, and text suits points. */

#pragma once

#include <cairo.h>

#include "model/plan.h"

typedef struct _KpSheets KpSheets;

typedef struct
{
  int first_day, last_day; /* both included */
  KpRecord *only;       /* a room, patient or staff member whose row alone is drawn; NULL: rooms */
  double width, height; /* of a sheet, within its margins; both 0: one sheet that holds it all */
  gboolean grey;        /* for a black-and-white printer */
} KpSheetsOptions;

/* @plan must not change while the sheets are in use. They may be made and drawn in any one thread.
 * There is always at least one sheet. */
KpSheets *kp_sheets_new (KpPlan *plan, const KpSheetsOptions *options);
void kp_sheets_free (KpSheets *sheets);

guint kp_sheets_get_count (const KpSheets *sheets);
void kp_sheets_get_size (const KpSheets *sheets, double *width, double *height);

/* Draws sheet @index with its top left corner at the origin. */
void kp_sheets_draw (KpSheets *sheets, guint index, cairo_t *cr);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpSheets, kp_sheets_free)
