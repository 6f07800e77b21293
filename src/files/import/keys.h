/* Comparing words however they were typed. */

#pragma once

#include <glib.h>

/* @text as it is stored: composed, trimmed, and with single plain spaces. */
char *kp_text_tidy (const char *text, gboolean keep_lines);

/* Only its letters, digits, # and +, in one letter case and Unicode form. */
char *kp_text_to_key (const char *text);

/* Whether a cell says nothing: spaces, a dash or a ditto mark. */
gboolean kp_text_is_blank (const char *text);

/* @words is a constant, such as "yes|ja|так". */
gboolean kp_key_is_among (const char *key, const char *words);

/* From 0 for equal keys to 100 for keys with nothing in common. */
int kp_key_distance (const char *a, const char *b);
