#include "ui/graph/notes.h"

#include "draw/graph/paint.h"
#include "ui/access/look.h"

#define SAMPLE_WIDTH 26
#define SAMPLE_HEIGHT 20

static GtkWidget *
new_label (const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, NULL);

  gtk_widget_add_css_class (label, style);
  return label;
}

static void
draw_sample (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer mark)
{
  KpPainter *painter = kp_widget_get_painter (GTK_WIDGET (area));

  kp_painter_begin (painter, cr);
  kp_mark_paint_sample (GPOINTER_TO_INT (mark), painter, (KpBox){ 0, 0, width, height });
}

static GtkWidget *
new_note (const KpNote *note)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 10, "row-spacing", 2, NULL);
  GtkWidget *sample = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", SAMPLE_WIDTH,
                                    "content-height", SAMPLE_HEIGHT, "valign", GTK_ALIGN_START,
                                    "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  GtkWidget *heading = new_label (note->heading, "caption-heading");

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (sample), draw_sample,
                                  GINT_TO_POINTER (note->mark), NULL);
  gtk_grid_attach (GTK_GRID (grid), sample, 0, 0, 1, 1);
  gtk_grid_attach (GTK_GRID (grid), heading, 1, 0, 1, 1);
  gtk_grid_attach (GTK_GRID (grid), new_label (note->text, "caption"), 1, 1, 1, 1);
  return grid;
}

void
kp_notes_fill (GtkBox *box, const KpMarks *marks)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (box))) != NULL)
    gtk_box_remove (box, child);
  if (marks == NULL)
    return;
  gtk_box_append (box, new_label (marks->title, "title-4"));
  gtk_box_append (box, new_label (marks->text, "body"));
  for (guint i = 0; marks->notes != NULL && i < marks->notes->len; i++)
    gtk_box_append (box, new_note (&g_array_index (marks->notes, KpNote, i)));
}
