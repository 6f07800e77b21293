/* A linear program, to maximise c·x with Ax ≤ b and 0 ≤ x ≤ u, of which only an upper bound is
 * wanted. For any prices y ≥ 0, b·y + Σ u·max(0, c − Aᵀy) is one, so the iteration can be stopped
 * at any point, and a poor one costs tightness and never truth. */

#pragma once

#include "solver/meter.h"

typedef struct _KpProgram KpProgram;

KpProgram *kp_program_new (void);
void kp_program_free (KpProgram *program);

/* Returns its index. */
int kp_program_add_column (KpProgram *program, double profit, double most);

/* Adds a term to the row that is being written. */
void kp_program_add_term (KpProgram *program, int column, double factor);

/* Ends the row with its right-hand side. A row that no values could break is left out. */
void kp_program_end_row (KpProgram *program, double limit);

gsize kp_program_count_terms (const KpProgram *program);

/* Iterates until the meter reaches @until, and at least once. No column or row may be added
 * afterwards. Returns the least bound so far. */
double kp_program_improve (KpProgram *program, KpMeter *meter, gint64 until);

/* Whether the bound has stopped falling. */
gboolean kp_program_has_settled (const KpProgram *program);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpProgram, kp_program_free)
