#include "ui/editors/parts/listing.h"

#include <string.h>

#include "ui/editors/parts/search.h"

typedef struct
{
  KpRecord *record;
  char *name_key;
  char *text_key; /* of the text field sorted by; NULL if that is empty, or no text */
  gint64 number_key;
  char *searched; /* made when first needed */
} Item;

struct _KpListing
{
  GObject parent_instance;
  KpList *list;
  GHashTable *items; /* record to Item */
  GPtrArray *sorted; /* every Item, unless `stale` */
  GPtrArray *listed; /* records, referenced */
  gboolean stale;

  GStrv words;
  KpListingFilter filter;
  const KpField *order;
};

static guint rearranged_signal;

static GType
get_item_type (GListModel *model)
{
  return KP_TYPE_RECORD;
}

static guint
get_n_items (GListModel *model)
{
  return KP_LISTING (model)->listed->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  GPtrArray *listed = KP_LISTING (model)->listed;
  return position < listed->len ? g_object_ref (listed->pdata[position]) : NULL;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (KpListing, kp_listing, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

/* Whatever the case, and with "Room 9" before "Room 10". */
static char *
collation_key (const char *text)
{
  g_autofree char *folded = kp_search_fold (text);
  return g_utf8_collate_key_for_filename (folded, -1);
}

static Item *
item_new (KpRecord *record, const KpField *order)
{
  Item *item = g_new0 (Item, 1);
  item->record = record;
  if (order == NULL)
    return item;

  item->name_key = collation_key (kp_record_get_name (record));
  KpValue value = kp_record_get_field (record, order);
  if (order->type == KP_FIELD_NUMBER)
    item->number_key = value.number;
  else if (order->type != KP_FIELD_TEXT)
    item->number_key = value.when.at;
  else if (value.text == NULL)
    item->number_key = 1;
  else if (!g_str_equal (order->key, "name"))
    item->text_key = collation_key (value.text);
  return item;
}

static void
item_free (gpointer data)
{
  Item *item = data;
  g_free (item->name_key);
  g_free (item->text_key);
  g_free (item->searched);
  g_free (item);
}

static int
compare_items (gconstpointer a, gconstpointer b)
{
  const Item *first = *(Item *const *) a;
  const Item *second = *(Item *const *) b;
  if (first->number_key != second->number_key)
    return first->number_key < second->number_key ? -1 : 1;
  int by_text = g_strcmp0 (first->text_key, second->text_key);
  return by_text != 0 ? by_text : g_strcmp0 (first->name_key, second->name_key);
}

static const char *
searched_text (Item *item)
{
  if (item->searched != NULL)
    return item->searched;

  g_autoptr (GString) text = g_string_new (NULL);
  for (const KpField *field = kp_kind_get_fields (item->record->kind); field->key != NULL; field++)
    {
      KpValue value = kp_record_get_field (item->record, field);
      if (field->type == KP_FIELD_TEXT && value.text != NULL && !g_str_equal (field->key, "id"))
        g_string_append (g_string_append_c (text, '\n'), value.text);
      else if (field->type == KP_FIELD_REFS)
        KP_EACH (KpRecord, named, value.records)
          g_string_append (g_string_append_c (text, '\n'), kp_record_get_name (named));
    }
  item->searched = kp_search_fold (text->str);
  return item->searched;
}

static void
forget_all (KpListing *self)
{
  g_hash_table_remove_all (self->items);
  self->stale = TRUE;
}

static void
on_plan_changed (KpListing *self, const KpChanges *changes)
{
  KpKind kind = self->list->field->target;
  if ((kind == KP_KIND_ROOM || kind == KP_KIND_STAFF)
      && kp_changes_have_kind (changes, KP_KIND_PROCEDURE))
    forget_all (self);
  if (!kp_changes_have_kind (changes, kind))
    return;

  GHashTableIter edited;
  gpointer record;
  g_hash_table_iter_init (&edited, changes->edited);
  while (g_hash_table_iter_next (&edited, &record, NULL))
    g_hash_table_remove (self->items, record);
  self->stale = TRUE;
}

static void
sort (KpListing *self)
{
  g_ptr_array_set_size (self->sorted, 0);
  KP_EACH (KpRecord, record, self->list)
    {
      Item *item = g_hash_table_lookup (self->items, record);
      if (item == NULL)
        {
          item = item_new (record, self->order);
          g_hash_table_insert (self->items, record, item);
        }
      g_ptr_array_add (self->sorted, item);
    }
  g_ptr_array_sort (self->sorted, compare_items);
  self->stale = FALSE;
}

/* Tells the view of the middle that differs, so that rows before and after it stay as they are. */
static void
replace_listed (KpListing *self, GPtrArray *listed)
{
  g_autoptr (GPtrArray) old = self->listed;
  guint shorter = MIN (old->len, listed->len);
  guint head = 0;
  guint tail = 0;
  while (head < shorter && old->pdata[head] == listed->pdata[head])
    head++;
  while (head + tail < shorter
         && old->pdata[old->len - 1 - tail] == listed->pdata[listed->len - 1 - tail])
    tail++;

  self->listed = listed;
  if (head + tail < MAX (old->len, listed->len))
    g_list_model_items_changed (G_LIST_MODEL (self), head, old->len - head - tail,
                                listed->len - head - tail);
}

void
kp_listing_update (KpListing *self, gconstpointer kept)
{
  if (self->stale)
    sort (self);

  GPtrArray *listed = g_ptr_array_new_full (self->sorted->len, g_object_unref);
  KP_EACH (Item, item, self->sorted)
    if (item->record == kept
        || ((self->words[0] == NULL || kp_search_matches (searched_text (item), self->words))
            && (self->filter == NULL || self->filter (item->record))))
      g_ptr_array_add (listed, g_object_ref (item->record));
  replace_listed (self, listed);
}

void
kp_listing_set_query (KpListing *self, const char *query)
{
  g_strfreev (self->words);
  self->words = kp_search_split (query);
}

void
kp_listing_set_filter (KpListing *self, KpListingFilter filter)
{
  self->filter = filter;
  g_signal_emit (self, rearranged_signal, 0);
}

void
kp_listing_set_order (KpListing *self, const char *key)
{
  self->order = key != NULL ? kp_kind_find_field (self->list->field->target, key) : NULL;
  forget_all (self);
  g_signal_emit (self, rearranged_signal, 0);
}

const GPtrArray *
kp_listing_get_records (KpListing *self)
{
  return self->listed;
}

static void
kp_listing_finalize (GObject *object)
{
  KpListing *self = KP_LISTING (object);
  g_hash_table_unref (self->items);
  g_ptr_array_unref (self->sorted);
  g_ptr_array_unref (self->listed);
  g_strfreev (self->words);
  g_object_unref (self->list);
  G_OBJECT_CLASS (kp_listing_parent_class)->finalize (object);
}

static void
kp_listing_class_init (KpListingClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = kp_listing_finalize;
  rearranged_signal = g_signal_new ("rearranged", KP_TYPE_LISTING, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
}

static void
kp_listing_init (KpListing *self)
{
  self->items = g_hash_table_new_full (NULL, NULL, NULL, item_free);
  self->sorted = g_ptr_array_new ();
  self->listed = g_ptr_array_new ();
}

KpListing *
kp_listing_new (KpList *list)
{
  KpListing *self = g_object_new (KP_TYPE_LISTING, NULL);
  self->list = g_object_ref (list);
  kp_listing_set_query (self, "");
  kp_listing_set_order (self, "name");
  g_signal_connect_object (list->owner, "changed", G_CALLBACK (on_plan_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}
