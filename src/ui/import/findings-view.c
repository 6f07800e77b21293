#include "config.h"

#include <glib/gi18n.h>

#include "ui/access/tab-stop.h"
#include "ui/import/choice.h"
#include "ui/import/views.h"

/* More come up as these are answered. */
#define MOST_QUESTIONS 30
#define SPACING 12

static char *
dup_line (KpPlace place, const char *text)
{
  g_autofree char *where = kp_place_describe (place);

  return g_strconcat (where, *where != '\0' ? ": " : "", text, NULL);
}

static GtkWidget *
make_text (const char *text)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                       "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
}

GtkWidget *
kp_import_questions_view_new (const KpImport *import)
{
  GtkWidget *list = gtk_box_new (GTK_ORIENTATION_VERTICAL, 1);
  guint n_open = 0, n_answered = 0;

  gtk_widget_add_css_class (list, "import-questions");
  KP_EACH (KpQuestion, question, import->questions)
    {
      if (++*(question->chosen < 0 ? &n_open : &n_answered) > MOST_QUESTIONS)
        continue;

      GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
      g_autofree char *line = dup_line (question->place, question->text);

      if (question->chosen < 0)
        gtk_widget_add_css_class (row, "open");
      gtk_box_append (GTK_BOX (row), make_text (line));
      gtk_box_append (GTK_BOX (row), kp_import_choice_new (question));
      gtk_box_append (GTK_BOX (list), row);
    }
  return list;
}

static void
set_up_item (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, make_text (""));
  gtk_list_item_set_activatable (item, FALSE);
}

static void
bind_item (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static GtkWidget *
make_list (const KpImport *import, KpFindingType type, const char *name)
{
  GtkStringList *lines = gtk_string_list_new (NULL);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  guint unlisted = import->n_findings[type] - import->findings[type]->len;

  KP_EACH (KpFinding, finding, import->findings[type])
    gtk_string_list_take (lines, dup_line (finding->place, finding->text));
  if (unlisted > 0)
    gtk_string_list_take (
        lines, g_strdup_printf (ngettext ("…and %'u more", "…and %'u more", unlisted), unlisted));
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_item), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_item), NULL);

  GtkWidget *list = gtk_list_view_new (
      GTK_SELECTION_MODEL (gtk_no_selection_new (G_LIST_MODEL (lines))), factory);

  gtk_widget_add_css_class (list, "import-findings");
  gtk_accessible_update_property (GTK_ACCESSIBLE (list), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  return kp_tab_stop_new (g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                        GTK_POLICY_NEVER, "child", list, NULL));
}

void
kp_import_show_findings (GtkStack *stack, const KpImport *import)
{
  const char *const names[KP_N_FINDINGS] = {
    [KP_FINDING_PROBLEM] = _ ("Problems"), [KP_FINDING_SKIPPED] = _ ("Skipped"),
    [KP_FINDING_NOTE] = _ ("Notes"),       [KP_FINDING_CHANGED] = _ ("Changes"),
    [KP_FINDING_ADDED] = _ ("New"),
  };

  for (GtkWidget *old; (old = gtk_widget_get_last_child (GTK_WIDGET (stack))) != NULL;)
    gtk_stack_remove (stack, old);
  for (KpFindingType type = 0; type < KP_N_FINDINGS; type++)
    if (import->n_findings[type] > 0)
      {
        g_autofree char *title =
            g_strdup_printf ("%s (%'u)", names[type], import->n_findings[type]);

        gtk_stack_add_titled (stack, make_list (import, type, names[type]), NULL, title);
      }
}
