#include "config.h"

#include "ui/import/choice.h"

#include <glib/gi18n.h>

#include "ui/access/drop-down.h"

#define SEARCHED_FROM 12

static void
on_selected (GtkDropDown *choice, GParamSpec *property, GPtrArray *answers)
{
  guint selected = gtk_drop_down_get_selected (choice);

  if (selected < answers->len && answers->pdata[selected] != NULL)
    gtk_widget_activate_action_variant (GTK_WIDGET (choice), "import.answer",
                                        answers->pdata[selected]);
}

static void
release_answer (gpointer answer)
{
  if (answer != NULL)
    g_variant_unref (answer);
}

GtkWidget *
kp_import_choice_new (const KpQuestion *question)
{
  GtkStringList *labels = gtk_string_list_new (NULL);
  GPtrArray *answers = g_ptr_array_new_with_free_func (release_answer);
  g_autofree char *name = g_strdup_printf ("answer %d %s", question->topic,
                                           question->subject != NULL ? question->subject : "");

  if (question->chosen < 0)
    {
      gtk_string_list_append (labels, _ ("Choose…"));
      g_ptr_array_add (answers, NULL);
    }
  for (guint i = 0; i < question->values->len; i++)
    {
      gtk_string_list_append (labels, question->labels->pdata[i]);
      g_ptr_array_add (answers, g_variant_ref_sink (
                                    g_variant_new (KP_IMPORT_ANSWER_TYPE, question->topic,
                                                   question->subject, question->values->pdata[i])));
    }

  GtkWidget *choice = gtk_drop_down_new (
      G_LIST_MODEL (labels), gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string"));

  gtk_drop_down_set_enable_search (GTK_DROP_DOWN (choice), answers->len >= SEARCHED_FROM);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (choice), MAX (question->chosen, 0));
  gtk_widget_set_name (choice, name);
  gtk_widget_set_valign (choice, GTK_ALIGN_CENTER);
  gtk_accessible_update_property (GTK_ACCESSIBLE (choice), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  question->text, -1);
  kp_drop_down_adapt (GTK_DROP_DOWN (choice));
  kp_drop_down_search_anywhere (GTK_DROP_DOWN (choice));
  g_object_set_data_full (G_OBJECT (choice), "answers", answers,
                          (GDestroyNotify) g_ptr_array_unref);
  g_signal_connect (choice, "notify::selected", G_CALLBACK (on_selected), answers);
  return choice;
}
