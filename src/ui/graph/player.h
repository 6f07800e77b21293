/* The controls that go through a stepper's frames on a canvas. */

#pragma once

#include "draw/graph/stepper.h"
#include "ui/graph/canvas.h"

#define KP_TYPE_STEP_PLAYER (kp_step_player_get_type ())
G_DECLARE_FINAL_TYPE (KpStepPlayer, kp_step_player, KP, STEP_PLAYER, GtkBox)

/* Shows the first frame. Both must last until the next call; NULL for @stepper ends the show. */
void kp_step_player_start (KpStepPlayer *self, KpStepper *stepper, KpGraphCanvas *canvas);

/* Acts on the arrows, Home, End and the space bar. */
gboolean kp_step_player_press_key (KpStepPlayer *self, guint key);
