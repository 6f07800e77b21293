/* Where the arrow keys are on a chart. */

#pragma once

#include "draw/gantt/chart.h"

typedef struct
{
  int row;
  const KpBar *bar; /* NULL on the row's name, and in the overview */
  KpMoment moment;  /* kept from row to row, so that a column of time can be followed */
} KpCursor;

/* At the selection if the chart shows it, or else nowhere: in row -1. */
KpCursor kp_cursor_from_selection (KpChart *chart, KpMoment moment);

/* Along the row, whose name comes before its first bar; in the overview, from day to day. */
void kp_cursor_move_across (KpCursor *cursor, KpChart *chart, int steps);

/* To the bar nearest in time in another row. */
void kp_cursor_move_down (KpCursor *cursor, KpChart *chart, int steps);

KpBox kp_cursor_get_box (const KpCursor *cursor, const KpChart *chart);
