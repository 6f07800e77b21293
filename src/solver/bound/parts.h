/* The plan as parts that share no patient, room or therapist, each with a bound of its own. */

#pragma once

#include "solver/state.h"

typedef struct
{
  int n_courses;
  int *courses;   /* those that could gain a session; a course comes after its prerequisites */
  int n_sessions; /* the sum of their ceilings */
  int n_homes;
  int unit;     /* divides every priority */
  gint64 bound; /* on what the part adds to the fixed appointments' score */
} KpPart;

typedef struct
{
  int n_parts;
  KpPart *parts;
  gint64 fixed_score;
  int *ceiling;       /* by course: the most sessions that it can have beside the fixed ones */
  gint64 *not_before; /* by course: its prerequisites cannot be met earlier */
  int *courses;
} KpParts;

/* @root holds the fixed appointments alone. Each bound starts as the sum of the ceilings. */
KpParts *kp_parts_new (const KpState *root);
void kp_parts_free (KpParts *parts);

/* The score if every course reached its ceiling. */
gint64 kp_parts_sum_ceilings (const KpParts *parts, const KpProblem *problem);

/* Of the movable sessions of @part in the matching @at. */
KpWorth kp_part_get_worth (const KpPart *part, const KpProblem *problem, const KpEdge *at);

void kp_part_copy (const KpPart *part, const KpProblem *problem, KpEdge *to, const KpEdge *from);
