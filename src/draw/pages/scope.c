#include "config.h"

#include "draw/pages/scope.h"

#include <glib/gi18n.h>

#include "draw/pages/handed.h"
#include "model/conflicts.h"

KpScope *
kp_scope_new (KpPlan *plan, KpBy by)
{
  KpScope *scope = g_new0 (KpScope, 1);

  scope->plan = g_object_ref (plan);
  scope->by = by;
  scope->only = g_ptr_array_new ();
  scope->last = KP_LAST_DAY;
  return scope;
}

KpScope *
kp_scope_detach (const KpScope *scope)
{
  KpScope *copy = g_memdup2 (scope, sizeof *scope);

  copy->plan = kp_plan_copy (scope->plan);
  copy->only = g_ptr_array_new ();
  KP_EACH (KpRecord, record, scope->only)
    g_ptr_array_add (copy->only, kp_plan_get_counterpart (copy->plan, record));
  return copy;
}

void
kp_scope_free (KpScope *scope)
{
  g_ptr_array_unref (scope->only);
  g_object_unref (scope->plan);
  g_free (scope);
}

KpAgenda
kp_scope_get_agenda (const KpScope *scope, gconstpointer subject)
{
  return kp_agenda_between (subject, kp_moment (scope->first, 0), kp_moment (scope->last + 1, 0));
}

static gboolean
has_card (const KpScope *scope, const KpPatient *patient)
{
  gboolean is_here = kp_moment_day (patient->arrival.at) <= scope->last
                     && kp_end_day (patient->departure.at) >= scope->first;

  if (scope->changed_only)
    return kp_card_differs (patient, scope->first, scope->last);
  return is_here || kp_scope_get_agenda (scope, patient).len > 0;
}

static int
compare_positions (gconstpointer first, gconstpointer second)
{
  const KpRecord *a = *(KpRecord *const *) first, *b = *(KpRecord *const *) second;

  return a->kind != b->kind ? (int) a->kind - (int) b->kind : (int) a->index - (int) b->index;
}

GPtrArray *
kp_scope_list_subjects (const KpScope *scope)
{
  const KpList *all = scope->by == KP_BY_PATIENT ? scope->plan->patients
                      : scope->by == KP_BY_STAFF ? scope->plan->staff
                                                 : scope->plan->rooms;
  gpointer *records = scope->only->len > 0 ? scope->only->pdata : all->pdata;
  guint n_records = scope->only->len > 0 ? scope->only->len : all->len;
  GPtrArray *subjects = g_ptr_array_new ();

  for (guint i = 0; i < n_records; i++)
    if (scope->by != KP_BY_PATIENT || has_card (scope, records[i]))
      g_ptr_array_add (subjects, records[i]);
  g_ptr_array_sort (subjects, compare_positions);
  return subjects;
}

GPtrArray *
kp_scope_list_appointments (const KpScope *scope)
{
  g_autoptr (GPtrArray) subjects = kp_scope_list_subjects (scope);
  GPtrArray *appointments = g_ptr_array_new ();

  KP_EACH (KpRecord, subject, subjects)
    KP_EACH_APPOINTMENT (appointment, kp_scope_get_agenda (scope, subject))
      g_ptr_array_add (appointments, appointment);
  return appointments;
}

GPtrArray *
kp_scope_list_violations (const KpScope *scope)
{
  GListModel *conflicts = G_LIST_MODEL (kp_plan_get_conflicts (scope->plan));
  guint n_conflicts = g_list_model_get_n_items (conflicts);
  GPtrArray *violations = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GPtrArray) appointments = NULL;
  g_autoptr (GHashTable) covered = NULL;

  if (n_conflicts == 0)
    return violations;

  appointments = kp_scope_list_appointments (scope);
  covered = g_hash_table_new (NULL, NULL);
  KP_EACH (KpAppointment, appointment, appointments)
    g_hash_table_add (covered, appointment);

  for (guint i = 0; i < n_conflicts; i++)
    {
      g_autoptr (KpViolation) violation = g_list_model_get_item (conflicts, i);
      gboolean is_covered = g_hash_table_contains (covered, violation->appointment);

      for (guint j = 0; violation->others != NULL && j < violation->others->len; j++)
        is_covered |= g_hash_table_contains (covered, violation->others->pdata[j]);
      if (is_covered)
        g_ptr_array_add (violations, g_steal_pointer (&violation));
    }
  return violations;
}

gboolean
kp_scope_get_days (const KpScope *scope, KpDay *first, KpDay *last)
{
  if (!kp_plan_get_days (scope->plan, first, last))
    {
      *first = 0;
      *last = -1;
    }
  *first = MAX (*first, scope->first);
  *last = MIN (*last, scope->last);
  return *first <= *last;
}

const char *
kp_scope_get_name (const KpScope *scope)
{
  static const char *const names[KP_N_BY] = {
    [KP_BY_PATIENT] = N_ ("Patient cards"),
    [KP_BY_ROOM] = N_ ("Door sheets"),
    [KP_BY_STAFF] = N_ ("Therapists’ days"),
    [KP_BY_CHART] = N_ ("Wall chart"),
    [KP_BY_GRAPH] = N_ ("Graph of sessions and slots"),
  };

  return scope->only->len == 1 ? kp_record_get_name (scope->only->pdata[0]) : _ (names[scope->by]);
}
