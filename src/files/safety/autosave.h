/* Keeps a draft in step with a plan: written soon after a change, and removed as soon as the plan
 * is as it was saved. The disk is touched only in a background thread. */

#pragma once

#include "files/safety/draft.h"
#include "model/plan.h"

#define KP_TYPE_AUTOSAVE (kp_autosave_get_type ())
G_DECLARE_FINAL_TYPE (KpAutosave, kp_autosave, KP, AUTOSAVE, GObject)

/* @draft is the one that @plan was recovered from, or NULL. */
KpAutosave *kp_autosave_new (KpPlan *plan, KpDraft *draft);

void kp_autosave_set_origin (KpAutosave *self, GFile *origin, const char *etag);

/* Why the last draft could not be written, or NULL. The property "failure" notifies. */
const char *kp_autosave_get_failure (KpAutosave *self);

/* Ends the watch. With @keep, unsaved changes are written at once and left for the next start. */
void kp_autosave_stop (KpAutosave *self, gboolean keep);
