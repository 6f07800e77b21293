#include "config.h"

#include "ui/editors/parts/rows.h"

#include <glib/gi18n.h>

#include "ui/editors/parts/entry.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/removal.h"

typedef struct
{
  const KpRowsKind *kind;
  KpSubject *subject;
  GtkBox *content;
  GtkToggleButton *unfolded;
  GtkWidget *fold;
} Row;

static Row *
row_of (gpointer widget)
{
  return g_object_get_data (widget, "kp-row");
}

static void
on_unfolded (Row *row)
{
  gboolean open = gtk_toggle_button_get_active (row->unfolded);
  gtk_button_set_icon_name (GTK_BUTTON (row->unfolded),
                            open ? "pan-up-symbolic" : "pan-down-symbolic");
  if (row->fold == NULL)
    {
      row->fold = gtk_box_new (GTK_ORIENTATION_VERTICAL, KP_SPACING);
      gtk_widget_add_css_class (row->fold, "fold");
      row->kind->build_more (row->subject, GTK_BOX (row->fold));
      gtk_box_append (row->content, row->fold);
      kp_subject_show (row->subject, kp_subject_get (row->subject));
    }
  gtk_widget_set_visible (row->fold, open);
  if (open)
    kp_layout_scroll_to (GTK_WIDGET (row->content));
}

static void
remove_row (GtkWidget *button, gpointer record, KpSubject *subject)
{
  kp_removal_request (kp_subject_get_document (subject), button, &record, 1);
}

static GtkWidget *
new_row (KpDocument *document, const KpRowsKind *kind)
{
  Row *row = g_new0 (Row, 1);
  gboolean activatable = kind->activate != NULL;
  row->kind = kind;
  row->content = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, KP_SPACING / 2));
  GtkWidget *widget = g_object_new (GTK_TYPE_LIST_BOX_ROW, "activatable", activatable, "focusable",
                                    activatable, "child", row->content, NULL);
  g_object_set_data_full (G_OBJECT (widget), "kp-row", row, g_free);
  row->subject = kp_subject_new (document, widget);

  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, KP_SPACING / 2));
  gtk_box_append (row->content, GTK_WIDGET (line));
  kind->build (row->subject, line);

  if (kind->build_more != NULL)
    {
      GtkWidget *button =
          kp_layout_icon_button (gtk_toggle_button_new (), "pan-down-symbolic", _ ("Details"));
      row->unfolded = GTK_TOGGLE_BUTTON (button);
      g_signal_connect_swapped (button, "toggled", G_CALLBACK (on_unfolded), row);
      gtk_box_append (line, button);
    }
  if (kind->remove_label != NULL)
    {
      GtkWidget *button =
          kp_layout_icon_button (gtk_button_new (), "user-trash-symbolic", _ (kind->remove_label));
      /* Level with the entries, which may have captions above them. */
      if (kind->build_more == NULL)
        gtk_widget_set_valign (button, GTK_ALIGN_END);
      gtk_box_append (line, kp_subject_connect (row->subject, button, "clicked", remove_row));
    }
  return widget;
}

static GPtrArray *
list_parts (const KpRowsKind *kind, KpRecord *record)
{
  if (kind->list != NULL)
    return kind->list (record);

  const KpList *list = kp_record_get (record, kind->key).record;
  GPtrArray *parts = g_ptr_array_sized_new (list->len);
  KP_EACH (KpRecord, part, list)
    g_ptr_array_add (parts, part);
  return parts;
}

static void
show (GtkWidget *widget, gpointer record, KpSubject *subject)
{
  GtkListBox *list = GTK_LIST_BOX (widget);
  const KpRowsKind *kind = g_object_get_data (G_OBJECT (list), "kp-kind");
  g_autoptr (GPtrArray) parts = list_parts (kind, record);

  for (int i = 0; i < (int) parts->len; i++)
    {
      if (gtk_list_box_get_row_at_index (list, i) == NULL)
        gtk_list_box_append (list, new_row (kp_subject_get_document (subject), kind));
      Row *row = row_of (gtk_list_box_get_row_at_index (list, i));
      if (row->unfolded != NULL && kp_subject_get (row->subject) != parts->pdata[i])
        gtk_toggle_button_set_active (row->unfolded, FALSE);
      kp_subject_show (row->subject, parts->pdata[i]);
    }

  GtkListBoxRow *spare;
  while ((spare = gtk_list_box_get_row_at_index (list, (int) parts->len)) != NULL)
    {
      kp_layout_pass_focus (GTK_WIDGET (spare));
      gtk_list_box_remove (list, GTK_WIDGET (spare));
    }
  gtk_widget_set_visible (widget, parts->len > 0);
}

static void
reveal (GtkListBox *list, gpointer part)
{
  GtkListBoxRow *widget;
  for (int i = 0; (widget = gtk_list_box_get_row_at_index (list, i)) != NULL; i++)
    {
      Row *row = row_of (widget);
      if (kp_subject_get (row->subject) != part)
        continue;

      if (row->unfolded != NULL
          && kp_layout_find_next (GTK_WIDGET (widget), NULL, KP_TYPE_ENTRY) == NULL)
        gtk_toggle_button_set_active (row->unfolded, TRUE);
      GtkWidget *entry = kp_layout_find_next (GTK_WIDGET (widget), NULL, KP_TYPE_ENTRY);
      gtk_widget_grab_focus (entry != NULL ? entry : GTK_WIDGET (widget));
    }
}

static void
on_activated (GtkListBox *list, GtkListBoxRow *widget)
{
  Row *row = row_of (widget);
  if (kp_subject_get (row->subject) != NULL)
    row->kind->activate (kp_subject_get (row->subject), row->subject);
}

GtkWidget *
kp_rows_new (KpSubject *subject, const KpRowsKind *kind)
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class (list, "boxed-list");
  gtk_widget_add_css_class (list, "parts");
  kp_layout_set_name (list, ""); /* its section has the name; with none, GTK would say its type */
  g_object_set_data (G_OBJECT (list), "kp-kind", (gpointer) kind);
  g_signal_connect (list, "row-activated", G_CALLBACK (on_activated), NULL);
  g_signal_connect_object (subject, "reveal", G_CALLBACK (reveal), list, G_CONNECT_SWAPPED);
  return kp_subject_watch (subject, list, show);
}

typedef struct
{
  const char *label;
  KpAddFunc add;
} Adder;

static void
add_row (GtkWidget *button, gpointer record, KpSubject *subject)
{
  const Adder *adder = g_object_get_data (G_OBJECT (button), "kp-adder");
  g_autoptr (GError) error = NULL;
  kp_plan_begin (kp_subject_get_plan (subject), adder->label);
  gpointer part = adder->add (record, &error);
  if (kp_subject_finish (subject, error))
    kp_subject_reveal (subject, part);
}

GtkWidget *
kp_rows_add_button_new (KpSubject *subject, const char *label, KpAddFunc add)
{
  GtkWidget *button = kp_layout_icon_button (gtk_button_new (), "list-add-symbolic", label);
  g_object_set_data_full (G_OBJECT (button), "kp-adder",
                          g_memdup2 (&(Adder){ label, add }, sizeof (Adder)), g_free);
  return kp_subject_connect (subject, button, "clicked", add_row);
}
