#include "config.h"

#include "files/import/meanings.h"

#include <glib/gi18n.h>

#include "files/import/answers.h"
#include "files/import/keys.h"

#define LONGEST_HEADING 200

G_STATIC_ASSERT (KP_MEANS_COURSE < 64);

const char *const kp_lists_names[] = { "procedures", "rooms",        "staff",
                                       "patients",   KP_ANSWER_SKIP, NULL };

static const struct
{
  const char *label, *sheet_names;
} lists_info[] = {
  { N_ ("Procedures"), "procedures|treatments|Anwendungen|Behandlungen|Leistungen|процедури" },
  { N_ ("Rooms"), "rooms|Räume|Behandlungsräume|Kabinen|кабінети" },
  { N_ ("Staff"), "staff|therapists|Personal|Therapeuten|Mitarbeiter|персонал|працівники" },
  { N_ ("Patients"),
    "patients|guests|prescriptions|Patienten|Gäste|Verordnungen|пацієнти|призначення" },
  { N_ ("Leave out"), "" },
};

typedef struct
{
  const char *name, *label;
  guint sheets; /* a bit for each KpLists */
  KpKind kind;
  const char *key;      /* of the field, or NULL */
  const char *headings; /* besides the name and the English label */
} Info;

#define PATIENT(key) 1 << KP_LISTS_PATIENTS, KP_KIND_PATIENT, key
#define PRESCRIPTION(key) 1 << KP_LISTS_PATIENTS, KP_KIND_PRESCRIPTION, key
#define PROCEDURE(key) 1 << KP_LISTS_PROCEDURES, KP_KIND_PROCEDURE, key
#define ROOM(key) 1 << KP_LISTS_ROOMS, KP_KIND_ROOM, key
#define STAFF(key) 1 << KP_LISTS_STAFF, KP_KIND_STAFF, key
#define RESOURCE 1 << KP_LISTS_ROOMS | 1 << KP_LISTS_STAFF, KP_KIND_PLAN, NULL

/* clang-format off */

#define NOTES \
  "note|notes|comment|comments|remark|remarks|Notiz|Notizen|Bemerkung|Bemerkungen|Anmerkung|" \
  "Anmerkungen|Hinweis|Hinweise|Kommentar|примітка|примітки|коментар|нотатка|нотатки"
#define PROCEDURES \
  "procedure|procedures|procedure name|treatment|treatments|therapy|service|Anwendung|" \
  "Anwendungen|Behandlung|Behandlungen|Therapie|Heilmittel|Leistung|Leistungen|Prozedur|" \
  "Verordnung|процедура|процедури|назва процедури|призначення|послуга"
#define ROOMS \
  "room|rooms|room name|treatment room|Raum|Räume|Behandlungsraum|Kabine|кабінет|кабінети|" \
  "назва кабінету"
#define THERAPISTS \
  "therapist|therapists|staff|staff member|employee|Therapeut|Therapeutin|Therapeut/in|" \
  "Mitarbeiter|Mitarbeiterin|Personal|терапевт|працівник|співробітник|виконавець|фахівець|" \
  "спеціаліст|персонал"
#define MINUTES \
  "minutes|min|mins|duration min|duration minutes|Minuten|Dauer Min|Dauer Minuten|хвилини|" \
  "хвилин|хв|тривалість хв"
#define NEEDLESS \
  "#|no|nr|lfd Nr|pos|row|index|№ з/п|№ п/п|з/п|age|Alter|вік|phone|telephone|Telefon|" \
  "телефон|weight|Gewicht|вага|height|Größe|зріст|price|Preis|ціна|nights|Nächte|ночей|" \
  "days|Tage|днів|table|Tisch|стіл|diet|Diät|дієта|floor|Etage|поверх|building|корпус|" \
  "total|sum|Summe|gesamt|разом|усього|всього"
#define OTHER_UNITS \
  "h|hours|hrs|weeks|Std|Stunden|Wochen|год|години|годин|тижні|per week|pro Woche|" \
  "на тиждень|per day|pro Tag|на день"
#define FROM "from|start|start date|begin|von|ab|Beginn|з|від|початок|дата початку"
#define UNTIL "to|until|end|end date|bis|Ende|до|по|кінець|дата закінчення"

