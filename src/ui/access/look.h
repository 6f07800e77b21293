/* What we draw ourselves follows the desktop: light or dark, its contrast and its size of text. */

#pragma once

#include <adwaita.h>

#include "draw/painter.h"

/* A painter in @widget's font and the present style. */
KpPainter *kp_widget_create_painter (GtkWidget *widget);

/* The same, but @widget owns it, and replaces it when either has changed. */
KpPainter *kp_widget_get_painter (GtkWidget *widget);

/* Calls @changed with @widget when the style changes. */
void kp_widget_watch_style (GtkWidget *widget, GCallback changed);
