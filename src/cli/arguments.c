#include "config.h"

#include "cli/arguments.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "model/times.h"

GStrv
kp_cli_parse_paths (char **arguments, const char *usage, const char *summary, const char *footer,
                    const GOptionEntry *entries, GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_auto (GStrv) rest = g_strdupv (arguments);
  g_auto (GStrv) paths = NULL;
  const GOptionEntry operands[] = {
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &paths, NULL, usage },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_set_summary (context, summary);
  g_option_context_set_description (context, footer);
  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  g_option_context_add_main_entries (context, operands, GETTEXT_PACKAGE);
  if (!g_option_context_parse_strv (context, &rest, error))
    return NULL;
  return paths != NULL ? g_steal_pointer (&paths) : g_new0 (char *, 1);
}

char *
kp_cli_parse_arguments (char **arguments, const char *usage, const char *summary,
                        const GOptionEntry *entries, GError **error)
{
  g_auto (GStrv) paths = kp_cli_parse_paths (arguments, usage, summary, NULL, entries, error);

  if (paths == NULL)
    return NULL;
  if (paths[0] == NULL || *paths[0] == '\0')
    g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED, _ ("Name the plan’s file."));
  else if (paths[1] != NULL)
    g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                 _ ("Name one plan only; “%s” is one too many."), paths[1]);
  else
    return g_strdup (paths[0]);
  return NULL;
}

gboolean
kp_cli_parse_choice (const char *option, const char *text, const char *const *choices, int *index,
                     GError **error)
{
  if (text == NULL)
    return TRUE;
  for (int i = 0; choices[i] != NULL; i++)
    if (g_str_equal (text, choices[i]))
      {
        *index = i;
        return TRUE;
      }

  g_autofree char *list = g_strjoinv (", ", (char **) choices);
  g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
               /* Translators: an option, the value given, and a list of values. */
               _ ("%s cannot be “%s”. It is one of: %s."), option, text, list);
  return FALSE;
}

gboolean
kp_cli_parse_number (const char *option, const char *text, guint64 least, guint64 most,
                     guint64 *number, GError **error)
{
  if (text == NULL || g_ascii_string_to_unsigned (text, 10, least, most, number, NULL))
    return TRUE;

  g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
               /* Translators: an option, the value given, and the least and greatest allowed. */
               _ ("%s cannot be “%s”. It is a whole number from %llu to %llu."), option, text,
               (unsigned long long) least, (unsigned long long) most);
  return FALSE;
}

gboolean
kp_cli_parse_seconds (const char *option, const char *text, double *seconds, GError **error)
{
  /* Far past any use, and far short of overflowing a count of microseconds. */
  const int most = 1000000000;

  if (text == NULL)
    return TRUE;

  char *end = NULL;
  double value = g_ascii_strtod (text, &end);
  gboolean is_decimal = *end == '\0' && strspn (text, "0123456789.eE+-") == strlen (text);
  if (is_decimal && value > 0 && value <= most)
    {
      *seconds = value;
      return TRUE;
    }
  g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
               /* Translators: an option, the value given, and the greatest allowed. Keep the point
                * in 0.5. */
               _ ("%s cannot be “%s”. It is a number of seconds above 0 and up to %d, such as 10 "
                  "or 0.5."),
               option, text, most);
  return FALSE;
}

gboolean
kp_cli_parse_date (const char *option, const char *text, gint64 *day, GError **error)
{
  KpDay parsed = 0;

  if (text == NULL)
    return TRUE;
  if (kp_day_parse (text, &parsed))
    {
      *day = parsed;
      return TRUE;
    }
  g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
               /* Translators: an option and the value given. Keep the example as it is. */
               _ ("%s cannot be “%s”. It is a date, such as 2027-03-01."), option, text);
  return FALSE;
}

gboolean
kp_cli_parse_moment (const char *option, const char *text, gint64 *moment, GError **error)
{
  KpWhen when = { 0 };

  if (text == NULL)
    return TRUE;
  if (kp_when_parse (text, FALSE, &when))
    {
      *moment = when.at;
      return TRUE;
    }
  g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
               /* Translators: an option and the value given. Keep the examples as they are. */
               _ ("%s cannot be “%s”. It is a date or a moment, such as 2027-03-01 or "
                  "2027-03-01T09:30."),
               option, text);
  return FALSE;
}

/* Returns 0, or the errno that replacing @path would meet. */
static int
find_write_error (const char *path)
{
  GStatBuf status;

  if (g_str_has_suffix (path, "/"))
    return EISDIR;
  if (g_stat (path, &status) == 0)
    {
      if (S_ISDIR (status.st_mode))
        return EISDIR;
      if (g_access (path, W_OK) != 0)
        return errno;
      if (!S_ISREG (status.st_mode))
        return 0;
    }
  else if (errno != ENOENT)
    return errno;

  /* The new content is first written beside the old. Permissions alone do not tell whether that
   * will work, least of all for root. */
  g_autofree char *target = realpath (path, NULL);
  g_autofree char *folder = g_path_get_dirname (target != NULL ? target : path);
  g_autofree char *probe = g_build_filename (folder, ".kurplan-XXXXXX", NULL);
  int descriptor = g_mkstemp (probe);
  if (descriptor < 0)
    return errno;
  close (descriptor);
  g_unlink (probe);
  return 0;
}

gboolean
kp_cli_check_output (const char *path, GError **error)
{
  if (path == NULL || *path == '\0')
    {
      g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_FAILED,
                   _ ("Name the file to write with -o."));
      return FALSE;
    }

  int code = find_write_error (path);
  if (code != 0)
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code),
                 /* Translators: a file's name, and the system's reason. */
                 _ ("Cannot write “%s”: %s"), path, g_strerror (code));
  return code == 0;
}
