#include "ui/document-private.h"

const GPtrArray *
kp_document_get_selection (KpDocument *self)
{
  return self->selection;
}

gpointer
kp_document_get_selected (KpDocument *self, GType type)
{
  KP_EACH (KpRecord, record, self->selection)
    if (G_TYPE_CHECK_INSTANCE_TYPE (record, type))
      return record;
  return NULL;
}

GPtrArray *
kp_document_list_selected (KpDocument *self, KpKind kind)
{
  GPtrArray *records = g_ptr_array_new ();

  KP_EACH (KpRecord, record, self->selection)
    if (record->kind == kind)
      g_ptr_array_add (records, record);
  return records;
}

void
kp_document_select_many (KpDocument *self, gpointer *records, guint n_records)
{
  g_autoptr (GPtrArray) before = self->selection;
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GPtrArray *after = self->selection = g_ptr_array_new_full (n_records, g_object_unref);

  for (guint i = 0; i < n_records; i++)
    if (KP_RECORD (records[i])->plan == self->plan && g_hash_table_add (seen, records[i]))
      g_ptr_array_add (after, g_object_ref (records[i]));

  gboolean same = before->len == after->len;
  for (guint i = 0; same && i < after->len; i++)
    same = before->pdata[i] == after->pdata[i];
  if (!same)
    g_signal_emit_by_name (self, "selection-changed");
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
  g_signal_emit_by_name (self, "page-wanted", page);
  if (record != NULL)
    g_signal_emit (self, g_signal_lookup ("reveal", KP_TYPE_DOCUMENT), g_quark_from_string (page),
                   record);
}
