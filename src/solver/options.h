/* What is asked of the solver, and what it answers. */

#pragma once

#include <glib.h>

typedef enum
{
  KP_ALGORITHM_AUTO,
  KP_ALGORITHM_EXACT,
  KP_ALGORITHM_PAPER,
  KP_ALGORITHM_EXHAUSTIVE,
} KpAlgorithm;

static inline gboolean
kp_algorithm_polishes (KpAlgorithm algorithm)
{
  return algorithm == KP_ALGORITHM_AUTO || algorithm == KP_ALGORITHM_EXACT;
}

/* What may happen to the unpinned appointments that the plan already has. */
typedef enum
{
  KP_EXISTING_MOVE,   /* as few as possible move */
  KP_EXISTING_KEEP,   /* none moves, not even one that breaks a rule */
  KP_EXISTING_DROP,   /* all are dropped first */
  KP_EXISTING_REPAIR, /* only those that break a rule move */
} KpExisting;

/* All zero is the default. */
typedef struct
{
  KpAlgorithm algorithm;
  KpExisting existing;
  double time_limit; /* in seconds; 0: none */
  gint64 work_limit; /* in units of counted work for each thread, which repeats exactly; 0: none */
  guint threads;     /* 0: one for each core */
  guint64 seed;
  gint64 from;          /* a moment: what starts before it stays, and nothing is placed there */
  const guint8 *chosen; /* by patient: only these are planned; NULL: all. It must outlast the run */
  gboolean no_polish;
  gboolean recount; /* for tests: compare the incremental state with a recount after every step */
} KpSolveOptions;

typedef struct
{
  int requested; /* sessions */
  int placed;
  int added; /* appointments that are new */
  int moved; /* appointments that were there and are not, moved or removed */
  gint64 score;
  gint64 bound;        /* no schedule that keeps what may not move scores more */
  gboolean optimal;    /* the score equals the bound */
  gboolean weighted;   /* priorities differ, so the score is not a multiple of the count */
  int priority;        /* of every session, unless weighted */
  int fixed;           /* appointments that were not allowed to move */
  gboolean restricted; /* there were such, or a time before which nothing could be placed */
  double seconds;
} KpSolveReport;

/* Hears of better schedules and bounds. @added and @moved are known only at the end. */
typedef void (*KpProgressFunc) (const KpSolveReport *so_far, gpointer user_data);
