/* Ordinary files are read however they were saved; damaged ones are refused with the place. */

#include <string.h>

#include "files/plan-file.h"
#include "support/plans.h"

/* The version 1 file with the first @old replaced; ' stands for ". */
typedef struct
{
  const char *old, *new;
  const char *message; /* a part of it; NULL if the file means the same as before */
} Variant;

static const Variant variants[] = {
  { "'minutes': 30", "'minutes': 30.00", NULL },
  { "'minutes': 30", "'\\u006dinutes'\r\n:\t30", NULL },
  { "'name': 'ECG'", "'name': '\\u0045CG', 'note': null, 'staff_minutes': null", NULL },
  { "'name': 'ECG'", "'name': 'ECG', 'rest': 0, 'group': false", NULL },
  { "'procedures': ['mud']", "'procedures': ['mud', 'mud']", NULL },
  { "'2027-03-01T08:00'", "'2027-03-01 08:00'", NULL },
  { "'pinned': true", "'pinned': true, 'staff': null", NULL },

  { "'format': 'kurplan'", "'format': 'other'",
    "line 2, column 13: format = 'other': This is not" },
  { "'format': 'kurplan',", "", "format: This is not a Kurplan plan" },
  { "'format': 'kurplan'", "'format': '\\u0000'", "This is not a Kurplan plan" },
  { "'version': 1", "'version': 2", "version = 2: This plan was saved by a newer" },
  { "'version': 1", "'version': '1'", "The version must be" },
  { "_id': 7", "_id': -1", "last_appointment_id = -1" },
  { "'rooms': [", "'chambers': [", "rooms: This key is missing" },
  { "'minutes': 40, ", "", "line 8, column 5: procedures[1].minutes: This key is missing" },
  { "'id': 'p2', ", "", "patients[1].id: This key is missing" },
  { "'minutes': 30", "'minutes': 0", "minutes = 0: This must be a whole number from 1 to 1440" },
  { "'minutes': 30", "'minutes': 30.5", "minutes = 30.5" },
  { "'minutes': 30", "'minutes': '30'", "minutes = '30'" },
  { "'minutes': 30", "'minutes': 4294967326", "minutes = 4294967326" },
  { "'minutes': 30", "'minutes': -18446744073709551586", "= -18446744073709551586" },
  { "'minutes': 30", "'minutes': 030", "at “030, " },
  { "'minutes': 30", "'minutes': 30, 'minutes': 45", "given twice" },
  { "'minutes': 30", "'minutes': 30, '\\u006dinutes': 45", "given twice" },
  { "'sessions': 4", "'sessions': null", "prescriptions[1].sessions = null" },
  { "'step': 20", "'step': 0", "step = 0" },
  { "'minutes': 180", "'minutes': 10081", "from 0 to 10080" },
  { ", 'minutes': 180", "", "rules[0].minutes: A gap must say" },
  { "'group': true", "'group': 1", "true or false" },
  { "'#986a44'", "'brown'", "color = 'brown'" },
  { "'Mud wrap'", "'Mud\\u0000wrap'", "name = 'Mud\\u0000wrap': This has characters" },
  { "'Mud wrap'", "'Mud \\ud83d'", "characters that are not text" },
  { "'Mud wrap'", "'Mud\twrap'", "control character" },
  { "'Mud wrap'", "'C:\\mud'", "backslash" },
  { "'Mud wrap'", "“Mud wrap”", "straight quotation marks" },
  { "'Mud wrap'", "'Sch\xe4umen'", "line 7, column 31: This is not UTF-8" },
  { "'Mud wrap'", "7", "This must be text" },
  { "'id': 'pool'", "'id': 'mud'", "procedures[1].id = 'mud': This id is already in use" },
  { "'id': 'p2-pool'", "'id': 'p1-ecg'", "patients[1].prescriptions[0].id = 'p1-ecg'" },
  { "'id': 'a5'", "'id': 'a1'", "already in use" },
  { "'id': 'p2'", "'id': ''", "cannot be empty" },
  { "['pool', 'ecg']", "['pool', 'x']", "rooms[1].procedures[1] = 'x': No procedure has" },
  { "['pool', 'ecg']", "['pool',]", "A value was expected" },
  { "['pool', 'ecg']", "'pool'", "must be a list" },
  { "'staff': 't1'", "'staff': 'x'", "No staff member has" },
  { "'prescription': 'p2-pool'", "'prescription': 'x'", "No prescription has" },
  { "'tue'", "'Tue'", "days[1] = 'Tue': This must be one of: mon, tue" },
  { "'sex': 'male'", "'sex': 'm'", "one of: female, male" },
  { "'from': '08:00'", "'from': '8:00'", "from = '8:00'" },
  { "'from': '00:00'", "'from': '24:00'", "from 00:00 to 23:59" },
  { "'to': '24:00'", "'to': '24:01'", "to = '24:01'" },
  { "'to': '12:00'", "'to': '08:00'", "hours[0].to = '08:00': The end must be after" },
  { "'to': '2027-03-08'", "'to': '2027-03-07'", "closed[0].to = '2027-03-07': The end must" },
  { "'1950-02-28'", "'1950-02-29'", "born = '1950-02-29'" },
  { "'2027-03-01T08:00'", "'2027-03-01T08:00Z'", "start = '2027-03-01T08:00Z'" },
  { "'2027-03-01T08:00'", "'2027-03-01'", "start = '2027-03-01'" },
  { "'2027-03-14T10:00'", "'2027-03-01T00:00'", "The departure must be after" },
  { "'2027-03-14T10:00'", "'2028-03-01'", "at most 366 days" },
  { "'pool', 'sessions': 2", "'pool', 'minutes': 5", "A group class is equally long" },
  { "'pool', 'sessions': 8", "'pool', 'minutes': 5", "programmes[0].prescriptions[1].minutes" },
  { "'ecg', 'then': 'pool'", "'ecg', 'then': 'ecg'", "Only a gap" },
  { "'gap', 'first': 'mud', 'then': 'pool'", "'prerequisite', 'first': 'mud', 'then': 'ecg'",
    "round in a circle" },
  { "'hours': []}", "'hours': []}, {'date': '2027-03-05', 'hours': []}", "already has special" },
  { "{'name': 'Lunch', 'from': '13:00', 'to': '14:00'}", "[]", "must be a record" },
  { "'title'", "\x1b[32m'title'", "column 3: A key in straight" },
  { "'title'", "// a comment\n'title'", "line 5, column 3: at “// a comment" },
  { "=='\n}\n", "=='\n}\n{}", "more text after the plan" },
};

