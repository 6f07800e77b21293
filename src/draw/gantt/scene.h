/* One frame on the screen: the chart with its selection, the pointer and the drag under way. */

#pragma once

#include "draw/gantt/adjust.h"
#include "draw/gantt/move.h"

typedef struct
{
  KpMoment now;
  KpHandle hover;
  KpBox cell; /* of the overview, where the keyboard is; empty if none */
  KpMove *move;
  KpAdjust *adjust;
  gboolean by_keyboard;
  gboolean asking; /* the drag has ended in a question, which says what the callout would */
} KpScene;

/* An image of the chart's size, with @scale pixels to the unit. Drawing straight into pixels takes
 * half the time of a recording that the toolkit replays. */
cairo_surface_t *kp_scene_render (const KpScene *scene, KpChart *chart, KpPainter *painter,
                                  int scale);

/* What the drag under way would do: a heading, and the lines under it. */
void kp_scene_describe_drag (const KpScene *scene, char **heading, char **text);

/* Where that is said. It may be out of sight. */
KpBox kp_scene_get_drag_box (const KpScene *scene, KpChart *chart);
