/* The subject of the pane beside the matrix is a draft rule, which only carries the pair. */

#include "config.h"

#include "ui/editors/rules/views.h"

#include <glib/gi18n.h>

#include "model/typed/typed.h"
#include "ui/editors/parts/entry.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/listing.h"
#include "ui/editors/rules/matrix.h"
#include "ui/editors/rules/pair.h"

#define PANE_WIDTH 340

typedef struct
{
  KpSubject *subject;
  KpListing *listing;
  KpMatrix *matrix;
  GtkWidget *row_search, *column_search, *only_ruled;
  GtkWidget *pane;
  KpEntry *gap;
} View;

static View *
view_of (GtkWidget *widget)
{
  return g_object_get_data (G_OBJECT (widget), "kp-view");
}

static void
view_free (gpointer view)
{
  g_object_unref (((View *) view)->listing);
  g_free (view);
}

static GPtrArray *
list_matching (View *view, GtkWidget *search)
{
  g_autoptr (GHashTable) ruled = g_hash_table_new (NULL, NULL);
  KP_EACH (KpRule, rule, kp_subject_get_plan (view->subject)->rules)
    {
      g_hash_table_add (ruled, rule->first);
      g_hash_table_add (ruled, rule->then);
    }

  kp_listing_set_query (view->listing, gtk_editable_get_text (GTK_EDITABLE (search)));
  kp_listing_update (view->listing, NULL);
  GPtrArray *matching = g_ptr_array_new ();
  gboolean all = !gtk_check_button_get_active (GTK_CHECK_BUTTON (view->only_ruled));
  KP_EACH (KpProcedure, procedure, kp_listing_get_records (view->listing))
    if (all || g_hash_table_contains (ruled, procedure))
      g_ptr_array_add (matching, procedure);
  return matching;
}

static void
refresh (GtkWidget *widget)
{
  View *view = view_of (widget);
  g_autoptr (GPtrArray) rows = list_matching (view, view->row_search);
  g_autoptr (GPtrArray) columns = list_matching (view, view->column_search);
  kp_matrix_set_procedures (view->matrix, rows, columns);
}

static void
show_pair (View *view)
{
  KpProcedure *first, *then;
  gboolean any = kp_matrix_get_selected (view->matrix, &first, &then);
  KpRule *shown = kp_subject_get (view->subject);
  g_autoptr (KpRule) pair = NULL;
  if (any)
    pair = shown != NULL && shown->first == first && shown->then == then
               ? g_object_ref (shown)
               : kp_rule_new (KP_RULE_GAP, first, then, 0);
  kp_subject_show (view->subject, pair);
  gtk_widget_set_visible (view->pane, any);
}

static void
edit_gap (View *view, const char *typed)
{
  GtkEditable *text = GTK_EDITABLE (kp_entry_get_entry (view->gap));
  if (!gtk_widget_get_visible (view->pane) || !gtk_widget_grab_focus (GTK_WIDGET (view->gap))
      || *typed == '\0')
    return;
  gtk_editable_set_text (text, typed);
  gtk_editable_set_position (text, -1);
}

static void
return_to_matrix (View *view)
{
  if (!gtk_widget_has_css_class (GTK_WIDGET (kp_entry_get_entry (view->gap)), "error"))
    gtk_widget_grab_focus (GTK_WIDGET (view->matrix));
}

static gboolean
is_in_plan (const KpRule *pair)
{
  return pair->first->record.plan != NULL && pair->then->record.plan != NULL;
}

static char *
format_gap (const KpEdit *edit)
{
  const KpRule *pair = edit->record;
  int gap = kp_pair_get (pair->first, pair->then, KP_RULE_GAP);
  return gap > 0 ? kp_format_duration_short (gap) : NULL;
}

static gboolean
apply_gap (KpEdit *edit, const char *text, GError **error)
{
  KpRule *pair = edit->record;
  int most = kp_kind_find_field (KP_KIND_RULE, "minutes")->max;
  int minutes = 0;
  return !is_in_plan (pair)
         || ((*text == '\0' || kp_typed_read_duration (text, 0, most, &minutes, error))
             && kp_pair_set (pair->first, pair->then, KP_RULE_GAP, minutes, error));
}

static KpRuleKind
kind_of (GtkWidget *widget)
{
  return GPOINTER_TO_INT (g_object_get_data (G_OBJECT (widget), "kp-kind"));
}

static void
show_sentence (GtkWidget *label, gpointer record, KpSubject *subject)
{
  const KpRule *pair = record;
  KpRuleKind kind = kind_of (label);
  g_autofree char *sentence = kp_rule_sentence (kind, pair->first, pair->then, -1);
  gtk_label_set_markup (GTK_LABEL (label), sentence);
  if (kind == KP_RULE_GAP)
    return;

  GtkWidget *check = gtk_widget_get_ancestor (label, GTK_TYPE_CHECK_BUTTON);
  kp_layout_set_name (check, gtk_label_get_text (GTK_LABEL (label)));
  gtk_check_button_set_active (GTK_CHECK_BUTTON (check),
                               kp_pair_get (pair->first, pair->then, kind));
  gtk_widget_set_sensitive (check, pair->first != pair->then);
}

