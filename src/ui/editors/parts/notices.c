#include "config.h"

#include "ui/editors/parts/notices.h"

#include <glib/gi18n.h>

#include "model/conflicts.h"
#include "model/mistakes.h"
#include "ui/editors/parts/layout.h"

#define MOST_FOR_A_RECORD 3
#define MOST_FOR_THE_PLAN 12
#define MOST_LINES 2

static GtkWidget *
new_row (void)
{
  GtkWidget *icon = gtk_image_new_from_icon_name ("dialog-warning-symbolic");
  GtkWidget *label = kp_layout_text (NULL, NULL);
  gtk_widget_add_css_class (icon, "warning");
  /* Outside a scrolled form, unlimited lines would make the window as tall as the text is long. */
  g_object_set (label, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, "lines", MOST_LINES,
                NULL);

  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, KP_SPACING));
  gtk_box_append (line, icon);
  gtk_box_append (line, label);
  return g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", line, NULL);
}

static void
set_row (GtkListBox *list, int index, const char *text, gpointer about)
{
  if (gtk_list_box_get_row_at_index (list, index) == NULL)
    gtk_list_box_append (list, new_row ());
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (list, index);
  kp_layout_set_text (gtk_widget_get_last_child (gtk_list_box_row_get_child (row)), text);
  kp_layout_set_name (row, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (row), text);
  gtk_list_box_row_set_activatable (row, about != NULL);
  g_object_set_data_full (G_OBJECT (row), "kp-about", about != NULL ? g_object_ref (about) : NULL,
                          g_object_unref);
}

static gboolean
concerns (const KpViolation *violation, const KpRecord *record)
{
  const KpPlacement *at = &violation->placement;
  gconstpointer parties[] = { at->room, at->staff, at->prescription->patient,
                              at->prescription->procedure };
  for (gsize i = 0; i < G_N_ELEMENTS (parties); i++)
    if (parties[i] == record)
      return TRUE;
  return record->kind == KP_KIND_PLAN;
}

/* Returns the number of rows used: 0 or 1. */
static int
show_conflicts (GtkListBox *list, int index, const KpRecord *record, KpDocument *document)
{
  GListModel *conflicts = kp_document_get_conflicts (document);
  KpViolation *first = NULL;
  guint count = 0;
  for (guint i = 0; i < g_list_model_get_n_items (conflicts); i++)
    {
      g_autoptr (KpViolation) violation = g_list_model_get_item (conflicts, i);
      if (concerns (violation, record) && count++ == 0)
        first = violation;
    }
  if (first == NULL)
    return 0;

  g_autofree char *reason = kp_violation_describe (first);
  /* Translators: %s is a whole sentence that says what is wrong */
  g_autofree char *text =
      g_strdup_printf (ngettext ("%u conflict in the schedule: %s",
                                 "%u conflicts in the schedule. The first: %s", count),
                       count, reason);
  set_row (list, index, text, first->appointment);
  return 1;
}

static void
show (GtkWidget *widget, gpointer record, KpSubject *subject)
{
  GtkListBox *list = GTK_LIST_BOX (widget);
  g_autoptr (GArray) mistakes = kp_mistakes_find (record);
  guint listed = MIN (mistakes->len, KP_IS_PLAN (record) ? MOST_FOR_THE_PLAN : MOST_FOR_A_RECORD);
  int rows = 0;

  for (guint i = 0; i < listed; i++)
    {
      const KpMistake *mistake = &g_array_index (mistakes, KpMistake, i);
      g_autofree char *text = kp_mistake_describe (mistake);
      set_row (list, rows++, text, mistake->record != record ? mistake->record : NULL);
    }
  if (listed < mistakes->len)
    {
      guint more = mistakes->len - listed;
      g_autofree char *text = g_strdup_printf (
          ngettext ("There is %u more mistake.", "There are %u more mistakes.", more), more);
      set_row (list, rows++, text, NULL);
    }
  rows += show_conflicts (list, rows, record, kp_subject_get_document (subject));

  GtkListBoxRow *spare;
  while ((spare = gtk_list_box_get_row_at_index (list, rows)) != NULL)
    gtk_list_box_remove (list, GTK_WIDGET (spare));
  gtk_widget_set_visible (widget, rows > 0);
}

static void
on_activated (KpSubject *subject, GtkListBoxRow *row)
{
  KpRecord *about = g_object_get_data (G_OBJECT (row), "kp-about");
  if (about != NULL && about->plan != NULL)
    kp_document_reveal (kp_subject_get_document (subject), NULL, about);
}

GtkWidget *
kp_notices_new (KpSubject *subject)
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class (list, "notices");
  kp_layout_set_name (list, _ ("Warnings"));
  g_signal_connect_object (list, "row-activated", G_CALLBACK (on_activated), subject,
                           G_CONNECT_SWAPPED);
  return kp_subject_watch (subject, list, show);
}
