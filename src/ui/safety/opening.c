#include "config.h"

#include "ui/safety/opening.h"

#include <glib/gi18n.h>

#include "files/plan-file.h"
#include "model/clock.h"
#include "ui/plan-name.h"
#include "ui/safety/question.h"

static void
edit_a_copy (gpointer window)
{
  g_autoptr (KpPlan) copy = kp_plan_copy (kp_store_get_plan (kp_main_window_get_store (window)));

  kp_main_window_set_untitled (window, copy);
}

static void
warn_of_other_user (KpMainWindow *window, KpStore *store)
{
  g_autofree char *name = kp_dup_plan_name (kp_store_get_file (store), NULL);
  /* Translators: the first %s is a plan, the second a user and their computer. */
  g_autofree char *body = g_strdup_printf (
      _ ("“%s” is being used by %s. If you both make changes, only one of you can save them in "
         "this file."),
      name, kp_store_get_other_user (store));
  const KpAnswer answers[] = {
    { _ ("_Open Anyway") },
    { _ ("Open a _Copy"), edit_a_copy, ADW_RESPONSE_SUGGESTED },
    { NULL },
  };

  /* A copy of unsaved changes would count as having none. */
  if (kp_plan_is_modified (kp_store_get_plan (store)))
    kp_tell (window, _ ("The Plan Is Open Elsewhere"), body, NULL);
  else
    kp_ask (window, _ ("The Plan Is Open Elsewhere"), body, answers, window);
}

static void
on_read (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (KpMainWindow) window = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (KpStore) store = kp_store_open_finish (result, &error);

  if (kp_main_window_is_closed (window))
    {
      g_clear_object (&store);
    }
  else if (store == NULL)
    {
      kp_main_window_end_loading (window);
      kp_tell (window, _ ("The Plan Could Not Be Opened"), error->message, NULL);
    }
  else
    {
      kp_main_window_set_store (window, store);
      if (kp_store_get_other_user (store) != NULL)
        warn_of_other_user (window, store);
    }
  g_application_release (g_application_get_default ());
}

/* Returns the data for on_read(). */
static gpointer
begin_reading (KpMainWindow *window, GFile *file)
{
  g_application_hold (g_application_get_default ());
  kp_main_window_begin_loading (window, file);
  return g_object_ref (window);
}

void
kp_opening_open (GtkApplication *application, GFile *file)
{
  KpMainWindow *window = kp_main_window_find (application, file);

  if (window != NULL)
    gtk_window_present (GTK_WINDOW (window));
  else
    kp_store_open_async (file, on_read, begin_reading (kp_main_window_obtain (application), file));
}

void
kp_opening_recover (KpMainWindow *window, KpDraft *draft)
{
  kp_store_recover_async (draft, on_read, begin_reading (window, draft->origin));
}

void
kp_opening_restore (KpMainWindow *window, GFile *version)
{
  KpStore *store = kp_main_window_get_store (window);

  kp_store_restore_async (store, version, on_read, begin_reading (window, NULL));
}

void
kp_opening_choose (KpMainWindow *parent)
{
  KpStore *store = kp_main_window_get_store (parent);

  kp_ask_for_plan_file (parent, NULL, store != NULL ? kp_store_get_file (store) : NULL,
                        (KpChosenFunc) kp_opening_open,
                        gtk_window_get_application (GTK_WINDOW (parent)));
}

static gboolean
move_to_next_week (KpPlan *plan, GError **error)
{
  KpDay first, last;

  if (!kp_plan_get_days (plan, &first, &last))
    return TRUE;
  KpDay monday = first - kp_day_weekday (first);
  return kp_plan_shift_weeks (plan, (kp_clock_next_monday () - monday) / KP_WEEK_DAYS, error);
}

void
kp_opening_open_sample (GtkApplication *application, const char *name)
{
  KpMainWindow *window = kp_main_window_obtain (application);
  g_autofree char *path = g_strconcat ("/org/kurplan/Kurplan/samples/", name, KP_PLAN_SUFFIX, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (KpPlan) plan = kp_plan_from_resource (path, &error);

  if (plan == NULL || !move_to_next_week (plan, &error))
    {
      kp_tell (window, _ ("The Plan Could Not Be Opened"), error->message, NULL);
      return;
    }
  kp_plan_clear_history (plan);
  kp_main_window_set_untitled (window, plan);
}
