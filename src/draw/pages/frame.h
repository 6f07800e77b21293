/* What is on every page: the house's name and logo above; the time of printing and the page number
 * below. */

#pragma once

#include "draw/pages/typesetter.h"
#include "model/plan.h"

typedef struct _KpFrame KpFrame;

/* For paper of @width by @height points. The time of printing is now. */
KpFrame *kp_frame_new (const KpPlan *plan, double width, double height);
void kp_frame_free (KpFrame *self);

/* What is left for the page's content. */
cairo_rectangle_t kp_frame_get_body (const KpFrame *self);

/* @page counts from 0, within the pages that one person or door gets. */
void kp_frame_draw (KpFrame *self, cairo_t *cr, guint page, guint n_pages);
