/* Places for one session or one group class. Whether a place is valid is the checker's to say. */

#pragma once

#include "model/check.h"

/* The plan must not be edited while a search is in use, except by kp_search_book() at its end. */
typedef struct
{
  KpPrescription *prescription;
  GPtrArray *members; /* the appointments that move; none for an unplaced session */
  KpPlacement origin; /* of the first of them; otherwise it has no room */

  /*< private >*/
  GPtrArray *rooms, *staff; /* those allowed, the present one first; @staff may hold one NULL */
  GHashTable *classes;      /* a start to a GPtrArray of an appointment of each class then */
  GHashTable *known;        /* a start to what was learnt about it */
} KpSearch;

/* @members may be empty, and are otherwise one appointment or one class. */
KpSearch *kp_search_new (KpPrescription *prescription, KpAppointment *const *members,
                         guint n_members);
void kp_search_free (KpSearch *search);

/* Whether the room, therapist or patient could take the session at some time. */
gboolean kp_search_suits (const KpSearch *search, const KpRecord *owner);

/* Looks for a valid place at @start with @owner, choosing the room or therapist that it leaves
 * open: that of a class to join, or else the present one, or else any. */
gboolean kp_search_try (KpSearch *search, KpRecord *owner, KpMoment start, KpPlacement *found);

/* The place at @start with @owner that is least wrong. FALSE if the plan has no room. */
gboolean kp_search_approach (KpSearch *search, KpRecord *owner, KpMoment start, KpPlacement *found);

/* The starts on @day that waste no time, in order: slots, classes to join, and the present one. */
GArray *kp_search_list_slots (const KpSearch *search, const KpRecord *owner, KpDay day);

/* What is wrong with a place. */
typedef struct
{
  const char *title;      /* of the first rule broken; NULL if the place is valid */
  char *text;             /* the checker's sentences */
  GHashTable *in_the_way; /* a set of appointments */
  gboolean can_make_room; /* moving unpinned appointments may cure every fault */
} KpVerdict;

void kp_search_judge (KpSearch *search, const KpPlacement *placement, KpVerdict *verdict);
void kp_verdict_clear (KpVerdict *verdict);

/* Up to @most valid places on any day of the stay from @now on, the best first: near the present
 * day, at the course's usual time, with its usual therapist. A GArray of KpPlacement. */
GArray *kp_search_find_best (KpSearch *search, KpMoment now, guint most);

/* Puts the session at @placement and pins it, in one step. Then @members are the appointments. */
gboolean kp_search_book (KpSearch *search, const KpPlacement *placement, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpSearch, kp_search_free)
