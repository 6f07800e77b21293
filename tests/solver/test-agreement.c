/* Seeded random plans under every rule. `exhaustive` is the reference for the other algorithms,
 * and the model's checker is the reference for the edges that `exhaustive` walks. */

#include "solver/bound/proof.h"
#include "solver/graph.h"
#include "solver/snapshot/snapshot.h"
#include "solving.h"

/* A plan that `exhaustive` cannot finish with this much is passed over. */
#define REFERENCE_WORK 1500000

static guint32
count_seeds (guint32 quick)
{
  return g_test_slow () ? 3 * quick : quick;
}

static KpPlan *
small_plan (guint32 seed, int appointments, int pinned_percent)
{
  return kp_test_plan_random (seed, &(KpTestSize){ .patients = 2 + (int) (seed % 3),
                                                   .rooms = 1 + (int) (seed / 3 % 3),
                                                   .days = 1 + (int) (seed / 9 % 2),
                                                   .max_sessions = 2,
                                                   .appointments = appointments,
                                                   .pinned_percent = pinned_percent });
}

/* Branch and bound with no help from the search, and the relaxation with none from either. */
static void
assert_proofs_agree (const KpPlan *plan, const KpSolveOptions *options, gint64 optimum)
{
  KpMeter meter = kp_meter_start (0, 0, NULL);
  g_autofree KpStanding *standings = kp_standings_new (plan, options);
  g_autoptr (KpProblem) problem = kp_snapshot (plan, standings, 0, &meter, NULL);
  g_autoptr (KpState) empty = kp_state_new (problem, &meter);

  for (int i = 0; i < problem->n_existing; i++)
    if (standings[i] == KP_STANDING_SUPPORTING)
      return;
  for (int relaxing = 0; relaxing < 2; relaxing++)
    {
      g_autoptr (KpRun) run = kp_run_new (empty, options);
      g_autoptr (KpProof) proof = kp_proof_new (run, G_MAXINT);

      while (relaxing ? kp_proof_relax (proof, 10000) : kp_proof_branch (proof, 10000, FALSE))
        g_assert_cmpint (kp_run_get_bound (run), >=, optimum);
      if (!relaxing)
        {
          g_assert_cmpint (run->best.worth.score, ==, optimum);
          g_assert_true (kp_run_is_optimal (run));
        }
    }
}

static void
test_algorithms_agree (gconstpointer data)
{
  guint32 n_seeds = count_seeds (120), n_compared = 0, n_short = 0;

  for (guint32 seed = 1; seed <= n_seeds; seed++)
    {
      g_autoptr (KpPlan) plan = small_plan (seed, GPOINTER_TO_INT (data), 35);
      KpSolveOptions options = { KP_ALGORITHM_EXHAUSTIVE, .work_limit = REFERENCE_WORK,
                                 .threads = 1 + seed % 3, .seed = seed };
      KpSolveReport reference = kp_test_solve_copy (plan, options, NULL), report;

      if (!reference.optimal)
        continue;
      g_test_message ("seed %u", seed);
      n_compared++;
      n_short += reference.placed < reference.requested;
      options.work_limit = 0;
      options.no_polish = seed % 4 != 0;
      for (options.algorithm = KP_ALGORITHM_AUTO; options.algorithm <= KP_ALGORITHM_EXACT;
           options.algorithm++)
        {
          report = kp_test_solve_copy (plan, options, NULL);
          g_assert_cmpint (report.score, ==, reference.score);
          g_assert_true (report.optimal);
          g_assert_cmpint (report.moved, <=, reference.moved);
        }
      options.algorithm = KP_ALGORITHM_PAPER;
      report = kp_test_solve_copy (plan, options, NULL);
      g_assert_cmpint (report.score, <=, reference.score);
      g_assert_cmpint (report.bound, >=, reference.score);
      assert_proofs_agree (plan, &options, reference.score);
    }
  g_assert_cmpuint (n_compared, >, n_seeds / 2);
  g_assert_cmpuint (n_short, >, n_seeds / 5);
}

static gboolean
is_slot (const KpPlacement *placement)
{
  KpSex sex = placement->prescription->patient->sex;
  int time = kp_moment_time (placement->start);
  int step = kp_room_get_step (placement->room, placement->prescription->procedure);

  KP_EACH_WINDOW (window, kp_hours_on (placement->room, kp_moment_day (placement->start)))
    if ((window->sex == KP_SEX_ANY || window->sex == sex) && time >= window->from
        && (time - window->from) % step == 0
        && time + kp_prescription_get_minutes (placement->prescription) <= window->to)
      return TRUE;
  return FALSE;
}

