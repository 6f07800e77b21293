/* Finds a free edge for a session. */

#pragma once

#include "solver/search/worker.h"

/* Which of a room's free starts to take. */
typedef enum
{
  KP_FIT_EARLY,
  KP_FIT_LATE,
  KP_FIT_EXACT, /* for kp_fit_like(): none but the model's */
  KP_FIT_SNUG,  /* at random, but up against something, so that no sliver is wasted */
} KpFit;

/* Rooms are tried from a random one on. Places a session of @course and returns TRUE if one fits.
 */
gboolean kp_fit_on_day (KpWorker *worker, const KpCourse *course, int day, gint64 not_before,
                        KpFit fit);

/* On the day of @model, which need not be an edge: at its time if that can be, and then with its
 * room and therapist if they are free. */
gboolean kp_fit_like (KpWorker *worker, const KpCourse *course, KpEdge model, gint64 not_before,
                      KpFit fit);

/* At a vacant home, or else on any day that the worker may enter. */
gboolean kp_fit_anywhere (KpWorker *worker, const KpCourse *course);

/* One of @starts, which must have one. */
int kp_fit_choose_start (KpWorker *worker, const KpWord *starts, KpFit fit);
