/* What the checker shares with its sentences and with the live conflicts. */

#pragma once

#include "model/check.h"

/* The ways to break a rule, each with its own sentence. */
typedef enum
{
  KP_CAUSE_ROOM_LACKS_PROCEDURE,
  KP_CAUSE_ROOM_NOT_PRESCRIBED,
  KP_CAUSE_ROOM_HOURS,         /* detail: the nearest window, if the day has any */
  KP_CAUSE_ROOM_FOR_OTHER_SEX, /* detail: the window */
  KP_CAUSE_ROOM_CLOSED,        /* detail: the period, as for the other closures and absences */
  KP_CAUSE_HOUSE_CLOSED,
  KP_CAUSE_BEFORE_ARRIVAL,
  KP_CAUSE_AFTER_DEPARTURE,
  KP_CAUSE_BEFORE_COURSE,
  KP_CAUSE_AFTER_COURSE,
  KP_CAUSE_TOO_EARLY,
  KP_CAUSE_TOO_LATE,
  KP_CAUSE_PATIENT_AWAY,
  KP_CAUSE_BREAK, /* detail: the break */
  KP_CAUSE_STAFF_MISSING,
  KP_CAUSE_STAFF_NEEDLESS,
  KP_CAUSE_STAFF_LACKS_PROCEDURE,
  KP_CAUSE_STAFF_NOT_PRESCRIBED,
  KP_CAUSE_STAFF_HOURS, /* detail: the nearest window, if the day has any */
  KP_CAUSE_STAFF_AWAY,
  KP_CAUSE_SESSIONS,
  KP_CAUSE_PER_DAY,
  KP_CAUSE_EVERY,
  KP_CAUSE_DAILY_LIMIT,
  KP_CAUSE_SPACING,
  KP_CAUSE_APART,
  KP_CAUSE_ORDER,
  KP_CAUSE_NEEDS_PREREQUISITE, /* detail: the procedure that must come first */
  KP_CAUSE_IS_PREREQUISITE,    /* the others would be left without theirs */
  KP_CAUSE_PLACES,
  KP_CAUSE_GROUP,
  KP_CAUSE_STAFF_BUSY,
} KpCause;

/* One placement being held against the rest of the plan. */
typedef struct
{
  KpPlacement at;
  KpAppointment *appointment; /* at that placement, or NULL if it is only tried */
  KpAppointment *const *ignored;
  guint n_ignored;
  gboolean earlier_only; /* so that a walk through all appointments meets each clash once */
  GPtrArray *found;      /* KpViolation; NULL if it is enough to know that there is one */
  gboolean broken;
} KpTrial;

/* The appointments in a trial's way. */
typedef struct
{
  KpAppointment *pdata[KP_VIOLATION_MAX_OTHERS];
  guint len;
} KpObstacles;

void kp_trial_report (KpTrial *trial, KpCause cause, gpointer detail, const KpObstacles *others);

/* The rules about one appointment alone (check-alone.c). */
void kp_trial_check_alone (KpTrial *trial);

/* Adds the violations that are found from one record: a room's places and groups, a staff member's
 * being busy, or all the rest for a patient's appointments. */
void kp_check_agenda (const KpRecord *record, GPtrArray *found);

void kp_violations_sort (GPtrArray *violations);

/* The minutes from the end of a session of @first to the earliest start of @then. */
int kp_procedure_get_wait (const KpProcedure *first, const KpProcedure *then);

/* How far a stretch of a day sticks out of @window. */
int kp_window_get_overrun (const KpWindow *window, int from, int to);
