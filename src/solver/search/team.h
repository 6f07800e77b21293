/* The local search on all threads, in rounds of counted work. Where there are days enough, several
 * workers share one schedule and each changes a stretch of its days; otherwise each has its own. */

#pragma once

#include "solver/run.h"

typedef struct _KpTeam KpTeam;

KpTeam *kp_team_new (KpRun *run);
void kp_team_free (KpTeam *team);

/* Completes the run's best schedule greedily. */
void kp_team_construct (KpTeam *team);

typedef struct
{
  gint64 work;
  double temperature; /* in units of the lowest priority */
  gboolean homes_locked;
  gboolean from_best;     /* rather than from where the last round ended */
  gboolean score_settled; /* only fewer moves are sought */

  /* If set, this takes the place of one worker. It may use the run's meter, root and parts. */
  void (*aside) (gpointer data);
  gpointer aside_data;
} KpRound;

/* Offers the run whatever it finds. */
void kp_team_search (KpTeam *team, const KpRound *round);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpTeam, kp_team_free)
