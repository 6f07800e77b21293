#include "config.h"

#include "ui/print/dialog.h"

#include <glib/gi18n.h>

#include "ui/print/days.h"
#include "ui/print/job.h"
#include "ui/print/logo-row.h"
#include "ui/print/preview.h"
#include "ui/print/warning.h"
#include "ui/print/whom.h"
#include "ui/safety/question.h"
#include "ui/settings.h"

#define MOST_NAME_LETTERS 60

#define KP_TYPE_PRINT_DIALOG (kp_print_dialog_get_type ())
G_DECLARE_FINAL_TYPE (KpPrintDialog, kp_print_dialog, KP, PRINT_DIALOG, AdwWindow)

struct _KpPrintDialog
{
  AdwWindow parent_instance;
  AdwComboRow *by, *paper;
  GtkDropDown *whom;
  KpDaysGroup *days;
  GtkSwitch *changed_only, *record_handed, *grid, *large, *initials, *grey;
  GtkWidget *cards_group, *grid_row, *large_row, *initials_row, *grey_row, *warning;
  GtkLabel *warning_label;
  KpLogoRow *logo;
  KpPreview *preview;

  KpDocument *document;
  GSettings *settings;
  KpScope *scope; /* what the controls say */

  /* What waits for the user's consent, or for its file's name. */
  KpFormat format;
  KpPrintJob *job;
};

G_DEFINE_FINAL_TYPE (KpPrintDialog, kp_print_dialog, ADW_TYPE_WINDOW)

static const char *const paper_names[] = {
  [KP_PAPER_A4] = "a4",
  [KP_PAPER_A5] = "a5",
  [KP_PAPER_LETTER] = "letter",
};

static void
read_scope (KpPrintDialog *self)
{
  kp_preview_take_pages (self->preview, NULL);
  g_clear_pointer (&self->scope, kp_scope_free);

  self->scope =
      kp_scope_new (kp_document_get_plan (self->document), adw_combo_row_get_selected (self->by));
  self->scope->changed_only =
      self->scope->by == KP_BY_PATIENT && gtk_switch_get_active (self->changed_only);
  kp_days_group_get_days (self->days, &self->scope->first, &self->scope->last);
  kp_whom_apply (self->whom, self->document, self->scope);
}

static void
enable_actions (KpPrintDialog *self, gboolean has_content)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "print.print", has_content);
  for (KpFormat format = 0; format < KP_N_FORMATS; format++)
    {
      g_autofree char *action = g_strconcat ("print.", kp_format_get_ending (format), NULL);
      gboolean is_picture = !kp_format_suits (format, KP_BY_PATIENT);

      gtk_widget_action_set_enabled (GTK_WIDGET (self), action,
                                     has_content && kp_format_suits (format, self->scope->by)
                                         && !(is_picture && self->scope->only->len > 1));
    }
}

static void
refresh (KpPrintDialog *self)
{
  g_autoptr (GPtrArray) violations = NULL;
  g_autofree char *warning = NULL;
  KpPageStyle style;
  KpPages *pages;
  KpBy by;

  if (self->document == NULL)
    return;

  read_scope (self);
  by = self->scope->by;
  gtk_widget_set_visible (self->cards_group, by == KP_BY_PATIENT);
  gtk_widget_set_visible (self->grid_row, by == KP_BY_PATIENT);
  gtk_widget_set_visible (self->large_row, by != KP_BY_CHART);
  gtk_widget_set_visible (self->initials_row, by == KP_BY_ROOM || by == KP_BY_STAFF);
  gtk_widget_set_visible (self->grey_row, by == KP_BY_CHART);

  violations = kp_scope_list_violations (self->scope);
  warning = kp_print_dup_warning (violations->len);
  gtk_label_set_text (self->warning_label, warning);
  gtk_widget_set_visible (self->warning, violations->len > 0);

  style = kp_print_get_style (self->settings);
  pages = kp_pages_new (self->scope, &style);
  enable_actions (self, !kp_pages_is_empty (pages));
  kp_preview_take_pages (self->preview, pages);
}

static void
on_document_chosen (KpPrintDialog *self)
{
  if (self->document != NULL)
    kp_whom_offer (self->whom, self->document, adw_combo_row_get_selected (self->by));
  refresh (self);
}

static void
on_paper_chosen (KpPrintDialog *self)
{
  if (self->document != NULL)
    g_settings_set_string (self->settings, "print-paper",
                           paper_names[adw_combo_row_get_selected (self->paper)]);
}

static void
on_file_chosen (gpointer dialog, GFile *file)
{
  KpPrintDialog *self = dialog;
  g_autoptr (KpPrintJob) job = g_steal_pointer (&self->job);
  g_autoptr (GtkWindow) window = NULL;
  GFile *own = kp_document_get_file (self->document);

  if (own != NULL && g_file_equal (file, own))
    {
      kp_tell (self, _ ("Could Not Export"),
               _ ("That file is the plan itself. Choose another name."), NULL);
      return;
    }
  kp_print_job_export (job, self->format, file);
  gtk_window_destroy (GTK_WINDOW (self));
  /* Two windows go at once, and a window manager may hand the keyboard from one to the other. */
  window = kp_print_job_dup_window (job);
  if (window != NULL)
    gtk_window_present (window);
}

static char *
suggest_name (const KpScope *scope, KpFormat format)
{
  const char *name = kp_scope_get_name (scope);
  g_autofree char *stem =
      g_utf8_substring (name, 0, MIN (g_utf8_strlen (name, -1), MOST_NAME_LETTERS));

  return g_strconcat (g_strdelimit (stem, "/\\:*?\"<>|\n", '-'), ".", kp_format_get_ending (format),
                      NULL);
}

