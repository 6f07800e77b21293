#include "model/private.h"

/* Performing an operation turns it into its own inverse, so undo and redo are the same code. It
 * holds no reference to its record or list: that is in the plan, or held by a later operation. */
typedef struct
{
  KpRecord *record; /* whose @field is swapped with @value, or NULL */
  const KpField *field;
  KpValue value;

  KpList *list; /* whose @entries are put in or taken out, or NULL */
  GArray *entries;
  gboolean in_list;
} Operation;

typedef struct
{
  char *label;
  GArray *operations;
  guint64 state_before, state_after;
} Step;

typedef struct
{
  KpRecord *record;
  const KpField *field;
} RecordField;

/* What is yet to be announced. It holds references, which keep alive the removed records that
 * frozen lists and unsettled agendas still point to. */
typedef struct
{
  KpChanges changes;
  GPtrArray *frozen_lists;
  GArray *set_fields; /* RecordField */
} News;

#define NO_STATE G_MAXUINT64

struct _KpHistory
{
  GPtrArray *done, *undone; /* Step */

  Step *open;
  GArray *marks; /* for each nested step, how many operations came before it */
  gboolean join;
  RecordField typing_now, typed_last;
  News *news;

  guint64 revision, revision_of_last_step;
  guint64 state, saved_state;
};

static guint changed_signal, history_changed_signal;

void
kp_history_add_signals (GType plan_type)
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

static News *
news_new (void)
{
  News *news = g_new0 (News, 1);

  news->changes.edited = g_hash_table_new_full (NULL, NULL, release_from_set, NULL);
  news->changes.agendas = g_hash_table_new_full (NULL, NULL, release_from_set, NULL);
  news->frozen_lists = g_ptr_array_new_with_free_func (g_object_unref);
  news->set_fields = g_array_new (FALSE, FALSE, sizeof (RecordField));
  return news;
}

static void
news_free (News *news)
{
  g_hash_table_unref (news->changes.edited);
  g_hash_table_unref (news->changes.agendas);
  g_ptr_array_unref (news->frozen_lists);
  g_array_unref (news->set_fields);
  g_free (news);
}

static void
note_edited (News *news, KpRecord *record)
{
  add_to_set (news->changes.edited, record);
  news->changes.kinds |= 1U << record->kind;

  gboolean is_main_record = record->owner != NULL && record->owner->kind == KP_KIND_PLAN
                            && record->kind != KP_KIND_BREAK && record->kind != KP_KIND_PERIOD;

  if (record->owner != NULL && !is_main_record)
    note_edited (news, record->owner);
}

void
kp_history_note_agenda (KpPlan *plan, KpRecord *record)
{
  if (plan->history->news != NULL)
    add_to_set (plan->history->news->changes.agendas, record);
}

gboolean
kp_changes_touch (const KpChanges *changes, gconstpointer record)
{
  return g_hash_table_contains (changes->edited, record)
         || g_hash_table_contains (changes->agendas, record);
}

/* Ends the collecting of news, and tells it unless nothing came of it. */
static void
announce (KpPlan *plan, gboolean changed)
{
  g_autoptr (KpPlan) alive = g_object_ref (plan);
  News *news = g_steal_pointer (&plan->history->news);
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
          const RecordField *set = &g_array_index (news->set_fields, RecordField, i);

          kp_record_notify (set->record, set->field);
        }
      g_signal_emit (alive, changed_signal, 0, &news->changes);
      g_signal_emit (alive, history_changed_signal, 0);
    }
  news_free (news);
}

static void
move_entries (News *news, KpList *list, const KpListEntry *entries, guint n_entries, gboolean in)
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

static void
perform (News *news, Operation *operation)
{
  if (operation->list != NULL)
    {
      operation->in_list = !operation->in_list;
      move_entries (news, operation->list, &g_array_index (operation->entries, KpListEntry, 0),
                    operation->entries->len, operation->in_list);
      return;
    }

  RecordField set = { operation->record, operation->field };

  kp_record_swap (operation->record, operation->field, &operation->value);
  note_edited (news, operation->record);
  g_array_append_val (news->set_fields, set);
}

static void
take_back (News *news, const Step *step, guint n_kept)
{
  for (guint i = step->operations->len; i > n_kept; i--)
    perform (news, &g_array_index (step->operations, Operation, i - 1));
}

