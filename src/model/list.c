#include "model/private.h"

static GType
list_get_item_type (GListModel *model)
{
  return kp_kind_get_record_type (KP_LIST (model)->field->target);
}

static guint
list_get_n_items (GListModel *model)
{
  const KpList *list = KP_LIST (model);

  return list->shown != NULL ? list->shown->len : list->len;
}

static gpointer
list_get_item (GListModel *model, guint position)
{
  const KpList *list = KP_LIST (model);

  if (position >= list_get_n_items (model))
    return NULL;
  return g_object_ref ((list->shown != NULL ? list->shown->pdata : list->pdata)[position]);
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = list_get_item_type;
  interface->get_n_items = list_get_n_items;
  interface->get_item = list_get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (KpList, kp_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
kp_list_finalize (GObject *object)
{
  KpList *list = KP_LIST (object);

  KP_EACH (KpRecord, record, list)
    {
      record->list = NULL;
      g_object_unref (record);
    }
  g_free (list->pdata);
  g_clear_pointer (&list->shown, g_ptr_array_unref);

  G_OBJECT_CLASS (kp_list_parent_class)->finalize (object);
}

static void
kp_list_class_init (KpListClass *class)
{
  G_OBJECT_CLASS (class)->finalize = kp_list_finalize;
}

static void
kp_list_init (KpList *list)
{
}

KpList *
kp_list_new (KpRecord *owner, const KpField *field)
{
  KpList *list = g_object_new (KP_TYPE_LIST, NULL);

  list->owner = owner;
  list->field = field;
  return list;
}

static void
place (KpList *list, guint position, KpRecord *record)
{
  list->pdata[position] = record;
  record->index = position;
}

void
kp_list_put_in (KpList *list, const KpListEntry *entries, guint n_entries)
{
  guint unmoved = list->len;

  list->len += n_entries;
  if (list->len > list->capacity)
    {
      list->capacity = MAX (list->len, 2 * list->capacity);
      list->pdata = g_renew (gpointer, list->pdata, list->capacity);
    }

  for (guint position = list->len, left = n_entries; left > 0;)
    if (--position == entries[left - 1].position)
      place (list, position, g_object_ref (entries[--left].record));
    else
      place (list, position, list->pdata[--unmoved]);

  for (guint i = 0; i < n_entries; i++)
    kp_record_set_owner (entries[i].record, list->owner, list);
}

void
kp_list_take_out (KpList *list, const KpListEntry *entries, guint n_entries)
{
  guint taken = 0;

  for (guint position = entries[0].position; position < list->len; position++)
    if (taken < n_entries && position == entries[taken].position)
      taken++;
    else
      place (list, position - taken, list->pdata[position]);
  list->len -= n_entries;

  for (guint i = 0; i < n_entries; i++)
    {
      kp_record_set_owner (entries[i].record, NULL, NULL);
      g_object_unref (entries[i].record);
    }
}

gboolean
kp_list_freeze (KpList *list)
{
  if (list->shown != NULL)
    return FALSE;

  list->shown = g_ptr_array_sized_new (list->len);
  KP_EACH (KpRecord, record, list)
    g_ptr_array_add (list->shown, record);
  return TRUE;
}

void
kp_list_thaw (KpList *list)
{
  g_autoptr (GPtrArray) shown = g_steal_pointer (&list->shown);

  if (shown != NULL)
    kp_list_model_announce (G_LIST_MODEL (list), shown, list->pdata, list->len);
}

void
kp_list_model_announce (GListModel *model, const GPtrArray *before, gpointer const *now,
                        guint n_now)
{
  guint shorter = MIN (before->len, n_now);
  guint head = 0, tail = 0;

  while (head < shorter && before->pdata[head] == now[head])
    head++;
  while (head + tail < shorter && before->pdata[before->len - 1 - tail] == now[n_now - 1 - tail])
    tail++;
  if (head + tail < MAX (before->len, n_now))
    g_list_model_items_changed (model, head, before->len - head - tail, n_now - head - tail);
}

gboolean
kp_list_insert (KpList *list, guint position, gpointer record, GError **error)
{
  g_autoptr (KpRecord) added = record;

  g_return_val_if_fail (added->kind == list->field->target && added->list == NULL, FALSE);

  if (!kp_record_validate_editable (list->owner, error))
    return FALSE;

  KpPlan *plan = list->owner->plan;

  position = MIN (position, list->len);
  if (plan == NULL)
    {
      kp_list_put_in (list, &(KpListEntry){ position, added }, 1);
      g_list_model_items_changed (G_LIST_MODEL (list), position, 0, 1);
      return TRUE;
    }
  if (!kp_draft_validate (added, plan, error))
    return FALSE;

  kp_plan_begin (plan, NULL);
  kp_history_insert (list, position, added);
  return kp_plan_finish (plan, kp_record_admit (added, error));
}

gboolean
kp_list_append (KpList *list, gpointer record, GError **error)
{
  return kp_list_insert (list, list->len, record, error);
}

void
kp_list_clear (KpList *list)
{
  kp_records_remove (list->pdata, list->len);
}
