/* Mistakes in the set-up: allowed, but they leave sessions unplaced whatever the solver does. */

#pragma once

#include "model/plan.h"

typedef enum
{
  KP_MISTAKE_NO_ROOM,       /* a procedure that no room offers */
  KP_MISTAKE_NO_STAFF,      /* a procedure that needs a therapist, and none gives it */
  KP_MISTAKE_NEVER_FITS,    /* a procedure longer than any hours of its rooms */
  KP_MISTAKE_NO_HOURS,      /* a room or staff member */
  KP_MISTAKE_NO_PROCEDURES, /* a room or staff member */
  KP_MISTAKE_OUTSIDE_STAY,  /* a prescription, as are the rest */
  KP_MISTAKE_COURSE_TOO_LONG,
  KP_MISTAKE_TIMES_TOO_NARROW, /* from its earliest to its latest is less than a session */
  KP_MISTAKE_NO_ALLOWED_ROOM,
  KP_MISTAKE_NO_ALLOWED_STAFF,
} KpMistakeKind;

typedef struct
{
  KpMistakeKind kind;
  KpRecord *record; /* not referenced: look again after an edit */
} KpMistake;

/* A GArray of KpMistake: those of a procedure, room, staff member or prescription, of a patient's
 * prescriptions, or of a whole plan, the house's first. */
GArray *kp_mistakes_find (gconstpointer record);

/* A sentence that names the record. */
char *kp_mistake_describe (const KpMistake *mistake);
