/* A plan for each kind of cause, and for each kind of fix. */

#include "../solving.h"
#include "solver/explain/fixes.h"

/* Every case has these procedures, and a lab that is open from nine to ten. */
#define HOUSE                                                                                      \
  "'procedures': [{'id': 'mud', 'name': 'Mud', 'minutes': 60},"                                    \
  "               {'id': 'ecg', 'name': 'ECG', 'minutes': 60},"                                    \
  "               {'id': 'rub', 'name': 'Rub', 'minutes': 60, 'needs_staff': true}],"              \
  "'rooms': [{'id': 'lab', 'name': 'Lab', 'procedures': ['ecg'],"                                  \
  "           'hours': [{'from': '09:00', 'to': '10:00'}]}, {'id': 'tub', 'name': 'Tub', %s}],"    \
  "'patients': [%s] %s"
#define TUB(from, to)                                                                              \
  "'procedures': ['mud', 'rub'], 'hours': [{'from': '" from "', 'to': '" to "'}]"
#define GUEST(id, last_day, more)                                                                  \
  "{'id': '" id "', 'name': '" id "', 'arrival': '2027-03-01', 'departure': '2027-03-0" last_day   \
  "', " more "}"
#define WANTS(id, procedure, more) "{'id': '" id "', 'procedure': '" procedure "'" more "}"
#define ONLY(id, procedure, more) "'prescriptions': [" WANTS (id, procedure, more) "]"
#define BOTH                                                                                       \
  "'prescriptions': [" WANTS ("e", "ecg", ", 'priority': 2") "," WANTS ("m", "mud", "") "]"
#define RULE(kind, first, then, more)                                                              \
  ", 'rules': [{'kind': '" kind "', 'first': '" first "', 'then': '" then "'" more "}]"
#define DORA(from, to)                                                                             \
  ", 'staff': [{'id': 'd', 'name': 'Dora', 'procedures': ['rub'],"                                 \
  "             'hours': [{'from': '" from "', 'to': '" to "'}]}]"
#define BOOKED(prescription, start, more)                                                          \
  ", 'appointments': [{'prescription': '" prescription "', 'room': 'tub',"                         \
  "                    'start': '2027-03-0" start "'" more "}]"

typedef struct
{
  const char *kind;
  const char *tub, *patients, *more;
  int sessions, proven;
  const char *title, *text;
  const char *fix; /* one that must be offered, with a gain of 1; NULL: none may be */
  gboolean unsolved;
  const char *from;
} Case;

