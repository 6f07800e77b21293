/* A drag on the week grid: what it takes hold of, and what it makes of the hours. No widget is
 * involved. */

#pragma once

#include "ui/editors/hours/spans.h"

#define KP_STROKE_SNAP 15 /* minutes */

typedef struct
{
  gboolean erases;
  KpSex sex;
} KpBrush;

typedef struct
{
  KpBrush brush;
  int first_day, last_day; /* weekdays: where it began, and where it is now */
  int anchor, reach;       /* minutes: likewise */
  gboolean resizes;        /* it holds an edge of @held, whose other edge is @anchor */
  KpSpan held;
} KpStroke;

/* An edge within @grip minutes is taken hold of, unless the brush erases. */
KpStroke kp_stroke_begin (const KpList *windows, KpBrush brush, int weekday, int minute, int grip);
void kp_stroke_move (KpStroke *stroke, int weekday, int minute);

/* The day's hours as they would be if the stroke ended now. */
GArray *kp_stroke_preview (const KpStroke *stroke, const KpList *windows, int weekday);

/* One step. */
gboolean kp_stroke_apply (const KpStroke *stroke, KpList *windows, GError **error);
