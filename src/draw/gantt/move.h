/* A session being dragged over a chart: where it could go, and where it is now. The plan is left as
 * it is until kp_search_book(). */

#pragma once

#include "draw/gantt/chart.h"
#include "draw/gantt/search.h"

typedef struct
{
  KpPlacement placement;
  gboolean is_slot; /* these attract the pointer */
} KpFreePlace;

typedef struct
{
  KpSearch *search;
  double grip; /* the minutes from the session's start to where it is held */

  int row; /* -1 while the session is off the chart; the rest then means nothing */
  int lane;
  KpPlacement at;
  KpVerdict verdict;

  /*< private >*/
  GHashTable *places; /* of a row on a day, found when it first comes into view */
} KpMove;

/* A move serves one chart, which may scroll and zoom meanwhile. */
KpMove *kp_move_new_for_bar (KpChart *chart, const KpBar *bar, double grip);
KpMove *kp_move_new_for_session (KpPrescription *prescription);
void kp_move_free (KpMove *move);

/* The valid places in a row on a day, in order: a GArray of KpFreePlace. */
const GArray *kp_move_get_places (KpMove *move, KpChart *chart, int index, KpDay day);

/* Follows the pointer, snapping to a valid place if one is near. */
void kp_move_point_at (KpMove *move, KpChart *chart, double x, double y);

/* For the keyboard. @direction is -1 or 1. The first stops only at valid places, the second at
 * rows that suit the session. */
void kp_move_step_place (KpMove *move, KpChart *chart, int direction);
void kp_move_step_row (KpMove *move, KpChart *chart, int direction);
void kp_move_step_minutes (KpMove *move, KpChart *chart, int minutes);

/* Brings a row that suits the session into view, unless one is. */
void kp_move_scroll_to_places (KpMove *move, KpChart *chart);

gboolean kp_move_is_at_origin (const KpMove *move);

/* The bar that shows where the session would go. */
KpBar kp_move_get_preview (const KpMove *move, KpChart *chart);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpMove, kp_move_free)