/* clang-format off */
static const Case cases[] = {
  { "no-room", "'procedures': [], 'hours': []", GUEST ("a", "1", ONLY ("m", "mud", "")), "",
    1, 1, "No room for Mud", "No room offers Mud." },
  { "no-staff", TUB ("09:00", "10:00"), GUEST ("a", "1", ONLY ("r", "rub", "")), "",
    1, 1, "No therapist for Rub", "No therapist gives Rub." },
  { "stay", TUB ("09:00", "10:00"), GUEST ("a", "4", ONLY ("m", "mud", ", 'sessions': 4, 'every': 2")), "",
    2, 2, "The course is longer than its time", "The course takes 7 days, and the stay has 4." },
  { "past", TUB ("09:00", "10:00"), GUEST ("a", "3", ONLY ("m", "mud", ", 'sessions': 3")), "",
    2, 2, "Too few days are left",
    "1 day is left on which it could be given. That allows 1 of 3 sessions.",
    .from = "2027-03-02T23:30" },
  { "room-hours", TUB ("09:00", "10:00") ", 'closed': [{'from': '2027-03-02', 'to': '2027-03-02'}]",
    GUEST ("a", "3", ONLY ("m", "mud", ", 'sessions': 3")), "",
    1, 1, "Tub is not open enough",
    "The hours of Tub have no time for it on 1 of 3 days. That allows 2 of 3 sessions." },
  { "prescribed-hours", TUB ("14:00", "15:00"), GUEST ("a", "1", ONLY ("m", "mud", ", 'latest': '13:00'")), "",
    1, 1, "The hours prescribed for Mud are too narrow",
    "It is prescribed for 00:00–13:00 only. That leaves no time for it.",
    "Allow Mud for a until 15:00 instead of 13:00" },
  { "patient-away", TUB ("09:00", "10:00"),
    GUEST ("a", "1", "'away': [{'from': '2027-03-01', 'to': '2027-03-01'}]," ONLY ("m", "mud", "")), "",
    1, 1, "The patient is not there",
    "The patient is not there whenever it could be given on 1 of 1 day. That leaves no time for it." },
  { "staff-hours", TUB ("09:00", "10:00"), GUEST ("a", "1", ONLY ("r", "rub", "")), DORA ("07:00", "09:00"),
    1, 1, "Dora is not at work",
    "The hours of Dora have no time for it on 1 of 1 day. That leaves no time for it.",
    "Have Dora work until 10:00 instead of 09:00" },
  { "room-full", TUB ("09:00", "10:00"),
    GUEST ("a", "2", ONLY ("m", "mud", ", 'sessions': 2, 'priority': 2")) "," GUEST ("b", "2", ONLY ("n", "mud", "")), "",
    1, 1, "Tub is full", "No place is free for it in Tub on any of the 2 days that could take it.",
    "Add a place to Tub" },
  { "room-full", TUB ("09:00", "11:00"),
    GUEST ("a", "1", ONLY ("m", "mud", "")) "," GUEST ("b", "1", ONLY ("n", "mud", ", 'earliest': '09:00', 'latest': '10:00'")),
    BOOKED ("m", "1T09:00", ", 'pinned': true"),
    1, 1, "Tub is taken at the times that would do",
    "No place is free for it in Tub on the only day that could take it.",
    "Unpin Mud for a on Mon 1 Mar, 09:00" },
  { "room-full", TUB ("09:00", "11:00"),
    GUEST ("a", "1", ONLY ("m", "mud", "")) "," GUEST ("b", "1", ONLY ("n", "mud", ", 'latest': '10:00'")),
    BOOKED ("m", "1T09:00", ""),
    1, 0, "Tub is taken at the times that would do",
    "No place is free for it in Tub on the only day that could take it.",
    "Open Tub from 08:00 instead of 09:00", .unsolved = TRUE },
  { "staff-busy", TUB ("09:00", "10:00") ", 'places': 2",
    GUEST ("a", "1", ONLY ("r", "rub", "")) "," GUEST ("b", "1", ONLY ("s", "rub", "")), DORA ("09:00", "12:00"),
    1, 1, "Dora is fully booked",
    "Whenever a room is free on the only day that could take it, Dora cannot attend.",
    "Open Tub until 11:00 instead of 10:00" },
  { "prerequisite", TUB ("08:00", "09:00"), GUEST ("a", "1", BOTH), RULE ("prerequisite", "ecg", "mud", ""),
    1, 0, "ECG is needed first", "It needs ECG first. That rules out the only free time.",
    "Open Tub until 11:00 instead of 09:00" },
  { "prerequisite", TUB ("11:00", "12:00"),
    GUEST ("a", "1", "'prescriptions': [" WANTS ("r", "rub", "") "," WANTS ("m", "mud", ", 'sessions': 2, 'per_day': 2") "]"),
    RULE ("prerequisite", "rub", "mud", ""),
    1, 1, "Rub is needed first", "It needs Rub first, which could not be placed." },
  { "course", TUB ("09:00", "10:00"), GUEST ("a", "3", ONLY ("m", "mud", ", 'sessions': 2, 'every': 2")),
    BOOKED ("m", "2T09:00", ""),
    1, 0, "The course’s other sessions are too near",
    "Its sessions must be 2 days apart. That rules out all 2 free times.", .unsolved = TRUE },
  { "daily-limit", TUB ("11:00", "13:00"), GUEST ("a", "1", "'max_per_day': 1," BOTH), "",
    1, 1, "The patient’s daily limit is reached",
    "The patient may have 1 treatment a day. That rules out all 2 free times." },
  { "apart", TUB ("11:00", "12:00"), GUEST ("a", "1", BOTH), RULE ("apart", "ecg", "mud", ""),
    1, 0, "Mud and ECG must be on different days",
    "It cannot be on a day with ECG. That rules out the only free time." },
  { "order", TUB ("10:00", "11:00"), GUEST ("a", "1", BOTH), RULE ("order", "mud", "ecg", ""),
    1, 0, "Mud must come before ECG",
    "On a day with both, Mud must come before ECG. That rules out the only free time.",
    "Open Tub from 08:00 instead of 10:00" },
  { "gap", TUB ("10:00", "13:00"), GUEST ("a", "1", BOTH), RULE ("gap", "ecg", "mud", ", 'minutes': 180"),
    1, 0, "Mud must wait 3 hours after ECG",
    "It must wait 3 hours after ECG. That rules out all 3 free times.",
    "Open Tub until 14:00 instead of 13:00" },
  { "patient-busy", TUB ("09:00", "10:00"), GUEST ("a", "1", BOTH), "",
    1, 0, "The free times in Tub clash with other treatments",
    "It would overlap the patient’s ECG, or a rest. That rules out the only free time.",
    "Open Tub until 11:00 instead of 10:00" },
  { "not-planned", TUB ("10:00", "11:00"), GUEST ("a", "1", BOTH), RULE ("prerequisite", "ecg", "mud", ""),
    2, 0, "Not planned yet", "There is a free time for it.", .unsolved = TRUE },
};
/* clang-format on */

