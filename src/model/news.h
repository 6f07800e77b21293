/* What a step, an undo or a redo has touched so far, to be announced once when it ends. */

#pragma once

#include "model/private.h"

typedef struct _KpNews KpNews;

void kp_news_add_signals (GType plan_type);

KpNews *kp_news_new (void);
void kp_news_free (KpNews *news);

void kp_news_note_set (KpNews *news, KpRecord *record, const KpField *field);
void kp_news_note_agenda (KpNews *news, KpRecord *record);

/* Puts records into @list or takes them out, and notes it. */
void kp_news_move_entries (KpNews *news, KpList *list, const KpListEntry *entries, guint n_entries,
                           gboolean in);

/* Settles the agendas and lists, emits the signals if anything @changed, and frees @news. */
void kp_news_announce (KpNews *news, KpPlan *plan, gboolean changed);
