/* A document as pages, for the PDF, the preview and the printer alike. It is made of parts, each
 * starting a new page: a patient's card, a day of a room or therapist, a day of the chart. One part
 * is laid out at a time, so a long document needs no more memory than a short one. */

#pragma once

#include <cairo.h>

#include "draw/pages/paper.h"
#include "draw/pages/scope.h"

typedef struct
{
  KpPaper paper;
  gboolean grid;        /* cards as a week grid, not a list */
  gboolean large_print; /* not for the chart */
  gboolean initials;    /* patients' names on the sheets of rooms and therapists */
  gboolean grey;        /* the chart without colours */
} KpPageStyle;

typedef struct
{
  KpRecord *subject; /* NULL for the chart of all rooms */
  KpDay day;         /* KP_NO_DAY for a card */
} KpPagesPart;

typedef struct _KpPages KpPages;

/* @scope and its plan must last, unchanged, while the pages are in use, which is in one thread. */
KpPages *kp_pages_new (const KpScope *scope, const KpPageStyle *style);
void kp_pages_free (KpPages *self);

/* Of the paper as it is held, in points. */
void kp_pages_get_size (const KpPages *self, double *width, double *height);

/* Where the scope holds nothing there is still one part: a page that says so. */
gboolean kp_pages_is_empty (const KpPages *self);
guint kp_pages_get_n_parts (const KpPages *self);
KpPagesPart kp_pages_get_part (const KpPages *self, guint part);

/* These lay @part out, unless it was the last one asked for. */
guint kp_pages_count (KpPages *self, guint part);
void kp_pages_draw (KpPages *self, guint part, guint page, cairo_t *cr);

/* Why the part that was counted last has no page, or NULL. Only the graph can fail. */
const char *kp_pages_get_failure (const KpPages *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpPages, kp_pages_free)
