/* A card's appointments as a grid, with a column for each day of a week. A row holds each day's
 * next appointment, so that however full a day is, the page can break between rows. Meals that are
 * the same on every day run across the grid. */

#include "config.h"

#include <glib/gi18n.h>

#include "draw/pages/card.h"

#define NARROWEST_COLUMN 10 /* em */

typedef struct
{
  KpFlow *flow;
  KpDay first;
  int n_days;
  double column;
  /* For each day, its lines that are not yet in the grid. */
  const KpCardLine *next[KP_WEEK_DAYS], *end[KP_WEEK_DAYS];
} Week;

static void
add_line (const Week *week, const KpCardLine *line, KpCellFlags flags)
{
  gboolean struck = kp_card_line_is_struck (line);
  int start = kp_moment_time (line->start);
  g_autofree char *times = kp_format_time_range (start, MIN (start + line->minutes, KP_DAY));
  g_autofree char *remark = kp_card_line_dup_remark (line);

  if (remark != NULL)
    flags |= KP_CELL_SHADED | KP_CELL_FLAGGED;
  kp_flow_add_cell (week->flow, week->column, struck ? flags : flags | KP_CELL_BOX);
  kp_flow_add_text (week->flow, struck ? KP_TEXT_STRUCK : KP_TEXT_STRONG, times);
  kp_flow_add_text (week->flow, struck ? KP_TEXT_STRUCK : KP_TEXT_STRONG, line->procedure);
  kp_flow_add_text (week->flow, KP_TEXT_LABEL, remark);
  if (struck)
    return;
  kp_flow_add_text (week->flow, KP_TEXT_SMALL, line->room);
  kp_flow_add_text (week->flow, KP_TEXT_SMALL, line->location);
  kp_flow_add_text (week->flow, KP_TEXT_SMALL, line->staff);
}

static gboolean
day_has_line (const Week *week, int day, int before)
{
  return week->next[day] != week->end[day] && kp_moment_time (week->next[day]->start) < before;
}

static gboolean
week_has_line (const Week *week, int before)
{
  for (int day = 0; day < week->n_days; day++)
    if (day_has_line (week, day, before))
      return TRUE;
  return FALSE;
}

static void
add_rows (Week *week, int before)
{
  while (week_has_line (week, before))
    {
      kp_flow_add_row (week->flow, KP_ROW_NEXT);
      for (int day = 0; day < week->n_days; day++)
        {
          KpCellFlags flags = day > 0 ? KP_CELL_RULED : KP_CELL_PLAIN;

          if (day_has_line (week, day, before))
            add_line (week, week->next[day]++, flags);
          else
            kp_flow_add_cell (week->flow, week->column, flags);
        }
    }
}

/* The first named meal of every day that starts after @time. */
static const KpWindow *
find_meal (const KpPlan *plan, int time)
{
  const KpWindow *found = NULL;

  KP_EACH (KpWindow, meal, plan->breaks)
    if (meal->days == KP_EVERY_DAY && meal->name != NULL && meal->from > time
        && (found == NULL || meal->from < found->from))
      found = meal;
  return found;
}

static void
add_week (Week *week, const KpPlan *plan)
{
  kp_flow_add_row (week->flow, KP_ROW_COLUMNS);
  for (int day = 0; day < week->n_days; day++)
    {
      g_autofree char *name = kp_format_day (week->first + day, KP_DATE_SHORT);

      kp_flow_add_text_cell (week->flow, week->column, KP_TEXT_HEADING, name);
    }

  for (const KpWindow *meal = find_meal (plan, -1); meal != NULL;
       meal = find_meal (plan, meal->from))
    {
      gboolean follows_a_line = week_has_line (week, meal->from);
      g_autofree char *times = kp_format_time_range (meal->from, meal->to);
      g_autofree char *text = g_strdup_printf ("%s  %s", times, meal->name);

      add_rows (week, meal->from);
      if (follows_a_line && week_has_line (week, KP_DAY))
        {
          kp_flow_add_row (week->flow, KP_ROW_NEXT);
          kp_flow_keep_with_next (week->flow);
          kp_flow_add_cell (week->flow, 0, KP_CELL_SHADED);
          kp_flow_add_text (week->flow, KP_TEXT_LABEL, text);
        }
    }
  add_rows (week, KP_DAY);
}

void
kp_card_add_grid (KpFlow *flow, const KpCardContent *card)
{
  int fitting = (int) (kp_flow_get_width (flow) / kp_flow_get_em (flow) / NARROWEST_COLUMN);
  int n_columns = CLAMP (MIN (fitting, card->last - card->first + 1), 1, KP_WEEK_DAYS);
  const KpCardLine *line = card->lines, *end = card->lines + card->n_lines;

  for (KpDay first = card->first; line != end; first += n_columns)
    {
      Week week = { flow, first, MIN (n_columns, card->last - first + 1),
                    kp_flow_get_width (flow) / n_columns };

      for (int day = 0; day < week.n_days; day++)
        {
          week.next[day] = line;
          while (line != end && kp_moment_day (line->start) == first + day)
            line++;
          week.end[day] = line;
        }
      if (week_has_line (&week, KP_DAY))
        add_week (&week, card->scope->plan);
    }
}
