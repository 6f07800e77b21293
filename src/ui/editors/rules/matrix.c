#include "config.h"

#include "ui/editors/rules/matrix.h"

#include <glib/gi18n.h>
#include <math.h>

#include "ui/editors/parts/canvas.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/rules/pair.h"

#define PADDING 8
#define RADIUS 5
#define SLANT 50 /* degrees, of the columns' names */

/* At the usual size of text. */
#define ROW_NAMES_WIDTH 190
#define COLUMN_NAMES_HEIGHT 145
#define SLANTED_WIDTH 170
#define CELL_WIDTH 54
#define CELL_HEIGHT 28

/* Both directions of the table work alike. */
typedef struct
{
  KpMatrix *matrix;
  GtkOrientation orientation;
  int margin; /* taken by the names of the other direction */
  int cell;
  GPtrArray *procedures;
  int selected;
} Axis;

struct _KpMatrix
{
  KpScrollArea parent_instance;
  Axis columns, rows;
};

G_DEFINE_FINAL_TYPE (KpMatrix, kp_matrix, KP_TYPE_SCROLL_AREA)

static guint selected_signal, edit_signal;

static GtkAdjustment *
scroll_of (const Axis *axis)
{
  return kp_scroll_area_get_adjustment (axis->matrix, axis->orientation);
}

static int
count_of (const Axis *axis)
{
  return (int) axis->procedures->len;
}

static float
start_of (const Axis *axis, int index)
{
  return (float) round (axis->margin + index * axis->cell
                        - gtk_adjustment_get_value (scroll_of (axis)));
}

/* It may be past the last. */
static int
index_at (const Axis *axis, double position)
{
  return (int) floor ((position - axis->margin + gtk_adjustment_get_value (scroll_of (axis)))
                      / axis->cell);
}

static gboolean
hits (const Axis *axis, double position)
{
  return position >= axis->margin && index_at (axis, position) < count_of (axis);
}

static KpProcedure *
procedure_at (const Axis *axis, int index)
{
  return axis->procedures->pdata[index];
}

/* Drawing */

static char *
label_cell (const KpProcedure *first, const KpProcedure *then)
{
  GString *text = g_string_new (NULL);
  int gap = kp_pair_get (first, then, KP_RULE_GAP);
  if (gap > KP_HOUR && gap % KP_HOUR != 0)
    g_string_printf (text, "%d:%02d", gap / KP_HOUR, gap % KP_HOUR);
  else if (gap > 0)
    {
      g_autofree char *duration = kp_format_duration_short (gap);
      g_string_assign (text, duration);
    }

  for (KpRuleKind kind = KP_RULE_APART; kind <= KP_RULE_PREREQUISITE; kind++)
    if (kp_pair_get (first, then, kind))
      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", kp_rule_symbol (kind));
  return g_string_free (text, text->len == 0);
}

static void
draw_cell (KpMatrix *self, GtkSnapshot *snapshot, int row, int column)
{
  GtkWidget *widget = GTK_WIDGET (self);
  graphene_rect_t box =
      GRAPHENE_RECT_INIT (start_of (&self->columns, column) + 1, start_of (&self->rows, row) + 1,
                          self->columns.cell - 2, self->rows.cell - 2);
  g_autofree char *text =
      label_cell (procedure_at (&self->rows, row), procedure_at (&self->columns, column));
  int in_cross = (row == self->rows.selected) + (column == self->columns.selected);

  GdkRGBA fill = kp_canvas_ink (widget, in_cross > 0 ? KP_INK_SHADE : KP_INK_WASH);
  if (in_cross == 2 || text != NULL)
    fill = kp_canvas_color (widget, "accent_bg_color", in_cross == 2 ? 1 : 0.3F);
  kp_canvas_fill (snapshot, box, text != NULL || in_cross == 2 ? RADIUS : 0, fill);
  if (text != NULL)
    kp_canvas_write (widget, snapshot, text, PANGO_SCALE_SMALL, PANGO_ALIGN_CENTER, box,
                     kp_canvas_color (widget, in_cross == 2 ? "accent_fg_color" : NULL, 1));
}

static void
draw_name (KpMatrix *self, GtkSnapshot *snapshot, const Axis *axis, int index, graphene_rect_t box)
{
  GtkWidget *widget = GTK_WIDGET (self);
  kp_canvas_write (widget, snapshot, procedure_at (axis, index)->name, PANGO_SCALE_SMALL,
                   axis == &self->rows ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT, box,
                   kp_canvas_color (widget, index == axis->selected ? "accent_color" : NULL, 1));
}

