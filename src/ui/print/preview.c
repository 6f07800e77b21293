#include "config.h"

#include "ui/print/preview.h"

#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 12
#define EDGE_ALPHA 0.35

struct _KpPreview
{
  AdwBin parent_instance;
  GtkWidget *paper, *back, *forward;
  GtkLabel *position;
  KpPages *pages;
  guint part, page;
  KpPagesPart shown; /* only compared: its subject may be gone */
};

G_DEFINE_FINAL_TYPE (KpPreview, kp_preview, ADW_TYPE_BIN)

static void
draw_paper (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  KpPreview *self = data;
  double paper_width, paper_height, scale;

  if (self->pages == NULL || MIN (width, height) <= 2 * MARGIN)
    return;

  kp_pages_get_size (self->pages, &paper_width, &paper_height);
  scale = fmin ((width - 2 * MARGIN) / paper_width, (height - 2 * MARGIN) / paper_height);
  cairo_translate (cr, round ((width - paper_width * scale) / 2),
                   round ((height - paper_height * scale) / 2));
  cairo_rectangle (cr, 0, 0, round (paper_width * scale), round (paper_height * scale));
  cairo_set_source_rgba (cr, 0, 0, 0, EDGE_ALPHA);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_fill (cr);
  cairo_scale (cr, scale, scale);
  kp_pages_draw (self->pages, self->part, self->page, cr);
}

static void
show_page (KpPreview *self, guint part, guint page)
{
  guint n_parts = kp_pages_get_n_parts (self->pages), n_pages = kp_pages_count (self->pages, part);
  g_autofree char *day = NULL, *text = NULL;

  self->part = part;
  self->page = MIN (page, n_pages - 1);
  self->shown = kp_pages_get_part (self->pages, part);

  if (self->shown.subject == NULL && self->shown.day != KP_NO_DAY)
    day = kp_format_day (self->shown.day, KP_DATE_LONG);
  if (!kp_pages_is_empty (self->pages))
    /* Translators: under the preview, as in “Anna Berg (3 of 66), page 1 of 2”. */
    text = g_strdup_printf (_ ("%s (%u of %u), page %u of %u"),
                            day != NULL ? day : kp_record_get_name (self->shown.subject), part + 1,
                            n_parts, self->page + 1, n_pages);
  gtk_label_set_text (self->position, text != NULL ? text : _ ("Nothing to print"));
  gtk_widget_set_sensitive (self->back, part > 0 || self->page > 0);
  gtk_widget_set_sensitive (self->forward, part + 1 < n_parts || self->page + 1 < n_pages);
  gtk_widget_queue_draw (self->paper);
}

static void
go_back (KpPreview *self)
{
  if (self->page > 0)
    show_page (self, self->part, self->page - 1);
  else if (self->part > 0)
    show_page (self, self->part - 1, G_MAXUINT);
}

static void
go_forward (KpPreview *self)
{
  if (self->page + 1 < kp_pages_count (self->pages, self->part))
    show_page (self, self->part, self->page + 1);
  else if (self->part + 1 < kp_pages_get_n_parts (self->pages))
    show_page (self, self->part + 1, 0);
}

void
kp_preview_take_pages (KpPreview *self, KpPages *pages)
{
  g_clear_pointer (&self->pages, kp_pages_free);
  self->pages = pages;
  if (pages == NULL)
    return;

  for (guint i = 0; i < kp_pages_get_n_parts (pages); i++)
    {
      KpPagesPart part = kp_pages_get_part (pages, i);

      if (part.subject == self->shown.subject && part.day == self->shown.day)
        {
          show_page (self, i, self->page);
          return;
        }
    }
  show_page (self, 0, 0);
}

static void
kp_preview_dispose (GObject *object)
{
  g_clear_pointer (&KP_PREVIEW (object)->pages, kp_pages_free);
  G_OBJECT_CLASS (kp_preview_parent_class)->dispose (object);
}

static void
kp_preview_class_init (KpPreviewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = kp_preview_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/print/preview.ui");
  gtk_widget_class_bind_template_child (widget_class, KpPreview, paper);
  gtk_widget_class_bind_template_child (widget_class, KpPreview, back);
  gtk_widget_class_bind_template_child (widget_class, KpPreview, forward);
  gtk_widget_class_bind_template_child (widget_class, KpPreview, position);
  gtk_widget_class_bind_template_callback (widget_class, go_back);
  gtk_widget_class_bind_template_callback (widget_class, go_forward);
}

static void
kp_preview_init (KpPreview *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->paper), draw_paper, self, NULL);
}
