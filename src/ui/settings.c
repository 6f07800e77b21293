#include "config.h"

#include "ui/settings.h"

static GSettingsSchema *
find_in_build_folder (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  if (program == NULL)
    return NULL;

  g_autofree char *folder = g_canonicalize_filename ("../../../data", program);
  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);
  return source ? g_settings_schema_source_lookup (source, KP_APPLICATION_ID, FALSE) : NULL;
}

GSettings *
kp_settings_new (void)
{
  g_autoptr (GSettingsSchema) schema = find_in_build_folder ();

  return schema ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (KP_APPLICATION_ID);
}
