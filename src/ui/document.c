#include "config.h"

#include "ui/document-private.h"

#include <glib/gi18n.h>

#include "model/conflicts.h"
#include "ui/plan-name.h"

#define TOAST_SECONDS 8

G_DEFINE_FINAL_TYPE (KpDocument, kp_document, G_TYPE_OBJECT)

enum
{
  PROP_FILE = 1,
  PROP_SOLVING,
  PROP_REPORT,
  PROP_DIFFERENCE,
  N_PROPERTIES
};

enum
{
  SELECTION_CHANGED,
  PAGE_WANTED,
  REVEAL,
  TOAST,
  N_SIGNALS
};

static GParamSpec *properties[N_PROPERTIES];
static guint signals[N_SIGNALS];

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

/* The selection */

static GPtrArray *
dup_selection (KpDocument *self)
{
  GPtrArray *records = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < g_hash_table_size (self->selected); i++)
    g_ptr_array_add (records, g_list_model_get_item (G_LIST_MODEL (self->selection), i));
  return records;
}

GListModel *
kp_document_get_selection (KpDocument *self)
{
  return G_LIST_MODEL (self->selection);
}

gpointer
kp_document_get_selected (KpDocument *self, GType type)
{
  for (guint i = 0; i < g_hash_table_size (self->selected); i++)
    {
      g_autoptr (GObject) record = g_list_model_get_item (G_LIST_MODEL (self->selection), i);
      if (G_TYPE_CHECK_INSTANCE_TYPE (record, type))
        return record;
    }
  return NULL;
}

gboolean
kp_document_is_selected (KpDocument *self, gconstpointer record)
{
  return g_hash_table_contains (self->selected, record);
}

void
kp_document_select_many (KpDocument *self, gpointer *records, guint n_records)
{
  g_autoptr (GPtrArray) before = dup_selection (self);
  g_autoptr (GPtrArray) after = g_ptr_array_sized_new (n_records);

  g_hash_table_remove_all (self->selected);
  for (guint i = 0; i < n_records; i++)
    if (KP_RECORD (records[i])->plan == self->plan && g_hash_table_add (self->selected, records[i]))
      g_ptr_array_add (after, records[i]);

  gboolean same = before->len == after->len;
  for (guint i = 0; same && i < after->len; i++)
    same = before->pdata[i] == after->pdata[i];
  if (same)
    return;

  g_list_store_splice (self->selection, 0, before->len, after->pdata, after->len);
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

void
kp_document_select (KpDocument *self, gpointer record)
{
  kp_document_select_many (self, &record, record != NULL ? 1 : 0);
}

static const char *
page_of (const KpRecord *record)
{
  for (; record != NULL; record = record->owner)
    switch (record->kind)
      {
      case KP_KIND_APPOINTMENT:
        return "schedule";
      case KP_KIND_PATIENT:
        return "patients";
      case KP_KIND_ROOM:
        return "rooms";
      case KP_KIND_STAFF:
        return "staff";
      case KP_KIND_PROCEDURE:
      case KP_KIND_RULE:
        return "procedures";
      case KP_KIND_PROGRAMME:
        return "programmes";
      default:
        break;
      }
  return "house";
}

void
kp_document_reveal (KpDocument *self, const char *page, gpointer record)
{
  if (page == NULL)
    page = page_of (record);
  if (record != NULL)
    kp_document_select (self, record);

  /* Two signals, since a page that is made during one emission does not hear it. */
  g_signal_emit (self, signals[PAGE_WANTED], 0, page);
  if (record != NULL)
    g_signal_emit (self, signals[REVEAL], g_quark_from_string (page), record);
}

/* Toasts */

void
kp_document_dismiss_toast (KpDocument *self)
{
  AdwToast *toast = self->toast;

  g_clear_weak_pointer (&self->toast);
  self->toast_undoes = FALSE;
  if (toast != NULL)
    adw_toast_dismiss (toast);
}

static void
on_toast_dismissed (KpDocument *self, AdwToast *toast)
{
  if (self->toast == toast)
    g_clear_weak_pointer (&self->toast);
}

void
kp_document_show_toast (KpDocument *self, AdwToast *toast)
{
  kp_document_dismiss_toast (self);
  adw_toast_set_timeout (toast, TOAST_SECONDS);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (on_toast_dismissed), self,
                           G_CONNECT_SWAPPED);
  g_set_weak_pointer (&self->toast, toast);
  g_signal_emit (self, signals[TOAST], 0, toast);
  g_object_unref (toast);
}

static AdwToast *
plain_toast_new (const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  return adw_toast_new (markup);
}

void
kp_document_toast (KpDocument *self, const char *text)
{
  kp_document_show_toast (self, plain_toast_new (text));
}

void
kp_document_toast_undo (KpDocument *self, const char *text)
{
  AdwToast *toast = plain_toast_new (text);

  adw_toast_set_button_label (toast, _ ("Undo"));
  /* The button dismisses the toast itself. */
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (on_toast_dismissed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (toast, "button-clicked", G_CALLBACK (kp_plan_undo), self->plan,
                           G_CONNECT_SWAPPED);
  kp_document_show_toast (self, toast);
  self->toast_undoes = TRUE;
}

/* The object */

static void
on_plan_changed (KpDocument *self)
{
  g_autoptr (GPtrArray) selection = dup_selection (self);

  if (self->toast_undoes)
    kp_document_dismiss_toast (self);
  kp_document_outdate_solving (self);
  kp_document_select_many (self, selection->pdata, selection->len);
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
  g_hash_table_unref (self->selected);
  g_object_unref (self->selection);
  g_clear_object (&self->file);
  g_object_unref (self->plan);
  G_OBJECT_CLASS (kp_document_parent_class)->finalize (object);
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

  signals[SELECTION_CHANGED] =
      g_signal_new ("selection-changed", KP_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 0);
  signals[PAGE_WANTED] = g_signal_new ("page-wanted", KP_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  signals[REVEAL] = g_signal_new ("reveal", KP_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST | G_SIGNAL_DETAILED,
                                  0, NULL, NULL, NULL, G_TYPE_NONE, 1, KP_TYPE_RECORD);
  signals[TOAST] = g_signal_new ("toast", KP_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, ADW_TYPE_TOAST);
  g_signal_new ("consent-wanted", KP_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("review-wanted", KP_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
kp_document_init (KpDocument *self)
{
  self->selection = g_list_store_new (KP_TYPE_RECORD);
  self->selected = g_hash_table_new (NULL, NULL);
}
