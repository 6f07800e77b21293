#include "config.h"

#include "ui/main-window-private.h"

#include <glib/gi18n.h>

#include "ui/import/window.h"
#include "ui/mistakes-bar.h"
#include "ui/page-stack.h"
#include "ui/pages.h"
#include "ui/recent.h"
#include "ui/replanning/replanning.h"
#include "ui/safety/saving.h"
#include "ui/settings.h"
#include "ui/start-page.h"
#include "ui/status-line.h"

G_DEFINE_FINAL_TYPE (KpMainWindow, kp_main_window, ADW_TYPE_APPLICATION_WINDOW)

/* What the window shows of its state */

static void
show_name (KpMainWindow *self)
{
  g_autofree char *name = kp_document_dup_title (self->document);
  GFile *file = kp_document_get_file (self->document);
  g_autofree char *place = file != NULL ? g_file_get_parse_name (file) : NULL;
  gboolean modified = kp_plan_is_modified (kp_store_get_plan (self->store));
  g_autofree char *title = g_strconcat (modified ? "• " : "", name, NULL);

  gtk_window_set_title (GTK_WINDOW (self), title);
  gtk_label_set_text (GTK_LABEL (self->name_label), title);
  gtk_widget_set_tooltip_text (self->name_label, place != NULL ? place : _ ("Not saved yet"));
}

static void
show_history (KpMainWindow *self)
{
  const char *undone = kp_plan_get_undo_label (kp_store_get_plan (self->store));
  const char *redone = kp_plan_get_redo_label (kp_store_get_plan (self->store));
  /* Translators: %s is a step, such as "Move Appointment". */
  g_autofree char *undo = undone != NULL ? g_strdup_printf (_ ("Undo: %s"), undone) : NULL;
  /* Translators: %s is a step, such as "Move Appointment". */
  g_autofree char *redo = redone != NULL ? g_strdup_printf (_ ("Redo: %s"), redone) : NULL;

  gtk_widget_set_tooltip_text (self->undo_button, undo != NULL ? undo : _ ("Undo"));
  gtk_widget_set_tooltip_text (self->redo_button, redo != NULL ? redo : _ ("Redo"));
}

static void
show_plan_button (KpMainWindow *self)
{
  gboolean solving = kp_document_is_solving (self->document);
  /* Translators: the button that makes the schedule. */
  const char *plan = C_ ("verb", "Plan");

  gtk_button_set_label (GTK_BUTTON (self->plan_button), solving ? _ ("Stop") : plan);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->plan_button),
                                  solving ? "win.stop" : "win.plan");
  gtk_widget_set_tooltip_text (self->plan_button,
                               solving ? _ ("Stop, and keep the best schedule so far")
                                       : _ ("Place the sessions, moving as little as possible"));
  gtk_widget_remove_css_class (self->plan_button, solving ? "suggested-action" : "raised");
  gtk_widget_add_css_class (self->plan_button, solving ? "raised" : "suggested-action");
  gtk_widget_remove_css_class (self->plan_menu_button, solving ? "suggested-action" : "raised");
  gtk_widget_add_css_class (self->plan_menu_button, solving ? "raised" : "suggested-action");
}

static void
show_draft_failure (KpMainWindow *self)
{
  const char *failure = kp_autosave_get_failure (kp_store_get_autosave (self->store));

  gtk_widget_set_visible (self->draft_bar, failure != NULL);
  if (failure != NULL)
    {
      /* Translators: %s is the cause, as a sentence. */
      g_autofree char *text = g_strdup_printf (
          _ ("Your changes would not survive a crash, as no draft can be kept. %s"), failure);
      gtk_label_set_text (GTK_LABEL (self->draft_label), text);
    }
}

static void
update (KpMainWindow *self)
{
  gboolean has_plan = self->store != NULL && !self->loading;
  GtkWidget *for_a_plan[] = {
    self->edit_buttons,    self->name_label,    self->plan_buttons,
    self->switcher_holder, self->status_holder, GTK_WIDGET (self->pages)
  };

  for (guint i = 0; i < G_N_ELEMENTS (for_a_plan); i++)
    gtk_widget_set_visible (for_a_plan[i], has_plan);
  gtk_widget_set_visible (self->start_page, self->store == NULL && !self->loading);
  gtk_widget_set_visible (self->spinner, self->loading);
  kp_main_window_update_actions (self);
  if (self->store == NULL)
    return;

  show_name (self);
  show_history (self);
  show_plan_button (self);
  show_draft_failure (self);
}

static void
on_page_changed (KpMainWindow *self)
{
  GtkWidget *page = gtk_stack_get_visible_child (self->pages);

  if (page != NULL)
    gtk_menu_button_set_label (GTK_MENU_BUTTON (self->page_button),
                               gtk_stack_page_get_title (gtk_stack_get_page (self->pages, page)));
}

