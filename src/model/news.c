#include "model/news.h"

typedef struct
{
  KpRecord *record;
  const KpField *field;
} SetField;

/* It holds references, which keep alive the removed records that frozen lists and unsettled agendas
 * still point to. */
struct _KpNews
{
  KpChanges changes;
  GPtrArray *frozen_lists;
  GArray *set_fields; /* SetField */
};

static guint changed_signal, history_changed_signal;

void
kp_news_add_signals (GType plan_type)
{
  changed_signal = g_signal_new ("changed", plan_type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_POINTER);
  history_changed_signal = g_signal_new ("history-changed", plan_type, G_SIGNAL_RUN_LAST, 0, NULL,
                                         NULL, NULL, G_TYPE_NONE, 0);
}

/* The plan must not hold a reference to itself. */
static void
add_to_set (GHashTable *set, KpRecord *record)
{
  if (!g_hash_table_contains (set, record))
    g_hash_table_add (set, record->kind == KP_KIND_PLAN ? record : g_object_ref (record));
}

static void
release_from_set (gpointer record)
{
  if (((KpRecord *) record)->kind != KP_KIND_PLAN)
    g_object_unref (record);
}

KpNews *
kp_news_new (void)
{
  KpNews *news = g_new0 (KpNews, 1);

  news->changes.edited = g_hash_table_new_full (NULL, NULL, release_from_set, NULL);
  news->changes.agendas = g_hash_table_new_full (NULL, NULL, release_from_set, NULL);
  news->frozen_lists = g_ptr_array_new_with_free_func (g_object_unref);
  news->set_fields = g_array_new (FALSE, FALSE, sizeof (SetField));
  return news;
}

void
kp_news_free (KpNews *news)
{
  g_hash_table_unref (news->changes.edited);
  g_hash_table_unref (news->changes.agendas);
  g_ptr_array_unref (news->frozen_lists);
  g_array_unref (news->set_fields);
  g_free (news);
}

static void
note_edited (KpNews *news, KpRecord *record)
{
  add_to_set (news->changes.edited, record);
  news->changes.kinds |= 1U << record->kind;

  gboolean is_main_record = record->owner != NULL && record->owner->kind == KP_KIND_PLAN
                            && record->kind != KP_KIND_BREAK && record->kind != KP_KIND_PERIOD;

  if (record->owner != NULL && !is_main_record)
    note_edited (news, record->owner);
}

void
kp_news_note_set (KpNews *news, KpRecord *record, const KpField *field)
{
  note_edited (news, record);
  g_array_append_vals (news->set_fields, &(SetField){ record, field }, 1);
}

void
kp_news_note_agenda (KpNews *news, KpRecord *record)
{
  add_to_set (news->changes.agendas, record);
}

void
kp_news_announce (KpNews *news, KpPlan *plan, gboolean changed)
{
  g_autoptr (KpPlan) alive = g_object_ref (plan);
  GHashTableIter iter;
  gpointer record;

  g_hash_table_iter_init (&iter, news->changes.agendas);
  while (g_hash_table_iter_next (&iter, &record, NULL))
    kp_agenda_settle (record);

  if (changed && plan->conflicts != NULL)
    kp_conflicts_update (plan->conflicts, &news->changes);
  KP_EACH (KpList, list, news->frozen_lists)
    kp_list_thaw (list);

  if (changed)
    {
      for (guint i = 0; i < news->set_fields->len; i++)
        {
          const SetField *set = &g_array_index (news->set_fields, SetField, i);

          kp_record_notify (set->record, set->field);
        }
      g_signal_emit (alive, changed_signal, 0, &news->changes);
      g_signal_emit (alive, history_changed_signal, 0);
    }
  kp_news_free (news);
}

void
kp_news_move_entries (KpNews *news, KpList *list, const KpListEntry *entries, guint n_entries,
                      gboolean in)
{
  if (kp_list_freeze (list))
    g_ptr_array_add (news->frozen_lists, g_object_ref (list));

  if (in)
    kp_list_put_in (list, entries, n_entries);
  for (guint i = 0; i < n_entries; i++)
    note_edited (news, entries[i].record);
  if (!in)
    kp_list_take_out (list, entries, n_entries);
}
