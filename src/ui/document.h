/* A plan as one window holds it: what the pages share. A document keeps the same plan for life;
 * opening another file makes a new document and new pages, so pages connect to it and to the plan
 * with g_signal_connect_object(). */

#pragma once

#include <adwaita.h>

#include "model/difference.h"
#include "solver/explain/fixes.h"

#define KP_TYPE_DOCUMENT (kp_document_get_type ())
G_DECLARE_FINAL_TYPE (KpDocument, kp_document, KP, DOCUMENT, GObject)

/* Read-only properties, which notify:
 *   file, solving
 *   report: the pointer of kp_document_get_report(), notified also as the count rises
 *   difference: the pointer of kp_document_get_difference()
 *
 * Signals:
 *   selection-changed ()
 *   reveal::PAGE (KpRecord *record): that page is now shown and should scroll to the record
 *   page-wanted (const char *page), toast (AdwToast *toast): for the window
 *   consent-wanted (), review-wanted (): for the window, to show the proposal or the difference */

/* @file is NULL for a plan that was never saved. */
KpDocument *kp_document_new (KpPlan *plan, GFile *file);
/* For the window, as it lets go: ends solving and takes the toast away. */
void kp_document_close (KpDocument *self);

KpPlan *kp_document_get_plan (KpDocument *self);
GFile *kp_document_get_file (KpDocument *self);
void kp_document_set_file (KpDocument *self, GFile *file);
/* The file's name without its ending, or else the plan's title, or else "Untitled Plan". */
char *kp_document_dup_title (KpDocument *self);

/* kp_plan_get_conflicts(), as the list that it is. */
GListModel *kp_document_get_conflicts (KpDocument *self);

/* Calls @refresh when @widget is first shown, and then before the next frame whenever the plan has
 * changed, but only while @widget is mapped: a hidden page costs an edit nothing, and catches up
 * when it is shown again. It ends with @widget. */
typedef void (*KpRefreshFunc) (GtkWidget *widget);
void kp_document_watch (KpDocument *self, GtkWidget *widget, KpRefreshFunc refresh);

/* The selection: records of any kind. One that leaves the plan leaves the selection. */

/* It lasts until the selection or the plan changes. */
const GPtrArray *kp_document_get_selection (KpDocument *self);
/* The first selected record of @type, or NULL. */
gpointer kp_document_get_selected (KpDocument *self, GType type);
/* A new array, which holds no references. */
GPtrArray *kp_document_list_selected (KpDocument *self, KpKind kind);
/* Both replace the selection. NULL, or no records, empties it. */
void kp_document_select (KpDocument *self, gpointer record);
void kp_document_select_many (KpDocument *self, gpointer *records, guint n_records);

/* Selects @record, unless it is NULL, and shows it on @page: "schedule", "patients", "rooms",
 * "staff", "procedures", "programmes", "house" or "graph". With no @page, on the record's own. */
void kp_document_reveal (KpDocument *self, const char *page, gpointer record);

/* Solving */

typedef enum
{
  KP_SOLVE_OWN_STEP,        /* the result is an undo step of its own */
  KP_SOLVE_JOIN_STEP,       /* the result joins the step just made, as a repair joins its drag */
  KP_SOLVE_JOIN_AND_REVIEW, /* and then what changed is shown */
} KpSolveStep;

/* Now, while that lies within the plan's days; otherwise 0. Planning leaves alone what starts
 * before it, and places nothing there. */
KpMoment kp_document_get_cutoff (KpDocument *self);

/* Solves in the background and applies the result, unless the plan was edited meanwhile. A toast
 * says what came of it ("6 more placed, 2 moved"), with Undo. A run under way is abandoned.
 * @options may be NULL. */
void kp_document_solve (KpDocument *self, const KpSolveOptions *options, KpSolveStep step);
/* Places again what the step just made has put in conflict, and fills the places that it freed. */
void kp_document_repair (KpDocument *self, KpSolveStep step);
/* Ends the run with the best schedule so far, unless that places less than the plan's own. */
void kp_document_stop_solving (KpDocument *self);
gboolean kp_document_is_solving (KpDocument *self);
/* The last part of solving: the schedule is in the plan, and is being made more comfortable. */
gboolean kp_document_is_polishing (KpDocument *self);
/* While solving, the best so far; afterwards the result, until the plan changes; otherwise NULL. */
const KpSolveReport *kp_document_get_report (KpDocument *self);
/* What the last planning changed, if anything, until the plan changes; otherwise NULL. */
const KpDifference *kp_document_get_difference (KpDocument *self);

/* A result of its own step that would change cards that were handed out waits for an answer. */

typedef enum
{
  KP_CONSENT_NONE,
  KP_CONSENT_ONLY_ADD,
  KP_CONSENT_MOVE,
} KpConsent;

const KpDifference *kp_document_get_proposal (KpDocument *self);
void kp_document_answer_proposal (KpDocument *self, KpConsent consent);

/* One step, with a toast that says what came of it. */
void kp_document_apply_fix (KpDocument *self, const KpFix *fix);

/* Toasts. @text is plain text, never markup. */

void kp_document_toast (KpDocument *self, const char *text);
/* Call it after the step has ended. The toast goes at the next change, so that its button never
 * undoes something else. */
void kp_document_toast_undo (KpDocument *self, const char *text);
/* Takes a toast of any other kind. Each is shown in place of the last. */
void kp_document_show_toast (KpDocument *self, AdwToast *toast);
