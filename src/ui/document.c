#include "ui/document-private.h"

#include "model/conflicts.h"
#include "ui/plan-name.h"

G_DEFINE_FINAL_TYPE (KpDocument, kp_document, G_TYPE_OBJECT)

enum
{
  PROP_FILE = 1,
  PROP_SOLVING,
  PROP_REPORT,
  PROP_DIFFERENCE,
  N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];

KpPlan *
kp_document_get_plan (KpDocument *self)
{
  return self->plan;
}

GFile *
kp_document_get_file (KpDocument *self)
{
  return self->file;
}

void
kp_document_set_file (KpDocument *self, GFile *file)
{
  if (g_set_object (&self->file, file))
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_FILE]);
}

char *
kp_document_dup_title (KpDocument *self)
{
  return kp_dup_plan_name (self->file, self->plan->title);
}

GListModel *
kp_document_get_conflicts (KpDocument *self)
{
  return G_LIST_MODEL (kp_plan_get_conflicts (self->plan));
}

static void
on_plan_changed (KpDocument *self)
{
  if (self->toast_undoes)
    kp_document_dismiss_toast (self);
  kp_document_outdate_solving (self);
  kp_document_select_many (self, self->selection->pdata, self->selection->len);
}

KpDocument *
kp_document_new (KpPlan *plan, GFile *file)
{
  KpDocument *self = g_object_new (KP_TYPE_DOCUMENT, NULL);

  self->plan = g_object_ref (plan);
  g_set_object (&self->file, file);
  g_signal_connect_object (plan, "changed", G_CALLBACK (on_plan_changed), self, G_CONNECT_SWAPPED);
  return self;
}

void
kp_document_close (KpDocument *self)
{
  kp_document_abandon_run (self);
  kp_document_dismiss_toast (self);
}

static void
kp_document_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  KpDocument *self = KP_DOCUMENT (object);

  if (id == PROP_FILE)
    g_value_set_object (value, self->file);
  else if (id == PROP_SOLVING)
    g_value_set_boolean (value, kp_document_is_solving (self));
  else if (id == PROP_DIFFERENCE)
    g_value_set_pointer (value, self->difference);
  else
    g_value_set_pointer (value, (gpointer) kp_document_get_report (self));
}

static void
kp_document_finalize (GObject *object)
{
  KpDocument *self = KP_DOCUMENT (object);

  kp_document_abandon_run (self);
  g_clear_pointer (&self->difference, kp_difference_free);
  g_clear_weak_pointer (&self->toast);
  g_ptr_array_unref (self->selection);
  g_clear_object (&self->file);
  g_object_unref (self->plan);
  G_OBJECT_CLASS (kp_document_parent_class)->finalize (object);
}

static void
add_signal (const char *name, GSignalFlags flags, GType parameter)
{
  g_signal_new (name, KP_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST | flags, 0, NULL, NULL, NULL, G_TYPE_NONE,
                parameter != G_TYPE_NONE ? 1 : 0, parameter);
}

static void
kp_document_class_init (KpDocumentClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->get_property = kp_document_get_property;
  object_class->finalize = kp_document_finalize;

  properties[PROP_FILE] = g_param_spec_object ("file", NULL, NULL, G_TYPE_FILE, flags);
  properties[PROP_SOLVING] = g_param_spec_boolean ("solving", NULL, NULL, FALSE, flags);
  properties[PROP_REPORT] = g_param_spec_pointer ("report", NULL, NULL, flags);
  properties[PROP_DIFFERENCE] = g_param_spec_pointer ("difference", NULL, NULL, flags);
  g_object_class_install_properties (object_class, N_PROPERTIES, properties);

  add_signal ("selection-changed", 0, G_TYPE_NONE);
  add_signal ("page-wanted", 0, G_TYPE_STRING);
  add_signal ("reveal", G_SIGNAL_DETAILED, KP_TYPE_RECORD);
  add_signal ("toast", 0, ADW_TYPE_TOAST);
  add_signal ("consent-wanted", 0, G_TYPE_NONE);
  add_signal ("review-wanted", 0, G_TYPE_NONE);
}

static void
kp_document_init (KpDocument *self)
{
  self->selection = g_ptr_array_new ();
}
