/* A card's appointments as a list, day by day. The narrower the page in letters, the more of an
 * appointment is stacked in one cell. */

#include "config.h"

#include <glib/gi18n.h>
#include <math.h>

#include "draw/pages/card.h"

/* Widths of a page, in em. */
#define WIDE 44
#define MEDIUM 31

typedef struct
{
  KpFlow *flow;
  double day, time, treatment, place, staff; /* widths; 0 for a column that is folded away */
} Columns;

static char *
format_end (int time)
{
  g_autofree char *end = kp_format_time (time);

  /* Translators: under the time at which a treatment starts; %s is when it ends. Keep it short. */
  return g_strdup_printf (_ ("to %s"), end);
}

static double
measure_days (KpFlow *flow, const KpCardContent *card)
{
  double width = 0;

  for (KpDay day = card->first; day <= MIN (card->last, card->first + KP_MAX_STAY_DAYS); day++)
    {
      g_autofree char *text = kp_format_day (day, KP_DATE_SHORT);

      width = fmax (width, kp_flow_measure (flow, KP_TEXT_STRONG, text));
    }
  /* Rounded, so that cards have the same columns and share their paragraphs. */
  return ceil (width / kp_flow_get_em (flow)) * kp_flow_get_em (flow);
}

static gboolean
names_staff (const KpCardContent *card)
{
  for (guint i = 0; i < card->n_lines; i++)
    if (card->lines[i].staff != NULL)
      return TRUE;
  return FALSE;
}

static Columns
add_columns (KpFlow *flow, const KpCardContent *card)
{
  double letters = kp_flow_get_width (flow) / kp_flow_get_em (flow), rest;
  g_autofree char *start = kp_format_time (KP_DAY - 1), *end = format_end (KP_DAY - 1);
  Columns columns = { flow };

  columns.day = letters >= WIDE ? measure_days (flow, card) : 0;
  columns.time = fmax (kp_flow_measure (flow, KP_TEXT_STRONG, start),
                       kp_flow_measure (flow, KP_TEXT_SMALL, end));
  rest = kp_flow_get_width (flow) - columns.day - columns.time - kp_flow_get_box_width (flow);
  columns.staff = letters >= WIDE && names_staff (card) ? 0.27 * rest : 0;
  columns.place = letters >= MEDIUM ? 0.5 * (rest - columns.staff) : 0;
  columns.treatment = rest - columns.staff - columns.place;

  kp_flow_add_row (flow, KP_ROW_COLUMNS);
  if (columns.day > 0)
    kp_flow_add_text_cell (flow, columns.day, KP_TEXT_LABEL, _ ("Day"));
  kp_flow_add_text_cell (flow, columns.time, KP_TEXT_LABEL, _ ("Time"));
  kp_flow_add_text_cell (flow, columns.treatment, KP_TEXT_LABEL, _ ("Treatment"));
  if (columns.place > 0)
    kp_flow_add_text_cell (flow, columns.place, KP_TEXT_LABEL, _ ("Where"));
  if (columns.staff > 0)
    kp_flow_add_text_cell (flow, columns.staff, KP_TEXT_LABEL, _ ("Therapist"));
  /* Translators: above the narrow boxes that the therapist initials. Keep it short. */
  kp_flow_add_text_cell (flow, 0, KP_TEXT_LABEL, C_ ("column", "Done"));
  return columns;
}

/* Adds a row for @day, up to its time. */
static void
start_row (const Columns *columns, KpDay day, gboolean is_first)
{
  KpFlow *flow = columns->flow;
  g_autofree char *name = kp_format_day (day, columns->day > 0 ? KP_DATE_SHORT : KP_DATE_LONG);

  if (columns->day > 0)
    {
      kp_flow_add_row (flow, is_first ? KP_ROW_GROUP : KP_ROW_NEXT);
      kp_flow_add_cell (flow, columns->day, KP_CELL_ONCE);
      kp_flow_add_text (flow, KP_TEXT_STRONG, name);
      return;
    }

  if (is_first)
    {
      kp_flow_add_row (flow, KP_ROW_BAND);
      kp_flow_add_text_cell (flow, 0, KP_TEXT_STRONG, name);
    }
  kp_flow_add_row (flow, KP_ROW_NEXT);
}

static void
add_free_days (const Columns *columns, KpDay first, KpDay last)
{
  g_autofree char *day = NULL, *text = NULL;

  if (first > last)
    return;

  day = kp_format_day (last, KP_DATE_LONG);
  /* Translators: %s is the last of several free days. */
  text = g_strdup_printf (_ ("No treatments up to and including %s"), day);
  start_row (columns, first, TRUE);
  kp_flow_add_text_cell (columns->flow, 0, KP_TEXT_SMALL,
                         first < last ? text : _ ("No treatments"));
}

static void
add_line (const Columns *columns, const KpCardLine *line)
{
  KpFlow *flow = columns->flow;
  gboolean struck = kp_card_line_is_struck (line);
  KpTextStyle strong = struck ? KP_TEXT_STRUCK : KP_TEXT_STRONG;
  KpTextStyle body = struck ? KP_TEXT_STRUCK : KP_TEXT_BODY;
  g_autofree char *start = kp_format_time (kp_moment_time (line->start));
  g_autofree char *end = format_end (kp_moment_time (line->start + line->minutes - 1) + 1);
  g_autofree char *remark = kp_card_line_dup_remark (line);
  KpCellFlags ground = remark != NULL ? KP_CELL_SHADED : KP_CELL_PLAIN;

  kp_flow_add_cell (flow, columns->time, remark != NULL ? ground | KP_CELL_FLAGGED : ground);
  kp_flow_add_text (flow, strong, start);
  kp_flow_add_text (flow, KP_TEXT_SMALL, struck ? NULL : end);

  kp_flow_add_cell (flow, columns->treatment, ground);
  kp_flow_add_text (flow, columns->day > 0 ? body : strong, line->procedure);
  kp_flow_add_text (flow, KP_TEXT_LABEL, remark);
  if (columns->staff == 0 && !struck)
    kp_flow_add_text (flow, KP_TEXT_SMALL, line->staff);

  if (columns->place > 0)
    kp_flow_add_cell (flow, columns->place, ground);
  kp_flow_add_text (flow, body, line->room);
  kp_flow_add_text (flow, KP_TEXT_SMALL, struck ? NULL : line->location);

  if (columns->staff > 0)
    {
      kp_flow_add_cell (flow, columns->staff, ground);
      kp_flow_add_text (flow, body, line->staff);
    }
  kp_flow_add_cell (flow, 0, struck ? ground : ground | KP_CELL_BOX);
}

void
kp_card_add_list (KpFlow *flow, const KpCardContent *card)
{
  Columns columns = add_columns (flow, card);
  KpDay shown = card->first - 1;

  for (guint i = 0; i < card->n_lines; i++)
    {
      KpDay day = kp_moment_day (card->lines[i].start);

      add_free_days (&columns, shown + 1, day - 1);
      start_row (&columns, day, day != shown);
      add_line (&columns, &card->lines[i]);
      shown = day;
    }
  add_free_days (&columns, shown + 1, card->last);
}
