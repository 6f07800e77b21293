/* The stages of making a snapshot, in their order. */

#pragma once

#include "solver/snapshot/snapshot.h"

typedef struct
{
  const KpPlan *plan;
  const KpStanding *standings;
  KpMoment from;
  KpMeter *meter;
  KpProblem *problem;
  GPtrArray *prescriptions; /* by course */
  const guint8 *chosen;
  gsize bytes;
} KpBuilder;

/* Books memory before it is taken. FALSE once the plan is too large. */
static inline gboolean
kp_builder_reserve (KpBuilder *builder, gsize count, gsize size)
{
  builder->bytes += count * size;
  return builder->bytes <= KP_SOLVER_MAX_BYTES;
}

void kp_builder_lay_out_time (KpBuilder *builder);
gboolean kp_builder_link_courses (KpBuilder *builder);
gboolean kp_builder_make_offers (KpBuilder *builder);
