/* The kinds of record. A field has the name of its key in the file, whose meaning is given in
 * help/reference/format.md. `room->record.id`, `.index` and `.plan` are common to all. */

#pragma once

#include "model/record.h"

#define KP_TYPE_PROCEDURE (kp_procedure_get_type ())
#define KP_TYPE_ROOM (kp_room_get_type ())
#define KP_TYPE_STAFF (kp_staff_get_type ())
#define KP_TYPE_PATIENT (kp_patient_get_type ())
#define KP_TYPE_PRESCRIPTION (kp_prescription_get_type ())
#define KP_TYPE_RULE (kp_rule_get_type ())
#define KP_TYPE_APPOINTMENT (kp_appointment_get_type ())
#define KP_TYPE_PROGRAMME (kp_programme_get_type ())
#define KP_TYPE_PERIOD (kp_period_get_type ())
#define KP_TYPE_CARD (kp_card_get_type ())
#define KP_TYPE_CARD_ENTRY (kp_card_entry_get_type ())
#define KP_TYPE_LAPSE (kp_lapse_get_type ())

G_DECLARE_FINAL_TYPE (KpProcedure, kp_procedure, KP, PROCEDURE, KpRecord)
G_DECLARE_FINAL_TYPE (KpRoom, kp_room, KP, ROOM, KpRecord)
G_DECLARE_FINAL_TYPE (KpStaff, kp_staff, KP, STAFF, KpRecord)
G_DECLARE_FINAL_TYPE (KpPatient, kp_patient, KP, PATIENT, KpRecord)
G_DECLARE_FINAL_TYPE (KpPrescription, kp_prescription, KP, PRESCRIPTION, KpRecord)
G_DECLARE_FINAL_TYPE (KpRule, kp_rule, KP, RULE, KpRecord)
G_DECLARE_FINAL_TYPE (KpAppointment, kp_appointment, KP, APPOINTMENT, KpRecord)
G_DECLARE_FINAL_TYPE (KpProgramme, kp_programme, KP, PROGRAMME, KpRecord)
G_DECLARE_FINAL_TYPE (KpPeriod, kp_period, KP, PERIOD, KpRecord)
G_DECLARE_FINAL_TYPE (KpCard, kp_card, KP, CARD, KpRecord)
G_DECLARE_FINAL_TYPE (KpCardEntry, kp_card_entry, KP, CARD_ENTRY, KpRecord)
G_DECLARE_FINAL_TYPE (KpLapse, kp_lapse, KP, LAPSE, KpRecord)

typedef enum
{
  KP_SEX_ANY,
  KP_SEX_FEMALE,
  KP_SEX_MALE,
} KpSex;

typedef enum
{
  KP_RULE_GAP,
  KP_RULE_APART,
  KP_RULE_ORDER,
  KP_RULE_PREREQUISITE,
} KpRuleKind;

/* Private: read it through agenda.h. */
typedef struct
{
  GPtrArray *appointments;
  gboolean unsettled;
} KpAgendaIndex;

/* KP_KIND_WINDOW, KP_KIND_OPENING and KP_KIND_BREAK share this struct. */
typedef struct
{
  KpRecord record;
  int days; /* bit 0 is Monday; ignored in special hours */
  int from, to;
  KpSex sex;        /* of an opening only */
  const char *name; /* of a break only */
} KpWindow;

struct _KpPeriod
{
  KpRecord record;
  KpWhen from, to;
};

/* The hours that replace the weekly ones on one date. KP_KIND_ROOM_DAY and KP_KIND_STAFF_DAY share
 * this struct. */
typedef struct
{
  KpRecord record;
  KpDay date;
  KpList *hours; /* KpWindow */
} KpSpecialDay;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpWindow, g_object_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpSpecialDay, g_object_unref)

struct _KpProcedure
{
  KpRecord record;
  const char *name;
  int minutes, changeover, rest;
  gboolean group, needs_staff;
  int staff_minutes; /* 0: the whole session */
  const char *color, *note;

  /*< private >*/
  GHashTable *rules_by_then; /* KpProcedure to a GPtrArray of the rules that have this one first */
  guint rule_kinds;          /* a bit for each kind of rule that has ever named it */
};

struct _KpRoom
{
  KpRecord record;
  const char *name;
  GPtrArray *procedures;
  KpList *hours;         /* KpWindow */
  KpList *special_hours; /* KpSpecialDay */
  int places;
  int step;       /* 0: the procedure's minutes and changeover */
  KpList *closed; /* KpPeriod */
  const char *location;

  /*< private >*/
  KpAgendaIndex agenda;
};

struct _KpStaff
{
  KpRecord record;
  const char *name;
  GPtrArray *procedures;
  KpList *hours;         /* KpWindow */
  KpList *special_hours; /* KpSpecialDay */
  KpList *away;          /* KpPeriod */

  /*< private >*/
  KpAgendaIndex agenda;
};

#define KP_NO_DAY (-1)

struct _KpPatient
{
  KpRecord record;
  const char *name;
  KpDay born;                /* or KP_NO_DAY */
  const char *record_number; /* the key "record" */
  KpSex sex;
  const char *bedroom, *doctor, *note;
  KpWhen arrival, departure;
  int max_per_day;       /* 0: no limit */
  KpList *away;          /* KpPeriod */
  KpList *prescriptions; /* KpPrescription */
  KpCard *handed;        /* or NULL */

  /*< private >*/
  KpAgendaIndex agenda;
};