static KpPlan *
read_text (const char *text, gsize length, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, length);

  return kp_plan_from_bytes (bytes, "house.kurplan", error);
}

static void
assert_refused (const char *text, gsize length, const char *part)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (KpPlan) plan = read_text (text, length, &error);

  if (plan != NULL)
    g_error ("accepted, though \"%s\" was expected", part);
  g_assert_true (error->domain == KP_PLAN_FILE_ERROR);
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
  if (!g_str_has_prefix (error->message, "house.kurplan") || strstr (error->message, part) == NULL)
    g_error ("\"%s\" is not in: %s", part, error->message);
}

static void
assert_reads_as (const char *text, gsize length, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (KpPlan) plan = read_text (text, length, &error);

  g_assert_no_error (error);

  g_autofree char *saved = kp_test_plan_text (plan);

  g_assert_cmpstr (saved, ==, expected);
}

static char *
double_quoted (const char *text)
{
  return text != NULL ? g_strdelimit (g_strdup (text), "'", '"') : NULL;
}

static void
test_variants (void)
{
  g_autofree char *original = kp_test_data_text ("version-1.kurplan");

  for (guint i = 0; i < G_N_ELEMENTS (variants); i++)
    {
      g_autoptr (GString) text = g_string_new (original);
      g_autofree char *old = double_quoted (variants[i].old);
      g_autofree char *new = double_quoted (variants[i].new);
      g_autofree char *message = double_quoted (variants[i].message);

      g_assert_cmpuint (g_string_replace (text, old, new, 1), ==, 1);
      if (message != NULL)
        assert_refused (text->str, text->len, message);
      else
        assert_reads_as (text->str, text->len, original);
    }
}

static void
test_encodings (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                           "UTF-32BE" };
  g_autofree char *original = kp_test_data_text ("version-1.kurplan");

  for (guint i = 0; i < 2 * G_N_ELEMENTS (encodings); i++)
    {
      g_autoptr (GString) text = g_string_new (i % 2 == 0 ? "\xef\xbb\xbf" : "");
      gsize length;

      g_string_append (text, original);
      g_string_replace (text, "\n", "\r\n", 0);

      g_autofree char *encoded =
          g_convert (text->str, -1, encodings[i / 2], "UTF-8", NULL, &length, NULL);

      assert_reads_as (encoded, length, original);
    }
}

