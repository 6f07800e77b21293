#include "config.h"

#include "ui/replanning/replanning.h"

#include <glib/gi18n.h>

#include "model/clock.h"
#include "model/typed/typed.h"
#include "ui/access/drop-down.h"
#include "ui/editors/parts/layout.h"

#define KP_TYPE_ABSENCE_DIALOG (kp_absence_dialog_get_type ())
G_DECLARE_FINAL_TYPE (KpAbsenceDialog, kp_absence_dialog, KP, ABSENCE_DIALOG, AdwWindow)

struct _KpAbsenceDialog
{
  AdwWindow parent_instance;
  GtkDropDown *who;
  GtkEditable *from, *to;
  GtkWidget *effect, *confirm;

  KpDocument *document;
  const KpList *resources; /* NULL until the dialog is filled in */
  KpDay day;               /* what typed dates are near */
};

G_DEFINE_FINAL_TYPE (KpAbsenceDialog, kp_absence_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  KpRecord *resource;
  KpWhen from, to;
} Absence;

static gboolean
read_end (KpAbsenceDialog *self, Absence *absence, GError **error)
{
  const char *text = gtk_editable_get_text (self->to);
  KpTypedDates dates = kp_typed_dates (NULL, kp_clock_today ());
  KpDay day = dates.anchor = kp_moment_day (absence->from.at);
  int time;

  dates.leaning = KP_TYPED_FOLLOWING;
  absence->to = kp_when_through_day (day);
  if (strchr (text, ':') != NULL && kp_typed_read_time (text, KP_TYPED_END, &time, NULL))
    absence->to = kp_when_at (kp_moment (day, time));
  else if (*text != '\0' && !kp_typed_read_when (text, &dates, KP_TYPED_END, &absence->to, error))
    return FALSE;
  if (absence->to.at <= absence->from.at)
    g_set_error_literal (error, KP_MODEL_ERROR, KP_MODEL_ERROR_INVALID,
                         _ ("The end must come after the beginning."));
  return absence->to.at > absence->from.at;
}

static gboolean
read_absence (KpAbsenceDialog *self, Absence *absence, GError **error)
{
  KpTypedDates dates = kp_typed_dates (NULL, kp_clock_today ());
  gboolean has_start, has_end;

  dates.anchor = self->day;
  absence->resource = self->resources->pdata[gtk_drop_down_get_selected (self->who)];
  has_start = kp_typed_read_when (gtk_editable_get_text (self->from), &dates, KP_TYPED_START,
                                  &absence->from, error);
  has_end = has_start && read_end (self, absence, error);
  kp_layout_set_style (GTK_WIDGET (self->from), "error", !has_start);
  kp_layout_set_style (GTK_WIDGET (self->to), "error", has_start && !has_end);
  return has_end;
}

static GPtrArray *
list_displaced (const Absence *absence)
{
  GPtrArray *displaced = g_ptr_array_new ();

  KP_EACH_APPOINTMENT (
      appointment, kp_agenda_between (absence->resource, absence->from.at - KP_DAY, absence->to.at))
    {
      int minutes = absence->resource->kind == KP_KIND_ROOM
                        ? kp_prescription_get_minutes (appointment->prescription)
                        : kp_prescription_get_staff_minutes (appointment->prescription);

      if (appointment->start + minutes > absence->from.at
          && !kp_appointment_is_attended (appointment))
        g_ptr_array_add (displaced, appointment);
    }
  return displaced;
}

static char *
describe_effect (KpAbsenceDialog *self, const Absence *absence)
{
  g_autoptr (GPtrArray) displaced = list_displaced (absence);
  g_autofree char *from = kp_format_when (absence->from, FALSE);
  g_autofree char *to = kp_format_when (absence->to, TRUE);
  KpMoment now = kp_document_get_cutoff (self->document);
  KpDay day = kp_moment_day (absence->from.at);
  GString *text = g_string_new (from);
  int begun = 0, pinned = 0, open;

  KP_EACH (KpAppointment, appointment, displaced)
    {
      begun += appointment->start < now;
      pinned += appointment->start >= now && appointment->pinned;
    }
  open = (int) displaced->len - begun;
  if (!g_str_equal (from, to) && kp_end_day (absence->to.at) == day)
    {
      g_autofree char *date = kp_format_day (day, KP_DATE_YEAR);
      g_autofree char *hours = kp_format_time_range (kp_moment_time (absence->from.at),
                                                     (int) (absence->to.at - kp_moment (day, 0)));

      g_string_printf (text, "%s, %s", date, hours);
    }
  else if (!g_str_equal (from, to))
    /* Translators: from one date, perhaps with a time, to another. */
    g_string_printf (text, C_ ("period", "%s – %s"), from, to);
  g_string_append_c (text, '\n');
  if (open == 0)
    g_string_append (text, _ ("No appointment has to move."));
  else
    g_string_append_printf (text,
                            ngettext ("%'d appointment will be planned again.",
                                      "%'d appointments will be planned again.", open),
                            open);
  if (pinned > 0)
    g_string_append_printf (
        g_string_append_c (text, '\n'),
        ngettext ("%'d will lose its pin.", "%'d will lose their pins.", pinned), pinned);
  if (begun > 0)
    g_string_append_printf (g_string_append_c (text, '\n'),
                            ngettext ("%'d has begun already, and stays as a conflict.",
                                      "%'d have begun already, and stay as conflicts.", begun),
                            begun);
  return g_string_free (text, FALSE);
}

