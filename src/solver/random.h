/* SplitMix64. Each worker owns one, so a run can be repeated; GRand is several times slower. */

#pragma once

#include <glib.h>

typedef struct
{
  guint64 state;
} KpRandom;

static inline guint64
kp_random_next (KpRandom *random)
{
  guint64 z = random->state += 0x9e3779b97f4a7c15U;

  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9U;
  z = (z ^ z >> 27) * 0x94d049bb133111ebU;
  return z ^ z >> 31;
}

/* From 0 up to, and without, @limit. */
static inline int
kp_random_below (KpRandom *random, int limit)
{
  return (int) ((kp_random_next (random) >> 32) * (guint64) limit >> 32);
}

static inline gboolean
kp_random_percent (KpRandom *random, int percent)
{
  return kp_random_below (random, 100) < percent;
}

/* From 0 up to, and without, 1. */
static inline double
kp_random_unit (KpRandom *random)
{
  return (double) (kp_random_next (random) >> 11) * 0x1p-53;
}