static void
on_toast (KpMainWindow *self, AdwToast *toast)
{
  adw_toast_overlay_add_toast (self->toasts, g_object_ref (toast));
}

/* Its plan */

static void
on_save_ended (KpMainWindow *self)
{
  kp_document_set_file (self->document, kp_store_get_file (self->store));
  update (self);

  if (self->close_when_saved && !kp_store_is_saving (self->store))
    {
      /* After a failure, its dialog has the word. */
      self->close_when_saved = FALSE;
      if (!kp_plan_is_modified (kp_store_get_plan (self->store)))
        gtk_window_close (GTK_WINDOW (self));
    }
}

static void
remember_file (KpMainWindow *self)
{
  if (kp_document_get_file (self->document) != NULL)
    kp_recent_add (self->settings, kp_document_get_file (self->document));
}

static void
release_store (KpMainWindow *self, gboolean keep_draft)
{
  if (self->store == NULL)
    return;

  /* A plan that is being set up was sent to its page: that was nobody's choice. */
  if (kp_store_get_plan (self->store)->patients->len > 0)
    g_settings_set_string (self->settings, "window-page",
                           gtk_stack_get_visible_child_name (self->pages));
  g_signal_handlers_disconnect_by_data (self->document, self);
  g_signal_handlers_disconnect_by_data (self->store, self);
  g_signal_handlers_disconnect_by_data (kp_store_get_plan (self->store), self);
  g_signal_handlers_disconnect_by_data (kp_store_get_autosave (self->store), self);
  kp_document_close (self->document);
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  kp_page_stack_clear (self->pages);
  adw_bin_set_child (ADW_BIN (self->status_holder), NULL);
  adw_bin_set_child (self->mistakes_holder, NULL);
  kp_store_close (self->store, keep_draft);
  g_clear_object (&self->document);
  g_clear_object (&self->store);
}

void
kp_main_window_set_store (KpMainWindow *self, KpStore *store)
{
  KpPlan *plan = kp_store_get_plan (store);
  g_autofree char *page = NULL;

  release_store (self, FALSE);
  self->store = g_object_ref (store);
  self->document = kp_document_new (plan, kp_store_get_file (store));

  g_signal_connect_swapped (plan, "history-changed", G_CALLBACK (update), self);
  g_signal_connect_swapped (store, "save-ended", G_CALLBACK (on_save_ended), self);
  g_signal_connect_swapped (kp_store_get_autosave (store), "notify::failure", G_CALLBACK (update),
                            self);
  g_signal_connect_swapped (self->document, "notify::solving", G_CALLBACK (update), self);
  g_signal_connect_swapped (self->document, "notify::file", G_CALLBACK (remember_file), self);
  g_signal_connect_swapped (self->document, "notify::difference",
                            G_CALLBACK (kp_main_window_update_actions), self);
  g_signal_connect_swapped (self->document, "consent-wanted",
                            G_CALLBACK (kp_replanning_ask_consent), self);
  g_signal_connect_swapped (self->document, "review-wanted", G_CALLBACK (kp_changes_dialog_present),
                            self);
  g_signal_connect_swapped (self->document, "toast", G_CALLBACK (on_toast), self);

  page = g_settings_get_string (self->settings, "window-page");
  kp_page_stack_fill (self->pages, self->document, page);
  adw_bin_set_child (ADW_BIN (self->status_holder), kp_status_line_new (self->document));
  adw_bin_set_child (self->mistakes_holder, kp_mistakes_bar_new (self->document));
  remember_file (self);
  kp_main_window_end_loading (self);
}

void
kp_main_window_set_untitled (KpMainWindow *self, KpPlan *plan)
{
  g_autoptr (KpStore) store = kp_store_new (plan);

  kp_main_window_set_store (self, store);
}

void
kp_main_window_begin_loading (KpMainWindow *self, GFile *file)
{
  self->loading = TRUE;
  g_set_object (&self->loading_file, file);
  update (self);
}

void
kp_main_window_end_loading (KpMainWindow *self)
{
  self->loading = FALSE;
  g_clear_object (&self->loading_file);
  update (self);
}

KpStore *
kp_main_window_get_store (KpMainWindow *self)
{
  return self->store;
}

KpDocument *
kp_main_window_get_document (KpMainWindow *self)
{
  return self->document;
}

gboolean
kp_main_window_is_at_rest (KpMainWindow *self)
{
  return !self->loading
         && (self->store == NULL || !kp_plan_is_modified (kp_store_get_plan (self->store)));
}

