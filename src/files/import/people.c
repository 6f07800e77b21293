#include "config.h"

#include "files/import/people.h"

#include <glib/gi18n.h>

/* Each row is compared with all who have its name. */
#define MOST_NAMESAKES 1000

#define STAY (KP_BIT (ARRIVAL) | KP_BIT (DEPARTURE))
#define TRAITS (KP_BIT (SEX) | KP_BIT (BEDROOM))
#define IDENTITY (KP_BIT (NAME) | KP_BIT (RECORD) | KP_BIT (BORN) | STAY | TRAITS)

/* A patient whom the table has named. */
typedef struct
{
  KpPlace place;
  KpMeanings given;
} Visit;

struct _KpPeople
{
  KpPass *pass;
  GHashTable *by_name, *by_record; /* arrays of patients, by key */
  GHashTable *visits;
  GHashTable *decided; /* patients, by the cells that say who a row is about */
};

/* The surest last. */
typedef enum
{
  OTHER,
  DOUBTFUL,
  SAME,
  SAME_STAY,
  SAME_IN_ALL,
} Likeness;

static char *
dup_record_key (const char *number)
{
  g_autofree char *tidy = kp_text_tidy (number, FALSE);

  return g_utf8_casefold (tidy, -1);
}

static void
enter (GHashTable *index, char *key, KpPatient *patient)
{
  GPtrArray *patients = g_hash_table_lookup (index, key);

  if (patients == NULL)
    g_hash_table_insert (index, g_strdup (key), patients = g_ptr_array_sized_new (1));
  if (patients->len == 0 || patients->len > MOST_NAMESAKES
      || !g_ptr_array_find (patients, patient, NULL))
    g_ptr_array_add (patients, patient);
  g_free (key);
}

static void
index_patient (KpPeople *people, KpPatient *patient)
{
  enter (people->by_name, kp_text_to_key (patient->name), patient);
  if (patient->record_number != NULL)
    enter (people->by_record, dup_record_key (patient->record_number), patient);
}

KpPeople *
kp_people_new (KpPass *pass)
{
  KpPeople *people = g_new (KpPeople, 1);

  people->pass = pass;
  people->by_name =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  people->by_record =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  people->visits = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  people->decided =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  KP_EACH (KpPatient, patient, pass->plan->patients)
    index_patient (people, patient);
  return people;
}

void
kp_people_free (KpPeople *people)
{
  g_hash_table_unref (people->by_name);
  g_hash_table_unref (people->by_record);
  g_hash_table_unref (people->visits);
  g_hash_table_unref (people->decided);
  g_free (people);
}

/* Those of @meanings for which both have a value, and not the same. */
static KpMeanings
find_clashes (const KpEntry *entry, const KpPatient *patient, KpMeanings meanings)
{
  KpMeanings clashes = 0;

  KP_EACH_MEANING (meaning, meanings & entry->given & kp_meanings_of_kind (KP_KIND_PATIENT))
    {
      const KpField *field = kp_meaning_get_field (meaning);

      if (!kp_field_values_equal (field, kp_record_get_field (patient, field),
                                  kp_field_get_default (field))
          && !kp_entry_agrees (entry, meaning, patient))
        clashes |= KP_MEANING_BIT (meaning);
    }
  return clashes;
}

static gboolean
has_stay (const KpEntry *entry)
{
  return (entry->given & STAY) == STAY;
}

static Likeness
compare (const KpPeople *people, const KpEntry *entry, const KpPatient *patient,
         gboolean same_record)
{
  KpWhen arrival = entry->values[KP_MEANS_ARRIVAL].when,
         departure = entry->values[KP_MEANS_DEPARTURE].when;

  if (has_stay (entry)
      && (departure.at <= patient->arrival.at || arrival.at >= patient->departure.at))
    return OTHER;
  if (!same_record && kp_entry_has (entry, KP_MEANS_RECORD) && patient->record_number != NULL)
    return OTHER;

  const Visit *visit = g_hash_table_lookup (people->visits, patient);
  KpMeanings clashes = find_clashes (entry, patient, IDENTITY);
  gboolean same_birth =
      kp_entry_has (entry, KP_MEANS_BORN) && entry->values[KP_MEANS_BORN].number == patient->born;
  gboolean same_days = !has_stay (entry)
                       || (kp_moment_day (arrival.at) == kp_moment_day (patient->arrival.at)
                           && kp_end_day (departure.at) == kp_end_day (patient->departure.at));

  if (!same_record && (clashes & KP_BIT (BORN)) != 0)
    return OTHER;
  if ((clashes & KP_BIT (NAME)) != 0)
    return DOUBTFUL;

  /* From one day to the next a stay or a bedroom may change, but not within one table. */
  if (same_record || same_birth)
    {
      if (!same_days)
        return visit != NULL ? DOUBTFUL : SAME;
    }
  else if (!same_days
           || (clashes & (KP_BIT (SEX) | (visit != NULL ? visit->given & TRAITS : 0))) != 0)
    return DOUBTFUL;
  return (clashes & TRAITS) == 0 ? SAME_IN_ALL : SAME_STAY;
}

