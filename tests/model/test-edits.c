/* Edits that are refused, deleting, duplicating, programmes, and mistakes in the set-up. */

#include <string.h>

#include "model/deletion.h"
#include "model/edits.h"
#include "model/mistakes.h"
#include "support/plans.h"

static KpPlan *plan;

#define FIND(kind, id) kp_test_find (plan, KP_KIND_##kind, id)

static void
with_plan (gconstpointer test)
{
  plan = kp_test_plan_load ("version-1.kurplan");
  ((GTestFunc) test) ();
  g_clear_object (&plan);
}

static void
assert_refusal (gboolean done, GError **error, const char *part)
{
  g_assert_false (done);
  g_assert_false (kp_plan_can_undo (plan));
  if (strstr ((*error)->message, part) == NULL)
    g_error ("\"%s\" is not in: %s", part, (*error)->message);
  g_clear_error (error);
}

static void
refuse_setting (gpointer record, const char *key, KpValue value, const char *part)
{
  GError *error = NULL;

  assert_refusal (kp_record_set (record, key, value, &error), &error, part);
}

static void
refuse_appending (KpList *list, gpointer record, const char *part)
{
  GError *error = NULL;

  assert_refusal (kp_list_append (list, record, &error), &error, part);
}

static void
test_refusals (void)
{
  KpPatient *patient = FIND (PATIENT, "p1");
  KpProcedure *mud = FIND (PROCEDURE, "mud"), *ecg = FIND (PROCEDURE, "ecg");
  const KpProgramme *programme = FIND (PROGRAMME, "spine");
  g_autoptr (KpPlan) other = kp_plan_copy (plan);
  KpWhen april = kp_when_from_day (kp_day_from_ymd (2027, 4, 1));

  refuse_setting (patient, "arrival", KP_WHEN (april), "departure must be after");
  refuse_setting (patient, "arrival", KP_WHEN (kp_when_from_day (0)), "366 days");
  refuse_setting (patient, "name", KP_TEXT ("\xff"), "not text");
  refuse_setting (mud, "minutes", KP_NUMBER (0), "from 1 to 1440");
  refuse_setting (mud, "group", KP_NUMBER (TRUE), "their own duration");
  refuse_setting (FIND (PRESCRIPTION, "p2-pool"), "minutes", KP_NUMBER (5), "group class");
  refuse_setting (FIND (PRESCRIPTION, "p1-mud"), "procedure", KP_REF (FIND (PROCEDURE, "pool")),
                  "group class");
  refuse_setting (FIND (APPOINTMENT, "a1"), "room", KP_REF (other->rooms->pdata[0]),
                  "not in the plan");
  refuse_setting (FIND (APPOINTMENT, "a1"), "prescription",
                  KP_REF (programme->prescriptions->pdata[0]), "not in the plan");

  refuse_appending (plan->rules, kp_rule_new (KP_RULE_PREREQUISITE, mud, ecg, 0), "circle");
  refuse_appending (plan->rules, kp_rule_new (KP_RULE_APART, mud, mud, 0), "Only a gap");
  refuse_appending (plan->patients, kp_record_new (KP_KIND_PATIENT), "Arrival: ");
  refuse_appending (plan->breaks, kp_window_new (plan->breaks, 1, 60, 60), "end must be after");
  refuse_appending (patient->prescriptions, kp_prescription_new (mud, 1001), "Sessions: ");

  KpProcedure *twin = kp_record_copy (mud);

  kp_test_set (twin, "id", KP_TEXT ("mud"));
  refuse_appending (plan->procedures, twin, "already in use");
  g_assert_true (FIND (PROCEDURE, "mud") == mud);

  g_assert_true (KP_RECORD_SET (patient, NULL, { "arrival", KP_WHEN (april) },
                                { "departure", KP_WHEN (kp_when_at (april.at + 1)) }));
}

