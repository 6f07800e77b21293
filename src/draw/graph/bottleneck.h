/* Hall's condition, broken: sessions that together want more places than they can reach. */

#pragma once

#include "draw/graph/excerpt.h"

typedef struct
{
  GHashTable *prescriptions;
  GHashTable *slots;  /* NULL if there is no bottleneck: @prescriptions has only the one then */
  int wanted, places; /* sessions that can go nowhere but to @slots, and the most that fit there */
} KpBottleneck;

/* The bottleneck that @prescription is in. It minds the places of each slot and the sessions that a
 * course may have on one day; other rules can only make matters worse. */
KpBottleneck *kp_bottleneck_find (const KpExcerpt *excerpt, KpPrescription *prescription);
void kp_bottleneck_free (KpBottleneck *bottleneck);

gboolean kp_bottleneck_holds (const KpBottleneck *bottleneck, const KpPlacement *placement);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpBottleneck, kp_bottleneck_free)
