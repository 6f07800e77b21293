#include "config.h"

#include "ui/replanning/replanning.h"

#include <glib/gi18n.h>

#include "ui/access/tab-stop.h"
#include "ui/editors/parts/layout.h"
#include "ui/print/dialog.h"

#define MOST_LINES 12 /* for one patient */

#define KP_TYPE_CHANGES_DIALOG (kp_changes_dialog_get_type ())
G_DECLARE_FINAL_TYPE (KpChangesDialog, kp_changes_dialog, KP, CHANGES_DIALOG, AdwWindow)

struct _KpChangesDialog
{
  AdwWindow parent_instance;
  AdwWindowTitle *heading;
  GtkListView *list;
  GtkButton *print;

  KpDocument *document;
};

G_DEFINE_FINAL_TYPE (KpChangesDialog, kp_changes_dialog, ADW_TYPE_WINDOW)

/* Leaves out what is the same in @other, which may be NULL. */
static char *
describe_place (const KpPlacement *place, const KpPlacement *other)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *when = kp_format_moment (place->start);
  g_auto (GStrv) parts = NULL;

  if (other == NULL || other->start != place->start)
    g_strv_builder_add (builder, when);
  if (other == NULL || other->room != place->room)
    g_strv_builder_add (builder, place->room->name);
  if (place->staff != NULL && (other == NULL || other->staff != place->staff))
    g_strv_builder_add (builder, place->staff->name);
  parts = g_strv_builder_end (builder);
  return g_strjoinv (", ", parts);
}

static char *
describe_shift (const KpShift *shift)
{
  const KpPlacement *any = kp_shift_get_any (shift);
  const char *procedure = any->prescription->procedure->name;
  g_autofree char *when = kp_format_moment (any->start);
  g_autofree char *place = NULL;

  if (shift->after.room == NULL)
    /* Translators: a procedure, and a day with a time. */
    return g_strdup_printf (_ ("%s on %s no longer fits"), procedure, when);
  place = describe_place (&shift->after, shift->before.room != NULL ? &shift->before : NULL);
  if (shift->before.room == NULL)
    /* Translators: a procedure, and when, where and with whom it is. */
    return g_strdup_printf (_ ("%s is new: %s"), procedure, place);
  if (shift->before.start == shift->after.start)
    /* Translators: a procedure, a day with a time, and another room or therapist. */
    return g_strdup_printf (_ ("%s on %s keeps its time; now %s"), procedure, when, place);
  /* Translators: a procedure, its old day and time, and the new. */
  return g_strdup_printf (_ ("%s on %s moves to %s"), procedure, when, place);
}

static char *
describe_patient (const KpDifference *difference, const KpPatient *patient)
{
  GString *text = g_string_new (NULL);
  int count = 0;

  for (guint i = 0; i < difference->shifts->len; i++)
    {
      const KpShift *shift = &g_array_index (difference->shifts, KpShift, i);

      if (kp_shift_get_any (shift)->prescription->patient == patient && count++ < MOST_LINES)
        {
          g_autofree char *line = describe_shift (shift);

          g_string_append_printf (text, "%s%s", count > 1 ? "\n" : "", line);
        }
    }
  count -= MOST_LINES;
  if (count > 0)
    g_string_append_printf (g_string_append_c (text, '\n'),
                            ngettext ("and %'d more change", "and %'d more changes", count), count);
  return g_string_free (text, FALSE);
}

static void
on_bind (KpChangesDialog *self, GtkListItem *item)
{
  const KpPatient *patient = gtk_list_item_get_item (item);
  g_autofree char *lines = describe_patient (kp_document_get_difference (self->document), patient);
  g_autofree char *label = g_strjoin ("\n", patient->name, lines, NULL);
  GtkBox *heading = g_object_new (GTK_TYPE_BOX, "spacing", KP_SPACING, "hexpand", TRUE, NULL);
  GtkWidget *row = gtk_grid_new ();

  gtk_box_append (heading, kp_layout_label (patient->name, "heading"));
  if (patient->bedroom != NULL)
    gtk_box_append (heading, kp_layout_label (patient->bedroom, "dim-label"));
  gtk_grid_attach (GTK_GRID (row), GTK_WIDGET (heading), 0, 0, 1, 1);
  gtk_grid_attach (GTK_GRID (row), kp_layout_text (lines, NULL), 0, 1, 1, 1);
  gtk_list_item_set_child (item, row);
  gtk_list_item_set_activatable (item, FALSE);
  if (gtk_widget_get_parent (row) != NULL)
    kp_layout_set_name (gtk_widget_get_parent (row), label);
}

/* Its rows read the difference, which goes with any change to the plan. */
static void
dismiss (KpChangesDialog *self)
{
  gtk_list_view_set_model (self->list, NULL);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_undo (KpChangesDialog *self)
{
  kp_plan_undo (kp_document_get_plan (self->document));
}

static void
on_print (KpChangesDialog *self)
{
  g_autoptr (KpDocument) document = g_object_ref (self->document);
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (self));
  GPtrArray *patients = kp_document_get_difference (document)->patients;

  dismiss (self);
  kp_print_changed_cards (parent, document, patients);
}

static void
kp_changes_dialog_dispose (GObject *object)
{
  KpChangesDialog *self = KP_CHANGES_DIALOG (object);

  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  G_OBJECT_CLASS (kp_changes_dialog_parent_class)->dispose (object);
  g_clear_object (&self->document);
}

static void
kp_changes_dialog_class_init (KpChangesDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = kp_changes_dialog_dispose;
  g_type_ensure (KP_TYPE_TAB_STOP);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/replanning/changes.ui");
  gtk_widget_class_bind_template_child (widget_class, KpChangesDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, KpChangesDialog, list);
  gtk_widget_class_bind_template_child (widget_class, KpChangesDialog, print);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
  gtk_widget_class_bind_template_callback (widget_class, on_undo);
  gtk_widget_class_bind_template_callback (widget_class, on_print);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
kp_changes_dialog_init (KpChangesDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static int
compare_names (gconstpointer a, gconstpointer b, gpointer data)
{
  return g_utf8_collate (kp_record_get_name (a), kp_record_get_name (b));
}

void
kp_changes_dialog_present (GtkWindow *parent, KpDocument *document)
{
  const KpDifference *difference = kp_document_get_difference (document);
  guint count = difference->patients->len;
  KpChangesDialog *self = g_object_new (KP_TYPE_CHANGES_DIALOG, "transient-for", parent, NULL);
  GListStore *patients = g_list_store_new (KP_TYPE_PATIENT);
  g_autoptr (GtkNoSelection) selection = gtk_no_selection_new (G_LIST_MODEL (patients));
  g_autofree char *summary = kp_difference_describe (difference);
  g_autofree char *print =
      g_strdup_printf (ngettext ("_Print %'u Card…", "_Print %'u Cards…", count), count);

  self->document = g_object_ref (document);
  g_list_store_splice (patients, 0, 0, difference->patients->pdata, count);
  g_list_store_sort (patients, compare_names, NULL);
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (selection));
  adw_window_title_set_subtitle (self->heading, summary);
  gtk_button_set_label (self->print, print);
  g_signal_connect_swapped (document, "notify::difference", G_CALLBACK (dismiss), self);
  g_signal_connect_object (parent, "unrealize", G_CALLBACK (gtk_window_destroy), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (self));
}
