/* JSON as text. json-glib decodes the values, but it crashes on deep nesting, lets repeated keys
 * and trailing text through, alters large numbers and some strings, and forgets where a value
 * stood. So the text is checked here first, and stays at hand for messages and for unknown keys. */

#pragma once

#include <json-glib/json-glib.h>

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

/* Decodes with json-glib; the node lasts until @parser is used again. A number or string that
 * json-glib would alter or refuse becomes null: its text has the truth. */
JsonNode *kp_json_decode (JsonParser *parser, KpSpan value, GError **error);

/* Puts a key's decoded text in @name. FALSE if a C string cannot hold it. */
gboolean kp_json_decode_key (KpSpan key, GString *name);

/* Appends the text on one line, with a space after each colon and comma and nowhere else. */
void kp_json_append_tidy (GString *out, KpSpan text);
