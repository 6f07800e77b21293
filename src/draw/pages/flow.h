/* Rows of cells, poured into pages. No row is split, headings repeat, and a group of rows stays on
 * one page if a page can hold it. Every timetable is one flow. */

#pragma once

#include "draw/pages/typesetter.h"

typedef enum
{
  KP_ROW_HEAD,    /* on top of every page but the first; it comes before all other rows */
  KP_ROW_COLUMNS, /* starts a table, and repeats wherever the table goes on */
  KP_ROW_BAND,    /* a shaded heading that starts a group, and repeats likewise */
  KP_ROW_GROUP,   /* starts a group, under a strong line */
  KP_ROW_NEXT,    /* goes on with the group, under a faint line */
  KP_ROW_TEXT,    /* a group of its own, with no line */
} KpRowKind;

typedef enum
{
  KP_CELL_PLAIN = 0,
  KP_CELL_ONCE = 1 << 0,    /* the same for the whole group: shown in its first row on each page */
  KP_CELL_BOX = 1 << 1,     /* has an empty box to write in, at its top right */
  KP_CELL_RULED = 1 << 2,   /* has a line down its left side */
  KP_CELL_SHADED = 1 << 3,  /* has a light grey ground */
  KP_CELL_FLAGGED = 1 << 4, /* has a thick bar down its left side */
} KpCellFlags;

typedef struct _KpFlow KpFlow;

/* @width and @height are what a page has room for. */
KpFlow *kp_flow_new (KpTypesetter *typesetter, double width, double height);
void kp_flow_free (KpFlow *self);

double kp_flow_get_width (const KpFlow *self);
double kp_flow_get_em (const KpFlow *self);
/* The width of a cell that holds @text on one line. */
double kp_flow_measure (KpFlow *self, KpTextStyle style, const char *text);
/* The width of a cell that holds nothing but a box. */
double kp_flow_get_box_width (const KpFlow *self);

/* Each call adds to the row, or the cell, that was added last. */
void kp_flow_add_row (KpFlow *self, KpRowKind kind);
/* No page ends with this row of KP_ROW_NEXT. */
void kp_flow_keep_with_next (KpFlow *self);
/* A @width of 0 takes the rest of the row. */
void kp_flow_add_cell (KpFlow *self, double width, KpCellFlags flags);
/* Adds a paragraph, unless @text is NULL or empty. */
void kp_flow_add_text (KpFlow *self, KpTextStyle style, const char *text);
/* Adds a cell of one paragraph. */
void kp_flow_add_text_cell (KpFlow *self, double width, KpTextStyle style, const char *text);

/* Ends the adding, and returns the number of pages: at least one. */
guint kp_flow_paginate (KpFlow *self);
void kp_flow_draw (const KpFlow *self, guint page, cairo_t *cr);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpFlow, kp_flow_free)
