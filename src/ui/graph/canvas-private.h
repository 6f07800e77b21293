#pragma once

#include "draw/graph/booking.h"
#include "ui/graph/canvas.h"

struct _KpGraphCanvas
{
  KpScrollArea parent_instance;
  KpDocument *document;
  KpDiagram *diagram;
  KpMarks *marks;

  double zoom;
  double pointer_x, pointer_y; /* in the widget */
  double pan_from[2];          /* by GtkOrientation */

  KpPick hovered, selected;
  int origin;         /* the vertex that was selected last, or -1 */
  gboolean selecting; /* the document's selection is being set from here */

  struct
  {
    KpSearch *search; /* NULL while no session is dragged */
    int from, onto;   /* vertices; @onto may be -1 */
    gboolean valid;
  } drag;
  KpPick pressed;
  gboolean panning, moved; /* since the button went down */
};

void kp_graph_canvas_add_input (KpGraphCanvas *self);

/* Marks what is hovered, or else what is selected. */
void kp_graph_canvas_explain (KpGraphCanvas *self);
void kp_graph_canvas_cancel_drag (KpGraphCanvas *self);

/* Keeps the point of the widget where it is. */
void kp_graph_canvas_zoom_at (KpGraphCanvas *self, double zoom, double x, double y);

/* From the widget's coordinates to the diagram's. */
void kp_graph_canvas_locate (KpGraphCanvas *self, double *x, double *y);