static void
test_cut_short (void)
{
  g_autofree char *original = kp_test_data_text ("version-1.kurplan");

  assert_refused ("", 0, "empty");
  assert_refused (" \r\n", 3, "empty");
  assert_refused ("\xff\xfe{\0\"", 5, "damaged");
  assert_refused ("[1, 2]", 6, "not a Kurplan plan");
  for (gsize length = 1; length < strlen (original) - 1; length++)
    assert_refused (original, length, "line");
}

/* Whatever a damaged file is taken for, it is refused or can be saved and opened again. */
static void
test_random_damage (void)
{
  static const char bytes[] = "\"\\{}[],:-.e019 \0\xff";
  g_autofree char *original = kp_test_data_text ("version-1.kurplan");
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  const int length = (int) strlen (original);
  int accepted = 0;

  for (int round = 0; round < 1500; round++)
    {
      g_autofree char *text = g_strdup (original);
      g_autoptr (GError) error = NULL;

      text[g_rand_int_range (rand, 0, length)] =
          bytes[g_rand_int_range (rand, 0, sizeof bytes - 1)];

      g_autoptr (KpPlan) plan = read_text (text, length, &error);

      g_assert_true ((plan == NULL) != (error == NULL));
      if (plan != NULL)
        g_object_unref (kp_test_plan_reopen (plan));
      accepted += plan != NULL;
    }
  g_assert_cmpint (accepted, >, 100);
}

static char *
nested (int depth)
{
  g_autofree char *opening = g_strnfill (depth - 1, '['), *closing = g_strnfill (depth - 1, ']');
  g_autofree char *members = g_strdup_printf ("'x': %s%s", opening, closing);

  return kp_test_json (members);
}

static void
test_nesting (void)
{
  g_autofree char *deepest = nested (64), *too_deep = nested (65), *absurd = nested (200000);
  g_autoptr (KpPlan) plan = read_text (deepest, strlen (deepest), NULL);

  g_assert_nonnull (plan);
  assert_refused (too_deep, strlen (too_deep), "more than 64 deep");
  assert_refused (absurd, strlen (absurd), "more than 64 deep");
}

static void
assert_limit (const char *before, const char *record, const char *after, int limit,
              const char *message)
{
  g_autoptr (GString) members = g_string_new (before);

  for (int i = 0; i < limit; i++)
    g_string_append_printf (members, "%s{'id': 'n%d', %s}", i > 0 ? ", " : "", i, record);

  g_autofree char *full = g_strconcat (members->str, after, NULL);
  g_autofree char *over = g_strconcat (members->str, ", {'id': 'x', ", record, "}", after, NULL);
  g_autofree char *text = kp_test_json (over);

  g_object_unref (kp_test_plan (full));
  assert_refused (text, strlen (text), message);
}

static void
test_limits (void)
{
  assert_limit ("'procedures': [", "'name': 'P', 'minutes': 1", "]", KP_MAX_RESOURCES,
                "Procedures: there can be at most 10000");
  assert_limit ("'procedures': [{'id': 'p', 'name': 'P', 'minutes': 1}], 'patients': [{'id': 'p',"
                "'name': 'P', 'arrival': '2027-01-01', 'departure': '2028-01-01',"
                "'prescriptions': [",
                "'procedure': 'p', 'sessions': 1000", "]}]", KP_MAX_SESSIONS / 1000,
                "at most 1000000 sessions");
}

static void
test_missing_ids_are_given (void)
{
  g_autofree char *original = kp_test_data_text ("version-1.kurplan");
  g_autoptr (GString) text = g_string_new (original);

  g_string_replace (text, "\"last_appointment_id\": 7,", "", 1);
  g_string_replace (text, "\"id\": \"a1\", ", "", 1);

  g_autoptr (KpPlan) plan = read_text (text->str, text->len, NULL);

  g_assert_cmpstr (((KpRecord *) plan->appointments->pdata[0])->id, ==, "a6");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/reader/variants", test_variants);
  g_test_add_func ("/reader/encodings", test_encodings);
  g_test_add_func ("/reader/cut-short", test_cut_short);
  g_test_add_func ("/reader/random-damage", test_random_damage);
  g_test_add_func ("/reader/nesting", test_nesting);
  g_test_add_func ("/reader/limits", test_limits);
  g_test_add_func ("/reader/missing-ids", test_missing_ids_are_given);
  return g_test_run ();
}
