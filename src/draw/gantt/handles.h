/* What can be taken hold of on a chart. One list serves the pointer, the drawing of the handles and
 * the menu that offers the same drags to the keyboard. */

#pragma once

#include "draw/gantt/chart.h"

typedef enum
{
  KP_HANDLE_NONE,
  KP_HANDLE_NAME,     /* of a row; the record is its owner */
  KP_HANDLE_BAR,      /* the first appointment of the bar */
  KP_HANDLE_EMPTY,    /* the row's owner: a drag makes a closure or an absence */
  KP_HANDLE_HOURS,    /* KpWindow */
  KP_HANDLE_PERIOD,   /* KpPeriod */
  KP_HANDLE_BREAK,    /* KpWindow */
  KP_HANDLE_STAY,     /* KpPatient */
  KP_HANDLE_BRACKET,  /* KpPrescription */
  KP_HANDLE_DURATION, /* KpAppointment, as are the rest */
  KP_HANDLE_CHANGEOVER,
  KP_HANDLE_REST,
  KP_HANDLE_GAP,
} KpHandleKind;

typedef enum
{
  KP_PART_WHOLE,
  KP_PART_START,
  KP_PART_END,
} KpHandlePart;

typedef struct
{
  KpHandleKind kind;
  KpHandlePart part;
  int row; /* -1 for a meal */
  gpointer record;
  KpMoment from, to;   /* the interval that it changes */
  KpBox box;           /* where the pointer takes it */
  KpAppointment *then; /* the later end of a gap's link */
} KpHandle;

/* The handles of the selection: its lengths, its brackets, and the links between the patient's
 * appointments. A GArray of KpHandle, in which the earlier wins where two overlap. */
GArray *kp_handles_of_selection (KpChart *chart);

/* Those of a row's hours, stay and periods, and of the meals. */
GArray *kp_handles_of_row (KpChart *chart, int row);

KpHandle kp_handle_at (KpChart *chart, double x, double y);

/* The curve of a gap's link, as the four points of a Bézier curve. */
void kp_handle_get_link (KpChart *chart, const KpHandle *handle, double x[4], double y[4]);

gboolean kp_handle_equal (const KpHandle *a, const KpHandle *b);
