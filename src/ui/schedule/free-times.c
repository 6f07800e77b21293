#include "config.h"

#include "ui/schedule/free-times.h"

#include <glib/gi18n.h>

#include "draw/gantt/describe.h"
#include "draw/gantt/search.h"
#include "model/clock.h"

#define MOST_OFFERS 20

#define KP_TYPE_FREE_TIMES (kp_free_times_get_type ())
G_DECLARE_FINAL_TYPE (KpFreeTimes, kp_free_times, KP, FREE_TIMES, AdwWindow)

struct _KpFreeTimes
{
  AdwWindow parent_instance;
  AdwWindowTitle *title;
  GtkStack *stack;
  GtkListBox *list;

  KpDocument *document;
  KpSearch *search;
  GArray *offers; /* KpPlacement, one for each row of the list */
};

G_DEFINE_FINAL_TYPE (KpFreeTimes, kp_free_times, ADW_TYPE_WINDOW)

static void
on_row_activated (KpFreeTimes *self, GtkListBoxRow *row)
{
  KpPlacement placement =
      g_array_index (self->offers, KpPlacement, gtk_list_box_row_get_index (row));
  g_autoptr (KpDocument) document = g_object_ref (self->document);
  g_autoptr (KpSearch) search = g_steal_pointer (&self->search);
  g_autofree char *when = kp_describe_when (&placement);
  /* Translators: %s is a date with a range of times. */
  g_autofree char *text = g_strdup_printf (_ ("Booked for %s"), when);
  g_autoptr (GError) error = NULL;

  g_signal_handlers_disconnect_by_data (kp_document_get_plan (document), self);
  gtk_window_destroy (GTK_WINDOW (self));
  if (!kp_search_book (search, &placement, &error))
    {
      kp_document_toast (document, error->message);
      return;
    }
  kp_document_reveal (document, "schedule", search->members->pdata[0]);
  kp_document_select_many (document, search->members->pdata, search->members->len);
  kp_document_toast_undo (document, text);
}

static void
kp_free_times_finalize (GObject *object)
{
  KpFreeTimes *self = KP_FREE_TIMES (object);

  g_clear_pointer (&self->search, kp_search_free);
  g_array_unref (self->offers);
  g_object_unref (self->document);
  G_OBJECT_CLASS (kp_free_times_parent_class)->finalize (object);
}

static void
kp_free_times_class_init (KpFreeTimesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = kp_free_times_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/schedule/free-times.ui");
  gtk_widget_class_bind_template_child (widget_class, KpFreeTimes, title);
  gtk_widget_class_bind_template_child (widget_class, KpFreeTimes, stack);
  gtk_widget_class_bind_template_child (widget_class, KpFreeTimes, list);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
kp_free_times_init (KpFreeTimes *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
add_offer (KpFreeTimes *self, const KpPlacement *placement)
{
  g_autofree char *when = kp_describe_when (placement);
  g_autofree char *where = kp_describe_where (placement);
  GtkWidget *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE, NULL);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), when);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (row), where);
  gtk_list_box_append (self->list, row);
}

void
kp_free_times_present (GtkWidget *parent, KpDocument *document, KpPrescription *prescription,
                       GPtrArray *members)
{
  guint n_members = members != NULL ? members->len : 0;
  KpFreeTimes *self =
      g_object_new (KP_TYPE_FREE_TIMES, "transient-for", gtk_widget_get_root (parent), "title",
                    n_members > 0 ? _ ("Find Another Time") : _ ("Find a Time"), NULL);
  g_autofree char *subtitle = g_strjoin (" · ", prescription->procedure->name,
                                         n_members <= 1 ? prescription->patient->name : NULL, NULL);

  self->document = g_object_ref (document);
  self->search = kp_search_new (
      prescription, n_members > 0 ? (KpAppointment **) members->pdata : NULL, n_members);
  self->offers = kp_search_find_best (self->search, kp_clock_now (), MOST_OFFERS);
  for (guint i = 0; i < self->offers->len; i++)
    add_offer (self, &g_array_index (self->offers, KpPlacement, i));
  adw_window_title_set_subtitle (self->title, subtitle);
  gtk_stack_set_visible_child_name (self->stack, self->offers->len > 0 ? "list" : "none");

  /* The solver's result can arrive behind a modal window, and outdates the offers. */
  g_signal_connect_object (kp_document_get_plan (document), "changed",
                           G_CALLBACK (gtk_window_destroy), self, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (self));
  if (self->offers->len > 0)
    gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->list, 0)));
}
