#include "config.h"

#include "draw/pages/pages.h"

#include <glib/gi18n.h>

#include "draw/gantt/sheets.h"
#include "draw/graph/figure.h"
#include "draw/pages/card.h"
#include "draw/pages/day-sheet.h"
#include "draw/pages/frame.h"

/* Sizes of body text, in points. */
#define LIST_EM 11.0
#define SMALL_PAPER_EM 10.0
#define GRID_EM 10.0
#define LARGE_PRINT_EM 16.0

struct _KpPages
{
  const KpScope *scope;
  KpPageStyle style;
  double width, height;
  KpFrame *frame;
  KpTypesetter *typesetter;
  GArray *parts;

  /* The part that is laid out: a flow, the chart's sheets, or the graph. */
  guint part, n_pages;
  KpFlow *flow;
  KpSheets *sheets;
  KpFigure *figure;
  GError *failure;
};

static int
compare_days (gconstpointer a, gconstpointer b)
{
  return ((const KpPagesPart *) a)->day - ((const KpPagesPart *) b)->day;
}

/* Sheets are given out each morning, so they come day by day. A day with nothing on has none. */
static GArray *
list_parts (const KpScope *scope)
{
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (KpPagesPart));
  g_autoptr (GPtrArray) subjects = kp_scope_list_subjects (scope);
  g_autoptr (GHashTable) days = g_hash_table_new (NULL, NULL);
  gboolean whole_chart = scope->by == KP_BY_CHART && scope->only->len == 0;

  if (scope->by == KP_BY_GRAPH && scope->only->len == 0)
    return g_array_append_vals (parts, &(KpPagesPart){ NULL, KP_NO_DAY }, 1);
  KP_EACH (KpRecord, subject, subjects)
    {
      KpPagesPart part = { whole_chart ? NULL : subject, KP_NO_DAY };

      if (scope->by == KP_BY_PATIENT || scope->by == KP_BY_GRAPH)
        {
          g_array_append_val (parts, part);
          continue;
        }

      if (!whole_chart)
        g_hash_table_remove_all (days);
      KP_EACH_APPOINTMENT (appointment, kp_scope_get_agenda (scope, subject))
        {
          part.day = kp_moment_day (appointment->start);
          if (g_hash_table_add (days, GINT_TO_POINTER (part.day)))
            g_array_append_val (parts, part);
        }
    }
  g_array_sort (parts, compare_days);
  return parts;
}

KpPages *
kp_pages_new (const KpScope *scope, const KpPageStyle *style)
{
  KpPages *self = g_new0 (KpPages, 1);
  gboolean grid = scope->by == KP_BY_PATIENT && style->grid;
  double em = style->large_print            ? LARGE_PRINT_EM
              : grid                        ? GRID_EM
              : style->paper == KP_PAPER_A5 ? SMALL_PAPER_EM
                                            : LIST_EM;

  if (grid || scope->by >= KP_BY_CHART)
    kp_paper_get_size (style->paper, &self->height, &self->width);
  else
    kp_paper_get_size (style->paper, &self->width, &self->height);

  self->scope = scope;
  self->style = *style;
  self->frame = kp_frame_new (scope->plan, self->width, self->height);
  self->typesetter = kp_typesetter_new (em);
  self->parts = list_parts (scope);
  self->part = G_MAXUINT;
  return self;
}

static void
forget_part (KpPages *self)
{
  g_clear_pointer (&self->flow, kp_flow_free);
  g_clear_pointer (&self->sheets, kp_sheets_free);
  g_clear_pointer (&self->figure, kp_figure_free);
  g_clear_error (&self->failure);
}

void
kp_pages_free (KpPages *self)
{
  forget_part (self);
  g_array_unref (self->parts);
  kp_typesetter_free (self->typesetter);
  kp_frame_free (self->frame);
  g_free (self);
}

void
kp_pages_get_size (const KpPages *self, double *width, double *height)
{
  *width = self->width;
  *height = self->height;
}

gboolean
kp_pages_is_empty (const KpPages *self)
{
  return self->parts->len == 0;
}

guint
kp_pages_get_n_parts (const KpPages *self)
{
  return MAX (self->parts->len, 1);
}

KpPagesPart
kp_pages_get_part (const KpPages *self, guint part)
{
  return kp_pages_is_empty (self) ? (KpPagesPart){ NULL, KP_NO_DAY }
                                  : g_array_index (self->parts, KpPagesPart, part);
}

static void
compose (KpPages *self, KpPagesPart part)
{
  if (kp_pages_is_empty (self))
    {
      kp_flow_add_row (self->flow, KP_ROW_TEXT);
      kp_flow_add_text_cell (self->flow, 0, KP_TEXT_HEADING,
                             self->scope->changed_only ? _ ("No card has changed.")
                                                       : _ ("There is nothing on these days."));
    }
  else if (self->scope->by == KP_BY_PATIENT)
    kp_card_compose (self->flow, self->scope, KP_PATIENT (part.subject), self->style.grid);
  else
    kp_day_sheet_compose (self->flow, part.subject, part.day, self->style.initials);
}

guint
kp_pages_count (KpPages *self, guint part)
{
  cairo_rectangle_t body = kp_frame_get_body (self->frame);
  KpPagesPart wanted = kp_pages_get_part (self, part);

  if (part == self->part)
    return self->n_pages;

  forget_part (self);
  self->part = part;
  if (self->scope->by == KP_BY_CHART && !kp_pages_is_empty (self))
    {
      KpSheetsOptions options = {
        .first_day = wanted.day,
        .last_day = wanted.day,
        .only = wanted.subject,
        .width = body.width,
        .height = body.height,
        .grey = self->style.grey,
      };

      self->sheets = kp_sheets_new (self->scope->plan, &options);
      self->n_pages = kp_sheets_get_count (self->sheets);
    }
  else if (self->scope->by == KP_BY_GRAPH)
    {
      KpFigureOptions options = { self->scope->first, self->scope->last, wanted.subject, body.width,
                                  body.height };

      self->figure = kp_figure_new (self->scope->plan, &options, &self->failure);
      self->n_pages = self->figure != NULL ? kp_figure_count_sheets (self->figure) : 0;
    }
  else
    {
      self->flow = kp_flow_new (self->typesetter, body.width, body.height);
      compose (self, wanted);
      self->n_pages = kp_flow_paginate (self->flow);
    }
  return self->n_pages;
}

const char *
kp_pages_get_failure (const KpPages *self)
{
  return self->failure != NULL ? self->failure->message : NULL;
}

void
kp_pages_draw (KpPages *self, guint part, guint page, cairo_t *cr)
{
  cairo_rectangle_t body = kp_frame_get_body (self->frame);
  guint n_pages = kp_pages_count (self, part);

  g_return_if_fail (page < n_pages);

  cairo_save (cr);
  cairo_translate (cr, body.x, body.y);
  if (self->sheets != NULL)
    kp_sheets_draw (self->sheets, page, cr);
  else if (self->figure != NULL)
    kp_figure_draw (self->figure, page, cr);
  else
    kp_flow_draw (self->flow, page, cr);
  cairo_restore (cr);
  kp_frame_draw (self->frame, cr, page, n_pages);
}
