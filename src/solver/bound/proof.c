#include "solver/bound/proof.h"

#include <math.h>

#include "model/list.h"
#include "solver/bound/branch.h"
#include "solver/bound/relaxation.h"
#include "solver/bound/twins.h"
#include "solver/random.h"
#include "solver/threads.h"

/* Far above the rounding error of the sum that gives a bound. */
#define RELATIVE_MARGIN 1e-9
#define ABSOLUTE_MARGIN 1e-5

/* A part's turn is long enough to be worth the change of caches. */
#define LEAST_TURN 2000

typedef struct
{
  KpPart *part;
  KpWorth best;
  KpProgram *relaxation;
  gboolean relaxed;
  KpBranch **branches;   /* by thread */
  gboolean fewest_moves; /* what they seek */
  gboolean moves_proven;
} Case;

/* What one thread brings back from its turn on a case. */
typedef struct
{
  KpWorth best;
  gboolean exhausted;
} Finding;

typedef struct
{
  KpMeter meter;
  KpState *state;
  KpEdge *found;
  GArray *findings; /* for the first so many of the open cases */
} Prover;

struct _KpProof
{
  KpRun *run;
  int most_sessions;
  Case *cases;
  int *twin_of;
  Prover *provers; /* by thread; made when first needed */
  GPtrArray *open;
  gint64 work;
  guint turns;
};

KpProof *
kp_proof_new (KpRun *run, int most_sessions)
{
  KpProof *proof = g_new0 (KpProof, 1);

  proof->run = run;
  proof->most_sessions = most_sessions;
  proof->open = g_ptr_array_new ();
  proof->cases = g_new0 (Case, run->parts->n_parts + 1);
  for (int i = 0; i < run->parts->n_parts; i++)
    proof->cases[i].part = &run->parts->parts[i];
  proof->twin_of = g_new (int, run->problem->n_resources + 1);
  for (int i = 0; i < run->problem->n_resources; i++)
    proof->twin_of[i] = KP_NONE;
  return proof;
}

static void
close_branches (KpProof *proof, Case *one)
{
  for (int t = 0; one->branches != NULL && t < proof->run->n_threads; t++)
    kp_branch_free (one->branches[t]);
  g_clear_pointer (&one->branches, g_free);
}

void
kp_proof_free (KpProof *proof)
{
  for (int i = 0; i < proof->run->parts->n_parts; i++)
    {
      close_branches (proof, &proof->cases[i]);
      g_clear_pointer (&proof->cases[i].relaxation, kp_program_free);
    }
  for (int t = 0; proof->provers != NULL && t < proof->run->n_threads; t++)
    {
      kp_state_free (proof->provers[t].state);
      g_free (proof->provers[t].found);
      g_array_unref (proof->provers[t].findings);
    }
  g_ptr_array_unref (proof->open);
  g_free (proof->provers);
  g_free (proof->twin_of);
  g_free (proof->cases);
  g_free (proof);
}

/* Lists the cases that are @open, from a different one each time so that each gets its turn. */
static gboolean
list_open (KpProof *proof, gboolean (*is_open) (const KpProof *, const Case *, gboolean),
           gboolean fewest_moves)
{
  const KpRun *run = proof->run;
  KpRandom random = { proof->turns++ };
  int n_parts = run->parts->n_parts, first = kp_random_below (&random, n_parts);

  g_ptr_array_set_size (proof->open, 0);
  for (int i = 0; i < n_parts; i++)
    {
      Case *one = &proof->cases[(first + i) % n_parts];

      one->best = kp_part_get_worth (one->part, run->problem, run->best.at);
      if (is_open (proof, one, fewest_moves))
        g_ptr_array_add (proof->open, one);
    }
  return proof->open->len > 0;
}

static gboolean
wants_relaxing (const KpProof *proof, const Case *one, gboolean fewest_moves)
{
  return !one->relaxed && one->best.score < one->part->bound;
}

static void
relax (KpRun *run, Case *one, gint64 work)
{
  KpPart *part = one->part;
  gint64 until = run->meter->work + work;

  if (one->relaxation == NULL)
    one->relaxation = kp_relaxation_new (run->root, run->parts, part);
  if (one->relaxation != NULL)
    {
      double bound = kp_program_improve (one->relaxation, run->meter, until);

      bound = floor ((bound * (1 + RELATIVE_MARGIN) + ABSOLUTE_MARGIN) / part->unit) * part->unit;
      if (bound < (double) part->bound)
        part->bound = (gint64) bound;
    }
  one->relaxed = one->relaxation == NULL || kp_program_has_settled (one->relaxation)
                 || one->best.score == part->bound;
  if (one->relaxed)
    g_clear_pointer (&one->relaxation, kp_program_free);
}

