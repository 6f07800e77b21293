/* On random plans: what an explanation says is so, and a fix gives what it promised. */

#include "../solving.h"
#include "model/check.h"
#include "solver/explain/fixes.h"

#define N_SEEDS (g_test_slow () ? 1500 : 100)
#define WORK 300000

static KpMoment
choose_from (guint32 seed)
{
  return seed % 3 == 0 ? kp_test_moment ("2027-03-01T10:10") : 0;
}

/* Some plans have pins, attendance and conflicts, and some a schedule that could be better. */
static KpPlan *
make_plan (guint32 seed)
{
  KpPlan *plan = kp_test_plan_random (seed, &(KpTestSize){ .patients = 3 + seed % 4,
                                                           .appointments = seed % 2 * 4,
                                                           .pinned_percent = 50,
                                                           .past_percent = 20 });

  kp_test_solve (plan, (KpSolveOptions){ .existing = KP_EXISTING_REPAIR,
                                         .from = choose_from (seed),
                                         .threads = 1,
                                         .work_limit = seed % 5 == 0 ? 1 : WORK,
                                         .no_polish = TRUE });
  return plan;
}

/* Asks the checker about every slot. */
static gboolean
has_free_slot (KpPrescription *course, KpMoment from)
{
  const KpPlan *plan = course->record.plan;
  const KpPatient *patient = course->patient;

  for (KpDay day = kp_moment_day (patient->arrival.at); day <= kp_end_day (patient->departure.at);
       day++)
    KP_EACH (KpRoom, room, plan->rooms)
      KP_EACH_WINDOW (window, kp_hours_on (room, day))
        for (int time = window->from; time + kp_prescription_get_minutes (course) <= window->to
                                      && (window->sex == KP_SEX_ANY || window->sex == patient->sex);
             time += kp_room_get_step (room, course->procedure))
          for (guint s = 0; s <= plan->staff->len; s++)
            {
              KpPlacement at = { course, room, s < plan->staff->len ? plan->staff->pdata[s] : NULL,
                                 kp_moment (day, time) };

              if (at.start >= from && kp_placement_is_valid (&at, NULL, 0))
                return TRUE;
            }
  return FALSE;
}

/* The most sessions that a search places, with priorities set aside. */
static int
count_most (const KpPlan *plan, KpMoment from)
{
  g_autoptr (KpPlan) copy = kp_plan_copy (plan);

  KP_EACH (KpPatient, patient, copy->patients)
    KP_EACH (KpPrescription, prescription, patient->prescriptions)
      kp_test_set (prescription, "priority", KP_NUMBER (1));
  kp_test_solve (
      copy, (KpSolveOptions){ .from = from, .threads = 1, .work_limit = WORK, .no_polish = TRUE });
  return kp_progress_of (copy).placed;
}

static void
test_reasons (void)
{
  int n_proven = 0, n_blocked = 0;

  for (int seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (KpPlan) plan = make_plan (seed);
      g_autoptr (KpExplanation) explanation = kp_explain (plan, choose_from (seed), NULL, NULL);
      int sessions = 0, proven = 0, largest = G_MAXINT;

      g_test_message ("seed %d", seed);
      KP_EACH (KpReason, reason, explanation->reasons)
        {
          g_assert_cmpint (reason->sessions, <=, largest);
          g_assert_cmpint (reason->proven, <=, reason->sessions);
          largest = reason->sessions;
          proven += reason->proven;
          KP_EACH (KpShortfall, shortfall, reason->shortfalls)
            {
              sessions += shortfall->sessions;
              if (reason->kind < KP_REASON_ROOM_FULL || reason->kind == KP_REASON_NOT_PLANNED
                  || reason->kind == KP_REASON_COURSE)
                continue;
              g_assert_false (has_free_slot (shortfall->prescription, explanation->from));
              n_blocked++;
            }
        }
      g_assert_cmpint (sessions, ==, plan->requested - kp_progress_of (plan).placed);
      g_assert_cmpint (count_most (plan, explanation->from), <=, plan->requested - proven);
      n_proven += proven;
    }
  g_assert_cmpint (n_proven, >, N_SEEDS);
  g_assert_cmpint (n_blocked, >, N_SEEDS / 4);
}

