/* Proof that more is wanted than there is: courses that together want more sessions than their
 * rooms, their therapists or their patient's days can hold, however they are arranged. */

#pragma once

#include "solver/explain/finding.h"

typedef enum
{
  KP_SUPPLY_ROOMS,
  KP_SUPPLY_STAFF,
  KP_SUPPLY_PATIENT_DAYS,
  KP_N_SUPPLIES
} KpSupply;

typedef struct
{
  int wanted, places; /* sessions that are not fixed, and the most of them that fit */
  int blamed;         /* for the caller: how much of the difference it has used as proof */
} KpCrowd;

typedef struct
{
  KpCrowd **of_course; /* NULL for a course that is in none */
  KpCrowd *crowds;
} KpCrowds;

/* @ceilings has the most sessions that each course could add to @root by itself. If the plan is too
 * large, or the meter stops, no crowd is found. */
KpCrowds kp_crowds_find (const KpSituation *root, const int *ceilings, KpSupply supply);
void kp_crowds_clear (KpCrowds *crowds);