/* Prerequisites make edges appear, so the graph leaves them out. */
static gboolean
checker_allows (const KpPlacement *placement)
{
  g_autoptr (GPtrArray) violations = kp_check_placement (placement, NULL, 0);

  KP_EACH (KpViolation, violation, violations)
    if (violation->check != KP_CHECK_PREREQUISITE)
      return FALSE;
  return TRUE;
}

static guint
count_allowed (const KpPlan *plan, KpPrescription *prescription, KpDay first, KpDay last)
{
  guint count = 0;

  KP_EACH (KpRoom, room, plan->rooms)
    for (KpMoment start = kp_moment (first, 0); start < kp_moment (last + 1, 0); start++)
      if (is_slot (&(KpPlacement){ prescription, room, NULL, start }))
        {
          count += checker_allows (&(KpPlacement){ prescription, room, NULL, start });
          KP_EACH (KpStaff, staff, plan->staff)
            count += checker_allows (&(KpPlacement){ prescription, room, staff, start });
        }
  return count;
}

static void
test_edges_are_the_checkers (void)
{
  guint total = 0;

  for (guint32 seed = 1; seed <= count_seeds (100); seed++)
    {
      g_autoptr (KpPlan) plan = small_plan (seed, (int) (seed % 7), 100);
      g_autoptr (KpGraph) graph = kp_graph_new (plan, NULL);
      g_autoptr (GPtrArray) prescriptions = kp_snapshot_list_prescriptions (plan);
      KpDay first, last;

      g_test_message ("seed %u", seed);
      kp_plan_get_days (plan, &first, &last);
      KP_EACH (KpPrescription, prescription, prescriptions)
        {
          g_autoptr (GArray) edges = kp_graph_list_edges (graph, prescription, first, last);
          guint n_in_slots = 0;

          for (guint i = 0; i < edges->len; i++)
            {
              g_assert_true (checker_allows (&g_array_index (edges, KpPlacement, i)));
              n_in_slots += is_slot (&g_array_index (edges, KpPlacement, i));
            }
          g_assert_cmpuint (n_in_slots, ==, count_allowed (plan, prescription, first, last));
          total += n_in_slots;
        }
    }
  g_assert_cmpuint (total, >, 1000);
}

/* kp_test_solve() fails if the checker finds a new fault. */
static void
test_every_schedule_passes_the_checker (void)
{
  for (guint32 seed = 1; seed <= count_seeds (48); seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_busy_house (seed, seed % 3 == 0 ? 0 : 60);

      for (KpAlgorithm algorithm = 0; algorithm < KP_TEST_ALGORITHMS; algorithm++)
        {
          g_autoptr (KpPlan) copy = kp_plan_copy (plan);

          kp_test_solve (copy, (KpSolveOptions){ algorithm, seed % 4, .work_limit = 200000,
                                                 .threads = 1 + seed % 2, .seed = seed });
          if (plan->appointments->len == 0)
            kp_test_assert_valid (copy);
        }
    }
}

static void
test_state_matches_recount (void)
{
  for (guint32 seed = 1; seed <= count_seeds (12); seed++)
    {
      g_autoptr (KpPlan) plan = kp_test_plan_random (
          seed, &(KpTestSize){ .patients = 8, .days = 3, .appointments = 8, .pinned_percent = 30 });

      for (KpAlgorithm algorithm = 0; algorithm < KP_TEST_ALGORITHMS; algorithm++)
        kp_test_solve_copy (
            plan, (KpSolveOptions){ algorithm, .work_limit = 30000, .threads = 1, .recount = TRUE },
            NULL);
    }
}

static void
test_recount_notices (void)
{
  if (g_test_subprocess ())
    {
      g_autoptr (KpPlan) plan = small_plan (1, 0, 0);
      KpMeter meter = kp_meter_start (0, 0, NULL);
      g_autoptr (KpProblem) problem = kp_snapshot (plan, NULL, 0, &meter, NULL);
      g_autoptr (KpState) state = kp_state_new (problem, &meter);

      kp_bits_put (kp_state_ticks (state, 0, 0, KP_TICKS_FULL), 0, TRUE);
      kp_state_recount (state);
      return;
    }
  g_test_trap_subprocess (NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
  g_test_trap_assert_failed ();
  g_test_trap_assert_stderr ("*compare_sheets*");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/agreement/from-nothing", GINT_TO_POINTER (0), test_algorithms_agree);
  g_test_add_data_func ("/agreement/with-appointments", GINT_TO_POINTER (4), test_algorithms_agree);
  g_test_add_func ("/agreement/edges-are-the-checkers", test_edges_are_the_checkers);
  g_test_add_func ("/agreement/every-schedule-passes", test_every_schedule_passes_the_checker);
  g_test_add_func ("/agreement/recount", test_state_matches_recount);
  g_test_add_func ("/agreement/recount-notices", test_recount_notices);
  return g_test_run ();
}
