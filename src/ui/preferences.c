#include "config.h"

#include "ui/preferences.h"

#include <glib/gi18n.h>

#include "ui/recent.h"
#include "ui/settings.h"

#define KP_TYPE_PREFERENCES (kp_preferences_get_type ())
G_DECLARE_FINAL_TYPE (KpPreferences, kp_preferences, KP, PREFERENCES, AdwPreferencesWindow)

struct _KpPreferences
{
  AdwPreferencesWindow parent_instance;
  GSettings *settings;
  GtkWidget *style, *search, *repair, *forget_plans, *forget_columns;
};

G_DEFINE_FINAL_TYPE (KpPreferences, kp_preferences, ADW_TYPE_PREFERENCES_WINDOW)

/* Both in the order of their rows' lists. */
static const struct
{
  const char *name;
  AdwColorScheme scheme;
} styles[] = {
  { "system", ADW_COLOR_SCHEME_DEFAULT },
  { "light", ADW_COLOR_SCHEME_FORCE_LIGHT },
  { "dark", ADW_COLOR_SCHEME_FORCE_DARK },
};
static const guint search_seconds[] = { 0, 10, 60, 300 };

static guint
find_style (GVariant *setting)
{
  guint i = G_N_ELEMENTS (styles) - 1;

  while (i > 0 && !g_str_equal (styles[i].name, g_variant_get_string (setting, NULL)))
    i--;
  return i;
}

static gboolean
style_to_scheme (GValue *scheme, GVariant *setting, gpointer data)
{
  g_value_set_enum (scheme, styles[find_style (setting)].scheme);
  return TRUE;
}

static gboolean
style_to_choice (GValue *choice, GVariant *setting, gpointer data)
{
  g_value_set_uint (choice, find_style (setting));
  return TRUE;
}

static GVariant *
choice_to_style (const GValue *choice, const GVariantType *type, gpointer data)
{
  guint i = g_value_get_uint (choice);

  return i < G_N_ELEMENTS (styles) ? g_variant_new_string (styles[i].name) : NULL;
}

/* A time that was set by other means shows as the first choice that covers it. */
static gboolean
seconds_to_choice (GValue *choice, GVariant *setting, gpointer data)
{
  guint i = 0;

  while (i + 1 < G_N_ELEMENTS (search_seconds)
         && search_seconds[i] < g_variant_get_uint32 (setting))
    i++;
  g_value_set_uint (choice, i);
  return TRUE;
}

static GVariant *
choice_to_seconds (const GValue *choice, const GVariantType *type, gpointer data)
{
  guint i = g_value_get_uint (choice);

  return i < G_N_ELEMENTS (search_seconds) ? g_variant_new_uint32 (search_seconds[i]) : NULL;
}

static gboolean
has_items (GValue *answer, GVariant *setting, gpointer data)
{
  g_value_set_boolean (answer, g_variant_n_children (setting) > 0);
  return TRUE;
}

static void
forget (GtkWidget *button, const char *key)
{
  KpPreferences *self = KP_PREFERENCES (gtk_widget_get_root (button));

  g_settings_reset (self->settings, key);
}

static void
bind_forgetting (KpPreferences *self, GtkWidget *button, const char *key)
{
  g_settings_bind_with_mapping (self->settings, key, button, "sensitive", G_SETTINGS_BIND_GET,
                                has_items, NULL, NULL, NULL);
  g_signal_connect (button, "clicked", G_CALLBACK (forget), (gpointer) key);
}

static void
kp_preferences_finalize (GObject *object)
{
  g_object_unref (KP_PREFERENCES (object)->settings);
  G_OBJECT_CLASS (kp_preferences_parent_class)->finalize (object);
}

static void
kp_preferences_class_init (KpPreferencesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = kp_preferences_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/kurplan/Kurplan/preferences.ui");
  gtk_widget_class_bind_template_child (widget_class, KpPreferences, style);
  gtk_widget_class_bind_template_child (widget_class, KpPreferences, search);
  gtk_widget_class_bind_template_child (widget_class, KpPreferences, repair);
  gtk_widget_class_bind_template_child (widget_class, KpPreferences, forget_plans);
  gtk_widget_class_bind_template_child (widget_class, KpPreferences, forget_columns);
}

static void
kp_preferences_init (KpPreferences *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->settings = kp_settings_new ();
  g_settings_bind_with_mapping (self->settings, "style", self->style, "selected",
                                G_SETTINGS_BIND_DEFAULT, style_to_choice, choice_to_style, NULL,
                                NULL);
  g_settings_bind_with_mapping (self->settings, "search-seconds", self->search, "selected",
                                G_SETTINGS_BIND_DEFAULT, seconds_to_choice, choice_to_seconds, NULL,
                                NULL);
  g_settings_bind (self->settings, "repair-after-drag", self->repair, "active",
                   G_SETTINGS_BIND_DEFAULT);
  bind_forgetting (self, self->forget_plans, KP_RECENT_KEY);
  bind_forgetting (self, self->forget_columns, "import-columns");
}

void
kp_preferences_present (GtkWindow *parent)
{
  gtk_window_present (g_object_new (KP_TYPE_PREFERENCES, "transient-for", parent, NULL));
}

void
kp_preferences_follow_style (AdwStyleManager *manager)
{
  g_autoptr (GSettings) settings = kp_settings_new ();

  g_settings_bind_with_mapping (settings, "style", manager, "color-scheme", G_SETTINGS_BIND_GET,
                                style_to_scheme, NULL, NULL, NULL);
}