static const Info infos[KP_N_MEANINGS] = {
  [KP_MEANS_NAME] = { "name", N_ ("Patient"), PATIENT ("name"),
    "patient name|full name|guest|guest name|client|Patientin|Patient/in|Patientenname|Gast|"
    "Gastname|Kurgast|Name Vorname|пацієнт|пацієнтка|ПІБ|ПІП|ПІБ пацієнта|"
    "прізвище ім'я по батькові|прізвище та ім'я|ім'я пацієнта|гість|відпочивальник|"
    "відпочиваючий|клієнт" },
  [KP_MEANS_SURNAME] = { "surname", N_ ("Surname"), PATIENT (NULL),
    "last name|family name|Nachname|Familienname|прізвище" },
  [KP_MEANS_FIRST_NAME] = { "first-name", N_ ("First name"), PATIENT (NULL),
    "given name|forename|Vorname|ім'я" },
  [KP_MEANS_MIDDLE_NAME] = { "middle-name", N_ ("Middle name"), PATIENT (NULL),
    "patronymic|Vatersname|zweiter Vorname|по батькові" },
  [KP_MEANS_RECORD] = { "record", N_ ("Record number"), PATIENT ("record"),
    "record no|record #|record id|id|patient id|patient number|patient no|case number|case no|"
    "card number|file number|MRN|Patientennummer|Patienten-Nr|Patienten-ID|Pat-Nr|Fallnummer|"
    "Fall-Nr|Aktennummer|Akte|номер картки|№ картки|картка|медична картка|"
    "номер історії хвороби|№ історії хвороби|історія хвороби|номер історії|№ історії|"
    "номер пацієнта|код пацієнта" },
  [KP_MEANS_BORN] = { "born", N_ ("Date of birth"), PATIENT ("born"),
    "birth date|birthday|DOB|Geburtsdatum|Geburtstag|geboren|geboren am|geb|Geb-Datum|"
    "дата народження|д.н." },
  [KP_MEANS_SEX] = { "sex", N_ ("Sex"), PATIENT ("sex"), "gender|m/f|Geschlecht|m/w|стать" },
  [KP_MEANS_BEDROOM] = { "bedroom", N_ ("Bedroom"), PATIENT ("bedroom"),
    "room|room number|room no|bedroom number|ward|Zimmer|Zimmernummer|Zimmer-Nr|Zi|"
    "палата|кімната|номер палати|№ палати|номер кімнати|№ кімнати" },
  [KP_MEANS_DOCTOR] = { "doctor", N_ ("Doctor"), PATIENT ("doctor"),
    "physician|Arzt|Ärztin|Kurarzt|Badearzt|behandelnder Arzt|лікар|лікуючий лікар" },
  [KP_MEANS_ARRIVAL] = { "arrival", N_ ("Arrival"), PATIENT ("arrival"),
    "arrival date|date of arrival|arrives|check-in|check-in date|admission|admission date|"
    "Anreise|Anreisedatum|Anreisetag|Ankunft|Aufnahme|Aufnahmedatum|заїзд|дата заїзду|"
    "прибуття|дата прибуття|приїзд|дата приїзду|" FROM },
  [KP_MEANS_DEPARTURE] = { "departure", N_ ("Departure"), PATIENT ("departure"),
    "departure date|date of departure|departs|leaves|check-out|check-out date|discharge|"
    "discharge date|Abreise|Abreisedatum|Abreisetag|Entlassung|Entlassungsdatum|виїзд|"
    "дата виїзду|від'їзд|дата від'їзду|вибуття|дата вибуття|виписка|дата виписки|" UNTIL },
  [KP_MEANS_ARRIVAL_TIME] = { "arrival-time", N_ ("Time of arrival"), PATIENT (NULL),
    "check-in time|Anreisezeit|Ankunftszeit|час заїзду|час прибуття" },
  [KP_MEANS_DEPARTURE_TIME] = { "departure-time", N_ ("Time of departure"), PATIENT (NULL),
    "check-out time|Abreisezeit|час виїзду|час від'їзду" },
  [KP_MEANS_MAX_PER_DAY] = { "max-per-day", N_ ("Most sessions a day"), PATIENT ("max_per_day"),
    "daily limit|maximum per day|max pro Tag|höchstens pro Tag|максимум на день|"
    "не більше на день" },
  [KP_MEANS_PROGRAMME] = { "programme", N_ ("Programme"), PATIENT (NULL),
    "program|package|Programm|Kurprogramm|Paket|Pauschale|програма|програма лікування|"
    "пакет" },
  [KP_MEANS_PROCEDURE] = { "procedure", N_ ("Procedure"), PRESCRIPTION (NULL), PROCEDURES },
  [KP_MEANS_SESSIONS] = { "sessions", N_ ("Sessions"), PRESCRIPTION ("sessions"),
    "number of sessions|no of sessions|count|quantity|qty|amount|Anzahl|Anz|Menge|Sitzungen|"
    "Einheiten|Termine|кількість|к-сть|к-ть|сеанси|сеансів|кількість сеансів|"
    "кількість процедур" },
  [KP_MEANS_EVERY] = { "every", N_ ("How often"), PRESCRIPTION ("every"),
    "every days|every n days|interval|interval days|frequency|days from one to the next|"
    "Abstand|Abstand Tage|Intervall|Häufigkeit|Rhythmus|Turnus|Frequenz|alle|"
    "періодичність|частота|інтервал|кожні" },
  [KP_MEANS_PER_DAY] = { "per-day", N_ ("Sessions a day"), PRESCRIPTION ("per_day"),
    "sessions per day|times a day|times per day|pro Tag|am Tag|Einheiten pro Tag|"
    "сеансів на день|на день|разів на день" },
  [KP_MEANS_PRIORITY] = { "priority", N_ ("Priority"), PRESCRIPTION ("priority"),
    "Priorität|пріоритет" },
  [KP_MEANS_OWN_MINUTES] = { "minutes", N_ ("Minutes"), PRESCRIPTION ("minutes"), MINUTES },
  [KP_MEANS_FROM] = { "from", N_ ("From"), PRESCRIPTION ("from"), FROM },
  [KP_MEANS_TO] = { "to", N_ ("Until"), PRESCRIPTION ("to"), UNTIL },
  [KP_MEANS_EARLIEST] = { "earliest", N_ ("Start no earlier than"), PRESCRIPTION ("earliest"),
    "not before|frühestens|Beginn frühestens|не раніше|початок не раніше" },
  [KP_MEANS_LATEST] = { "latest", N_ ("End no later than"), PRESCRIPTION ("latest"),
    "not after|spätestens|Ende spätestens|не пізніше|кінець не пізніше" },
  [KP_MEANS_ONLY_ROOMS] = { "rooms", N_ ("Only in these rooms"), PRESCRIPTION ("rooms"),
    "nur in diesen Räumen|лише в цих кабінетах|" ROOMS },
  [KP_MEANS_ONLY_STAFF] = { "therapists", N_ ("Only with these therapists"), PRESCRIPTION ("staff"),
    "nur bei diesen Therapeuten|лише в цих фахівців|" THERAPISTS },
  [KP_MEANS_NOTE] = { "note", N_ ("Note on the prescription"), PRESCRIPTION ("note"),
    "Hinweis zur Verordnung|примітка до призначення|" NOTES },
  [KP_MEANS_PATIENT_NOTE] = { "patient-note", N_ ("Note on the patient"), PATIENT ("note"),
    "Hinweis zum Patienten|примітка про пацієнта|" NOTES },

  [KP_MEANS_PROCEDURE_NAME] = { "name", N_ ("Procedure"), PROCEDURE ("name"),
    "Bezeichnung|назва|" PROCEDURES },
  [KP_MEANS_MINUTES] = { "minutes", N_ ("Minutes"), PROCEDURE ("minutes"),
    "duration|length|Dauer|тривалість|" MINUTES },
  [KP_MEANS_CHANGEOVER] = { "changeover", N_ ("Changeover"), PROCEDURE ("changeover"),
    "technical break|cleaning|Rüstzeit|Wechselzeit|Reinigung|технічна перерва|перерва|"
    "підготовка" },
  [KP_MEANS_REST] = { "rest", N_ ("Rest afterwards"), PROCEDURE ("rest"),
    "Ruhe|Ruhezeit|Nachruhe|відпочинок|відпочинок після" },
  [KP_MEANS_GROUP] = { "group", N_ ("Group class"), PROCEDURE ("group"),
    "Gruppe|Gruppentherapie|група|групова|групове заняття" },
  [KP_MEANS_NEEDS_STAFF] = { "needs-staff", N_ ("Needs a therapist"), PROCEDURE ("needs_staff"),
    "needs therapist|mit Therapeut|Therapeut nötig|потрібен персонал|потрібен працівник|"
    "потрібен фахівець" },
  [KP_MEANS_STAFF_MINUTES] = { "staff-minutes", N_ ("Therapist attends for"),
    PROCEDURE ("staff_minutes"), "therapist minutes|Therapeutenzeit|час персоналу|час участі фахівця" },
  [KP_MEANS_COLOR] = { "color", N_ ("Colour"), PROCEDURE ("color"), "Farbe|колір" },
  [KP_MEANS_PROCEDURE_NOTE] = { "note", N_ ("Note for the card"), PROCEDURE ("note"),
    "Hinweis für die Karte|примітка для картки|" NOTES },

  [KP_MEANS_ROOM_NAME] = { "name", N_ ("Room"), ROOM ("name"), "Bezeichnung|назва|" ROOMS },
  [KP_MEANS_STAFF_NAME] = { "name", N_ ("Therapist"), STAFF ("name"),
    "full name|ПІБ|ім'я|" THERAPISTS },
  [KP_MEANS_OFFERS] = { "procedures", N_ ("Procedures"), RESOURCE, "offers|skills|" PROCEDURES },
  [KP_MEANS_PLACES] = { "places", N_ ("Places"), ROOM ("places"),
    "capacity|seats|Plätze|Kapazität|місця|місць|кількість місць|місткість" },
  [KP_MEANS_STEP] = { "step", N_ ("Minutes between starts"), ROOM ("step"),
    "Takt|Raster|крок|хвилин між початками" },
  [KP_MEANS_LOCATION] = { "location", N_ ("Location"), ROOM ("location"),
    "floor|Ort|Lage|Standort|Etage|розташування|поверх" },
  [KP_MEANS_HOURS] = { "hours", N_ ("Hours"), RESOURCE,
    "opening hours|working hours|Zeiten|Öffnungszeiten|Arbeitszeit|Arbeitszeiten|години|"
    "години роботи|час роботи|графік|графік роботи" },
  [KP_MEANS_DAYS] = { "days", N_ ("Days"), RESOURCE,
    "day|weekdays|Tag|Tage|Wochentage|день|дні|дні тижня|робочі дні" },
  [KP_MEANS_OPENS] = { "from", N_ ("From"), RESOURCE, "opens|" FROM },
  [KP_MEANS_CLOSES] = { "to", N_ ("Until"), RESOURCE, "closes|" UNTIL },
  [KP_MEANS_MONDAY] = { "mon", N_ ("Monday"), RESOURCE, "mon|monday|Mo|Montag|пн|понеділок" },
  { "tue", N_ ("Tuesday"), RESOURCE, "tue|tues|tu|tuesday|Di|Dienstag|вт|вівторок" },
  { "wed", N_ ("Wednesday"), RESOURCE, "wed|we|wednesday|Mi|Mittwoch|ср|середа" },
  { "thu", N_ ("Thursday"), RESOURCE, "thu|thur|thurs|th|thursday|Do|Donnerstag|чт|четвер" },
  { "fri", N_ ("Friday"), RESOURCE, "fri|friday|Fr|Freitag|пт|п'ятниця" },
  { "sat", N_ ("Saturday"), RESOURCE, "sat|saturday|Sa|Samstag|Sonnabend|сб|субота" },
  { "sun", N_ ("Sunday"), RESOURCE, "sun|su|sunday|So|Sonntag|нд|неділя" },
};

