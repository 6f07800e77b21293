#pragma once

#include "draw/gantt/cursor.h"
#include "draw/gantt/scene.h"
#include "ui/schedule/view.h"

struct _KpChartView
{
  KpScrollArea parent_instance;
  KpDocument *document;
  GtkWidget *drop_zone;
  GSettings *settings;

  KpChartOptions options;
  char *search;
  KpChart *chart;     /* NULL until it is needed; read it with kp_chart_view_get_chart() */
  KpPainter *painter; /* likewise */
  double zoom;        /* 1 fits the width */
  KpRecord *wanted;   /* to be scrolled to as soon as the view has a size */
  guint clock_timer;

  /* These point into the chart, and go with it. */
  KpScene scene;
  KpCursor cursor;
  KpHandle pressed;
  GArray *menu_handles;

  double pointer_x, pointer_y;
  double press_minutes; /* along the axis, so that a drag outlasts scrolling and zooming */
  double pinch_zoom;
  guint scroll_tick;
  gint64 scroll_time;
  GtkWidget *question, *menu;
};

/* view.c */

/* It lasts until the style or the font changes. */
KpPainter *kp_chart_view_get_painter (KpChartView *self);
/* Tells a screen reader what is selected, or what the drag under way would do. */
void kp_chart_view_update_label (KpChartView *self);
void kp_chart_view_point_popover (KpChartView *self, GtkWidget *popover, KpBox box);

/* scrolling.c */

void kp_chart_view_follow_scroll (KpScrollArea *area, GtkOrientation axis, double value);
/* Gives the chart the view's size, zoom and scroll position. */
void kp_chart_view_place_chart (KpChartView *self);
void kp_chart_view_scroll_to_wanted (KpChartView *self);
/* Passes on a change of the chart's scroll position or scale. */
void kp_chart_view_publish_scroll (KpChartView *self);
void kp_chart_view_zoom_at (KpChartView *self, double zoom, double x);

/* pointer.c, keyboard.c */

void kp_chart_view_init_pointer (KpChartView *self);
void kp_chart_view_init_keyboard (KpChartView *self);
/* The keyboard's place, which follows the selection. */
KpCursor *kp_chart_view_get_cursor (KpChartView *self);

/* drag.c */

gboolean kp_chart_view_is_dragging (KpChartView *self);
void kp_chart_view_begin_drag (KpChartView *self, const KpHandle *handle, gboolean by_keyboard);
void kp_chart_view_drag_changed (KpChartView *self);
gboolean kp_chart_view_is_over_drop_zone (KpChartView *self);
/* The drag stays where it is, whatever the pointer does. */
void kp_chart_view_stop_following (KpChartView *self);

/* actions.c */

typedef enum
{
  KP_SELECT_REPLACE,
  KP_SELECT_ADD,
  KP_SELECT_TOGGLE,
} KpSelectMode;

void kp_chart_view_install_actions (GtkWidgetClass *widget_class);
void kp_chart_view_select_bar (KpChartView *self, const KpBar *bar, KpSelectMode mode);
/* What a double click or Enter does. */
void kp_chart_view_activate (KpChartView *self);
void kp_chart_view_unschedule (KpChartView *self, GPtrArray *appointments);
void kp_chart_view_refuse_attended (KpChartView *self);
/* Repairs the schedule after the step just made, unless that is switched off. */
void kp_chart_view_repair (KpChartView *self);

/* menu.c */

/* For the selection, and for the row and the time of @place. */
void kp_chart_view_show_menu (KpChartView *self, const KpHandle *place);
