#include "config.h"

#include "ui/safety/question.h"

#include <glib/gi18n.h>

#include "ui/plan-name.h"

static void
on_answer (AdwMessageDialog *dialog, const char *response, gpointer func)
{
  ((KpAnswerFunc) func) (g_object_get_data (G_OBJECT (dialog), "subject"));
}

static GtkWindow *
question_new (gpointer parent, const char *heading, const char *body, const KpAnswer *answers,
              gpointer subject)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (parent, heading, body));

  if (subject != NULL)
    g_object_set_data_full (G_OBJECT (dialog), "subject", g_object_ref (subject), g_object_unref);

  for (const KpAnswer *answer = answers; answer->label != NULL; answer++)
    {
      g_autofree char *id = g_strdup_printf ("answer-%d", (int) (answer - answers));
      g_autofree char *signal = g_strconcat ("response::", id, NULL);

      adw_message_dialog_add_response (dialog, id, answer->label);
      adw_message_dialog_set_response_appearance (dialog, id, answer->appearance);
      if (answer == answers)
        adw_message_dialog_set_close_response (dialog, id);
      if (answer == answers || answer->appearance == ADW_RESPONSE_SUGGESTED)
        adw_message_dialog_set_default_response (dialog, id);
      if (answer->func != NULL)
        g_signal_connect (dialog, signal, G_CALLBACK (on_answer), answer->func);
    }

  /* GTK's destroy-with-parent waits for the parent's last reference, which @subject may hold. */
  if (parent != NULL)
    g_signal_connect_object (parent, "unrealize", G_CALLBACK (gtk_window_destroy), dialog,
                             G_CONNECT_SWAPPED);
  return GTK_WINDOW (dialog);
}

void
kp_ask (gpointer parent, const char *heading, const char *body, const KpAnswer *answers,
        gpointer subject)
{
  gtk_window_present (question_new (parent, heading, body, answers, subject));
}

void
kp_tell (gpointer parent, const char *heading, const char *body, GtkWidget *extra)
{
  const KpAnswer answers[] = { { _ ("_Close") }, { NULL } };
  GtkWindow *dialog = question_new (parent, heading, body, answers, NULL);

  adw_message_dialog_set_extra_child (ADW_MESSAGE_DIALOG (dialog), extra);
  gtk_window_present (dialog);
}

static void
on_chooser_response (GtkNativeDialog *chooser, int response, gpointer chosen)
{
  g_autoptr (GObject) subject = g_object_steal_data (G_OBJECT (chooser), "subject");
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT
                               ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser))
                               : NULL;

  gtk_native_dialog_destroy (chooser);
  g_object_unref (chooser);
  if (file != NULL)
    ((KpChosenFunc) chosen) (subject, file);
}

static void
on_parent_gone (GtkNativeDialog *chooser)
{
  g_signal_emit_by_name (chooser, "response", GTK_RESPONSE_CANCEL);
}

static void
add_filter (GtkFileChooser *chooser, const char *name, const char *pattern)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, name);
  gtk_file_filter_add_pattern (filter, pattern);
  gtk_file_chooser_add_filter (chooser, filter);
}

void
kp_ask_for_plan_file (gpointer parent, const char *name, GFile *near, KpChosenFunc chosen,
                      gpointer subject)
{
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (gtk_file_chooser_native_new (
      name != NULL ? _ ("Save the Plan") : _ ("Open a Plan"), parent,
      name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL));
  g_autoptr (GFile) folder = near != NULL ? g_file_get_parent (near) : NULL;

  add_filter (chooser, _ ("Plans"), "*" KP_PLAN_SUFFIX);
  add_filter (chooser, _ ("All Files"), "*");
  if (folder != NULL)
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
  if (name != NULL)
    gtk_file_chooser_set_current_name (chooser, name);
  kp_ask_with_chooser (parent, chooser, chosen, subject);
}

void
kp_ask_with_chooser (gpointer parent, GtkFileChooser *chooser, KpChosenFunc chosen,
                     gpointer subject)
{
  g_object_set_data (G_OBJECT (chooser), "subject", g_object_ref (subject));
  g_signal_connect (chooser, "response", G_CALLBACK (on_chooser_response), chosen);
  g_signal_connect_object (parent, "unrealize", G_CALLBACK (on_parent_gone), chooser,
                           G_CONNECT_SWAPPED);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
