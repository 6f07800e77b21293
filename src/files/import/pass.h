/* One pass over a table: what the files of this folder share. */

#pragma once

#include "files/import/dates.h"
#include "files/import/import.h"
#include "files/import/keys.h"

typedef struct
{
  KpImport *import;
  KpPlan *plan;
  GCancellable *cancellable;
  gboolean skips_bad_rows;
  KpDateRules dates;

  GStringChunk *texts;
  GHashTable *asked;             /* KpQuestion, by topic and subject */
  GHashTable *names[KP_N_KINDS]; /* see names.c */
  GHashTable *counted;           /* the records that were added or changed */
} KpPass;

/* findings.c */

#define KP_NOWHERE ((KpPlace){ NULL, -1, -1 })

static inline KpPlace
kp_place_of (const KpLayout *layout, const KpCell *cell)
{
  return (KpPlace){ layout->sheet, (int) cell->row, cell->column };
}

void kp_import_reset (KpImport *import);
void kp_import_clear_findings (KpImport *import);
void kp_pass_report (KpPass *pass, KpFindingType type, KpPlace place, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* A problem that leaving out the row would settle. */
void kp_pass_fault (KpPass *pass, KpPlace place, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Adds an open question. NULL if it was asked before, or if there are too many. */
KpQuestion *kp_pass_ask (KpPass *pass, KpTopic topic, const char *subject, KpPlace place,
                         const char *format, ...) G_GNUC_PRINTF (5, 6);

/* Adds a choice, which closes the question if it @is_chosen. @question may be NULL. */
void kp_question_offer (KpQuestion *question, const char *value, const char *label,
                        gboolean is_chosen);

/* Cuts a cell's text to a length that suits a message. It lasts as long as the pass. */
const char *kp_pass_quote (KpPass *pass, const char *text);

/* names.c: procedures, rooms, staff and programmes by name */

/* The one record with this name, or else with this id; or NULL. */
gpointer kp_pass_find (KpPass *pass, KpKind kind, const char *name);
gboolean kp_pass_is_name_shared (KpPass *pass, KpKind kind, const char *name);
void kp_pass_add_name (KpPass *pass, KpRecord *record);

/* Offers the records of @kind, the nearest to @name first, and then leaving it out. */
void kp_pass_offer_names (KpPass *pass, KpQuestion *question, KpKind kind, const char *name,
                          gconstpointer chosen);

/* The records that a cell names, asking about the unknown ones. Those that are left out, or still
 * in question, are missing from it. */
GPtrArray *kp_pass_resolve (KpPass *pass, KpKind kind, const char *text, KpPlace place,
                            gboolean *is_whole);

/* sheets.c and columns.c */

KpLayout *kp_layout_find (KpPass *pass, const KpSheet *sheet);
void kp_layout_free (KpLayout *layout);

/* Gives each column its meaning. FALSE if the sheet lacks one that it needs. */
gboolean kp_layout_assign_columns (KpPass *pass, KpLayout *layout);

/* date-order.c: sets the pass's rules from all the dates of the sheets of patients */
void kp_pass_decide_dates (KpPass *pass);

/* house.c and patients.c */
void kp_pass_import_house (KpPass *pass, const KpLayout *layout);
void kp_pass_import_patients (KpPass *pass, const GPtrArray *layouts);
