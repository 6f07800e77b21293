/* The one way a plan changes: in steps, which can be undone.
 *
 * An edit outside a step is a step of its own. Fields and agendas change at once; signals wait for
 * the end of the outermost step: first the lists' and the properties', then the plan's
 *
 *   void changed (KpPlan *plan, const KpChanges *changes, gpointer user_data)
 *
 * for each step, undo and redo, and last
 *
 *   void history-changed (KpPlan *plan, gpointer user_data)
 *
 * whenever undo, redo or the modified mark may have changed. Handlers must not edit the plan. */

#pragma once

#include "model/record.h"

typedef struct
{
  guint kinds;         /* a bit (1 << kind) for each kind in @edited */
  GHashTable *edited;  /* the set of records set, inserted or removed (their `plan` is then NULL),
                        * and their owners: a room for its window. The plan is here only for its own
                        * fields, breaks and closures */
  GHashTable *agendas; /* the set of records whose appointments were added, removed or edited */
} KpChanges;

static inline gboolean
kp_changes_have_kind (const KpChanges *changes, KpKind kind)
{
  return (changes->kinds & (1U << kind)) != 0;
}

/* Steps nest; the outermost gives the label ("Move Appointment"). An empty step leaves no trace. */
void kp_plan_begin (KpPlan *plan, const char *label);
void kp_plan_end (KpPlan *plan);

/* Ends the innermost step by taking back what it did. No signal is emitted for that, and the
 * revision and what can be redone are as before, so a step can be used to try something out. */
void kp_plan_abandon (KpPlan *plan);

/* kp_plan_end() if @keep, or else kp_plan_abandon(). Returns @keep. */
gboolean kp_plan_finish (KpPlan *plan, gboolean keep);

/* Begins a step that becomes a part of the previous one, if the plan is still at the @revision
 * that step left: a drag and its repair. Otherwise it is a step of its own. */
void kp_plan_begin_joined (KpPlan *plan, const char *label, guint64 revision);

/* Begins a step that becomes a part of the previous one, if that was typing in the same field and
 * neither saving nor kp_plan_stop_typing() came between. */
void kp_plan_begin_typing (KpPlan *plan, const char *label, gconstpointer record, const char *key);
void kp_plan_stop_typing (KpPlan *plan);

gboolean kp_plan_can_undo (const KpPlan *plan);
gboolean kp_plan_can_redo (const KpPlan *plan);

/* NULL if there is no such step, or it has no label. */
const char *kp_plan_get_undo_label (const KpPlan *plan);
const char *kp_plan_get_redo_label (const KpPlan *plan);

/* They do nothing if there is no such step, or while a step is open. */
void kp_plan_undo (KpPlan *plan);
void kp_plan_redo (KpPlan *plan);

/* Rises with every step, undo and redo. A copy starts with its original's. */
guint64 kp_plan_get_revision (const KpPlan *plan);

/* Names the present content: undo and redo come back to the same state. */
guint64 kp_plan_get_state (const KpPlan *plan);

/* Whether the state differs from the one last saved. */
gboolean kp_plan_is_modified (const KpPlan *plan);

/* @state is kp_plan_get_state() as it was when saving began. */
void kp_plan_mark_saved (KpPlan *plan, guint64 state);

/* No state counts as saved: for a recovered draft. */
void kp_plan_mark_modified (KpPlan *plan);

/* Forgets every step, and counts the plan as unmodified. */
void kp_plan_clear_history (KpPlan *plan);
