#include "config.h"

#include <glib/gi18n.h>

#include "files/export/writers.h"
#include "files/replace.h"

#define LISTS (1 << KP_BY_PATIENT | 1 << KP_BY_ROOM | 1 << KP_BY_STAFF)
#define PICTURES (1 << KP_BY_CHART | 1 << KP_BY_GRAPH)

static const struct
{
  const char *ending;
  void (*write) (KpSink *sink);
  guint suits; /* a bit for each KpBy */
} formats[KP_N_FORMATS] = {
  [KP_FORMAT_PDF] = { "pdf", kp_write_pdf, LISTS | PICTURES },
  [KP_FORMAT_CSV] = { "csv", kp_write_csv, LISTS },
  [KP_FORMAT_XLSX] = { "xlsx", kp_write_workbook, LISTS },
  [KP_FORMAT_ICS] = { "ics", kp_write_calendar, LISTS },
  [KP_FORMAT_SVG] = { "svg", kp_write_svg, PICTURES },
  [KP_FORMAT_PNG] = { "png", kp_write_png, PICTURES },
};

const char *
kp_format_get_ending (KpFormat format)
{
  return formats[format].ending;
}

gboolean
kp_format_for_name (const char *name, KpFormat *format)
{
  const char *dot = strrchr (name, '.');

  for (guint i = 0; i < KP_N_FORMATS && dot != NULL; i++)
    if (g_ascii_strcasecmp (dot + 1, formats[i].ending) == 0)
      {
        *format = i;
        return TRUE;
      }
  return FALSE;
}

gboolean
kp_format_suits (KpFormat format, KpBy by)
{
  return (formats[format].suits >> by & 1) != 0;
}

char *
kp_export_dup_title (const KpExport *export)
{
  const char *name = kp_scope_get_name (export->scope), *house = export->scope->plan->title;

  /* Translators: a document's title: what it is, and the name of the house. */
  return house != NULL ? g_strdup_printf (C_ ("document", "%s – %s"), name, house)
                       : g_strdup (name);
}

gboolean
kp_sink_write (KpSink *sink, const void *data, gsize length)
{
  return sink->error == NULL
         && g_output_stream_write_all (sink->stream, data, length, NULL, sink->cancellable,
                                       &sink->error);
}

gboolean
kp_sink_report (KpSink *sink, guint done, guint total)
{
  if (sink->export->progress != NULL)
    sink->export->progress (done, total, sink->export->user_data);
  return sink->error == NULL
         && !g_cancellable_set_error_if_cancelled (sink->cancellable, &sink->error);
}

void
kp_sink_fail (KpSink *sink, const char *reason)
{
  if (sink->error == NULL)
    g_set_error_literal (&sink->error, G_IO_ERROR, G_IO_ERROR_FAILED, reason);
}

cairo_status_t
kp_sink_write_for_cairo (void *sink, const unsigned char *data, unsigned int length)
{
  /* A failure stays in the sink. Were cairo told, Pango would warn of each glyph that follows. */
  kp_sink_write (sink, data, length);
  return CAIRO_STATUS_SUCCESS;
}

void
kp_sink_finish_drawing (KpSink *sink, cairo_t *cr)
{
  cairo_surface_t *surface = cairo_get_target (cr);
  cairo_status_t status = cairo_status (cr);

  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  if (status != CAIRO_STATUS_SUCCESS)
    kp_sink_fail (sink, cairo_status_to_string (status));
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static gboolean
write_export (GOutputStream *stream, gpointer export, GCancellable *cancellable, GError **error)
{
  KpSink sink = { export, stream, cancellable };

  formats[sink.export->format].write (&sink);
  if (sink.error == NULL)
    return TRUE;

  g_propagate_error (error, sink.error);
  return FALSE;
}

gboolean
kp_export_run (KpExport *export, GFile *file, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (kp_format_suits (export->format, export->scope->by), FALSE);

  export->n_written = 0;
  return kp_file_replace (file, NULL, KP_REPLACE_NONE, write_export, export, NULL, cancellable,
                          error);
}
