/* The preview of an import. Each answer tries the whole import again on a copy of the plan. */

#include "config.h"

#include "ui/import/dialog.h"

#include <glib/gi18n.h>

#include "files/import/keys.h"
#include "ui/access/drop-down.h"
#include "ui/import/choice.h"
#include "ui/import/files.h"
#include "ui/import/job.h"
#include "ui/import/summary.h"
#include "ui/import/views.h"
#include "ui/settings.h"

#define COLUMNS_KEY "import-columns"

struct _KpImportDialog
{
  AdwWindow parent_instance;
  KpDocument *document;
  GSettings *settings;

  GFile *file;   /* NULL for pasted cells */
  GBytes *bytes; /* NULL until it has been read */
  KpAnswers *answers;
  GVariantDict *columns; /* the meanings chosen here or before, by heading */
  KpImport *import;      /* the one shown, or NULL */
  GCancellable *trying;  /* NULL unless a try is under way */

  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  AdwStatusPage *failure;
  GtkStack *pages, *findings;
  GtkDropDown *sheet_choice;
  AdwBin *lists_holder, *questions_holder, *sheet_holder;
  GtkCheckButton *skip_check;
  GtkLabel *summary;
  GtkWidget *spinner, *questions_pane, *choose_button, *import_button;
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE (KpImportDialog, kp_import_dialog, ADW_TYPE_WINDOW)

static gboolean
is_ready (const KpImport *import)
{
  return import != NULL && import->n_open_questions == 0
         && import->n_findings[KP_FINDING_PROBLEM] == 0
         && import->n_findings[KP_FINDING_ADDED] + import->n_findings[KP_FINDING_CHANGED] > 0;
}

static void
update_actions (KpImportDialog *self)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.apply",
                                 self->trying == NULL && is_ready (self->import));
  gtk_widget_set_visible (self->spinner, self->trying != NULL && self->import != NULL);
}

static void
show_sheet (KpImportDialog *self)
{
  guint index = gtk_drop_down_get_selected (self->sheet_choice);

  if (self->is_showing || self->import == NULL)
    return;

  const KpLayout *layout =
      index < self->import->layouts->len ? self->import->layouts->pdata[index] : NULL;

  adw_bin_set_child (self->lists_holder,
                     layout != NULL ? kp_import_lists_choice_new (layout) : NULL);
  adw_bin_set_child (self->sheet_holder,
                     layout != NULL ? kp_import_sheet_view_new (
                         self->import, layout, kp_document_get_plan (self->document))
                                    : NULL);
}

static void
list_sheets (KpImportDialog *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint first_used = G_MAXUINT;

  for (guint i = 0; i < self->import->layouts->len; i++)
    {
      const KpLayout *layout = self->import->layouts->pdata[i];

      gtk_string_list_append (names, layout->sheet->name);
      if (layout->lists != KP_LISTS_NOTHING)
        first_used = MIN (first_used, i);
    }
  gtk_drop_down_set_model (self->sheet_choice, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->sheet_choice, first_used != G_MAXUINT ? first_used : 0);
  gtk_widget_set_visible (GTK_WIDGET (self->sheet_choice), self->import->layouts->len > 1);
}

static gboolean
focus_named (GtkWidget *widget, const char *name)
{
  if (GTK_IS_DROP_DOWN (widget))
    return g_str_has_prefix (gtk_widget_get_name (widget), name) && gtk_widget_grab_focus (widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (focus_named (child, name))
      return TRUE;
  return FALSE;
}

static void
show_import (KpImportDialog *self, gboolean is_first)
{
  const KpImport *import = self->import;
  g_autofree char *summary = kp_import_describe_preview (import);
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));
  GtkWidget *choice = focus != NULL ? gtk_widget_get_ancestor (focus, GTK_TYPE_DROP_DOWN) : NULL;
  g_autofree char *focused = choice != NULL ? g_strdup (gtk_widget_get_name (choice)) : NULL;

  if (choice != NULL)
    gtk_window_set_focus (GTK_WINDOW (self), NULL);
  self->is_showing = TRUE;
  if (is_first)
    list_sheets (self);
  gtk_check_button_set_active (self->skip_check,
                               kp_answers_get (self->answers, KP_TOPIC_BAD_ROWS, NULL) != NULL);
  self->is_showing = FALSE;

  show_sheet (self);
  adw_bin_set_child (self->questions_holder, kp_import_questions_view_new (import));
  gtk_widget_set_visible (self->questions_pane, import->questions->len > 0);
  kp_import_show_findings (self->findings, import);
  gtk_label_set_text (self->summary, summary);
  gtk_widget_set_visible (GTK_WIDGET (self->skip_check), import->n_bad_cells > 0);
  gtk_stack_set_visible_child_name (self->pages, "preview");

  if (is_first && is_ready (import))
    gtk_widget_grab_focus (self->import_button);
  else if (is_first || (focused != NULL && !focus_named (GTK_WIDGET (self->pages), focused)))
    focus_named (GTK_WIDGET (self->pages), "answer");
}

