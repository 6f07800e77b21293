#include "config.h"

#include "ui/document-private.h"

#include <glib/gi18n.h>

#include "solver/solve.h"

struct _KpSolveRun
{
  KpDocument *document; /* NULL once abandoned */
  KpPlan *plan;
  GCancellable *stop;
  KpSolveStep step;
  guint64 revision;
};

static void
set_report (KpDocument *self, const KpSolveReport *report)
{
  if (report == NULL && !self->has_report)
    return;

  self->has_report = report != NULL;
  if (report != NULL)
    self->report = *report;
  g_object_notify (G_OBJECT (self), "report");
}

static void
on_progress (const KpSolveReport *so_far, gpointer data)
{
  KpSolveRun *run = data;

  if (run->document != NULL)
    set_report (run->document, so_far);
}

/* NULL if nothing changed. */
static char *
describe_change (int gained, int moved_or_removed)
{
  int moved = moved_or_removed - MAX (-gained, 0);
  g_autofree char *count = NULL;
  g_autofree char *moves = NULL;

  if (gained > 0)
    /* Translators: sessions that were given an appointment. */
    count = g_strdup_printf (ngettext ("%'d more placed", "%'d more placed", gained), gained);
  else if (gained < 0)
    count =
        g_strdup_printf (ngettext ("%'d no longer fits", "%'d no longer fit", -gained), -gained);
  if (moved > 0)
    /* Translators: appointments that were given another time, room or therapist. */
    moves = g_strdup_printf (ngettext ("%'d moved", "%'d moved", moved), moved);

  if (count != NULL && moves != NULL)
    /* Translators: joins two results, as in "6 more placed, 2 moved". */
    return g_strdup_printf (C_ ("planning results", "%s, %s"), count, moves);
  return g_strdup (count != NULL ? count : moves);
}

static void
announce (const KpSolveRun *run, KpDocument *self, const KpSolveReport *report, int placed_before)
{
  g_autofree char *change = describe_change (report->placed - placed_before, report->moved);

  if (change != NULL)
    kp_document_toast_undo (self, change);
  else if (run->step == KP_SOLVE_JOIN_STEP)
    kp_document_toast_undo (self, _ ("No other appointment changed"));
  else if (report->requested == 0)
    kp_document_toast (self, _ ("There is nothing to plan until a patient has a prescription"));
  else if (report->placed == report->requested)
    kp_document_toast (self, _ ("Every session is placed already"));
  else
    kp_document_toast (self, _ ("No place was found for more sessions"));
}

static gboolean
apply (const KpSolveRun *run, KpDocument *self, const KpSolution *solution, GError **error)
{
  int placed_before = (int) self->plan->appointments->len;

  /* Translators: the name of a step that can be undone. */
  const char *label = _ ("Planning");
  if (run->step == KP_SOLVE_JOIN_STEP)
    kp_plan_begin_joined (self->plan, label, run->revision);
  else
    kp_plan_begin (self->plan, label);
  if (!kp_plan_finish (self->plan, kp_solution_apply (solution, self->plan, error)))
    return FALSE;

  set_report (self, kp_solution_get_report (solution));
  announce (run, self, &self->report, placed_before);
  return TRUE;
}

static void
on_solved (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree KpSolveRun *run = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (KpSolution) solution = kp_solve_finish (run->plan, result, &error);
  KpDocument *self = run->document;

  if (self != NULL)
    {
      self->run = NULL;
      if (solution == NULL || !apply (run, self, solution, &error))
        {
          set_report (self, NULL);
          kp_document_toast (self, error->message);
        }
      g_object_notify (G_OBJECT (self), "solving");
    }

  g_object_unref (run->stop);
  g_object_unref (run->plan);
  if (g_application_get_default () != NULL)
    g_application_release (g_application_get_default ());
}

void
kp_document_solve (KpDocument *self, const KpSolveOptions *options, KpSolveStep step)
{
  static const KpSolveOptions defaults;
  KpSolveRun *run = g_new (KpSolveRun, 1);

  kp_document_abandon_run (self);
  kp_document_dismiss_toast (self);
  *run = (KpSolveRun){ self, g_object_ref (self->plan), g_cancellable_new (), step,
                       kp_plan_get_revision (self->plan) };
  self->run = run;
  set_report (self, NULL);

  /* The program must not end under the solver's threads. */
  if (g_application_get_default () != NULL)
    g_application_hold (g_application_get_default ());
  kp_solve_async (self->plan, options != NULL ? options : &defaults, run->stop, on_progress, run,
                  on_solved, run);
  g_object_notify (G_OBJECT (self), "solving");
}

void
kp_document_stop_solving (KpDocument *self)
{
  if (self->run != NULL)
    g_cancellable_cancel (self->run->stop);
}

void
kp_document_abandon_run (KpDocument *self)
{
  kp_document_stop_solving (self);
  if (self->run != NULL)
    g_steal_pointer (&self->run)->document = NULL;
}

void
kp_document_outdate_solving (KpDocument *self)
{
  gboolean was_solving = self->run != NULL;
  gboolean was_asked_for = was_solving && self->run->step == KP_SOLVE_OWN_STEP;

  kp_document_abandon_run (self);
  set_report (self, NULL);
  if (was_solving)
    g_object_notify (G_OBJECT (self), "solving");
  if (was_asked_for)
    {
      AdwToast *toast = adw_toast_new (_ ("Planning stopped, because the plan was edited"));
      adw_toast_set_button_label (toast, _ ("Plan Again"));
      adw_toast_set_action_name (toast, "win.plan");
      kp_document_show_toast (self, toast);
    }
}

gboolean
kp_document_is_solving (KpDocument *self)
{
  return self->run != NULL;
}

const KpSolveReport *
kp_document_get_report (KpDocument *self)
{
  return self->has_report ? &self->report : NULL;
}
