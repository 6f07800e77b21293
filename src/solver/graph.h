/* The paper's graph of a plan, to look at: sessions Y, slots X, the edges E between them, and the
 * consequences of an edge. Edges and consequences are worked out when asked for.
 *
 * A graph reads the plan that it was made from, which must not change while it is in use; in a
 * thread, make it from a copy. One thread at a time may use it. */

#pragma once

#include "model/check.h"

typedef struct _KpGraph KpGraph;

/* Only the pinned appointments are taken as given: a session that has one is no vertex, and what
 * they rule out is no edge. */
KpGraph *kp_graph_new (const KpPlan *plan, GError **error);
void kp_graph_free (KpGraph *graph);

typedef struct
{
  gint64 slots;    /* |X|: rooms' starts that some kind of session could have */
  gint64 sessions; /* |Y| */
  gint64 edges;    /* |E|: pairs of a session and a slot, however many therapists could attend */
} KpGraphSize;

/* Takes time in proportion to the plan. Cancelling leaves the counts short. */
KpGraphSize kp_graph_measure (KpGraph *graph, GCancellable *cancellable);

/* The edges that each session of @prescription has from day @first through @last, as KpPlacement,
 * in the order of day, room and start: for each slot, one for each therapist who could attend. */
GArray *kp_graph_list_edges (KpGraph *graph, const KpPrescription *prescription, KpDay first,
                             KpDay last);

/* Makes the matching empty. */
void kp_graph_clear (KpGraph *graph);

/* Adds an edge to the matching. FALSE, and nothing changes, if it is no edge, has vanished, or its
 * prescription has no session left. */
gboolean kp_graph_choose (KpGraph *graph, const KpPlacement *placement);

/* Takes the edge chosen last out of the matching. */
void kp_graph_unchoose (KpGraph *graph);

/* Puts the matching aside, and takes up the one that was put aside: at first, an empty one. */
void kp_graph_swap_matching (KpGraph *graph);

/* Whether an edge is among the consequences of the matching, for a session of its prescription that
 * is not in it. (A matched session's other edges vanish too: KP_CHECK_SESSIONS, once none is
 * left.) If so, @rule, which may be NULL, receives why. */
gboolean kp_graph_has_vanished (KpGraph *graph, const KpPlacement *placement, KpCheck *rule);

typedef enum
{
  KP_STEP_START,     /* M is empty again, and the order begins at this session */
  KP_STEP_CANDIDATE, /* the edge is tried, and its consequences vanish */
  KP_STEP_ACCEPT,    /* every later session still has an edge, so it joins M */
  KP_STEP_PUT_BACK,  /* `starved` would have no edge left, so the consequences come back */
  KP_STEP_NO_EDGE,   /* the session has no candidate left */
  KP_STEP_SKIP,      /* its prerequisite is not placed */
  KP_STEP_END,       /* of this pass */
} KpStepKind;

typedef struct
{
  KpStepKind kind;
  KpPlacement edge;        /* `prescription` always; the rest where there is a candidate */
  int session;             /* which of the prescription's unpinned sessions, from 0 */
  KpPrescription *starved; /* for KP_STEP_PUT_BACK */
  gint64 score;            /* of M after this step, pinned appointments included */
  gboolean best;           /* for KP_STEP_END: no earlier pass did as well */
} KpStep;

/* Runs the `paper` solver from an empty matching, and returns its first @max_steps steps, as
 * KpStep. To step through a part of a plan, make a plan of that part. */
GArray *kp_graph_trace_paper (KpGraph *graph, guint max_steps, gboolean *finished);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpGraph, kp_graph_free)
