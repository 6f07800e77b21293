/* Which appointments may move. */

#include "solver/snapshot/snapshot.h"

/* Of the patient's appointments for @procedure, the one that ends first, or NULL. */
static KpAppointment *
find_first_ending (const KpPatient *patient, const KpProcedure *procedure)
{
  KpAppointment *first = NULL;

  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (patient))
    if (appointment->prescription->procedure == procedure
        && (first == NULL || kp_appointment_get_end (appointment) < kp_appointment_get_end (first)))
      first = appointment;
  return first;
}

/* Returns whether all the prerequisites of @appointment are met. */
static gboolean
list_supporters (const KpAppointment *appointment, GPtrArray *supporters)
{
  const KpPrescription *own = appointment->prescription;

  g_ptr_array_set_size (supporters, 0);
  KP_EACH (KpPrescription, other, own->patient->prescriptions)
    if (kp_procedure_get_pair_rules (other->procedure, own->procedure).prerequisite)
      {
        KpAppointment *first = find_first_ending (own->patient, other->procedure);

        if (first == NULL || kp_appointment_get_end (first) > appointment->start)
          return FALSE;
        g_ptr_array_add (supporters, first);
      }
  return TRUE;
}

void
kp_standings_guard (const KpPlan *plan, KpStanding *standings)
{
  g_autoptr (GPtrArray) supporters = g_ptr_array_new ();
  g_autoptr (GHashTable) needy = g_hash_table_new (NULL, NULL);

  KP_EACH (KpRule, rule, plan->rules)
    if (rule->kind == KP_RULE_PREREQUISITE)
      g_hash_table_add (needy, rule->then);

  /* Latest first, so that a supporter's own supporters are reached after it. */
  KP_EACH (KpPatient, patient, plan->patients)
    {
      KpAgenda agenda = kp_agenda_of (patient);

      for (guint i = agenda.len; i-- > 0;)
        {
          const KpAppointment *appointment = agenda.pdata[i];
          KpStanding *standing = &standings[appointment->record.index];

          if (*standing < KP_STANDING_SUPPORTING
              || !g_hash_table_contains (needy, appointment->prescription->procedure)
              || !list_supporters (appointment, supporters))
            continue;
          if (*standing == KP_STANDING_FIXED)
            *standing = KP_STANDING_GUARDED;
          KP_EACH (KpRecord, supporter, supporters)
            standings[supporter->index] = MAX (standings[supporter->index], KP_STANDING_SUPPORTING);
        }
    }
}

KpStanding *
kp_standings_new (const KpPlan *plan, const KpSolveOptions *options)
{
  KpStanding *standings = g_new0 (KpStanding, plan->appointments->len + 1);

  KP_EACH (KpAppointment, appointment, plan->appointments)
    {
      KpStanding *standing = &standings[appointment->record.index];

      if (kp_appointment_is_fixed (appointment) || options->existing == KP_EXISTING_KEEP
          || appointment->start < options->from
          || (options->chosen != NULL
              && !options->chosen[appointment->prescription->patient->record.index]))
        *standing = KP_STANDING_FIXED;
      else if (options->existing != KP_EXISTING_DROP)
        *standing = KP_STANDING_MOVABLE;
    }
  kp_standings_guard (plan, standings);
  return standings;
}
