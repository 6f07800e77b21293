#include "config.h"

#include "ui/plan-name.h"

#include <glib/gi18n.h>

char *
kp_dup_plan_name (GFile *file, const char *title)
{
  if (file == NULL)
    return g_strdup (title != NULL && *title != '\0' ? title : _ ("Untitled Plan"));

  g_autofree char *basename = g_file_get_basename (file);
  char *name = g_filename_display_name (basename);
  if (g_str_has_suffix (name, KP_PLAN_SUFFIX) && !g_str_equal (name, KP_PLAN_SUFFIX))
    name[strlen (name) - strlen (KP_PLAN_SUFFIX)] = '\0';
  return name;
}

char *
kp_dup_folder_name (GFile *file)
{
  g_autoptr (GFile) folder = g_file_resolve_relative_path (file, "..");
  g_autoptr (GFile) home = g_file_new_for_path (g_get_home_dir ());
  g_autofree char *inside = g_file_get_relative_path (home, folder);

  if (g_file_equal (folder, home))
    return g_strdup (_ ("Home"));
  if (inside == NULL)
    return g_file_get_parse_name (folder);

  g_autofree char *path = g_build_filename ("~", inside, NULL);
  return g_filename_display_name (path);
}