typedef struct
{
  KpPatient *patient;
  Likeness likeness;
  guint n_as_like;
  KpPatient *other_stay; /* of the same person */
} Best;

static gboolean
search (const KpPeople *people, const KpEntry *entry, gboolean by_record, Best *best)
{
  KpMeaning meaning = by_record ? KP_MEANS_RECORD : KP_MEANS_NAME;

  if (!kp_entry_has (entry, meaning))
    return TRUE;

  g_autofree char *key =
      (by_record ? dup_record_key : kp_text_to_key) (entry->values[meaning].text);
  const GPtrArray *patients =
      g_hash_table_lookup (by_record ? people->by_record : people->by_name, key);

  if (patients == NULL)
    return TRUE;
  if (patients->len > MOST_NAMESAKES)
    {
      kp_pass_fault (people->pass, kp_entry_place (entry, meaning),
                     _ ("More than %d patients share “%s”."), MOST_NAMESAKES,
                     kp_pass_quote (people->pass, entry->values[meaning].text));
      return FALSE;
    }
  KP_EACH (KpPatient, patient, patients)
    {
      Likeness likeness = compare (people, entry, patient, by_record);

      if (likeness == OTHER
          && (by_record || find_clashes (entry, patient, KP_BIT (RECORD) | KP_BIT (BORN)) == 0))
        best->other_stay = patient;
      if (likeness > best->likeness)
        *best = (Best){ patient, likeness, 0, best->other_stay };
      best->n_as_like += likeness == best->likeness;
    }
  return TRUE;
}

static char *
describe (const char *name, const char *bedroom, KpWhen arrival, KpWhen departure)
{
  g_autofree char *from = arrival.at != KP_NO_START ? kp_format_when (arrival, FALSE) : NULL;
  g_autofree char *to = from != NULL ? kp_format_when (departure, TRUE) : NULL;
  GString *text = g_string_new (name);

  if (from != NULL)
    g_string_append_printf (text, ", %s – %s", from, to);
  if (bedroom != NULL)
    {
      g_string_append (text, ", ");
      g_string_append_printf (text, _ ("bedroom %s"), bedroom);
    }
  return g_string_free (text, FALSE);
}

static char *
describe_patient (const KpPatient *patient)
{
  return describe (patient->name, patient->bedroom, patient->arrival, patient->departure);
}

/* An open question counts as "no", so that the rest of the table can still be looked at. */
static gboolean
ask_whether_same (KpPeople *people, const KpEntry *entry, const KpPatient *patient)
{
  KpPass *pass = people->pass;
  KpPlace place = kp_entry_place (entry, KP_MEANS_NAME);
  const Visit *visit = g_hash_table_lookup (people->visits, patient);
  const KpValue *values = entry->values;
  gboolean names_sheet = pass->import->layouts->len > 1;
  g_autofree char *subject = g_strdup_printf ("%s%s%d", names_sheet ? place.sheet->name : "",
                                              names_sheet ? "!" : "", place.row + 1);
  g_autofree char *here =
      describe (kp_entry_has (entry, KP_MEANS_NAME) ? values[KP_MEANS_NAME].text : patient->name,
                values[KP_MEANS_BEDROOM].text,
                has_stay (entry) ? values[KP_MEANS_ARRIVAL].when : kp_when_at (KP_NO_START),
                values[KP_MEANS_DEPARTURE].when);
  g_autofree char *there = describe_patient (patient);
  g_autofree char *where =
      visit != NULL ? kp_place_describe (visit->place) : g_strdup (_ ("in the plan"));
  const char *answer = kp_answers_get (pass->import->answers, KP_TOPIC_PERSON, subject);
  KpQuestion *question =
      kp_pass_ask (pass, KP_TOPIC_PERSON, subject, place,
                   /* Translators: two patients with their stays, and where the second is */
                   _ ("Is “%s” the same person as “%s” (%s)?"), here, there, where);

  kp_question_offer (question, "same", _ ("The same person"), g_strcmp0 (answer, "same") == 0);
  kp_question_offer (question, "different", _ ("Another person"),
                     g_strcmp0 (answer, "different") == 0);
  return g_strcmp0 (answer, "same") == 0;
}

static void
visit_patient (KpPeople *people, const KpEntry *entry, KpPatient *patient)
{
  Visit visit = { kp_entry_place (entry, KP_MEANS_NOTHING), entry->given };

  g_hash_table_insert (people->visits, patient, g_memdup2 (&visit, sizeof visit));
  index_patient (people, patient);
}

