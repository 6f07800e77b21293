/* Decides which rows of a flow go on which page. */

#include <math.h>

#include "draw/pages/flow-private.h"

/* A share of a page. Only text of absurd length is shrunk to keep within it. */
#define MOST_FOR_HEADING 0.25

/* A group is moved whole to the next page only if that leaves less than this share empty. */
#define MOST_LEFT_EMPTY 0.4

#define NO_ROW G_MAXUINT

typedef struct
{
  KpFlow *flow;

  GArray *page;
  double y;
  gboolean has_body;         /* the page holds more than headings */
  guint head, columns, band; /* the headings in force */
} Pager;

static const KpFlowRow *
row_at (const Pager *pager, guint index)
{
  return &g_array_index (pager->flow->rows, KpFlowRow, index);
}

static gboolean
is_heading (const KpFlowRow *row)
{
  return row->kind == KP_ROW_HEAD || row->kind == KP_ROW_COLUMNS || row->kind == KP_ROW_BAND;
}

static double
space_above (const Pager *pager, const KpFlowRow *row)
{
  return row->kind == KP_ROW_COLUMNS ? KP_TABLE_SPACE * pager->flow->em : 0;
}

static void
place_row (Pager *pager, guint index)
{
  const KpFlowRow *row = row_at (pager, index);
  KpFlowPlace place = { .row = index, .leading = row->kind != KP_ROW_NEXT || !pager->has_body };
  double room;

  place.y = pager->y + space_above (pager, row);
  place.height = place.leading ? row->leading_height : row->height;
  room = is_heading (row) ? MOST_FOR_HEADING * pager->flow->height : pager->flow->height - place.y;

  place.scale = place.height > room ? fmax (room, 1) / place.height : 1;

  g_array_append_val (pager->page, place);
  pager->y = place.y + place.height * place.scale;
  pager->has_body |= !is_heading (row);
}

static void
start_page (Pager *pager)
{
  pager->page = g_array_new (FALSE, FALSE, sizeof (KpFlowPlace));
  g_ptr_array_add (pager->flow->pages, pager->page);
  pager->y = 0;
  pager->has_body = FALSE;

  if (pager->head != NO_ROW)
    place_row (pager, pager->head);
  if (pager->columns != NO_ROW)
    place_row (pager, pager->columns);
  if (pager->band != NO_ROW)
    place_row (pager, pager->band);
}

/* Whether row @index must start a page: a heading needs the row below it, and a group its rest. */
static gboolean
needs_new_page (const Pager *pager, guint index)
{
  guint n_rows = pager->flow->rows->len, i = index;
  double room = pager->flow->height - pager->y, needed = 0;

  if (row_at (pager, i)->kind == KP_ROW_NEXT)
    {
      if (row_at (pager, i)->keeps_next && i + 1 < n_rows)
        needed = row_at (pager, i + 1)->height;
      return needed + row_at (pager, i)->height > room;
    }

  for (gboolean heading = TRUE; i < n_rows && heading; i++)
    {
      needed += space_above (pager, row_at (pager, i)) + row_at (pager, i)->leading_height;
      heading = is_heading (row_at (pager, i));
    }
  if (room < MOST_LEFT_EMPTY * pager->flow->height)
    for (; i < n_rows && row_at (pager, i)->kind == KP_ROW_NEXT && needed <= room; i++)
      needed += row_at (pager, i)->height;
  return needed > room;
}

guint
kp_flow_paginate (KpFlow *self)
{
  Pager pager = { .flow = self, .head = NO_ROW, .columns = NO_ROW, .band = NO_ROW };

  start_page (&pager);

  for (guint i = 0; i < self->rows->len; i++)
    {
      KpRowKind kind = row_at (&pager, i)->kind;

      if (kind == KP_ROW_HEAD)
        {
          pager.head = i;
          continue;
        }

      if (kind == KP_ROW_COLUMNS)
        pager.columns = NO_ROW;
      if (kind != KP_ROW_NEXT)
        pager.band = NO_ROW;

      if (pager.has_body && needs_new_page (&pager, i))
        start_page (&pager);
      place_row (&pager, i);

      if (kind == KP_ROW_COLUMNS)
        pager.columns = i;
      else if (kind == KP_ROW_BAND)
        pager.band = i;
    }
  return self->pages->len;
}