static void
show_failure (KpImportDialog *self, const char *reason)
{
  g_autofree char *markup = g_markup_escape_text (reason, -1);

  adw_status_page_set_description (self->failure, markup);
  gtk_stack_set_visible_child_name (self->pages, "failure");
}

static void
on_tried (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (KpImportDialog) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;
  KpImport *import = kp_import_try_finish (result, &bytes, &error);
  gboolean is_first = self->import == NULL;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  g_clear_object (&self->trying);
  g_clear_pointer (&self->import, kp_import_free);
  self->import = import;
  if (self->bytes == NULL)
    self->bytes = g_steal_pointer (&bytes);

  update_actions (self);
  if (import != NULL)
    show_import (self, is_first);
  else
    show_failure (self, error->message);
}

static void
stop_trying (KpImportDialog *self)
{
  g_cancellable_cancel (self->trying);
  g_clear_object (&self->trying);
}

static void
try_import (KpImportDialog *self)
{
  stop_trying (self);
  self->trying = g_cancellable_new ();
  kp_import_try_async (self->file, self->bytes, kp_document_get_plan (self->document),
                       self->answers, self->trying, on_tried, g_object_ref (self));
  update_actions (self);
}

static void
forget_table (KpImportDialog *self)
{
  stop_trying (self);
  g_clear_object (&self->file);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_clear_pointer (&self->import, kp_import_free);
  g_clear_pointer (&self->answers, kp_answers_free);
  g_clear_pointer (&self->columns, g_variant_dict_unref);
}

static void
begin_table (KpImportDialog *self, const char *name)
{
  g_autoptr (GVariant) remembered = g_settings_get_value (self->settings, COLUMNS_KEY);
  GVariantIter iter;
  const char *heading;
  GVariant *meaning;

  forget_table (self);
  self->answers = kp_answers_new ();
  self->columns = g_variant_dict_new (remembered);
  g_variant_iter_init (&iter, remembered);
  while (g_variant_iter_loop (&iter, "{&sv}", &heading, &meaning))
    if (g_variant_is_of_type (meaning, G_VARIANT_TYPE_STRING))
      kp_answers_set (self->answers, KP_TOPIC_COLUMN, heading,
                      g_variant_get_string (meaning, NULL));

  adw_window_title_set_subtitle (self->title, name);
  gtk_stack_set_visible_child_name (self->pages, "reading");
  update_actions (self);
}

void
kp_import_dialog_read_file (KpImportDialog *self, GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);
  g_autofree char *shown = g_filename_display_name (name != NULL ? name : "");

  if (self->document == NULL)
    return;
  begin_table (self, shown);
  self->file = g_object_ref (file);
  try_import (self);
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (KpImportDialog) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *text =
      gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  stop_trying (self);
  if (text == NULL || strpbrk (text, "\t\r\n") == NULL)
    {
      show_failure (self, _ ("The clipboard holds no cells. Copy them in your spreadsheet, "
                             "together with their headings."));
      return;
    }
  self->bytes = g_bytes_new (text, strlen (text));
  try_import (self);
}

void
kp_import_dialog_paste (KpImportDialog *self)
{
  begin_table (self, _ ("Pasted cells"));
  self->trying = g_cancellable_new ();
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (self)), self->trying,
                                 on_pasted, g_object_ref (self));
}

/* A column's letters mean nothing in the next table. */
static gboolean
is_heading (const KpImport *import, const char *subject)
{
  KP_EACH (KpLayout, layout, import->layouts)
    for (guint i = 0; i < layout->n_columns; i++)
      if (g_str_equal (layout->columns[i].subject, subject))
        return !g_str_equal (kp_column_letters (i).text, subject);
  return FALSE;
}

static void
answer (GtkWidget *widget, const char *action, GVariant *parameter)
{
  KpImportDialog *self = KP_IMPORT_DIALOG (widget);
  const char *subject, *value;
  int topic;

  g_variant_get (parameter, "(im&s&s)", &topic, &subject, &value);
  if (self->import == NULL)
    return;
  kp_answers_set (self->answers, topic, subject, value);
  if (topic == KP_TOPIC_COLUMN && is_heading (self->import, subject))
    {
      g_autofree char *key = kp_text_to_key (subject);

      g_variant_dict_insert (self->columns, key, "s", value);
    }
  try_import (self);
}

