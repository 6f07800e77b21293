/* What a plan is called on the screen. */

#pragma once

#include <gio/gio.h>

#define KP_PLAN_SUFFIX ".kurplan"

/* The file's name without its ending, or else @title, or else "Untitled Plan". */
char *kp_dup_plan_name (GFile *file, const char *title);

/* The folder that @file is in, with ~ for the home folder. */
char *kp_dup_folder_name (GFile *file);
