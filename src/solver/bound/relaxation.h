/* A part as a linear program that every schedule satisfies, so that its optimum bounds the score.
 * Patients choose days, rooms and therapists supply seats at ticks, and the two sides meet in how
 * many sessions of a procedure a day holds. help/reference/solver.md lists the rows. */

#pragma once

#include "solver/bound/parts.h"
#include "solver/bound/program.h"

/* NULL if the meter of @root stopped, or the program would be too large to be of use. */
KpProgram *kp_relaxation_new (const KpState *root, const KpParts *parts, const KpPart *part);

/* The sessions of one course on one day: a column. */
typedef struct
{
  const KpCourse *course;
  int day;
  int most;
  int column;
} KpDemand;

/* The rooms' and therapists' side, for @demands, which it reorders. FALSE as for NULL above. */
gboolean kp_relaxation_add_supply (KpProgram *program, const KpState *root, const KpParts *parts,
                                   GArray *demands);

#define KP_RELAXATION_MAX_TERMS 6000000

static inline gboolean
kp_relaxation_may_grow (const KpProgram *program, KpMeter *meter, gint64 work)
{
  return kp_meter_spend (meter, work) && kp_program_count_terms (program) < KP_RELAXATION_MAX_TERMS;
}
