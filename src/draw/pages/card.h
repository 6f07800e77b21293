/* A patient's card: a head, the appointments as a list or a week grid, and notes. */

#pragma once

#include "draw/pages/flow.h"
#include "draw/pages/handed.h"
#include "draw/pages/scope.h"

typedef struct
{
  const KpScope *scope;
  const KpPatient *patient;
  const KpCardLine *lines;
  guint n_lines;
  KpDay first, last; /* the days of the stay and of the lines, within the scope */
} KpCardContent;

void kp_card_compose (KpFlow *flow, const KpScope *scope, const KpPatient *patient, gboolean grid);

/* The two layouts of the appointments. */
void kp_card_add_list (KpFlow *flow, const KpCardContent *card);
void kp_card_add_grid (KpFlow *flow, const KpCardContent *card);

/* What to say under a line that has changed or breaks a rule; NULL for any other. */
char *kp_card_line_dup_remark (const KpCardLine *line);
