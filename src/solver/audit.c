#include "config.h"

#include "solver/audit.h"

#include <glib/gi18n.h>

#include "solver/solve.h"

GHashTable *
kp_audit_list_excuses (const KpPlan *plan, const KpStanding *standings)
{
  GHashTable *excuses = g_hash_table_new (NULL, NULL);

  KP_EACH (KpAppointment, appointment, plan->appointments)
    if (standings[appointment->record.index] >= KP_STANDING_FIXED)
      g_hash_table_insert (excuses, appointment, NULL);
  if (g_hash_table_size (excuses) > 0)
    {
      g_autoptr (GPtrArray) violations = kp_check_plan (plan);
      gpointer rules;

      KP_EACH (KpViolation, violation, violations)
        if (g_hash_table_lookup_extended (excuses, violation->appointment, NULL, &rules))
          g_hash_table_insert (
              excuses, violation->appointment,
              GUINT_TO_POINTER (GPOINTER_TO_UINT (rules) | 1U << violation->check));
    }
  return excuses;
}

/* A prerequisite that comes too late for a fixed appointment leaves it no worse than none. */
static gboolean
is_excused (const KpViolation *violation, GHashTable *excuses)
{
  guint rules = GPOINTER_TO_UINT (g_hash_table_lookup (excuses, violation->appointment));

  if (violation->check != KP_CHECK_PREREQUISITE)
    KP_EACH (KpAppointment, other, violation->others)
      if (!g_hash_table_contains (excuses, other))
        return FALSE;
  return (rules & 1U << violation->check) != 0;
}

gboolean
kp_audit_passes (const KpPlan *plan, GHashTable *excuses, GError **error)
{
  g_autoptr (GPtrArray) violations = kp_check_plan (plan);

  KP_EACH (KpViolation, violation, violations)
    if (!is_excused (violation, excuses))
      {
        g_set_error (error, KP_SOLVE_ERROR, KP_SOLVE_ERROR_UNSOUND,
                     /* Translators: %s is a rule's name, such as "staff-busy". */
                     _ ("The schedule that was found breaks the rule “%s”, so it was not used. "
                        "This is a fault in Kurplan."),
                     kp_check_get_name (violation->check));
        return FALSE;
      }
  return TRUE;
}
