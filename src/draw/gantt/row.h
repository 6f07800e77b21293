/* One row of the chart, in minutes and lanes: the bars and bands of a room, patient or therapist.
 */

#pragma once

#include "draw/gantt/axis.h"
#include "model/plan.h"

/* An appointment, or a whole group class. */
typedef struct
{
  KpAppointment **members;
  guint n_members;
  KpMoment start, end; /* in a therapist's row, the minutes attended */
  KpMoment tail_end;   /* of the changeover in a room's row, of the rest in a patient's */
  KpMoment free_until; /* the next bar's start, or the end of the day; 0 in a preview */
  double top, height;  /* in lanes. Bars that clash share one */
  gboolean pinned, attended, conflict;
} KpBar;

typedef enum
{
  KP_BAND_HOURS,   /* KpWindow */
  KP_BAND_STAY,    /* KpPatient */
  KP_BAND_PERIOD,  /* KpPeriod: a closure or an absence */
  KP_BAND_BREAK,   /* KpWindow */
  KP_BAND_HOLIDAY, /* KpPeriod */
} KpBandKind;

typedef struct
{
  KpBandKind kind;
  KpMoment from, to;
  gpointer record;
} KpBand;

typedef struct
{
  int used, offered; /* minutes; for a patient, appointments against the daily limit or 0 */
  int appointments;
  gboolean conflict;
} KpLoad;

typedef struct
{
  KpRecord *owner;
  int n_lanes;
  double y, height;

  /* Each is NULL until it is needed. */
  GArray *bars; /* KpBar, in order of start */
  GArray *bands;
  GPtrArray *members; /* of all the bars */
  KpLoad *loads;      /* for each day of the axis */
} KpRow;

/* The lanes that @owner's row has, whatever its appointments: rows keep still during edits. */
int kp_row_count_lanes (const KpRecord *owner);

/* Fills in the bars and bands, unless that was done. */
void kp_row_lay_out (KpRow *row, const KpAxis *axis);
void kp_row_clear (KpRow *row);

const KpBar *kp_row_find_bar (const KpRow *row, const KpAppointment *appointment);

/* The start, end and tail that a session would have in @row. */
KpBar kp_row_measure (const KpRow *row, const KpPrescription *prescription, KpMoment start);

/* The lane nearest to @wanted in which only the bar of @ignored overlaps @bar, or else @wanted. */
int kp_row_find_free_lane (const KpRow *row, const KpBar *bar, const KpAppointment *ignored,
                           int wanted);

/* A room's closures, or a patient's or therapist's absences. */
KpList *kp_row_get_periods (const KpRecord *owner);

/* Appends to @bands those of @periods that reach into the axis. */
void kp_bands_add_periods (GArray *bands, KpBandKind kind, const KpList *periods,
                           const KpAxis *axis);
void kp_bands_add_windows (GArray *bands, KpBandKind kind, KpHours hours, KpDay day);

/* Whether the two are one and the same group class. */
gboolean kp_appointments_are_class (const KpAppointment *a, const KpAppointment *b);