static void
toggle_rule (GtkWidget *check, gpointer record, KpSubject *subject)
{
  KpRule *pair = record;
  g_autoptr (GError) error = NULL;
  kp_plan_begin (kp_subject_get_plan (subject), _ ("Change Rule"));
  if (is_in_plan (pair))
    kp_pair_set (pair->first, pair->then, kind_of (check),
                 gtk_check_button_get_active (GTK_CHECK_BUTTON (check)), &error);
  kp_subject_finish (subject, error);
}

static GtkWidget *
new_sentence (KpSubject *subject, KpRuleKind kind)
{
  GtkWidget *label = kp_layout_text (NULL, NULL);
  gtk_widget_set_hexpand (label, TRUE);
  g_object_set_data (G_OBJECT (label), "kp-kind", GINT_TO_POINTER (kind));
  return kp_subject_watch (subject, label, show_sentence);
}

static GtkWidget *
new_check (KpSubject *subject, KpRuleKind kind)
{
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, KP_SPACING));
  GtkWidget *symbol = gtk_label_new (kp_rule_symbol (kind));
  gtk_widget_add_css_class (symbol, "rule-symbol");
  gtk_widget_set_valign (symbol, GTK_ALIGN_CENTER);
  gtk_widget_set_margin_start (GTK_WIDGET (line), KP_SPACING / 2);
  gtk_box_append (line, new_sentence (subject, kind));
  gtk_box_append (line, symbol);

  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", line, NULL);
  g_object_set_data (G_OBJECT (check), "kp-kind", GINT_TO_POINTER (kind));
  return kp_subject_connect (subject, check, "toggled", toggle_rule);
}

static GtkWidget *
new_pane (View *view)
{
  static const KpEntryKind gap_kind = { format_gap, .apply = apply_gap };
  GtkBox *form;
  GtkWidget *pane = kp_layout_form (&form);
  g_object_set (pane, "hexpand", FALSE, "width-request", PANE_WIDTH, NULL);
  view->pane = GTK_WIDGET (form);

  view->gap = KP_ENTRY (kp_entry_new (view->subject, _ ("Waiting time"), &gap_kind, NULL));
  kp_entry_set_placeholder (view->gap, _ ("No wait"));
  g_signal_connect_swapped (kp_entry_get_entry (view->gap), "activate",
                            G_CALLBACK (return_to_matrix), view);

  GtkBox *section = kp_layout_section (form, _ ("Rules of This Pair"), NULL, NULL);
  gtk_box_append (section, new_sentence (view->subject, KP_RULE_GAP));
  gtk_box_append (section, GTK_WIDGET (view->gap));
  for (KpRuleKind kind = KP_RULE_APART; kind <= KP_RULE_PREREQUISITE; kind++)
    gtk_box_append (form, new_check (view->subject, kind));
  gtk_box_append (form, kp_layout_text (_ ("The procedure of the row comes first, then that of the "
                                           "column. Type into a cell to set its waiting time."),
                                        "dim-label"));
  return pane;
}

static GtkWidget *
add_search (GtkBox *bar, GtkWidget *owner, const char *name)
{
  GtkWidget *search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", name, NULL);
  kp_layout_set_name (search, name);
  g_signal_connect_swapped (search, "changed", G_CALLBACK (refresh), owner);
  gtk_box_append (bar, search);
  return search;
}

GtkWidget *
kp_matrix_view_new (KpDocument *document, GtkWidget *back)
{
  GtkWidget *widget = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  View *view = g_new0 (View, 1);
  g_object_set_data_full (G_OBJECT (widget), "kp-view", view, view_free);
  view->subject = kp_subject_new (document, widget);
  view->listing = kp_listing_new (kp_document_get_plan (document)->procedures);
  view->matrix = KP_MATRIX (kp_matrix_new ());
  g_signal_connect_swapped (view->matrix, "selected", G_CALLBACK (show_pair), view);
  g_signal_connect_swapped (view->matrix, "edit", G_CALLBACK (edit_gap), view);

  GtkBox *bar = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  gtk_widget_add_css_class (GTK_WIDGET (bar), "toolbar");
  gtk_box_append (bar, back);
  view->row_search = add_search (bar, widget, _ ("Search rows"));
  view->column_search = add_search (bar, widget, _ ("Search columns"));
  view->only_ruled = gtk_check_button_new_with_label (_ ("Only procedures with rules"));
  g_signal_connect_swapped (view->only_ruled, "toggled", G_CALLBACK (refresh), widget);
  gtk_box_append (bar, view->only_ruled);

  GtkBox *table = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  gtk_box_append (table, GTK_WIDGET (bar));
  gtk_box_append (table, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hexpand", TRUE, "vexpand", TRUE,
                                       "child", view->matrix, NULL));
  gtk_box_append (GTK_BOX (widget), GTK_WIDGET (table));
  gtk_box_append (GTK_BOX (widget), gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (GTK_BOX (widget), new_pane (view));
  kp_document_watch (document, widget, refresh);
  return widget;
}
