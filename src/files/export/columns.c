#include "config.h"

#include "files/export/columns.h"

#include <glib/gi18n.h>

#include "model/conflicts.h"

const KpColumn kp_appointment_columns[] = {
  { N_ ("Date"), KP_COLUMN_DAY, 12 },
  { N_ ("Start"), KP_COLUMN_TIME, 9 },
  { N_ ("End"), KP_COLUMN_TIME, 9 },
  { N_ ("Minutes"), KP_COLUMN_NUMBER, 11 },
  { N_ ("Patient"), KP_COLUMN_TEXT, 26 },
  { N_ ("Record number"), KP_COLUMN_TEXT, 17 },
  { N_ ("Bedroom"), KP_COLUMN_TEXT, 12 },
  { N_ ("Doctor"), KP_COLUMN_TEXT, 18 },
  { N_ ("Procedure"), KP_COLUMN_TEXT, 26 },
  { N_ ("Room"), KP_COLUMN_TEXT, 20 },
  { N_ ("Location"), KP_COLUMN_TEXT, 26 },
  { N_ ("Therapist"), KP_COLUMN_TEXT, 20 },
  { N_ ("Remark"), KP_COLUMN_TEXT, 16 },
  { N_ ("Appointment"), KP_COLUMN_TEXT, 15 },
  { NULL },
};

void
kp_appointment_fill_row (const KpAppointment *appointment, KpDatum row[KP_N_APPOINTMENT_COLUMNS])
{
  const KpPatient *patient = appointment->prescription->patient;
  int start = kp_moment_time (appointment->start);
  int minutes = kp_appointment_get_minutes (appointment);
  gboolean in_conflict =
      kp_conflicts_involve (kp_plan_get_conflicts (appointment->record.plan), appointment);
  const KpDatum data[] = {
    { .number = kp_moment_day (appointment->start) },
    { .number = start },
    { .number = kp_moment_time (start + minutes - 1) + 1 },
    { .number = minutes },
    { patient->name },
    { patient->record_number },
    { patient->bedroom },
    { patient->doctor },
    { appointment->prescription->procedure->name },
    { appointment->room->name },
    { appointment->room->location },
    { appointment->staff != NULL ? appointment->staff->name : NULL },
    { in_conflict ? _ ("Breaks a rule") : NULL },
    { appointment->record.id },
  };

  G_STATIC_ASSERT (G_N_ELEMENTS (data) == KP_N_APPOINTMENT_COLUMNS);
  memcpy (row, data, sizeof data);
}