/* clang-format on */

const char *
kp_lists_get_label (KpLists lists)
{
  return _ (lists_info[lists].label);
}

gboolean
kp_lists_is_named (KpLists lists, const char *sheet_name)
{
  g_autofree char *key = kp_text_to_key (sheet_name);

  return kp_key_is_among (key, lists_info[lists].sheet_names)
         || g_str_equal (sheet_name, kp_lists_get_label (lists));
}

const char *
kp_meaning_get_name (KpMeaning meaning)
{
  return meaning < KP_N_MEANINGS ? infos[meaning].name : KP_ANSWER_SKIP;
}

const char *
kp_meaning_get_label (KpMeaning meaning)
{
  return meaning < KP_N_MEANINGS ? _ (infos[meaning].label) : _ ("Leave out");
}

typedef struct
{
  GHashTable *by_heading; /* KpMeanings, by key */
  const KpField *fields[KP_N_MEANINGS];
  KpMeanings of_kind[KP_N_KINDS];
} Index;

static void
add_heading (Index *index, const char *heading, KpMeaning meaning)
{
  g_autofree char *key = kp_text_to_key (heading);
  KpMeanings *meanings = g_hash_table_lookup (index->by_heading, key);

  if (meanings == NULL)
    {
      meanings = g_new0 (KpMeanings, 1);
      g_hash_table_insert (index->by_heading, g_steal_pointer (&key), meanings);
    }
  *meanings |= KP_MEANING_BIT (meaning);
}

