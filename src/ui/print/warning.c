#include "config.h"

#include "ui/print/warning.h"

#include <glib/gi18n.h>

#define MOST_LISTED 3

typedef struct
{
  KpPrintJob *job;
  KpProceedFunc proceed;
  gpointer user_data;
} Question;

static void
question_free (gpointer data, GClosure *closure)
{
  Question *question = data;

  g_object_unref (question->job);
  g_free (question);
}

static void
on_agreed (AdwMessageDialog *dialog, const char *response, Question *question)
{
  question->proceed (question->job, question->user_data);
}

char *
kp_print_dup_warning (guint n_violations)
{
  return g_strdup_printf (
      ngettext ("The appointments break %u rule", "The appointments break %u rules", n_violations),
      n_violations);
}

void
kp_print_confirm (GtkWindow *parent, const KpScope *scope, KpPrintJob *job, KpProceedFunc proceed,
                  gpointer user_data)
{
  g_autoptr (GPtrArray) violations = kp_scope_list_violations (scope);
  g_autofree char *heading = kp_print_dup_warning (violations->len);
  g_autoptr (GString) body = g_string_new (NULL);
  AdwMessageDialog *dialog;
  Question *question;

  if (violations->len == 0)
    {
      proceed (job, user_data);
      return;
    }

  for (guint i = 0; i < MIN (violations->len, MOST_LISTED); i++)
    {
      g_autofree char *subject = kp_violation_describe_subject (violations->pdata[i]);
      g_autofree char *reason = kp_violation_describe (violations->pdata[i]);

      g_string_append_printf (body, "%s\n%s\n\n", subject, reason);
    }
  g_string_append (body, _ ("If you go on, these appointments will be marked. The Schedule page "
                            "lists every conflict."));

  dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (parent, heading, body->str));
  adw_message_dialog_add_responses (dialog, "close", _ ("_Go Back"), "proceed",
                                    _ ("Continue _Anyway"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "proceed", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "close");
  g_signal_connect_object (parent, "unrealize", G_CALLBACK (gtk_window_destroy), dialog,
                           G_CONNECT_SWAPPED);

  question = g_new (Question, 1);
  *question = (Question){ g_object_ref (job), proceed, user_data };
  g_signal_connect_data (dialog, "response::proceed", G_CALLBACK (on_agreed), question,
                         question_free, G_CONNECT_DEFAULT);
  gtk_window_present (GTK_WINDOW (dialog));
}
