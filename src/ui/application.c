#include "config.h"

#include "ui/application.h"

#include <glib-unix.h>
#include <glib/gi18n.h>

#include "ui/access/stock-windows.h"
#include "ui/preferences.h"
#include "ui/safety/opening.h"
#include "ui/safety/recovery.h"

#define RESOURCES "/org/kurplan/Kurplan/"
#define PAGE_KEYS 9

struct _KpApplication
{
  AdwApplication parent_instance;
  gboolean offered_drafts;
};

G_DEFINE_FINAL_TYPE (KpApplication, kp_application, ADW_TYPE_APPLICATION)

static const struct
{
  const char *action;
  const char *keys[3];
} shortcuts[] = {
  { "app.new", { "<Control>n" } },
  { "app.quit", { "<Control>q" } },
  { "win.open", { "<Control>o" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.import", { "<Control>t" } },
  { "win.print", { "<Control>p" } },
  { "win.print-selected", { "<Control><Shift>p" } },
  { "win.undo", { "<Control>z" } },
  { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.plan", { "F5", "<Control>Return" } },
  { "win.stop", { "<Shift>F5" } },
  { "win.help", { "F1" } },
  { "win.preferences", { "<Control>comma" } },
  { "window.close", { "<Control>w" } },
};

static void
new_plan (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  g_autoptr (KpPlan) plan = kp_plan_new ();

  kp_main_window_set_untitled (kp_main_window_obtain (application), plan);
}

static void
open_uri (GSimpleAction *action, GVariant *uri, gpointer application)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));

  kp_opening_open (application, file);
}

static void
open_sample (GSimpleAction *action, GVariant *name, gpointer application)
{
  kp_opening_open_sample (application, g_variant_get_string (name, NULL));
}

static void
show_about (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  AdwAboutWindow *about = ADW_ABOUT_WINDOW (adw_about_window_new ());

  adw_about_window_set_application_name (about, g_get_application_name ());
  adw_about_window_set_application_icon (about, KP_APPLICATION_ID);
  adw_about_window_set_version (about, KP_VERSION);
  adw_about_window_set_comments (about,
                                 _ ("Kurplan schedules the treatments of a sanatorium. It checks "
                                    "the rules that it is given, and gives no medical advice."));
  /* Translators: say here who translated Kurplan, or that a machine did. */
  adw_about_window_set_translator_credits (about, _ ("translator-credits"));
  adw_about_window_add_credit_section (about, _ ("The method is from a paper by"),
                                       (const char *[]){ "A. O. Danylchenko (2012)", NULL });
  kp_about_window_adapt (about);
  gtk_window_set_transient_for (GTK_WINDOW (about),
                                gtk_application_get_active_window (application));
  gtk_window_present (GTK_WINDOW (about));
}

static void
end_windows (GtkApplication *application, void (*end) (GtkWindow *window))
{
  g_autolist (GObject) windows = g_list_copy_deep (gtk_application_get_windows (application),
                                                   (GCopyFunc) (GCallback) g_object_ref, NULL);

  for (GList *at = windows; at != NULL; at = at->next)
    end (at->data);
}

static void
quit (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  end_windows (application, gtk_window_close);
}

/* At a logout nobody can be asked: unsaved changes stay as drafts. */
static gboolean
on_end_signal (gpointer application)
{
  end_windows (application, gtk_window_destroy);
  return G_SOURCE_CONTINUE;
}

static const GActionEntry actions[] = {
  { "new", new_plan },
  { "open-uri", open_uri, "s" },
  { "open-sample", open_sample, "s" },
  { "about", show_about },
  { "quit", quit },
};

static void
add_shortcuts (GtkApplication *application)
{
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (application, shortcuts[i].action, shortcuts[i].keys);

  for (int page = 0; page < PAGE_KEYS; page++)
    {
      g_autofree char *action = g_strdup_printf ("win.page(%d)", page);
      g_autofree char *key = g_strdup_printf ("<Alt>%d", page + 1);
      gtk_application_set_accels_for_action (application, action, (const char *[]){ key, NULL });
    }
}

/* Each part of the window may keep a style.css in its own folder. */
static void
load_styles (void)
{
  g_auto (GStrv) folders = g_resources_enumerate_children (RESOURCES, 0, NULL);

  for (char **folder = folders; *folder != NULL; folder++)
    {
      g_autofree char *path = g_strconcat (RESOURCES, *folder, "style.css", NULL);
      if (!g_resources_get_info (path, 0, NULL, NULL, NULL))
        continue;

      g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();
      gtk_css_provider_load_from_resource (provider, path);
      gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                                  GTK_STYLE_PROVIDER (provider),
                                                  GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    }
}

static void
kp_application_startup (GApplication *application)
{
  G_APPLICATION_CLASS (kp_application_parent_class)->startup (application);

  gtk_window_set_default_icon_name (KP_APPLICATION_ID);
  load_styles ();
  kp_preferences_follow_style (adw_application_get_style_manager (ADW_APPLICATION (application)));
  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
  add_shortcuts (GTK_APPLICATION (application));
  g_signal_connect_after (application, "window-added", G_CALLBACK (kp_shortcuts_window_adapt),
                          NULL);
  g_unix_signal_add (SIGHUP, on_end_signal, application);
  g_unix_signal_add (SIGINT, on_end_signal, application);
  g_unix_signal_add (SIGTERM, on_end_signal, application);
}

static void
offer_drafts_once (GApplication *application)
{
  KpApplication *self = KP_APPLICATION (application);

  if (!self->offered_drafts)
    kp_recovery_offer (GTK_APPLICATION (self));
  self->offered_drafts = TRUE;
}

static void
kp_application_activate (GApplication *application)
{
  GtkWindow *window = gtk_application_get_active_window (GTK_APPLICATION (application));

  if (window != NULL)
    gtk_window_present (window);
  else
    kp_main_window_obtain (GTK_APPLICATION (application));
  offer_drafts_once (application);
}

static void
kp_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  for (int i = 0; i < n_files; i++)
    kp_opening_open (GTK_APPLICATION (application), files[i]);
  offer_drafts_once (application);
}

static int
kp_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (g_variant_dict_contains (options, "version"))
    {
      g_print ("kurplan %s\n", KP_VERSION);
      return EXIT_SUCCESS;
    }

  /* A failure to register is reported when it is tried again, right after this. */
  if (g_variant_dict_contains (options, "sample")
      && g_application_register (application, NULL, NULL))
    g_action_group_activate_action (G_ACTION_GROUP (application), "open-sample",
                                    g_variant_new_string ("sanatorium"));
  return -1;
}

static void
kp_application_class_init (KpApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = kp_application_startup;
  application_class->activate = kp_application_activate;
  application_class->open = kp_application_open;
  application_class->handle_local_options = kp_application_handle_local_options;
}

static void
kp_application_init (KpApplication *self)
{
  GApplication *application = G_APPLICATION (self);

  g_application_set_option_context_parameter_string (application, _ ("[PLAN…]"));
  g_application_add_main_option (application, "sample", 0, 0, G_OPTION_ARG_NONE,
                                 _ ("Open a copy of the sample sanatorium"), NULL);
  g_application_add_main_option (application, "version", 0, 0, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
}

KpApplication *
kp_application_new (void)
{
  return g_object_new (KP_TYPE_APPLICATION, "application-id", KP_APPLICATION_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}
