/* One run of an algorithm: what it is given, and the best that it has found and proven so far. */

#pragma once

#include "solver/bound/parts.h"
#include "solver/options.h"
#include "solver/state.h"

typedef struct _KpRun KpRun;

struct _KpRun
{
  const KpProblem *problem;
  const KpSolveOptions *options;
  KpMeter *meter;
  int n_threads;
  KpState *root; /* the fixed appointments alone; a stop may leave more in it */
  KpParts *parts;
  KpSchedule best; /* valid at every moment */

  void (*notify) (const KpRun *run, gpointer data);
  gpointer notify_data;
};

/* @start is the first best schedule. */
KpRun *kp_run_new (const KpState *start, const KpSolveOptions *options);
void kp_run_free (KpRun *run);

/* Takes @at as the best schedule if it is better. */
gboolean kp_run_offer (KpRun *run, const KpEdge *at, KpWorth worth);

/* Tells whoever listens that the best schedule or the bound has improved. */
void kp_run_notify (const KpRun *run);

gint64 kp_run_get_bound (const KpRun *run);

static inline gboolean
kp_run_is_optimal (const KpRun *run)
{
  return run->best.worth.score >= kp_run_get_bound (run);
}

/* The algorithms. Each returns when it is done or the meter stops. */
void kp_run_auto (KpRun *run);
void kp_run_exact (KpRun *run);
void kp_run_paper (KpRun *run);
void kp_run_exhaustive (KpRun *run);

/* Lines 3 and 4, for a problem without homes. The score can only rise. */
void kp_run_polish (KpRun *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpRun, kp_run_free)
