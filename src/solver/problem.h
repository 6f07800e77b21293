/* The immutable snapshot that the solver works on: plain arrays, shared by all threads.
 *
 * Days are indexes into `dates`, which holds only the days that matter. Time within a day is in
 * ticks from `origin`. Every possible start is a whole tick, so lengths can be rounded up to ticks
 * without changing which appointments meet. Rooms and then staff are numbered as resources. */

#pragma once

#include "solver/bits.h"

#define KP_NONE (-1)

/* One way to hold a session: an edge of the graph, given the session. */
typedef struct
{
  int day; /* KP_NONE: not placed */
  gint16 start;
  gint16 room;
  int staff; /* or KP_NONE */
} KpEdge;

#define KP_NO_EDGE ((KpEdge){ KP_NONE, 0, 0, 0 })

/* The rooms, or the staff, that a course may use, and the starts that each offers on each day.
 * Courses that want the same share one. */
typedef struct
{
  int hold;             /* ticks for which a session takes the resource */
  gboolean overlapping; /* some resource's slots lie closer than that */
  int n_resources;
  int *resources;
  int first_day, n_days;
  guint32 *starts; /* by day, then resource: an index into the problem's `sets`; 0 is empty */
} KpOffer;

/* How near one patient's session of one course may come to a session of another. */
typedef struct
{
  guint16 after;                /* least ticks from the other's start to this one's */
  guint16 before;               /* least ticks from this one's start to the other's */
  guint8 not_after, not_before; /* on one day */
  guint8 apart;                 /* the reason for those two, where it is not an order */
} KpCourseLink;

/* A prescription. Its sessions are interchangeable, and the fixed ones come first. */
typedef struct
{
  int patient, procedure;
  int role;                  /* the column in its patient's links */
  const KpCourseLink *links; /* its row */
  int first_session, n_sessions, n_fixed;
  int priority, every, per_day;
  int minutes;
  int length;  /* in ticks, as is the next */
  int spacing; /* the least from its start to that of any later session of the patient */
  gboolean group;
  int first_day, end_day;
  int earliest, latest;        /* starts on any day */
  int first_start, last_start; /* on its first and on its last day */
  int day_base;                /* plus a day of its patient: the index of the course's day */
  const KpOffer *rooms;
  const KpOffer *staff; /* NULL if it needs none */
  int n_needs;
  const int *needs; /* the patient's courses of prerequisite procedures, by procedure */
  int depth;        /* the longest chain of prerequisites before it */
  gboolean needed;  /* another course needs it */
  int n_homes;
  KpEdge *homes; /* where its movable appointments were, as far as those are edges */
  int n_formers;
  KpEdge *formers; /* the same, edges or not: the patient expects these days and times */
} KpCourse;

typedef struct
{
  gint64 from, to; /* moments */
} KpAbsence;

/* A patient, with all that the rules need to know of them. */
typedef struct
{
  int first_course, end_course;
  int first_day, end_day; /* the stay, and any fixed appointment outside it */
  int day_base;           /* plus a day: the index of the patient's day */
  int max_per_day;
  int n_absences;
  KpAbsence *absences;
} KpProblemPatient;

typedef struct
{
  int places;
  gboolean has_classes;
  gboolean counted; /* several sessions can hold it at once */
  int load_base;    /* its rank among the counted */
} KpResource;

/* What may become of an appointment that the plan has. */
typedef enum
{
  KP_STANDING_DROPPED,
  KP_STANDING_MOVABLE,
  KP_STANDING_SUPPORTING, /* movable, but a guarded one has it as a prerequisite */
  KP_STANDING_FIXED,
  KP_STANDING_GUARDED, /* fixed, and its prerequisites must stay met */
} KpStanding;

typedef struct
{
  int course;
  KpEdge edge; /* KP_NO_EDGE if it may move and is not where its course could be */
  KpStanding standing;
} KpExistingAppointment;

typedef struct
{
  int tick, origin; /* minutes */
  int day_ticks;    /* from one day to the next */
  int span, words;  /* the size of a day's sets */
  int spill_days;   /* how far a hold on a resource can reach into other days */
  int reach_days;   /* how far a rest or gap can */

  int n_days;
  int *dates;
  int n_rooms, n_resources, n_counted;
  KpResource *resources;
  int n_patients, n_patient_days;
  KpProblemPatient *patients;
  int n_procedures;
  int n_courses, n_course_days;
  KpCourse *courses; /* in the plan's order */
  int n_sessions;
  int *course_of;
  guint8 *guarded; /* by session */
  int n_existing;
  KpExistingAppointment *existing; /* in the plan's order */
  int n_homes;
  gboolean has_prerequisites;
  KpWord *sets;

  gboolean partial; /* set-up was stopped, so slots are missing and nothing can be proven */
  gsize state_bytes;
  GPtrArray *blocks; /* owns all of the above */
} KpProblem;

