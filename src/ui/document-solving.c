#include "config.h"

#include "ui/document-private.h"

#include <glib/gi18n.h>

#include "model/clock.h"

struct _KpSolveRun
{
  KpDocument *document; /* NULL once abandoned */
  KpPlan *plan;
  GCancellable *stop;
  KpSolveOptions options;
  KpSolveStep step;
  guint64 revision;         /* that the result joins */
  GArray *before;           /* the schedule as it was */
  KpSolution *solution;     /* NULL until it is found */
  KpDifference *difference; /* that the solution makes */
};

static void
run_free (KpSolveRun *run)
{
  g_clear_pointer (&run->solution, kp_solution_free);
  g_clear_pointer (&run->difference, kp_difference_free);
  g_clear_pointer (&run->before, g_array_unref);
  g_free ((gpointer) run->options.chosen);
  g_object_unref (run->stop);
  g_object_unref (run->plan);
  g_free (run);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpSolveRun, run_free)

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

/* Takes @difference. */
static void
set_difference (KpDocument *self, KpDifference *difference)
{
  g_autoptr (KpDifference) old = self->difference;

  self->difference = difference;
  if (old != NULL || difference != NULL)
    g_object_notify (G_OBJECT (self), "difference");
}

/* The program must not end under the solver's threads. */
static void
hold_application (gboolean hold)
{
  if (g_application_get_default () != NULL)
    (hold ? g_application_hold : g_application_release) (g_application_get_default ());
}

static void
on_progress (const KpSolveReport *so_far, gpointer data)
{
  KpSolveRun *run = data;

  if (run->document != NULL)
    set_report (run->document, so_far);
}

static const char *
describe_standstill (const KpSolveRun *run, const KpSolveReport *report)
{
  gboolean complete = TRUE;

  KP_EACH (KpPatient, patient, run->plan->patients)
    if (run->options.chosen == NULL || run->options.chosen[patient->record.index])
      complete &= kp_progress_of (patient).placed == kp_progress_of (patient).requested;
  if (report->requested == 0)
    return _ ("There is nothing to plan until a patient has a prescription");
  return complete ? _ ("Every session is placed already")
                  : _ ("No place was found for more sessions");
}

/* Says what came of @run, whose result is in the plan. */
static void
announce (KpDocument *self, KpSolveRun *run)
{
  const KpSolveReport *report = kp_solution_get_report (run->solution);
  g_autofree char *change = kp_difference_describe (run->difference);

  set_report (self, report);
  if (change == NULL && run->step == KP_SOLVE_OWN_STEP)
    kp_document_toast (self, describe_standstill (run, report));
  else
    kp_document_toast_undo (self, change != NULL ? change : _ ("No other appointment changed"));
  if (change == NULL)
    return;
  set_difference (self, g_steal_pointer (&run->difference));
  if (run->step == KP_SOLVE_JOIN_AND_REVIEW)
    g_signal_emit_by_name (self, "review-wanted");
}

/* Puts @solution into the plan in a step that is left open, unless it fails. */
static gboolean
try_solution (KpSolveRun *run, const KpSolution *solution, gboolean joined, GError **error)
{
  /* Translators: the name of a step that can be undone. */
  const char *label = _ ("Planning");

  if (run->before == NULL)
    run->before = kp_schedule_note (run->plan);
  if (joined)
    kp_plan_begin_joined (run->plan, label, run->revision);
  else
    kp_plan_begin (run->plan, label);
  if (!kp_solution_apply (solution, run->plan, error))
    return kp_plan_finish (run->plan, FALSE);

  g_clear_pointer (&run->difference, kp_difference_free);
  run->difference = kp_difference_new (run->before, run->plan);
  return TRUE;
}

static void
give_up (KpDocument *self, const char *reason)
{
  set_report (self, NULL);
  kp_document_toast (self, reason);
}

/* Polishing that fails leaves the schedule that the plan has already. */
static void
on_polished (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (KpSolveRun) run = data;
  g_autoptr (KpSolution) polished = kp_solve_finish (run->plan, result, NULL);
  KpDocument *self = run->document;

  if (self != NULL)
    {
      self->run = NULL;
      if (polished != NULL && try_solution (run, polished, TRUE, NULL))
        {
          kp_plan_end (self->plan);
          kp_solution_free (run->solution);
          run->solution = g_steal_pointer (&polished);
        }
      announce (self, run);
      g_object_notify (G_OBJECT (self), "solving");
    }
  hold_application (FALSE);
}

/* Ends the open step, so that the schedule is shown before it is polished. Takes @run. */
static void
conclude (KpDocument *self, KpSolveRun *run)
{
  const KpSolveReport *report = kp_solution_get_report (run->solution);

  kp_plan_end (self->plan);
  if (run->options.no_polish || report->added == 0 || g_cancellable_is_cancelled (run->stop))
    {
      announce (self, run);
      run_free (run);
      return;
    }
  self->run = run;
  run->revision = kp_plan_get_revision (self->plan);
  set_report (self, report);
  hold_application (TRUE);
  kp_polish_async (self->plan, run->solution, &run->options, run->stop, on_polished, run);
}

/* Stopped early, a search may have taken appointments out and not yet have put them back. */
static gboolean
was_stopped_too_soon (const KpSolveRun *run)
{
  return g_cancellable_is_cancelled (run->stop)
         && (run->difference->shifts->len == 0
             || run->difference->removed > run->difference->added);
}

