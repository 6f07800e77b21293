#include "draw/gantt/cursor.h"

KpCursor
kp_cursor_from_selection (KpChart *chart, KpMoment moment)
{
  KpCursor cursor = {
    -1, NULL, CLAMP (moment, kp_axis_get_start (&chart->axis), kp_axis_get_end (&chart->axis) - 1)
  };
  GHashTableIter iter;
  KpRecord *record;

  g_hash_table_iter_init (&iter, chart->focus.records);
  while (cursor.bar == NULL && g_hash_table_iter_next (&iter, (gpointer *) &record, NULL))
    {
      int row = kp_chart_find_row (chart, record->kind == KP_KIND_PERIOD ? record->owner : record);

      if (row >= 0)
        cursor.row = row;
      if (record->kind == KP_KIND_APPOINTMENT)
        cursor.bar = kp_chart_locate (chart, (KpAppointment *) record, NULL);
    }
  return cursor;
}

void
kp_cursor_move_across (KpCursor *cursor, KpChart *chart, int steps)
{
  const KpAxis *axis = &chart->axis;
  const GArray *bars;
  int position;

  if (chart->n_rows == 0)
    return;
  cursor->row = MAX (cursor->row, 0);
  if (chart->overview)
    {
      KpDay day = kp_moment_day (cursor->moment) + steps;

      cursor->moment =
          kp_moment (CLAMP (day, axis->first_day, axis->first_day + axis->n_days - 1), 0);
      return;
    }
  bars = kp_chart_get_row (chart, cursor->row)->bars;
  position = cursor->bar != NULL ? (int) (cursor->bar - (const KpBar *) bars->data) : -1;
  position = MIN (position + steps, (int) bars->len - 1);
  cursor->bar = position >= 0 ? &g_array_index (bars, KpBar, position) : NULL;
  cursor->moment = cursor->bar != NULL ? cursor->bar->start : kp_axis_get_start (axis);
}

void
kp_cursor_move_down (KpCursor *cursor, KpChart *chart, int steps)
{
  const GArray *bars;
  int row = cursor->row < 0 ? 0 : CLAMP (cursor->row + steps, 0, chart->n_rows - 1);

  if (chart->n_rows == 0 || row == cursor->row)
    return;
  cursor->row = row;
  cursor->bar = NULL;
  if (chart->overview)
    return;
  bars = kp_chart_get_row (chart, row)->bars;
  for (guint i = 0; i < bars->len; i++)
    {
      const KpBar *bar = &g_array_index (bars, KpBar, i);

      if (cursor->bar == NULL
          || ABS (bar->start - cursor->moment) < ABS (cursor->bar->start - cursor->moment))
        cursor->bar = bar;
    }
}

KpBox
kp_cursor_get_box (const KpCursor *cursor, const KpChart *chart)
{
  const KpRow *row = &chart->rows[cursor->row];
  KpMoment midnight = kp_moment (kp_moment_day (cursor->moment), 0);
  KpBox box = kp_chart_get_span_box (chart, row, midnight, midnight + KP_DAY);

  if (cursor->bar != NULL)
    return kp_chart_get_bar_box (chart, row, cursor->bar);
  if (!chart->overview)
    box = (KpBox){ chart->names_width, box.y, 1, box.height };
  return box;
}
