/* A private copy of a plan with unsaved changes. Its folder is locked while a program holds it, and
 * the system drops the lock however that program ends: a draft that can be locked is abandoned.
 *
 * These calls block. One thread at a time may use a draft. */

#pragma once

#include <gio/gio.h>

typedef struct
{
  GFile *origin;      /* the file that the changes belong to, or NULL */
  char *etag;         /* of the origin, when it was last read or written */
  char *title;        /* of the plan, or NULL */
  GDateTime *written; /* known only of an abandoned draft */

  /*< private >*/
  char *folder;
  int lock;
} KpDraft;

/* Nothing is on disk before the first write. */
KpDraft *kp_draft_new (void);
KpDraft *kp_draft_ref (KpDraft *draft);
/* The last reference leaves what was written abandoned. */
void kp_draft_unref (KpDraft *draft);

/* @content is the plan as it would be saved. */
gboolean kp_draft_write (KpDraft *draft, GBytes *content, const char *title, GFile *origin,
                         const char *etag, GError **error);
GFile *kp_draft_dup_file (const KpDraft *draft);
void kp_draft_discard (KpDraft *draft);

/* The abandoned drafts, the oldest first. No other program is offered them while they are held. */
GPtrArray *kp_draft_claim_abandoned (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpDraft, kp_draft_unref)
