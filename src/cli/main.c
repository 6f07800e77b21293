/* kurplan-cli: finds the command, runs it and reports its failure. */

#include "config.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>

#include "cli/commands.h"
#include "cli/terminal.h"

typedef struct
{
  const char *name;
  KpCommandFunc run;
  const char *summary;
} Command;

static const Command commands[] = {
  { "solve", kp_cli_solve, N_ ("Place the prescribed sessions and save the schedule") },
  { "check", kp_cli_check, N_ ("List the rules that a schedule breaks") },
  { "explain", kp_cli_explain, N_ ("Say why sessions are unplaced, and what would help") },
  { "export", kp_cli_export, N_ ("Write timetables, spreadsheets, calendars or the chart") },
  { "graph", kp_cli_graph, N_ ("Count and list the graph of sessions and slots") },
  { "import", kp_cli_import, N_ ("Add patients, procedures, rooms or staff from a table") },
};

static void
set_up_locale (void)
{
  setlocale (LC_ALL, "");
  /* Under cron or in a container there is no locale, and names would print as question marks. */
  if (g_str_equal (nl_langinfo (CODESET), "ANSI_X3.4-1968"))
    setlocale (LC_CTYPE, "C.UTF-8");

  const char *folder = g_getenv ("TEXTDOMAINDIR");
  bindtextdomain (GETTEXT_PACKAGE, folder != NULL ? folder : KP_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

static void
print_help (KpPrintFunc print)
{
  print ("%s\n\n%s\n\n%s\n", _ ("Usage: kurplan-cli COMMAND PLAN [OPTION…]"),
         _ ("Schedules the treatments of a sanatorium."), _ ("Commands:"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    print ("  %-9s %s\n", commands[i].name, _ (commands[i].summary));
  print ("\n%s\n", _ ("“kurplan-cli COMMAND --help” lists a command’s options."));
}

static KpExitStatus
run_command (const Command *command, char **arguments)
{
  g_autofree char *program = g_strconcat ("kurplan-cli ", command->name, NULL);
  g_autoptr (GError) error = NULL;

  g_set_prgname (program);
  KpExitStatus status = command->run (arguments, &error);
  kp_cli_clear_progress ();
  if (error == NULL)
    return status;

  kp_cli_print_line (g_printerr, "%s: %s", program, error->message);
  if (error->domain == G_OPTION_ERROR)
    {
      /* Translators: %s is a command, such as "kurplan-cli solve". */
      g_printerr (_ ("“%s --help” lists the options.\n"), program);
    }
  return KP_EXIT_REFUSED;
}

static KpExitStatus
dispatch (char **arguments)
{
  const char *name = arguments[0];

  if (name == NULL)
    {
      print_help (g_printerr);
      return KP_EXIT_REFUSED;
    }
  if (g_strv_contains ((const char *[]){ "--help", "-h", "help", NULL }, name))
    {
      print_help (g_print);
      return KP_EXIT_DONE;
    }
  if (g_str_equal (name, "--version"))
    {
      g_print ("kurplan-cli %s\n", KP_VERSION);
      return KP_EXIT_DONE;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (name, commands[i].name))
      return run_command (&commands[i], arguments);

  g_autofree char *shown = kp_cli_dup_printable (name);
  g_printerr (_ ("kurplan-cli: There is no command “%s”.\n\n"), shown);
  print_help (g_printerr);
  return KP_EXIT_REFUSED;
}

int
main (int argc, char **argv)
{
  set_up_locale ();
  /* Paths are local, so GIO need not reach for a session bus. */
  g_setenv ("GIO_USE_VFS", "local", TRUE);
  /* A file that outgrows its quota is a failed write like any other, to be cleaned up. */
  signal (SIGXFSZ, SIG_IGN);

  KpExitStatus status = dispatch (argv + MIN (argc, 1));
  if (fflush (stdout) != 0 || ferror (stdout))
    {
      g_printerr (_ ("kurplan-cli: Could not write to standard output: %s\n"), g_strerror (errno));
      return KP_EXIT_REFUSED;
    }
  return status;
}
