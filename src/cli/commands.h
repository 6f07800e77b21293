/* The commands of kurplan-cli, one to a file. */

#pragma once

#include <glib.h>

typedef enum
{
  KP_EXIT_DONE = 0,
  KP_EXIT_BROKEN = 1,  /* check found a broken rule */
  KP_EXIT_REFUSED = 2, /* bad input, bad usage or a failed write; comes with an error */
} KpExitStatus;

/* @arguments begins with the command's name. The caller prints @error. */
typedef KpExitStatus (*KpCommandFunc) (char **arguments, GError **error);

KpExitStatus kp_cli_check (char **arguments, GError **error);
KpExitStatus kp_cli_explain (char **arguments, GError **error);
KpExitStatus kp_cli_export (char **arguments, GError **error);
KpExitStatus kp_cli_graph (char **arguments, GError **error);
KpExitStatus kp_cli_import (char **arguments, GError **error);
KpExitStatus kp_cli_solve (char **arguments, GError **error);
