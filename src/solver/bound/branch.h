/* Branch and bound on one part: the paper's search, with every choice taken back in turn. Each
 * thread has its own search and its own share of the subtrees. */

#pragma once

#include "solver/bound/parts.h"

typedef struct _KpBranch KpBranch;

typedef struct
{
  const KpParts *parts;
  const KpPart *part;
  const int *twin_of;
  gboolean fewest_moves; /* also seek schedules of equal score that keep more */
  int share, n_shares;
} KpBranchTask;

/* @state has no movable session of the part. The search keeps its path in it between calls, and
 * takes it out when it is freed. */
KpBranch *kp_branch_new (KpState *state, const KpBranchTask *task);
void kp_branch_free (KpBranch *branch);

/* Searches on until the meter reaches @until. A schedule of the part that beats @best replaces it
 * there and in @at. Returns whether this share is exhausted. */
gboolean kp_branch_advance (KpBranch *branch, KpWorth *best, KpEdge *at, gint64 until);