gboolean
kp_proof_relax (KpProof *proof, gint64 work)
{
  gint64 until = proof->run->meter->work + work;

  if (!list_open (proof, wants_relaxing, FALSE))
    return FALSE;
  KP_EACH (Case, one, proof->open)
    if (kp_meter_before (proof->run->meter, until))
      relax (proof->run, one, MAX (work / proof->open->len, LEAST_TURN));
  return TRUE;
}

static gboolean
wants_branching (const KpProof *proof, const Case *one, gboolean fewest_moves)
{
  return one->part->n_sessions <= proof->most_sessions
         && (one->best.score < one->part->bound
             || (fewest_moves && !one->moves_proven && one->best.kept < one->part->n_homes));
}

static void
make_provers (KpProof *proof)
{
  const KpRun *run = proof->run;

  proof->provers = g_new0 (Prover, run->n_threads);
  for (Prover *prover = proof->provers; prover < proof->provers + run->n_threads; prover++)
    {
      prover->state = kp_state_new (run->problem, &prover->meter);
      prover->state->recount = run->options->recount;
      prover->found = g_new (KpEdge, run->problem->n_sessions + 1);
      prover->findings = g_array_new (FALSE, FALSE, sizeof (Finding));
    }
}

static void
open_branches (KpProof *proof, Case *one)
{
  const KpRun *run = proof->run;
  KpBranchTask task = { run->parts, one->part, proof->twin_of, one->best.score == one->part->bound,
                        .n_shares = run->n_threads };

  if (one->branches != NULL && one->fewest_moves == task.fewest_moves)
    return;
  close_branches (proof, one);
  kp_twins_find (run->problem, one->part, run->meter, proof->twin_of);
  one->fewest_moves = task.fewest_moves;
  one->branches = g_new (KpBranch *, run->n_threads);
  for (task.share = 0; task.share < run->n_threads; task.share++)
    one->branches[task.share] = kp_branch_new (proof->provers[task.share].state, &task);
}

static void
branch_in_thread (int thread, gpointer data)
{
  KpProof *proof = data;
  Prover *prover = &proof->provers[thread];
  gint64 turn = proof->work / proof->open->len;

  g_array_set_size (prover->findings, 0);
  KP_EACH (Case, one, proof->open)
    {
      Finding finding = { one->best };

      finding.exhausted = kp_branch_advance (one->branches[thread], &finding.best, prover->found,
                                             prover->meter.work + turn);
      g_array_append_val (prover->findings, finding);
    }
}

static void
take_findings (KpProof *proof, guint position)
{
  KpRun *run = proof->run;
  Case *one = proof->open->pdata[position];
  gboolean exhausted = TRUE;

  for (const Prover *prover = proof->provers; prover < proof->provers + run->n_threads; prover++)
    {
      Finding finding = g_array_index (prover->findings, Finding, position);

      exhausted &= finding.exhausted;
      if (kp_worth_exceeds (finding.best, one->best))
        {
          kp_part_copy (one->part, run->problem, run->best.at, prover->found);
          run->best.worth.score += finding.best.score - one->best.score;
          run->best.worth.kept += finding.best.kept - one->best.kept;
          one->best = finding.best;
        }
    }
  if (exhausted)
    {
      one->part->bound = one->best.score;
      one->moves_proven = one->fewest_moves;
      close_branches (proof, one);
    }
}

gboolean
kp_proof_branch (KpProof *proof, gint64 work, gboolean fewest_moves)
{
  KpRun *run = proof->run;

  if (!list_open (proof, wants_branching, fewest_moves))
    return FALSE;
  if (proof->provers == NULL)
    make_provers (proof);
  g_ptr_array_set_size (proof->open, (int) MIN (proof->open->len, work / LEAST_TURN + 1));
  KP_EACH (Case, one, proof->open)
    open_branches (proof, one);

  proof->work = work;
  for (int t = 0; t < run->n_threads; t++)
    proof->provers[t].meter = *run->meter;
  kp_threads_run (run->n_threads, branch_in_thread, proof);
  for (int t = 0; t < run->n_threads; t++)
    kp_meter_join (run->meter, &proof->provers[t].meter);
  for (guint i = 0; i < proof->open->len; i++)
    take_findings (proof, i);
  return TRUE;
}
