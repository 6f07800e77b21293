/* What all records share. Their struct fields are public and read-only. A change to a record that
 * is in a plan is checked, and becomes a step of the plan's history or a part of the open step, so
 * a plan never holds what could not be saved and opened again. A record outside a plan is a draft:
 * each value is checked as it is set, and the whole when it is inserted.
 *
 * Each field is also a property, named by its key, which notifies when the step ends. */

#pragma once

#include "model/list.h"

typedef struct _KpPlan KpPlan;

#define KP_MODEL_ERROR (kp_model_error_quark ())

typedef enum
{
  KP_MODEL_ERROR_INVALID, /* the message gives the reason, in a clerk's words */
  KP_MODEL_ERROR_LIMIT,
} KpModelError;

GQuark kp_model_error_quark (void);

typedef struct
{
  GObjectClass parent_class;
  KpKind kind;
  GParamSpec **properties; /* in the order of the fields */
} KpRecordClass;

struct _KpRecord
{
  GObject parent_instance;
  KpKind kind;
  guint index;         /* in @list */
  KpList *list;        /* NULL for a draft, a part, or a record that was removed */
  KpRecord *owner;     /* of the list or part */
  KpPlan *plan;        /* NULL while it is not in a plan */
  gboolean removed;    /* it was in a plan, and cannot be edited until undo brings it back */
  const char *id;      /* for the kinds that have one; it cannot change in a plan */
  const char *unknown; /* the JSON members that this version does not know, as they were written */
};

#define KP_TYPE_RECORD (kp_record_get_type ())
#define KP_RECORD(object) (G_TYPE_CHECK_INSTANCE_CAST ((object), KP_TYPE_RECORD, KpRecord))
#define KP_IS_RECORD(object) (G_TYPE_CHECK_INSTANCE_TYPE ((object), KP_TYPE_RECORD))
GType kp_record_get_type (void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpRecord, g_object_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpRecordClass, g_type_class_unref)

GType kp_kind_get_record_type (KpKind kind);

/* A draft with every field at its default. For a list: kp_record_new (list->field->target). */
gpointer kp_record_new (KpKind kind);

/* A draft like @record, with copies of all that it owns, and without ids. */
gpointer kp_record_copy (gconstpointer record);

KpValue kp_record_get (gconstpointer record, const char *key);
KpValue kp_record_get_field (gconstpointer record, const KpField *field);

/* What to call it: its name, or for a prescription or appointment its procedure's. Never NULL. */
const char *kp_record_get_name (gconstpointer record);

typedef struct
{
  const char *key;
  KpValue value;
} KpSetting;

/* kp_record_set (room, "places", KP_NUMBER (2), &error). Setting the value that a field has adds no
 * step. Empty text unsets an optional field. A part is referenced, not taken. */
gboolean kp_record_set (gpointer record, const char *key, KpValue value, GError **error);

/* Sets all or none, and checks them together: both ends of a stay, say. */
gboolean kp_record_set_many (gpointer record, const KpSetting *settings, guint n_settings,
                             GError **error);

/* KP_RECORD_SET (window, &error, { "from", KP_NUMBER (540) }, { "to", KP_NUMBER (600) }) */
#define KP_RECORD_SET(record, error, ...)                                                          \
  kp_record_set_many ((record), (const KpSetting[]){ __VA_ARGS__ },                                \
                      sizeof ((const KpSetting[]){ __VA_ARGS__ }) / sizeof (KpSetting), (error))

/* Whether kp_record_set_many() would succeed. Changes nothing. */
gboolean kp_record_can_set (gpointer record, const KpSetting *settings, guint n_settings,
                            GError **error);

/* Removes records from their lists, in one step, with all that cannot exist without them (see
 * deletion.h). A call costs the length of the lists, so remove many in one call. @records may be
 * a list's or an agenda's own array. */
void kp_records_remove (gpointer const *records, guint n_records);
void kp_record_remove (gpointer record);
