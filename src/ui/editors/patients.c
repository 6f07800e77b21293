#include "config.h"

#include "ui/editors/pages.h"

#include <glib/gi18n.h>

#include "model/clock.h"
#include "model/edits.h"
#include "ui/editors/hours/sections.h"
#include "ui/editors/parts/fields.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/prescriptions.h"
#include "ui/editors/summaries.h"
#include "ui/editors/timetable.h"

#define USUAL_STAY_DAYS 14

static gboolean
is_here_today (gconstpointer record)
{
  const KpPatient *patient = record;
  KpDay today = kp_clock_today ();
  return kp_moment_day (patient->arrival.at) <= today
         && today <= kp_end_day (patient->departure.at);
}

static gboolean
is_arriving (gconstpointer record)
{
  const KpPatient *patient = record;
  return kp_moment_day (patient->arrival.at) >= kp_clock_today ();
}

static gboolean
is_incomplete (gconstpointer record)
{
  KpProgress progress = kp_progress_of (record);
  return progress.requested == 0 || progress.placed < progress.requested;
}

static char *
count (guint n)
{
  return g_strdup_printf (ngettext ("%'u patient", "%'u patients", n), n);
}

/* Arrivals are entered in batches, so the stay starts out like that of the last one entered. */
static gpointer
draft (KpPlan *plan)
{
  KpDay first = kp_clock_today ();
  int days = USUAL_STAY_DAYS;
  if (plan->patients->len > 0)
    {
      const KpPatient *last = plan->patients->pdata[plan->patients->len - 1];
      first = MAX (first, kp_moment_day (last->arrival.at));
      days = MIN (KP_MAX_STAY_DAYS,
                  kp_end_day (last->departure.at) - kp_moment_day (last->arrival.at) + 1);
    }

  KpPatient *patient = kp_record_new (KP_KIND_PATIENT);
  KP_RECORD_SET (patient, NULL, { "name", KP_TEXT (_ ("New Patient")) },
                 { "arrival", KP_WHEN (kp_when_from_day (first)) },
                 { "departure", KP_WHEN (kp_when_through_day (first + days - 1)) });
  return patient;
}

static void
describe (gconstpointer record, KpRowText *text)
{
  const KpPatient *patient = record;
  g_autofree char *first = kp_format_day (kp_moment_day (patient->arrival.at), KP_DATE_SHORT);
  g_autofree char *last = kp_format_day (kp_end_day (patient->departure.at), KP_DATE_SHORT);
  GString *detail = g_string_new (patient->bedroom);
  kp_summary_add (detail, g_str_equal (first, last) ? g_strdup (first)
                                                    : g_strdup_printf ("%s – %s", first, last));
  text->detail = g_string_free (detail, FALSE);

  KpProgress progress = kp_progress_of (patient);
  if (progress.requested > 0)
    text->figure = g_strdup_printf ("%d/%d", progress.placed, progress.requested);
}

static void
show_if_prescribed (GtkWidget *button, gpointer patient, KpSubject *subject)
{
  gtk_widget_set_sensitive (button, KP_PATIENT (patient)->prescriptions->len > 0);
}

static void
save_as_programme (GtkWidget *button, gpointer patient, KpSubject *subject)
{
  KpPlan *plan = kp_subject_get_plan (subject);
  KpProgramme *programme = kp_programme_new_from_patient (patient, _ ("New Programme"));
  g_autoptr (GError) error = NULL;
  kp_plan_begin (plan, _ ("Add Programme"));
  kp_list_append (plan->programmes, programme, &error);
  if (kp_subject_finish (subject, error))
    kp_document_reveal (kp_subject_get_document (subject), "programmes", programme);
}

static void
build (KpListPage *page, KpSubject *subject, GtkBox *form)
{
  static const KpFieldPlace places[] = {
    { "name", 2 },
    { "born", 1 },
    { "record", 1 },
    { "arrival", 1, NULL, N_ ("A date, with a time if treatment cannot begin in the morning") },
    { "departure", 1, NULL, N_ ("The last day, with a time if need be. “+13” is 13 days later.") },
    { "sex", 1 },
    { "bedroom", 1 },
    { "doctor", 1 },
    { "max_per_day", 1, N_ ("No limit"), N_ ("The most sessions on one day") },
    { "note", 2 },
    { NULL },
  };
  gtk_box_append (form, kp_field_grid_new (subject, KP_KIND_PATIENT, places));
  kp_prescriptions_section_add (page, form, subject, KP_KIND_PATIENT);
  kp_periods_section_add (form, subject, KP_KIND_PATIENT);

  GtkWidget *save = kp_layout_icon_button (gtk_button_new (), "bookmark-new-symbolic",
                                           _ ("Make a Programme of These Prescriptions"));
  kp_subject_watch (subject, save, show_if_prescribed);
  kp_list_page_add_tool (page, kp_subject_connect (subject, save, "clicked", save_as_programme));
  kp_list_page_set_aside (page, kp_timetable_new (subject), "sidebar-show-right-symbolic",
                          _ ("Show Timetable"));
  kp_list_page_add_bulk_control (page, kp_programme_entry_new (page, subject));
}

GtkWidget *
kp_patients_page_new (KpDocument *document)
{
  static const char *const orders[] = { "name", "arrival", "departure", "bedroom", "doctor", NULL };
  static const KpListFilter filters[] = {
    { N_ ("All"), NULL },
    { N_ ("Here Today"), is_here_today },
    { N_ ("Arriving"), is_arriving },
    { N_ ("Incomplete"), is_incomplete },
    { NULL },
  };
  static const KpListPageKind kind = {
    .name = "patients",
    .icon = "system-users-symbolic",
    .add_label = N_ ("Add Patient"),
    .search_label = N_ ("Search patients"),
    .empty_title = N_ ("No Patients Yet"),
    .empty_advice = N_ ("Set up procedures and rooms first. Then add each patient with their stay "
                        "and what was prescribed, and press Plan."),
    .orders = orders,
    .filters = filters,
    .count = count,
    .draft = draft,
    .describe = describe,
    .build = build,
  };
  return kp_list_page_new (document, &kind);
}
