/* Every key of the plan format. A record refers only to lists that come earlier in the plan's
 * table, so reading and copying need one pass. */

#include "config.h"

#include <glib/gi18n.h>

#include "model/plan.h"

#define MAX_GAP (KP_WEEK_DAYS * KP_DAY)
#define MAX_PRIORITY 100
#define MAX_SPECIAL_DAYS 2000

static const char *const sexes[] = { "female", "male" };
static const char *const rule_kinds[] = { "gap", "apart", "order", "prerequisite" };
static const char *const outcomes[] = { "missed", "cancelled" };

/* clang-format off */

#define FIELD(Struct, member, type, ...) \
  { #member, KP_FIELD_##type, offsetof (Struct, member), __VA_ARGS__ }
#define RANGE(low, high, otherwise) .min = (low), .max = (high), .fallback = (otherwise)
#define OF(kind) .target = KP_KIND_##kind
#define REQUIRED .required = TRUE

#define ID FIELD (KpRecord, id, TEXT, N_ ("Id"))
#define PERSON_NAME(Struct) \
  FIELD (Struct, name, TEXT, NC_ ("of a person", "Name"), .label_context = "of a person", REQUIRED)
#define THING_NAME(Struct, ...) \
  FIELD (Struct, name, TEXT, NC_ ("of a thing", "Name"), .label_context = "of a thing", __VA_ARGS__)
#define SEX(Struct) \
  FIELD (Struct, sex, CHOICE, N_ ("Sex"), RANGE (KP_SEX_FEMALE, KP_SEX_MALE, KP_SEX_ANY), .choices = sexes)
#define WINDOW \
  FIELD (KpWindow, days, WEEKDAYS, N_ ("Days"), RANGE (0, KP_EVERY_DAY, KP_EVERY_DAY)), \
  FIELD (KpWindow, from, TIME, N_ ("From"), REQUIRED, RANGE (0, KP_DAY - 1, 0)), \
  FIELD (KpWindow, to, TIME, N_ ("Until"), REQUIRED, RANGE (0, KP_DAY, 0))
#define SPECIAL_DAY(window_kind) \
  FIELD (KpSpecialDay, date, DAY, N_ ("Date"), REQUIRED, RANGE (0, KP_LAST_DAY, KP_NO_DAY)), \
  FIELD (KpSpecialDay, hours, LIST, N_ ("Hours"), REQUIRED, .target = (window_kind))

static const KpField plan_fields[] = {
  FIELD (KpPlan, title, TEXT, N_ ("Title")),
  FIELD (KpPlan, procedures, LIST, N_ ("Procedures"), REQUIRED, OF (PROCEDURE), .max = KP_MAX_RESOURCES),
  FIELD (KpPlan, rooms, LIST, N_ ("Rooms"), REQUIRED, OF (ROOM), .max = KP_MAX_RESOURCES),
  FIELD (KpPlan, staff, LIST, N_ ("Staff"), OF (STAFF), .max = KP_MAX_RESOURCES),
  FIELD (KpPlan, rules, LIST, N_ ("Rules"), OF (RULE)),
  FIELD (KpPlan, breaks, LIST, N_ ("Meals and breaks"), OF (BREAK)),
  FIELD (KpPlan, closed, LIST, N_ ("Holidays"), OF (PERIOD)),
  FIELD (KpPlan, programmes, LIST, N_ ("Programmes"), OF (PROGRAMME)),
  FIELD (KpPlan, patients, LIST, N_ ("Patients"), REQUIRED, OF (PATIENT), .max = KP_MAX_PATIENTS),
  FIELD (KpPlan, appointments, LIST, N_ ("Appointments"), OF (APPOINTMENT)),
  { "history", KP_FIELD_LIST, offsetof (KpPlan, lapses), N_ ("History"), OF (LAPSE) },
  FIELD (KpPlan, logo, TEXT, N_ ("Logo")),
  { NULL },
};

static const KpField procedure_fields[] = {
  ID,
  THING_NAME (KpProcedure, REQUIRED),
  FIELD (KpProcedure, minutes, NUMBER, N_ ("Duration"), REQUIRED, RANGE (1, KP_DAY, 0)),
  FIELD (KpProcedure, changeover, NUMBER, N_ ("Changeover"), RANGE (0, KP_DAY, 0)),
  FIELD (KpProcedure, rest, NUMBER, N_ ("Rest afterwards"), RANGE (0, KP_DAY, 0)),
  FIELD (KpProcedure, group, FLAG, N_ ("Group class")),
  FIELD (KpProcedure, needs_staff, FLAG, N_ ("Needs a therapist")),
  FIELD (KpProcedure, staff_minutes, NUMBER, N_ ("Therapist attends for"), RANGE (1, KP_DAY, 0)),
  FIELD (KpProcedure, color, COLOR, N_ ("Colour")),
  FIELD (KpProcedure, note, TEXT, N_ ("Note for the card")),
  { NULL },
};

static const KpField room_fields[] = {
  ID,
  THING_NAME (KpRoom, REQUIRED),
  FIELD (KpRoom, procedures, REFS, N_ ("Procedures"), REQUIRED, OF (PROCEDURE)),
  FIELD (KpRoom, hours, LIST, N_ ("Hours"), REQUIRED, OF (OPENING)),
  FIELD (KpRoom, special_hours, LIST, N_ ("Special hours"), OF (ROOM_DAY), .max = MAX_SPECIAL_DAYS),
  FIELD (KpRoom, places, NUMBER, N_ ("Places"), RANGE (1, KP_MAX_COUNT, 1)),
  FIELD (KpRoom, step, NUMBER, N_ ("Minutes between starts"), RANGE (1, KP_DAY, 0)),
  FIELD (KpRoom, closed, LIST, N_ ("Closures"), OF (PERIOD)),
  FIELD (KpRoom, location, TEXT, N_ ("Location")),
  { NULL },
};

static const KpField staff_fields[] = {
  ID,
  PERSON_NAME (KpStaff),
  FIELD (KpStaff, procedures, REFS, N_ ("Procedures"), REQUIRED, OF (PROCEDURE)),
  FIELD (KpStaff, hours, LIST, N_ ("Hours"), REQUIRED, OF (WINDOW)),
  FIELD (KpStaff, special_hours, LIST, N_ ("Special hours"), OF (STAFF_DAY), .max = MAX_SPECIAL_DAYS),
  FIELD (KpStaff, away, LIST, N_ ("Absences"), OF (PERIOD)),
  { NULL },
};

static const KpField patient_fields[] = {
  ID,
  PERSON_NAME (KpPatient),
  FIELD (KpPatient, born, DAY, N_ ("Date of birth"), RANGE (0, KP_LAST_DAY, KP_NO_DAY)),
  { "record", KP_FIELD_TEXT, offsetof (KpPatient, record_number), N_ ("Record number") },
  SEX (KpPatient),
  FIELD (KpPatient, bedroom, TEXT, N_ ("Bedroom")),
  FIELD (KpPatient, doctor, TEXT, N_ ("Doctor")),
  FIELD (KpPatient, arrival, START, N_ ("Arrival"), REQUIRED),
  FIELD (KpPatient, departure, END, N_ ("Departure"), REQUIRED),
  FIELD (KpPatient, max_per_day, NUMBER, N_ ("Most sessions a day"), RANGE (1, KP_MAX_COUNT, 0)),
  FIELD (KpPatient, note, TEXT, N_ ("Note")),
  FIELD (KpPatient, away, LIST, N_ ("Absences"), OF (PERIOD)),
  FIELD (KpPatient, prescriptions, LIST, N_ ("Prescriptions"), OF (PRESCRIPTION)),
  FIELD (KpPatient, handed, PART, N_ ("Card handed out"), OF (CARD)),
  { NULL },
};

static const KpField prescription_fields[] = {
  ID,
  FIELD (KpPrescription, procedure, REF, N_ ("Procedure"), REQUIRED, OF (PROCEDURE)),
  FIELD (KpPrescription, sessions, NUMBER, N_ ("Sessions"), RANGE (1, KP_MAX_COUNT, 1)),
  FIELD (KpPrescription, every, NUMBER, N_ ("Days from one to the next"), RANGE (1, KP_MAX_COUNT, 1)),
  FIELD (KpPrescription, per_day, NUMBER, N_ ("Sessions a day"), RANGE (1, KP_MAX_COUNT, 1)),
  FIELD (KpPrescription, priority, NUMBER, N_ ("Priority"), RANGE (1, MAX_PRIORITY, 1)),
  FIELD (KpPrescription, minutes, NUMBER, N_ ("Duration"), RANGE (1, KP_DAY, 0)),
  FIELD (KpPrescription, from, START, N_ ("From")),
  FIELD (KpPrescription, to, END, N_ ("Until")),
  FIELD (KpPrescription, earliest, TIME, N_ ("Start no earlier than"), RANGE (0, KP_DAY - 1, 0)),
  FIELD (KpPrescription, latest, TIME, N_ ("End no later than"), RANGE (0, KP_DAY, KP_DAY)),
  FIELD (KpPrescription, rooms, REFS, N_ ("Only in these rooms"), OF (ROOM)),
  FIELD (KpPrescription, staff, REFS, N_ ("Only with these therapists"), OF (STAFF)),
  FIELD (KpPrescription, note, TEXT, N_ ("Note")),
  { NULL },
};

static const KpField rule_fields[] = {
  FIELD (KpRule, kind, CHOICE, N_ ("Kind of rule"), REQUIRED, RANGE (KP_RULE_GAP, KP_RULE_PREREQUISITE, KP_RULE_GAP), .choices = rule_kinds),
  FIELD (KpRule, first, REF, N_ ("First procedure"), REQUIRED, OF (PROCEDURE)),
  FIELD (KpRule, then, REF, N_ ("Second procedure"), REQUIRED, OF (PROCEDURE)),
  FIELD (KpRule, minutes, NUMBER, N_ ("Wait"), RANGE (0, MAX_GAP, -1)),
  { NULL },
};

static const KpField appointment_fields[] = {
  ID,
  FIELD (KpAppointment, prescription, REF, N_ ("Prescription"), REQUIRED, OF (PRESCRIPTION)),
  FIELD (KpAppointment, room, REF, N_ ("Room"), REQUIRED, OF (ROOM)),
  FIELD (KpAppointment, start, MOMENT, N_ ("Start"), REQUIRED),
  FIELD (KpAppointment, staff, REF, N_ ("Therapist"), OF (STAFF)),
  FIELD (KpAppointment, pinned, FLAG, N_ ("Pinned")),
  FIELD (KpAppointment, attended_minutes, NUMBER, N_ ("Minutes given"), RANGE (1, KP_DAY, 0)),
  { NULL },
};

static const KpField lapse_fields[] = {
  FIELD (KpLapse, outcome, CHOICE, N_ ("Outcome"), REQUIRED, RANGE (KP_OUTCOME_MISSED, KP_OUTCOME_CANCELLED, KP_OUTCOME_MISSED), .choices = outcomes),
  FIELD (KpLapse, appointment, TEXT, N_ ("Appointment")),
  FIELD (KpLapse, prescription, REF, N_ ("Prescription"), REQUIRED, OF (PRESCRIPTION)),
  FIELD (KpLapse, room, REF, N_ ("Room"), REQUIRED, OF (ROOM)),
  FIELD (KpLapse, start, MOMENT, N_ ("Start"), REQUIRED),
  FIELD (KpLapse, staff, REF, N_ ("Therapist"), OF (STAFF)),
  { NULL },
};

static const KpField programme_fields[] = {
  ID,
  THING_NAME (KpProgramme, REQUIRED),
  FIELD (KpProgramme, prescriptions, LIST, N_ ("Prescriptions"), OF (PRESCRIPTION)),
  { NULL },
};

static const KpField window_fields[] = { WINDOW, { NULL } };
static const KpField opening_fields[] = { WINDOW, SEX (KpWindow), { NULL } };
static const KpField break_fields[] = { THING_NAME (KpWindow, .required = FALSE), WINDOW, { NULL } };
static const KpField room_day_fields[] = { SPECIAL_DAY (KP_KIND_OPENING), { NULL } };
static const KpField staff_day_fields[] = { SPECIAL_DAY (KP_KIND_WINDOW), { NULL } };

static const KpField period_fields[] = {
  FIELD (KpPeriod, from, START, N_ ("From"), REQUIRED),
  FIELD (KpPeriod, to, END, N_ ("Until"), REQUIRED),
  { NULL },
};

static const KpField card_fields[] = {
  FIELD (KpCard, when, MOMENT, N_ ("Handed out"), REQUIRED),
  FIELD (KpCard, details, TEXT, N_ ("Details")),
  FIELD (KpCard, entries, LIST, N_ ("Appointments"), REQUIRED, OF (CARD_ENTRY)),
  { NULL },
};

static const KpField card_entry_fields[] = {
  FIELD (KpCardEntry, appointment, TEXT, N_ ("Appointment"), REQUIRED),
  FIELD (KpCardEntry, start, MOMENT, N_ ("Start"), REQUIRED),
  FIELD (KpCardEntry, minutes, NUMBER, N_ ("Duration"), REQUIRED, RANGE (1, KP_DAY, 0)),
  FIELD (KpCardEntry, procedure, TEXT, N_ ("Procedure"), REQUIRED),
  FIELD (KpCardEntry, room, TEXT, N_ ("Room"), REQUIRED),
  FIELD (KpCardEntry, location, TEXT, N_ ("Location")),
  FIELD (KpCardEntry, staff, TEXT, N_ ("Therapist")),
  { NULL },
};

/* clang-format on */

const KpField *
kp_kind_get_fields (KpKind kind)
{
  static const KpField *const tables[KP_N_KINDS] = {
    [KP_KIND_PLAN] = plan_fields,
    [KP_KIND_PROCEDURE] = procedure_fields,
    [KP_KIND_ROOM] = room_fields,
    [KP_KIND_STAFF] = staff_fields,
    [KP_KIND_PATIENT] = patient_fields,
    [KP_KIND_PRESCRIPTION] = prescription_fields,
    [KP_KIND_RULE] = rule_fields,
    [KP_KIND_APPOINTMENT] = appointment_fields,
    [KP_KIND_PROGRAMME] = programme_fields,
    [KP_KIND_WINDOW] = window_fields,
    [KP_KIND_OPENING] = opening_fields,
    [KP_KIND_BREAK] = break_fields,
    [KP_KIND_PERIOD] = period_fields,
    [KP_KIND_ROOM_DAY] = room_day_fields,
    [KP_KIND_STAFF_DAY] = staff_day_fields,
    [KP_KIND_CARD] = card_fields,
    [KP_KIND_CARD_ENTRY] = card_entry_fields,
    [KP_KIND_LAPSE] = lapse_fields,
  };

  return tables[kind];
}
