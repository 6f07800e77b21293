#include "config.h"

#include "ui/editors/pages.h"

#include <glib/gi18n.h>

#include "ui/editors/hours/sections.h"
#include "ui/editors/parts/fields.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/notices.h"
#include "ui/editors/parts/rows.h"

static void
build_meal (KpSubject *subject, GtkBox *line)
{
  static const KpFieldPlace places[] = { { "name", 2 }, { "from", 1 }, { "to", 1 }, { NULL } };
  GtkWidget *grid = kp_field_grid_new (subject, KP_KIND_BREAK, places);
  gtk_widget_set_hexpand (grid, TRUE);
  gtk_box_append (line, grid);
  gtk_box_append (line, kp_field_weekdays_new (subject));
}

/* Each new row starts out as the next of the usual meals. */
static gpointer
add_meal (gpointer record, GError **error)
{
  static const struct
  {
    const char *name;
    int hour;
  } usual[] = {
    { N_ ("Lunch"), 12 }, { N_ ("Breakfast"), 7 }, { N_ ("Dinner"), 18 }, { N_ ("Break"), 15 }
  };
  KpList *breaks = KP_PLAN (record)->breaks;
  gsize next = MIN (breaks->len, G_N_ELEMENTS (usual) - 1);
  int from = usual[next].hour * KP_HOUR;

  KpWindow *meal = kp_window_new (breaks, KP_EVERY_DAY, from, from + KP_HOUR);
  kp_record_set (meal, "name", KP_TEXT (_ (usual[next].name)), NULL);
  return kp_list_append (breaks, meal, error) ? meal : NULL;
}

static void
refresh (GtkWidget *page)
{
  KpSubject *subject = g_object_get_data (G_OBJECT (page), "kp-subject");
  kp_subject_show (subject, kp_subject_get_plan (subject));
}

GtkWidget *
kp_house_page_new (KpDocument *document)
{
  static const KpFieldPlace places[] = {
    { "title", KP_FIELD_COLUMNS, N_ ("The name of the house, as printed on every card") },
    { NULL },
  };
  static const KpRowsKind meals = { "breaks", .build = build_meal,
                                    .remove_label = N_ ("Remove Meal") };

  GtkBox *form;
  GtkWidget *page = kp_layout_form (&form);
  KpSubject *subject = kp_subject_new (document, page);
  gtk_box_append (form, kp_notices_new (subject));
  gtk_box_append (form, kp_field_grid_new (subject, KP_KIND_PLAN, places));

  GtkBox *section =
      kp_layout_section (form, _ ("Meals"), _ ("No patient is treated at these times."),
                         kp_rows_add_button_new (subject, _ ("Add Meal"), add_meal));
  gtk_box_append (section, kp_rows_new (subject, &meals));
  kp_periods_section_add (form, subject, KP_KIND_PLAN);

  g_signal_connect_object (document, "reveal::house", G_CALLBACK (kp_subject_reveal), subject,
                           G_CONNECT_SWAPPED);
  kp_document_watch (document, page, refresh);
  return page;
}
