#include "config.h"

#include "ui/pages.h"

#include <glib/gi18n.h>

#include "ui/editors/pages.h"
#include "ui/graph/page.h"
#include "ui/schedule/page.h"

const KpPageInfo kp_pages[] = {
  { "schedule", N_ ("Schedule"), kp_schedule_page_new, "chart" },
  { "patients", N_ ("Patients"), kp_patients_page_new, "patients" },
  { "rooms", N_ ("Rooms"), kp_rooms_page_new, "rooms-staff" },
  { "staff", N_ ("Staff"), kp_staff_page_new, "rooms-staff" },
  { "procedures", N_ ("Procedures"), kp_procedures_page_new, "procedures" },
  { "programmes", N_ ("Programmes"), kp_programmes_page_new, "patients#programmes" },
  { "house", N_ ("House"), kp_house_page_new, "rooms-staff#house" },
  { "graph", N_ ("Graph"), kp_graph_page_new, "graph" },
  { NULL },
};
