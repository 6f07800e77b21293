/* The algorithm of Danylchenko (2012), one pass at a time. */

#pragma once

#include "solver/graph.h"
#include "solver/state.h"

typedef struct _KpPaperSearch KpPaperSearch;

typedef struct
{
  KpStepKind kind;
  int vertex;  /* a session */
  KpEdge edge; /* or KP_NO_EDGE */
  int starved; /* a course, or KP_NONE */
} KpPaperStep;

typedef void (*KpPaperListener) (const KpPaperStep *step, gpointer data);

/* The vertices of Y are the sessions that @state lacks, in the plan's order. @listener may be
 * NULL. */
KpPaperSearch *kp_paper_search_new (KpState *state, KpPaperListener listener, gpointer data);
void kp_paper_search_free (KpPaperSearch *paper);

int kp_paper_search_count_vertices (const KpPaperSearch *paper);

/* Takes back the last pass, and makes the one that begins at vertex @first, leaving its matching
 * in the state. It gives up once it cannot reach a score of @to_reach. */
void kp_paper_search_pass (KpPaperSearch *paper, int first, gint64 to_reach);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpPaperSearch, kp_paper_search_free)
