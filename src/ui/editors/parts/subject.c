#include "ui/editors/parts/subject.h"

struct _KpSubject
{
  GObject parent_instance;
  KpDocument *document;
  KpRecord *record;
  gboolean is_draft;
  gboolean showing;
};

G_DEFINE_FINAL_TYPE (KpSubject, kp_subject, G_TYPE_OBJECT)

enum
{
  LEAVE,
  SHOW,
  REVEAL,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void
kp_subject_finalize (GObject *object)
{
  KpSubject *self = KP_SUBJECT (object);
  g_clear_object (&self->record);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (kp_subject_parent_class)->finalize (object);
}

static void
kp_subject_class_init (KpSubjectClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = kp_subject_finalize;
  signals[LEAVE] = g_signal_new ("leave", KP_TYPE_SUBJECT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
  signals[SHOW] = g_signal_new ("show", KP_TYPE_SUBJECT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[REVEAL] = g_signal_new ("reveal", KP_TYPE_SUBJECT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
kp_subject_init (KpSubject *self)
{
}

KpSubject *
kp_subject_new (KpDocument *document, GtkWidget *owner)
{
  KpSubject *self = g_object_new (KP_TYPE_SUBJECT, NULL);
  self->document = g_object_ref (document);
  g_object_set_data_full (G_OBJECT (owner), "kp-subject", self, g_object_unref);
  return self;
}

KpDocument *
kp_subject_get_document (KpSubject *self)
{
  return self->document;
}

KpPlan *
kp_subject_get_plan (KpSubject *self)
{
  return kp_document_get_plan (self->document);
}

gpointer
kp_subject_get (KpSubject *self)
{
  gboolean alive = self->record != NULL && (self->is_draft || self->record->plan != NULL);
  return alive ? self->record : NULL;
}

void
kp_subject_show (KpSubject *self, gpointer record)
{
  if (record != self->record)
    {
      g_signal_emit (self, signals[LEAVE], 0);
      g_set_object (&self->record, record);
      self->is_draft = record != NULL && self->record->plan == NULL;
    }
  if (kp_subject_get (self) == NULL)
    return;

  gboolean was_showing = self->showing;
  self->showing = TRUE;
  g_signal_emit (self, signals[SHOW], 0, record);
  self->showing = was_showing;
}

void
kp_subject_reveal (KpSubject *self, gpointer part)
{
  kp_subject_show (self, self->record);
  g_signal_emit (self, signals[REVEAL], 0, part);
}

GtkWidget *
kp_subject_watch (KpSubject *self, GtkWidget *widget, KpSubjectFunc show)
{
  g_signal_connect_object (self, "show", G_CALLBACK (show), widget, G_CONNECT_SWAPPED);
  return widget;
}

typedef struct
{
  KpSubject *subject;
  KpSubjectFunc act;
} Action;

static void
run_action (GtkWidget *widget, Action *action)
{
  gpointer record = kp_subject_get (action->subject);
  if (record != NULL && !action->subject->showing)
    action->act (widget, record, action->subject);
}

static void
free_action (gpointer action, GClosure *closure)
{
  g_free (action);
}

GtkWidget *
kp_subject_connect (KpSubject *self, GtkWidget *widget, const char *signal, KpSubjectFunc act)
{
  Action *action = g_memdup2 (&(Action){ self, act }, sizeof (Action));
  GClosure *closure = g_cclosure_new (G_CALLBACK (run_action), action, free_action);
  g_object_watch_closure (G_OBJECT (self), closure);
  g_signal_connect_closure (widget, signal, closure, FALSE);
  return widget;
}

gboolean
kp_subject_finish (KpSubject *self, const GError *error)
{
  kp_plan_finish (kp_subject_get_plan (self), error == NULL);
  if (error == NULL)
    return TRUE;

  kp_document_toast (self->document, error->message);
  kp_subject_show (self, self->record);
  return FALSE;
}

void
kp_subject_set (KpSubject *self, const char *key, KpValue value)
{
  g_autoptr (GError) error = NULL;
  kp_plan_begin (kp_subject_get_plan (self),
                 kp_field_get_label (kp_kind_find_field (self->record->kind, key)));
  kp_record_set (self->record, key, value, &error);
  kp_subject_finish (self, error);
}