void kp_problem_free (KpProblem *problem);

/* Zeroed memory that lasts as long as @problem. */
gpointer kp_problem_alloc (KpProblem *problem, gsize count, gsize size);

/* Makes the movable appointments a mere first schedule, which nobody has been promised. Only before
 * the problem has a state. */
void kp_problem_forget_homes (KpProblem *problem);

/* The index of the first day that is not before @date. */
int kp_problem_find_day (const KpProblem *problem, int date);

/* The starts on @day at which the patient is there and the prescription applies. */
gboolean kp_problem_get_available (const KpProblem *problem, const KpCourse *course, int day,
                                   KpWord *starts);

/* Whether @course could have @edge in an empty schedule. */
gboolean kp_problem_has_edge (const KpProblem *problem, const KpCourse *course, KpEdge edge);

/* The position of @resource in @offer, or KP_NONE. */
int kp_offer_find (const KpOffer *offer, int resource);

static inline guint32 *
kp_offer_entry (const KpOffer *offer, int day, int position)
{
  return &offer->starts[(gsize) (day - offer->first_day) * offer->n_resources + position];
}

static inline const KpWord *
kp_offer_starts (const KpProblem *problem, const KpOffer *offer, int day, int position)
{
  return &problem->sets[(gsize) *kp_offer_entry (offer, day, position) * problem->words];
}

static inline const KpCourse *
kp_session_course (const KpProblem *problem, int session)
{
  return &problem->courses[problem->course_of[session]];
}

static inline int
kp_course_index (const KpProblem *problem, const KpCourse *course)
{
  return (int) (course - problem->courses);
}

#define KP_EACH_SESSION(session, course)                                                           \
  for (int session = (course)->first_session;                                                      \
       (session) < (course)->first_session + (course)->n_sessions; (session)++)

static inline gboolean
kp_session_is_fixed (const KpProblem *problem, int session)
{
  const KpCourse *course = kp_session_course (problem, session);

  return session < course->first_session + course->n_fixed;
}

static inline gboolean
kp_edge_equal (KpEdge a, KpEdge b)
{
  return a.day == b.day && a.start == b.start && a.room == b.room && a.staff == b.staff;
}

/* Ticks on one scale for all days. */
static inline gint64
kp_problem_time (const KpProblem *problem, int day, int start)
{
  return (gint64) problem->dates[day] * problem->day_ticks + start;
}

/* The first tick that is not before @minutes past midnight. It may lie outside the span. */
static inline int
kp_problem_tick_from (const KpProblem *problem, gint64 minutes)
{
  int beyond = (problem->span + 1) * problem->tick;
  int offset = (int) CLAMP (minutes - problem->origin, 0, beyond);

  return (offset + problem->tick - 1) / problem->tick;
}

static inline int
kp_problem_ticks (const KpProblem *problem, int minutes)
{
  return (minutes + problem->tick - 1) / problem->tick;
}

/* Removes the starts at which @minutes would overlap the given minutes past midnight. */
static inline void
kp_problem_remove_overlaps (const KpProblem *problem, KpWord *starts, int minutes, gint64 from,
                            gint64 to)
{
  kp_bits_remove_range (starts, problem->words, kp_problem_tick_from (problem, from - minutes + 1),
                        kp_problem_tick_from (problem, to));
}

static inline gboolean
kp_course_is_home (const KpCourse *course, KpEdge edge)
{
  for (int i = 0; i < course->n_homes; i++)
    if (kp_edge_equal (course->homes[i], edge))
      return TRUE;
  return FALSE;
}

/* 2 at the time of a former appointment, 1 on its day, or else 0. */
static inline int
kp_course_get_nearness (const KpCourse *course, KpEdge edge)
{
  int nearness = 0;

  for (int i = 0; i < course->n_formers; i++)
    if (course->formers[i].day == edge.day)
      nearness = MAX (nearness, 1 + (course->formers[i].start == edge.start));
  return nearness;
}

static inline int
kp_greatest_common_divisor (int a, int b)
{
  return b == 0 ? a : kp_greatest_common_divisor (b, a % b);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpProblem, kp_problem_free)
