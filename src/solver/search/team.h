/* The local search on all threads, in rounds of counted work. Where there are days enough, several
 * workers share one schedule and each changes a stretch of its days; otherwise each has its own. */

#pragma once

#include "solver/run.h"
#include "solver/search/worker.h"

typedef struct _KpTeam KpTeam;

KpTeam *kp_team_new (KpRun *run);
void kp_team_free (KpTeam *team);

/* Completes the run's best schedule greedily. */
void kp_team_construct (KpTeam *team);

typedef struct
{
  gint64 work;
  double temperature; /* in units of the lowest priority, or of what `improve` lowers */
  KpWeighing weighing;
  gboolean homes_locked;
  const KpSchedule *from; /* NULL: where the last round ended, or at first the best */
  gboolean score_settled; /* only fewer moves are sought */

  /* If set, each worker does this instead of raising the score. */
  void (*improve) (KpWorker *worker, gint64 until);

  /* If set, this takes the place of one worker. It may use the run's meter, root and parts. */
  void (*aside) (gpointer data);
  gpointer aside_data;
} KpRound;

/* Offers the run whatever it finds. */
void kp_team_search (KpTeam *team, const KpRound *round);

/* Where the last round, if it had nothing aside, left each schedule; NULL past the last. */
const KpState *kp_team_get_state (const KpTeam *team, int index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpTeam, kp_team_free)
