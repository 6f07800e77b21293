#include "draw/gantt/filter.h"

#include <string.h>

#include "model/conflicts.h"

KpList *
kp_filter_get_candidates (const KpPlan *plan, KpKind kind)
{
  return kind == KP_KIND_ROOM ? plan->rooms : kind == KP_KIND_STAFF ? plan->staff : plan->patients;
}

static void
search_list (GHashTable *found, const KpList *list, const char *search)
{
  KP_EACH (KpRecord, record, list)
    if (g_str_match_string (search, kp_record_get_name (record), TRUE))
      g_hash_table_add (found, record);
}

GHashTable *
kp_filter_search (const KpPlan *plan, const KpChartOptions *options)
{
  GHashTable *found;

  if (options->search == NULL || options->search[0] == '\0')
    return NULL;
  found = g_hash_table_new (NULL, NULL);
  search_list (found, plan->patients, options->search);
  search_list (found, plan->procedures, options->search);
  if (options->rows != KP_KIND_PATIENT)
    search_list (found, kp_filter_get_candidates (plan, options->rows), options->search);
  return found;
}

gboolean
kp_filter_finds (GHashTable *searched, const KpAppointment *appointment)
{
  return g_hash_table_contains (searched, appointment->prescription->patient)
         || g_hash_table_contains (searched, appointment->prescription->procedure);
}

static gboolean
deals_with (const KpRecord *owner, const KpProcedure *procedure)
{
  if (owner->kind == KP_KIND_ROOM)
    return kp_room_offers ((const KpRoom *) owner, procedure);
  if (owner->kind == KP_KIND_STAFF)
    return kp_staff_offers ((const KpStaff *) owner, procedure);
  KP_EACH (KpPrescription, prescription, ((const KpPatient *) owner)->prescriptions)
    if (prescription->procedure == procedure)
      return TRUE;
  return FALSE;
}

static gboolean
has_conflict (KpPlan *plan, KpAgenda agenda)
{
  KP_EACH_APPOINTMENT (appointment, agenda)
    if (kp_conflicts_involve (kp_plan_get_conflicts (plan), appointment))
      return TRUE;
  return FALSE;
}

static gboolean
is_found (const KpRecord *owner, KpAgenda agenda, GHashTable *searched)
{
  if (g_hash_table_contains (searched, owner))
    return TRUE;
  KP_EACH_APPOINTMENT (appointment, agenda)
    if (kp_filter_finds (searched, appointment))
      return TRUE;
  return FALSE;
}

static gboolean
has_row (const KpRecord *owner, const KpChartOptions *options, GHashTable *searched)
{
  KpMoment from = kp_moment (options->first_day, 0);
  KpMoment to = kp_moment (options->first_day + options->n_days, 0);
  KpAgenda agenda = kp_agenda_between (owner, from, to);

  if (options->only != NULL)
    return owner == options->only;
  if (owner->kind == KP_KIND_PATIENT && agenda.len == 0)
    {
      const KpPatient *patient = (const KpPatient *) owner;

      if (patient->departure.at <= from || patient->arrival.at >= to)
        return FALSE;
    }
  return (!options->only_busy || agenda.len > 0)
         && (options->procedure == NULL || deals_with (owner, options->procedure))
         && (!options->only_conflicts || has_conflict (owner->plan, agenda))
         && (searched == NULL || is_found (owner, agenda, searched));
}

static int
compare_by_key (gconstpointer a, gconstpointer b, gpointer data)
{
  char **keys = data;

  return strcmp (keys[(*(KpRecord *const *) a)->index], keys[(*(KpRecord *const *) b)->index]);
}

static void
sort_by_name (GPtrArray *owners, guint n_candidates)
{
  g_autofree char **keys = g_new (char *, n_candidates);

  KP_EACH (KpRecord, owner, owners)
    keys[owner->index] = g_utf8_collate_key_for_filename (kp_record_get_name (owner), -1);
  g_ptr_array_sort_with_data (owners, compare_by_key, keys);
  KP_EACH (KpRecord, owner, owners)
    g_free (keys[owner->index]);
}

GPtrArray *
kp_filter_list_owners (KpPlan *plan, const KpChartOptions *options, GHashTable *searched)
{
  const KpList *candidates = kp_filter_get_candidates (plan, options->rows);
  GPtrArray *owners = g_ptr_array_new ();

  KP_EACH (KpRecord, owner, candidates)
    if (has_row (owner, options, searched))
      g_ptr_array_add (owners, owner);
  if (options->rows == KP_KIND_PATIENT)
    sort_by_name (owners, candidates->len);
  return owners;
}
