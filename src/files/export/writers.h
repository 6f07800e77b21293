/* One writer for each format, and what they share. */

#pragma once

#include "files/export/export.h"

typedef struct
{
  KpExport *export;
  GOutputStream *stream;
  GCancellable *cancellable;
  GError *error; /* the first failure, after which nothing more is written */
} KpSink;

/* Each returns whether the writer should go on. */
gboolean kp_sink_write (KpSink *sink, const void *data, gsize length);
gboolean kp_sink_report (KpSink *sink, guint done, guint total);

/* Unless it has failed already. */
void kp_sink_fail (KpSink *sink, const char *reason);

/* A cairo_write_func_t. */
cairo_status_t kp_sink_write_for_cairo (void *sink, const unsigned char *data, unsigned int length);
/* Finishes and frees @cr and its surface, and notes their failure. */
void kp_sink_finish_drawing (KpSink *sink, cairo_t *cr);

void kp_write_pdf (KpSink *sink);
void kp_write_csv (KpSink *sink);
void kp_write_workbook (KpSink *sink);
void kp_write_calendar (KpSink *sink);
void kp_write_svg (KpSink *sink);
void kp_write_png (KpSink *sink);

/* "Patient cards – Linden Springs" */
char *kp_export_dup_title (const KpExport *export);
