/* Random edits, valid or not. After each, undo and redo among them, the plan can be saved and
 * opened, and all that is kept current (agendas, list models, conflicts) equals a fresh count. */

#include "model/conflicts.h"
#include "model/edits.h"
#include "support/plans.h"

#define N_SEEDS 25
#define N_EDITS 40

typedef struct
{
  KpPlan *plan;
  GRand *rand;
  GPtrArray *records; /* all that are in the plan */
  GPtrArray *shown;   /* the appointments, as a view would know them from signals */
} Editor;

static int
below (Editor *editor, guint limit)
{
  return g_rand_int_range (editor->rand, 0, (int) limit);
}

static void
collect (GPtrArray *records, KpRecord *record)
{
  g_ptr_array_add (records, record);
  KP_EACH_FIELD (field, record->kind)
    if (field->type == KP_FIELD_LIST)
      {
        const KpList *list = kp_record_get_field (record, field).record;

        KP_EACH (KpRecord, item, list)
          collect (records, item);
      }
}

/* Of any kind, if @kind is KP_N_KINDS. NULL if there is none. */
static gpointer
pick (Editor *editor, KpKind kind)
{
  guint first = below (editor, editor->records->len);

  for (guint i = 0; i < editor->records->len; i++)
    {
      KpRecord *record = editor->records->pdata[(first + i) % editor->records->len];

      if (kind == KP_N_KINDS || record->kind == kind)
        return record;
    }
  return NULL;
}

static KpValue
vary (Editor *editor, const KpField *field, KpValue value, GPtrArray *scratch)
{
  int change = (below (editor, 9) - 4) * (below (editor, 4) == 0 ? KP_DAY / 2 : 15);

  switch (field->type)
    {
    case KP_FIELD_TEXT:
    case KP_FIELD_COLOR:
      return KP_TEXT (change > 0 ? "#abcdef" : "\"other\"");
    case KP_FIELD_MOMENT:
      return KP_MOMENT (value.moment + change);
    case KP_FIELD_START:
    case KP_FIELD_END:
      return KP_WHEN (((KpWhen){ value.when.at + change, below (editor, 4) == 0 }));
    case KP_FIELD_REF:
      return KP_REF (pick (editor, field->target));
    case KP_FIELD_REFS:
      for (int n = below (editor, 3); n > 0 && pick (editor, field->target) != NULL; n--)
        g_ptr_array_add (scratch, pick (editor, field->target));
      return KP_REFS (scratch);
    case KP_FIELD_FLAG:
      return KP_NUMBER (!value.number);
    default:
      return KP_NUMBER (value.number + (value.number > 10 ? change : below (editor, 5) - 2));
    }
}

static void
set_random_field (Editor *editor, KpRecord *record)
{
  g_autoptr (GPtrArray) scratch = g_ptr_array_new ();
  guint n_fields = 0;

  KP_EACH_FIELD (field, record->kind)
    n_fields++;

  const KpField *field = kp_kind_get_fields (record->kind) + below (editor, n_fields);
  KpValue value = kp_record_get_field (record, field);

  if (field->type == KP_FIELD_LIST || kp_field_is_id (field))
    return;
  kp_record_set (record, field->key,
                 field->type == KP_FIELD_PART || below (editor, 8) == 0
                     ? kp_field_get_default (field)
                     : vary (editor, field, value, scratch),
                 NULL);
}

static void
edit (Editor *editor)
{
  KpPlan *plan = editor->plan;

  g_ptr_array_set_size (editor->records, 0);
  collect (editor->records, &plan->record);

  KpRecord *record = pick (editor, KP_N_KINDS);
  gpointer some[] = { record, pick (editor, KP_N_KINDS) };
  KpProgramme *programme = pick (editor, KP_KIND_PROGRAMME);
  KpAppointment *appointment;

  switch (below (editor, 16))
    {
    case 0:
      kp_records_remove (some, G_N_ELEMENTS (some));
      break;
    case 1:
    case 2:
      if (record->list != NULL)
        kp_record_duplicate (record, NULL);
      break;
    case 3:
    case 4:
      appointment = kp_test_appointment_random (plan, editor->rand);
      if (appointment != NULL)
        kp_list_insert (plan->appointments, below (editor, 20), appointment, NULL);
      break;
    case 5:
      if (programme != NULL)
        kp_programme_apply (programme, (KpPatient **) plan->patients->pdata, plan->patients->len,
                            NULL);
      else
        kp_plan_shift_weeks (plan, 1, NULL);
      break;
    case 6:
      kp_plan_begin (plan, NULL);
      for (int n = below (editor, 6); n > 0; n--)
        edit (editor);
      kp_plan_finish (plan, below (editor, 3) > 0);
      break;
    default:
      set_random_field (editor, record);
      break;
    }
}

static void
follow_list (GListModel *model, guint position, guint removed, guint added, GPtrArray *shown)
{
  g_ptr_array_remove_range (shown, position, removed);
  for (guint i = position; i < position + added; i++)
    g_ptr_array_insert (shown, (int) i, g_list_model_get_item (model, i));
}

