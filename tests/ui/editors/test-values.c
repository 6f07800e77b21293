#include "support/plans.h"
#include "ui/editors/parts/values.h"
#include "ui/editors/rules/pair.h"

static const char *const house =
    "'procedures': [{'id': 'a', 'name': 'Mud & <wrap>', 'minutes': 30},"
    "               {'id': 'b', 'name': 'Pool', 'minutes': 30}],"
    "'rooms': [{'id': 'r', 'name': 'Room', 'procedures': ['a'], 'hours': []}],"
    "'rules': [{'kind': 'gap', 'first': 'a', 'then': 'b', 'minutes': 60},"
    "          {'kind': 'gap', 'first': 'a', 'then': 'b', 'minutes': 180},"
    "          {'kind': 'apart', 'first': 'b', 'then': 'a'}],"
    "'patients': [{'id': 'p', 'name': 'Patient', 'arrival': '2027-03-01',"
    "  'departure': '2027-03-14T10:00', 'prescriptions': [{'id': 'x', 'procedure': 'a'}]}]";

static gboolean
type (gpointer record, const char *key, const char *text)
{
  g_autoptr (GError) error = NULL;
  gboolean done =
      kp_value_apply (record, kp_kind_find_field (KP_RECORD (record)->kind, key), text, &error);
  g_assert_true (done == (error == NULL));
  return done;
}

static void
test_wrong_values_change_nothing (void)
{
  g_autoptr (KpPlan) plan = kp_test_plan (house);
  gpointer patient = plan->patients->pdata[0];
  g_assert_false (type (patient, "name", ""));
  g_assert_false (type (patient, "arrival", ""));
  g_assert_false (type (patient, "departure", "2027-02-27"));
  g_assert_false (type (patient, "departure", "+400"));
  g_assert_false (type (patient, "max_per_day", "0"));
  g_assert_false (type (plan->procedures->pdata[0], "minutes", "25 h"));
  g_assert_false (kp_plan_can_undo (plan));
}

static void
test_the_end_moves_along (void)
{
  g_autoptr (KpPlan) plan = kp_test_plan (house);
  KpPatient *patient = plan->patients->pdata[0];
  g_assert_true (type (patient, "arrival", "3"));
  g_assert_cmpint (patient->departure.at, ==, kp_test_moment ("2027-03-14T10:00"));
  g_assert_true (type (patient, "arrival", "20 14:00"));
  g_assert_cmpint (patient->departure.at, ==, kp_test_moment ("2027-03-31T10:00"));
  g_assert_true (type (patient, "departure", "2"));
  g_assert_cmpint (patient->departure.at, ==, kp_test_moment ("2027-04-03T00:00"));

  kp_test_book (plan, "x", "r", NULL, "2027-03-22T09:00");
  g_assert_false (type (patient, "arrival", "2027-05-01"));
}

/* Entering what an entry shows is no edit, whatever the field and its value. */
static void
assert_read_back (KpRecord *record)
{
  for (const KpField *field = kp_kind_get_fields (record->kind); field->key != NULL; field++)
    if (field->type == KP_FIELD_LIST)
      {
        KP_EACH (KpRecord, part, (KpList *) kp_record_get_field (record, field).record)
          assert_read_back (part);
      }
    else if (field->type == KP_FIELD_NUMBER || field->type == KP_FIELD_TIME
             || field->type == KP_FIELD_DAY || field->type == KP_FIELD_START
             || field->type == KP_FIELD_END)
      {
        g_autofree char *text = kp_value_format (record, field);
        g_assert_true (type (record, field->key, text != NULL ? text : ""));
      }
}

static void
test_values_are_read_back (void)
{
  for (guint32 seed = 1; seed <= 20; seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (seed, NULL);
      guint64 revision = kp_plan_get_revision (plan);
      assert_read_back (KP_RECORD (plan));
      g_assert_cmpuint (kp_plan_get_revision (plan), ==, revision);
    }
}

static void
test_pairs (void)
{
  g_autoptr (KpPlan) plan = kp_test_plan (house);
  KpProcedure *mud = plan->procedures->pdata[0];
  KpProcedure *pool = plan->procedures->pdata[1];
  g_assert_true (kp_pair_set (mud, pool, KP_RULE_APART, FALSE, NULL));
  g_assert_true (kp_pair_set (mud, pool, KP_RULE_GAP, 2 * KP_HOUR, NULL));
  g_assert_cmpuint (plan->rules->len, ==, 1);

  g_autofree char *words = kp_pair_describe (mud, pool);
  g_assert_cmpstr (words, ==,
                   "After <b>Mud &amp; &lt;wrap&gt;</b>, wait <b>2 h</b> before <b>Pool</b>");
  g_assert_null (kp_pair_describe (pool, mud));

  g_assert_true (kp_pair_set (mud, pool, KP_RULE_PREREQUISITE, TRUE, NULL));
  g_assert_false (kp_pair_set (pool, mud, KP_RULE_PREREQUISITE, TRUE, NULL));
  g_assert_cmpuint (plan->rules->len, ==, 2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_setenv ("KURPLAN_NOW", "2027-03-01T08:00", TRUE);
  g_test_add_func ("/values/wrong-values-change-nothing", test_wrong_values_change_nothing);
  g_test_add_func ("/values/the-end-moves-along", test_the_end_moves_along);
  g_test_add_func ("/values/are-read-back", test_values_are_read_back);
  g_test_add_func ("/values/pairs", test_pairs);
  return g_test_run ();
}
