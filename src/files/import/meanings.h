/* What a sheet can list, and what its columns can mean. */

#pragma once

#include "model/field.h"

typedef enum
{
  /* In the order in which they are imported, since each may name those before it. */
  KP_LISTS_PROCEDURES,
  KP_LISTS_ROOMS,
  KP_LISTS_STAFF,
  KP_LISTS_PATIENTS,
  KP_LISTS_NOTHING,
} KpLists;

/* "patients", as in an answer. It ends with "skip" and NULL. */
extern const char *const kp_lists_names[];

const char *kp_lists_get_label (KpLists lists);

/* Whether a sheet's name says that it lists these. */
gboolean kp_lists_is_named (KpLists lists, const char *sheet_name);

/* Of two meanings that share a heading, the earlier is taken first. */
typedef enum
{
  KP_MEANS_NAME,
  KP_MEANS_SURNAME,
  KP_MEANS_FIRST_NAME,
  KP_MEANS_MIDDLE_NAME,
  KP_MEANS_RECORD,
  KP_MEANS_BORN,
  KP_MEANS_SEX,
  KP_MEANS_BEDROOM,
  KP_MEANS_DOCTOR,
  KP_MEANS_ARRIVAL,
  KP_MEANS_DEPARTURE,
  KP_MEANS_ARRIVAL_TIME,
  KP_MEANS_DEPARTURE_TIME,
  KP_MEANS_MAX_PER_DAY,
  KP_MEANS_PROGRAMME,
  KP_MEANS_PROCEDURE,
  KP_MEANS_SESSIONS,
  KP_MEANS_EVERY,
  KP_MEANS_PER_DAY,
  KP_MEANS_PRIORITY,
  KP_MEANS_OWN_MINUTES,
  KP_MEANS_FROM,
  KP_MEANS_TO,
  KP_MEANS_EARLIEST,
  KP_MEANS_LATEST,
  KP_MEANS_ONLY_ROOMS,
  KP_MEANS_ONLY_STAFF,
  KP_MEANS_NOTE,
  KP_MEANS_PATIENT_NOTE,

  KP_MEANS_PROCEDURE_NAME,
  KP_MEANS_MINUTES,
  KP_MEANS_CHANGEOVER,
  KP_MEANS_REST,
  KP_MEANS_GROUP,
  KP_MEANS_NEEDS_STAFF,
  KP_MEANS_STAFF_MINUTES,
  KP_MEANS_COLOR,
  KP_MEANS_PROCEDURE_NOTE,

  KP_MEANS_ROOM_NAME,
  KP_MEANS_STAFF_NAME,
  KP_MEANS_OFFERS,
  KP_MEANS_PLACES,
  KP_MEANS_STEP,
  KP_MEANS_LOCATION,
  KP_MEANS_HOURS,
  KP_MEANS_DAYS,
  KP_MEANS_OPENS,
  KP_MEANS_CLOSES,
  KP_MEANS_MONDAY, /* and the six days after it */
  KP_MEANS_SUNDAY = KP_MEANS_MONDAY + KP_WEEK_DAYS - 1,

  KP_N_MEANINGS,
  KP_MEANS_NOTHING = KP_N_MEANINGS,
  KP_MEANS_COURSE, /* the column is one procedure's, and holds the number of sessions */
} KpMeaning;

typedef guint64 KpMeanings;
#define KP_MEANING_BIT(meaning) ((KpMeanings) 1 << (meaning))
#define KP_BIT(name) KP_MEANING_BIT (KP_MEANS_##name)
#define KP_NAMES                                                                                   \
  (KP_BIT (NAME) | KP_BIT (PROCEDURE_NAME) | KP_BIT (ROOM_NAME) | KP_BIT (STAFF_NAME))

#define KP_EACH_MEANING(meaning, set)                                                              \
  for (KpMeaning meaning = 0; meaning < KP_N_MEANINGS; meaning++)                                  \
    if (((set) &KP_MEANING_BIT (meaning)) != 0)

/* "max-per-day", as in an answer. */
const char *kp_meaning_get_name (KpMeaning meaning);
const char *kp_meaning_get_label (KpMeaning meaning);

/* The field that it fills just as it stands, or NULL. */
const KpField *kp_meaning_get_field (KpMeaning meaning);

KpMeanings kp_meanings_of_sheet (KpLists lists);
KpMeanings kp_meanings_of_kind (KpKind kind); /* those that fill a field */
KpMeanings kp_meanings_of_heading (const char *heading);

/* KP_MEANS_NOTHING if such a sheet has none of that name. */
KpMeaning kp_meaning_find (KpLists lists, const char *name);

/* Whether the heading is a common one of no use to a plan, such as "Phone". */
gboolean kp_heading_is_needless (const char *heading);

/* Monday is 0, or -1. */
int kp_weekday_of_key (const char *key);
