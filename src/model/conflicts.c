/* Each violation belongs to one scope: the patient, room or staff member whose agenda it was found
 * in. An edit replaces the violations of the scopes that it could have affected. */

#include "model/conflicts.h"

#include "model/check-private.h"
#include "model/private.h"

struct _KpConflicts
{
  GObject parent_instance;
  KpPlan *plan;
  GPtrArray *violations;
  GHashTable *involved; /* a set of appointments */
};

static GType
conflicts_get_item_type (GListModel *model)
{
  return KP_TYPE_VIOLATION;
}

static guint
conflicts_get_n_items (GListModel *model)
{
  return KP_CONFLICTS (model)->violations->len;
}

static gpointer
conflicts_get_item (GListModel *model, guint position)
{
  const GPtrArray *violations = KP_CONFLICTS (model)->violations;

  return position < violations->len ? g_object_ref (violations->pdata[position]) : NULL;
}

static void
conflicts_model_init (GListModelInterface *interface)
{
  interface->get_item_type = conflicts_get_item_type;
  interface->get_n_items = conflicts_get_n_items;
  interface->get_item = conflicts_get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (KpConflicts, kp_conflicts, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, conflicts_model_init))

static void
kp_conflicts_finalize (GObject *object)
{
  KpConflicts *conflicts = KP_CONFLICTS (object);

  g_ptr_array_unref (conflicts->violations);
  g_hash_table_unref (conflicts->involved);

  G_OBJECT_CLASS (kp_conflicts_parent_class)->finalize (object);
}

static void
kp_conflicts_class_init (KpConflictsClass *class)
{
  G_OBJECT_CLASS (class)->finalize = kp_conflicts_finalize;
}

static void
kp_conflicts_init (KpConflicts *conflicts)
{
  conflicts->violations = g_ptr_array_new ();
  conflicts->involved = g_hash_table_new (NULL, NULL);
}

static void
replace_violations (KpConflicts *conflicts, GPtrArray *violations)
{
  g_autoptr (GPtrArray) before = conflicts->violations;

  conflicts->violations = violations;
  g_hash_table_remove_all (conflicts->involved);
  KP_EACH (KpViolation, violation, violations)
    {
      g_hash_table_add (conflicts->involved, violation->appointment);
      KP_EACH (KpAppointment, other, violation->others)
        if (!kp_appointment_is_attended (other))
          g_hash_table_add (conflicts->involved, other);
    }
  kp_list_model_announce (G_LIST_MODEL (conflicts), before, violations->pdata, violations->len);
}

KpConflicts *
kp_plan_get_conflicts (KpPlan *plan)
{
  if (plan->conflicts == NULL)
    {
      plan->conflicts = g_object_new (KP_TYPE_CONFLICTS, NULL);
      plan->conflicts->plan = plan;
      replace_violations (plan->conflicts, kp_check_plan (plan));
    }
  return plan->conflicts;
}

void
kp_conflicts_detach (KpConflicts *conflicts)
{
  conflicts->plan = NULL;
  g_object_unref (conflicts);
}

gboolean
kp_conflicts_involve (const KpConflicts *conflicts, const KpAppointment *appointment)
{
  return g_hash_table_contains (conflicts->involved, appointment);
}

static gconstpointer
scope_of (const KpViolation *violation)
{
  if (violation->check == KP_CHECK_PLACES || violation->check == KP_CHECK_GROUP)
    return violation->placement.room;
  if (violation->check == KP_CHECK_STAFF_BUSY)
    return violation->placement.staff;
  return violation->patient;
}

static void
add_scopes_of_appointment (GHashTable *scopes, const KpAppointment *appointment)
{
  g_hash_table_add (scopes, appointment->prescription->patient);
  g_hash_table_add (scopes, appointment->room);
  if (appointment->staff != NULL)
    g_hash_table_add (scopes, appointment->staff);
}

static void
add_scopes_of_edit (GHashTable *scopes, KpRecord *record)
{
  if (record->kind == KP_KIND_PATIENT)
    g_hash_table_add (scopes, record);
  else if (record->kind == KP_KIND_PRESCRIPTION)
    {
      KP_EACH_APPOINTMENT (appointment, kp_agenda_of (record))
        add_scopes_of_appointment (scopes, appointment);
    }
  else if (record->kind == KP_KIND_ROOM || record->kind == KP_KIND_STAFF)
    {
      /* Their hours and procedures are held against each appointment in its patient's scope. */
      g_hash_table_add (scopes, record);
      KP_EACH_APPOINTMENT (appointment, kp_agenda_of (record))
        g_hash_table_add (scopes, appointment->prescription->patient);
    }
}

/* A procedure touches those who are prescribed it. Rules, meals and holidays touch every patient,
 * but no room or staff member. */
static void
add_scopes_of_house (GHashTable *scopes, const KpPlan *plan, const KpChanges *changes)
{
  gboolean everyone = kp_changes_have_kind (changes, KP_KIND_RULE)
                      || kp_changes_have_kind (changes, KP_KIND_BREAK)
                      || (kp_changes_have_kind (changes, KP_KIND_PLAN)
                          && kp_changes_have_kind (changes, KP_KIND_PERIOD));

  if (!everyone && !kp_changes_have_kind (changes, KP_KIND_PROCEDURE))
    return;
  KP_EACH (KpPatient, patient, plan->patients)
    {
      if (everyone)
        g_hash_table_add (scopes, patient);
      KP_EACH (KpPrescription, prescription, patient->prescriptions)
        if (g_hash_table_contains (changes->edited, prescription->procedure))
          {
            g_hash_table_add (scopes, patient);
            add_scopes_of_edit (scopes, &prescription->record);
          }
    }
}

static GHashTable *
find_affected_scopes (const KpPlan *plan, const KpChanges *changes)
{
  GHashTable *scopes = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer record;

  g_hash_table_iter_init (&iter, changes->agendas);
  while (g_hash_table_iter_next (&iter, &record, NULL))
    if (((KpRecord *) record)->kind != KP_KIND_PRESCRIPTION)
      g_hash_table_add (scopes, record);

  g_hash_table_iter_init (&iter, changes->edited);
  while (g_hash_table_iter_next (&iter, &record, NULL))
    add_scopes_of_edit (scopes, record);

  add_scopes_of_house (scopes, plan, changes);
  return scopes;
}

void
kp_conflicts_update (KpConflicts *conflicts, const KpChanges *changes)
{
  g_autoptr (GHashTable) scopes = find_affected_scopes (conflicts->plan, changes);
  GHashTableIter iter;
  gpointer scope;

  if (g_hash_table_size (scopes) == 0)
    return;

  GPtrArray *violations = g_ptr_array_new_with_free_func (g_object_unref);

  KP_EACH (KpViolation, violation, conflicts->violations)
    if (!g_hash_table_contains (scopes, scope_of (violation)))
      g_ptr_array_add (violations, g_object_ref (violation));

  g_hash_table_iter_init (&iter, scopes);
  while (g_hash_table_iter_next (&iter, &scope, NULL))
    kp_check_agenda (scope, violations);

  kp_violations_sort (violations);
  replace_violations (conflicts, violations);
}
