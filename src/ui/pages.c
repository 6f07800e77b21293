#include "config.h"

#include "ui/pages.h"

#include <glib/gi18n.h>

const KpPageInfo kp_pages[] = {
  { NULL },
};