static void
choose_file (gpointer dialog)
{
  KpPrintDialog *self = dialog;
  GFile *own = kp_document_get_file (self->document);
  g_autoptr (GFile) folder = own != NULL ? g_file_get_parent (own) : NULL;
  g_autofree char *name = suggest_name (self->job->scope, self->format);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (gtk_file_chooser_native_new (
      _ ("Export"), dialog, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("_Export"), NULL));

  if (folder != NULL)
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
  gtk_file_chooser_set_current_name (chooser, name);
  kp_ask_with_chooser (dialog, chooser, on_file_chosen, dialog);
}

static void
start_printing (gpointer dialog)
{
  kp_print_job_print (KP_PRINT_DIALOG (dialog)->job);
  gtk_window_destroy (dialog);
}

/* An action is named for a format's ending, or else it prints. */
static void
activate (GtkWidget *widget, const char *action, GVariant *parameter)
{
  KpPrintDialog *self = KP_PRINT_DIALOG (widget);

  g_clear_object (&self->job);
  self->job = kp_print_job_new (gtk_window_get_transient_for (GTK_WINDOW (self)), self->document,
                                self->scope);
  kp_print_confirm (GTK_WINDOW (self), self->scope,
                    kp_format_for_name (action, &self->format) ? choose_file : start_printing,
                    self);
}

static void
kp_print_dialog_dispose (GObject *object)
{
  KpPrintDialog *self = KP_PRINT_DIALOG (object);

  if (self->document != NULL)
    kp_preview_take_pages (self->preview, NULL);
  g_clear_object (&self->document);
  g_clear_object (&self->settings);
  g_clear_object (&self->job);
  g_clear_pointer (&self->scope, kp_scope_free);
  G_OBJECT_CLASS (kp_print_dialog_parent_class)->dispose (object);
}

static void
kp_print_dialog_class_init (KpPrintDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = kp_print_dialog_dispose;
  g_type_ensure (KP_TYPE_DAYS_GROUP);
  g_type_ensure (KP_TYPE_LOGO_ROW);
  g_type_ensure (KP_TYPE_PREVIEW);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/print/dialog.ui");
#define BIND(child) gtk_widget_class_bind_template_child (widget_class, KpPrintDialog, child)
  BIND (by);
  BIND (paper);
  BIND (whom);
  BIND (days);
  BIND (changed_only);
  BIND (record_handed);
  BIND (grid);
  BIND (large);
  BIND (initials);
  BIND (grey);
  BIND (cards_group);
  BIND (grid_row);
  BIND (large_row);
  BIND (initials_row);
  BIND (grey_row);
  BIND (warning);
  BIND (warning_label);
  BIND (logo);
  BIND (preview);
#undef BIND
  gtk_widget_class_bind_template_callback (widget_class, refresh);
  gtk_widget_class_bind_template_callback (widget_class, on_document_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_paper_chosen);

  gtk_widget_class_install_action (widget_class, "print.print", NULL, activate);
  for (KpFormat format = 0; format < KP_N_FORMATS; format++)
    {
      g_autofree char *action = g_strconcat ("print.", kp_format_get_ending (format), NULL);

      gtk_widget_class_install_action (widget_class, action, NULL, activate);
    }
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_p, GDK_CONTROL_MASK, "print.print",
                                       NULL);
}

static void
kp_print_dialog_init (KpPrintDialog *self)
{
  GSettings *settings = self->settings = kp_settings_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  kp_whom_set_up (self->whom);
  adw_combo_row_set_selected (self->paper, kp_print_get_style (settings).paper);

  g_settings_bind (settings, "print-grid", self->grid, "active", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "print-large", self->large, "active", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "print-initials", self->initials, "active", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "print-grey", self->grey, "active", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "print-record-handed", self->record_handed, "active",
                   G_SETTINGS_BIND_DEFAULT);
  g_signal_connect_object (settings, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
}

void
kp_print_dialog_present (GtkWindow *parent, KpDocument *document)
{
  KpPrintDialog *self = g_object_new (KP_TYPE_PRINT_DIALOG, "transient-for", parent, NULL);
  KpPlan *plan = kp_document_get_plan (document);
  KpDay first, last;

  if (kp_plan_get_days (plan, &first, &last))
    kp_days_group_suggest (self->days, first, last);
  kp_logo_row_set_plan (self->logo, plan);

  self->document = g_object_ref (document);
  g_signal_connect_object (plan, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (parent, "unrealize", G_CALLBACK (gtk_window_destroy), self,
                           G_CONNECT_SWAPPED);
  on_document_chosen (self);
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (self->by));
  gtk_window_present (GTK_WINDOW (self));
}

static void
print_cards (GtkWindow *parent, KpDocument *document, const KpScope *scope)
{
  g_autoptr (KpPrintJob) job = kp_print_job_new (parent, document, scope);

  kp_print_confirm (parent, scope, (KpAnswerFunc) kp_print_job_print, job);
}

void
kp_print_selected_cards (GtkWindow *parent, KpDocument *document)
{
  g_autoptr (KpScope) scope = kp_scope_new (kp_document_get_plan (document), KP_BY_PATIENT);

  kp_whom_add_selected (document, scope);
  if (scope->only->len == 0)
    kp_document_toast (document, _ ("Select a patient, or one of their appointments, first"));
  else
    print_cards (parent, document, scope);
}

void
kp_print_changed_cards (GtkWindow *parent, KpDocument *document, GPtrArray *patients)
{
  g_autoptr (KpScope) scope = kp_scope_new (kp_document_get_plan (document), KP_BY_PATIENT);

  g_ptr_array_extend (scope->only, patients, NULL, NULL);
  scope->changed_only = TRUE;
  print_cards (parent, document, scope);
}
