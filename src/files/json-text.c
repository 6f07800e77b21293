#include "config.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>
#include <string.h>

#include "files/json-text.h"
#include "files/plan-file.h"

#define ESCAPE_LENGTH 6 /* \uXXXX */
#define FEW_KEYS 16     /* up to these are compared with each other; more are hashed */

static gboolean
is_space (char c)
{
  return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

static const char *
skip_space (const char *at)
{
  while (is_space (*at))
    at++;
  return at;
}

static const char *
skip_digits (const char *at)
{
  while (g_ascii_isdigit (*at))
    at++;
  return at;
}

static gsize
span_length (KpSpan span)
{
  return (gsize) (span.end - span.start);
}

/* The code in a \uXXXX escape, or -1 if there is none here. */
static int
read_escape (const char *at)
{
  int code = 0;

  if (at[0] != '\\' || at[1] != 'u')
    return -1;
  for (int i = 2; i < ESCAPE_LENGTH; i++)
    {
      if (!g_ascii_isxdigit (at[i]))
        return -1;
      code = code * 16 + g_ascii_xdigit_value (at[i]);
    }
  return code;
}

typedef struct
{
  const char *at, *end;
  GError **error;
} Checker;

static gboolean
fail (Checker *checker, const char *reason)
{
  if (checker->at >= checker->end)
    reason = _ ("The file ends too soon; it may have been cut short.");
  g_set_error_literal (checker->error, KP_PLAN_FILE_ERROR, KP_PLAN_FILE_ERROR_DAMAGED, reason);
  return FALSE;
}

static gboolean
accept (Checker *checker, char c)
{
  checker->at = skip_space (checker->at);
  if (*checker->at != c)
    return FALSE;
  checker->at++;
  return TRUE;
}

static gboolean
check_string (Checker *checker)
{
  for (checker->at++; *checker->at != '"'; checker->at++)
    {
      if ((guchar) *checker->at < ' ')
        return fail (checker, _ ("A closing quotation mark is missing, or the text has a line "
                                 "break, tab or other control character."));
      if (*checker->at != '\\')
        continue;
      if (read_escape (checker->at) < 0
          && (checker->at[1] == '\0' || strchr ("\"\\/bfnrt", checker->at[1]) == NULL))
        return fail (checker, _ ("A backslash in text must be written twice."));
      checker->at++;
    }
  checker->at++;
  return TRUE;
}

static gboolean
check_number (Checker *checker)
{
  const char *digits = checker->at + (*checker->at == '-');
  const char *at = skip_digits (digits);
  gboolean valid = at > digits && (*digits != '0' || at == digits + 1);

  if (valid && *at == '.')
    {
      valid = g_ascii_isdigit (at[1]);
      at = skip_digits (at + 1);
    }
  if (valid && (*at == 'e' || *at == 'E'))
    {
      at += at[1] == '+' || at[1] == '-' ? 2 : 1;
      valid = g_ascii_isdigit (*at);
      at = skip_digits (at);
    }
  if (!valid)
    return fail (checker, _ ("This is not a number as JSON writes it."));
  checker->at = at;
  return TRUE;
}

/* The keys of one object so far. */
typedef struct
{
  KpSpan few[FEW_KEYS];
  guint n_few;
  GHashTable *decoded; /* all of them, once there are many or one has an escape */
} Keys;

static gboolean
add_decoded (GHashTable *decoded, KpSpan key)
{
  GString *name = g_string_new (NULL);

  /* One that cannot be decoded is told from others by how it is written. */
  if (!kp_json_decode_string (key, name))
    g_string_append_len (name, key.start, (gssize) span_length (key));
  return g_hash_table_add (decoded, g_string_free (name, FALSE));
}

/* Returns FALSE if it was there already. */
static gboolean
add_key (Keys *keys, KpSpan key)
{
  gsize length = span_length (key);

  if (keys->decoded == NULL && keys->n_few < FEW_KEYS && memchr (key.start, '\\', length) == NULL)
    {
      for (guint i = 0; i < keys->n_few; i++)
        if (span_length (keys->few[i]) == length
            && memcmp (keys->few[i].start, key.start, length) == 0)
          return FALSE;
      keys->few[keys->n_few++] = key;
      return TRUE;
    }

  if (keys->decoded == NULL)
    {
      keys->decoded = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      for (guint i = 0; i < keys->n_few; i++)
        add_decoded (keys->decoded, keys->few[i]);
    }
  return add_decoded (keys->decoded, key);
}

static gboolean
check_key (Checker *checker, Keys *keys)
{
  KpSpan key = { skip_space (checker->at) };

  checker->at = key.start;
  if (*key.start != '"')
    return fail (checker, _ ("A key in straight quotation marks was expected."));
  if (!check_string (checker))
    return FALSE;

  key.end = checker->at;
  if (!add_key (keys, key))
    {
      checker->at = key.start;
      return fail (checker, _ ("This key is given twice in one record."));
    }
  return accept (checker, ':') || fail (checker, _ ("A colon was expected after the key."));
}

static gboolean check_value (Checker *checker, int depth);

static gboolean
check_container (Checker *checker, int depth)
{
  gboolean is_object = *checker->at == '{';
  char closer = is_object ? '}' : ']';
  gboolean valid;
  Keys keys;

  if (depth > KP_JSON_MAX_DEPTH)
    {
      g_set_error (checker->error, KP_PLAN_FILE_ERROR, KP_PLAN_FILE_ERROR_LIMIT,
                   _ ("Brackets are nested more than %d deep."), KP_JSON_MAX_DEPTH);
      return FALSE;
    }
  checker->at++;
  if (accept (checker, closer))
    return TRUE;

  keys.n_few = 0;
  keys.decoded = NULL;
  do
    valid = (!is_object || check_key (checker, &keys)) && check_value (checker, depth + 1);
  while (valid && accept (checker, ','));
  g_clear_pointer (&keys.decoded, g_hash_table_unref);

  return valid
         && (accept (checker, closer)
             || fail (checker, _ ("A comma or a closing bracket was expected.")));
}

static gboolean
check_value (Checker *checker, int depth)
{
  static const char *const words[] = { "true", "false", "null" };

  checker->at = skip_space (checker->at);
  if (*checker->at == '{' || *checker->at == '[')
    return check_container (checker, depth);
  if (*checker->at == '"')
    return check_string (checker);
  if (*checker->at == '-' || g_ascii_isdigit (*checker->at))
    return check_number (checker);

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (strncmp (checker->at, words[i], strlen (words[i])) == 0)
      {
        checker->at += strlen (words[i]);
        return TRUE;
      }
  return fail (checker, _ ("A value was expected: text in straight quotation marks, a number, "
                           "true, false, a list or a record."));
}

gboolean
kp_json_check (KpSpan text, const char **fault, GError **error)
{
  Checker checker = { text.start, text.end, error };
  gboolean valid = check_value (&checker, 1);

  if (valid)
    {
      checker.at = skip_space (checker.at);
      valid = checker.at == text.end || fail (&checker, _ ("There is more text after the plan."));
    }
  *fault = checker.at;
  return valid;
}

static const char *
skip_string (const char *at)
{
  for (at++; *at != '"'; at++)
    if (*at == '\\')
      at++;
  return at + 1;
}

static const char *
skip_value (const char *at)
{
  int depth = 0;

  if (*at != '"' && *at != '{' && *at != '[')
    return at + strcspn (at, ",]} \t\r\n");
  do
    if (*at == '"')
      at = skip_string (at);
    else
      {
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        at++;
      }
  while (depth > 0);
  return at;
}

KpJsonIter
kp_json_iter (const char *container)
{
  container = skip_space (container);
  return (KpJsonIter){ container + 1, *container == '{' };
}

gboolean
kp_json_iter_next (KpJsonIter *iter)
{
  const char *at = skip_space (iter->next);

  if (*at == '}' || *at == ']')
    return FALSE;
  if (*at == ',')
    at = skip_space (at + 1);
  if (iter->is_object)
    {
      iter->key = (KpSpan){ at, skip_string (at) };
      at = skip_space (skip_space (iter->key.end) + 1);
    }
  iter->value = (KpSpan){ at, skip_value (at) };
  iter->next = iter->value.end;
  return TRUE;
}

/* Whether a string has no \u0000, and no half of a surrogate pair. */
static gboolean
is_plain_string (KpSpan string)
{
  for (const char *at = string.start; at < string.end; at++)
    if (*at == '\\')
      {
        int code = read_escape (at);

        if (code >= 0xd800 && code < 0xdc00)
          {
            at += ESCAPE_LENGTH;
            code = read_escape (at);
            if (code < 0xdc00 || code > 0xdfff)
              return FALSE;
          }
        else if (code == 0 || (code >= 0xdc00 && code <= 0xdfff))
          return FALSE;
        at++;
      }
  return TRUE;
}

gboolean
kp_json_decode_string (KpSpan string, GString *text)
{
  g_string_truncate (text, 0);
  if (memchr (string.start, '\\', span_length (string)) == NULL)
    {
      g_string_append_len (text, string.start + 1, (gssize) span_length (string) - 2);
      return TRUE;
    }

  g_autoptr (JsonParser) parser = json_parser_new ();

  if (!is_plain_string (string)
      || !json_parser_load_from_data (parser, string.start, (gssize) span_length (string), NULL))
    return FALSE;
  g_string_append (text, json_node_get_string (json_parser_get_root (parser)));
  return TRUE;
}

void
kp_json_append_tidy (GString *out, KpSpan text)
{
  for (const char *at = text.start, *end; at < text.end; at = end)
    {
      end = *at == '"' ? skip_string (at) : at + 1;
      if (!is_space (*at))
        g_string_append_len (out, at, end - at);
      if (*at == ',' || *at == ':')
        g_string_append_c (out, ' ');
    }
}
