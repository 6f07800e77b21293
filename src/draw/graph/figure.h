/* The graph on paper and in pictures, with its title, counts and legend. Lengths are in the units
 * of the cairo context, and text suits points. */

#pragma once

#include <cairo.h>

#include "model/plan.h"

typedef struct _KpFigure KpFigure;

/* With every day (0 through KP_LAST_DAY) and nothing in @only, a part that can be read is shown. */
typedef struct
{
  KpDay first_day, last_day; /* both included */
  KpRecord *only;            /* a room, procedure, patient or staff member, or NULL */
  double width, height;      /* of a sheet, within its margins; both 0: one that holds it all */
} KpFigureOptions;

/* @plan must not change while the figure is in use. It may be made and drawn in any one thread. */
KpFigure *kp_figure_new (KpPlan *plan, const KpFigureOptions *options, GError **error);
void kp_figure_free (KpFigure *figure);

/* At least one. */
guint kp_figure_count_sheets (const KpFigure *figure);
void kp_figure_get_size (const KpFigure *figure, double *width, double *height);

/* Draws sheet @index with its top left corner at the origin. */
void kp_figure_draw (KpFigure *figure, guint index, cairo_t *cr);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpFigure, kp_figure_free)