/* Among the other windows */

KpMainWindow *
kp_main_window_obtain (GtkApplication *application)
{
  KpMainWindow *found = NULL;

  for (GList *at = gtk_application_get_windows (application); at != NULL; at = at->next)
    {
      KpMainWindow *window = at->data;
      if (KP_IS_MAIN_WINDOW (window) && window->store == NULL && !window->loading)
        found = window;
    }
  if (found == NULL)
    found = g_object_new (KP_TYPE_MAIN_WINDOW, "application", application, NULL);
  gtk_window_present (GTK_WINDOW (found));
  return found;
}

KpMainWindow *
kp_main_window_find (GtkApplication *application, GFile *file)
{
  for (GList *at = gtk_application_get_windows (application); at != NULL; at = at->next)
    {
      KpMainWindow *window = at->data;
      if (!KP_IS_MAIN_WINDOW (window))
        continue;

      GFile *own = window->store ? kp_store_get_file (window->store) : window->loading_file;
      if (own != NULL && g_file_equal (own, file))
        return window;
    }
  return NULL;
}

/* Closing */

gboolean
kp_main_window_is_closed (KpMainWindow *self)
{
  return self->settings == NULL;
}

static void
remember_size (KpMainWindow *self)
{
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (self->settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean (self->settings, "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
}

static void
close_for_good (KpMainWindow *self, gpointer data)
{
  release_store (self, FALSE);
  gtk_window_destroy (GTK_WINDOW (self));
}

static gboolean
kp_main_window_close_request (GtkWindow *window)
{
  KpMainWindow *self = KP_MAIN_WINDOW (window);

  if (self->store != NULL && kp_store_is_saving (self->store))
    self->close_when_saved = TRUE;
  else
    kp_saving_settle (self, close_for_good, NULL);
  return GDK_EVENT_STOP;
}

/* Dispose would come too late: whatever is being read or saved holds a reference. A window that
 * goes without having asked leaves its changes as a draft. */
static void
kp_main_window_unrealize (GtkWidget *widget)
{
  KpMainWindow *self = KP_MAIN_WINDOW (widget);

  remember_size (self);
  release_store (self, TRUE);
  g_signal_handlers_disconnect_by_data (self->settings, self);
  g_clear_object (&self->settings);
  g_clear_object (&self->loading_file);
  GTK_WIDGET_CLASS (kp_main_window_parent_class)->unrealize (widget);
}

static void
kp_main_window_class_init (KpMainWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->unrealize = kp_main_window_unrealize;
  GTK_WINDOW_CLASS (klass)->close_request = kp_main_window_close_request;

  g_type_ensure (KP_TYPE_START_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/kurplan/Kurplan/main-window.ui");
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, edit_buttons);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, undo_button);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, redo_button);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, plan_buttons);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, plan_button);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, plan_menu_button);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, name_label);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, switcher_holder);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, switcher);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, page_button);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, draft_bar);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, draft_label);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, start_page);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, spinner);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, status_holder);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, mistakes_holder);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, page_menu);
  gtk_widget_class_bind_template_child (widget_class, KpMainWindow, recent_menu);
}

static void
show_recent (KpMainWindow *self)
{
  kp_recent_fill_menu (self->settings, self->recent_menu);
}

static void
set_up_switcher (KpMainWindow *self)
{
  GtkLayoutManager *layout = gtk_widget_get_layout_manager (self->switcher);

  /* Eight tabs as wide as the widest would not fit a small screen. */
  gtk_box_layout_set_homogeneous (GTK_BOX_LAYOUT (layout), FALSE);
  gtk_widget_remove_css_class (self->switcher, "linked");

  for (const KpPageInfo *info = kp_pages; info->name != NULL; info++)
    {
      g_autofree char *action = g_strdup_printf ("win.page(%d)", (int) (info - kp_pages));
      g_menu_append (self->page_menu, _ (info->title), action);
    }
  g_signal_connect_object (self->pages, "notify::visible-child", G_CALLBACK (on_page_changed), self,
                           G_CONNECT_SWAPPED);
}

static void
kp_main_window_init (KpMainWindow *self)
{
  int width, height;

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_window_set_title (GTK_WINDOW (self), g_get_application_name ());
  set_up_switcher (self);

  self->settings = kp_settings_new ();
  g_settings_get (self->settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), width, height);
  g_object_set (self, "maximized", g_settings_get_boolean (self->settings, "window-maximized"),
                NULL);
  g_signal_connect_swapped (self->settings, "changed::" KP_RECENT_KEY, G_CALLBACK (show_recent),
                            self);
  show_recent (self);

  kp_main_window_add_actions (self);
  kp_import_attach (self);
  update (self);
}