static void
assert_removal (gpointer record, const char *expected, guint appointments_left)
{
  g_autofree char *description = kp_records_describe_removal (&record, 1);
  g_autofree char *before = kp_test_plan_text (plan);

  g_assert_cmpstr (description, ==, expected);
  kp_record_remove (record);
  g_assert_null (((KpRecord *) record)->plan);
  g_assert_cmpuint (plan->appointments->len, ==, appointments_left);
  g_object_unref (kp_test_plan_reopen (plan));

  kp_plan_undo (plan);

  g_autofree char *after = kp_test_plan_text (plan);

  g_assert_cmpstr (after, ==, before);
}

static void
test_deleting (void)
{
  assert_removal (FIND (PROCEDURE, "mud"),
                  "1 prescription will be removed.\n1 appointment will be removed.\n"
                  "1 record of attendance will be lost.\n"
                  "3 rules will be removed.\n1 line of a programme will be removed.\n"
                  "1 room will offer fewer procedures.\n1 therapist will give fewer procedures.",
                  2);
  assert_removal (FIND (PATIENT, "p1"),
                  "2 prescriptions will be removed.\n2 appointments will be removed.\n"
                  "2 records of attendance will be lost.",
                  1);
  assert_removal (FIND (STAFF, "t1"),
                  "1 appointment will be removed.\n1 record of attendance will be lost.\n"
                  "1 prescription will lose a room or therapist that it asks for.",
                  2);
  assert_removal (FIND (ROOM, "hall"),
                  "2 appointments will be removed.\n2 records of attendance will be lost.", 1);
  assert_removal (FIND (PROGRAMME, "spine"), NULL, 3);

  kp_record_remove (FIND (ROOM, "mud-room"));
  g_assert_cmpuint (((KpPrescription *) FIND (PRESCRIPTION, "p1-mud"))->rooms->len, ==, 0);
}

static void
test_duplicating (void)
{
  const KpPatient *patient = kp_record_duplicate (FIND (PATIENT, "p1"), NULL);
  const KpProcedure *mud = kp_record_duplicate (FIND (PROCEDURE, "mud"), NULL);

  g_assert_cmpuint (patient->record.index, ==, 1);
  g_assert_cmpstr (patient->record.id, ==, "patient-1");
  g_assert_true (patient->handed == NULL && patient->record_number == NULL);
  g_assert_cmpint (kp_progress_of (patient).requested, ==, 5);
  g_assert_cmpint (kp_progress_of (patient).placed, ==, 0);

  g_assert_cmpstr (mud->name, ==, "Mud wrap (copy)");
  g_assert_true (kp_room_offers (FIND (ROOM, "mud-room"), mud));
  g_assert_true (kp_staff_offers (FIND (STAFF, "t1"), mud));
  g_assert_cmpint (kp_procedure_get_pair_rules (mud, FIND (PROCEDURE, "pool")).gap, ==, 180);
  g_assert_true (kp_procedure_get_pair_rules (FIND (PROCEDURE, "ecg"), mud).prerequisite);

  kp_plan_undo (plan);
  kp_plan_undo (plan);
  g_assert_false (kp_plan_is_modified (plan));
}

static void
test_programmes (void)
{
  KpPatient *both[] = { FIND (PATIENT, "p1"), FIND (PATIENT, "p2") };
  g_autoptr (KpProgramme) made = kp_programme_new_from_patient (both[0], "Knee");
  const KpPrescription *template = made->prescriptions->pdata[1];

  g_assert_cmpint (kp_programme_apply (FIND (PROGRAMME, "spine"), both, 2, NULL), ==, 2);
  g_assert_cmpint (kp_progress_of (both[0]).requested, ==, 5 + 8);
  g_assert_cmpint (kp_progress_of (both[1]).requested, ==, 2 + 5);
  g_assert_cmpint (kp_programme_apply (FIND (PROGRAMME, "spine"), both, 2, NULL), ==, 0);
  kp_plan_undo (plan);
  g_assert_false (kp_plan_is_modified (plan));

  g_assert_true (template->patient == NULL && template->record.id == NULL);
  g_assert_cmpint (template->sessions, ==, 4);
  g_assert_cmpint (template->to.at, ==, KP_NO_END);
}

