/* What a bound allows us to say. It is on the score, so where priorities differ it limits no count
 * by itself: more sessions of less worth might fit. And it takes the fixed appointments as given.
 */

#include "config.h"

#include <glib/gi18n.h>

#include "solver/solve.h"

static char *
describe_optimal (const KpSolveReport *report)
{
  if (report->placed >= report->requested)
    return g_strdup (_ ("Everything prescribed is placed"));
  if (report->weighted)
    return g_strdup (report->restricted
                         ? _ ("No better schedule exists, given the priorities and what must stay")
                         : _ ("No better schedule exists, given the priorities"));
  return g_strdup (report->restricted ? _ ("No more can fit around what must stay")
                                      : _ ("No schedule can place more"));
}

char *
kp_solve_report_describe_bound (const KpSolveReport *report)
{
  int gap = (int) (report->bound - report->score), more;

  if (report->optimal)
    return describe_optimal (report);
  if (report->weighted)
    return g_strdup_printf (
        report->restricted
            /* Translators: a session is worth as many points as its priority. */
            ? ngettext ("At most %'d priority point could be gained, keeping what must stay",
                        "At most %'d priority points could be gained, keeping what must stay", gap)
            : ngettext ("At most %'d priority point could be gained",
                        "At most %'d priority points could be gained", gap),
        gap);
  more = gap / report->priority;
  return g_strdup_printf (
      report->restricted
          ? ngettext ("At most %'d more could fit, keeping what must stay",
                      "At most %'d more could fit, keeping what must stay", more)
          : ngettext ("At most %'d more could fit", "At most %'d more could fit", more),
      more);
}
