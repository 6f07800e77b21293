/* The appointments of a prescription, patient, room or staff member, without a search. */

#pragma once

#include "model/records.h"

/* In order of start, then of the plan's list. It owns nothing and lasts until the next edit. */
typedef struct
{
  KpAppointment **pdata;
  guint len;
} KpAgenda;

/* KP_EACH_APPOINTMENT (appointment, kp_agenda_on (room, day)) ... */
#define KP_EACH_APPOINTMENT(item, agenda)                                                          \
  for (KpAgenda item##_rest = (agenda); item##_rest.len > 0; item##_rest.len = 0)                  \
    KP_EACH (KpAppointment, item, &item##_rest)

KpAgenda kp_agenda_of (gconstpointer record);

/* Those that start on @day. */
KpAgenda kp_agenda_on (gconstpointer record, KpDay day);

/* Those that start at or after @from and before @to. */
KpAgenda kp_agenda_between (gconstpointer record, KpMoment from, KpMoment to);

/* Sessions prescribed, and how many of them are placed. An appointment beyond its prescription's
 * sessions does not count, so @placed is at most @requested. */
typedef struct
{
  int requested;
  int placed;
} KpProgress;

/* Of a prescription, a patient or a whole plan. */
KpProgress kp_progress_of (gconstpointer record);
