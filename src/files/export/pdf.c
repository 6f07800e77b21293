#include "config.h"

#include <cairo-pdf.h>

#include "files/export/writers.h"

typedef struct
{
  cairo_surface_t *surface;
  KpDay day;
  int parent; /* the bookmark of that day */
} Bookmarks;

/* A bookmark for each patient, or for each day with its rooms or therapists under it. */
static void
add_bookmark (Bookmarks *bookmarks, KpPagesPart part, guint page)
{
  g_autofree char *link = g_strdup_printf ("page=%u", page + 1);

  if (part.day != bookmarks->day)
    {
      g_autofree char *date = kp_format_day (part.day, KP_DATE_FULL);

      bookmarks->day = part.day;
      bookmarks->parent =
          cairo_pdf_surface_add_outline (bookmarks->surface, CAIRO_PDF_OUTLINE_ROOT, date, link, 0);
    }
  if (part.subject != NULL)
    cairo_pdf_surface_add_outline (bookmarks->surface, bookmarks->parent,
                                   kp_record_get_name (part.subject), link, 0);
}

void
kp_write_pdf (KpSink *sink)
{
  KpExport *export = sink->export;
  g_autoptr (KpPages) pages = kp_pages_new (export->scope, &export->style);
  g_autofree char *title = kp_export_dup_title (export);
  guint n_parts = kp_pages_get_n_parts (pages);
  Bookmarks bookmarks = { .day = KP_NO_DAY, .parent = CAIRO_PDF_OUTLINE_ROOT };
  double width, height;
  cairo_t *cr;

  kp_pages_get_size (pages, &width, &height);
  bookmarks.surface =
      cairo_pdf_surface_create_for_stream (kp_sink_write_for_cairo, sink, width, height);
  cairo_pdf_surface_set_metadata (bookmarks.surface, CAIRO_PDF_METADATA_TITLE, title);
  cairo_pdf_surface_set_metadata (bookmarks.surface, CAIRO_PDF_METADATA_CREATOR,
                                  "Kurplan " KP_VERSION);
  cr = cairo_create (bookmarks.surface);

  for (guint part = 0; part < n_parts && kp_sink_report (sink, part, n_parts); part++)
    {
      guint n_pages = kp_pages_count (pages, part);

      if (kp_pages_get_failure (pages) != NULL)
        {
          kp_sink_fail (sink, kp_pages_get_failure (pages));
          break;
        }
      for (guint page = 0; page < n_pages; page++)
        {
          kp_pages_draw (pages, part, page, cr);
          cairo_show_page (cr);
        }
      add_bookmark (&bookmarks, kp_pages_get_part (pages, part), export->n_written);
      export->n_written += n_pages;
    }
  kp_sink_finish_drawing (sink, cr);
}
