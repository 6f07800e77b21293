#include <math.h>

#include "draw/pages/flow-private.h"

#define FAINT_LINE 0.35
#define STRONG_LINE 0.8
#define FAINT_GREY 0.55
#define SHADE_GREY 0.9
#define FLAG_WIDTH 2.5

#define LAST(array, Type) (&g_array_index ((array), Type, (array)->len - 1))

KpFlow *
kp_flow_new (KpTypesetter *typesetter, double width, double height)
{
  KpFlow *self = g_new0 (KpFlow, 1);

  self->typesetter = typesetter;
  self->width = width;
  self->height = height;
  self->em = kp_typesetter_get_em (typesetter);
  self->rows = g_array_new (FALSE, FALSE, sizeof (KpFlowRow));
  self->cells = g_array_new (FALSE, FALSE, sizeof (KpFlowCell));
  self->paragraphs = g_ptr_array_new_with_free_func (g_object_unref);
  self->pages = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  return self;
}

void
kp_flow_free (KpFlow *self)
{
  g_array_unref (self->rows);
  g_array_unref (self->cells);
  g_ptr_array_unref (self->paragraphs);
  g_ptr_array_unref (self->pages);
  g_free (self);
}

double
kp_flow_get_width (const KpFlow *self)
{
  return self->width;
}

double
kp_flow_get_em (const KpFlow *self)
{
  return self->em;
}

double
kp_flow_measure (KpFlow *self, KpTextStyle style, const char *text)
{
  return kp_typesetter_measure (self->typesetter, style, text) + 2 * KP_CELL_PAD_X * self->em + 1;
}

double
kp_flow_get_box_width (const KpFlow *self)
{
  return (KP_BOX_WIDTH + 2 * KP_CELL_PAD_X) * self->em;
}

void
kp_flow_add_row (KpFlow *self, KpRowKind kind)
{
  KpFlowRow row = { .kind = kind, .first_cell = self->cells->len };

  g_array_append_val (self->rows, row);
}

void
kp_flow_keep_with_next (KpFlow *self)
{
  LAST (self->rows, KpFlowRow)->keeps_next = TRUE;
}

static void
make_row_hold (KpFlow *self, double content_height)
{
  KpFlowRow *row = LAST (self->rows, KpFlowRow);
  double height = content_height + 2 * KP_CELL_PAD_Y * self->em;

  row->leading_height = fmax (row->leading_height, height);
  if (!(LAST (self->cells, KpFlowCell)->flags & KP_CELL_ONCE))
    row->height = fmax (row->height, height);
}

void
kp_flow_add_cell (KpFlow *self, double width, KpCellFlags flags)
{
  KpFlowRow *row = LAST (self->rows, KpFlowRow);
  KpFlowCell cell = { .flags = flags, .first_paragraph = self->paragraphs->len };

  if (row->n_cells++ > 0)
    cell.x = LAST (self->cells, KpFlowCell)->x + LAST (self->cells, KpFlowCell)->width;
  cell.width = width > 0 ? width : self->width - cell.x;
  g_array_append_val (self->cells, cell);

  self->cell_height = 0;
  if (flags & KP_CELL_BOX)
    make_row_hold (self, KP_BOX_HEIGHT * self->em);
}

void
kp_flow_add_text (KpFlow *self, KpTextStyle style, const char *text)
{
  KpFlowCell *cell = LAST (self->cells, KpFlowCell);
  double width = cell->width - 2 * KP_CELL_PAD_X * self->em;
  PangoLayout *paragraph;

  if (text == NULL || *text == '\0')
    return;

  /* The first paragraph stands beside the box, and the others below it. */
  if ((cell->flags & KP_CELL_BOX) && cell->n_paragraphs == 0)
    width -= KP_BOX_WIDTH * self->em;

  paragraph = kp_typesetter_set (self->typesetter, style, text, width);
  g_ptr_array_add (self->paragraphs, paragraph);
  cell->n_paragraphs++;
  self->cell_height += kp_paragraph_get_height (paragraph);
  make_row_hold (self, self->cell_height);
}

void
kp_flow_add_text_cell (KpFlow *self, double width, KpTextStyle style, const char *text)
{
  kp_flow_add_cell (self, width, KP_CELL_PLAIN);
  kp_flow_add_text (self, style, text);
}

