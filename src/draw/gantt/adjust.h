/* A constraint being dragged. The plan is left as it is until kp_change_apply(). */

#pragma once

#include "draw/gantt/change.h"

typedef struct
{
  KpChange change;
  double offset;         /* how far the handle has gone, in minutes along the axis */
  GHashTable *displaced; /* the set of appointments in view that would no longer fit */
  char *refusal;         /* why the plan cannot take the change, or NULL */
} KpAdjust;

/* @handle is none of KP_HANDLE_NONE, KP_HANDLE_NAME and KP_HANDLE_BAR. */
KpAdjust *kp_adjust_new (const KpChart *chart, const KpHandle *handle);
void kp_adjust_free (KpAdjust *adjust);

/* Drags the handle to @offset, snapping to @grid minutes and stopping at what the plan can hold. */
void kp_adjust_drag (KpAdjust *adjust, KpChart *chart, double offset, int grid);

/* Where the new interval is drawn, and the edge of it that moves. */
KpBox kp_adjust_get_box (const KpAdjust *adjust, const KpChart *chart);
KpBox kp_adjust_get_edge (const KpAdjust *adjust, const KpChart *chart);

/* To whom the change applies, and what it displaces. */
char *kp_adjust_describe (const KpAdjust *adjust);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpAdjust, kp_adjust_free)
