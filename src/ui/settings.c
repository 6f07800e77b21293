#include "config.h"

#include "ui/settings.h"

#define IN_BUILD_FOLDER "../../../data"
#define IN_PREFIX "../../share/glib-2.0/schemas" /* GLib would miss one such as /opt/kurplan */

/* @relative leads from the program to a folder of compiled schemas. */
static GSettingsSchema *
find_schema (const char *relative)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  if (program == NULL)
    return NULL;

  g_autofree char *folder = g_canonicalize_filename (relative, program);
  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);
  return source ? g_settings_schema_source_lookup (source, KP_APPLICATION_ID, FALSE) : NULL;
}

GSettings *
kp_settings_new (void)
{
  g_autoptr (GSettingsSchema) schema = find_schema (IN_BUILD_FOLDER);

  if (schema == NULL)
    schema = find_schema (IN_PREFIX);
  return schema ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (KP_APPLICATION_ID);
}

static void
write_state (GAction *action, GParamSpec *spec, GSettings *settings)
{
  g_autoptr (GVariant) state = g_action_get_state (action);

  g_settings_set_value (settings, g_object_get_data (G_OBJECT (action), "settings-key"), state);
}

void
kp_settings_remember (GSettings *settings, const char *key, GActionMap *actions, const char *action)
{
  GAction *found = g_action_map_lookup_action (actions, action);
  g_autoptr (GVariant) state = g_settings_get_value (settings, key);

  g_action_change_state (found, state);
  g_object_set_data_full (G_OBJECT (found), "settings-key", g_strdup (key), g_free);
  g_signal_connect_data (found, "notify::state", G_CALLBACK (write_state), g_object_ref (settings),
                         (GClosureNotify) (GCallback) g_object_unref, 0);
}
