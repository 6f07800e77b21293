#include "config.h"

#include "ui/main-window-private.h"

#include <glib/gi18n.h>

#include "model/clock.h"
#include "model/edits.h"
#include "ui/import/window.h"
#include "ui/mistakes-bar.h"
#include "ui/page-stack.h"
#include "ui/pages.h"
#include "ui/preferences.h"
#include "ui/print/dialog.h"
#include "ui/replanning/replanning.h"
#include "ui/safety/opening.h"
#include "ui/safety/question.h"
#include "ui/safety/saving.h"
#include "ui/safety/versions-dialog.h"

static void
undo (KpMainWindow *self)
{
  kp_plan_undo (kp_store_get_plan (self->store));
}

static void
redo (KpMainWindow *self)
{
  kp_plan_redo (kp_store_get_plan (self->store));
}

static void
solve (KpMainWindow *self, KpExisting existing)
{
  KpSolveOptions options = {
    .existing = existing,
    .time_limit = g_settings_get_uint (self->settings, "search-seconds"),
  };

  kp_document_solve (self->document, &options, KP_SOLVE_OWN_STEP);
}

static void
plan (KpMainWindow *self)
{
  kp_mistakes_bar_check (KP_MISTAKES_BAR (adw_bin_get_child (self->mistakes_holder)));
  solve (self, KP_EXISTING_MOVE);
}

static void
only_add (KpMainWindow *self)
{
  solve (self, KP_EXISTING_KEEP);
}

static void
plan_afresh (KpMainWindow *self)
{
  solve (self, KP_EXISTING_DROP);
}

static void
plan_selected (KpMainWindow *self)
{
  kp_replanning_plan_selected (self->document);
}

static void
close_room (KpMainWindow *self)
{
  kp_absence_dialog_present (GTK_WINDOW (self), self->document, KP_KIND_ROOM);
}

static void
send_staff_away (KpMainWindow *self)
{
  kp_absence_dialog_present (GTK_WINDOW (self), self->document, KP_KIND_STAFF);
}

static void
show_changes (KpMainWindow *self)
{
  kp_changes_dialog_present (GTK_WINDOW (self), self->document);
}

static void
stop (KpMainWindow *self)
{
  kp_document_stop_solving (self->document);
}

static void
print (KpMainWindow *self)
{
  kp_print_dialog_present (GTK_WINDOW (self), self->document);
}

static void
print_selected (KpMainWindow *self)
{
  kp_print_selected_cards (GTK_WINDOW (self), self->document);
}

static void
new_from_this (KpMainWindow *self)
{
  g_autoptr (KpPlan) next = kp_plan_new_from (kp_store_get_plan (self->store), kp_clock_now ());
  KpMainWindow *window = kp_main_window_obtain (gtk_window_get_application (GTK_WINDOW (self)));
  guint kept = next->patients->len;
  g_autofree char *text = g_strdup_printf (
      ngettext ("Kept the house, the programmes and %'u patient who has not left",
                "Kept the house, the programmes and %'u patients who have not left", kept),
      kept);

  kp_main_window_set_untitled (window, next);
  kp_document_toast (window->document, kept > 0 ? text : _ ("Kept the house and the programmes"));
}

static void
on_help_shown (GObject *window, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;

  if (!gtk_show_uri_full_finish (GTK_WINDOW (window), result, &error)
      && !kp_main_window_is_closed (KP_MAIN_WINDOW (window)))
    kp_tell (window, _ ("The Manual Could Not Be Opened"),
             _ ("It needs the help viewer Yelp, and an installed Kurplan."), NULL);
}

static void
show_help (KpMainWindow *self)
{
  const char *page = kp_page_stack_get_help (self->pages);
  g_autofree char *uri = g_strconcat ("help:kurplan/", page != NULL ? page : "index", NULL);

  gtk_show_uri_full (GTK_WINDOW (self), uri, GDK_CURRENT_TIME, NULL, on_help_shown, NULL);
}

