/* Lengths that layout and painting share, at the usual size of text. */

#pragma once

#include "draw/graph/diagram.h"

#define KP_CAPTION_HEIGHT 34 /* over each column */
#define KP_ROW_PADDING 10
#define KP_GAUGE_WIDTH 76 /* of a slot's places used, as a bar and in figures */
