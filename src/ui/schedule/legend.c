#include "config.h"

#include "ui/schedule/legend.h"

#include <glib/gi18n.h>

#include "draw/gantt/legend.h"
#include "ui/schedule/view-private.h"

#define SAMPLE_WIDTH 38
#define SAMPLE_HEIGHT 20
#define SAMPLE_MARGIN 3 /* a pin stands out of its bar */
#define SPACING 9
#define NAME_LETTERS 28
#define HINT_LETTERS 56
#define MOST_HEIGHT 420

typedef struct
{
  KpChartView *view;
  KpSymbol symbol; /* KP_N_SYMBOLS for a procedure's colour */
  KpColor color;
} Sample;

static void
draw_sample (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const Sample *sample = data;
  KpPainter *painter = kp_chart_view_get_painter (sample->view);
  KpBox box = kp_box_grow ((KpBox){ 0, 0, width, height }, 0, -SAMPLE_MARGIN);

  kp_painter_begin (painter, cr);
  if (sample->symbol < KP_N_SYMBOLS)
    kp_symbol_paint (sample->symbol, painter, box);
  else
    kp_legend_paint_color (sample->color, painter, box);
}

static void
add_entry (GtkBox *column, const Sample *sample, const char *text)
{
  double unit = kp_chart_view_get_painter (sample->view)->unit;
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING));
  GtkDrawingArea *area = g_object_new (
      GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, "content-width",
      (int) (SAMPLE_WIDTH * unit), "content-height",
      (int) (SAMPLE_HEIGHT * unit) + 2 * SAMPLE_MARGIN, "valign", GTK_ALIGN_CENTER, NULL);
  GtkLabel *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);

  if (sample->symbol == KP_N_SYMBOLS)
    {
      gtk_label_set_width_chars (label, (int) MIN (g_utf8_strlen (text, -1), NAME_LETTERS));
      gtk_label_set_max_width_chars (label, NAME_LETTERS);
      gtk_label_set_ellipsize (label, PANGO_ELLIPSIZE_END);
    }
  gtk_drawing_area_set_draw_func (area, draw_sample, g_memdup2 (sample, sizeof *sample), g_free);
  gtk_box_append (row, GTK_WIDGET (area));
  gtk_box_append (row, GTK_WIDGET (label));
  gtk_box_append (column, GTK_WIDGET (row));
}

static GtkWidget *
create_columns (KpChartView *view)
{
  g_autoptr (GPtrArray) procedures = kp_legend_list_procedures (kp_chart_view_get_chart (view));
  GtkBox *columns = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 3 * SPACING));
  GtkBox *symbols = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkBox *colors = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));

  for (KpSymbol symbol = 0; symbol < KP_N_SYMBOLS; symbol++)
    add_entry (symbols, &(Sample){ view, symbol }, kp_symbol_describe (symbol));
  KP_EACH (KpProcedure, procedure, procedures)
    add_entry (colors,
               &(Sample){ view, KP_N_SYMBOLS,
                          kp_color_for_procedure (procedure->color, procedure->record.index) },
               procedure->name);
  gtk_widget_set_visible (GTK_WIDGET (colors), procedures->len > 0);
  gtk_box_append (columns, GTK_WIDGET (symbols));
  gtk_box_append (columns, GTK_WIDGET (colors));
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "propagate-natural-height", TRUE, "max-content-height", MOST_HEIGHT, "child",
                       columns, NULL);
}

static void
fill (GtkMenuButton *button, gpointer view)
{
  const char *hint = _ ("Drag an appointment to move it. Drag the edge of opening hours or of a "
                        "meal to change them, or across an empty stretch to close it.");
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING));

  gtk_widget_add_css_class (GTK_WIDGET (box), "legend");
  gtk_box_append (box, create_columns (view));
  gtk_box_append (box, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "label", hint, "wrap", TRUE, "xalign", 0.0,
                                     "max-width-chars", HINT_LETTERS, NULL));
  gtk_popover_set_child (gtk_menu_button_get_popover (button), GTK_WIDGET (box));
}

void
kp_legend_attach (GtkMenuButton *button, KpChartView *view)
{
  gtk_menu_button_set_popover (
      button, g_object_new (GTK_TYPE_POPOVER, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL));
  gtk_menu_button_set_create_popup_func (button, fill, view, NULL);
}
