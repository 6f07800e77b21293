#include "config.h"

#include <glib/gi18n.h>

#include "model/edits.h"
#include "model/private.h"

static void
unset (gpointer record, const char *key)
{
  const KpField *field = kp_kind_find_field (((KpRecord *) record)->kind, key);

  kp_record_set (record, key, kp_field_get_default (field), NULL);
}

static gboolean
offer_too (const KpList *resources, KpProcedure *original, KpProcedure *copy, GError **error)
{
  KP_EACH (KpRecord, resource, resources)
    {
      GPtrArray *offered = kp_record_get (resource, "procedures").records;

      if (!g_ptr_array_find (offered, original, NULL))
        continue;

      g_autoptr (GPtrArray) more = g_ptr_array_new ();

      g_ptr_array_extend (more, offered, NULL, NULL);
      g_ptr_array_add (more, copy);
      if (!kp_record_set (resource, "procedures", KP_REFS (more), error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
treat_like (KpProcedure *original, KpProcedure *copy, GError **error)
{
  const KpPlan *plan = original->record.plan;

  for (guint i = 0, n_rules = plan->rules->len; i < n_rules; i++)
    {
      const KpRule *rule = plan->rules->pdata[i];

      if (rule->first != original && rule->then != original)
        continue;

      KpRule *twin = kp_record_copy (rule);

      if (rule->first == original)
        g_set_object (&twin->first, copy);
      if (rule->then == original)
        g_set_object (&twin->then, copy);
      if (!kp_list_append (plan->rules, twin, error))
        return FALSE;
    }
  return offer_too (plan->rooms, original, copy, error)
         && offer_too (plan->staff, original, copy, error);
}

gpointer
kp_record_duplicate (gpointer record, GError **error)
{
  KpRecord *original = record;

  if (!kp_record_validate_editable (original, error))
    return NULL;
  g_return_val_if_fail (original->plan != NULL && original->list != NULL, NULL);

  KpRecord *copy = kp_record_copy (original);

  if (kp_kind_find_field (copy->kind, "name") != NULL && *kp_record_get_name (copy) != '\0')
    {
      /* Translators: the name given to a duplicate; %s is the original's. */
      g_autofree char *name = g_strdup_printf (_ ("%s (copy)"), kp_record_get_name (copy));

      kp_record_set (copy, "name", KP_TEXT (name), NULL);
    }
  if (copy->kind == KP_KIND_PATIENT)
    {
      unset (copy, "born");
      unset (copy, "record");
      unset (copy, "handed");
    }

  kp_plan_begin (original->plan, _ ("Duplicate"));
  gboolean done =
      kp_list_insert (original->list, original->index + 1, copy, error)
      && (original->kind != KP_KIND_PROCEDURE || treat_like (record, (KpProcedure *) copy, error));
  return kp_plan_finish (original->plan, done) ? copy : NULL;
}

static gboolean
is_prescribed (const KpPatient *patient, const KpProcedure *procedure)
{
  KP_EACH (KpPrescription, prescription, patient->prescriptions)
    if (prescription->procedure == procedure)
      return TRUE;
  return FALSE;
}

GPtrArray *
kp_programme_list_lacking (const KpProgramme *programme, const KpPatient *patient)
{
  GPtrArray *lacking = g_ptr_array_new ();

  /* A programme may itself name a procedure twice, and then both are given. */
  KP_EACH (KpPrescription, template, programme->prescriptions)
    if (!is_prescribed (patient, template->procedure))
      g_ptr_array_add (lacking, template);
  return lacking;
}

int
kp_programme_apply (const KpProgramme *programme, KpPatient *const *patients, guint n_patients,
                    GError **error)
{
  KpPlan *plan = programme->record.plan;
  int added = 0;

  if (!kp_record_validate_editable (&programme->record, error))
    return -1;

  kp_plan_begin (plan, _ ("Apply Programme"));
  for (guint i = 0; i < n_patients; i++)
    {
      g_autoptr (GPtrArray) lacking = kp_programme_list_lacking (programme, patients[i]);

      KP_EACH (KpPrescription, template, lacking)
        {
          if (!kp_list_append (patients[i]->prescriptions, kp_record_copy (template), error))
            {
              kp_plan_abandon (plan);
              return -1;
            }
          added++;
        }
    }
  kp_plan_end (plan);
  return added;
}

KpProgramme *
kp_programme_new_from_patient (const KpPatient *patient, const char *name)
{
  KpProgramme *programme = kp_record_new (KP_KIND_PROGRAMME);

  kp_record_set (programme, "name", KP_TEXT (name), NULL);
  KP_EACH (KpPrescription, prescription, patient->prescriptions)
    {
      KpPrescription *template = kp_record_copy (prescription);

      unset (template, "from");
      unset (template, "to");
      kp_list_append (programme->prescriptions, template, NULL);
    }
  return programme;
}

KpPlan *
kp_plan_new_from (const KpPlan *plan, KpMoment now)
{
  KpPlan *next = kp_plan_copy (plan);
  g_autoptr (GPtrArray) gone = g_ptr_array_new ();

  KP_EACH (KpPatient, patient, next->patients)
    if (patient->departure.at <= now)
      g_ptr_array_add (gone, patient);
  kp_records_remove (gone->pdata, gone->len);

  kp_plan_clear_history (next);
  kp_plan_mark_modified (next);
  return next;
}
