#include "config.h"

#include "ui/editors/hours/stroke.h"

#include <glib/gi18n.h>

static int
snap (int minute)
{
  return (CLAMP (minute, 0, KP_DAY) + KP_STROKE_SNAP / 2) / KP_STROKE_SNAP * KP_STROKE_SNAP;
}

KpStroke
kp_stroke_begin (const KpList *windows, KpBrush brush, int weekday, int minute, int grip)
{
  KpStroke stroke = { brush, weekday, weekday, snap (minute), snap (minute) };
  g_autoptr (GArray) spans = kp_spans_get (windows, 1 << weekday);

  for (guint i = 0; i < spans->len && !brush.erases; i++)
    {
      KpSpan span = g_array_index (spans, KpSpan, i);
      gboolean at_start = ABS (minute - span.from) < ABS (minute - span.to);
      int edge = at_start ? span.from : span.to;
      gboolean inside = minute >= span.from && minute < span.to;

      /* Where two spans meet, the one under the pointer wins. */
      if (ABS (minute - edge) <= grip && (inside || !stroke.resizes))
        stroke = (KpStroke){
          { FALSE, span.sex }, weekday, weekday, at_start ? span.to : span.from, edge, TRUE, span
        };
    }
  return stroke;
}

void
kp_stroke_move (KpStroke *stroke, int weekday, int minute)
{
  stroke->last_day = CLAMP (weekday, 0, KP_WEEK_DAYS - 1);
  stroke->reach = snap (minute);

  /* An edge that is pushed past the other one leaves nothing. */
  if (stroke->resizes)
    stroke->reach = stroke->anchor == stroke->held.from ? MAX (stroke->reach, stroke->anchor)
                                                        : MIN (stroke->reach, stroke->anchor);
}

static gboolean
covers (const KpStroke *stroke, int weekday)
{
  return weekday >= MIN (stroke->first_day, stroke->last_day)
         && weekday <= MAX (stroke->first_day, stroke->last_day);
}

GArray *
kp_stroke_preview (const KpStroke *stroke, const KpList *windows, int weekday)
{
  GArray *spans = kp_spans_get (windows, 1 << weekday);
  if (!covers (stroke, weekday))
    return spans;

  KpSpan span = { MIN (stroke->anchor, stroke->reach), MAX (stroke->anchor, stroke->reach),
                  stroke->brush.sex };
  if (stroke->resizes)
    kp_spans_erase (spans, stroke->held.from, stroke->held.to);
  if (span.from < span.to && stroke->brush.erases)
    kp_spans_erase (spans, span.from, span.to);
  else if (span.from < span.to)
    kp_spans_paint (spans, span);
  return spans;
}

gboolean
kp_stroke_apply (const KpStroke *stroke, KpList *windows, GError **error)
{
  KpPlan *plan = windows->owner->plan;
  gboolean done = TRUE;
  kp_plan_begin (plan, _ ("Change Hours"));
  for (int weekday = 0; weekday < KP_WEEK_DAYS && done; weekday++)
    {
      g_autoptr (GArray) spans = kp_stroke_preview (stroke, windows, weekday);
      done = kp_spans_set (windows, 1 << weekday, spans, error);
    }
  return kp_plan_finish (plan, done);
}
