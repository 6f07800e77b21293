/* What a command shows while it works and when it is done, and Ctrl+C. */

#pragma once

#include <gio/gio.h>
#include <json-glib/json-glib.h>

/* Rewrites the progress line, a few times a second at most, if standard error is a terminal. Any
 * thread may call it, one at a time. */
void kp_cli_show_progress (const char *format, ...) G_GNUC_PRINTF (1, 2);
void kp_cli_clear_progress (void);

/* From this call on, Ctrl+C or SIGTERM cancels the result, which is not the caller's to free. */
GCancellable *kp_cli_catch_interrupt (void);

/* Each adds a member to the object that @builder is in. */
void kp_cli_add_string (JsonBuilder *builder, const char *key, const char *value);
void kp_cli_add_int (JsonBuilder *builder, const char *key, gint64 value);
void kp_cli_add_boolean (JsonBuilder *builder, const char *key, gboolean value);

/* Prints one line to standard output, in UTF-8 whatever the locale. */
void kp_cli_print_json (JsonBuilder *builder);

/* @text with whatever a terminal would obey, or could not show, replaced: names come from files
 * that others wrote. */
char *kp_cli_dup_printable (const char *text);

/* Prints one such line with @print, which is g_print() or g_printerr(). */
typedef void (*KpPrintFunc) (const char *format, ...);
void kp_cli_print_line (KpPrintFunc print, const char *format, ...) G_GNUC_PRINTF (2, 3);
