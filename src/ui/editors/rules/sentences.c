#include "config.h"

#include "ui/editors/rules/views.h"

#include <glib/gi18n.h>

#include "ui/editors/parts/fields.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/rows.h"
#include "ui/editors/rules/pair.h"

static GPtrArray *
list_rules (gpointer procedure)
{
  GPtrArray *rules = g_ptr_array_new ();
  KP_EACH (KpRule, rule, KP_RECORD (procedure)->plan->rules)
    if (rule->first == procedure || rule->then == procedure)
      g_ptr_array_add (rules, rule);
  return rules;
}

static void
show_sentence (GtkWidget *label, gpointer record, KpSubject *subject)
{
  const KpRule *rule = record;
  g_autofree char *sentence = kp_rule_sentence (rule->kind, rule->first, rule->then, rule->minutes);
  gtk_label_set_markup (GTK_LABEL (label), sentence);
  kp_layout_set_name (gtk_widget_get_ancestor (label, GTK_TYPE_LIST_BOX_ROW),
                      gtk_label_get_text (GTK_LABEL (label)));
}

static void
build_row (KpSubject *subject, GtkBox *line)
{
  GtkWidget *label = kp_layout_text (NULL, NULL);
  gtk_widget_set_hexpand (label, TRUE);
  gtk_box_append (line, kp_subject_watch (subject, label, show_sentence));
}

static void
show_for_gap (GtkWidget *entry, gpointer record, KpSubject *subject)
{
  gtk_widget_set_sensitive (entry, KP_RULE (record)->kind == KP_RULE_GAP);
}

static void
swap (GtkWidget *button, gpointer record, KpSubject *subject)
{
  KpRule *rule = record;
  g_autoptr (GError) error = NULL;
  kp_plan_begin (kp_subject_get_plan (subject), _ ("Change Rule"));
  KP_RECORD_SET (rule, &error, { "first", KP_REF (rule->then) }, { "then", KP_REF (rule->first) });
  kp_subject_finish (subject, error);
}

static void
build_fold (KpSubject *subject, GtkBox *fold)
{
  static const KpFieldPlace places[] = {
    { "minutes", 2 }, { "kind", 2 }, { "first", 2 }, { "then", 2 }, { NULL }
  };
  GtkWidget *grid = kp_field_grid_new (subject, KP_KIND_RULE, places);
  kp_subject_watch (subject, kp_field_grid_get (grid, "minutes"), show_for_gap);
  gtk_box_append (fold, grid);

  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Swap the Procedures"), "halign",
                                    GTK_ALIGN_START, NULL);
  gtk_box_append (fold, kp_subject_connect (subject, button, "clicked", swap));
}

static GPtrArray *
offer_procedures (const KpEdit *edit)
{
  return kp_field_list_targets (edit->plan, KP_KIND_PROCEDURE);
}

static gboolean
add_rule (KpEdit *edit, gpointer then, GError **error)
{
  edit->added = kp_rule_new (KP_RULE_GAP, edit->record, then, KP_HOUR);
  return kp_list_append (edit->plan->rules, edit->added, error);
}

void
kp_rules_section_add (GtkBox *form, KpSubject *subject)
{
  static const KpRowsKind rows = { NULL, list_rules, build_row, build_fold, N_ ("Remove Rule") };
  static const KpEntryKind adder = { .offer = offer_procedures, .choose = add_rule };

  GtkBox *section = kp_layout_section (
      form, _ ("Rules"), _ ("They hold for every patient who has both procedures."), NULL);
  gtk_box_append (section, kp_rows_new (subject, &rows));
  gtk_box_append (section, kp_entry_new (subject, _ ("Add a rule with a procedure"), &adder, NULL));
}
