/* The GObject side of records: a final type for each kind, made from its table of fields. */

#include "model/news.h"

static GObjectClass *object_class;

static const struct
{
  const char *name;
  guint16 size;
} kinds[KP_N_KINDS] = {
  [KP_KIND_PLAN] = { "KpPlan", sizeof (KpPlan) },
  [KP_KIND_PROCEDURE] = { "KpProcedure", sizeof (KpProcedure) },
  [KP_KIND_ROOM] = { "KpRoom", sizeof (KpRoom) },
  [KP_KIND_STAFF] = { "KpStaff", sizeof (KpStaff) },
  [KP_KIND_PATIENT] = { "KpPatient", sizeof (KpPatient) },
  [KP_KIND_PRESCRIPTION] = { "KpPrescription", sizeof (KpPrescription) },
  [KP_KIND_RULE] = { "KpRule", sizeof (KpRule) },
  [KP_KIND_APPOINTMENT] = { "KpAppointment", sizeof (KpAppointment) },
  [KP_KIND_PROGRAMME] = { "KpProgramme", sizeof (KpProgramme) },
  [KP_KIND_WINDOW] = { "KpWorkingWindow", sizeof (KpWindow) },
  [KP_KIND_OPENING] = { "KpOpeningWindow", sizeof (KpWindow) },
  [KP_KIND_BREAK] = { "KpBreakWindow", sizeof (KpWindow) },
  [KP_KIND_PERIOD] = { "KpPeriod", sizeof (KpPeriod) },
  [KP_KIND_ROOM_DAY] = { "KpRoomSpecialDay", sizeof (KpSpecialDay) },
  [KP_KIND_STAFF_DAY] = { "KpStaffSpecialDay", sizeof (KpSpecialDay) },
  [KP_KIND_CARD] = { "KpCard", sizeof (KpCard) },
  [KP_KIND_CARD_ENTRY] = { "KpCardEntry", sizeof (KpCardEntry) },
  [KP_KIND_LAPSE] = { "KpLapse", sizeof (KpLapse) },
};

static GParamSpec *
property_new (const KpField *field)
{
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY;
  const char *key = field->key;

  switch (field->type)
    {
    case KP_FIELD_TEXT:
    case KP_FIELD_COLOR:
      return g_param_spec_string (key, NULL, NULL, kp_field_get_default (field).text, flags);
    case KP_FIELD_FLAG:
      return g_param_spec_boolean (key, NULL, NULL, FALSE, flags);
    case KP_FIELD_MOMENT:
      return g_param_spec_int64 (key, NULL, NULL, KP_NO_START, KP_NO_END, KP_NO_START, flags);
    case KP_FIELD_START:
    case KP_FIELD_END:
      return g_param_spec_boxed (key, NULL, NULL, KP_TYPE_WHEN, flags);
    case KP_FIELD_REFS:
      return g_param_spec_boxed (key, NULL, NULL, G_TYPE_PTR_ARRAY, flags);
    case KP_FIELD_REF:
    case KP_FIELD_PART:
      return g_param_spec_object (key, NULL, NULL, kp_kind_get_record_type (field->target), flags);
    case KP_FIELD_LIST:
      return g_param_spec_object (key, NULL, NULL, KP_TYPE_LIST, G_PARAM_READABLE);
    default:
      return g_param_spec_int (key, NULL, NULL, MIN (field->min, field->fallback), field->max,
                               field->fallback, flags);
    }
}

static const KpField *
field_of_property (GObject *object, guint id)
{
  return kp_kind_get_fields (((KpRecord *) object)->kind) + id - 1;
}

static void
record_get_property (GObject *object, guint id, GValue *out, GParamSpec *property)
{
  KpValue value = kp_record_get_field (object, field_of_property (object, id));

  if (G_VALUE_HOLDS_STRING (out))
    g_value_set_string (out, value.text);
  else if (G_VALUE_HOLDS_BOOLEAN (out))
    g_value_set_boolean (out, value.number);
  else if (G_VALUE_HOLDS_INT (out))
    g_value_set_int (out, value.number);
  else if (G_VALUE_HOLDS_INT64 (out))
    g_value_set_int64 (out, value.moment);
  else if (G_VALUE_HOLDS (out, KP_TYPE_WHEN))
    g_value_set_boxed (out, &value.when);
  else if (G_VALUE_HOLDS_BOXED (out))
    g_value_set_boxed (out, value.records);
  else
    g_value_set_object (out, value.record);
}

static void
record_set_property (GObject *object, guint id, const GValue *given, GParamSpec *property)
{
  const KpField *field = field_of_property (object, id);
  KpValue value = kp_field_get_default (field);
  g_autoptr (GError) error = NULL;

  if (G_VALUE_HOLDS_BOOLEAN (given))
    value.number = g_value_get_boolean (given);
  else if (G_VALUE_HOLDS_INT (given))
    value.number = g_value_get_int (given);
  else if (G_VALUE_HOLDS_INT64 (given))
    value.moment = g_value_get_int64 (given);
  else if (!G_VALUE_HOLDS (given, KP_TYPE_WHEN))
    value.record = g_value_peek_pointer (given);
  else if (g_value_get_boxed (given) != NULL)
    value.when = *(KpWhen *) g_value_get_boxed (given);

  /* The reason is left out of the log, as it may name a patient. */
  if (!kp_record_set (object, field->key, value, &error))
    g_critical ("%s:%s was given a value that it cannot take", G_OBJECT_TYPE_NAME (object),
                field->key);
}