static void
list_fix (KpFix *fix, gpointer texts)
{
  g_autofree char *remedy = kp_remedy_describe (&fix->remedy);

  g_ptr_array_add (texts, g_strdup_printf ("%s: %d", remedy, fix->gain));
  g_test_message ("%s", remedy);
  kp_fix_free (fix);
}

static void
test_case (gconstpointer data)
{
  const Case *wanted = data;
  g_autofree char *members = g_strdup_printf (HOUSE, wanted->tub, wanted->patients, wanted->more);
  g_autofree char *fix = g_strdup_printf ("%s: 1", wanted->fix != NULL ? wanted->fix : "");
  g_autoptr (KpPlan) plan = kp_test_plan (members);
  g_autoptr (GPtrArray) fixes = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (KpExplanation) explanation = NULL;
  KpMoment from = wanted->from != NULL ? kp_test_moment (wanted->from) : 0;
  const KpReason *reason;

  if (!wanted->unsolved)
    kp_test_solve (plan, (KpSolveOptions){ .from = from, .threads = 1, .no_polish = TRUE });
  explanation = kp_explain (plan, from, NULL, NULL);
  reason = explanation->reasons->pdata[explanation->reasons->len - 1];
  g_assert_cmpstr (kp_reason_kind_get_name (reason->kind), ==, wanted->kind);
  g_assert_cmpint (reason->sessions, ==, wanted->sessions);
  g_assert_cmpint (reason->proven, ==, wanted->proven);
  g_assert_cmpstr (reason->title, ==, wanted->title);
  g_assert_cmpstr (((KpShortfall *) reason->shortfalls->pdata[0])->text, ==, wanted->text);

  /* These plans are small enough for the search to settle what the counts leave open. */
  if (wanted->proven == 0)
    g_assert_cmpint (kp_explanation_prove_best (explanation, NULL), ==, !wanted->unsolved);

  kp_fixes_find (explanation, NULL, list_fix, fixes);
  if (wanted->fix == NULL)
    g_assert_cmpuint (fixes->len, ==, 0);
  else
    g_assert_true (g_ptr_array_find_with_equal_func (fixes, fix, g_str_equal, NULL));
}

static void
test_every_kind_has_a_case (void)
{
  for (KpReasonKind kind = 0; kind < KP_N_REASONS; kind++)
    {
      guint i = 0;

      while (i < G_N_ELEMENTS (cases)
             && !g_str_equal (cases[i].kind, kp_reason_kind_get_name (kind)))
        i++;
      g_assert_cmpuint (i, <, G_N_ELEMENTS (cases));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strdup_printf ("/causes/%u-%s", i, cases[i].kind);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/causes/every-kind-has-a-case", test_every_kind_has_a_case);
  return g_test_run ();
}