static void
test_new_from_this_one (void)
{
  g_autoptr (KpPlan) next = kp_plan_new_from (plan, kp_test_moment ("2027-03-03T00:00"));

  g_assert_cmpuint (next->patients->len, ==, 1);
  g_assert_cmpuint (kp_agenda_of (kp_test_find (next, KP_KIND_PATIENT, "p1")).len, ==, 2);
  g_assert_cmpuint (next->appointments->len, ==, 2);
  g_assert_cmpuint (next->programmes->len, ==, 1);
  g_assert_true (kp_plan_is_modified (next) && !kp_plan_can_undo (next));
  g_assert_cmpuint (plan->patients->len, ==, 2);
}

static void
test_shifting (void)
{
  KpPatient *patient = FIND (PATIENT, "p1");
  KpDay first, last;

  g_assert_false (kp_plan_shift_weeks (plan, 500000, NULL));
  g_assert_false (kp_plan_can_undo (plan));
  g_assert_true (kp_plan_shift_weeks (plan, 2, NULL));
  g_assert_true (kp_plan_get_days (plan, &first, &last));
  g_assert_cmpint (first, ==, kp_day_from_ymd (2027, 3, 8));
  g_assert_cmpint (last, ==, kp_day_from_ymd (2027, 3, 28));
  g_assert_cmpint (patient->born, ==, kp_day_from_ymd (1950, 2, 28));
  g_assert_nonnull (kp_special_day_find (FIND (STAFF, "t1"), kp_day_from_ymd (2027, 3, 19)));
  kp_test_assert_valid (plan);
}

/* Undoes the last step, too. */
static void
assert_mistakes (const char *expected)
{
  g_autoptr (GArray) mistakes = kp_mistakes_find (plan);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < mistakes->len; i++)
    {
      g_autofree char *sentence = kp_mistake_describe (&g_array_index (mistakes, KpMistake, i));

      g_string_append_printf (text, "%s%s", i > 0 ? " " : "", sentence);
    }
  g_assert_cmpstr (text->str, ==, expected);
  kp_plan_undo (plan);
}

static void
test_mistakes (void)
{
  KpRoom *hall = FIND (ROOM, "hall");
  KpPrescription *pool = FIND (PRESCRIPTION, "p2-pool");
  g_autoptr (GPtrArray) none = g_ptr_array_new ();

  kp_test_set (pool, "every", KP_NUMBER (8));
  assert_mistakes ("");
  kp_test_set (pool, "every", KP_NUMBER (9));
  assert_mistakes ("The course of Pool exercise takes 10 days, but Patient 2 has only 9 for it.");
  kp_test_set (pool, "to", KP_WHEN (kp_when_through_day (1)));
  assert_mistakes ("The dates of Pool exercise leave no day of the stay of Patient 2.");
  kp_test_set (pool, "latest", KP_NUMBER (39));
  assert_mistakes (
      "Pool exercise for Patient 2 does not fit between its earliest and latest time.");
  kp_test_set (pool, "rooms", KP_REFS (none));
  assert_mistakes ("Pool exercise for Patient 2 is allowed in no room that offers it.");
  kp_test_set (hall, "procedures", KP_REFS (none));
  assert_mistakes ("No room offers Pool exercise. No room offers ECG. Hall has no procedures.");
  kp_list_clear (hall->hours);
  assert_mistakes ("Hall has no hours.");
  kp_test_set (FIND (PROCEDURE, "mud"), "minutes", KP_NUMBER (241));
  assert_mistakes ("Mud wrap takes longer than any of its rooms is open at a stretch.");
  kp_record_remove (FIND (STAFF, "t1"));
  assert_mistakes ("Mud wrap needs a therapist, but none gives it. Mud wrap for Пацієнтка 1 is "
                   "allowed with no therapist who gives it.");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/edits/refusals", test_refusals, with_plan);
  g_test_add_data_func ("/edits/deleting", test_deleting, with_plan);
  g_test_add_data_func ("/edits/duplicating", test_duplicating, with_plan);
  g_test_add_data_func ("/edits/programmes", test_programmes, with_plan);
  g_test_add_data_func ("/edits/new-from-this-one", test_new_from_this_one, with_plan);
  g_test_add_data_func ("/edits/shifting", test_shifting, with_plan);
  g_test_add_data_func ("/edits/mistakes", test_mistakes, with_plan);
  return g_test_run ();
}
