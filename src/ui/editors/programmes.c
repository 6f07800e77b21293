#include "config.h"

#include "ui/editors/pages.h"

#include <glib/gi18n.h>

#include "ui/editors/parts/fields.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/prescriptions.h"
#include "ui/editors/summaries.h"

static char *
count (guint n)
{
  return g_strdup_printf (ngettext ("%'u programme", "%'u programmes", n), n);
}

static gpointer
draft (KpPlan *plan)
{
  return kp_list_page_draft (KP_KIND_PROGRAMME, _ ("New Programme"));
}

static void
describe (gconstpointer record, KpRowText *text)
{
  const KpList *prescriptions = ((const KpProgramme *) record)->prescriptions;
  int sessions = 0;
  KP_EACH (KpPrescription, prescription, prescriptions)
    sessions += prescription->sessions;

  text->figure = g_strdup_printf (ngettext ("%d session", "%d sessions", sessions), sessions);
  text->detail = prescriptions->len > 0
                     ? kp_summary_of_names (prescriptions->pdata, prescriptions->len)
                     : g_strdup (_ ("No procedures"));
}

static void
build (KpListPage *page, KpSubject *subject, GtkBox *form)
{
  static const KpFieldPlace places[] = { { "name", KP_FIELD_COLUMNS }, { NULL } };
  gtk_box_append (form, kp_field_grid_new (subject, KP_KIND_PROGRAMME, places));
  kp_prescriptions_section_add (page, form, subject, KP_KIND_PROGRAMME);
  gtk_box_append (form,
                  kp_layout_text (_ ("To prescribe a programme, select one or several patients and "
                                     "type its name there. Each gets a copy, which later changes "
                                     "to the programme leave alone."),
                                  "dim-label"));
}

GtkWidget *
kp_programmes_page_new (KpDocument *document)
{
  static const char *const orders[] = { "name", NULL };
  static const KpListPageKind kind = {
    .name = "programmes",
    .icon = "view-list-bullet-symbolic",
    .add_label = N_ ("Add Programme"),
    .search_label = N_ ("Search programmes"),
    .empty_title = N_ ("No Programmes Yet"),
    .empty_advice = N_ ("A programme is a set of prescriptions that is given often, such as "
                        "“Spine, 14 days”. Add one, and prescribe it in a single step."),
    .orders = orders,
    .count = count,
    .draft = draft,
    .describe = describe,
    .build = build,
  };
  return kp_list_page_new (document, &kind);
}
