/* The colours of the chart and the graph, on the screen and on paper. */

#pragma once

#include "draw/color.h"

typedef enum
{
  KP_LOOK_LIGHT,
  KP_LOOK_DARK,
  KP_LOOK_PAPER,
  KP_LOOK_GREY_PAPER,
} KpLook;

typedef struct
{
  KpColor background, closed, meal, line, text, faint_text;
  KpColor accent, valid, warning, error;
  KpColor amber, violet; /* for lines that must differ from those four; not for text */
  double tint;           /* the share of a procedure's colour in its bars */
} KpPalette;

/* With @high_contrast, text of any colour stands at least 7 to 1 against the background, and lines
 * 3 to 1, as WCAG measures it. */
KpPalette kp_palette_for_look (KpLook look, gboolean high_contrast);