static void
operation_clear (gpointer data)
{
  Operation *operation = data;

  if (operation->list == NULL)
    {
      kp_value_release (operation->field, operation->value);
      return;
    }
  for (guint i = 0; i < operation->entries->len; i++)
    g_object_unref (g_array_index (operation->entries, KpListEntry, i).record);
  g_array_unref (operation->entries);
}

static void
step_free (gpointer data)
{
  Step *step = data;

  g_array_unref (step->operations);
  g_free (step->label);
  g_free (step);
}

KpHistory *
kp_history_new (void)
{
  KpHistory *history = g_new0 (KpHistory, 1);

  history->done = g_ptr_array_new_with_free_func (step_free);
  history->undone = g_ptr_array_new_with_free_func (step_free);
  history->marks = g_array_new (FALSE, FALSE, sizeof (guint));
  return history;
}

void
kp_history_free (KpHistory *history)
{
  g_ptr_array_unref (history->done);
  g_ptr_array_unref (history->undone);
  g_clear_pointer (&history->open, step_free);
  g_clear_pointer (&history->news, news_free);
  g_array_unref (history->marks);
  g_free (history);
}

void
kp_history_continue_from (KpHistory *history, const KpHistory *original)
{
  history->revision = original->revision;
  history->state = original->state;
  history->saved_state = original->saved_state;
}

void
kp_history_set (KpRecord *record, const KpField *field, KpValue value)
{
  KpHistory *history = record->plan->history;
  Operation operation = { record, field, kp_value_hold (field, value) };

  perform (history->news, &operation);
  g_array_append_val (history->open->operations, operation);
}

static Operation *
add_list_operation (KpHistory *history, KpList *list, gboolean in_list)
{
  GArray *operations = history->open->operations;
  Operation operation = { .list = list,
                          .entries = g_array_new (FALSE, FALSE, sizeof (KpListEntry)),
                          .in_list = in_list };

  g_array_append_val (operations, operation);
  return &g_array_index (operations, Operation, operations->len - 1);
}

void
kp_history_insert (KpList *list, guint position, KpRecord *record)
{
  KpHistory *history = list->owner->plan->history;
  KpListEntry entry = { position, g_object_ref (record) };

  g_array_append_val (add_list_operation (history, list, TRUE)->entries, entry);
  move_entries (history->news, list, &entry, 1, TRUE);
}

void
kp_history_remove (KpList *list, const KpListEntry *entries, guint n_entries)
{
  KpHistory *history = list->owner->plan->history;

  for (guint i = 0; i < n_entries; i++)
    g_object_ref (entries[i].record);
  g_array_append_vals (add_list_operation (history, list, FALSE)->entries, entries, n_entries);
  move_entries (history->news, list, entries, n_entries, FALSE);
}

void
kp_plan_begin (KpPlan *plan, const char *label)
{
  KpHistory *history = plan->history;

  if (history->open == NULL)
    {
      history->open = g_new0 (Step, 1);
      history->open->operations = g_array_new (FALSE, FALSE, sizeof (Operation));
      g_array_set_clear_func (history->open->operations, operation_clear);
      history->open->label = g_strdup (label);
      history->news = news_new ();
      history->join = FALSE;
      history->typing_now = (RecordField){ 0 };
    }
  g_array_append_val (history->marks, history->open->operations->len);
}

static gboolean
follows_a_step (const KpHistory *history)
{
  return history->done->len > 0 && history->revision == history->revision_of_last_step;
}

void
kp_plan_begin_joined (KpPlan *plan, const char *label, guint64 revision)
{
  KpHistory *history = plan->history;

  kp_plan_begin (plan, label);
  if (history->marks->len == 1)
    history->join = follows_a_step (history) && history->revision == revision;
}

void
kp_plan_begin_typing (KpPlan *plan, const char *label, gconstpointer record, const char *key)
{
  KpHistory *history = plan->history;
  RecordField typing = { (KpRecord *) record,
                         kp_kind_find_field (((const KpRecord *) record)->kind, key) };

  kp_plan_begin (plan, label);
  if (history->marks->len > 1)
    return;
  history->typing_now = typing;
  history->join = follows_a_step (history) && history->typed_last.record == typing.record
                  && history->typed_last.field == typing.field;
}

void
kp_plan_stop_typing (KpPlan *plan)
{
  plan->history->typed_last = (RecordField){ 0 };
}

