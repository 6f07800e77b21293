#pragma once

#include <adwaita.h>

#include "draw/painter.h"

/* A painter in @widget's font and the present style. @widget owns it, and replaces it when either
 * has changed. */
KpPainter *kp_widget_get_painter (GtkWidget *widget);
