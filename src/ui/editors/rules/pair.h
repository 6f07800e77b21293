/* The rules between two procedures: in words, and as one cell of the matrix edits them. No widget
 * is involved. */

#pragma once

#include "model/plan.h"

/* Pango markup: "After <b>Mud wrap</b>, wait <b>3 h</b> before <b>Pool exercise</b>". A gap of
 * less than 0 minutes is left open, to be filled in. */
char *kp_rule_sentence (KpRuleKind kind, const KpProcedure *first, const KpProcedure *then,
                        int minutes);

/* Every rule of the pair, a sentence to a line, as markup; NULL if there is none. */
char *kp_pair_describe (const KpProcedure *first, const KpProcedure *then);

/* The gap's minutes; for the other kinds, whether the rule holds. */
int kp_pair_get (const KpProcedure *first, const KpProcedure *then, KpRuleKind kind);

/* One step. With 0 the rule goes, however many times it was stated. */
gboolean kp_pair_set (KpProcedure *first, KpProcedure *then, KpRuleKind kind, int value,
                      GError **error);

/* The mark that stands for a kind other than a gap. */
const char *kp_rule_symbol (KpRuleKind kind);
