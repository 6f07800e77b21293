#include "files/safety/identity.h"

#include <stdlib.h>

GFile *
kp_file_resolve_links (GFile *file)
{
  g_autofree char *path = g_file_is_native (file) ? realpath (g_file_peek_path (file), NULL) : NULL;

  return path != NULL ? g_file_new_for_path (path) : g_object_ref (file);
}
