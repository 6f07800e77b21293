/* iCalendar. Times are floating, as the plan's are: 09:30 is 09:30 wherever the phone is. */

#include "config.h"

#include <glib/gi18n.h>
#include <libical/ical.h>

#include "files/export/writers.h"
#include "model/clock.h"
#include "model/conflicts.h"

#define UID_DIGITS 32
#define CALENDAR_END "END:VCALENDAR\r\n"

static struct icaltimetype
to_ical_time (KpMoment moment)
{
  struct icaltimetype time = icaltime_null_time ();

  kp_day_to_ymd (kp_moment_day (moment), &time.year, &time.month, &time.day);
  time.hour = kp_moment_time (moment) / KP_HOUR;
  time.minute = kp_moment_time (moment) % KP_HOUR;
  return time;
}

/* It rests on ids alone, so moving or renaming keeps it. Calendars hold these, so the recipe must
 * never change. */
static char *
make_uid (const KpAppointment *appointment)
{
  const KpPrescription *prescription = appointment->prescription;
  g_autofree char *identity =
      g_strjoin ("\n", prescription->patient->record.id, prescription->record.id,
                 appointment->record.id, "0", NULL);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, identity, -1);

  return g_strdup_printf ("%.*s@kurplan", UID_DIGITS, digest);
}

static void
append_part (GString *text, const char *separator, const char *part)
{
  if (part != NULL)
    g_string_append_printf (text, "%s%s", text->len > 0 ? separator : "", part);
}

static void
describe (icalcomponent *event, const KpScope *scope, const KpAppointment *appointment)
{
  const KpPrescription *prescription = appointment->prescription;
  g_autoptr (GString) summary = g_string_new (prescription->procedure->name);
  g_autoptr (GString) location = g_string_new (appointment->room->name);
  g_autoptr (GString) description = g_string_new (NULL);

  /* Patients need not be told their own name. */
  if (scope->by != KP_BY_PATIENT || scope->only->len != 1)
    append_part (summary, " – ", prescription->patient->name);
  append_part (location, ", ", appointment->room->location);

  if (kp_conflicts_involve (kp_plan_get_conflicts (scope->plan), appointment))
    append_part (description, "\n", _ ("Please confirm at the desk"));
  if (appointment->staff != NULL)
    {
      g_autofree char *staff = g_strdup_printf (_ ("Therapist: %s"), appointment->staff->name);

      append_part (description, "\n", staff);
    }
  append_part (description, "\n",
               scope->by == KP_BY_PATIENT ? prescription->procedure->note
               : scope->by == KP_BY_STAFF ? prescription->note
                                          : NULL);

  icalcomponent_set_summary (event, summary->str);
  icalcomponent_set_location (event, location->str);
  if (description->len > 0)
    icalcomponent_set_description (event, description->str);
}

/* Writes and frees @component, without its last @n_omitted bytes. */
static void
write_component (KpSink *sink, icalcomponent *component, gsize n_omitted)
{
  char *text = icalcomponent_as_ical_string_r (component);

  kp_sink_write (sink, text, strlen (text) - n_omitted);
  icalmemory_free_buffer (text);
  icalcomponent_free (component);
}

void
kp_write_calendar (KpSink *sink)
{
  const KpScope *scope = sink->export->scope;
  g_autoptr (GPtrArray) appointments = kp_scope_list_appointments (scope);
  icalcomponent *calendar = icalcomponent_new_vcalendar ();
  struct icaltimetype stamp = icaltime_current_time_with_zone (icaltimezone_get_utc_timezone ());
  /* Calendars take an event that they know only if its sequence number has risen. */
  int sequence = (int) MAX (0, kp_clock_now () - kp_moment (kp_day_from_ymd (2020, 1, 1), 0));

  /* The events are written one by one, so that they are never all in memory. */
  icalcomponent_add_property (calendar, icalproperty_new_version ("2.0"));
  icalcomponent_add_property (calendar,
                              icalproperty_new_prodid ("-//Kurplan//Kurplan " KP_VERSION "//EN"));
  write_component (sink, calendar, strlen (CALENDAR_END));

  for (guint i = 0; i < appointments->len && kp_sink_report (sink, i, appointments->len); i++)
    {
      const KpAppointment *appointment = appointments->pdata[i];
      icalcomponent *event = icalcomponent_new_vevent ();
      g_autofree char *uid = make_uid (appointment);

      icalcomponent_set_uid (event, uid);
      icalcomponent_set_dtstamp (event, stamp);
      icalcomponent_set_sequence (event, sequence);
      icalcomponent_set_dtstart (event, to_ical_time (appointment->start));
      icalcomponent_set_dtend (
          event, to_ical_time (appointment->start + kp_appointment_get_minutes (appointment)));
      describe (event, scope, appointment);
      write_component (sink, event, 0);
    }
  kp_sink_write (sink, CALENDAR_END, strlen (CALENDAR_END));
  sink->export->n_written = appointments->len;
}
