/* The sizes of paper on offer. */

#pragma once

#include <glib.h>

typedef enum
{
  KP_PAPER_A4,
  KP_PAPER_A5,
  KP_PAPER_LETTER,
} KpPaper;

/* Letter where the locale's paper is Letter, and A4 everywhere else. */
KpPaper kp_paper_get_default (void);

/* The names are "a4", "a5" and "letter", in any case. */
gboolean kp_paper_parse (const char *name, KpPaper *paper);

/* Upright, in points. */
void kp_paper_get_size (KpPaper paper, double *width, double *height);
