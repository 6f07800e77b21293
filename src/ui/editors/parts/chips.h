/* A field that names several procedures, rooms or therapists: a chip for each, and an entry that
 * adds more. Where the field is optional, removing the last chip lifts the restriction. */

#pragma once

#include "ui/editors/parts/subject.h"

/* @add_label names the entry. */
GtkWidget *kp_chips_new (KpSubject *subject, KpKind kind, const char *key, const char *add_label);
