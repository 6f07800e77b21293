#include "solver/comfort.h"

static void
measure_course (KpComfort *comfort, const KpPrescription *prescription)
{
  KpAgenda agenda = kp_agenda_of (prescription);
  int missing = MAX (prescription->sessions - (int) agenda.len, 0);

  comfort->short_courses += missing > 0;
  comfort->empty_courses += agenda.len == 0;
  comfort->most_missing = MAX (comfort->most_missing, missing);
  comfort->shortfall_squares += (gint64) missing * missing;
  for (guint i = prescription->per_day; i < agenda.len; i++)
    {
      const KpAppointment *earlier = agenda.pdata[i - prescription->per_day];
      const KpAppointment *later = agenda.pdata[i];

      comfort->repeats++;
      comfort->repeats_at_same_time +=
          kp_moment_time (earlier->start) == kp_moment_time (later->start);
      comfort->staffed_repeats += earlier->staff != NULL;
      comfort->repeats_with_same_staff += earlier->staff != NULL && earlier->staff == later->staff;
    }
}

static void
measure_days (KpComfort *comfort, const KpPatient *patient)
{
  const KpAppointment *previous = NULL;

  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (patient))
    {
      if (previous != NULL && kp_moment_day (previous->start) == kp_moment_day (appointment->start))
        comfort->waiting_minutes += MAX (appointment->start - kp_appointment_get_end (previous), 0);
      else
        comfort->treatment_days++;
      previous = appointment;
    }
}

KpComfort
kp_comfort_measure (const KpPlan *plan)
{
  KpComfort comfort = { 0 };

  KP_EACH (KpPatient, patient, plan->patients)
    {
      measure_days (&comfort, patient);
      KP_EACH (KpPrescription, prescription, patient->prescriptions)
        measure_course (&comfort, prescription);
    }
  return comfort;
}
