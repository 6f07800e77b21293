/* Reading a command's arguments strictly. Mistakes are G_OPTION_ERRORs that name the option and
 * the value as written. Each parser takes a NULL @text, for an option that was not given, and then
 * leaves its result alone. */

#pragma once

#include <gio/gio.h>

/* Parses the options and returns the one other argument, the plan's path. On --help it prints
 * @usage (such as "PLAN -o OUT"), @summary and @entries, and exits. */
char *kp_cli_parse_arguments (char **arguments, const char *usage, const char *summary,
                              const GOptionEntry *entries, GError **error);

/* The same for a command that takes any number of paths. Returns them, or NULL. @footer, which may
 * be NULL, follows the options. */
GStrv kp_cli_parse_paths (char **arguments, const char *usage, const char *summary,
                          const char *footer, const GOptionEntry *entries, GError **error);

/* Finds @text among the NULL-terminated @choices. */
gboolean kp_cli_parse_choice (const char *option, const char *text, const char *const *choices,
                              int *index, GError **error);

gboolean kp_cli_parse_number (const char *option, const char *text, guint64 least, guint64 most,
                              guint64 *number, GError **error);

/* A positive decimal number, with a point in every locale. */
gboolean kp_cli_parse_seconds (const char *option, const char *text, double *seconds,
                               GError **error);

gboolean kp_cli_parse_date (const char *option, const char *text, gint64 *day, GError **error);

/* A date alone is the start of that day. */
gboolean kp_cli_parse_moment (const char *option, const char *text, gint64 *moment, GError **error);

/* Refuses a missing -o, or a file that could not be written, before the work that would be lost.
 * Touches nothing. */
gboolean kp_cli_check_output (const char *path, GError **error);
