#include "cli/terminal.h"

#include <glib-unix.h>
#include <stdio.h>
#include <sys/ioctl.h>

#define PROGRESS_INTERVAL_MS 100
#define ERASE_LINE "\r\033[K"

static struct
{
  GMutex mutex;
  char *pending; /* while there is one, a timeout is on its way to draw it */
  gboolean is_shown;
} progress;

static gpointer
run_context (gpointer context)
{
  for (;;)
    g_main_context_iteration (context, TRUE);
  return NULL;
}

/* Commands block the main thread, so signals and timers have a thread of their own. */
static void
watch_in_background (GSource *source, GSourceFunc callback, gpointer user_data)
{
  static gsize started;
  static GMainContext *context;

  if (g_once_init_enter (&started))
    {
      context = g_main_context_new ();
      g_thread_unref (g_thread_new ("terminal", run_context, context));
      g_once_init_leave (&started, 1);
    }
  g_source_set_callback (source, callback, user_data, NULL);
  g_source_attach (source, context);
  g_source_unref (source);
}

static gboolean
draw_progress (gpointer user_data)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&progress.mutex);
  g_autofree char *line = g_steal_pointer (&progress.pending);
  struct winsize size;

  if (line == NULL)
    return G_SOURCE_REMOVE;

  /* A line that wrapped could not be erased. */
  if (ioctl (STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0
      && g_utf8_strlen (line, -1) >= size.ws_col)
    *g_utf8_offset_to_pointer (line, size.ws_col - 1) = '\0';
  g_printerr (ERASE_LINE "%s", line);
  progress.is_shown = TRUE;
  return G_SOURCE_REMOVE;
}

void
kp_cli_show_progress (const char *format, ...)
{
  if (!isatty (STDERR_FILENO) || g_strcmp0 (g_getenv ("TERM"), "dumb") == 0)
    return;

  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&progress.mutex);
  if (progress.pending == NULL)
    watch_in_background (g_timeout_source_new (PROGRESS_INTERVAL_MS), draw_progress, NULL);
  g_free (progress.pending);

  va_list values;
  va_start (values, format);
  progress.pending = g_strdup_vprintf (format, values);
  va_end (values);
}

void
kp_cli_clear_progress (void)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&progress.mutex);

  g_clear_pointer (&progress.pending, g_free);
  if (progress.is_shown)
    g_printerr (ERASE_LINE);
  progress.is_shown = FALSE;
}

static gboolean
cancel (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  return G_SOURCE_CONTINUE;
}

GCancellable *
kp_cli_catch_interrupt (void)
{
  static GCancellable *interrupt;

  if (interrupt == NULL)
    {
      interrupt = g_cancellable_new ();
      watch_in_background (g_unix_signal_source_new (SIGINT), cancel, interrupt);
      watch_in_background (g_unix_signal_source_new (SIGTERM), cancel, interrupt);
    }
  return interrupt;
}

void
kp_cli_add_string (JsonBuilder *builder, const char *key, const char *value)
{
  json_builder_add_string_value (json_builder_set_member_name (builder, key), value);
}

void
kp_cli_add_int (JsonBuilder *builder, const char *key, gint64 value)
{
  json_builder_add_int_value (json_builder_set_member_name (builder, key), value);
}

void
kp_cli_add_boolean (JsonBuilder *builder, const char *key, gboolean value)
{
  json_builder_add_boolean_value (json_builder_set_member_name (builder, key), value);
}

void
kp_cli_print_json (JsonBuilder *builder)
{
  g_autoptr (JsonNode) root = json_builder_get_root (builder);
  g_autofree char *text = json_to_string (root, FALSE);

  puts (text);
}

char *
kp_cli_dup_printable (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *printable = g_string_new (NULL);

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      g_string_append_unichar (printable, g_unichar_iscntrl (character) ? ' ' : character);
    }
  return g_string_free (printable, FALSE);
}

void
kp_cli_print_line (KpPrintFunc print, const char *format, ...)
{
  va_list values;

  va_start (values, format);
  g_autofree char *line = g_strdup_vprintf (format, values);
  va_end (values);

  g_autofree char *shown = kp_cli_dup_printable (line);

  print ("%s\n", shown);
}
