/* The unplaced sessions as the panel lists them: each cause, what would help, and whom it concerns.
 * They are worked out in the background, on a copy of the plan. */

#pragma once

#include "ui/document.h"

typedef enum
{
  KP_LINE_CAUSE,
  KP_LINE_FIX,
  KP_LINE_SESSIONS,
} KpLineKind;

#define KP_TYPE_CAUSE_LINE (kp_cause_line_get_type ())
G_DECLARE_FINAL_TYPE (KpCauseLine, kp_cause_line, KP, CAUSE_LINE, GObject)

/* What a line shows never changes; another line takes its place. */
struct _KpCauseLine
{
  GObject parent_instance;
  KpLineKind kind;
  char *title, *text;
  int sessions;
  gboolean expanded;            /* of a cause */
  KpPrescription *prescription; /* of sessions. It may have left the plan */

  /*< private >*/
  const KpReason *reason;
  gconstpointer source; /* a KpFix or KpShortfall */
};

#define KP_TYPE_CAUSES (kp_causes_get_type ())
G_DECLARE_FINAL_TYPE (KpCauses, kp_causes, KP, CAUSES, GObject)

/* It works only while @widget is mapped. Its read-only property "busy" says whether it does. */
KpCauses *kp_causes_new (KpDocument *document, GtkWidget *widget);

GListModel *kp_causes_get_lines (KpCauses *self);

/* Shows it on the chart. A cause also opens or closes. */
void kp_causes_activate (KpCauses *self, const KpCauseLine *line);

void kp_causes_apply (KpCauses *self, const KpCauseLine *line);
