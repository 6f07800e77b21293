/* Sheets of patients with their prescriptions: a row for each prescription, a column for each
 * procedure, a column that names a programme, or any of them together. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/import/people.h"
#include "model/edits.h"

/* Each row is compared with all of its patient's. */
#define MOST_PRESCRIPTIONS 1000

#define NAME_PARTS (KP_BIT (NAME) | KP_BIT (SURNAME) | KP_BIT (FIRST_NAME) | KP_BIT (MIDDLE_NAME))
#define TIMES (KP_BIT (ARRIVAL_TIME) | KP_BIT (DEPARTURE_TIME))

/* A prescription that a row has spoken for. */
typedef struct
{
  KpMeanings given;
  guint row;
} Claim;

typedef struct
{
  KpPass *pass;
  KpPeople *people;
  GHashTable *claims;
  GHashTable *prescribed; /* the patients for whom the table lists any */
  KpPatient *above;       /* the patient of the row before, or NULL */
  gboolean above_failed;
} Patients;

static void
join_name (KpPass *pass, KpEntry *entry)
{
  static const KpMeaning parts[] = { KP_MEANS_FIRST_NAME, KP_MEANS_MIDDLE_NAME, KP_MEANS_NAME,
                                     KP_MEANS_SURNAME };

  if ((entry->given & NAME_PARTS & ~KP_BIT (NAME)) == 0)
    return;

  g_autoptr (GString) name = g_string_new (NULL);
  g_autofree char *whole = g_strconcat (
      " ", kp_entry_has (entry, KP_MEANS_NAME) ? entry->values[KP_MEANS_NAME].text : "", " ", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (kp_entry_has (entry, parts[i]))
      {
        g_autofree char *part = g_strconcat (" ", entry->values[parts[i]].text, " ", NULL);

        /* A column of whole names may stand beside those of their parts. */
        if (parts[i] == KP_MEANS_NAME || strstr (whole, part) == NULL || g_str_equal (whole, part))
          g_string_append_len (name, part, (gssize) strlen (part) - 1);
      }
  kp_entry_set (entry, KP_MEANS_NAME,
                KP_TEXT (g_string_chunk_insert_const (pass->texts, name->str + 1)));
}

static void
join_times (KpEntry *entry)
{
  KpWhen *arrival = &entry->values[KP_MEANS_ARRIVAL].when,
         *departure = &entry->values[KP_MEANS_DEPARTURE].when;
  int arrives = entry->values[KP_MEANS_ARRIVAL_TIME].number,
      leaves = entry->values[KP_MEANS_DEPARTURE_TIME].number;

  if (kp_entry_has (entry, KP_MEANS_ARRIVAL) && arrives > 0)
    *arrival = kp_when_at (kp_moment (kp_moment_day (arrival->at), arrives));
  if (kp_entry_has (entry, KP_MEANS_DEPARTURE) && leaves > 0)
    *departure = kp_when_at (kp_moment (kp_end_day (departure->at), leaves));
}

static gboolean
has_courses (const KpEntry *entry)
{
  for (const KpCell *cell = entry->row->cells; cell < entry->row->cells + entry->row->n_cells;
       cell++)
    if (entry->layout->columns[cell->column].meaning == KP_MEANS_COURSE
        && !kp_text_is_blank (cell->text))
      return TRUE;
  return FALSE;
}

static KpPatient *
find_patient (Patients *patients, KpEntry *entry)
{
  KpPass *pass = patients->pass;
  gboolean is_sound =
      (entry->failed & (kp_meanings_of_kind (KP_KIND_PATIENT) | NAME_PARTS | TIMES)) == 0;

  join_name (pass, entry);
  join_times (entry);
  if (((entry->given | entry->failed) & (NAME_PARTS | KP_BIT (RECORD))) != 0)
    {
      patients->above = is_sound ? kp_people_take (patients->people, entry, patients->above) : NULL;
      patients->above_failed = patients->above == NULL;
      return patients->above;
    }

  /* Numbers under the procedures, with no name beside them, are likelier sums than prescriptions.
   */
  if (is_sound && patients->above != NULL && !has_courses (entry)
      && kp_people_continue (patients->people, entry, patients->above))
    return patients->above;
  if (patients->above_failed && (entry->given & KP_BIT (ARRIVAL)) == 0)
    kp_pass_report (pass, KP_FINDING_SKIPPED, kp_entry_place (entry, KP_MEANS_NOTHING),
                    _ ("The row belongs to the patient above, who is left out."));
  else if (is_sound)
    kp_pass_fault (pass, kp_entry_place (entry, KP_MEANS_NAME), _ ("The name is missing."));

  /* The rows that follow are not the last named patient's either. */
  patients->above = NULL;
  patients->above_failed = TRUE;
  return NULL;
}

static void
prescribe (Patients *patients, const KpEntry *entry, KpPatient *patient, KpProcedure *procedure)
{
  KpPass *pass = patients->pass;
  KpMeanings given = entry->given & kp_meanings_of_kind (KP_KIND_PRESCRIPTION);
  KpPrescription *nearest = NULL;
  const Claim *repeated = NULL;
  int fewest = G_MAXINT;

  KP_EACH (KpPrescription, prescription, patient->prescriptions)
    {
      if (prescription->procedure != procedure)
        continue;

      const Claim *claim = g_hash_table_lookup (patients->claims, prescription);
      int differences = 0;

      KP_EACH_MEANING (meaning, given)
        differences += !kp_entry_agrees (entry, meaning, prescription);
      if (claim != NULL && claim->given == given && differences == 0)
        repeated = claim;
      else if (claim == NULL && differences < fewest)
        {
          nearest = prescription;
          fewest = differences;
        }
    }

  KpPlace place = kp_entry_place (entry, KP_MEANS_NOTHING);

  g_hash_table_add (patients->prescribed, patient);
  if (repeated != NULL && fewest > 0)
    {
      kp_pass_report (pass, KP_FINDING_SKIPPED, place,
                      _ ("“%s” repeats row %u, and is prescribed only once."), procedure->name,
                      repeated->row + 1);
      return;
    }
  if (nearest != NULL)
    kp_entry_update (entry, pass, nearest, given);
  else if (patient->prescriptions->len >= MOST_PRESCRIPTIONS)
    kp_pass_fault (pass, place, _ ("A table can give one patient at most %d prescriptions."),
                   MOST_PRESCRIPTIONS);
  else if (!kp_entry_has (entry, KP_MEANS_SESSIONS)
           && (entry->layout->meanings & KP_BIT (SESSIONS)) != 0)
    kp_pass_fault (pass, kp_entry_place (entry, KP_MEANS_SESSIONS),
                   _ ("The number of sessions of “%s” is missing."), procedure->name);
  else
    nearest =
        kp_entry_add (entry, pass, patient->prescriptions, kp_prescription_new (procedure, 1));
  if (nearest != NULL)
    g_hash_table_insert (patients->claims, nearest,
                         g_memdup2 (&(Claim){ given, place.row }, sizeof (Claim)));
}

static void
apply_programme (Patients *patients, const KpEntry *entry, KpPatient *patient,
                 const KpProgramme *programme)
{
  KpEntry bare = { entry->layout, entry->row };
  g_autoptr (GPtrArray) lacking = kp_programme_list_lacking (programme, patient);

  KP_EACH (KpPrescription, template, lacking)
    kp_entry_add (&bare, patients->pass, patient->prescriptions, kp_record_copy (template));
}

/* With no @patient it only reports the bad cells. */
static void
take_courses (Patients *patients, const KpEntry *entry, KpPatient *patient)
{
  const KpLayout *layout = entry->layout;

  for (const KpCell *cell = entry->row->cells; cell < entry->row->cells + entry->row->n_cells;
       cell++)
    {
      if (layout->columns[cell->column].meaning != KP_MEANS_COURSE || kp_text_is_blank (cell->text))
        continue;

      KpEntry course = *entry;

      if (!kp_entry_read_course (&course, patients->pass, cell) || patient == NULL
          || course.values[KP_MEANS_SESSIONS].number == 0)
        continue;

      /* A cell may be merged across the columns of several procedures. */
      for (guint i = cell->column; i <= cell->column + cell->reach && i < layout->n_columns; i++)
        if (layout->columns[i].meaning == KP_MEANS_COURSE)
          prescribe (
              patients, &course, patient,
              kp_plan_find (patients->pass->plan, KP_KIND_PROCEDURE, layout->columns[i].procedure));
    }
}

static void
take_entry (KpEntry *entry, gpointer user_data)
{
  Patients *patients = user_data;
  KpPatient *patient = find_patient (patients, entry);
  KpPatient *prescribed =
      (entry->failed & kp_meanings_of_kind (KP_KIND_PRESCRIPTION)) == 0 ? patient : NULL;

  take_courses (patients, entry, prescribed);
  if (prescribed != NULL && kp_entry_has (entry, KP_MEANS_PROCEDURE))
    {
      KP_EACH (KpProcedure, procedure, entry->values[KP_MEANS_PROCEDURE].records)
        prescribe (patients, entry, patient, procedure);
    }
  else if (entry->cells[KP_MEANS_PROCEDURE] == NULL && kp_entry_has (entry, KP_MEANS_SESSIONS)
           && (entry->layout->meanings & KP_BIT (COURSE)) == 0)
    kp_pass_fault (patients->pass, kp_entry_place (entry, KP_MEANS_PROCEDURE),
                   _ ("The row has a number of sessions, but no procedure."));
  else if (patient != NULL && entry->cells[KP_MEANS_PROCEDURE] == NULL
           && kp_entry_has (entry, KP_MEANS_NOTE) && !has_courses (entry))
    kp_pass_report (patients->pass, KP_FINDING_SKIPPED, kp_entry_place (entry, KP_MEANS_NOTE),
                    _ ("The note is left out, since the row has no prescription."));

  if (patient != NULL && kp_entry_has (entry, KP_MEANS_PROGRAMME))
    {
      KP_EACH (KpProgramme, programme, entry->values[KP_MEANS_PROGRAMME].records)
        apply_programme (patients, entry, patient, programme);
      g_hash_table_remove (patients->prescribed, patient);
    }
}

/* Someone may have struck them off the list, and would think them gone. */
static void
note_unlisted (const Patients *patients)
{
  KP_EACH (KpPatient, patient, patients->pass->plan->patients)
    if (g_hash_table_contains (patients->prescribed, patient))
      {
        KP_EACH (KpPrescription, prescription, patient->prescriptions)
          if (!g_hash_table_contains (patients->claims, prescription)
              && !g_hash_table_contains (patients->pass->counted, prescription))
            kp_pass_report (patients->pass, KP_FINDING_NOTE, KP_NOWHERE,
                            _ ("%s keeps “%s”, which the table does not list."), patient->name,
                            prescription->procedure->name);
      }
}

void
kp_pass_import_patients (KpPass *pass, const GPtrArray *layouts)
{
  g_autoptr (KpPeople) people = kp_people_new (pass);
  g_autoptr (GHashTable) claims = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) prescribed = g_hash_table_new (NULL, NULL);

  KP_EACH (KpLayout, layout, layouts)
    {
      if ((layout->meanings & (KP_BIT (PROCEDURE) | KP_BIT (SESSIONS))) == KP_BIT (PROCEDURE))
        kp_pass_report (
            pass, KP_FINDING_NOTE, (KpPlace){ layout->sheet, -1, -1 },
            _ ("No column gives the number of sessions, so a new prescription has one."));
      kp_layout_each_entry (layout, pass, take_entry,
                            &(Patients){ pass, people, claims, prescribed });
    }
  note_unlisted (&(Patients){ pass, people, claims, prescribed });
}
