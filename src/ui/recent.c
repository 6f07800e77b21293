#include "ui/recent.h"

#include "ui/menu-item.h"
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

      kp_menu_append_text (menu, name, "app.open-uri", g_variant_new_string (*uri));
    }
}
