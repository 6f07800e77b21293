/* Saving and opening changes nothing. */

#include <string.h>

#include "files/plan-file.h"
#include "support/plans.h"

#define N_SEEDS 300

/* Field by field, so that it does not rest on the writer. @used gathers the fields that were set.
 */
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
      g_autoptr (KpPlan) plan = kp_test_plan_random (
          seed, &(KpTestSize){ .appointments = 6, .pinned_percent = 30, .past_percent = 30 });
      g_autoptr (KpPlan) again = kp_test_plan_reopen (plan);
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

/* This file must open for ever, and is never to be changed. */
static void
test_version_1 (void)
{
  g_autoptr (KpPlan) plan = kp_test_plan_load ("version-1.kurplan");
  g_autofree char *given = kp_test_data_text ("version-1.kurplan");
  g_autofree char *saved = kp_test_plan_text (plan);
  const KpPatient *patient = kp_test_find (plan, KP_KIND_PATIENT, "p1");
  const KpPrescription *mud = kp_test_find (plan, KP_KIND_PRESCRIPTION, "p1-mud");

  g_assert_cmpstr (saved, ==, given);
  g_assert_cmpstr (patient->name, ==, "Пацієнтка 1");
  g_assert_cmpstr (patient->record_number, ==, "0042");
  g_assert_cmpint (patient->born, ==, kp_day_from_ymd (1950, 2, 28));
  g_assert_cmpint (patient->departure.at, ==, kp_test_moment ("2027-03-14T10:00"));
  g_assert_cmpint (mud->to.at, ==, kp_test_moment ("2027-03-13T00:00"));
  g_assert_cmpint (kp_prescription_get_held_minutes (mud), ==, 35);
  g_assert_cmpint (kp_prescription_get_staff_minutes (mud), ==, 10);
  g_assert_cmpint (kp_progress_of (plan).requested, ==, 7);
  g_assert_cmpint (kp_progress_of (plan).placed, ==, 3);
  kp_test_assert_valid (plan);
}

/* Each value goes into every record of the version 1 file, windows and periods among them. */
static void
test_unknown_keys (void)
{
  static const char *const members[] = {
    "\"x\": 123456789012345678901234567890",
    "\"x\": [1.10, -0, 1E400, 2e-3, 0.1234567890123456789012]",
    "\"x\": \"a\\u0000b \\ud800 \\udc00 \\ud83d\\ude00 \\/ \\\" , : ]\"",
    "\"x\": {\"id\": null, \"\": [[], {}], \"a\\u0000\": true, \"a\\u0000b\": false}",
    "\"\": 1, \"name\\u0000\": 2, \"Name\": 3",
  };
  g_autofree char *original = kp_test_data_text ("version-1.kurplan");

  for (guint i = 0; i < G_N_ELEMENTS (members); i++)
    {
      g_autoptr (GString) given = g_string_new (original);
      g_autofree char *in_record = g_strdup_printf (", %s}", members[i]);

      g_string_truncate (given, given->len - strlen ("\n}\n"));
      g_string_replace (given, "}", in_record, 0);
      g_string_append_printf (given, ",\n  %s\n}\n", members[i]);

      g_autoptr (GBytes) bytes = g_bytes_new_static (given->str, given->len);
      g_autoptr (GError) error = NULL;
      g_autoptr (KpPlan) plan = kp_plan_from_bytes (bytes, "test", &error);

      g_assert_no_error (error);

      g_autofree char *saved = kp_test_plan_text (plan);

      g_assert_cmpstr (saved, ==, given->str);
    }
}

static void
test_every_character (void)
{
  g_autoptr (KpPlan) plan = kp_plan_new ();
  g_autoptr (GString) title = g_string_new ("😀");

  for (gunichar c = 1; c < 0x300; c++)
    g_string_append_unichar (title, c);
  kp_test_set (plan, "title", KP_TEXT (title->str));

  g_autoptr (KpPlan) again = kp_test_plan_reopen (plan);

  g_assert_cmpstr (again->title, ==, title->str);
}

static void
test_ends_of_the_calendar (void)
{
  g_autoptr (KpPlan) plan =
      kp_test_plan ("'closed': [{'from': '0001-01-01', 'to': '9999-12-31'},"
                    "{'from': '0001-01-01T00:00', 'to': '9999-12-31T24:00'}]");
  g_autoptr (KpPlan) again = kp_test_plan_reopen (plan);

  KP_EACH (KpPeriod, period, again->closed)
    {
      g_assert_cmpint (period->from.at, ==, 0);
      g_assert_cmpint (period->to.at, ==, kp_moment (KP_LAST_DAY + 1, 0));
      g_assert_cmpint (period->to.is_date, ==, period->record.index == 0);
    }
}

static void
test_appointment_ids_are_never_reused (void)
{
  g_autoptr (KpPlan) plan = kp_test_plan_load ("version-1.kurplan");

  g_assert_cmpstr (kp_test_book (plan, "p2-pool", "hall", NULL, "2027-03-02T10:00")->record.id, ==,
                   "a8");
  kp_plan_undo (plan);
  g_assert_cmpstr (kp_test_book (plan, "p2-pool", "hall", NULL, "2027-03-02T10:00")->record.id, ==,
                   "a9");
  kp_list_clear (plan->appointments);

  g_autoptr (KpPlan) copy = kp_plan_copy (plan);
  g_autoptr (KpPlan) again = kp_test_plan_reopen (copy);

  g_assert_cmpstr (kp_test_book (again, "p2-pool", "hall", NULL, "2027-03-02T10:00")->record.id, ==,
                   "a10");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/round-trip/random-plans", test_random_plans);
  g_test_add_func ("/round-trip/version-1", test_version_1);
  g_test_add_func ("/round-trip/unknown-keys", test_unknown_keys);
  g_test_add_func ("/round-trip/every-character", test_every_character);
  g_test_add_func ("/round-trip/ends-of-the-calendar", test_ends_of_the_calendar);
  g_test_add_func ("/round-trip/appointment-ids", test_appointment_ids_are_never_reused);
  return g_test_run ();
}