static void
kp_matrix_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  KpMatrix *self = KP_MATRIX (widget);
  const Axis *rows = &self->rows;
  const Axis *columns = &self->columns;
  int width = gtk_widget_get_width (widget);
  int height = gtk_widget_get_height (widget);
  int first_column = index_at (columns, columns->margin);
  int end_column = MIN (count_of (columns), index_at (columns, width) + 1);
  int first_row = index_at (rows, rows->margin);
  int end_row = MIN (count_of (rows), index_at (rows, height) + 1);

  gtk_snapshot_push_clip (snapshot, &GRAPHENE_RECT_INIT (0, rows->margin, width, height));
  for (int row = first_row; row < end_row; row++)
    draw_name (self, snapshot, rows, row,
               GRAPHENE_RECT_INIT (PADDING, start_of (rows, row), columns->margin - 2 * PADDING,
                                   rows->cell));
  gtk_snapshot_pop (snapshot);

  gtk_snapshot_push_clip (snapshot, &GRAPHENE_RECT_INIT (columns->margin, 0, width, rows->margin));
  for (int column = first_column; column < end_column; column++)
    {
      gtk_snapshot_save (snapshot);
      gtk_snapshot_translate (
          snapshot, &GRAPHENE_POINT_INIT (start_of (columns, column) + columns->cell / 2.0F,
                                          rows->margin - PADDING));
      gtk_snapshot_rotate (snapshot, -SLANT);
      draw_name (self, snapshot, columns, column,
                 GRAPHENE_RECT_INIT (0, 0, kp_canvas_fit_text (widget, SLANTED_WIDTH), 0));
      gtk_snapshot_restore (snapshot);
    }
  gtk_snapshot_pop (snapshot);

  gtk_snapshot_push_clip (snapshot,
                          &GRAPHENE_RECT_INIT (columns->margin, rows->margin, width, height));
  for (int row = first_row; row < end_row; row++)
    for (int column = first_column; column < end_column; column++)
      draw_cell (self, snapshot, row, column);
  gtk_snapshot_pop (snapshot);
}

static void
fit_axis (Axis *axis, int size)
{
  /* The room after the last cell lets its slanted name be read. */
  double page = MAX (0, size - axis->margin);
  double upper = MAX (page, (count_of (axis) + 2) * axis->cell);
  gtk_adjustment_configure (scroll_of (axis),
                            MIN (gtk_adjustment_get_value (scroll_of (axis)), upper - page), 0,
                            upper, axis->cell, page, page);
}

static void
kp_matrix_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  KpMatrix *self = KP_MATRIX (widget);
  self->columns.margin = kp_canvas_fit_text (widget, ROW_NAMES_WIDTH);
  self->columns.cell = kp_canvas_fit_text (widget, CELL_WIDTH);
  self->rows.margin = kp_canvas_fit_text (widget, COLUMN_NAMES_HEIGHT);
  self->rows.cell = kp_canvas_fit_text (widget, CELL_HEIGHT);
  fit_axis (&self->columns, width);
  fit_axis (&self->rows, height);
}

/* Selecting */

gboolean
kp_matrix_get_selected (KpMatrix *self, KpProcedure **first, KpProcedure **then)
{
  if (count_of (&self->rows) == 0 || count_of (&self->columns) == 0)
    return FALSE;
  *first = procedure_at (&self->rows, self->rows.selected);
  *then = procedure_at (&self->columns, self->columns.selected);
  return TRUE;
}

static char *
describe (const KpProcedure *first, const KpProcedure *then)
{
  char *rules = kp_pair_describe (first, then);
  return rules != NULL
             ? rules
             : g_markup_printf_escaped (_ ("No rule for %s, then %s"), first->name, then->name);
}

static void
announce (KpMatrix *self)
{
  KpProcedure *first, *then;
  g_autofree char *spoken = NULL;
  if (kp_matrix_get_selected (self, &first, &then))
    {
      g_autofree char *markup = describe (first, then);
      pango_parse_markup (markup, -1, 0, NULL, &spoken, NULL, NULL);
    }
  kp_layout_set_name (self, spoken != NULL ? spoken : _ ("Matrix of rules"));
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, selected_signal, 0);
}

static void
select_on (Axis *axis, int index)
{
  axis->selected = CLAMP (index, 0, MAX (0, count_of (axis) - 1));
  gtk_adjustment_clamp_page (scroll_of (axis), axis->selected * axis->cell,
                             (axis->selected + 1) * axis->cell);
}

static void
select_cell (KpMatrix *self, int row, int column)
{
  select_on (&self->rows, row);
  select_on (&self->columns, column);
  announce (self);
}

static void
on_pressed (KpMatrix *self, int presses, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  select_cell (self, hits (&self->rows, y) ? index_at (&self->rows, y) : self->rows.selected,
               hits (&self->columns, x) ? index_at (&self->columns, x) : self->columns.selected);
  if (presses == 2)
    g_signal_emit (self, edit_signal, 0, "");
}

