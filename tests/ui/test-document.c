/* The document needs no display. A run cannot end before the main loop turns, so whatever a test
 * does straight after starting one happens during it. */

#include "files/plan-file.h"
#include "model/copier.h"
#include "ui/document.h"

#define EXAMPLE "/org/kurplan/Kurplan/samples/paper-example.kurplan"
#define EXAMPLE_SESSIONS 3

typedef struct
{
  KpPlan *plan;
  KpDocument *document;
  AdwToast *toast; /* the last one */
} Fixture;

static void
on_toast (Fixture *fixture, AdwToast *toast)
{
  g_set_object (&fixture->toast, toast);
}

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->plan = kp_plan_from_resource (EXAMPLE, NULL);
  fixture->document = kp_document_new (fixture->plan, NULL);
  g_signal_connect_swapped (fixture->document, "toast", G_CALLBACK (on_toast), fixture);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_clear_object (&fixture->toast);
  g_object_unref (fixture->document);
  g_object_add_weak_pointer (G_OBJECT (fixture->plan), (gpointer *) &fixture->plan);
  g_object_unref (fixture->plan);
  while (fixture->plan != NULL)
    g_main_context_iteration (NULL, TRUE);
}

static void
wait_until_solved (Fixture *fixture)
{
  while (kp_document_is_solving (fixture->document))
    g_main_context_iteration (NULL, TRUE);
}

static void
edit (Fixture *fixture)
{
  g_assert_true (kp_record_set (fixture->plan, "title", KP_TEXT ("Edited"), NULL));
}

static void
test_result_is_one_step (Fixture *fixture, gconstpointer data)
{
  kp_document_solve (fixture->document, NULL, KP_SOLVE_OWN_STEP);
  g_assert_cmpuint (fixture->plan->appointments->len, ==, 0);
  wait_until_solved (fixture);
  g_assert_cmpuint (fixture->plan->appointments->len, ==, EXAMPLE_SESSIONS);
  g_assert_true (kp_document_get_report (fixture->document)->optimal);
  g_assert_cmpstr (adw_toast_get_title (fixture->toast), ==, "3 more placed");

  g_signal_emit_by_name (fixture->toast, "button-clicked");
  g_assert_cmpuint (fixture->plan->appointments->len, ==, 0);
  g_assert_false (kp_plan_can_undo (fixture->plan));
  g_assert_null (kp_document_get_report (fixture->document));
}

static void
test_repair_joins_its_edit (Fixture *fixture, gconstpointer data)
{
  edit (fixture);
  kp_document_solve (fixture->document, NULL, KP_SOLVE_JOIN_STEP);
  wait_until_solved (fixture);
  g_assert_cmpuint (fixture->plan->appointments->len, ==, EXAMPLE_SESSIONS);

  kp_plan_undo (fixture->plan);
  g_assert_false (kp_plan_is_modified (fixture->plan));
}

static void
test_edit_beats_result (Fixture *fixture, gconstpointer data)
{
  guint references = G_OBJECT (fixture->plan)->ref_count;

  kp_document_solve (fixture->document, NULL, KP_SOLVE_OWN_STEP);
  edit (fixture);
  g_assert_false (kp_document_is_solving (fixture->document));
  g_assert_cmpstr (adw_toast_get_action_name (fixture->toast), ==, "win.plan");

  /* The abandoned run holds the plan until it has ended. */
  while ((guint) g_atomic_int_get (&G_OBJECT (fixture->plan)->ref_count) > references)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpstr (fixture->plan->title, ==, "Edited");
  g_assert_cmpuint (fixture->plan->appointments->len, ==, 0);
  g_assert_null (kp_document_get_report (fixture->document));
}

static void
stop_at_once (Fixture *fixture, KpExisting existing)
{
  guint64 revision = kp_plan_get_revision (fixture->plan);
  guint placed = fixture->plan->appointments->len;

  kp_document_solve (fixture->document, &(KpSolveOptions){ .existing = existing },
                     KP_SOLVE_OWN_STEP);
  kp_document_stop_solving (fixture->document);
  wait_until_solved (fixture);
  g_assert_cmpuint (fixture->plan->appointments->len, ==, placed);
  g_assert_cmpuint (kp_plan_get_revision (fixture->plan), ==, revision);
  g_assert_cmpstr (adw_toast_get_title (fixture->toast), ==,
                   "Planning stopped. The schedule is as it was");
}

static void
test_an_early_stop_costs_nothing (Fixture *fixture, gconstpointer data)
{
  stop_at_once (fixture, KP_EXISTING_MOVE);

  /* The second run takes the place of the first. */
  kp_document_solve (fixture->document, NULL, KP_SOLVE_OWN_STEP);
  kp_document_solve (fixture->document, NULL, KP_SOLVE_OWN_STEP);
  wait_until_solved (fixture);
  g_assert_cmpuint (fixture->plan->appointments->len, ==, EXAMPLE_SESSIONS);
  stop_at_once (fixture, KP_EXISTING_DROP);
}

