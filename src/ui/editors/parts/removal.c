#include "config.h"

#include "ui/editors/parts/removal.h"

#include <glib/gi18n.h>

#include "model/deletion.h"
#include "ui/editors/summaries.h"
#include "ui/safety/question.h"

/* @records is a GListModel that carries its document. */
static void
remove_now (gpointer records)
{
  KpDocument *document = g_object_get_data (records, "kp-document");
  KpPlan *plan = kp_document_get_plan (document);
  g_autoptr (GPtrArray) present = g_ptr_array_new ();
  for (guint i = 0; i < g_list_model_get_n_items (records); i++)
    {
      g_autoptr (KpRecord) record = g_list_model_get_item (records, i);
      if (record->plan != NULL)
        g_ptr_array_add (present, record);
    }
  if (present->len == 0)
    return;

  const KpRecord *first = present->pdata[0];
  g_autofree char *message = NULL;
  guint others = present->len - 1;
  if (others > 0)
    /* Translators: %s is the name of a patient, room, therapist, procedure or programme. */
    message = g_strdup_printf (
        ngettext ("“%s” and %'u other deleted", "“%s” and %'u others deleted", others),
        kp_record_get_name (first), others);
  else if (first->id != NULL)
    message = g_strdup_printf (_ ("“%s” deleted"), kp_record_get_name (first));

  kp_plan_begin (plan, _ ("Delete"));
  kp_records_remove (present->pdata, present->len);
  kp_plan_end (plan);
  if (message != NULL)
    kp_document_toast_undo (document, message);
}

void
kp_removal_request (KpDocument *document, GtkWidget *parent, gpointer const *records,
                    guint n_records)
{
  g_autoptr (GListStore) held = g_list_store_new (KP_TYPE_RECORD);
  g_list_store_splice (held, 0, 0, (gpointer *) records, n_records);
  g_object_set_data_full (G_OBJECT (held), "kp-document", g_object_ref (document), g_object_unref);

  g_autofree char *consequences = kp_records_describe_removal (records, n_records);
  if (consequences == NULL)
    {
      remove_now (held);
      return;
    }

  const char *name = kp_record_get_name (records[0]);
  guint others = n_records - 1;
  g_autofree char *names = kp_summary_of_names (records, n_records);
  g_autofree char *body = g_strjoin ("\n\n", names, consequences, NULL);
  g_autofree char *question =
      others == 0 ? g_strdup_printf (_ ("Delete “%s”?"), name)
                  : g_strdup_printf (ngettext ("Delete “%s” and %'u Other?",
                                               "Delete “%s” and %'u Others?", others),
                                     name, others);
  const KpAnswer answers[] = { { _ ("_Cancel") },
                               { _ ("_Delete"), remove_now, ADW_RESPONSE_DESTRUCTIVE },
                               { NULL } };
  kp_ask (gtk_widget_get_root (parent), question, others > 0 ? body : consequences, answers, held);
}