static gboolean
on_key (KpMatrix *self, guint key, guint code, GdkModifierType state)
{
  int page = (int) gtk_adjustment_get_page_size (scroll_of (&self->rows)) / self->rows.cell;
  int across = count_of (&self->columns);
  const struct
  {
    guint key;
    int rows, columns;
  } moves[] = {
    { GDK_KEY_Left, 0, -1 },      { GDK_KEY_Right, 0, 1 },       { GDK_KEY_Up, -1, 0 },
    { GDK_KEY_Down, 1, 0 },       { GDK_KEY_Page_Up, -page, 0 }, { GDK_KEY_Page_Down, page, 0 },
    { GDK_KEY_Home, 0, -across }, { GDK_KEY_End, 0, across },
  };
  if ((state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
    return GDK_EVENT_PROPAGATE;

  for (gsize i = 0; i < G_N_ELEMENTS (moves); i++)
    if (key == moves[i].key)
      {
        select_cell (self, self->rows.selected + moves[i].rows,
                     self->columns.selected + moves[i].columns);
        return GDK_EVENT_STOP;
      }

  int digit = g_unichar_digit_value (gdk_keyval_to_unicode (key));
  if (digit < 0 && key != GDK_KEY_Return && key != GDK_KEY_KP_Enter)
    return GDK_EVENT_PROPAGATE;
  g_signal_emit (self, edit_signal, 0, (char[]){ digit < 0 ? '\0' : '0' + digit, '\0' });
  return GDK_EVENT_STOP;
}

static gboolean
kp_matrix_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_key, GtkTooltip *tooltip)
{
  KpMatrix *self = KP_MATRIX (widget);
  if (by_key || !hits (&self->columns, x) || !hits (&self->rows, y))
    return FALSE;

  g_autofree char *markup = describe (procedure_at (&self->rows, index_at (&self->rows, y)),
                                      procedure_at (&self->columns, index_at (&self->columns, x)));
  gtk_tooltip_set_markup (tooltip, markup);
  return TRUE;
}

static void
fill_axis (Axis *axis, GPtrArray *procedures)
{
  guint index = 0;
  if (count_of (axis) > 0)
    g_ptr_array_find (procedures, procedure_at (axis, axis->selected), &index);
  axis->selected = (int) index;

  g_ptr_array_set_size (axis->procedures, 0);
  KP_EACH (KpProcedure, procedure, procedures)
    g_ptr_array_add (axis->procedures, g_object_ref (procedure));
}

void
kp_matrix_set_procedures (KpMatrix *self, GPtrArray *rows, GPtrArray *columns)
{
  gboolean was_empty = count_of (&self->columns) == 0;
  fill_axis (&self->rows, rows);
  fill_axis (&self->columns, columns);
  /* A procedure paired with itself would be a poor first example. */
  if (was_empty && columns->len > 1)
    self->columns.selected = 1;
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  announce (self);
}

/* The object */

static void
kp_matrix_finalize (GObject *object)
{
  KpMatrix *self = KP_MATRIX (object);
  g_ptr_array_unref (self->columns.procedures);
  g_ptr_array_unref (self->rows.procedures);
  G_OBJECT_CLASS (kp_matrix_parent_class)->finalize (object);
}

static void
kp_matrix_class_init (KpMatrixClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  object_class->finalize = kp_matrix_finalize;
  widget_class->snapshot = kp_matrix_snapshot;
  widget_class->size_allocate = kp_matrix_size_allocate;
  widget_class->query_tooltip = kp_matrix_query_tooltip;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_CELL);

  selected_signal = g_signal_new ("selected", KP_TYPE_MATRIX, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
  edit_signal = g_signal_new ("edit", KP_TYPE_MATRIX, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
kp_matrix_init (KpMatrix *self)
{
  self->columns = (Axis){ self, GTK_ORIENTATION_HORIZONTAL, ROW_NAMES_WIDTH, CELL_WIDTH };
  self->rows = (Axis){ self, GTK_ORIENTATION_VERTICAL, COLUMN_NAMES_HEIGHT, CELL_HEIGHT };
  self->columns.procedures = g_ptr_array_new_with_free_func (g_object_unref);
  self->rows.procedures = g_ptr_array_new_with_free_func (g_object_unref);

  GtkGesture *click = gtk_gesture_click_new ();
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));

  GtkEventController *keys = gtk_event_controller_key_new ();
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}

GtkWidget *
kp_matrix_new (void)
{
  return g_object_new (KP_TYPE_MATRIX, "focusable", TRUE, "has-tooltip", TRUE, "overflow",
                       GTK_OVERFLOW_HIDDEN, NULL);
}
