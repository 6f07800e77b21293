#include "config.h"

#include "model/attendance.h"

#include <glib/gi18n.h>

void
kp_appointments_mark_attended (KpAppointment *const *appointments, guint n_appointments,
                               gboolean attended)
{
  g_autofree KpAppointment **marked = g_memdup2 (appointments, n_appointments * sizeof (gpointer));
  KpPlan *plan;

  if (n_appointments == 0)
    return;
  plan = marked[0]->record.plan;
  kp_plan_begin (plan, attended ? _ ("Mark as Attended") : _ ("Remove Attended Mark"));
  for (guint i = 0; i < n_appointments; i++)
    kp_record_set (marked[i], "attended_minutes",
                   KP_NUMBER (attended ? kp_appointment_get_minutes (marked[i]) : 0), NULL);
  kp_plan_end (plan);
}

void
kp_appointments_lapse (KpAppointment *const *appointments, guint n_appointments, KpOutcome outcome)
{
  KpPlan *plan;

  if (n_appointments == 0)
    return;
  plan = appointments[0]->record.plan;
  kp_plan_begin (plan,
                 outcome == KP_OUTCOME_MISSED ? _ ("Mark as Missed") : _ ("Mark as Cancelled"));
  for (guint i = 0; i < n_appointments; i++)
    {
      const KpAppointment *appointment = appointments[i];
      KpLapse *lapse = kp_record_new (KP_KIND_LAPSE);

      KP_RECORD_SET (lapse, NULL, { "outcome", KP_NUMBER (outcome) },
                     { "appointment", KP_TEXT (appointment->record.id) },
                     { "prescription", KP_REF (appointment->prescription) },
                     { "room", KP_REF (appointment->room) },
                     { "staff", KP_REF (appointment->staff) },
                     { "start", KP_MOMENT (appointment->start) });
      kp_list_append (plan->lapses, lapse, NULL);
    }
  kp_records_remove ((gpointer const *) appointments, n_appointments);
  kp_plan_end (plan);
}

KpAttendance
kp_attendance_of (gconstpointer record)
{
  KpAttendance count = { 0 };

  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (record))
    count.attended += kp_appointment_is_attended (appointment);
  KP_EACH (KpLapse, lapse, ((const KpRecord *) record)->plan->lapses)
    if (lapse->prescription == record || lapse->prescription->patient == record)
      (*(lapse->outcome == KP_OUTCOME_MISSED ? &count.missed : &count.cancelled))++;
  return count;
}
