#include "config.h"

#include "files/safety/state-folder.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

char *
kp_state_folder_path (const char *kind, const char *name)
{
  return g_build_filename (g_get_user_state_dir (), "kurplan", kind, name, NULL);
}

gboolean
kp_state_folder_make (const char *path, GError **error)
{
  if (g_mkdir_with_parents (path, S_IRWXU) == 0 && g_chmod (path, S_IRWXU) == 0)
    return TRUE;

  int cause = errno;
  g_autofree char *name = g_filename_display_name (path);
  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (cause),
               _ ("The folder “%s” could not be made: %s"), name, g_strerror (cause));
  return FALSE;
}

GPtrArray *
kp_state_folder_list (const char *path)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);

  for (const char *name; folder != NULL && (name = g_dir_read_name (folder)) != NULL;)
    g_ptr_array_add (paths, g_build_filename (path, name, NULL));
  return paths;
}

void
kp_state_folder_remove (const char *path)
{
  g_autoptr (GPtrArray) paths = kp_state_folder_list (path);

  for (guint i = 0; i < paths->len; i++)
    g_unlink (paths->pdata[i]);
  g_rmdir (path);
}
