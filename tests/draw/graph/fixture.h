/* Plans and parts for the tests of the graph. Anything that goes wrong here fails the test. */

#pragma once

#include "draw/graph/marks.h"
#include "solver/options.h"
#include "support/plans.h"

/* A plan of data/samples, such as "paper-example". */
KpPlan *load_sample (const char *name);

/* One day in one room with @n_slots half-hour slots from 08:00 and one place. Patient pN has the
 * one session sN, from 1 to @n_patients. */
KpPlan *make_queue (int n_patients, int n_slots);

/* Places what fits, the same way each time. */
void solve (KpPlan *plan, KpAlgorithm algorithm);

/* A NULL @part is the whole. */
KpExcerpt *take (KpPlan *plan, const KpGraphPart *part);

/* "x1 y1, x2 y3": the edges of the matching, in the order of their sessions. */
char *name_matching (const KpExcerpt *excerpt);

/* The link of the edge that is called "x1 y1". */
KpPick pick_edge (const KpDiagram *diagram, const char *name);

/* The links with @mark, as above. */
char *name_marked (const KpDiagram *diagram, const KpMarks *marks, KpMark mark);

/* Compares a string and frees it. */
#define ASSERT_TEXT(made, expected)                                                                \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *text_ = (made);                                                               \
    g_assert_cmpstr (text_, ==, (expected));                                                       \
  }                                                                                                \
  G_STMT_END