static void
test_an_edit_while_polishing_keeps_the_schedule (Fixture *fixture, gconstpointer data)
{
  kp_document_solve (fixture->document, NULL, KP_SOLVE_OWN_STEP);
  while (!kp_document_is_polishing (fixture->document))
    g_main_context_iteration (NULL, TRUE);
  kp_record_remove (fixture->plan->appointments->pdata[0]);
  g_assert_false (kp_document_is_solving (fixture->document));
  g_assert_cmpuint (fixture->plan->appointments->len, ==, EXAMPLE_SESSIONS - 1);
}

static void
test_stop_while_polishing_keeps_the_schedule (Fixture *fixture, gconstpointer data)
{
  kp_document_solve (fixture->document, NULL, KP_SOLVE_OWN_STEP);
  while (fixture->plan->appointments->len == 0)
    g_main_context_iteration (NULL, TRUE);
  g_assert_true (kp_document_is_polishing (fixture->document));
  kp_document_stop_solving (fixture->document);
  wait_until_solved (fixture);
  g_assert_cmpuint (fixture->plan->appointments->len, ==, EXAMPLE_SESSIONS);
  g_assert_cmpstr (adw_toast_get_title (fixture->toast), ==, "3 more placed");

  kp_plan_undo (fixture->plan);
  g_assert_false (kp_plan_can_undo (fixture->plan));
}

static void
test_closed_while_solving (Fixture *fixture, gconstpointer data)
{
  kp_document_solve (fixture->document, NULL, KP_SOLVE_OWN_STEP);
  kp_document_close (fixture->document);
  g_assert_false (kp_document_is_solving (fixture->document));
}

static void
test_selection_follows_the_plan (Fixture *fixture, gconstpointer data)
{
  gpointer patient = fixture->plan->patients->pdata[0];
  gpointer room = fixture->plan->rooms->pdata[0];

  kp_document_select_many (fixture->document, (gpointer[]){ patient, room, patient }, 3);
  g_assert_cmpuint (kp_document_get_selection (fixture->document)->len, ==, 2);
  g_assert_true (kp_document_get_selected (fixture->document, KP_TYPE_PATIENT) == patient);

  kp_record_remove (patient);
  g_assert_null (kp_document_get_selected (fixture->document, KP_TYPE_PATIENT));
  g_assert_true (kp_document_get_selected (fixture->document, KP_TYPE_RECORD) == room);
}

static void
test_toast_text_stays_text (Fixture *fixture, gconstpointer data)
{
  kp_document_toast (fixture->document, "<b> & co");
  g_assert_cmpstr (adw_toast_get_title (fixture->toast), ==, "&lt;b&gt; &amp; co");
}

static gboolean
go_on (gpointer data)
{
  return G_SOURCE_CONTINUE;
}

static void
keep_copy (KpPlan *copy, gpointer kept)
{
  *(KpPlan **) kept = copy;
}

static void
test_endless_redrawing_does_not_hold_up_a_copy (Fixture *fixture, gconstpointer data)
{
  guint redrawing = g_idle_add_full (GDK_PRIORITY_REDRAW, go_on, NULL, NULL);
  g_autoptr (KpPlan) copy = NULL;

  kp_plan_copy_when_idle (fixture->plan, keep_copy, &copy);
  for (int turn = 0; turn < 1000 && copy == NULL; turn++)
    g_main_context_iteration (NULL, FALSE);
  g_assert_nonnull (copy);
  g_source_remove (redrawing);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *path;
    void (*test) (Fixture *fixture, gconstpointer data);
  } tests[] = {
    { "/document/solve/one-step", test_result_is_one_step },
    { "/document/solve/joined", test_repair_joins_its_edit },
    { "/document/solve/edited-meanwhile", test_edit_beats_result },
    { "/document/solve/stopped", test_an_early_stop_costs_nothing },
    { "/document/solve/edited-polishing", test_an_edit_while_polishing_keeps_the_schedule },
    { "/document/solve/stopped-polishing", test_stop_while_polishing_keeps_the_schedule },
    { "/document/solve/closed", test_closed_while_solving },
    { "/document/solve/while-redrawing", test_endless_redrawing_does_not_hold_up_a_copy },
    { "/document/selection", test_selection_follows_the_plan },
    { "/document/toast", test_toast_text_stays_text },
  };

  g_test_init (&argc, &argv, NULL);
  /* A reference dropped in another thread does not wake the main loop. */
  g_timeout_add (20, go_on, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].path, Fixture, NULL, set_up, tests[i].test, tear_down);
  return g_test_run ();
}
