/* JSON as text. json-glib's parser crashes on deep nesting, lets repeated keys and trailing text
 * through, alters large numbers and some strings, and forgets where a value stood. So the text is
 * checked and walked here, and stays at hand for messages and for unknown keys. json-glib decodes
 * the strings that have escapes. */

#pragma once

#include <glib.h>

#define KP_JSON_MAX_DEPTH 64

typedef struct
{
  const char *start, *end;
} KpSpan;

/* Checks that @text, which is UTF-8 and followed by a zero byte, is exactly one JSON value. If not,
 * @fault receives the place. Errors are in KP_PLAN_FILE_ERROR. */
gboolean kp_json_check (KpSpan text, const char **fault, GError **error);

/* The rest takes only text that has passed that check. */

/* The members of an object or the elements of an array. */
typedef struct
{
  const char *next;
  gboolean is_object;
  KpSpan key; /* with its quotes */
  KpSpan value;
} KpJsonIter;

/* @container is at the opening bracket, or at space before it. */
KpJsonIter kp_json_iter (const char *container);
gboolean kp_json_iter_next (KpJsonIter *iter);

/* Puts what a key or a string says in @text. FALSE if a C string cannot hold it. */
gboolean kp_json_decode_string (KpSpan string, GString *text);

/* Appends the text on one line, with a space after each colon and comma and nowhere else. */
void kp_json_append_tidy (GString *out, KpSpan text);
