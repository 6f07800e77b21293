/* What became of appointments. An attended one stays in the schedule for good; a missed or
 * cancelled one leaves it for the plan's history, so that its session can be planned again. */

#pragma once

#include "model/plan.h"

/* Each is one step. @appointments may be an agenda's own array. */

/* Marking records the minutes that the session takes now, unless some were recorded before. */
void kp_appointments_mark_attended (KpAppointment *const *appointments, guint n_appointments,
                                    gboolean attended);
void kp_appointments_lapse (KpAppointment *const *appointments, guint n_appointments,
                            KpOutcome outcome);

typedef struct
{
  int attended, missed, cancelled;
} KpAttendance;

/* Of a prescription or a patient. */
KpAttendance kp_attendance_of (gconstpointer record);
