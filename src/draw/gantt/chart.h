/* The chart's one geometry, for drawing, hit-testing and paper. Only the list of rows is made for
 * the whole plan; a row is laid out when it is first asked for, so a frame costs what it shows.
 *
 * A chart points into its plan and must be made anew after every edit. Coordinates are those of the
 * picture: the names and the ruler stay at its edges while the rest scrolls. */

#pragma once

#include "draw/gantt/row.h"
#include "draw/painter.h"

typedef struct
{
  KpKind rows; /* KP_KIND_ROOM, KP_KIND_PATIENT or KP_KIND_STAFF */
  KpDay first_day;
  int n_days;
  gboolean overview;  /* a cell of load for each day, in place of bars */
  gboolean all_hours; /* from midnight to midnight, rather than the working day */
  gboolean on_paper;  /* where there is no tooltip, and perhaps no colour */
  double unit;        /* the painter's; 0 is 1 */

  /* What narrows the rows. */
  const char *search;     /* words that begin words of a name */
  KpProcedure *procedure; /* rows that have to do with it */
  KpRecord *only;
  gboolean only_busy, only_conflicts;
} KpChartOptions;

/* What the selection means to the chart. */
typedef struct
{
  GHashTable *records;
  KpAppointment *appointment;   /* if one is selected, or one class */
  KpPrescription *prescription; /* if the selection is it or one of its appointments */
  KpPatient *patient;           /* if the selection has to do with one alone */
} KpFocus;

typedef struct
{
  KpPlan *plan;
  KpKind row_kind;
  gboolean overview, on_paper;
  KpAxis axis;
  KpRow *rows;
  int n_rows;
  GArray *bands; /* KpBand: the meals and holidays, which cross all rows */
  KpFocus focus;
  double unit, names_width, ruler_height, rows_height;

  /* The caller's to set, as is the scale of the axis. */
  double width, height, scroll_x, scroll_y;

  /*< private >*/
  int *row_by_index;    /* of its owner */
  GHashTable *searched; /* the records that the search names; NULL without one */
  KpProcedure *procedure;
} KpChart;

KpChart *kp_chart_new (KpPlan *plan, const KpChartOptions *options);
void kp_chart_free (KpChart *chart);

void kp_chart_set_selection (KpChart *chart, gpointer const *records, guint n_records);
gboolean kp_chart_is_selected (const KpChart *chart, gconstpointer record);

/* Whether the search and the filter ask for @bar, and not just for its row. */
gboolean kp_chart_wants_bar (const KpChart *chart, const KpRow *row, const KpBar *bar);

/* The row, laid out. */
KpRow *kp_chart_get_row (KpChart *chart, int index);

/* These give the index of a row, or -1. @record is an owner, a prescription or an appointment. */
int kp_chart_find_row (const KpChart *chart, gconstpointer record);
int kp_chart_get_row_at (const KpChart *chart, double y);

/* From @first up to, but without, @end. */
void kp_chart_get_visible_rows (const KpChart *chart, int *first, int *end);

/* The bars of @row that may reach into the picture, likewise. */
void kp_chart_get_visible_bars (const KpChart *chart, const KpRow *row, guint *first, guint *end);

/* The part of the picture that scrolls. */
KpBox kp_chart_get_body (const KpChart *chart);

double kp_chart_get_x (const KpChart *chart, KpMoment moment);
KpMoment kp_chart_get_moment_at (const KpChart *chart, double x);
KpDay kp_chart_get_day_at (const KpChart *chart, double x);

/* The minutes between two times on the ruler, and two lines of the grid. */
int kp_chart_get_tick (const KpChart *chart);

/* The height of @row between two moments; with no @row, that of the body. */
KpBox kp_chart_get_span_box (const KpChart *chart, const KpRow *row, KpMoment from, KpMoment to);

/* Without the tail. */
KpBox kp_chart_get_bar_box (const KpChart *chart, const KpRow *row, const KpBar *bar);

/* Where @appointment is drawn, perhaps out of sight. NULL if the chart does not have it. */
const KpBar *kp_chart_locate (KpChart *chart, const KpAppointment *appointment, KpBox *box);

/* Sets the scale, keeping the time under @x where it is as far as the ends allow. */
void kp_chart_zoom (KpChart *chart, double scale, double x);

/* Scrolls as little as brings @box into the body. */
void kp_chart_scroll_to (KpChart *chart, KpBox box);
void kp_chart_clamp_scroll (KpChart *chart);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpChart, kp_chart_free)
