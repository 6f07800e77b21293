/* An entry that edits its subject through the history. What cannot be applied stays in the entry,
 * marked with the reason, and never reaches the plan. Enter moves on to the next entry.
 *
 * Free text is applied key by key. A number or a date is not, since half of one is another value:
 * it is applied as soon as the user turns to anything else. */

#pragma once

#include "ui/editors/parts/subject.h"

#define KP_TYPE_ENTRY (kp_entry_get_type ())
G_DECLARE_FINAL_TYPE (KpEntry, kp_entry, KP, ENTRY, GtkBox)

/* What the functions of a KpEntryKind work on. */
typedef struct
{
  KpPlan *plan;
  gpointer record;
  gconstpointer data; /* as given to kp_entry_new() */
  gpointer added;     /* set it to a new part of the record, and the focus moves there */
  char *outcome;      /* set it to new text, and a toast says it, with Undo */
} KpEdit;

/* Either @apply is set, or @offer and @choose are. Both run inside a step. */
typedef struct
{
  char *(*format) (const KpEdit *edit); /* not set: the entry adds things, and stays empty */
  char *(*hint) (const KpEdit *edit);   /* optional: shown beside the caption */
  gboolean (*apply) (KpEdit *edit, const char *text, GError **error);
  gboolean key_by_key;

  GPtrArray *(*offer) (const KpEdit *edit); /* records or GtkStringObjects */
  gboolean (*choose) (KpEdit *edit, gpointer item, GError **error); /* NULL for an emptied entry */
} KpEntryKind;

/* @name is the accessible name, and the label of the undo step. */
GtkWidget *kp_entry_new (KpSubject *subject, const char *name, const KpEntryKind *kind,
                         gconstpointer data);

/* Shows the name above the entry. */
void kp_entry_show_caption (KpEntry *self);
void kp_entry_set_placeholder (KpEntry *self, const char *text);
GtkEntry *kp_entry_get_entry (KpEntry *self);

/* Applies @text as if it had been typed. */
void kp_entry_enter (KpEntry *self, const char *text);