struct _KpPrescription
{
  KpRecord record;
  KpPatient *patient; /* its owner; NULL in a programme, where it needs no id */
  KpProcedure *procedure;
  int sessions, every, per_day, priority;
  int minutes; /* 0: the procedure's; see kp_prescription_get_minutes() */
  KpWhen from, to;
  int earliest, latest;     /* 0 and KP_DAY unless set */
  GPtrArray *rooms, *staff; /* NULL: any; empty: none */
  const char *note;

  /*< private >*/
  KpAgendaIndex agenda;
};

struct _KpRule
{
  KpRecord record;
  KpRuleKind kind;
  KpProcedure *first, *then;
  int minutes; /* of a gap, which must have it; otherwise it is ignored, and -1 unless set */
};

struct _KpAppointment
{
  KpRecord record;
  KpPrescription *prescription;
  KpRoom *room;
  KpStaff *staff; /* or NULL */
  KpMoment start;
  gboolean pinned;
  int attended_minutes; /* 0 until the patient has had it; see attendance.h */
};

typedef enum
{
  KP_OUTCOME_MISSED,
  KP_OUTCOME_CANCELLED,
} KpOutcome;

/* An appointment that did not take place. */
struct _KpLapse
{
  KpRecord record;
  KpOutcome outcome;
  const char *appointment; /* the id that it had, or NULL */
  KpPrescription *prescription;
  KpRoom *room;
  KpStaff *staff; /* or NULL */
  KpMoment start;
};

struct _KpProgramme
{
  KpRecord record;
  const char *name;
  KpList *prescriptions;
};

/* What a patient was last handed. It holds names as printed, so it outlives what it names. */
struct _KpCard
{
  KpRecord record;
  KpMoment when;
  const char *details; /* a digest of the rest of the card, or NULL */
  KpList *entries;     /* KpCardEntry */
};

struct _KpCardEntry
{
  KpRecord record;
  const char *appointment; /* its id */
  KpMoment start;
  int minutes;
  const char *procedure, *room;
  const char *location, *staff; /* or NULL */
};

/* Drafts of the kinds that are made most often. Their values are checked on insertion. */
KpAppointment *kp_appointment_new (KpPrescription *prescription, KpRoom *room, KpStaff *staff,
                                   KpMoment start);
KpPrescription *kp_prescription_new (KpProcedure *procedure, int sessions);
KpRule *kp_rule_new (KpRuleKind kind, KpProcedure *first, KpProcedure *then, int gap_minutes);
KpPeriod *kp_period_new (KpWhen from, KpWhen to);
KpWindow *kp_window_new (const KpList *destination, int days, int from, int to);

/* Sets all three in one step. An attended appointment refuses. */
gboolean kp_appointment_move (KpAppointment *appointment, KpRoom *room, KpStaff *staff,
                              KpMoment start, GError **error);

gboolean kp_room_offers (const KpRoom *room, const KpProcedure *procedure);
gboolean kp_staff_offers (const KpStaff *staff, const KpProcedure *procedure);

/* It offers the procedure, and the prescription does not rule it out. */
gboolean kp_prescription_allows_room (const KpPrescription *prescription, const KpRoom *room);
gboolean kp_prescription_allows_staff (const KpPrescription *prescription, const KpStaff *staff);

/* The minutes between the room's slots for @procedure. */
int kp_room_get_step (const KpRoom *room, const KpProcedure *procedure);

static inline int
kp_prescription_get_minutes (const KpPrescription *prescription)
{
  return prescription->minutes > 0 ? prescription->minutes : prescription->procedure->minutes;
}

/* How long a session holds its place in the room: with the changeover. */
static inline int
kp_prescription_get_held_minutes (const KpPrescription *prescription)
{
  return kp_prescription_get_minutes (prescription) + prescription->procedure->changeover;
}

/* How long a session keeps its therapist; 0 if the procedure needs none. */
int kp_prescription_get_staff_minutes (const KpPrescription *prescription);

/* The stay, narrowed by the prescription's own dates. It may be empty: @to <= @from. */
void kp_prescription_get_span (const KpPrescription *prescription, KpMoment *from, KpMoment *to);

static inline gboolean
kp_appointment_is_attended (const KpAppointment *appointment)
{
  return appointment->attended_minutes > 0;
}

/* Whether planning must leave it where it is. */
static inline gboolean
kp_appointment_is_fixed (const KpAppointment *appointment)
{
  return appointment->pinned || kp_appointment_is_attended (appointment);
}

/* What to show and to count: as recorded, or else as prescribed. */
static inline int
kp_appointment_get_minutes (const KpAppointment *appointment)
{
  return kp_appointment_is_attended (appointment)
             ? appointment->attended_minutes
             : kp_prescription_get_minutes (appointment->prescription);
}

/* As the rules see it, which is always as prescribed. */
static inline KpMoment
kp_appointment_get_end (const KpAppointment *appointment)
{
  return appointment->start + kp_prescription_get_minutes (appointment->prescription);
}

/* All that the rules say about @then coming after @first. */
typedef struct
{
  int gap;               /* the longest, without @first's own rest */
  gboolean apart;        /* whichever way round the rule names them */
  gboolean order;        /* on one day, @first must come before @then */
  gboolean prerequisite; /* @then needs an earlier @first */
} KpPairRules;

KpPairRules kp_procedure_get_pair_rules (const KpProcedure *first, const KpProcedure *then);

/* The rule of @kind that names the two in this order (of gaps, the longest), or NULL. */
KpRule *kp_procedure_find_rule (const KpProcedure *first, const KpProcedure *then, KpRuleKind kind);
