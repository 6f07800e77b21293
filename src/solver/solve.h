/* Solving a plan: the solver as the command line and the window use it. */

#pragma once

#include <gio/gio.h>

#include "model/plan.h"
#include "solver/options.h"

#define KP_SOLVE_ERROR (kp_solve_error_quark ())

typedef enum
{
  KP_SOLVE_ERROR_TOO_LARGE, /* the plan is past what the solver can hold */
  KP_SOLVE_ERROR_UNSOUND,   /* the checker refused the schedule: a bug, and the plan is as it was */
  KP_SOLVE_ERROR_STALE,     /* the plan was edited after solving began */
} KpSolveError;

/* A schedule that has passed the checker, as a change to the plan it was found for. */
typedef struct _KpSolution KpSolution;

GQuark kp_solve_error_quark (void);

/* Solves @plan in the calling thread and makes the result one step of its history. Cancelling
 * @stop is no error: it gives the best schedule so far. @progress is called in solver threads, one
 * call at a time. */
KpSolution *kp_solve (KpPlan *plan, const KpSolveOptions *options, GCancellable *stop,
                      KpProgressFunc progress, gpointer progress_data, GError **error);

/* Solves a copy of @plan in a GTask, leaving @plan as it is. @progress is called in the caller's
 * main context, and never after @callback. */
void kp_solve_async (KpPlan *plan, const KpSolveOptions *options, GCancellable *stop,
                     KpProgressFunc progress, gpointer progress_data, GAsyncReadyCallback callback,
                     gpointer user_data);

/* Does what `no_polish` left out, so that a schedule can be shown before it is comfortable. @plan
 * must be as applying @solution left it, and only the appointments which that added are moved. The
 * result's report tells of both together. */
void kp_polish_async (KpPlan *plan, const KpSolution *solution, const KpSolveOptions *options,
                      GCancellable *stop, GAsyncReadyCallback callback, gpointer user_data);

/* For either. */
KpSolution *kp_solve_finish (KpPlan *plan, GAsyncResult *result, GError **error);

/* Makes the result of kp_solve_async() one step of the history, or a part of the step that is
 * open. A solution that changes nothing adds no step. */
gboolean kp_solution_apply (const KpSolution *solution, KpPlan *plan, GError **error);

const KpSolveReport *kp_solution_get_report (const KpSolution *solution);
void kp_solution_free (KpSolution *solution);

/* What the bound allows us to say, such as "At most 12 more could fit". */
char *kp_solve_report_describe_bound (const KpSolveReport *report);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpSolution, kp_solution_free)
