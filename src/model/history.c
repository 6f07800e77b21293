#include "model/news.h"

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

#define NO_STATE G_MAXUINT64

struct _KpHistory
{
  GPtrArray *done, *undone; /* Step */

  Step *open;
  GArray *marks; /* for each nested step, how many operations came before it */
  gboolean join;
  RecordField typing_now, typed_last;
  KpNews *news;

  guint64 revision, revision_of_last_step;
  guint64 state, saved_state;
};

void
kp_history_note_agenda (KpPlan *plan, KpRecord *record)
{
  if (plan->history->news != NULL)
    kp_news_note_agenda (plan->history->news, record);
}

static void
perform (KpNews *news, Operation *operation)
{
  if (operation->list != NULL)
    {
      operation->in_list = !operation->in_list;
      kp_news_move_entries (news, operation->list,
                            &g_array_index (operation->entries, KpListEntry, 0),
                            operation->entries->len, operation->in_list);
      return;
    }

  kp_record_swap (operation->record, operation->field, &operation->value);
  kp_news_note_set (news, operation->record, operation->field);
}

static void
take_back (KpNews *news, const Step *step, guint n_kept)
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
  g_clear_pointer (&history->news, kp_news_free);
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
  kp_news_move_entries (history->news, list, &entry, 1, TRUE);
}

void
kp_history_remove (KpList *list, const KpListEntry *entries, guint n_entries)
{
  KpHistory *history = list->owner->plan->history;

  for (guint i = 0; i < n_entries; i++)
    g_object_ref (entries[i].record);
  g_array_append_vals (add_list_operation (history, list, FALSE)->entries, entries, n_entries);
  kp_news_move_entries (history->news, list, entries, n_entries, FALSE);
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
      history->news = kp_news_new ();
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
      kp_news_announce (g_steal_pointer (&history->news), plan, changed);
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
  history->news = kp_news_new ();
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
  kp_news_announce (g_steal_pointer (&history->news), plan, TRUE);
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
  kp_news_announce (g_steal_pointer (&history->news), plan, TRUE);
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
  g_signal_emit_by_name (plan, "history-changed");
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
