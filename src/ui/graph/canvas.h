/* A diagram as a widget: it scrolls, zooms and takes input. What is drawn, what lies under the
 * pointer and where a session may go are in draw/graph. */

#pragma once

#include "draw/graph/marks.h"
#include "ui/document.h"
#include "ui/widgets/scroll-area.h"

#define KP_TYPE_GRAPH_CANVAS (kp_graph_canvas_get_type ())
G_DECLARE_FINAL_TYPE (KpGraphCanvas, kp_graph_canvas, KP, GRAPH_CANVAS, KpScrollArea)

/* Signals:
 *   marks-changed ()
 *   unfold (int vertex) */

/* Shows @diagram, which must last until the next call and may be NULL. With a @document it can be
 * explored and edited, and shares the selection; without, it only shows the marks it is given. */
void kp_graph_canvas_show (KpGraphCanvas *self, KpDiagram *diagram, KpDocument *document);

/* Takes @marks. */
void kp_graph_canvas_set_marks (KpGraphCanvas *self, KpMarks *marks);
const KpMarks *kp_graph_canvas_get_marks (KpGraphCanvas *self);

void kp_graph_canvas_scroll_to (KpGraphCanvas *self, KpPick pick);

/* Selects the document's appointment or prescription. FALSE if it has one that is not shown. */
gboolean kp_graph_canvas_follow_selection (KpGraphCanvas *self);

/* About the middle. */
void kp_graph_canvas_zoom (KpGraphCanvas *self, double factor);
void kp_graph_canvas_fit (KpGraphCanvas *self);
/* Back to the top, at the natural size, or a little less if that shows both sides. */
void kp_graph_canvas_reset_view (KpGraphCanvas *self);