static void
on_skip_toggled (KpImportDialog *self)
{
  if (self->is_showing)
    return;
  kp_answers_set (self->answers, KP_TOPIC_BAD_ROWS, NULL,
                  gtk_check_button_get_active (self->skip_check) ? KP_ANSWER_SKIP : NULL);
  try_import (self);
}

static void
apply (GtkWidget *widget, const char *action, GVariant *parameter)
{
  KpImportDialog *self = KP_IMPORT_DIALOG (widget);
  KpPlan *plan = kp_document_get_plan (self->document);
  guint first_new = plan->patients->len;

  /* The table has been read already, so this is an edit like any other. It fails only if the plan
   * has changed since the preview. */
  if (!kp_import_apply (self->import, plan, NULL))
    {
      update_actions (self);
      show_import (self, FALSE);
      return;
    }

  g_autofree char *text = kp_import_describe_outcome (self->import);
  KpLists shown = KP_LISTS_PROCEDURES;

  KP_EACH (KpLayout, layout, self->import->layouts)
    if (layout->lists != KP_LISTS_NOTHING)
      shown = MAX (shown, layout->lists);
  g_settings_set_value (self->settings, COLUMNS_KEY, g_variant_dict_end (self->columns));
  kp_document_reveal (self->document, kp_lists_names[shown],
                      first_new < plan->patients->len ? plan->patients->pdata[first_new] : NULL);
  if (text != NULL)
    kp_document_toast_undo (self->document, text);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
choose (GtkWidget *widget, const char *action, GVariant *parameter)
{
  kp_import_choose_table (GTK_WINDOW (widget),
                          kp_document_get_file (KP_IMPORT_DIALOG (widget)->document),
                          (KpChosenFunc) kp_import_dialog_read_file);
}

static void
paste (GtkWidget *widget, const char *action, GVariant *parameter)
{
  kp_import_dialog_paste (KP_IMPORT_DIALOG (widget));
}

static void
save_template (GtkWidget *widget, const char *action, GVariant *name)
{
  for (KpLists lists = 0; lists < KP_LISTS_NOTHING; lists++)
    if (g_str_equal (g_variant_get_string (name, NULL), kp_lists_names[lists]))
      kp_import_save_template (GTK_WINDOW (widget), KP_IMPORT_DIALOG (widget)->toasts, lists);
}

/* A try that is under way holds a reference, so the window may be closed long before it is
 * disposed of. */
static void
kp_import_dialog_unrealize (GtkWidget *widget)
{
  KpImportDialog *self = KP_IMPORT_DIALOG (widget);

  forget_table (self);
  g_clear_object (&self->document);
  GTK_WIDGET_CLASS (kp_import_dialog_parent_class)->unrealize (widget);
}

static void
kp_import_dialog_dispose (GObject *object)
{
  g_clear_object (&KP_IMPORT_DIALOG (object)->settings);
  G_OBJECT_CLASS (kp_import_dialog_parent_class)->dispose (object);
}

static void
kp_import_dialog_class_init (KpImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = kp_import_dialog_dispose;
  widget_class->unrealize = kp_import_dialog_unrealize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/import/dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, title);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, toasts);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, failure);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, findings);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, sheet_choice);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, lists_holder);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, questions_holder);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, sheet_holder);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, skip_check);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, summary);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, questions_pane);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, choose_button);
  gtk_widget_class_bind_template_child (widget_class, KpImportDialog, import_button);
  gtk_widget_class_bind_template_callback (widget_class, show_sheet);
  gtk_widget_class_bind_template_callback (widget_class, on_skip_toggled);

  gtk_widget_class_install_action (widget_class, "import.answer", KP_IMPORT_ANSWER_TYPE, answer);
  gtk_widget_class_install_action (widget_class, "import.apply", NULL, apply);
  gtk_widget_class_install_action (widget_class, "import.choose", NULL, choose);
  gtk_widget_class_install_action (widget_class, "import.paste", NULL, paste);
  gtk_widget_class_install_action (widget_class, "import.template", "s", save_template);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_o, GDK_CONTROL_MASK, "import.choose",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_v, GDK_CONTROL_MASK, "import.paste",
                                       NULL);
}

static void
kp_import_dialog_init (KpImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  kp_drop_down_adapt (self->sheet_choice);
  self->settings = kp_settings_new ();
  kp_import_accept_drops (GTK_WIDGET (self), (KpChosenFunc) kp_import_dialog_read_file);
  update_actions (self);
}

KpImportDialog *
kp_import_dialog_present (GtkWindow *parent, KpDocument *document)
{
  KpImportDialog *self = g_object_new (KP_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);

  self->document = g_object_ref (document);
  gtk_window_set_focus (GTK_WINDOW (self), self->choose_button);
  gtk_window_present (GTK_WINDOW (self));
  return self;
}
