/* A drop-down that answers one question of an import. */

#pragma once

#include <gtk/gtk.h>

#include "files/import/import.h"

/* Choosing activates "import.answer" with the topic, the subject or nothing, and the value. The
 * widget's name is the same whenever the topic and the subject are. */
GtkWidget *kp_import_choice_new (const KpQuestion *question);

/* The parameter of that action. */
#define KP_IMPORT_ANSWER_TYPE "(imss)"
