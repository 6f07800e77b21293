/* What building a flow, dividing it into pages and drawing it share. */

#pragma once

#include "draw/pages/flow.h"

/* Lengths, in em. */
#define KP_CELL_PAD_X 0.45
#define KP_CELL_PAD_Y 0.22
#define KP_BOX_WIDTH 2.3
#define KP_BOX_HEIGHT 1.2
#define KP_TABLE_SPACE 0.8

typedef struct
{
  double x, width;
  KpCellFlags flags;
  guint first_paragraph, n_paragraphs;
} KpFlowCell;

typedef struct
{
  KpRowKind kind;
  gboolean keeps_next;
  guint first_cell, n_cells;
  double height;         /* without the cells that are shown once */
  double leading_height; /* with them */
} KpFlowRow;

typedef struct
{
  guint row;
  double y, height; /* the height is before scaling */
  double scale;     /* below 1 only for a row that no page could hold */
  gboolean leading; /* the first of its group on this page */
} KpFlowPlace;

struct _KpFlow
{
  KpTypesetter *typesetter;
  double width, height, em;
  GArray *rows, *cells;
  GPtrArray *paragraphs;
  double cell_height; /* of the cell that was added last */
  GPtrArray *pages;   /* of GArray of KpFlowPlace */
};
