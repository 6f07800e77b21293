#include "config.h"

#include "ui/editors/prescriptions.h"

#include <glib/gi18n.h>

#include "model/attendance.h"
#include "model/edits.h"
#include "ui/editors/parts/chips.h"
#include "ui/editors/parts/fields.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/rows.h"
#include "ui/editors/summaries.h"

#define DOT 12
#define PLACED_CHARS 14

static void
draw_dot (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer subject)
{
  const KpPrescription *prescription = kp_subject_get (subject);
  if (prescription == NULL)
    return;
  GdkRGBA color = kp_summary_color (prescription->procedure);
  gdk_cairo_set_source_rgba (cr, &color);
  cairo_arc (cr, width / 2.0, height / 2.0, DOT / 2.0, 0, 2 * G_PI);
  cairo_fill (cr);
}

static void
show_dot (GtkWidget *dot, gpointer record, KpSubject *subject)
{
  gtk_widget_queue_draw (dot);
}

static void
show_title (GtkWidget *titles, gpointer record, KpSubject *subject)
{
  g_autofree char *summary = kp_summary_of_prescription (record);
  kp_layout_set_titles (titles, kp_record_get_name (record), summary);
  kp_layout_set_name (gtk_widget_get_ancestor (titles, GTK_TYPE_LIST_BOX_ROW),
                      kp_record_get_name (record));
}

static void
show_placed (GtkWidget *label, gpointer record, KpSubject *subject)
{
  const KpPrescription *prescription = record;
  if (prescription->patient == NULL)
    {
      kp_layout_set_text (label, ngettext ("session", "sessions", prescription->sessions));
      return;
    }

  KpProgress progress = kp_progress_of (record);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%d of %d placed", "%d of %d placed", progress.requested),
                       progress.placed, progress.requested);
  int attended = kp_attendance_of (record).attended;
  /* Translators: such as "6 of 8 placed, 3 attended". */
  g_autofree char *both =
      g_strdup_printf (ngettext ("%s, %d attended", "%s, %d attended", attended), text, attended);
  kp_layout_set_text (label, attended > 0 ? both : text);
  kp_layout_set_style (label, "dim-label", progress.placed == 0);
  kp_layout_set_style (label, "success", progress.placed == progress.requested);
  kp_layout_set_style (label, "warning",
                       progress.placed > 0 && progress.placed < progress.requested);
}

static void
build_row (KpSubject *subject, GtkBox *line)
{
  GtkWidget *dot =
      g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", DOT, "margin-end", KP_SPACING / 2,
                    "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (dot), draw_dot, subject, NULL);
  gtk_box_append (line, kp_subject_watch (subject, dot, show_dot));

  gtk_box_append (line, kp_subject_watch (subject, kp_layout_titles (), show_title));

  GtkWidget *sessions = kp_field_entry_new (subject, KP_KIND_PRESCRIPTION, "sessions");
  g_object_set (sessions, "valign", GTK_ALIGN_CENTER, "tooltip-text", _ ("Sessions prescribed"),
                NULL);
  g_object_set (kp_entry_get_entry (KP_ENTRY (sessions)), "xalign", 0.5, NULL);
  gtk_box_append (line, sessions);

  GtkWidget *placed = kp_layout_label (NULL, "numeric");
  gtk_label_set_width_chars (GTK_LABEL (placed), PLACED_CHARS);
  gtk_box_append (line, kp_subject_watch (subject, placed, show_placed));
}

static void
show_if_staffed (GtkWidget *chips, gpointer record, KpSubject *subject)
{
  const KpPrescription *prescription = record;
  gtk_widget_set_visible (chips,
                          prescription->procedure->needs_staff || prescription->staff != NULL);
}