static Step *
last_of (const GPtrArray *steps)
{
  return steps->len > 0 ? steps->pdata[steps->len - 1] : NULL;
}

static void
commit (KpHistory *history, Step *step)
{
  g_ptr_array_set_size (history->undone, 0);
  if (history->join)
    {
      g_array_append_vals (last_of (history->done)->operations, step->operations->data,
                           step->operations->len);
      g_array_set_clear_func (step->operations, NULL);
      step_free (step);
    }
  else
    {
      step->state_before = history->state;
      g_ptr_array_add (history->done, step);
    }

  /* A new state is named by the revision that made it. */
  history->state = history->revision_of_last_step = ++history->revision;
  last_of (history->done)->state_after = history->state;
  history->typed_last = history->typing_now;
}

gboolean
kp_plan_finish (KpPlan *plan, gboolean keep)
{
  KpHistory *history = plan->history;

  g_return_val_if_fail (history->open != NULL, FALSE);

  if (!keep)
    {
      guint mark = g_array_index (history->marks, guint, history->marks->len - 1);

      take_back (history->news, history->open, mark);
      g_array_set_size (history->open->operations, mark);
    }
  g_array_set_size (history->marks, history->marks->len - 1);

  if (history->marks->len == 0)
    {
      Step *step = g_steal_pointer (&history->open);
      gboolean changed = step->operations->len > 0;

      if (changed)
        commit (history, step);
      else
        step_free (step);
      announce (plan, changed);
    }
  return keep;
}

void
kp_plan_end (KpPlan *plan)
{
  kp_plan_finish (plan, TRUE);
}

void
kp_plan_abandon (KpPlan *plan)
{
  kp_plan_finish (plan, FALSE);
}

gboolean
kp_plan_can_undo (const KpPlan *plan)
{
  return plan->history->done->len > 0;
}

gboolean
kp_plan_can_redo (const KpPlan *plan)
{
  return plan->history->undone->len > 0;
}

const char *
kp_plan_get_undo_label (const KpPlan *plan)
{
  return kp_plan_can_undo (plan) ? last_of (plan->history->done)->label : NULL;
}

const char *
kp_plan_get_redo_label (const KpPlan *plan)
{
  return kp_plan_can_redo (plan) ? last_of (plan->history->undone)->label : NULL;
}

/* Returns the step to perform, or NULL if there is none to be had now. */
static Step *
begin_travel (KpHistory *history, GPtrArray *from, GPtrArray *to)
{
  if (from->len == 0 || history->open != NULL)
    return NULL;

  g_ptr_array_add (to, g_ptr_array_steal_index (from, from->len - 1));
  history->news = news_new ();
  history->revision++;
  return last_of (to);
}

void
kp_plan_undo (KpPlan *plan)
{
  KpHistory *history = plan->history;
  const Step *step = begin_travel (history, history->done, history->undone);

  if (step == NULL)
    return;
  take_back (history->news, step, 0);
  history->state = step->state_before;
  announce (plan, TRUE);
}

void
kp_plan_redo (KpPlan *plan)
{
  KpHistory *history = plan->history;
  const Step *step = begin_travel (history, history->undone, history->done);

  if (step == NULL)
    return;
  for (guint i = 0; i < step->operations->len; i++)
    perform (history->news, &g_array_index (step->operations, Operation, i));
  history->state = step->state_after;
  announce (plan, TRUE);
}

guint64
kp_plan_get_revision (const KpPlan *plan)
{
  return plan->history->revision;
}

guint64
kp_plan_get_state (const KpPlan *plan)
{
  return plan->history->state;
}

gboolean
kp_plan_is_modified (const KpPlan *plan)
{
  return plan->history->state != plan->history->saved_state;
}

void
kp_plan_mark_saved (KpPlan *plan, guint64 state)
{
  plan->history->saved_state = state;
  kp_plan_stop_typing (plan);
  g_signal_emit (plan, history_changed_signal, 0);
}

void
kp_plan_mark_modified (KpPlan *plan)
{
  kp_plan_mark_saved (plan, NO_STATE);
}

void
kp_plan_clear_history (KpPlan *plan)
{
  KpHistory *history = plan->history;

  g_return_if_fail (history->open == NULL);

  g_ptr_array_set_size (history->done, 0);
  g_ptr_array_set_size (history->undone, 0);
  kp_plan_mark_saved (plan, history->state);
}
