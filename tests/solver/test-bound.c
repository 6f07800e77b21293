/* That the bound is tight where a reason is plain, and what is said of it. */

#include "solving.h"

/* @n_patients who each want one session on one day: far too many to search through. */
static KpPlan *
queue (const char *house, int n_patients, const char *prescriptions)
{
  g_autoptr (GString) members = g_string_new (house);

  g_string_append (members, ", 'patients': [");
  for (int i = 0; i < n_patients; i++)
    {
      g_autoptr (GString) own = g_string_new (prescriptions);
      g_autofree char *number = g_strdup_printf ("%d", i);

      g_string_replace (own, "#", number, 0);
      g_string_append_printf (members,
                              "%s{'id': 'p%d', 'name': 'P', 'arrival': '2027-03-01',"
                              " 'departure': '2027-03-01', 'prescriptions': [%s]}",
                              i > 0 ? "," : "", i, own->str);
    }
  g_string_append_c (members, ']');
  return kp_test_plan (members->str);
}

#define BATH "'procedures': [{'id': 'bath', 'name': 'Bath', 'minutes': 20, 'changeover': 10"
#define HOURS "'hours': [{'from': '08:00', 'to': '12:00'}]"
#define TUB "'rooms': [{'id': 'tub', 'name': 'Tub', 'procedures': ['bath'], 'step': 5, " HOURS

static void
test_relaxation_proves_shortages (void)
{
  static const struct
  {
    const char *house, *prescriptions;
    int optimum;
  } cases[] = {
    /* Eight turns of three places. */
    { BATH "}], " TUB ", 'places': 3}]", "{'id': 'a#', 'procedure': 'bath'}", 24 },
    /* Four turns for those who must be done by ten. */
    { BATH "}], " TUB ", 'places': 3}]", "{'id': 'a#', 'procedure': 'bath', 'latest': '10:00'}",
      12 },
    /* One therapist, twenty minutes at a time. */
    { BATH ", 'needs_staff': true}], " TUB ", 'places': 3}],"
           "'staff': [{'id': 's', 'name': 'S', 'procedures': ['bath'], " HOURS "}]",
      "{'id': 'a#', 'procedure': 'bath'}", 12 },
    /* Each can have one of two procedures that are kept apart, and takes the one worth more. */
    { BATH "}, {'id': 'mud', 'name': 'Mud', 'minutes': 20}], " TUB ", 'places': 99},"
           "{'id': 'pit', 'name': 'Pit', 'procedures': ['mud'], 'places': 99, " HOURS "}],"
           "'rules': [{'kind': 'apart', 'first': 'mud', 'then': 'bath'}]",
      "{'id': 'a#', 'procedure': 'bath'}, {'id': 'b#', 'procedure': 'mud', 'priority': 2}", 160 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (KpPlan) plan = queue (cases[i].house, 80, cases[i].prescriptions);
      KpSolveReport report = kp_test_solve (plan, (KpSolveOptions){ 0 });

      g_assert_cmpint (report.score, ==, cases[i].optimum);
      g_assert_true (report.optimal);
    }
}

static void
test_wording (void)
{
  static const struct
  {
    KpSolveReport report;
    const char *text;
  } cases[] = {
    { { 9, 9, .score = 9, .bound = 9, .optimal = TRUE, .priority = 1 },
      "Everything prescribed is placed" },
    { { 9, 7, .score = 7, .bound = 7, .optimal = TRUE, .priority = 1 },
      "No schedule can place more" },
    { { 9, 7, .score = 7, .bound = 7, .optimal = TRUE, .priority = 1, .restricted = TRUE },
      "No more can fit around what must stay" },
    { { 9, 7, .score = 8, .bound = 8, .optimal = TRUE, .weighted = TRUE },
      "No better schedule exists, given the priorities" },
    { { 9, 6, .score = 18, .bound = 24, .priority = 3 }, "At most 2 more could fit" },
    { { 9, 6, .score = 18, .bound = 19, .weighted = TRUE },
      "At most 1 priority point could be gained" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = kp_solve_report_describe_bound (&cases[i].report);

      g_assert_cmpstr (text, ==, cases[i].text);
    }
}

/* Ann's bath must follow her first wrap by a day and come before her second, which the hours do not
 * allow. The others have nothing to do with it, and thousands of ways to be placed. */
static void
test_bystanders_do_not_multiply_a_proof (void)
{
  g_autoptr (GString) text = g_string_new (
      "'procedures': [{'id': 'wrap', 'name': 'Wrap', 'minutes': 20},"
      "               {'id': 'bath', 'name': 'Bath', 'minutes': 30, 'changeover': 20},"
      "               {'id': 'lamp', 'name': 'Lamp', 'minutes': 15}],"
      "'rooms': [{'id': 'r', 'name': 'R', 'procedures': ['bath'],"
      "           'hours': [{'from': '09:00', 'to': '10:30'}]},"
      "          {'id': 's', 'name': 'S', 'procedures': ['wrap'], 'step': 10,"
      "           'hours': [{'from': '09:00', 'to': '10:30'}]},"
      "          {'id': 't', 'name': 'T', 'procedures': ['lamp'], 'places': 3,"
      "           'hours': [{'from': '11:00', 'to': '12:15'}]}],"
      "'rules': [{'kind': 'prerequisite', 'first': 'wrap', 'then': 'bath'},"
      "          {'kind': 'gap', 'first': 'wrap', 'then': 'bath', 'minutes': 1440}],"
      "'patients': [{'id': 'a', 'name': 'Ann', 'arrival': '2027-03-01', 'departure': '2027-03-02',"
      "              'prescriptions': [{'id': 'wrap', 'procedure': 'wrap', 'sessions': 2},"
      "                                {'id': 'bath', 'procedure': 'bath'},"
      "                                {'id': 'lamp', 'procedure': 'lamp'}]}");
  g_autoptr (KpPlan) plan = NULL;
  KpSolveReport report;

  for (int i = 0; i < 6; i++)
    g_string_append_printf (
        text,
        ",{'id': 'p%d', 'name': 'P', 'arrival': '2027-03-01', 'departure': '2027-03-02',"
        "  'prescriptions': [{'id': 'p%d', 'procedure': 'lamp', 'sessions': 2}]}",
        i, i);
  plan = kp_test_plan (g_string_append (text, "]")->str);
  report = kp_test_solve (plan, (KpSolveOptions){ KP_ALGORITHM_EXACT, .threads = 1,
                                                  .work_limit = 5000000, .no_polish = TRUE });
  g_assert_cmpint (report.score, ==, 15);
  g_assert_true (report.optimal);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/bound/shortages", test_relaxation_proves_shortages);
  g_test_add_func ("/bound/wording", test_wording);
  g_test_add_func ("/bound/bystanders", test_bystanders_do_not_multiply_a_proof);
  return g_test_run ();
}
