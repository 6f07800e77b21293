#include "config.h"

#include "ui/schedule/details.h"

#include <glib/gi18n.h>

#include "draw/gantt/describe.h"
#include "model/conflicts.h"

struct _KpDetails
{
  AdwBin parent_instance;
  GtkWidget *card, *text_area, *find_button, *buttons;
  GtkLabel *heading, *text;
  GtkButton *pin_button;

  KpDocument *document;
  KpChartView *view;
};

G_DEFINE_FINAL_TYPE (KpDetails, kp_details, ADW_TYPE_BIN)

static void
refresh (GtkWidget *widget)
{
  KpDetails *self = KP_DETAILS (widget);
  const KpConflicts *conflicts = kp_plan_get_conflicts (kp_document_get_plan (self->document));
  g_autoptr (GPtrArray) selected = kp_document_list_selected (self->document, KP_KIND_APPOINTMENT);
  KpBar bar = { (KpAppointment **) selected->pdata, selected->len, .pinned = TRUE,
                .attended = TRUE };
  gboolean is_one = TRUE;
  g_autofree char *description = NULL;
  g_auto (GStrv) parts = NULL;

  gtk_widget_set_visible (self->card, selected->len > 0);
  if (selected->len == 0)
    return;
  KP_EACH (KpAppointment, appointment, selected)
    {
      bar.pinned &= appointment->pinned;
      bar.attended &= kp_appointment_is_attended (appointment);
      bar.conflict |= kp_conflicts_involve (conflicts, appointment);
      is_one &=
          appointment == bar.members[0] || kp_appointments_are_class (appointment, bar.members[0]);
    }
  description = is_one ? kp_describe_bar (&bar)
                       : g_strdup_printf (ngettext ("%u appointment selected",
                                                    "%u appointments selected", selected->len),
                                          selected->len);
  parts = g_strsplit (description, "\n", 2);
  gtk_label_set_text (self->heading, parts[0]);
  gtk_label_set_text (self->text, is_one ? parts[1] : "");
  gtk_widget_set_visible (self->text_area, is_one);
  gtk_widget_set_visible (self->find_button, is_one && !bar.attended);
  gtk_widget_set_visible (self->buttons, !bar.attended);
  gtk_button_set_label (self->pin_button, bar.pinned ? _ ("Unpin") : _ ("Pin"));
}

/* The selection also changes in the middle of an edit, when the plan cannot be asked. */
static gboolean
refresh_on_frame (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  refresh (widget);
  return G_SOURCE_REMOVE;
}

static void
on_selection_changed (GtkWidget *widget)
{
  gtk_widget_add_tick_callback (widget, refresh_on_frame, NULL, NULL);
}

static void
forward (GtkWidget *widget, const char *action, GVariant *target)
{
  GtkWidget *view = GTK_WIDGET (KP_DETAILS (widget)->view);

  gtk_widget_grab_focus (view);
  gtk_widget_activate_action (view, g_variant_get_string (target, NULL), NULL);
}

void
kp_details_bind (KpDetails *self, KpDocument *document, KpChartView *view)
{
  self->document = g_object_ref (document);
  self->view = view;
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (on_selection_changed), self,
                           G_CONNECT_SWAPPED);
  kp_document_watch (document, GTK_WIDGET (self), refresh);
}

static void
kp_details_finalize (GObject *object)
{
  g_clear_object (&KP_DETAILS (object)->document);
  G_OBJECT_CLASS (kp_details_parent_class)->finalize (object);
}

static void
kp_details_class_init (KpDetailsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = kp_details_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/schedule/details.ui");
  gtk_widget_class_bind_template_child (widget_class, KpDetails, card);
  gtk_widget_class_bind_template_child (widget_class, KpDetails, heading);
  gtk_widget_class_bind_template_child (widget_class, KpDetails, text_area);
  gtk_widget_class_bind_template_child (widget_class, KpDetails, text);
  gtk_widget_class_bind_template_child (widget_class, KpDetails, find_button);
  gtk_widget_class_bind_template_child (widget_class, KpDetails, buttons);
  gtk_widget_class_bind_template_child (widget_class, KpDetails, pin_button);
  gtk_widget_class_install_action (widget_class, "details.forward", "s", forward);
}

static void
kp_details_init (KpDetails *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