static gpointer
make_index (gpointer unused)
{
  Index *index = g_new0 (Index, 1);

  index->by_heading = g_hash_table_new (g_str_hash, g_str_equal);
  for (KpMeaning meaning = 0; meaning < KP_N_MEANINGS; meaning++)
    {
      const Info *info = &infos[meaning];
      g_auto (GStrv) headings = g_strsplit (info->headings, "|", -1);

      for (char **heading = headings; *heading != NULL; heading++)
        add_heading (index, *heading, meaning);
      add_heading (index, info->name, meaning);
      add_heading (index, info->label, meaning);
      add_heading (index, _ (info->label), meaning); /* for a language that is not listed here */
      if (info->key != NULL)
        {
          index->fields[meaning] = kp_kind_find_field (info->kind, info->key);
          index->of_kind[info->kind] |= KP_MEANING_BIT (meaning);
        }
    }
  return index;
}

static const Index *
get_index (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, make_index, NULL);
}

const KpField *
kp_meaning_get_field (KpMeaning meaning)
{
  return meaning < KP_N_MEANINGS ? get_index ()->fields[meaning] : NULL;
}

KpMeanings
kp_meanings_of_kind (KpKind kind)
{
  return get_index ()->of_kind[kind];
}

KpMeanings
kp_meanings_of_sheet (KpLists lists)
{
  KpMeanings meanings = 0;

  for (KpMeaning meaning = 0; meaning < KP_N_MEANINGS; meaning++)
    if ((infos[meaning].sheets & 1U << lists) != 0)
      meanings |= KP_MEANING_BIT (meaning);
  return meanings;
}

