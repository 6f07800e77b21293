/* A part of the graph with its vertices and edges listed, and a matching laid over it. Which edges
 * there are and which vanish is the solver's to say. One thread at a time may use an excerpt. */

#pragma once

#include "draw/graph/part.h"
#include "solver/graph.h"

/* The sessions of one prescription, which are interchangeable. */
typedef struct
{
  KpPrescription *prescription;
  int sessions, placed; /* in the part */
  int first_edge, end_edge;
} KpGraphCourse;

typedef struct
{
  KpRoom *room;
  KpMoment start;
  int used; /* places held at its start, by sessions in the part or not */
} KpGraphSlot;

#define KP_NOT_LOST KP_N_CHECKS

typedef struct
{
  int course, slot;
  int first_way, end_way; /* one way for each therapist who could attend */
  gboolean stray;         /* no edge of the graph, but an appointment is there */
  gboolean matched;
  KpCheck lost; /* the rule by which it has vanished, or KP_NOT_LOST */
} KpGraphEdge;

typedef struct
{
  KpPlan *plan;   /* owns every record named here, and never changes */
  KpGraph *graph; /* its matching is empty, and ours is the one put aside */
  KpGraphPart part;

  KpGraphCourse *courses; /* in the plan's order */
  KpGraphSlot *slots;     /* by room, then start */
  KpGraphEdge *edges;     /* by course, then slot */
  KpPlacement *ways;
  int n_courses, n_slots, n_edges;
  gboolean cut_short; /* the part is too large, and its last courses are missing */

  /* If a bottleneck was found, the excerpt is that: so many sessions for so many places. */
  int wanted, places;
} KpExcerpt;

/* The matching is the plan's schedule, pinned or not. @plan must not change from now on; the
 * subject of @part may be of another copy of it. */
KpExcerpt *kp_excerpt_new (KpPlan *plan, const KpGraphPart *part, GError **error);

/* An excerpt of a plan in which the sessions of @excerpt are unplaced, and keep to its days and
 * rooms. Every other appointment is pinned, and no other session is asked for. */
KpExcerpt *kp_excerpt_new_exercise (const KpExcerpt *excerpt, GError **error);

void kp_excerpt_free (KpExcerpt *excerpt);

/* Makes @chosen the matching, and works out what is placed, used and lost. */
void kp_excerpt_match (KpExcerpt *excerpt, const KpPlacement *chosen, guint n_chosen);

/* The consequence set of edge @index when nothing else is chosen: for each edge the rule by which
 * it would vanish, or KP_NOT_LOST. */
KpCheck *kp_excerpt_list_consequences (KpExcerpt *excerpt, int index);

/* The same, and with it what would vanish only because of the matching as it stands, as when the
 * edge takes the last place of several. */
KpCheck *kp_excerpt_list_losses (KpExcerpt *excerpt, int index);

/* These give an index, or -1. */
int kp_excerpt_find_course (const KpExcerpt *excerpt, const KpPrescription *prescription);
int kp_excerpt_find_edge (const KpExcerpt *excerpt, const KpPlacement *placement);

typedef struct
{
  gint64 slots, sessions, edges, matched;
} KpGraphCounts;

KpGraphCounts kp_excerpt_count (const KpExcerpt *excerpt);

/* The counts of the whole of @plan, which may take a second. */
gboolean kp_graph_counts_measure (KpGraphCounts *counts, KpPlan *plan, GCancellable *cancellable,
                                  GError **error);

/* "|X| = 6   |Y| = 3   |E| = 9   |M| = 0" */
char *kp_graph_counts_describe (KpGraphCounts counts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpExcerpt, kp_excerpt_free)
