#include "config.h"

#include "ui/pages.h"

#include <glib/gi18n.h>

#include "ui/schedule/page.h"

const KpPageInfo kp_pages[] = {
  { "schedule", N_ ("Schedule"), kp_schedule_page_new, "planning" },
  { NULL },
};