static KpPatient *
add (KpPeople *people, const KpEntry *entry, const KpPatient *other_stay)
{
  KpPass *pass = people->pass;
  KpMeanings missing = (KP_BIT (NAME) | STAY) & ~entry->given;

  KP_EACH_MEANING (meaning, missing)
    kp_pass_fault (
        pass, kp_entry_place (entry, meaning),
        _ ("“%s” is new to the plan, and has nothing under “%s”."),
        kp_pass_quote (
            pass,
            entry->values[kp_entry_has (entry, KP_MEANS_NAME) ? KP_MEANS_NAME : KP_MEANS_RECORD]
                .text),
        kp_meaning_get_label (meaning));

  KpPatient *patient = missing == 0 ? kp_entry_add (entry, pass, pass->plan->patients,
                                                    kp_record_new (KP_KIND_PATIENT))
                                    : NULL;

  if (patient == NULL)
    return NULL;
  if (other_stay != NULL)
    {
      g_autofree char *other = describe_patient (other_stay);

      kp_pass_report (pass, KP_FINDING_NOTE, kp_entry_place (entry, KP_MEANS_NOTHING),
                      _ ("This stay is added beside an earlier or later one: %s."), other);
    }
  visit_patient (people, entry, patient);
  return patient;
}

/* What the table says first about a patient holds, but rows of one person with different stays
 * make one stay that covers both. */
static gboolean
update (KpPeople *people, const KpEntry *entry, KpPatient *patient)
{
  Visit *visit = g_hash_table_lookup (people->visits, patient);

  if (visit == NULL)
    {
      gboolean done = kp_entry_update (entry, people->pass, patient, entry->given);

      if (done)
        visit_patient (people, entry, patient);
      return done;
    }

  KpMeanings wanted = entry->given & ~visit->given;

  if (has_stay (entry))
    wanted |=
        (entry->values[KP_MEANS_ARRIVAL].when.at < patient->arrival.at ? KP_BIT (ARRIVAL) : 0)
        | (entry->values[KP_MEANS_DEPARTURE].when.at > patient->departure.at ? KP_BIT (DEPARTURE)
                                                                             : 0);

  KpMeanings clashes = find_clashes (entry, patient, visit->given & ~STAY);

  KP_EACH_MEANING (meaning, clashes)
    kp_pass_report (people->pass, KP_FINDING_SKIPPED, kp_entry_place (entry, meaning),
                    _ ("Row %u says otherwise about “%s”."), visit->place.row + 1,
                    kp_pass_quote (people->pass, patient->name));
  visit->given |= entry->given;
  if (!kp_entry_update (entry, people->pass, patient, wanted))
    return FALSE;
  if ((wanted & KP_BIT (RECORD)) != 0)
    index_patient (people, patient);
  return TRUE;
}

gboolean
kp_people_continue (KpPeople *people, const KpEntry *entry, KpPatient *patient)
{
  return find_clashes (entry, patient, IDENTITY) == 0 && update (people, entry, patient);
}

/* Equal cells are one pointer. */
static GBytes *
sign (const KpEntry *entry)
{
  const char *texts[KP_MEANS_DEPARTURE_TIME + 1];

  for (KpMeaning meaning = 0; meaning < G_N_ELEMENTS (texts); meaning++)
    texts[meaning] = entry->cells[meaning] != NULL ? entry->cells[meaning]->text : NULL;
  return g_bytes_new (texts, sizeof texts);
}

KpPatient *
kp_people_take (KpPeople *people, const KpEntry *entry, KpPatient *above)
{
  if (above != NULL && !has_stay (entry) && kp_people_continue (people, entry, above))
    return above;

  g_autoptr (GBytes) signature = sign (entry);
  KpPatient *patient = has_stay (entry) ? g_hash_table_lookup (people->decided, signature) : NULL;
  Best best = { 0 };

  if (patient != NULL)
    return update (people, entry, patient) ? patient : NULL;
  if (!search (people, entry, TRUE, &best)
      || (best.likeness == OTHER && !search (people, entry, FALSE, &best)))
    return NULL;

  if (best.likeness > DOUBTFUL && best.n_as_like > 1)
    {
      kp_pass_fault (people->pass, kp_entry_place (entry, KP_MEANS_NAME),
                     _ ("Several patients fit “%s”. Tell them apart by their stay, a record "
                        "number or a date of birth."),
                     kp_pass_quote (people->pass, best.patient->name));
      return NULL;
    }
  if (best.likeness == OTHER
      || (best.likeness == DOUBTFUL && !ask_whether_same (people, entry, best.patient)))
    patient = add (people, entry, best.other_stay);
  else if (update (people, entry, best.patient))
    patient = best.patient;

  if (patient != NULL)
    g_hash_table_insert (people->decided, g_steal_pointer (&signature), patient);
  return patient;
}
