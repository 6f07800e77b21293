#include "config.h"

#include "ui/editors/hours/sections.h"

#include <glib/gi18n.h>

#include "model/clock.h"
#include "ui/editors/parts/fields.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/rows.h"

static void
build_row (KpSubject *subject, GtkBox *line)
{
  static const KpFieldPlace places[] = { { "from", 2 }, { "to", 2 }, { NULL } };
  GtkWidget *grid = kp_field_grid_new (subject, KP_KIND_PERIOD, places);
  gtk_widget_set_hexpand (grid, TRUE);
  gtk_box_append (line, grid);
}

static const KpRowsKind absences = { "away", .build = build_row,
                                     .remove_label = N_ ("Remove Absence") };
static const KpRowsKind closures = { "closed", .build = build_row,
                                     .remove_label = N_ ("Remove Closure") };

static const KpRowsKind *
rows_for (KpKind kind)
{
  return kind == KP_KIND_PATIENT || kind == KP_KIND_STAFF ? &absences : &closures;
}

static gpointer
add_period (gpointer record, GError **error)
{
  KpDay day = kp_clock_today ();
  if (KP_IS_PATIENT (record))
    day = CLAMP (day, kp_moment_day (KP_PATIENT (record)->arrival.at),
                 kp_end_day (KP_PATIENT (record)->departure.at));

  KpPeriod *period = kp_period_new (kp_when_from_day (day), kp_when_through_day (day));
  KpList *list = kp_record_get (record, rows_for (KP_RECORD (record)->kind)->key).record;
  return kp_list_append (list, period, error) ? period : NULL;
}

void
kp_periods_section_add (GtkBox *form, KpSubject *subject, KpKind kind)
{
  static const struct
  {
    const char *title, *explanation, *add_label;
  } texts[] = {
    [KP_KIND_PLAN] = { N_ ("Holidays"), N_ ("Days on which all rooms are closed."),
                       N_ ("Add Holiday") },
    [KP_KIND_ROOM] = { N_ ("Closures"),
                       N_ ("For cleaning or repairs. Type a time after a date "
                           "for part of a day."),
                       N_ ("Add Closure") },
    [KP_KIND_STAFF] = { N_ ("Absences"),
                        N_ ("Leave or illness. Type a time after a date for part "
                            "of a day."),
                        N_ ("Add Absence") },
    [KP_KIND_PATIENT] = { N_ ("Absences"),
                          N_ ("Outings or visits. Type a time after a date for "
                              "part of a day."),
                          N_ ("Add Absence") },
  };

  GtkWidget *add = kp_rows_add_button_new (subject, _ (texts[kind].add_label), add_period);
  GtkBox *section =
      kp_layout_section (form, _ (texts[kind].title), _ (texts[kind].explanation), add);
  gtk_box_append (section, kp_rows_new (subject, rows_for (kind)));
}