/* Lines are filled rectangles: they are the cheapest thing that a PDF can hold. */
static void
fill (cairo_t *cr, double grey, double x, double y, double width, double height)
{
  cairo_set_source_rgb (cr, grey, grey, grey);
  cairo_rectangle (cr, x, y, width, height);
  cairo_fill (cr);
}

static void
draw_cell (const KpFlow *self, const KpFlowCell *cell, double height, cairo_t *cr)
{
  double pad_x = KP_CELL_PAD_X * self->em, y = KP_CELL_PAD_Y * self->em;

  if (cell->flags & KP_CELL_SHADED)
    fill (cr, SHADE_GREY, cell->x, FAINT_LINE, cell->width, height - FAINT_LINE);
  if (cell->flags & KP_CELL_RULED)
    fill (cr, FAINT_GREY, cell->x, 0, FAINT_LINE, height);
  if (cell->flags & KP_CELL_FLAGGED)
    fill (cr, 0, cell->x, 0, FLAG_WIDTH, height);

  cairo_set_source_rgb (cr, 0, 0, 0);
  if (cell->flags & KP_CELL_BOX)
    {
      double width = KP_BOX_WIDTH * self->em;

      cairo_rectangle (cr, cell->x + cell->width - pad_x - width, y + FAINT_LINE, width,
                       KP_BOX_HEIGHT * self->em - FAINT_LINE);
      cairo_set_line_width (cr, 1.5 * FAINT_LINE);
      cairo_stroke (cr);
    }

  for (guint i = 0; i < cell->n_paragraphs; i++)
    {
      PangoLayout *paragraph = self->paragraphs->pdata[cell->first_paragraph + i];

      kp_paragraph_draw (paragraph, cr, cell->x + pad_x, y);
      y += kp_paragraph_get_height (paragraph);
    }
}

static void
draw_row (const KpFlow *self, const KpFlowPlace *place, KpRowKind above, cairo_t *cr)
{
  const KpFlowRow *row = &g_array_index (self->rows, KpFlowRow, place->row);
  gboolean under_heading = above == KP_ROW_COLUMNS || above == KP_ROW_BAND;
  double line_start = 0;

  if (row->kind == KP_ROW_BAND)
    fill (cr, SHADE_GREY, 0, 0, self->width, place->height);

  for (guint i = 0; i < row->n_cells; i++)
    {
      const KpFlowCell *cell = &g_array_index (self->cells, KpFlowCell, row->first_cell + i);

      if (place->leading || !(cell->flags & KP_CELL_ONCE))
        draw_cell (self, cell, place->height, cr);
      else
        line_start = cell->x + cell->width;
    }

  if (row->kind == KP_ROW_COLUMNS)
    fill (cr, 0, 0, place->height - 1.5 * STRONG_LINE, self->width, 1.5 * STRONG_LINE);
  else if ((row->kind == KP_ROW_GROUP || row->kind == KP_ROW_BAND) && !under_heading)
    fill (cr, 0, 0, -STRONG_LINE / 2, self->width, STRONG_LINE);
  else if (row->kind == KP_ROW_NEXT && !under_heading)
    fill (cr, FAINT_GREY, line_start, 0, self->width - line_start, FAINT_LINE);
}

void
kp_flow_draw (const KpFlow *self, guint page, cairo_t *cr)
{
  const GArray *places = self->pages->pdata[page];
  KpRowKind above = KP_ROW_HEAD;

  for (guint i = 0; i < places->len; i++)
    {
      const KpFlowPlace *place = &g_array_index (places, KpFlowPlace, i);
      KpRowKind kind = g_array_index (self->rows, KpFlowRow, place->row).kind;
      gboolean ends_table =
          i + 1 == places->len
          || g_array_index (self->rows, KpFlowRow, place[1].row).kind == KP_ROW_COLUMNS;

      cairo_save (cr);
      cairo_translate (cr, 0, place->y);
      cairo_scale (cr, place->scale, place->scale);
      draw_row (self, place, above, cr);
      if (ends_table && (kind == KP_ROW_GROUP || kind == KP_ROW_NEXT))
        fill (cr, 0, 0, place->height - STRONG_LINE / 2, self->width, STRONG_LINE);
      cairo_restore (cr);
      above = kind;
    }
}