static void
update (KpAbsenceDialog *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *effect = NULL;
  Absence absence;

  if (self->resources == NULL)
    return;
  if (read_absence (self, &absence, &error))
    effect = describe_effect (self, &absence);
  gtk_label_set_text (GTK_LABEL (self->effect), error != NULL ? error->message : effect);
  kp_layout_set_style (self->effect, "error", error != NULL);
  gtk_widget_set_sensitive (self->confirm, error == NULL);
}

static gboolean
take_out (KpDocument *document, const Absence *absence, GError **error)
{
  KpPlan *plan = kp_document_get_plan (document);
  gboolean is_room = absence->resource->kind == KP_KIND_ROOM;
  g_autoptr (GPtrArray) displaced = list_displaced (absence);
  KpMoment now = kp_document_get_cutoff (document);
  KpList *periods = kp_record_get (absence->resource, is_room ? "closed" : "away").record;

  kp_plan_begin (plan, is_room ? _ ("Add Closure") : _ ("Add Absence"));
  KP_EACH (KpAppointment, appointment, displaced)
    if (appointment->start >= now)
      kp_record_set (appointment, "pinned", KP_NUMBER (FALSE), NULL);
  if (!kp_plan_finish (plan,
                       kp_list_append (periods, kp_period_new (absence->from, absence->to), error)))
    return FALSE;

  if (displaced->len > 0)
    kp_document_repair (document, KP_SOLVE_JOIN_AND_REVIEW);
  else
    kp_document_toast_undo (document, _ ("No appointment had to move"));
  return TRUE;
}

static void
on_confirm (KpAbsenceDialog *self)
{
  g_autoptr (KpDocument) document = g_object_ref (self->document);
  g_autoptr (GError) error = NULL;
  Absence absence;

  if (!read_absence (self, &absence, NULL))
    return;
  gtk_window_destroy (GTK_WINDOW (self));
  if (!take_out (document, &absence, &error))
    kp_document_toast (document, error->message);
}

static void
kp_absence_dialog_dispose (GObject *object)
{
  KP_ABSENCE_DIALOG (object)->resources = NULL;
  g_clear_object (&KP_ABSENCE_DIALOG (object)->document);
  G_OBJECT_CLASS (kp_absence_dialog_parent_class)->dispose (object);
}

static void
kp_absence_dialog_class_init (KpAbsenceDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = kp_absence_dialog_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/replanning/absence.ui");
  gtk_widget_class_bind_template_child (widget_class, KpAbsenceDialog, who);
  gtk_widget_class_bind_template_child (widget_class, KpAbsenceDialog, from);
  gtk_widget_class_bind_template_child (widget_class, KpAbsenceDialog, to);
  gtk_widget_class_bind_template_child (widget_class, KpAbsenceDialog, effect);
  gtk_widget_class_bind_template_child (widget_class, KpAbsenceDialog, confirm);
  gtk_widget_class_bind_template_callback (widget_class, update);
  gtk_widget_class_bind_template_callback (widget_class, on_confirm);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
kp_absence_dialog_init (KpAbsenceDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  kp_drop_down_adapt (self->who);
}

/* It begins with what is selected: a room or therapist, or those and the day of an appointment. */
static void
fill_in (KpAbsenceDialog *self, const KpList *resources, KpKind kind)
{
  const KpAppointment *appointment = kp_document_get_selected (self->document, KP_TYPE_APPOINTMENT);
  const KpRecord *resource =
      kp_document_get_selected (self->document, kp_kind_get_record_type (kind));
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  KpTypedDates dates = kp_typed_dates (NULL, kp_clock_today ());
  KpMoment now = kp_document_get_cutoff (self->document);
  g_autofree char *from = NULL;
  KpDay last;

  self->day = dates.today;
  if (appointment != NULL)
    {
      self->day = kp_moment_day (appointment->start);
      resource = kind == KP_KIND_ROOM ? (gpointer) appointment->room : appointment->staff;
    }
  else if (now == 0)
    kp_plan_get_days (kp_document_get_plan (self->document), &self->day, &last);
  from = kp_typed_format_when (now > kp_moment (self->day, 0) ? kp_when_at (now)
                                                              : kp_when_from_day (self->day),
                               &dates, KP_TYPED_START);
  gtk_editable_set_text (self->from, from);

  KP_EACH (KpRecord, one, resources)
    gtk_string_list_append (names, kp_record_get_name (one));
  gtk_drop_down_set_model (self->who, G_LIST_MODEL (names));
  kp_drop_down_search_anywhere (self->who);
  gtk_drop_down_set_selected (self->who, resource != NULL ? resource->index : 0);
  kp_layout_set_name (self->who, kind == KP_KIND_ROOM ? _ ("Room") : _ ("Therapist"));
  self->resources = resources;
  update (self);
}

void
kp_absence_dialog_present (GtkWindow *parent, KpDocument *document, KpKind kind)
{
  KpPlan *plan = kp_document_get_plan (document);
  const KpList *resources = kind == KP_KIND_ROOM ? plan->rooms : plan->staff;
  KpAbsenceDialog *self;

  if (resources->len == 0)
    {
      kp_document_toast (document, kind == KP_KIND_ROOM ? _ ("The plan has no rooms yet")
                                                        : _ ("The plan has no therapists yet"));
      return;
    }
  self = g_object_new (KP_TYPE_ABSENCE_DIALOG, "transient-for", parent, "title",
                       kind == KP_KIND_ROOM ? _ ("Room Is Closed") : _ ("Therapist Is Away"), NULL);
  self->document = g_object_ref (document);
  fill_in (self, resources, kind);
  g_signal_connect_object (parent, "unrealize", G_CALLBACK (gtk_window_destroy), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (self));
}
