/* The steps of the `paper` solver on a part of a plan, as frames to go through in either direction.
 * A candidate gets a frame each for itself, its consequences, the look-ahead and the outcome. */

#pragma once

#include "draw/graph/marks.h"

typedef enum
{
  KP_PHASE_START,
  KP_PHASE_CANDIDATE,
  KP_PHASE_VANISH,
  KP_PHASE_LOOK_AHEAD,
  KP_PHASE_ACCEPT,
  KP_PHASE_PUT_BACK,
  KP_PHASE_PASS_OVER,
  KP_PHASE_END,
  KP_PHASE_ANSWER, /* the last frame: the best matching of all passes */
} KpPhase;

typedef struct
{
  KpExcerpt *excerpt; /* its matching is that of the present frame */
  KpDiagram *diagram;
  int frame, n_frames;
  KpPhase phase;
  KpPick centre; /* what the frame is about */

  /*< private >*/
  GArray *steps, *frames;
  gboolean finished;
} KpStepper;

/* Runs the solver on the exercise of @excerpt (see kp_excerpt_new_exercise()), which it only reads
 * and does not keep. */
KpStepper *kp_stepper_new (const KpExcerpt *excerpt, GError **error);
void kp_stepper_free (KpStepper *stepper);

/* Goes to @frame, or the nearest that there is, and returns its marks and explanation. */
KpMarks *kp_stepper_go_to (KpStepper *stepper, int frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpStepper, kp_stepper_free)
