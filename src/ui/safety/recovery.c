#include "config.h"

#include "ui/safety/recovery.h"

#include <glib/gi18n.h>

#include "model/clock.h"
#include "ui/plan-name.h"
#include "ui/safety/opening.h"
#include "ui/safety/question.h"

/* The subject of each question is the finished task, whose data is the drafts still to offer. */

static void offer_next (GTask *task);

static KpDraft *
take_draft (GTask *task)
{
  return g_ptr_array_steal_index (g_task_get_task_data (task), 0);
}

static void
leave (gpointer task)
{
  kp_draft_unref (take_draft (task));
  offer_next (task);
}

static void
discard (gpointer task)
{
  g_autoptr (KpDraft) draft = take_draft (task);

  kp_draft_discard (draft);
  offer_next (task);
}

static void
recover (gpointer task)
{
  GtkApplication *application = g_task_get_source_object (task);
  g_autoptr (KpDraft) draft = take_draft (task);
  KpMainWindow *window = draft->origin ? kp_main_window_find (application, draft->origin) : NULL;

  /* The window that has the same file will do, unless it has something to lose. */
  if (window == NULL || !kp_main_window_is_at_rest (window))
    window = kp_main_window_obtain (application);
  kp_opening_recover (window, draft);
  offer_next (task);
}

static void
offer_next (GTask *task)
{
  GPtrArray *drafts = g_task_get_task_data (task);
  GtkWindow *parent = gtk_application_get_active_window (g_task_get_source_object (task));

  if (drafts->len == 0 || parent == NULL)
    return;

  KpDraft *draft = drafts->pdata[0];
  g_autofree char *name = kp_dup_plan_name (draft->origin, draft->title);
  g_autofree char *time = kp_format_moment (kp_clock_read (draft->written));
  /* Translators: the first %s is a plan, the second a date and time. */
  g_autofree char *body = g_strdup_printf (
      _ ("Kurplan ended before your changes to “%s” were saved. They were kept as of %s."), name,
      time);
  const KpAnswer answers[] = {
    { _ ("_Not Now"), leave },
    { _ ("_Discard"), discard, ADW_RESPONSE_DESTRUCTIVE },
    { _ ("_Recover"), recover, ADW_RESPONSE_SUGGESTED },
    { NULL },
  };

  kp_ask (parent, _ ("Recover Unsaved Changes?"), body, answers, task);
}

static void
claim_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  g_ptr_array_extend_and_steal (data, kp_draft_claim_abandoned ());
  g_task_return_boolean (task, TRUE);
}

static void
on_claimed (GObject *application, GAsyncResult *result, gpointer data)
{
  offer_next (G_TASK (result));
}

void
kp_recovery_offer (GtkApplication *application)
{
  g_autoptr (GTask) task = g_task_new (application, NULL, on_claimed, NULL);

  g_task_set_task_data (task, g_ptr_array_new_with_free_func ((GDestroyNotify) kp_draft_unref),
                        (GDestroyNotify) g_ptr_array_unref);
  g_task_run_in_thread (task, claim_in_thread);
}