/* What a record owns may outlive it, in a view, and must then not point back. */
static void
disown (const KpField *field, KpValue value)
{
  if (field->type == KP_FIELD_PART && value.record != NULL)
    ((KpRecord *) value.record)->owner = NULL;
  if (field->type != KP_FIELD_LIST)
    return;

  KpList *list = value.record;

  list->owner = NULL;
  KP_EACH (KpRecord, item, list)
    {
      item->owner = NULL;
      if (item->kind == KP_KIND_PRESCRIPTION)
        ((KpPrescription *) item)->patient = NULL;
    }
}

static void
record_finalize (GObject *object)
{
  KpRecord *record = (KpRecord *) object;
  KpAgendaIndex *agenda = kp_record_get_agenda_index (record);

  if (record->kind == KP_KIND_PLAN)
    kp_plan_clear_private ((KpPlan *) record);
  else if (record->kind == KP_KIND_PROCEDURE)
    g_clear_pointer (&((KpProcedure *) record)->rules_by_then, g_hash_table_unref);
  else if (record->kind == KP_KIND_PRESCRIPTION)
    g_clear_object (&((KpPrescription *) record)->patient);
  if (agenda != NULL)
    g_clear_pointer (&agenda->appointments, g_ptr_array_unref);

  KP_EACH_FIELD (field, record->kind)
    {
      KpValue value = kp_record_get_field (record, field);

      disown (field, value);
      kp_value_release (field, value);
    }
  kp_record_store_unknown (record, NULL);

  object_class->finalize (object);
}

static void
record_init (GTypeInstance *instance, gpointer class)
{
  KpRecord *record = (KpRecord *) instance;

  record->kind = ((KpRecordClass *) class)->kind;
  KP_EACH_FIELD (field, record->kind)
    kp_record_put (record, field,
                   field->type == KP_FIELD_LIST
                       ? KP_REF (kp_list_new (record, field))
                       : kp_value_hold (field, kp_field_get_default (field)));
  if (record->kind == KP_KIND_PLAN)
    kp_plan_init_private ((KpPlan *) record);
}

static void
record_class_init (gpointer class, gpointer kind)
{
  KpRecordClass *record_class = class;
  GObjectClass *gobject_class = class;
  guint n_fields = 0;

  record_class->kind = *(const KpKind *) kind;
  gobject_class->get_property = record_get_property;
  gobject_class->set_property = record_set_property;
  gobject_class->finalize = record_finalize;

  KP_EACH_FIELD (field, record_class->kind)
    {
      GParamSpec *property = property_new (field);

      record_class->properties = g_renew (GParamSpec *, record_class->properties, n_fields + 1);
      record_class->properties[n_fields++] = property;
      g_object_class_install_property (gobject_class, n_fields, property);
    }
  if (record_class->kind == KP_KIND_PLAN)
    kp_news_add_signals (G_TYPE_FROM_CLASS (class));
}

static GType types[KP_N_KINDS];

GType
kp_record_get_type (void)
{
  static GType record_type;
  static KpKind class_data[KP_N_KINDS];

  if (g_once_init_enter (&record_type))
    {
      GType type =
          g_type_register_static_simple (G_TYPE_OBJECT, "KpRecord", sizeof (KpRecordClass), NULL,
                                         sizeof (KpRecord), NULL, G_TYPE_FLAG_ABSTRACT);

      object_class = g_type_class_ref (G_TYPE_OBJECT);
      for (KpKind kind = 0; kind < KP_N_KINDS; kind++)
        {
          const GTypeInfo info = { .class_size = sizeof (KpRecordClass),
                                   .class_init = record_class_init,
                                   .class_data = &class_data[kind],
                                   .instance_size = kinds[kind].size,
                                   .instance_init = record_init };

          class_data[kind] = kind;
          types[kind] = g_type_register_static (type, kinds[kind].name, &info, G_TYPE_FLAG_FINAL);
        }
      g_once_init_leave (&record_type, type);
    }
  return record_type;
}

GType
kp_kind_get_record_type (KpKind kind)
{
  g_type_ensure (KP_TYPE_RECORD);
  return types[kind];
}

#define DEFINE_TYPE(prefix, kind)                                                                  \
  GType prefix##_get_type (void) { return kp_kind_get_record_type (kind); }

DEFINE_TYPE (kp_plan, KP_KIND_PLAN)
DEFINE_TYPE (kp_procedure, KP_KIND_PROCEDURE)
DEFINE_TYPE (kp_room, KP_KIND_ROOM)
DEFINE_TYPE (kp_staff, KP_KIND_STAFF)
DEFINE_TYPE (kp_patient, KP_KIND_PATIENT)
DEFINE_TYPE (kp_prescription, KP_KIND_PRESCRIPTION)
DEFINE_TYPE (kp_rule, KP_KIND_RULE)
DEFINE_TYPE (kp_appointment, KP_KIND_APPOINTMENT)
DEFINE_TYPE (kp_programme, KP_KIND_PROGRAMME)
DEFINE_TYPE (kp_period, KP_KIND_PERIOD)
DEFINE_TYPE (kp_card, KP_KIND_CARD)
DEFINE_TYPE (kp_card_entry, KP_KIND_CARD_ENTRY)
DEFINE_TYPE (kp_lapse, KP_KIND_LAPSE)

void
kp_record_notify (KpRecord *record, const KpField *field)
{
  const KpRecordClass *class = (KpRecordClass *) G_OBJECT_GET_CLASS (record);

  g_object_notify_by_pspec (G_OBJECT (record),
                            class->properties[field - kp_kind_get_fields (record->kind)]);
}
