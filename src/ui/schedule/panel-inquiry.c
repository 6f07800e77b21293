#include "ui/schedule/panel-inquiry.h"

#include "model/copier.h"

/* The thread and each of its messages hold a reference. */
struct _KpInquiry
{
  guint copier; /* until there is a copy */
  KpPlan *copy;
  KpMoment from;
  gboolean with_fixes;
  GCancellable *stop;
  void (*heard) (gpointer user_data);
  gpointer user_data;
  KpFindings findings;
};

typedef struct
{
  KpInquiry *inquiry;
  KpExplanation *explanation;
  GError *error;
  gboolean none_is_better;
  KpFix *fix;
} Message;

static void
clear_inquiry (gpointer data)
{
  KpInquiry *inquiry = data;

  g_ptr_array_unref (inquiry->findings.fixes);
  g_clear_pointer (&inquiry->findings.explanation, kp_explanation_unref);
  g_clear_error (&inquiry->findings.error);
  g_object_unref (inquiry->stop);
  g_clear_object (&inquiry->copy);
}

static void
release (KpInquiry *inquiry)
{
  g_atomic_rc_box_release_full (inquiry, clear_inquiry);
}

static void
tell (KpInquiry *inquiry)
{
  if (!g_cancellable_is_cancelled (inquiry->stop))
    inquiry->heard (inquiry->user_data);
}

static gboolean
receive (gpointer data)
{
  g_autofree Message *message = data;
  KpFindings *findings = &message->inquiry->findings;

  if (message->explanation != NULL || message->error != NULL)
    {
      findings->explanation = message->explanation;
      findings->error = message->error;
    }
  if (message->fix != NULL)
    g_ptr_array_add (findings->fixes, message->fix);
  findings->none_is_better |= message->none_is_better;
  tell (message->inquiry);
  release (message->inquiry);
  return G_SOURCE_REMOVE;
}

/* At the task's own priority, so that its end is heard after them. */
static void
post (Message message)
{
  g_atomic_rc_box_acquire (message.inquiry);
  g_idle_add_full (G_PRIORITY_DEFAULT, receive, g_memdup2 (&message, sizeof message), NULL);
}

static void
post_fix (KpFix *fix, gpointer inquiry)
{
  post ((Message){ inquiry, .fix = fix });
}

static void
inquire (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  KpInquiry *inquiry = data;
  GError *error = NULL;
  KpExplanation *explanation = kp_explain (inquiry->copy, inquiry->from, inquiry->stop, &error);

  /* The inquiry keeps the explanation, and outlasts the task. */
  post ((Message){ inquiry, explanation, error });
  if (explanation != NULL && inquiry->with_fixes)
    {
      if (kp_explanation_prove_best (explanation, inquiry->stop))
        post ((Message){ inquiry, .none_is_better = TRUE });
      kp_fixes_find (explanation, inquiry->stop, post_fix, inquiry);
    }
  g_task_return_boolean (task, TRUE);
}

static void
on_ended (GObject *source, GAsyncResult *result, gpointer data)
{
  KpInquiry *inquiry = data;

  inquiry->findings.ended = TRUE;
  tell (inquiry);
  release (inquiry);
  g_application_release (g_application_get_default ());
}

static void
on_copied (KpPlan *copy, gpointer data)
{
  KpInquiry *inquiry = data;
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_ended, g_atomic_rc_box_acquire (inquiry));

  inquiry->copier = 0;
  inquiry->copy = copy;
  /* The program must not end under the thread. */
  g_application_hold (g_application_get_default ());
  g_task_set_task_data (task, inquiry, NULL);
  g_task_run_in_thread (task, inquire);
}

KpInquiry *
kp_inquiry_start (KpPlan *plan, KpMoment from, gboolean with_fixes,
                  void (*heard) (gpointer user_data), gpointer user_data)
{
  KpInquiry *inquiry = g_atomic_rc_box_new (KpInquiry);

  *inquiry = (KpInquiry){ .from = from, with_fixes, g_cancellable_new (), heard, user_data };
  inquiry->findings.fixes = g_ptr_array_new_with_free_func ((GDestroyNotify) kp_fix_free);
  inquiry->copier = kp_plan_copy_when_idle (plan, on_copied, inquiry);
  return inquiry;
}

const KpFindings *
kp_inquiry_get_findings (const KpInquiry *inquiry)
{
  return &inquiry->findings;
}

void
kp_inquiry_free (KpInquiry *inquiry)
{
  g_clear_handle_id (&inquiry->copier, g_source_remove);
  g_cancellable_cancel (inquiry->stop);
  release (inquiry);
}
