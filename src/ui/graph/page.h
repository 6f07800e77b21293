#pragma once

#include "ui/document.h"

GtkWidget *kp_graph_page_new (KpDocument *document);
