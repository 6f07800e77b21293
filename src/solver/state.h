/* A matching, with the indexes that tell at once which edges it has made vanish. Each thread has
 * its own. Every change is journalled until it is committed, so that a move can be taken back. */

#pragma once

#include "solver/meter.h"
#include "solver/problem.h"

/* How good a schedule is. Each member decides only where those above it are equal, and
 * kp_state_place() and kp_state_remove() alone keep them current. */
typedef struct
{
  gint64 score;
  int kept; /* appointments where they were */
} KpWorth;

static inline gboolean
kp_worth_exceeds (KpWorth a, KpWorth b)
{
  return a.score != b.score ? a.score > b.score : a.kept > b.kept;
}

/* A session's hold on a resource, in the ticks of the sheet that lists it. */
typedef struct
{
  int session;
  gint16 from, to;
} KpHold;

/* One resource on one day. */
typedef struct
{
  KpHold *holds;
  int n_holds, capacity;
} KpSheet;

/* The sets that each sheet has. */
typedef enum
{
  KP_TICKS_FULL,     /* no single session can enter */
  KP_TICKS_HELD,     /* no class can begin */
  KP_TICKS_JOINABLE, /* a class with a spare place starts */
  KP_N_TICK_SETS
} KpTickSet;

typedef struct
{
  int first; /* of a list of sessions through `next_in_day` */
  int count;
} KpDiaryDay;

typedef struct
{
  int session;
  KpEdge before;
} KpJournalEntry;

typedef struct
{
  const KpProblem *problem;
  KpMeter *meter;
  gboolean recount;
  gboolean homes_locked; /* a search is to leave the sessions that are at home */

  KpEdge *at; /* by session */
  KpWorth worth;
  gint64 shortfall;   /* the sum of the squares of the courses' missing sessions */
  int nearness;       /* the sum of kp_course_get_nearness() */
  const int *weights; /* by course, if a search has set them */
  gint64 weight;      /* rises and falls by them; only its changes mean anything */
  int n_placed;
  int *placed;       /* by course */
  int *placed_on;    /* by course's day */
  KpDiaryDay *diary; /* by patient's day */
  int *next_in_day;
  KpSheet *sheets;
  KpWord *ticks;
  int *loads; /* of counted resources, by tick; a member of a class counts for all places */

  KpJournalEntry *journal;
  int journal_length, journal_capacity;
} KpState;

gsize kp_state_estimate_bytes (const KpProblem *problem);

/* With the fixed appointments, and nothing else. */
KpState *kp_state_new (const KpProblem *problem, KpMeter *meter);
void kp_state_free (KpState *state);

/* Places a session of @course, and returns which. @edge must be free. */
int kp_state_add (KpState *state, const KpCourse *course, KpEdge edge);
void kp_state_place (KpState *state, int session, KpEdge edge);
void kp_state_remove (KpState *state, int session);

/* Takes back everything since the journal had @length. */
void kp_state_undo (KpState *state, int length);
void kp_state_commit (KpState *state);

/* Makes the matching @at, at a cost that follows the difference, and commits. */
void kp_state_load (KpState *state, const KpEdge *at);

/* Fails an assertion unless every index agrees with a count from nothing. */
void kp_state_recount (const KpState *state);

static inline gsize
kp_state_sheet_index (const KpState *state, int resource, int day)
{
  return (gsize) day * state->problem->n_resources + resource;
}

static inline KpSheet *
kp_state_sheet (const KpState *state, int resource, int day)
{
  return &state->sheets[kp_state_sheet_index (state, resource, day)];
}

static inline KpWord *
kp_state_ticks (const KpState *state, int resource, int day, KpTickSet set)
{
  return &state->ticks[(kp_state_sheet_index (state, resource, day) * KP_N_TICK_SETS + set)
                       * state->problem->words];
}

/* For a counted resource only. */
static inline int *
kp_state_loads (const KpState *state, int resource, int day)
{
  const KpProblem *problem = state->problem;

  return &state->loads[((gsize) day * problem->n_counted + problem->resources[resource].load_base)
                       * problem->span];
}

static inline KpDiaryDay *
kp_state_diary (const KpState *state, const KpCourse *course, int day)
{
  return &state->diary[state->problem->patients[course->patient].day_base + day];
}

static inline gboolean
kp_state_is_placed (const KpState *state, int session)
{
  return state->at[session].day != KP_NONE;
}

/* Whether a search must leave @session, which is placed, where it is. */
static inline gboolean
kp_state_is_locked (const KpState *state, int session)
{
  return kp_session_is_fixed (state->problem, session)
         || (state->homes_locked
             && kp_course_is_home (kp_session_course (state->problem, session),
                                   state->at[session]));
}

static inline int
kp_state_missing (const KpState *state, const KpCourse *course)
{
  return course->n_sessions - state->placed[kp_course_index (state->problem, course)];
}

#define KP_EACH_IN_DIARY(session, state, diary_day)                                                \
  for (int session = (diary_day)->first; (session) != KP_NONE;                                     \
       (session) = (state)->next_in_day[session])

/* A matching on its own. */
typedef struct
{
  KpEdge *at;
  KpWorth worth;
} KpSchedule;

/* Frees nothing: `at` is reused if it is there. */
void kp_schedule_take (KpSchedule *schedule, const KpState *state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpState, kp_state_free)
