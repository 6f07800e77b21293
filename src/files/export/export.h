/* Writing a scope of a plan to a file, in any of the formats. */

#pragma once

#include "draw/pages/pages.h"

typedef enum
{
  KP_FORMAT_PDF,
  KP_FORMAT_CSV,
  KP_FORMAT_XLSX,
  KP_FORMAT_ICS,
  KP_FORMAT_SVG,
  KP_FORMAT_PNG,
  KP_N_FORMATS
} KpFormat;

/* "pdf" */
const char *kp_format_get_ending (KpFormat format);
/* By the ending of @name, in any case. */
gboolean kp_format_for_name (const char *name, KpFormat *format);
gboolean kp_format_suits (KpFormat format, KpBy by);

typedef struct
{
  const KpScope *scope;
  KpFormat format;
  KpPageStyle style;

  /* If set, it is called in the exporting thread. */
  void (*progress) (guint done, guint total, gpointer user_data);
  gpointer user_data;

  guint n_written; /* the result: pages, or for a table or a calendar appointments */
} KpExport;

/* Blocks. The format must suit the scope. After a failure or a cancellation @file is as it was. */
gboolean kp_export_run (KpExport *export, GFile *file, GCancellable *cancellable, GError **error);