static void
build_fold (KpSubject *subject, GtkBox *fold)
{
  static const KpFieldPlace places[] = {
    { "every", 1, NULL, N_ ("The least number of days from one treatment day to the next") },
    { "per_day", 1, NULL, N_ ("The most sessions on one day") },
    { "minutes", 1, N_ ("As usual"), N_ ("Replaces the duration of the procedure") },
    { "priority", 1, NULL, N_ ("When not everything fits, a session counts this many times") },
    { "from", 1, N_ ("Arrival") },
    { "to", 1, N_ ("Departure") },
    { "earliest", 1, N_ ("Any time") },
    { "latest", 1, N_ ("Any time") },
    { "procedure", 2 },
    { "note", 2 },
    { NULL },
  };
  gtk_box_append (fold, kp_field_grid_new (subject, KP_KIND_PRESCRIPTION, places));
  gtk_box_append (
      fold, kp_chips_new (subject, KP_KIND_PRESCRIPTION, "rooms", _ ("Only in certain rooms")));
  GtkWidget *staff =
      kp_chips_new (subject, KP_KIND_PRESCRIPTION, "staff", _ ("Only with certain therapists"));
  gtk_box_append (fold, kp_subject_watch (subject, staff, show_if_staffed));
}

static GPtrArray *
offer_programmes (const KpEdit *edit)
{
  return kp_field_list_targets (edit->plan, KP_KIND_PROGRAMME);
}

static GPtrArray *
offer_prescribable (const KpEdit *edit)
{
  GPtrArray *offered = KP_IS_PATIENT (edit->record) ? offer_programmes (edit) : g_ptr_array_new ();
  g_ptr_array_extend_and_steal (offered, kp_field_list_targets (edit->plan, KP_KIND_PROCEDURE));
  return offered;
}

static gboolean
give_programme (const KpProgramme *programme, KpPatient *const *patients, guint n_patients,
                GError **error)
{
  int added = kp_programme_apply (programme, patients, n_patients, error);
  if (added == 0)
    g_set_error (error, KP_MODEL_ERROR, KP_MODEL_ERROR_INVALID,
                 _ ("“%s” has nothing that is not prescribed already"), programme->name);
  return added > 0;
}

static gboolean
prescribe (KpEdit *edit, gpointer item, GError **error)
{
  if (KP_IS_PROGRAMME (item))
    return give_programme (item, (KpPatient *[]){ edit->record }, 1, error);

  edit->added = kp_prescription_new (item, 1);
  return kp_list_append (kp_record_get (edit->record, "prescriptions").record, edit->added, error);
}

void
kp_prescriptions_section_add (KpListPage *page, GtkBox *form, KpSubject *subject, KpKind owner)
{
  static const KpRowsKind rows = { "prescriptions", NULL, build_row, build_fold,
                                   N_ ("Remove Prescription") };
  static const KpEntryKind adder = { .offer = offer_prescribable, .choose = prescribe };

  GtkWidget *entry = kp_entry_new (
      subject,
      owner == KP_KIND_PATIENT ? _ ("Prescribe a procedure or programme") : _ ("Add a procedure"),
      &adder, NULL);
  GtkBox *section = kp_layout_section (form, _ ("Prescriptions"), NULL, NULL);
  gtk_box_append (section, kp_rows_new (subject, &rows));
  gtk_box_append (section, entry);
  kp_list_page_add_focus_key (page, "<Control>r", entry);
}

static gboolean
prescribe_to_selected (KpEdit *edit, gpointer programme, GError **error)
{
  g_autoptr (GPtrArray) patients = kp_list_page_list_selected ((KpListPage *) edit->data);
  if (!give_programme (programme, (KpPatient **) patients->pdata, patients->len, error))
    return FALSE;

  edit->outcome = g_strdup_printf (
      ngettext ("“%s” prescribed to %u patient", "“%s” prescribed to %u patients", patients->len),
      kp_record_get_name (programme), patients->len);
  return TRUE;
}

GtkWidget *
kp_programme_entry_new (KpListPage *page, KpSubject *subject)
{
  static const KpEntryKind kind = { .offer = offer_programmes, .choose = prescribe_to_selected };
  GtkWidget *entry = kp_entry_new (subject, _ ("Prescribe a programme to all"), &kind, page);
  kp_list_page_add_focus_key (page, "<Control>r", entry);
  return entry;
}
