/* The algorithm of Danylchenko (2012), one pass at a time. */

#pragma once

#include "solver/graph.h"
#include "solver/state.h"

typedef struct _KpPaper KpPaper;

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
KpPaper *kp_paper_new (KpState *state, KpPaperListener listener, gpointer data);
void kp_paper_free (KpPaper *paper);

int kp_paper_count_vertices (const KpPaper *paper);

/* Takes back the last pass, and makes the one that begins at vertex @first, leaving its matching
 * in the state. It gives up once it cannot reach a score of @to_reach. */
void kp_paper_pass (KpPaper *paper, int first, gint64 to_reach);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpPaper, kp_paper_free)
