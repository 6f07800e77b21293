/* A new interval for a constraint, and the edit of the plan that it stands for. */

#pragma once

#include "draw/gantt/handles.h"

typedef enum
{
  KP_CHANGE_ONE,     /* this date's hours, this patient's duration, or all there is to change */
  KP_CHANGE_WEEKDAY, /* the hours of this day of every week */
  KP_CHANGE_ALL,     /* the hours on all their days, or everybody's duration */
} KpChangeScope;

typedef struct
{
  KpHandle handle; /* with the old interval */
  KpRecord *owner; /* of its row, or NULL */
  KpMoment from, to;
} KpChange;

/* One way to apply a change. */
typedef struct
{
  KpChangeScope scope;
  char *label;       /* for a button */
  gboolean shortens; /* a medical gap, rest or duration */
} KpChoice;

gboolean kp_change_is_empty (const KpChange *change);

/* A GArray of at least one KpChoice, the narrowest first. */
GArray *kp_change_list_choices (const KpChange *change);

/* Whether the user must be asked: there is more than one way, or a medical time gets shorter. */
gboolean kp_choices_need_asking (const GArray *choices);

/* Makes the change in one step. */
gboolean kp_change_apply (const KpChange *change, KpChangeScope scope, GError **error);

/* The new value ("Lunch: 12:30–13:30"), and to whom it applies. */
char *kp_change_describe_value (const KpChange *change);
char *kp_change_describe_reach (const KpChange *change);
