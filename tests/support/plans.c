#include "support/plans.h"

#include <string.h>

#include "files/json-text.h"
#include "files/plan-file.h"
#include "model/check.h"

static gboolean
has_key (const char *object, const char *key)
{
  for (KpJsonIter iter = kp_json_iter (object); kp_json_iter_next (&iter);)
    if (g_str_has_prefix (iter.key.start, key))
      return TRUE;
  return FALSE;
}

char *
kp_test_json (const char *members)
{
  static const char *const lists[] = { "\"procedures\"", "\"rooms\"", "\"patients\"" };
  g_autofree char *given = g_strdelimit (g_strdup_printf ("{%s}", members), "'", '"');
  GString *text = g_string_new ("{\"format\": \"kurplan\", \"version\": 1");
  const char *fault;
  gboolean sound = kp_json_check ((KpSpan){ given, given + strlen (given) }, &fault, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (lists) && sound; i++)
    if (!has_key (given, lists[i]))
      g_string_append_printf (text, ", %s: []", lists[i]);
  g_string_append_printf (text, "%s%s", *members != '\0' ? ", " : "", given + 1);
  return g_string_free (text, FALSE);
}

KpPlan *
kp_test_plan (const char *members)
{
  char *text = kp_test_json (members);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
  g_autoptr (GError) error = NULL;
  KpPlan *plan = kp_plan_from_bytes (bytes, "test", &error);

  g_assert_no_error (error);
  return plan;
}

KpPlan *
kp_test_plan_load (const char *name)
{
  g_autoptr (GFile) file = g_file_new_build_filename (KP_TEST_DATA_DIR, name, NULL);
  g_autoptr (GError) error = NULL;
  KpPlan *plan = kp_plan_load (file, NULL, NULL, &error);

  g_assert_no_error (error);
  return plan;
}

char *
kp_test_plan_text (const KpPlan *plan)
{
  g_autoptr (GBytes) bytes = kp_plan_to_bytes (plan);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

char *
kp_test_data_text (const char *name)
{
  g_autofree char *path = g_build_filename (KP_TEST_DATA_DIR, name, NULL);
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

char *
kp_test_plan_content (const KpPlan *plan)
{
  char *text = kp_test_plan_text (plan);
  char *line = strstr (text, "\n  \"last_appointment_id\"");

  if (line != NULL)
    {
      const char *next = strchr (line + 1, '\n');

      memmove (line, next, strlen (next) + 1);
    }
  return text;
}

KpPlan *
kp_test_plan_reopen (const KpPlan *plan)
{
  g_autoptr (GBytes) bytes = kp_plan_to_bytes (plan);
  g_autoptr (GError) error = NULL;
  KpPlan *again = kp_plan_from_bytes (bytes, "test", &error);

  g_assert_no_error (error);
  return again;
}

gpointer
kp_test_find (const KpPlan *plan, KpKind kind, const char *id)
{
  gpointer record = kp_plan_find (plan, kind, id);

  if (record == NULL)
    g_error ("no %s has the id \"%s\"", g_type_name (kp_kind_get_record_type (kind)), id);
  return record;
}

KpMoment
kp_test_moment (const char *text)
{
  KpMoment moment = 0;

  g_assert_true (kp_moment_parse (text, &moment));
  return moment;
}

void
kp_test_set (gpointer record, const char *key, KpValue value)
{
  g_autoptr (GError) error = NULL;

  kp_record_set (record, key, value, &error);
  g_assert_no_error (error);
}

gpointer
kp_test_append (KpList *list, gpointer record)
{
  g_autoptr (GError) error = NULL;

  kp_list_append (list, record, &error);
  g_assert_no_error (error);
  return record;
}

KpAppointment *
kp_test_book (KpPlan *plan, const char *prescription, const char *room, const char *staff,
              const char *start)
{
  return kp_test_append (
      plan->appointments,
      kp_appointment_new (kp_test_find (plan, KP_KIND_PRESCRIPTION, prescription),
                          kp_test_find (plan, KP_KIND_ROOM, room),
                          staff != NULL ? kp_test_find (plan, KP_KIND_STAFF, staff) : NULL,
                          kp_test_moment (start)));
}

void
kp_test_assert_valid (const KpPlan *plan)
{
  g_autoptr (GPtrArray) violations = kp_check_plan (plan);

  KP_EACH (KpViolation, violation, violations)
    {
      g_autofree char *subject = kp_violation_describe_subject (violation);
      g_autofree char *sentence = kp_violation_describe (violation);

      g_printerr ("%s: %s: %s\n", kp_check_get_name (violation->check), subject, sentence);
    }
  g_assert_cmpuint (violations->len, ==, 0);
}
