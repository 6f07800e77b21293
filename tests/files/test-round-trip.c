/* Saving and opening changes nothing. */

#include <string.h>

#include "files/plan-file.h"
#include "support/plans.h"

#define N_SEEDS 300

static KpPlan *
reopen (const KpPlan *plan)
{
  g_autoptr (GBytes) bytes = kp_plan_to_bytes (plan);
  g_autoptr (GError) error = NULL;
  KpPlan *again = kp_plan_from_bytes (bytes, "test", &error);

  g_assert_no_error (error);
  return again;
}

/* Field by field, so that it does not rest on the writer. @used gathers the fields that were set. */
static void
assert_same (const KpRecord *a, const KpRecord *b, GHashTable *used)
{
  g_assert_cmpstr (a->unknown, ==, b->unknown);
  KP_EACH_FIELD (field, a->kind)
    {
      KpValue x = kp_record_get_field (a, field), y = kp_record_get_field (b, field);

      if (field->required || !kp_field_values_equal (field, x, kp_field_get_default (field)))
        g_hash_table_add (used, (gpointer) field);

      if (field->type == KP_FIELD_LIST)
        {
          const KpList *left = x.record, *right = y.record;

          g_assert_cmpuint (left->len, ==, right->len);
          for (guint i = 0; i < left->len; i++)
            assert_same (left->pdata[i], right->pdata[i], used);
        }
      else if (field->type == KP_FIELD_PART && x.record != NULL)
        assert_same (x.record, y.record, used);
      else if (field->type == KP_FIELD_REF)
        g_assert_true (kp_plan_get_counterpart (b->plan, x.record) == y.record);
      else if (field->type == KP_FIELD_REFS && x.records != NULL)
        {
          g_assert_cmpuint (x.records->len, ==, y.records->len);
          for (guint i = 0; i < x.records->len; i++)
            g_assert_true (kp_plan_get_counterpart (b->plan, x.records->pdata[i])
                           == y.records->pdata[i]);
        }
      else
        g_assert_true (kp_field_values_equal (field, x, y));
    }
}

static void
test_random_plans (void)
{
  g_autoptr (GHashTable) used = g_hash_table_new (NULL, NULL);

  for (guint32 seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (KpPlan) plan
          = kp_test_plan_random (seed, &(KpTestSize){ .appointments = 6, .pinned_percent = 30 });
      g_autoptr (KpPlan) again = reopen (plan);
      g_autoptr (KpPlan) copy = kp_plan_copy (plan);
      g_autofree char *text = kp_test_plan_text (plan);
      g_autofree char *text_again = kp_test_plan_text (again);
      g_autofree char *text_of_copy = kp_test_plan_text (copy);

      assert_same (&plan->record, &again->record, used);
      assert_same (&plan->record, &copy->record, used);
      g_assert_cmpstr (text, ==, text_again);
      g_assert_cmpstr (text, ==, text_of_copy);
      g_assert_false (kp_plan_is_modified (again) || kp_plan_can_undo (again));
    }

  for (KpKind kind = 0; kind < KP_N_KINDS; kind++)
    KP_EACH_FIELD (field, kind)
      if (!g_hash_table_contains (used, field))
        g_test_fail_printf ("no plan used \"%s\" of kind %d", field->key, kind);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/round-trip/random-plans", test_random_plans);
  return g_test_run ();
}
