/* Disjoint sets of small numbers, each named by one of its members. */

#pragma once

#include <glib.h>

static inline int *
kp_sets_new (int count)
{
  int *parents = g_new (int, count + 1);

  for (int i = 0; i < count; i++)
    parents[i] = i;
  return parents;
}

static inline int
kp_sets_find (int *parents, int member)
{
  while (parents[member] != member)
    member = parents[member] = parents[parents[member]];
  return member;
}

static inline void
kp_sets_join (int *parents, int a, int b)
{
  int root = kp_sets_find (parents, a);

  parents[kp_sets_find (parents, b)] = root;
}
