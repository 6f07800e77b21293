#include "files/import/import.h"
#include "files/plan-file.h"
#include "fuzz.h"

static const char house[] =
    "{\"format\": \"kurplan\", \"version\": 1, \"rooms\": [], \"procedures\": ["
    "{\"id\": \"mud\", \"name\": \"Mud\", \"minutes\": 20}, {\"id\": \"bath\", \"name\": "
    "\"Ванна\", \"minutes\": 15}],"
    "\"programmes\": [{\"id\": \"back\", \"name\": \"Back\", \"prescriptions\": [{\"procedure\": "
    "\"mud\"}]}],"
    "\"patients\": [{\"id\": \"a\", \"name\": \"A\", \"arrival\": \"2027-03-01\", \"departure\": "
    "\"2027-03-14\"}]}";

void
kp_fuzz_import (GBytes *table)
{
  g_autoptr (GBytes) text = g_bytes_new_static (house, sizeof house - 1);
  g_autoptr (KpPlan) plan = kp_plan_from_bytes (text, "house", NULL);
  g_autoptr (KpAnswers) answers = kp_answers_new ();
  g_autoptr (GError) error = NULL;

  g_setenv ("KURPLAN_NOW", "2027-02-01T00:00", FALSE);
  kp_answers_set (answers, KP_TOPIC_BAD_ROWS, NULL, KP_ANSWER_SKIP);

  g_autoptr (KpImport) import = kp_import_new (table, plan, answers, NULL, &error);

  g_assert_true ((import == NULL) == (error != NULL));
  if (import == NULL)
    return;
  if (!kp_import_apply (import, plan, NULL))
    {
      g_assert_false (kp_plan_can_undo (plan));
      g_assert_cmpuint (plan->patients->len, ==, 1);
      return;
    }

  /* What was imported can be saved and opened again. */
  g_autoptr (GBytes) saved = kp_plan_to_bytes (plan);
  g_autoptr (KpPlan) reopened = kp_plan_from_bytes (saved, "saved", &error);

  g_assert_no_error (error);
  g_assert_cmpuint (reopened->patients->len, ==, 1 + import->added[KP_KIND_PATIENT]);
}