/* What is the doctor's to decide. */
static char *
list_medical_values (const KpPlan *plan)
{
  GString *text = g_string_new (NULL);

  KP_EACH (KpProcedure, procedure, plan->procedures)
    g_string_append_printf (text, "%d %d,", procedure->minutes, procedure->rest);
  KP_EACH (KpRule, rule, plan->rules)
    g_string_append_printf (text, "%d %d,", rule->kind, rule->minutes);
  KP_EACH (KpPatient, patient, plan->patients)
    KP_EACH (KpPrescription, course, patient->prescriptions)
      g_string_append_printf (text, "%d %d %d %d %d,", patient->max_per_day, course->minutes,
                              course->sessions, course->every, course->per_day);
  return g_string_free (text, FALSE);
}

static void
assert_kept (const KpFix *fix, KpPlan *plan)
{
  g_autofree char *before = kp_test_plan_content (plan), *after = NULL;
  g_autofree char *medical = list_medical_values (plan), *medical_after = NULL;
  g_autoptr (GPtrArray) old = kp_check_plan (plan);
  g_autoptr (GPtrArray) violations = NULL;
  g_autoptr (GError) error = NULL;
  int placed = kp_progress_of (plan).placed;

  g_assert_true (kp_fix_apply (fix, plan, &error));
  g_assert_cmpint (fix->gain, >, 0);
  g_assert_cmpint (kp_progress_of (plan).placed - placed, ==, fix->gain);
  medical_after = list_medical_values (plan);
  g_assert_cmpstr (medical_after, ==, medical);

  /* What was broken and could not move may stay broken. */
  violations = kp_check_plan (plan);
  KP_EACH (KpViolation, violation, violations)
    {
      gboolean was_broken = FALSE;

      KP_EACH (KpViolation, earlier, old)
        was_broken |=
            earlier->appointment == violation->appointment && earlier->check == violation->check;
      g_assert_true (was_broken);
    }

  kp_plan_undo (plan);
  after = kp_test_plan_content (plan);
  g_assert_cmpstr (after, ==, before);
  g_assert_false (kp_fix_apply (fix, plan, &error));
  g_assert_error (error, KP_SOLVE_ERROR, KP_SOLVE_ERROR_STALE);
}

static void
try_fix (KpFix *fix, gpointer counts)
{
  g_autoptr (KpPlan) plan = kp_plan_copy (fix->explanation->plan);

  assert_kept (fix, plan);
  ((int *) counts)[fix->remedy.kind]++;
  kp_fix_free (fix);
}

static void
test_fixes (void)
{
  int counts[KP_REMEDY_PIN + 1] = { 0 };

  for (int seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (KpPlan) plan = make_plan (seed);
      g_autoptr (KpExplanation) explanation = kp_explain (plan, choose_from (seed), NULL, NULL);

      g_test_message ("seed %d", seed);
      kp_fixes_find (explanation, NULL, try_fix, counts);
    }
  for (guint kind = 0; kind < G_N_ELEMENTS (counts); kind++)
    {
      g_test_message ("%s: %d", kp_remedy_kind_get_name (kind), counts[kind]);
      g_assert_cmpint (counts[kind], >, 0);
    }
}

static void
test_cancelled (void)
{
  g_autoptr (KpPlan) plan = kp_test_busy_house (1, 0);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (kp_explain (plan, 0, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/promises/reasons", test_reasons);
  g_test_add_func ("/promises/fixes", test_fixes);
  g_test_add_func ("/promises/cancelled", test_cancelled);
  return g_test_run ();
}
