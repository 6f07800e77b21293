/* Brings the parts' bounds down to their scores, a little at a time: by the relaxation, and by
 * branch and bound. */

#pragma once

#include "solver/run.h"

typedef struct _KpProof KpProof;

/* Parts of more than @most_sessions are left to the relaxation. */
KpProof *kp_proof_new (KpRun *run, int most_sessions);
void kp_proof_free (KpProof *proof);

/* Each spends about @work, and returns FALSE if it had nothing left to do. */

/* Uses the run's meter and root state, so it can run beside threads that have their own. */
gboolean kp_proof_relax (KpProof *proof, gint64 work);

/* On all the run's threads. A better schedule that it meets becomes the run's best. With
 * @fewest_moves it goes on to line 2 in parts whose score is proven. */
gboolean kp_proof_branch (KpProof *proof, gint64 work, gboolean fewest_moves);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpProof, kp_proof_free)
