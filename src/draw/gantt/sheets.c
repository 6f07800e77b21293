#include "draw/gantt/sheets.h"

#include <math.h>

#include "draw/gantt/paint.h"

#define POINTS_PER_PIXEL 0.66 /* makes the smallest text about 7 points */
#define LEAST_SCALE 1.3       /* pixels for a minute: a half-hour bar holds a surname */
#define MOST_SCALE 3.0        /* beyond this, even the shortest bar asks for no more */
#define WORD_WIDTH 30         /* of a bar that holds initials or a number */
#define PICTURE_SCALE 2.2
#define MOST_NAMES_WIDTH 300
#define NAME_MARGINS 20

/* A part of one day's chart. */
typedef struct
{
  KpDay day;
  double left, top, rows_height;
} Sheet;

struct _KpSheets
{
  KpPlan *plan;
  KpSheetsOptions options;
  KpPainter *painter;
  GArray *sheets; /* in a single picture, its days from top to bottom */
  gboolean is_picture;
  double names_width;
  double width, height; /* in the chart's pixels */
};

/* Paper cannot be zoomed, so the day's shortest bar decides how far the day is spread. */
static double
find_least_scale (KpChart *chart)
{
  double scale = LEAST_SCALE;

  for (int i = 0; i < chart->n_rows; i++)
    {
      const KpRow *row = &chart->rows[i];

      KP_EACH_APPOINTMENT (appointment, kp_agenda_on (row->owner, chart->axis.first_day))
        scale =
            MAX (scale,
                 WORD_WIDTH / (double) kp_row_measure (row, appointment->prescription, 0).tail_end);
    }
  return MIN (scale, MOST_SCALE);
}

static KpChart *
new_chart (const KpSheets *sheets, KpDay day)
{
  KpRecord *only = sheets->options.only;
  KpChartOptions options = {
    .rows = only != NULL ? only->kind : KP_KIND_ROOM,
    .first_day = day,
    .n_days = 1,
    .on_paper = TRUE,
    .only = only,
  };
  KpChart *chart = kp_chart_new (sheets->plan, &options);

  chart->names_width = MAX (chart->names_width, sheets->names_width);
  chart->axis.scale = MAX (PICTURE_SCALE, find_least_scale (chart));
  if (sheets->width > 0)
    {
      double width = MAX (sheets->width - chart->names_width, KP_HOUR);

      kp_axis_fit (&chart->axis, width);
      kp_axis_fit (&chart->axis, width * ceil (find_least_scale (chart) / chart->axis.scale));
    }
  return chart;
}

static double
measure_names (const KpSheets *sheets)
{
  g_autoptr (KpChart) chart = new_chart (sheets, sheets->options.first_day);
  double width = 0;

  for (int i = 0; i < chart->n_rows; i++)
    width = MAX (width, kp_painter_measure (sheets->painter, KP_FONT_NAME,
                                            kp_record_get_name (chart->rows[i].owner)));
  return MIN (width + NAME_MARGINS, MOST_NAMES_WIDTH);
}

/* How much of the rows from @top on goes on a sheet: whole rows, or whole lanes of one that is
 * higher than a sheet. */
static double
fill_sheet (const KpChart *chart, double top, double space)
{
  const KpRow *cut;
  double lane;
  int index = kp_chart_get_row_at (chart, chart->ruler_height + top + space - chart->scroll_y);

  if (index < 0)
    return chart->rows_height - top;
  cut = &chart->rows[index];
  if (cut->y > top && cut->height <= space)
    return cut->y - top;
  lane = floor (cut->height / cut->n_lanes);
  return MAX (lane, cut->y + floor ((top + space - cut->y - 2) / lane) * lane + 2 - top);
}

static gboolean
has_bars (KpChart *chart, const Sheet *sheet, double width)
{
  int first, end;

  /* A bar that only touches the sheet's edge is not on it. */
  chart->width = chart->names_width + width - 2 * chart->axis.scale;
  chart->height = chart->ruler_height + sheet->rows_height;
  chart->scroll_x = sheet->left + chart->axis.scale;
  chart->scroll_y = sheet->top;
  for (kp_chart_get_visible_rows (chart, &first, &end); first < end; first++)
    {
      guint first_bar, end_bar;

      kp_chart_get_visible_bars (chart, kp_chart_get_row (chart, first), &first_bar, &end_bar);
      if (first_bar < end_bar)
        return TRUE;
    }
  return FALSE;
}

