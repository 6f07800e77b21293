/* What a file held before it was saved over. Versions are kept on this computer, for this user
 * alone: the last few, and the last one of each of a few days before those. These calls block. */

#pragma once

#include <gio/gio.h>

#define KP_VERSIONS_LATEST 5
#define KP_VERSIONS_DAYS 5

typedef struct
{
  GFile *file;
  GDateTime *saved; /* when the plan's file was given this content */

  /*< private >*/
  gint64 serial;
} KpVersion;

/* Keeps the present content of @plan_file, if there is such a file. */
gboolean kp_versions_keep (GFile *plan_file, GError **error);

/* KpVersion, the one kept last first. */
GPtrArray *kp_versions_list (GFile *plan_file);
