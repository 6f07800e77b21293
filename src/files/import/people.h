/* Who is who: finds the patient that a row is about, or adds one. */

#pragma once

#include "files/import/entry.h"

typedef struct _KpPeople KpPeople;

KpPeople *kp_people_new (KpPass *pass);
void kp_people_free (KpPeople *people);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpPeople, kp_people_free)

/* The patient, brought up to date with the entry; or NULL, with the reason reported. @above is the
 * patient of the row before, or NULL. */
KpPatient *kp_people_take (KpPeople *people, const KpEntry *entry, KpPatient *above);

/* For a row without a name that belongs to @patient. FALSE if it says otherwise about them. */
gboolean kp_people_continue (KpPeople *people, const KpEntry *entry, KpPatient *patient);