static void
on_solved (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (KpSolveRun) run = data;
  g_autoptr (GError) error = NULL;
  KpDocument *self = run->document;
  gboolean is_repair = run->step != KP_SOLVE_OWN_STEP;

  run->solution = kp_solve_finish (run->plan, result, &error);
  if (self != NULL)
    {
      self->run = NULL;
      if (run->solution == NULL || !try_solution (run, run->solution, is_repair, &error))
        give_up (self, error->message);
      else if (was_stopped_too_soon (run))
        {
          kp_plan_abandon (self->plan);
          give_up (self, _ ("Planning stopped. The schedule is as it was"));
        }
      else if (is_repair || run->difference->handed == 0)
        conclude (self, g_steal_pointer (&run));
      else
        {
          kp_plan_abandon (self->plan);
          set_report (self, NULL);
          self->proposal = g_steal_pointer (&run);
          g_signal_emit_by_name (self, "consent-wanted");
        }
      g_object_notify (G_OBJECT (self), "solving");
    }
  hold_application (FALSE);
}

KpMoment
kp_document_get_cutoff (KpDocument *self)
{
  KpMoment now = kp_clock_now ();
  KpDay first, last;

  return kp_plan_get_days (self->plan, &first, &last) && kp_moment_day (now) >= first
                 && kp_moment_day (now) <= last
             ? now
             : 0;
}

void
kp_document_solve (KpDocument *self, const KpSolveOptions *options, KpSolveStep step)
{
  KpSolveRun *run = g_new (KpSolveRun, 1);
  KpSolveOptions unpolished;

  *run = (KpSolveRun){ self,
                       g_object_ref (self->plan),
                       g_cancellable_new (),
                       options != NULL ? *options : (KpSolveOptions){ 0 },
                       step,
                       kp_plan_get_revision (self->plan) };
  run->options.from = MAX (run->options.from, kp_document_get_cutoff (self));
  run->options.chosen = g_memdup2 (run->options.chosen, self->plan->patients->len);
  unpolished = run->options;
  unpolished.no_polish = TRUE;

  kp_document_abandon_run (self);
  kp_document_dismiss_toast (self);
  self->run = run;
  set_report (self, NULL);
  hold_application (TRUE);
  kp_solve_async (self->plan, &unpolished, run->stop, on_progress, run, on_solved, run);
  g_object_notify (G_OBJECT (self), "solving");
}

void
kp_document_repair (KpDocument *self, KpSolveStep step)
{
  kp_document_solve (self, &(KpSolveOptions){ .existing = KP_EXISTING_REPAIR, .no_polish = TRUE },
                     step);
}

/* A schedule that had to wait for the user may have been overtaken by the clock. */
static gboolean
check_is_ahead (const KpDifference *difference, KpMoment now, GError **error)
{
  for (guint i = 0; i < difference->shifts->len; i++)
    {
      const KpShift *shift = &g_array_index (difference->shifts, KpShift, i);

      if ((shift->before.room != NULL && shift->before.start < now)
          || (shift->after.room != NULL && shift->after.start < now))
        {
          g_set_error_literal (error, KP_SOLVE_ERROR, KP_SOLVE_ERROR_STALE,
                               _ ("Nothing was changed: one of the times has passed meanwhile"));
          return FALSE;
        }
    }
  return TRUE;
}

const KpDifference *
kp_document_get_proposal (KpDocument *self)
{
  return self->proposal != NULL ? self->proposal->difference : NULL;
}

void
kp_document_answer_proposal (KpDocument *self, KpConsent consent)
{
  g_autoptr (KpSolveRun) run = g_steal_pointer (&self->proposal);
  g_autoptr (GError) error = NULL;

  if (run == NULL || consent == KP_CONSENT_NONE)
    return;
  if (consent == KP_CONSENT_ONLY_ADD)
    {
      run->options.existing = KP_EXISTING_KEEP;
      kp_document_solve (self, &run->options, run->step);
    }
  else if (check_is_ahead (run->difference, kp_document_get_cutoff (self), &error)
           && try_solution (run, run->solution, FALSE, &error))
    {
      conclude (self, g_steal_pointer (&run));
      g_object_notify (G_OBJECT (self), "solving");
    }
  else
    give_up (self, error->message);
}

void
kp_document_apply_fix (KpDocument *self, const KpFix *fix)
{
  g_autoptr (GArray) before = kp_schedule_note (self->plan);
  g_autofree char *label = kp_remedy_describe (&fix->remedy);
  g_autoptr (KpDifference) difference = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *change = NULL;

  kp_plan_begin (self->plan, label);
  if (kp_fix_apply (fix, self->plan, &error))
    difference = kp_difference_new (before, self->plan);
  if (!kp_plan_finish (self->plan,
                       difference != NULL
                           && check_is_ahead (difference, kp_document_get_cutoff (self), &error)))
    {
      kp_document_toast (self, error->message);
      return;
    }
  change = kp_difference_describe (difference);
  set_difference (self, g_steal_pointer (&difference));
  kp_document_toast_undo (self, change);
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
  g_clear_pointer (&self->proposal, run_free);
  if (self->run != NULL)
    g_steal_pointer (&self->run)->document = NULL;
}

void
kp_document_outdate_solving (KpDocument *self)
{
  gboolean was_solving = self->run != NULL;
  gboolean was_asked_for =
      was_solving && self->run->step == KP_SOLVE_OWN_STEP && !kp_document_is_polishing (self);

  kp_document_abandon_run (self);
  set_report (self, NULL);
  set_difference (self, NULL);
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

gboolean
kp_document_is_polishing (KpDocument *self)
{
  return self->run != NULL && self->run->solution != NULL;
}

const KpSolveReport *
kp_document_get_report (KpDocument *self)
{
  return self->has_report ? &self->report : NULL;
}

const KpDifference *
kp_document_get_difference (KpDocument *self)
{
  return self->difference;
}
