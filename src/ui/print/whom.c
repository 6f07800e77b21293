#include "config.h"

#include "ui/print/whom.h"

#include <glib/gi18n.h>

#include "ui/access/drop-down.h"

/* The list holds a GtkStringObject for everyone, perhaps one for the selection, and then records.
 */
#define IS_SELECTION "kp-is-selection"

static char *
dup_name (GObject *item)
{
  return g_strdup (GTK_IS_STRING_OBJECT (item)
                       ? gtk_string_object_get_string (GTK_STRING_OBJECT (item))
                       : kp_record_get_name (item));
}

void
kp_whom_set_up (GtkDropDown *drop_down)
{
  g_autoptr (GtkExpression) name =
      gtk_cclosure_expression_new (G_TYPE_STRING, NULL, 0, NULL, G_CALLBACK (dup_name), NULL, NULL);

  gtk_drop_down_set_expression (drop_down, name);
  gtk_drop_down_set_enable_search (drop_down, TRUE);
  kp_drop_down_adapt (drop_down);
}

static gpointer
find_subject (KpRecord *record, KpBy by)
{
  KpAppointment *appointment = KP_IS_APPOINTMENT (record) ? KP_APPOINTMENT (record) : NULL;

  if (by == KP_BY_STAFF)
    return appointment != NULL    ? appointment->staff
           : KP_IS_STAFF (record) ? KP_STAFF (record)
                                  : NULL;
  if (by != KP_BY_PATIENT)
    return appointment != NULL ? appointment->room : KP_IS_ROOM (record) ? KP_ROOM (record) : NULL;
  if (appointment != NULL)
    return appointment->prescription->patient;
  if (KP_IS_PRESCRIPTION (record))
    return KP_PRESCRIPTION (record)->patient;
  return KP_IS_PATIENT (record) ? record : NULL;
}

void
kp_whom_add_selected (KpDocument *document, KpScope *scope)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  KP_EACH (KpRecord, record, kp_document_get_selection (document))
    {
      KpRecord *subject = find_subject (record, scope->by);

      if (subject != NULL && subject->plan != NULL && g_hash_table_add (seen, subject))
        g_ptr_array_add (scope->only, subject);
    }
}

static void
append_choice (GListStore *store, const char *text, gboolean is_selection)
{
  g_autoptr (GtkStringObject) item = gtk_string_object_new (text);

  g_object_set_data (G_OBJECT (item), IS_SELECTION, GINT_TO_POINTER (is_selection));
  g_list_store_append (store, item);
}

void
kp_whom_offer (GtkDropDown *drop_down, KpDocument *document, KpBy by)
{
  g_autoptr (KpScope) scope = kp_scope_new (kp_document_get_plan (document), by);
  g_autoptr (GPtrArray) subjects = kp_scope_list_subjects (scope);
  g_autoptr (GListStore) store = g_list_store_new (G_TYPE_OBJECT);
  guint n;

  append_choice (store,
                 by == KP_BY_PATIENT ? _ ("All patients")
                 : by == KP_BY_STAFF ? _ ("All therapists")
                                     : _ ("All rooms"),
                 FALSE);

  kp_whom_add_selected (document, scope);
  n = scope->only->len;
  if (n > 0)
    {
      g_autofree char *text =
          n == 1 ? g_strdup_printf (_ ("Selected: %s"), kp_scope_get_name (scope))
                 : g_strdup_printf (ngettext ("The %u selected", "The %u selected", n), n);

      append_choice (store, text, TRUE);
    }

  g_list_store_splice (store, g_list_model_get_n_items (G_LIST_MODEL (store)), 0, subjects->pdata,
                       subjects->len);
  gtk_drop_down_set_model (drop_down, G_LIST_MODEL (store));
  kp_drop_down_search_anywhere (drop_down);
}

void
kp_whom_apply (GtkDropDown *drop_down, KpDocument *document, KpScope *scope)
{
  GObject *item = gtk_drop_down_get_selected_item (drop_down);

  if (KP_IS_RECORD (item) && KP_RECORD (item)->plan != NULL)
    g_ptr_array_add (scope->only, item);
  else if (item != NULL && g_object_get_data (item, IS_SELECTION) != NULL)
    kp_whom_add_selected (document, scope);
}
