#include "config.h"

#include "ui/editors/timetable.h"

#include <glib/gi18n.h>

#include "model/attendance.h"
#include "model/conflicts.h"
#include "ui/access/tab-stop.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/rows.h"
#include "ui/editors/summaries.h"

#define WIDTH 280

static GPtrArray *
list_appointments (gpointer patient)
{
  GPtrArray *appointments = g_ptr_array_new ();
  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (patient))
    g_ptr_array_add (appointments, appointment);
  return appointments;
}

static void
show_day (GtkWidget *label, gpointer record, KpSubject *subject)
{
  const KpAppointment *appointment = record;
  KpDay day = kp_moment_day (appointment->start);
  g_autofree char *date = NULL;
  if (kp_agenda_on (appointment->prescription->patient, day).pdata[0] == appointment)
    date = kp_format_day (day, KP_DATE_LONG);
  kp_layout_set_text (label, date);
}

static void
show_appointment (GtkWidget *line, gpointer record, KpSubject *subject)
{
  const KpAppointment *appointment = record;
  GtkWidget *time = gtk_widget_get_first_child (line);
  GtkWidget *titles = gtk_widget_get_next_sibling (time);

  g_autofree char *start = kp_format_time (kp_moment_time (appointment->start));
  g_autoptr (GString) place = g_string_new (appointment->room->name);
  if (appointment->staff != NULL)
    kp_summary_add (place, g_strdup (appointment->staff->name));

  g_autofree char *when = kp_format_moment (appointment->start);
  g_autofree char *spoken = g_strjoin (", ", when, kp_record_get_name (record), place->str, NULL);

  kp_layout_set_text (time, start);
  kp_layout_set_titles (titles, kp_record_get_name (record), place->str);
  kp_layout_set_name (gtk_widget_get_ancestor (line, GTK_TYPE_LIST_BOX_ROW), spoken);
  gtk_widget_set_visible (
      gtk_widget_get_last_child (line),
      kp_conflicts_involve (kp_plan_get_conflicts (kp_subject_get_plan (subject)), appointment));
}

static void
build_row (KpSubject *subject, GtkBox *line)
{
  GtkWidget *time =
      g_object_new (GTK_TYPE_LABEL, "valign", GTK_ALIGN_START, "margin-end", KP_SPACING / 2, NULL);
  gtk_widget_add_css_class (time, "numeric");
  GtkWidget *conflict = g_object_new (GTK_TYPE_IMAGE, "icon-name", "dialog-warning-symbolic",
                                      "tooltip-text", _ ("In conflict"), NULL);
  gtk_widget_add_css_class (conflict, "error");
  kp_layout_set_name (conflict, _ ("In conflict"));

  gtk_box_append (line, time);
  gtk_box_append (line, kp_layout_titles ());
  gtk_box_append (line, conflict);
  kp_subject_watch (subject, GTK_WIDGET (line), show_appointment);
  gtk_box_prepend (GTK_BOX (gtk_widget_get_parent (GTK_WIDGET (line))),
                   kp_subject_watch (subject, kp_layout_label (NULL, "day-heading"), show_day));
}

static void
show_on_chart (gpointer appointment, KpSubject *subject)
{
  kp_document_reveal (kp_subject_get_document (subject), "schedule", appointment);
}

static void
show_progress (GtkWidget *label, gpointer patient, KpSubject *subject)
{
  KpProgress progress = kp_progress_of (patient);
  g_autofree char *text = g_strdup_printf (
      ngettext ("%d of %d session placed", "%d of %d sessions placed", progress.requested),
      progress.placed, progress.requested);
  kp_layout_set_text (label, progress.requested == 0 ? _ ("Nothing is prescribed yet.")
                             : progress.placed == 0  ? _ ("Press Plan to place the sessions.")
                                                     : text);
}

static void
show_attendance (GtkWidget *label, gpointer patient, KpSubject *subject)
{
  KpAttendance count = kp_attendance_of (patient);
  int prescribed = kp_progress_of (patient).requested;
  g_autoptr (GString) text = g_string_new (NULL);

  kp_summary_add (text,
                  g_strdup_printf (ngettext ("%d of %d attended", "%d of %d attended", prescribed),
                                   count.attended, prescribed));
  if (count.missed > 0)
    kp_summary_add (
        text, g_strdup_printf (ngettext ("%d missed", "%d missed", count.missed), count.missed));
  if (count.cancelled > 0)
    kp_summary_add (text,
                    g_strdup_printf (ngettext ("%d cancelled", "%d cancelled", count.cancelled),
                                     count.cancelled));
  kp_layout_set_text (label, text->str);
  gtk_widget_set_visible (label, count.attended + count.missed + count.cancelled > 0);
}

GtkWidget *
kp_timetable_new (KpSubject *subject)
{
  static const KpRowsKind rows = { NULL, list_appointments, build_row, .activate = show_on_chart };
  GtkWidget *list = kp_rows_new (subject, &rows);
  gtk_widget_remove_css_class (list, "boxed-list");
  kp_layout_set_name (list, _ ("Timetable"));

  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  gtk_box_append (box, kp_layout_label (_ ("Timetable"), "heading"));
  gtk_box_append (box,
                  kp_subject_watch (subject, kp_layout_text (NULL, "dim-label"), show_progress));
  gtk_box_append (box,
                  kp_subject_watch (subject, kp_layout_text (NULL, "dim-label"), show_attendance));
  gtk_box_append (box, list);

  GtkWidget *pane = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                  "width-request", WIDTH, "hexpand", FALSE, "child", box, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (box), "timetable");
  gtk_widget_add_css_class (pane, "background");
  return kp_tab_stop_new (pane);
}
