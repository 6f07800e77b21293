/* The words on a bar: as much of patient, procedure and time as there is room for. */

#pragma once

#include "draw/gantt/chart.h"

#define KP_BAR_EDGE 3            /* the stripe at a bar's start */
#define KP_BAR_DETAILED_WIDTH 12 /* a narrower bar is a plain block, without one */

typedef struct
{
  const KpRow *row;
  const KpBar *bar;
  const KpPrescription *prescription;
  const KpRoom *room;
  KpColor color;
} KpLabel;

/* @box is the bar, with its changeover. */
void kp_label_write (const KpLabel *label, const KpChart *chart, KpPainter *painter, KpBox box);
