#include "draw/graph/exercise.h"

KpPlan *
kp_plan_dup_unpinned (KpPlan *plan)
{
  gboolean has_pins = FALSE;
  KpPlan *copy;

  KP_EACH (KpAppointment, appointment, plan->appointments)
    has_pins |= kp_appointment_is_fixed (appointment);
  if (!has_pins)
    return g_object_ref (plan);

  copy = kp_plan_copy (plan);
  kp_plan_begin (copy, NULL);
  KP_EACH (KpAppointment, appointment, copy->appointments)
    KP_RECORD_SET (appointment, NULL, { "pinned", KP_NUMBER (FALSE) },
                   { "attended_minutes", KP_NUMBER (0) });
  kp_plan_end (copy);
  kp_plan_clear_history (copy);
  return copy;
}

/* Confines @twin, the copy of the course's prescription, and adds what it has in the part to
 * @removed. */
static void
confine (const KpExcerpt *excerpt, const KpGraphCourse *course, KpPrescription *twin,
         GPtrArray *removed)
{
  g_autoptr (GPtrArray) rooms = g_ptr_array_new ();
  int sessions = course->sessions;
  KpMoment from, to;

  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (course->prescription))
    {
      KpPlacement placement = kp_appointment_get_placement (appointment);

      if (kp_excerpt_find_edge (excerpt, &placement) >= 0)
        g_ptr_array_add (removed, kp_plan_get_counterpart (twin->record.plan, appointment));
      else
        sessions++;
    }
  kp_record_set (twin, "sessions", KP_NUMBER (MIN (sessions, twin->sessions)), NULL);

  for (int e = course->first_edge; e < course->end_edge; e++)
    {
      const KpRoom *shown = excerpt->slots[excerpt->edges[e].slot].room;
      KpRoom *room = kp_plan_get_counterpart (twin->record.plan, shown);

      if (!excerpt->edges[e].stray && !g_ptr_array_find (rooms, room, NULL))
        g_ptr_array_add (rooms, room);
    }
  kp_record_set (twin, "rooms", KP_REFS (rooms), NULL);

  kp_prescription_get_span (twin, &from, &to);
  from = MAX (from, kp_moment (excerpt->part.first, 0));
  to = MIN (to, kp_moment (excerpt->part.last + 1, 0));
  if (from < to)
    KP_RECORD_SET (twin, NULL, { "from", KP_WHEN (kp_when_at (from)) },
                   { "to", KP_WHEN (kp_when_at (to)) });
}

KpPlan *
kp_plan_new_exercise (const KpExcerpt *excerpt)
{
  KpPlan *plan = kp_plan_copy (excerpt->plan);
  g_autoptr (GPtrArray) removed = g_ptr_array_new ();
  int next = 0;

  kp_plan_begin (plan, NULL);
  KP_EACH (KpPatient, patient, excerpt->plan->patients)
    KP_EACH (KpPrescription, prescription, patient->prescriptions)
      {
        KpPrescription *twin = kp_plan_get_counterpart (plan, prescription);
        int placed = kp_progress_of (prescription).placed;

        if (next < excerpt->n_courses && excerpt->courses[next].prescription == prescription)
          confine (excerpt, &excerpt->courses[next++], twin, removed);
        else if (placed > 0)
          kp_record_set (twin, "sessions", KP_NUMBER (placed), NULL);
        else
          g_ptr_array_add (removed, twin);
      }
  kp_records_remove (removed->pdata, removed->len);
  KP_EACH (KpAppointment, appointment, plan->appointments)
    kp_record_set (appointment, "pinned", KP_NUMBER (TRUE), NULL);
  kp_plan_end (plan);
  kp_plan_clear_history (plan);
  return plan;
}
