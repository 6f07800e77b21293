/* The folders that hold drafts and earlier versions. Those are health data, so only their owner
 * may enter. */

#pragma once

#include <gio/gio.h>

/* XDG_STATE_HOME/kurplan/@kind, and in it @name unless that is NULL. It need not exist. */
char *kp_state_folder_path (const char *kind, const char *name);

/* Makes such a folder, or closes it to others again. */
gboolean kp_state_folder_make (const char *path, GError **error);

/* The paths of what is in it; none if it cannot be read. */
GPtrArray *kp_state_folder_list (const char *path);

void kp_state_folder_remove (const char *path);