static KpMeanings
look_up (const char *heading, gsize length)
{
  g_autofree char *part = g_strndup (heading, length);
  g_autofree char *key = kp_text_to_key (part);
  const KpMeanings *meanings = g_hash_table_lookup (get_index ()->by_heading, key);

  return meanings != NULL ? *meanings : 0;
}

KpMeanings
kp_meanings_of_heading (const char *heading)
{
  gsize length = strlen (heading), main_length = strcspn (heading, "([,");

  if (length > LONGEST_HEADING)
    return 0;

  KpMeanings whole = look_up (heading, length);

  if (whole != 0 || main_length == length)
    return whole;

  /* What follows may explain the heading, but must not change its unit. */
  g_autofree char *rest = kp_text_to_key (heading + main_length);

  if (kp_key_is_among (rest, OTHER_UNITS)
      || (heading[main_length] == ',' && !kp_key_is_among (rest, MINUTES "|days|Tage|дні|днів|шт")))
    return 0;
  return look_up (heading, main_length);
}

KpMeaning
kp_meaning_find (KpLists lists, const char *name)
{
  for (KpMeaning meaning = 0; meaning < KP_N_MEANINGS; meaning++)
    if ((infos[meaning].sheets & 1U << lists) != 0 && g_str_equal (infos[meaning].name, name))
      return meaning;
  return KP_MEANS_NOTHING;
}

gboolean
kp_heading_is_needless (const char *heading)
{
  g_autofree char *key = kp_text_to_key (heading);

  return kp_key_is_among (key, NEEDLESS);
}

int
kp_weekday_of_key (const char *key)
{
  for (int weekday = 0; weekday < KP_WEEK_DAYS; weekday++)
    if (kp_key_is_among (key, infos[KP_MEANS_MONDAY + weekday].headings))
      return weekday;
  return -1;
}
