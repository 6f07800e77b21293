/* A field, described once. Each record type's table of fields makes its GParamSpecs and drives
 * reading, writing, copying, validation and the editors' rows. */

#pragma once

#include "model/times.h"

#define KP_MAX_PATIENTS 100000
#define KP_MAX_SESSIONS 1000000
#define KP_MAX_RESOURCES 10000 /* each of procedures, rooms and staff */
#define KP_MAX_COUNT 1000      /* places, sessions, every, per_day, max_per_day */
#define KP_MAX_STAY_DAYS 366

typedef enum
{
  KP_KIND_PLAN,
  KP_KIND_PROCEDURE,
  KP_KIND_ROOM,
  KP_KIND_STAFF,
  KP_KIND_PATIENT,
  KP_KIND_PRESCRIPTION,
  KP_KIND_RULE,
  KP_KIND_APPOINTMENT,
  KP_KIND_PROGRAMME,
  KP_KIND_WINDOW,  /* of a staff member's hours */
  KP_KIND_OPENING, /* a window of a room's hours: may have a sex */
  KP_KIND_BREAK,   /* a window of the plan's breaks: may have a name */
  KP_KIND_PERIOD,
  KP_KIND_ROOM_DAY,  /* special hours of a room */
  KP_KIND_STAFF_DAY, /* special hours of a staff member */
  KP_KIND_CARD,
  KP_KIND_CARD_ENTRY,
  KP_KIND_LAPSE, /* an entry of the key "history" */
  KP_N_KINDS
} KpKind;

/* With the C type in the record, and the member of KpValue that carries it. */
typedef enum
{
  KP_FIELD_TEXT,     /* const char *, NULL when not set: text */
  KP_FIELD_COLOR,    /* the same, as #rrggbb */
  KP_FIELD_NUMBER,   /* int: number */
  KP_FIELD_FLAG,     /* gboolean: number */
  KP_FIELD_CHOICE,   /* an enum: number */
  KP_FIELD_WEEKDAYS, /* int, bit 0 for Monday: number */
  KP_FIELD_TIME,     /* int, minutes after midnight: number */
  KP_FIELD_DAY,      /* KpDay: number */
  KP_FIELD_MOMENT,   /* KpMoment: moment */
  KP_FIELD_START,    /* KpWhen, at KP_NO_START when not set: when */
  KP_FIELD_END,      /* KpWhen, at KP_NO_END when not set: when */
  KP_FIELD_REF,      /* a record elsewhere in the plan, or NULL: record */
  KP_FIELD_REFS,     /* a GPtrArray of such records; NULL only if optional: records */
  KP_FIELD_PART,     /* a record that this one owns, or NULL: record */
  KP_FIELD_LIST,     /* a KpList of records that this one owns; never NULL, and never set */
} KpFieldType;

typedef struct
{
  const char *key; /* in the file, and the name of the property */
  KpFieldType type;
  gsize offset;
  const char *label; /* untranslated: see kp_field_get_label() */
  gboolean required;
  int min, max;  /* of a number; @max also limits the length of a list */
  int fallback;  /* the default. One outside the range means "not set", and may be set again */
  KpKind target; /* of a reference, part or list */
  const char *const *choices; /* the file's word for each value from @min to @max */
  const char *label_context;  /* for translators, or NULL */
} KpField;

/* A field's value. It owns nothing: setting copies it. */
typedef union
{
  int number;
  const char *text;
  KpMoment moment;
  KpWhen when;
  gpointer record;
  GPtrArray *records;
} KpValue;

#define KP_NUMBER(n) ((KpValue){ .number = (n) })
#define KP_TEXT(t) ((KpValue){ .text = (t) })
#define KP_MOMENT(m) ((KpValue){ .moment = (m) })
#define KP_WHEN(w) ((KpValue){ .when = (w) })
#define KP_REF(r) ((KpValue){ .record = (r) })
#define KP_REFS(array) ((KpValue){ .records = (array) })

/* In the file's order, ending with a NULL key. */
const KpField *kp_kind_get_fields (KpKind kind);
const KpField *kp_kind_find_field (KpKind kind, const char *key);

#define KP_EACH_FIELD(field, kind)                                                                 \
  for (const KpField *field = kp_kind_get_fields (kind); field->key != NULL; field++)

static inline gboolean
kp_field_is_id (const KpField *field)
{
  return g_str_equal (field->key, "id");
}

const char *kp_field_get_label (const KpField *field);
KpValue kp_field_get_default (const KpField *field);
gboolean kp_field_values_equal (const KpField *field, KpValue a, KpValue b);