static void
assert_same_conflicts (KpPlan *plan, const KpPlan *fresh)
{
  KpConflicts *live = kp_plan_get_conflicts (plan);
  g_autoptr (GPtrArray) expected = kp_check_plan (fresh);
  g_autoptr (GHashTable) involved = g_hash_table_new (NULL, NULL);

  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (live)), ==, expected->len);
  for (guint i = 0; i < expected->len; i++)
    {
      g_autoptr (KpViolation) violation = g_list_model_get_item (G_LIST_MODEL (live), i);
      const KpViolation *right = expected->pdata[i];
      g_autofree char *sentence = kp_violation_describe (violation);
      g_autofree char *right_sentence = kp_violation_describe (right);

      g_assert_cmpstr (sentence, ==, right_sentence);
      g_hash_table_add (involved, kp_plan_get_counterpart (plan, right->appointment));
      KP_EACH (KpAppointment, other, right->others)
        g_hash_table_add (involved, kp_plan_get_counterpart (plan, other));
    }
  KP_EACH (KpAppointment, appointment, plan->appointments)
    g_assert_cmpint (kp_conflicts_involve (live, appointment), ==,
                     g_hash_table_contains (involved, appointment)
                         && !kp_appointment_is_attended (appointment));
}

static void
assert_same_agendas (const KpList *holders, const KpPlan *fresh)
{
  KP_EACH (KpRecord, holder, holders)
    {
      KpAgenda agenda = kp_agenda_of (holder);
      KpAgenda right = kp_agenda_of (kp_plan_get_counterpart (fresh, holder));

      g_assert_true (kp_plan_find (holder->plan, holder->kind, holder->id) == holder);
      g_assert_cmpuint (agenda.len, ==, right.len);
      for (guint i = 0; i < agenda.len; i++)
        g_assert_true (kp_plan_get_counterpart (fresh, agenda.pdata[i]) == right.pdata[i]);
      if (holder->kind == KP_KIND_PATIENT)
        assert_same_agendas (((KpPatient *) holder)->prescriptions, fresh);
    }
}

static void
assert_current (const Editor *editor)
{
  KpPlan *plan = editor->plan;
  g_autoptr (KpPlan) fresh = kp_test_plan_reopen (plan);

  g_assert_cmpmem (editor->shown->pdata, editor->shown->len * sizeof (gpointer),
                   plan->appointments->pdata, plan->appointments->len * sizeof (gpointer));
  g_assert_cmpint (plan->requested, ==, kp_progress_of (fresh).requested);
  assert_same_agendas (plan->patients, fresh);
  assert_same_agendas (plan->rooms, fresh);
  assert_same_agendas (plan->staff, fresh);
  assert_same_conflicts (plan, fresh);
}

static void
assert_content (const Editor *editor, const char *expected)
{
  g_autofree char *content = kp_test_plan_content (editor->plan);

  g_assert_cmpstr (content, ==, expected);
  assert_current (editor);
}

/* Returns the number of steps made. */
static guint
edit_undo_redo (guint32 seed)
{
  g_autoptr (KpPlan) plan = kp_test_plan_random (seed, &(KpTestSize){ .appointments = 10 });
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (GPtrArray) records = g_ptr_array_new ();
  g_autoptr (GPtrArray) shown = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GPtrArray) contents = g_ptr_array_new_with_free_func (g_free);
  Editor editor = { plan, rand, records, shown };

  follow_list (G_LIST_MODEL (plan->appointments), 0, 0, plan->appointments->len, shown);
  g_signal_connect (plan->appointments, "items-changed", G_CALLBACK (follow_list), shown);
  kp_plan_get_conflicts (plan);
  g_ptr_array_add (contents, kp_test_plan_content (plan));

  for (int i = 0; i < N_EDITS; i++)
    {
      guint64 revision = kp_plan_get_revision (plan);

      if (below (&editor, 10) == 0 && kp_plan_can_undo (plan))
        {
          kp_plan_undo (plan);
          g_ptr_array_set_size (contents, (int) contents->len - 1);
        }
      else
        {
          edit (&editor);
          if (kp_plan_get_revision (plan) != revision)
            g_ptr_array_add (contents, kp_test_plan_content (plan));
        }
      assert_content (&editor, contents->pdata[contents->len - 1]);
    }

  for (guint i = contents->len - 1; i > 0; i--)
    {
      kp_plan_undo (plan);
      assert_content (&editor, contents->pdata[i - 1]);
    }
  g_assert_false (kp_plan_can_undo (plan) || kp_plan_is_modified (plan));
  for (guint i = 1; i < contents->len; i++)
    {
      kp_plan_redo (plan);
      assert_content (&editor, contents->pdata[i]);
    }
  return contents->len - 1;
}

static void
test_undo_and_redo (void)
{
  guint n_seeds = g_test_slow () ? 10 * N_SEEDS : N_SEEDS, n_steps = 0;

  for (guint32 seed = 0; seed < n_seeds; seed++)
    n_steps += edit_undo_redo (seed);
  g_assert_cmpuint (n_steps, >, n_seeds * N_EDITS / 4);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/random-edits/undo-and-redo", test_undo_and_redo);
  return g_test_run ();
}