/* A sheet without an appointment is left out, unless the day would then have none. */
static void
divide_day (KpSheets *sheets, KpDay day)
{
  g_autoptr (KpChart) chart = new_chart (sheets, day);
  double width = MAX (sheets->width - chart->names_width, KP_HOUR);
  int n_columns = (int) round (kp_axis_get_width (&chart->axis) / width);
  double space = MAX (sheets->height - chart->ruler_height, 1);
  const Sheet first = { day, 0, 0, fill_sheet (chart, 0, space) };
  guint n_before = sheets->sheets->len;
  Sheet sheet = first;

  while (sheet.top < chart->rows_height)
    {
      for (int column = 0; column < n_columns; column++)
        {
          sheet.left = column * width;
          if (has_bars (chart, &sheet, width))
            g_array_append_val (sheets->sheets, sheet);
        }
      sheet.top += sheet.rows_height;
      sheet.rows_height = fill_sheet (chart, sheet.top, space);
    }
  if (sheets->sheets->len == n_before)
    g_array_append_val (sheets->sheets, first);
}

static void
stack_days (KpSheets *sheets)
{
  double width = 0;

  for (KpDay day = sheets->options.first_day; day <= sheets->options.last_day; day++)
    {
      g_autoptr (KpChart) chart = new_chart (sheets, day);

      g_array_append_vals (sheets->sheets, &(Sheet){ day, 0, 0, chart->rows_height }, 1);
      width = MAX (width, chart->names_width + kp_axis_get_width (&chart->axis));
      sheets->height += chart->ruler_height + chart->rows_height;
    }
  sheets->width = ceil (width);
}

KpSheets *
kp_sheets_new (KpPlan *plan, const KpSheetsOptions *options)
{
  KpSheets *sheets = g_new0 (KpSheets, 1);

  sheets->plan = g_object_ref (plan);
  sheets->options = *options;
  sheets->options.last_day = MAX (options->first_day, options->last_day);
  sheets->painter = kp_painter_new (NULL, options->grey ? KP_LOOK_GREY_PAPER : KP_LOOK_PAPER);
  sheets->sheets = g_array_new (FALSE, FALSE, sizeof (Sheet));
  sheets->is_picture = options->width <= 0 || options->height <= 0;
  sheets->names_width = measure_names (sheets);
  if (sheets->is_picture)
    stack_days (sheets);
  else
    {
      sheets->width = options->width / POINTS_PER_PIXEL;
      sheets->height = options->height / POINTS_PER_PIXEL;
      for (KpDay day = options->first_day; day <= sheets->options.last_day; day++)
        divide_day (sheets, day);
    }
  return sheets;
}

void
kp_sheets_free (KpSheets *sheets)
{
  g_array_unref (sheets->sheets);
  kp_painter_free (sheets->painter);
  g_object_unref (sheets->plan);
  g_free (sheets);
}

guint
kp_sheets_get_count (const KpSheets *sheets)
{
  return sheets->is_picture ? 1 : sheets->sheets->len;
}

void
kp_sheets_get_size (const KpSheets *sheets, double *width, double *height)
{
  *width = sheets->is_picture ? sheets->width : sheets->options.width;
  *height = sheets->is_picture ? sheets->height : sheets->options.height;
}

/* Leaves the origin under what it drew. */
static void
draw_sheet (KpSheets *sheets, const Sheet *sheet, cairo_t *cr)
{
  g_autoptr (KpChart) chart = new_chart (sheets, sheet->day);
  g_autofree char *date = kp_format_day (sheet->day, KP_DATE_SHORT);
  KpPainter *painter = sheets->painter;

  chart->width = sheets->width;
  chart->height = chart->ruler_height + sheet->rows_height;
  chart->scroll_x = sheet->left;
  chart->scroll_y = sheet->top;
  kp_painter_begin (painter, cr);
  kp_chart_paint (chart, painter);
  kp_painter_write (painter, KP_FONT_HEADING, date,
                    (KpBox){ 0, 0, chart->names_width, chart->ruler_height }, 0.5,
                    painter->palette.text);
  kp_painter_outline (painter, (KpBox){ 0, 0, chart->width, chart->height }, 0, 1,
                      painter->palette.line);
  cairo_translate (cr, 0, chart->height);
}

void
kp_sheets_draw (KpSheets *sheets, guint index, cairo_t *cr)
{
  cairo_save (cr);
  if (sheets->is_picture)
    for (guint i = 0; i < sheets->sheets->len; i++)
      draw_sheet (sheets, &g_array_index (sheets->sheets, Sheet, i), cr);
  else
    {
      cairo_scale (cr, POINTS_PER_PIXEL, POINTS_PER_PIXEL);
      draw_sheet (sheets, &g_array_index (sheets->sheets, Sheet, index), cr);
    }
  cairo_restore (cr);
}
