/* The pages of rooms and of staff, which differ in little. */

#include "config.h"

#include "ui/editors/pages.h"

#include <glib/gi18n.h>

#include "ui/editors/hours/sections.h"
#include "ui/editors/parts/chips.h"
#include "ui/editors/parts/fields.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/list-page.h"
#include "ui/editors/summaries.h"

static void
describe (gconstpointer record, KpRowText *text)
{
  GPtrArray *procedures = kp_record_get (record, "procedures").records;
  text->detail = procedures->len > 0 ? kp_summary_of_names (procedures->pdata, procedures->len)
                                     : g_strdup (_ ("No procedures"));

  const KpRoom *room = record;
  if (room->record.kind == KP_KIND_ROOM && room->places > 1)
    text->figure = g_strdup_printf (ngettext ("%d place", "%d places", room->places), room->places);
}

static void
build (KpSubject *subject, GtkBox *form, KpKind kind, const KpFieldPlace *places)
{
  gtk_box_append (form, kp_field_grid_new (subject, kind, places));
  GtkWidget *procedures = kp_chips_new (subject, kind, "procedures", _ ("Add a procedure"));
  gtk_box_append (kp_layout_section (form, _ ("Procedures"), NULL, NULL), procedures);
  kp_hours_sections_add (form, subject, kind);
  kp_periods_section_add (form, subject, kind);
}

static char *
count_rooms (guint n)
{
  return g_strdup_printf (ngettext ("%'u room", "%'u rooms", n), n);
}

static gpointer
draft_room (KpPlan *plan)
{
  return kp_list_page_draft (KP_KIND_ROOM, _ ("New Room"));
}

static void
build_room (KpListPage *page, KpSubject *subject, GtkBox *form)
{
  static const KpFieldPlace places[] = {
    { "name", 1 },
    { "location", 1, NULL, N_ ("Where to find the room. It is printed on the cards.") },
    { "places", 1, NULL, N_ ("How many patients can be treated at once") },
    { "step", 1, N_ ("Back to back"), N_ ("The time from one possible start to the next") },
    { NULL },
  };
  build (subject, form, KP_KIND_ROOM, places);
}

GtkWidget *
kp_rooms_page_new (KpDocument *document)
{
  static const char *const orders[] = { "name", "location", "places", NULL };
  static const KpListPageKind kind = {
    .name = "rooms",
    .icon = "view-grid-symbolic",
    .add_label = N_ ("Add Room"),
    .search_label = N_ ("Search rooms"),
    .empty_title = N_ ("No Rooms Yet"),
    .empty_advice = N_ ("Once there are procedures, add the rooms in which they are given, with "
                        "their opening hours."),
    .orders = orders,
    .count = count_rooms,
    .draft = draft_room,
    .describe = describe,
    .build = build_room,
  };
  return kp_list_page_new (document, &kind);
}

static char *
count_staff (guint n)
{
  return g_strdup_printf (ngettext ("%'u therapist", "%'u therapists", n), n);
}

static gpointer
draft_staff (KpPlan *plan)
{
  return kp_list_page_draft (KP_KIND_STAFF, _ ("New Therapist"));
}

static void
build_staff (KpListPage *page, KpSubject *subject, GtkBox *form)
{
  static const KpFieldPlace places[] = { { "name", KP_FIELD_COLUMNS }, { NULL } };
  build (subject, form, KP_KIND_STAFF, places);
}

GtkWidget *
kp_staff_page_new (KpDocument *document)
{
  static const char *const orders[] = { "name", NULL };
  static const KpListPageKind kind = {
    .name = "staff",
    .icon = "avatar-default-symbolic",
    .add_label = N_ ("Add Therapist"),
    .search_label = N_ ("Search staff"),
    .empty_title = N_ ("No Staff Yet"),
    .empty_advice = N_ ("Add the therapists whose time is to be planned, with the procedures they "
                        "give and their hours. Procedures that only need a room can do without."),
    .orders = orders,
    .count = count_staff,
    .draft = draft_staff,
    .describe = describe,
    .build = build_staff,
  };
  return kp_list_page_new (document, &kind);
}