static void
show_page (KpMainWindow *self, GVariant *number)
{
  for (const KpPageInfo *info = kp_pages; info->name != NULL; info++)
    if (info - kp_pages == g_variant_get_int32 (number))
      kp_document_reveal (self->document, info->name, NULL);
  kp_page_stack_focus (self->pages);
}

typedef enum
{
  ALWAYS = 0,
  HAS_PLAN = 1 << 0,
  HAS_FILE = 1 << 1,
  CAN_UNDO = 1 << 2,
  CAN_REDO = 1 << 3,
  IS_SOLVING = 1 << 4,
  IS_NOT_SOLVING = 1 << 5,
  HAS_DIFFERENCE = 1 << 6,
} Condition;

static const struct
{
  const char *name;
  GCallback activate; /* given the window, and the parameter if there is one */
  Condition condition;
  const char *parameter_type;
} actions[] = {
  { "open", G_CALLBACK (kp_opening_choose), ALWAYS },
  { "help", G_CALLBACK (show_help), ALWAYS },
  { "preferences", G_CALLBACK (kp_preferences_present), ALWAYS },
  { "save", G_CALLBACK (kp_saving_save), HAS_PLAN },
  { "save-as", G_CALLBACK (kp_saving_save_as), HAS_PLAN },
  { "versions", G_CALLBACK (kp_versions_dialog_present), HAS_FILE },
  { "new-from-this", G_CALLBACK (new_from_this), HAS_PLAN },
  { "import", G_CALLBACK (kp_import_begin), HAS_PLAN },
  { "print", G_CALLBACK (print), HAS_PLAN },
  { "print-selected", G_CALLBACK (print_selected), HAS_PLAN },
  { "undo", G_CALLBACK (undo), CAN_UNDO },
  { "redo", G_CALLBACK (redo), CAN_REDO },
  { "plan", G_CALLBACK (plan), IS_NOT_SOLVING },
  { "only-add", G_CALLBACK (only_add), IS_NOT_SOLVING },
  { "plan-afresh", G_CALLBACK (plan_afresh), IS_NOT_SOLVING },
  { "plan-selected", G_CALLBACK (plan_selected), IS_NOT_SOLVING },
  { "close-room", G_CALLBACK (close_room), IS_NOT_SOLVING },
  { "staff-away", G_CALLBACK (send_staff_away), IS_NOT_SOLVING },
  { "changes", G_CALLBACK (show_changes), HAS_DIFFERENCE },
  { "stop", G_CALLBACK (stop), IS_SOLVING },
  { "page", G_CALLBACK (show_page), HAS_PLAN, "i" },
};

void
kp_main_window_add_actions (KpMainWindow *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      g_autoptr (GSimpleAction) action =
          g_simple_action_new (actions[i].name, (const GVariantType *) actions[i].parameter_type);
      g_signal_connect_swapped (action, "activate", actions[i].activate, self);
      g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
    }
}

static guint
conditions_met (KpMainWindow *self)
{
  if (self->store == NULL || self->loading)
    return ALWAYS;

  const KpPlan *edited = kp_store_get_plan (self->store);
  return HAS_PLAN | (kp_store_get_file (self->store) != NULL ? HAS_FILE : 0)
         | (kp_plan_can_undo (edited) ? CAN_UNDO : 0) | (kp_plan_can_redo (edited) ? CAN_REDO : 0)
         | (kp_document_get_difference (self->document) != NULL ? HAS_DIFFERENCE : 0)
         | (kp_document_is_solving (self->document) ? IS_SOLVING : IS_NOT_SOLVING);
}

void
kp_main_window_update_actions (KpMainWindow *self)
{
  guint met = conditions_met (self);

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      GAction *action = g_action_map_lookup_action (G_ACTION_MAP (self), actions[i].name);
      g_simple_action_set_enabled (G_SIMPLE_ACTION (action), (actions[i].condition & ~met) == 0);
    }
}
