#include "ui/recent.h"

#include "ui/plan-name.h"

#define MAX_RECENT 6

void
kp_recent_add (GSettings *settings, GFile *file)
{
  g_auto (GStrv) before = g_settings_get_strv (settings, KP_RECENT_KEY);
  g_autofree char *uri = g_file_get_uri (file);
  const char *after[MAX_RECENT + 1] = { uri };
  guint count = 1;

  for (char **other = before; *other != NULL && count < MAX_RECENT; other++)
    if (!g_str_equal (*other, uri))
      after[count++] = *other;
  if (!g_strv_equal ((const char *const *) before, after))
    g_settings_set_strv (settings, KP_RECENT_KEY, after);
}

void
kp_recent_fill_menu (GSettings *settings, GMenu *menu)
{
  g_auto (GStrv) uris = g_settings_get_strv (settings, KP_RECENT_KEY);

  g_menu_remove_all (menu);
  for (char **uri = uris; *uri != NULL; uri++)
    {
      g_autoptr (GFile) file = g_file_new_for_uri (*uri);
      g_autofree char *name = kp_dup_plan_name (file, NULL);
      g_autoptr (GString) label = g_string_new (name);

      /* A menu takes one underscore for the mark of a mnemonic. */
      g_string_replace (label, "_", "__", 0);
      g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "app.open-uri", "s", *uri);
      g_menu_append_item (menu, item);
    }
}
