/* A row as values, and putting them into a record. */

#pragma once

#include "files/import/pass.h"
#include "files/import/values.h"

typedef struct
{
  const KpLayout *layout;
  const KpRow *row;
  KpMeanings given;  /* these have a cell and a value */
  KpMeanings failed; /* these have a cell that was reported or asked about */
  const KpCell *cells[KP_N_MEANINGS];
  KpValue values[KP_N_MEANINGS];
} KpEntry;

static inline gboolean
kp_entry_has (const KpEntry *entry, KpMeaning meaning)
{
  return (entry->given & KP_MEANING_BIT (meaning)) != 0;
}

void kp_entry_set (KpEntry *entry, KpMeaning meaning, KpValue value);

/* The cell of @meaning if it has one, or else the row. */
KpPlace kp_entry_place (const KpEntry *entry, KpMeaning meaning);

/* Reads a cell such as "5 every other day" into the entry, or reports it. */
gboolean kp_entry_read_course (KpEntry *entry, KpPass *pass, const KpCell *cell);

/* Calls @take for each row below the headings that holds anything, and reports bad cells. The
 * entry's texts and lists last as long as the call of this function. */
typedef void (*KpEntryFunc) (KpEntry *entry, gpointer user_data);
void kp_layout_each_entry (const KpLayout *layout, KpPass *pass, KpEntryFunc take,
                           gpointer user_data);

/* Whether the record already says what the entry does. A date says nothing against a time on it. */
gboolean kp_entry_agrees (const KpEntry *entry, KpMeaning meaning, gconstpointer record);

/* Appends @draft, with the entry's values for its kind, and counts it. NULL if that was refused. */
gpointer kp_entry_add (const KpEntry *entry, KpPass *pass, KpList *list, gpointer draft);

/* Sets those of @meanings that differ, and reports each. FALSE if that was refused. */
gboolean kp_entry_update (const KpEntry *entry, KpPass *pass, gpointer record, KpMeanings meanings);

/* Counts and reports a change that was made in another way. */
void kp_entry_report_change (const KpEntry *entry, KpPass *pass, gpointer record, KpMeaning meaning,
                             const char *before, const char *after);

/* A value as people read it. */
char *kp_value_describe (const KpField *field, KpValue value);
