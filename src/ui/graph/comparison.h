/* The four algorithms side by side. They run one after another, so that none slows the others. */

#pragma once

#include "ui/document.h"

GtkWidget *kp_comparison_new (KpDocument *document);
