/* A list view makes some two hundred rows whenever a search changes, and shows a dozen. So a row is
 * one widget of a known size, which looks at its record only when it is drawn. */

#include "ui/editors/parts/list-row.h"

#include "model/mistakes.h"
#include "ui/editors/parts/canvas.h"
#include "ui/editors/summaries.h"

#define GAP 8
#define DOT 12
#define ICON 16

struct _KpListRow
{
  GtkWidget parent_instance;
  KpDescribeFunc describe;
  KpRecord *record;
};

G_DEFINE_FINAL_TYPE (KpListRow, kp_list_row, GTK_TYPE_WIDGET)

static void
kp_list_row_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                     int *natural, int *minimum_baseline, int *natural_baseline)
{
  /* One measurement serves all the rows of a list. */
  GtkWidget *list = gtk_widget_get_ancestor (widget, GTK_TYPE_LIST_VIEW);
  PangoFontMetrics *metrics = pango_context_get_metrics (
      gtk_widget_get_pango_context (list != NULL ? list : widget), NULL, NULL);
  int line = PANGO_PIXELS_CEIL (pango_font_metrics_get_height (metrics));
  pango_font_metrics_unref (metrics);
  *minimum = *natural = orientation == GTK_ORIENTATION_VERTICAL ? 2 * line : 0;
}

static gboolean
is_mirrored (GtkWidget *widget)
{
  return gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL;
}

/* @start and @end count from the side where reading begins. */
static graphene_rect_t
box_at (GtkWidget *widget, int start, int end, int middle, int height)
{
  int top = middle - height / 2;
  return GRAPHENE_RECT_INIT (is_mirrored (widget) ? gtk_widget_get_width (widget) - end : start,
                             top, end - start, height);
}

static void
draw_text (GtkWidget *widget, GtkSnapshot *snapshot, const char *text, gboolean minor,
           graphene_rect_t box)
{
  kp_canvas_write (widget, snapshot, text, minor ? PANGO_SCALE_SMALL : 1,
                   is_mirrored (widget) ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT, box,
                   minor ? kp_canvas_ink (widget, KP_INK_MINOR_TEXT)
                         : kp_canvas_color (widget, NULL, 1));
}

static void
draw_warning (GtkWidget *widget, GtkSnapshot *snapshot, graphene_rect_t box)
{
  GdkRGBA color = kp_canvas_color (widget, "warning_color", 1);
  g_autoptr (GtkIconPaintable) icon = gtk_icon_theme_lookup_icon (
      gtk_icon_theme_get_for_display (gtk_widget_get_display (widget)), "dialog-warning-symbolic",
      NULL, ICON, gtk_widget_get_scale_factor (widget), GTK_TEXT_DIR_NONE, 0);
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &box.origin);
  gtk_symbolic_paintable_snapshot_symbolic (GTK_SYMBOLIC_PAINTABLE (icon), snapshot, ICON, ICON,
                                            (GdkRGBA[]){ color, color, color, color }, 4);
  gtk_snapshot_restore (snapshot);
}

static gboolean
is_in_sight (GtkWidget *widget)
{
  GtkWidget *list = gtk_widget_get_ancestor (widget, GTK_TYPE_LIST_VIEW);
  graphene_rect_t bounds;
  return list == NULL || !gtk_widget_compute_bounds (widget, list, &bounds)
         || (bounds.origin.y + bounds.size.height >= 0
             && bounds.origin.y <= (float) gtk_widget_get_height (list));
}

static void
announce_details (GtkWidget *widget, const KpRowText *text, const GArray *mistakes)
{
  g_autoptr (GString) spoken = g_string_new (text->detail);
  kp_summary_add (spoken, g_strdup (text->figure));
  if (mistakes->len > 0)
    kp_summary_add (spoken, kp_mistake_describe (&g_array_index (mistakes, KpMistake, 0)));
  gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_widget_get_parent (widget)),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, spoken->str, -1);
}

static void
kp_list_row_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  KpListRow *self = KP_LIST_ROW (widget);
  if (self->record == NULL || self->record->plan == NULL || !is_in_sight (widget))
    return;

  KpRowText text = { 0 };
  self->describe (self->record, &text);
  int quarter = gtk_widget_get_height (widget) / 4;
  int start = text.color.alpha > 0 ? DOT + GAP : 0;
  int width = gtk_widget_get_width (widget);
  int end = width;

  if (text.color.alpha > 0)
    kp_canvas_fill (snapshot, box_at (widget, 0, DOT, quarter, DOT), DOT / 2.0F, text.color);
  if (text.figure != NULL)
    {
      end -= kp_canvas_measure (widget, text.figure, PANGO_SCALE_SMALL) + GAP;
      draw_text (widget, snapshot, text.figure, TRUE,
                 box_at (widget, end + GAP, width, quarter, 0));
    }
  g_autoptr (GArray) mistakes = kp_mistakes_find (self->record);
  if (mistakes->len > 0)
    {
      draw_warning (widget, snapshot, box_at (widget, end - ICON, end, quarter, ICON));
      end -= ICON + GAP;
    }

  draw_text (widget, snapshot, kp_record_get_name (self->record), FALSE,
             box_at (widget, start, end, quarter, 0));
  draw_text (widget, snapshot, text.detail, TRUE,
             box_at (widget, start, width, gtk_widget_get_height (widget) - quarter, 0));
  announce_details (widget, &text, mistakes);
  g_free (text.detail);
  g_free (text.figure);
}

static void
kp_list_row_finalize (GObject *object)
{
  g_clear_object (&KP_LIST_ROW (object)->record);
  G_OBJECT_CLASS (kp_list_row_parent_class)->finalize (object);
}

static void
kp_list_row_class_init (KpListRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  G_OBJECT_CLASS (klass)->finalize = kp_list_row_finalize;
  widget_class->measure = kp_list_row_measure;
  widget_class->snapshot = kp_list_row_snapshot;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
kp_list_row_init (KpListRow *self)
{
}

GtkWidget *
kp_list_row_new (KpDescribeFunc describe)
{
  KpListRow *self = g_object_new (KP_TYPE_LIST_ROW, NULL);
  self->describe = describe;
  return GTK_WIDGET (self);
}

void
kp_list_row_set_record (KpListRow *self, gpointer record)
{
  g_set_object (&self->record, record);
  kp_list_row_refresh (self);
}

void
kp_list_row_refresh (KpListRow *self)
{
  GtkWidget *item = gtk_widget_get_parent (GTK_WIDGET (self));
  if (self->record != NULL && item != NULL)
    gtk_accessible_update_property (GTK_ACCESSIBLE (item), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                    kp_record_get_name (self->record), -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
